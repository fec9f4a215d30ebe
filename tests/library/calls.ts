/** A right call of every function of the library. */
import { readFileSync } from 'node:fs';
import * as K from '../../api/checker.js';
import * as C from '../../api/index.js';

export const BLAMES = '(\\x: ?. (not x)@use) 4';
export const FILE = 'examples/blame.gtlc';
export const TRACE = [...C.traceLines(BLAMES)].map((line) => JSON.stringify(line));
export const TERMS = readFileSync('examples/projection.terms', 'utf8');

export const CROSS = {
  calculus: 'eda',
  programs: [{ name: 'one', program: '1' }],
  impl: () => ({ outcome: 'value', value: '1' }),
};

const construct = (...args) => new C.AgdaJudge(...args);

/** Its name, how it raises an error, and its arguments before the options. */
// prettier-ignore
export const CALLS = [
  ['run', 'throws', BLAMES], ['runAsync', 'rejects', BLAMES], ['traceLines', 'yields', BLAMES],
  ['parseProgram', 'throws', BLAMES], ['parseGrift', 'rejects', '(+ 1 2)'], ['loadProgram', 'rejects', FILE],
  ['check', 'throws', TRACE], ['checkFile', 'rejects', FILE], ['checkLines', 'throws', TRACE], ['startChecking', 'throws'],
  ['audit', 'throws', TERMS], ['auditFile', 'rejects', 'examples/projection.terms'],
  ['show', 'yields', FILE], ['explain', 'rejects', FILE], ['slice', 'rejects', FILE], ['view', 'rejects', [FILE]],
  ['playground', 'throws'], ['guarantee', 'rejects', '1', '1'], ['untyped', 'throws', BLAMES],
  ['programsBetween', 'yields', '1', '1', 1], ['safety', 'rejects', BLAMES], ['space', 'rejects', BLAMES],
  ['generate', 'rejects', 1], ['coverage', 'throws', [BLAMES]], ['cross', 'rejects'], ['laws', 'rejects', 'eda'],
  ['compare', 'rejects', 'eda', 'edi'],
  ['verify', 'rejects', [FILE]], ['agda', 'yields', [FILE]], ['AgdaJudge', 'throws'], ['doctor', 'rejects'],
].map(([name, manner, ...args]) => ({ name, manner, args, call: name === 'AgdaJudge' ? construct : (C[name] ?? K[name]) }));

export async function all(items) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}

/** The message of the `RangeError` that a call raises. If it is raised in another manner, this fails. */
export async function refusal({ call, manner }, ...args) {
  const pending = manner === 'throws' ? undefined : call(...args);
  try {
    if (manner === 'throws') call(...args);
    else await (manner === 'yields' ? pending.next() : pending);
  } catch (error) {
    if (error instanceof RangeError) return error.message;
    throw error;
  }
  throw new Error('the call was not refused');
}

export const callOf = (name) => CALLS.find((each) => each.name === name);
