/** The speed of a calculus from a file, against a built-in one. */
import { packageFile } from '../io/package-files.js';
import { EXPECTED, type Measure, programPath, report } from './measures.js';
import { CASTCERT, medianSeconds } from './timing.js';

/** The first two take the same steps. The last two both compose their casts. */
const COMPARED = [
  ['lazy-d', 'lazy-cast'],
  ['eager-ud', 'hyper'],
] as const;

/** Steps a second of a checked `run`, loading included. */
export const records: Measure = () => {
  console.log('| program | file | built in | speed, file ÷ built in |\n|---|---|---|--:|');
  const ratios = EXPECTED.flatMap(({ name }) =>
    COMPARED.map(([file, builtIn]) => {
      const run = (calculus: string): string[] => ['run', programPath(name), '--calculus', calculus];
      const [ours, theirs] = [run(packageFile(`examples/calculi/${file}.mjs`)), run(builtIn)];
      const [fromFile, fromTable] = [report(ours), report(theirs)];
      if (fromFile.value !== fromTable.value) throw new Error(`${name} gives another value in ${file}`);
      const [slow, fast] = medianSeconds(3, [
        [CASTCERT, ...ours],
        [CASTCERT, ...theirs],
      ]);
      const ratio = ((fromFile.steps ?? 0) / slow) * (fast / (fromTable.steps ?? 0));
      console.log(`| ${name} | ${file} | ${builtIn} | ${ratio.toFixed(2)} |`);
      return ratio;
    }),
  );
  const worst = Math.min(...ratios);
  const measure = 'speed of a calculus from a file ÷ a built-in one, in the worst program';
  return [{ measure, measured: `${worst.toFixed(2)} ×`, target: '≥ 0.5 ×', met: worst >= 0.5 }];
};
