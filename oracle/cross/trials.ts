/** The programs that an implementation is tried on, and where they come from. */
import { readFileSync } from 'node:fs';
import { readProgram } from '../../calculi/gtlc/program.js';
import { DEFAULT_LIMITS } from '../../certificates/limits.js';
import { packageFile } from '../../io/package-files.js';
import { nodeCount } from '../generate/edits.js';
import { featuresOf, fits, lacking } from '../generate/fragment.js';
import { type Feature, FEATURES } from '../generate/forms.js';
import { generate, type GenerateOptions } from '../generate/generate.js';
import { madeIllTyped } from '../generate/ill-typed.js';
import type { FamilyMember } from '../generate/large.js';
import { DEFAULT_SEED } from '../generate/options.js';
import type { TestProgram } from '../generate/test-program.js';

/** Each with the words for its programs. */
export const ORIGINS = {
  named: 'the named programs',
  suite: 'the programs of the suite',
  aimed: 'the aimed programs',
  small: 'the small programs',
  large: 'the large programs',
  random: 'the random programs',
  'ill-typed': 'the ill-typed programs',
} as const;
export type Origin = keyof typeof ORIGINS;

export interface Trial {
  readonly name: string;
  readonly origin: Origin;
  readonly program: TestProgram;
  /** Given for a large program. */
  readonly family?: FamilyMember;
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

export async function randomTrials(count: number, options: GenerateOptions): Promise<Generator<Trial>> {
  const name = (number: number): string => `program ${number} of seed ${options.seed ?? DEFAULT_SEED}`;
  return numbered(await generate(count, options), 'random', name);
}

/** After one in `every` of the programs, the same with an edit that makes it ill typed. In an unknown fragment, the edit adds no feature. */
export function* withIllTyped(
  trials: Iterable<Trial>,
  every: number,
  without?: readonly Feature[],
): Generator<Trial> {
  let number = 0;
  for (const trial of trials) {
    yield trial;
    if (trial.program.typeError !== undefined || number++ % every !== 0) continue;
    const used = featuresOf(trial.program.expr);
    const out = without ?? lacking(FEATURES.filter((feature) => !used.has(feature)));
    const program = madeIllTyped(trial.program.expr, (number - 1) / every, out);
    if (program !== undefined) yield { name: `an edit of ${trial.name}`, origin: 'ill-typed', program };
  }
}

export function* first(count: number, trials: Iterator<Trial, unknown>): Generator<Trial> {
  for (let next; count-- > 0 && (next = trials.next()).done !== true;) yield next.value;
}

export function* inChunks<T>(items: Iterable<T>, size: () => number): Generator<T[]> {
  const chunk: T[] = [];
  for (const item of items) if (chunk.push(item) >= size()) yield chunk.splice(0);
  if (chunk.length > 0) yield chunk;
}
