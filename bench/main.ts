/**
 * `npm run bench [-- MEASURE... --release FOLDER --rounds N --calculus IDS]` measures what `docs/reference/measurements.md` reports.
 * It fails unless every target was measured and met.
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { agdaSpeed, agdaStyles } from './agda.js';
import { ARGUMENTS } from './arguments.js';
import { type Measure, memory, parallelism, type Row, scaling, startUp } from './measures.js';
import { keystrokes } from './playground.js';
import { proved } from './proved.js';
import { records } from './records.js';
import { slowPrograms, throughput } from './throughput.js';

const MEASURES: Readonly<Record<string, Measure>> = {
  throughput,
  slowPrograms,
  proved,
  scaling,
  memory,
  parallelism,
  startUp,
  keystrokes,
  records,
  agdaSpeed,
  agdaStyles,
};

const chosen = ARGUMENTS.positionals.length > 0 ? ARGUMENTS.positionals : Object.keys(MEASURES);
const measures = chosen.map((name) => {
  if (Object.hasOwn(MEASURES, name)) return MEASURES[name] as Measure;
  throw new Error(`there is no measure ${name}; there are ${Object.keys(MEASURES).join(', ')}`);
});
const folder = mkdtempSync(join(tmpdir(), 'castcert-bench-'));
const rows: Row[] = [];
try {
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
  for (const measure of measures) {
    console.log();
    rows.push(...(await measure(folder)));
  }
} finally {
  rmSync(folder, { recursive: true });
}
console.log('\n| measure | measured | target | |\n|---|--:|--:|---|');
for (const { measure, measured, target, met } of rows)
  console.log(`| ${measure} | ${measured} | ${target} | ${met ? 'met' : '**miss**'} |`);
process.exitCode = rows.every(({ met }) => met) ? 0 : 1;
