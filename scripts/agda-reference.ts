/** Has Agda judge the finished runs of the reference programs. It fails unless all are accepted. */
import { Command, Option } from 'commander';
import { AGDA_CALCULI } from '../agda-export/calculi.js';
import { type Style, STYLES } from '../agda-export/run-export.js';
import { BUILT_IN_CALCULI, type Variant } from '../certificates/names.js';
import { variantOption } from '../cli/options/calculus.js';
import { wholeNumber } from '../cli/options/common.js';
import { agda } from '../oracle/agda/agda.js';
import { asText, finishedRuns, linesOf, timeTaken } from './agda-traces.js';

const { calculus, variant, every, style, jobs } = new Command()
  .addOption(variantOption('only the calculi that have this variant, in it'))
  .addOption(new Option('--calculus <id>', 'only this calculus').choices(BUILT_IN_CALCULI))
  .option('--every <n>', 'take one program in so many', wholeNumber(1), 1)
  .addOption(new Option('--style <style>').choices(STYLES))
  .option('--jobs <n>', 'the most Agda processes at once', wholeNumber(1), 1)
  .parse()
  .opts<{ calculus?: string; variant?: Variant; every: number; style?: Style; jobs: number }>();

const groups = BUILT_IN_CALCULI.filter(
  (id) => (calculus ?? id) === id && (variant === undefined || AGDA_CALCULI[id].variants.includes(variant)),
).map((id) => finishedRuns(id).filter((_, at) => at % every === 0));
const inputs = groups
  .flat()
  .map((run) => ({ name: `${run.name} in ${run.calculus}`, lines: asText(linesOf(run, variant)) }));
const lasts = new Set(groups.map((runs) => `${runs.at(-1)?.name} in ${runs.at(-1)?.calculus}`));

let [tried, accepted, steps] = [0, 0, 0];
for await (const { name, report } of agda(inputs, { style, jobs })) {
  tried++;
  if (report instanceof Error || report.verdict !== 'accepted')
    console.log(`${name}: ${JSON.stringify(report)}`);
  else [accepted, steps] = [accepted + 1, steps + (report.steps ?? 0)];
  if (lasts.has(name)) console.error(`up to ${name}: ${accepted} of ${tried} accepted`);
}
console.log(`Agda accepted ${accepted} of ${inputs.length} traces, with ${steps} steps, in ${timeTaken()}`);
process.exitCode = accepted > 0 && accepted === inputs.length ? 0 : 1;
