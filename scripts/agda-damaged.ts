/** Compares the checker with Agda on traces with one field changed. It fails if the checker accepts what Agda rejects. */
import { Command } from 'commander';
import fc from 'fast-check';
import { AGDA_CALCULI } from '../agda-export/calculi.js';
import { agda } from '../oracle/agda/agda.js';
import { check } from '../runs/check.js';
import { READERS } from '../certificates/generated/readers.js';
import * as names from '../certificates/names.js';
import { wholeNumber } from '../cli/options/common.js';
import { asText, finishedRuns, linesOf, timeTaken } from './agda-traces.js';

const { each, seed, jobs } = new Command()
  .option('--each <n>', 'damaged traces for each calculus and variant', wholeNumber(1), 32)
  .option('--seed <n>', 'the seed of the damage', wholeNumber(), 1)
  .option('--jobs <n>', 'the most Agda processes at once', wholeNumber(1), 1)
  .parse()
  .opts<{ each: number; seed: number; jobs: number }>();

const LONGEST = 40;
// prettier-ignore
const VOCABULARIES: readonly (readonly string[])[] = [
  names.RULES, names.FRAMES, names.FORMS, names.CONSISTENCIES, names.APPLY_CASES, names.COMPOSE_CASES,
  names.ATOMIC_TYPES, names.PRIMITIVES, ['int', 'nat'],
];

const randomNumbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: each * 2000 });
let used = 0;
const pick = <T>(items: readonly T[]): T =>
  items[(randomNumbers[used++ % randomNumbers.length] as number) % items.length] as T;

type Holder = Record<string, unknown>;
type Field = readonly [holder: Holder, key: string, path: string];

const fieldsOf = (holder: Holder, path = ''): Field[] =>
  Object.entries(holder).flatMap(([key, value]): Field[] =>
    typeof value === 'object' && value !== null
      ? fieldsOf(value as Holder, `${path}.${key}`)
      : [[holder, key, `${path}.${key}`]],
  );

function changed(value: unknown): unknown {
  if (typeof value !== 'string') return typeof value === 'number' ? value + pick([-1, 1]) : !value;
  if (/^-?\d+$/.test(value)) return `${BigInt(value) + 1n}`;
  if (/^[+-]/.test(value)) return (value.startsWith('+') ? '-' : '+') + value.slice(1);
  const sameSort = VOCABULARIES.filter((words) => words.includes(value)).flat();
  return sameSort.length > 0 ? pick(sameSort) : `${value}x`;
}

/** Changes one field after the header, such that its line still fits the schema, and says which. */
function damage(lines: Holder[]): string {
  for (;;) {
    const at = 1 + pick([...lines.keys()].slice(0, -1));
    const line = structuredClone(lines[at] as Holder);
    const [holder, key, path] = pick(fieldsOf(line));
    const old = holder[key];
    holder[key] = changed(old);
    if (
      holder[key] === old ||
      !READERS.find(({ version }) => version.number === lines[0]?.version)?.validate(line)
    )
      continue;
    lines[at] = line;
    return `line ${at + 1} ${path} ${JSON.stringify(old)} to ${JSON.stringify(holder[key])}`;
  }
}

const inputs = names.CALCULI.flatMap((calculus) => {
  const runs = finishedRuns(calculus).filter(({ steps }) => steps <= LONGEST);
  return AGDA_CALCULI[calculus].variants.flatMap((variant) =>
    Array.from({ length: each }, () => {
      const run = pick(runs);
      const lines = [...asText(linesOf(run, variant))].map((text) => JSON.parse(text) as Holder);
      return { name: `${run.name} in ${calculus} (${variant}), ${damage(lines)}`, lines: [...asText(lines)] };
    }),
  );
});

const tally = new Map<string, number>();
let [at, failures] = [0, 0];
for await (const { name, report } of agda(inputs, { style: 'reflection', jobs })) {
  if (report instanceof Error) throw report;
  const checked = check(inputs[at++]?.lines ?? []);
  const by =
    report.verdict === 'rejected'
      ? report.error?.message.startsWith('Agda')
        ? ' by Agda'
        : ' before Agda'
      : '';
  const row = `${report.verdict}${by}, ${checked.verdict} by the checker`;
  tally.set(row, (tally.get(row) ?? 0) + 1);
  if (report.verdict === checked.verdict) continue;
  if (report.verdict !== 'accepted') failures++;
  console.log(`${row}: ${name}: ${(report.error ?? checked.error)?.message}`);
}
for (const [row, count] of [...tally].sort()) console.log(`${String(count).padStart(5)}  ${row}`);
console.log(`${inputs.length} damaged traces in ${timeTaken()}`);
process.exitCode = failures === 0 ? 0 : 1;
