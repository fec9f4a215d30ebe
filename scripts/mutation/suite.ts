/** Stands in for vitest in the bundle that `main.ts` makes: it only collects the tests, so that each can be run at will. */
import { format } from 'node:util';
import { JestAsymmetricMatchers, JestChaiExpect, JestExtend } from '@vitest/expect';
import * as chai from 'chai';

export interface Test {
  readonly name: string;
  readonly run: () => unknown;
  /** It has a time limit of its own. Such a test is about scale, and is left out. */
  readonly slow: boolean;
}

type Body = (...args: unknown[]) => unknown;
type Declare = (name: string, body: Body, timeout?: number) => void;

const tests: Test[] = [];
const describing: unknown[] = [];

const withEach = (declare: Declare): Declare =>
  Object.assign(declare, {
    each: (rows: unknown[]) => (name: string, body: Body) => {
      for (const row of rows)
        declare(format('%s %j', name, row).slice(0, 200), () =>
          Array.isArray(row) ? body(...row) : body(row),
        );
    },
  });

export const test: Declare = withEach(
  (name, run, timeout) => void tests.push({ name, run, slow: timeout !== undefined }),
);

export const describe: Declare = withEach((_name, body) => void describing.push(body()));

export async function collected(): Promise<Test[]> {
  await Promise.all(describing);
  return tests;
}

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin);

export const { expect } = chai;
