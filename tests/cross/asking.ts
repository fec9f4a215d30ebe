import { cross } from '../../oracle/cross/cross.js';

/** A shell loop that runs `body` for each request. */
export const loop = (body) => `while read -r line; do ${body}; done`;
export const replying = (text) => loop(`printf '%s\\n' '${text}'`);
export const ONE = '{"outcome":"value","value":"1"}';

export const named = (sources) => sources.map((program, at) => ({ name: `p${at}`, program }));

export const ask = (impl, sources = ['1', '1', '1'], options = {}) =>
  cross({ impl, calculus: 'lambda-b2', programs: named(sources), ...options });

/** Keeps this thread from handling events, as long work does, without using a core. */
export const block = (milliseconds) =>
  void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
