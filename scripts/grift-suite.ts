/** Runs the test suite of a Grift checkout in `ldc`, against the results that its `tests.rkt` files expect. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { globSync } from 'tinyglobby';
import { loadProgram } from '../inputs/input.js';
import type { Report } from '../runs/report.js';
import { run } from '../runs/run.js';
import { type Datum, itemsOf, Source, symbolOf } from '../calculi/grift/datum.js';
import { readData } from '../calculi/grift/reader.js';
import { signatureOf } from '../calculi/grift/types.js';
import type { Type } from '../calculi/gtlc/types.js';
import { type Fault, faultOf } from '../certificates/fault.js';
import { DEFAULT_LIMITS } from '../certificates/limits.js';
import { fuelOption } from '../cli/options/common.js';
import { AccessError } from '../io/access.js';

const STATUSES = ['agrees', 'disagrees', 'unfinished', 'outside', 'not gradual', 'unreadable'] as const;
type Finding = readonly [status: (typeof STATUSES)[number], detail: string];

interface Case {
  readonly file: string;
  readonly expected: readonly Datum[];
  readonly written: string;
  /** False for a test of Grift's static variant, which refuses every program that needs a cast. */
  readonly gradual: boolean;
}

function casesIn(path: string): Case[] {
  // These are Racket modules, of which only the first line is beyond the reader.
  const text = readFileSync(path, 'utf8').replace(/^#lang.*/, '');
  const cases: Case[] = [];
  for (const definition of readData(new Source(text, DEFAULT_LIMITS))) {
    const gradual = symbolOf(itemsOf(definition)?.[1]) !== 'negative-tests';
    const pending = [definition];
    for (const datum of pending) {
      const items = itemsOf(datum) ?? [];
      const last = items.at(-1);
      if (last && symbolOf(items[0])?.startsWith('test-file')) {
        const file = items.flatMap((item) => (item.kind === 'string' ? [item.text] : [])).join('/');
        cases.push({
          file,
          expected: itemsOf(last) ?? [],
          written: text.slice(last.start, last.end),
          gradual,
        });
      } else pending.push(...items);
    }
  }
  return cases;
}

/** A label is expected to be anything (`#f`), to hold a text, or to be other than one (`not-lbl`). */
function labelFits(pattern: Datum | undefined, label: string): boolean {
  const excluded = itemsOf(pattern)?.[1];
  if (excluded?.kind === 'string') return label !== excluded.text;
  return pattern?.kind === 'string' ? label.includes(pattern.text) : pattern?.kind === 'boolean';
}

const expectsBlame = ([kind, when]: readonly Datum[], statically: boolean): boolean =>
  symbolOf(kind) === 'blame' && when?.kind === 'boolean' && when.value === statically;

/** Grift prints a value by its static type, and shows only integers and booleans. */
function fits(expected: readonly Datum[], type: Type, { outcome, value, label = '' }: Report): boolean {
  const [kind, detail, pattern] = expected;
  if (outcome === 'blame') return expectsBlame(expected, false) && labelFits(pattern, label);
  const printed = { '?': 'dyn', Int: 'int', Bool: 'bool', Unit: 'unit' }[type.kind as string];
  if (symbolOf(kind) !== (printed ?? (signatureOf(type) ? 'function' : 'tuple'))) return false;
  return detail === undefined || ('value' in detail && String(detail.value) === value);
}

function refused({ verdict, code, message }: Fault, { expected, written }: Case): Finding {
  if (verdict === 'incomplete') return [code === 'outside-fragment' ? 'outside' : 'unfinished', message];
  const agrees = expectsBlame(expected, true) && labelFits(expected[2], message);
  return [agrees ? 'agrees' : 'disagrees', `expected ${written}, got: ${message}`];
}

async function judge(suite: string, test: Case, fuel: number): Promise<Finding> {
  if (!test.gradual) return ['not gradual', "a test of Grift's static variant"];
  try {
    const program = await loadProgram(join(suite, test.file));
    const report = run(program, { calculus: 'ldc', fuel });
    if (report.verdict !== 'accepted') return ['unfinished', report.error?.message ?? ''];
    const got = report.outcome === 'blame' ? `blame ${report.label}` : `${report.value} : ${report.type}`;
    const agrees = fits(test.expected, program.expr.type, report);
    return [agrees ? 'agrees' : 'disagrees', `expected ${test.written}, got ${got}`];
  } catch (error) {
    return error instanceof AccessError ? ['unreadable', error.message] : refused(faultOf(error), test);
  }
}

const command = new Command('grift-suite')
  .argument('<checkout>', 'the root of a checkout of Grift')
  .addOption(fuelOption())
  .option('--all', 'list every program, those that agree and those outside the fragment too')
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 64))
  .parse();
const { fuel, all } = command.opts<{ fuel: number; all?: boolean }>();
const suite = join(command.args[0] ?? '', 'tests', 'suite');
// Only the lists directly under a folder of the suite are part of it.
const lists = existsSync(suite) ? globSync('*/tests.rkt', { cwd: suite }).sort() : [];
const cases = lists.flatMap((list) => {
  try {
    return casesIn(join(suite, list));
  } catch (error) {
    const { line, column, message } = faultOf(error);
    return command.error(`${join(suite, list)}:${line}:${column}: ${message}`);
  }
});
if (cases.length === 0)
  command.error(`no tests.rkt under ${suite} lists a test: is this a checkout of Grift?`);

const counts = new Map(STATUSES.map((status) => [status, 0]));
for (const test of cases) {
  const [status, detail] = await judge(suite, test, fuel);
  counts.set(status, (counts.get(status) ?? 0) + 1);
  if (all || ['disagrees', 'unfinished', 'unreadable'].includes(status))
    console.log(`${status}: ${test.file}: ${detail}`.replace(/\p{Cc}/gu, ' '));
}
console.log(
  `${cases.length} tests: ${[...counts].map(([status, count]) => `${status} ${count}`).join(', ')}`,
);
const undecided = counts.get('unfinished') || counts.get('unreadable') || !counts.get('agrees');
process.exitCode = counts.get('disagrees') ? 1 : undecided ? 2 : 0;
