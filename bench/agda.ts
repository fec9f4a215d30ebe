/** Times Agda on `fib.gtlc` in both styles. It fails unless reflection takes 50 times the steps a second, or more. */
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import type { Style } from '../agda-export/run-export.js';
import { agda } from '../api/agda.js';
import { DEFAULT_CALCULUS } from '../api/defaults.js';
import { traceLines } from '../api/trace-lines.js';
import type { CalculusId } from '../certificates/names.js';
import { calculusOption } from '../cli/options.js';
import { packageFile } from '../io/package-files.js';
import { asText, childSeconds } from '../scripts/agda-traces.js';

const TARGET = 50;
const STEPS: Readonly<Record<Style, number>> = { reflection: 20_000, derivation: 200 };

const { calculus } = new Command()
  .addOption(calculusOption('the calculus').default(DEFAULT_CALCULUS))
  .parse()
  .opts<{ calculus: CalculusId }>();
const source = readFileSync(packageFile('bench/programs/fib.gtlc'), 'utf8');

/** Agda's CPU time in a process of its own with the default heap, or else the time by the clock. */
async function seconds(style: Style, fuel: number): Promise<number> {
  const now = (): number => (Number.isNaN(childSeconds()) ? process.uptime() : childSeconds());
  const before = now();
  const lines = asText(traceLines(source, { calculus, fuel }));
  for await (const { report } of agda([{ name: 'fib', lines }], { style, timeout: 3600 }))
    if (report instanceof Error || report.checked === undefined || report.steps !== fuel)
      throw new Error(`Agda did not check ${fuel} steps: ${JSON.stringify(report)}`);
  return now() - before;
}

// The first run may have interfaces to build.
await seconds('reflection', 0);
const loading = await seconds('reflection', 0);
console.log(`loading     ${loading.toFixed(1)} s, left out below`);

async function rate(style: Style): Promise<number> {
  const taken = (await seconds(style, STEPS[style])) - loading;
  console.log(
    `${style}  ${STEPS[style]} steps in ${taken.toFixed(1)} s: ${(STEPS[style] / taken).toFixed(1)} a second`,
  );
  return STEPS[style] / taken;
}

const ratio = (await rate('reflection')) / (await rate('derivation'));
console.log(`ratio       ${ratio.toFixed(0)} (target: at least ${TARGET})`);
process.exitCode = ratio >= TARGET ? 0 : 1;
