/** Stands in for vitest in the bundle that `main.ts` makes: it only collects the tests, so that each can be run at will. */
import { types } from 'node:util';
import { JestAsymmetricMatchers, JestChaiExpect, JestExtend } from '@vitest/expect';
import * as chai from 'chai';

export interface Test {
  readonly run: () => unknown;
  /** It has a time limit of its own. Such a test is about scale, and is left out. */
  readonly slow: boolean;
}

type Body = (...args: unknown[]) => unknown;

export const tests: Test[] = [];

function withEach(declare: (run: Body, timeout?: number) => unknown): unknown {
  const each = (rows: unknown[]) => (name: string, body: Body, timeout?: number) => {
    if (types.isAsyncFunction(body))
      throw new Error(`a looping mutant could not be stopped in the asynchronous test ${name}`);
    for (const row of rows) declare(() => (Array.isArray(row) ? body(...row) : body(row)), timeout);
  };
  return Object.assign(each([[]]), { each });
}

export const test: unknown = withEach((run, timeout) => tests.push({ run, slow: timeout !== undefined }));

export const describe: unknown = withEach((run) => run());

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin);

export const { expect } = chai;
