/** Stands in for vitest in the bundle that `main.ts` makes: it only collects the tests, so that each can be run at will. */
import { types } from 'node:util';
import { JestAsymmetricMatchers, JestChaiExpect, JestExtend } from '@vitest/expect';
import * as chai from 'chai';

export interface Test {
  readonly run: () => unknown;
  /** It has a time limit of its own. Such a test is about scale, and is left out. */
  readonly slow: boolean;
  readonly async: boolean;
}

type Body = (...args: unknown[]) => unknown;

const tests: Test[] = [];
const describing: unknown[] = [];

/** `declare` is given the body with its arguments, and the body as it was written. */
const withEach = (declare: (run: Body, body: Body, timeout?: number) => void): unknown =>
  Object.assign((_name: string, body: Body, timeout?: number) => declare(body, body, timeout), {
    each: (rows: unknown[]) => (_name: string, body: Body, timeout?: number) => {
      for (const row of rows) declare(() => (Array.isArray(row) ? body(...row) : body(row)), body, timeout);
    },
  });

export const test: unknown = withEach(
  (run, body, timeout) =>
    void tests.push({ run, slow: timeout !== undefined, async: types.isAsyncFunction(body) }),
);

export const describe: unknown = withEach((run) => void describing.push(run()));

export async function collected(): Promise<Test[]> {
  await Promise.all(describing);
  return tests;
}

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin);

export const { expect } = chai;
