import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { traceLines } from '../../runs/trace-lines.js';
import { packageFile } from '../../io/package-files.js';
import { DEFAULT_LIMITS } from '../../certificates/limits.js';
import { Lister } from '../../inspect/listing/lister.js';
import { show } from '../../inspect/listing/show.js';
import { textOf } from '../../inspect/slice/candidates.js';
import { scratch } from '../support/cli.js';

export const examplePath = (name) => packageFile(`examples/${name}.gtlc`);

export const example = (name) => readFileSync(examplePath(name), 'utf8');

export const saved = (name, text) => join(scratch({ [name]: text }), name);

/** The lines of a trace, to be damaged at will. Line `n + 1` is step `n`. */
export const linesOf = (program, options = {}): any[] =>
  JSON.parse(JSON.stringify([...traceLines(program, options)]));

export async function listed(path, options = {}) {
  const lines: string[] = [];
  for await (const line of show(path, options)) lines.push(line);
  return lines;
}

/** The listing of a program's trace, made from the lines alone. */
export function listing(program, options: any = {}) {
  const lister = new Lister(options, DEFAULT_LIMITS);
  return [...traceLines(program, options)].flatMap((line) => lister.take(line)).concat(lister.end());
}

export const traceFile = (lines) => saved('trace.jsonl', textOf(lines));

/** `examples/blame.gtlc`, in which step 7 blames a label that is not the cast's. */
export function wrongBlame() {
  const lines = linesOf(example('blame'));
  lines[8].terms[0][2] = '+3:2';
  return lines;
}

/** A pair that is doubled many times, and then thrown away. */
export const doubled = (times) =>
  `let d = \\x. ((x, x) : ?) in (\\p. 0) ${'(d '.repeat(times)}1${')'.repeat(times)}`;

/** Each call waits in a few frames for the next. */
export const deepSum = (calls) =>
  `letrec sum: Int -> Int = \\n: Int. if n == 0 then 0 else n + sum (n - 1) in sum ${calls}`;

/** A trace of one step, `not true`, inside `depth` frames `not □`. */
export function deepTrace(depth) {
  const terms = [
    ['const', ['prim', 'not']],
    ['const', ['bool', true]],
  ] as any[];
  for (let at = 0; at <= depth; at++) terms.push(['app', 0, terms.length - 1]);
  const down = Array(depth).fill('app-right');
  return [
    { format: 'castcert-trace', version: 1, calculus: 'lambda-b2', variant: 'cc-prime', kind: 'terms' },
    { terms, start: terms.length - 1 },
    { step: 1, rule: 'delta', up: 0, down, open: [], terms: [['const', ['bool', false]]], result: 1 },
    { outcome: 'out-of-fuel', steps: 1 },
  ];
}
