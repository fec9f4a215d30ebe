/** The programs that an implementation is tried on, and where they come from. */
import { readFileSync } from 'node:fs';
import { readProgram } from '../../calculi/gtlc/program.js';
import { DEFAULT_LIMITS } from '../../certificates/limits.js';
import { packageFile } from '../../io/package-files.js';
import { nodeCount } from '../generate/edits.js';
import { fits } from '../generate/fragment.js';
import type { Feature } from '../generate/forms.js';
import type { TestProgram } from '../generate/test-program.js';

/** Each with the words for its programs. */
export const ORIGINS = {
  named: 'the named programs',
  suite: 'the programs of the suite',
  aimed: 'the aimed programs',
  small: 'the small programs',
  random: 'the random programs',
  'ill-typed': 'the ill-typed programs',
} as const;
export type Origin = keyof typeof ORIGINS;

export interface Trial {
  readonly name: string;
  readonly origin: Origin;
  readonly program: TestProgram;
}

/** The conformance suite's well-typed programs. The results that it records are not read: `cross` trusts its runs only. */
export const conformanceSuite = (without: readonly Feature[]): Trial[] =>
  readFileSync(packageFile('conformance/runs.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as { name: string; source: string; type: string | null })
    .filter(({ type }) => type !== null)
    .map(({ name, source }): Trial => ({
      name,
      origin: 'suite',
      program: readProgram(source, DEFAULT_LIMITS),
    }))
    .filter(({ program }) => fits(program.expr, without));

export function* numbered(
  programs: Iterable<TestProgram>,
  origin: Origin,
  name: (number: number) => string,
): Generator<Trial> {
  let number = 0;
  for (const program of programs)
    yield { name: name(++number), origin: program.typeError === undefined ? origin : 'ill-typed', program };
}

export const smallestFirst = <T extends Pick<Trial, 'program'>>(trials: readonly T[]): T[] =>
  trials
    .map((trial) => [nodeCount(trial.program.expr), trial] as const)
    .sort(([a], [b]) => a - b)
    .map(([, trial]) => trial);
