/** What `cross` can be asked. Whatever is given has an effect, or is refused. */
import { availableParallelism } from 'node:os';

import { faultOf } from '../../certificates/fault.js';
import type { Limits } from '../../certificates/limits.js';
import { type LimitOptions, parseProgram, type ProgramInput, type TypedProgram } from '../../runs/program.js';
import type { GivenCalculus } from '../../runs/setting.js';
import { UsageError } from '../../runs/usage.js';
import { MOST_EDITED, nodeCount } from '../generate/edits.js';
import { demandWhole, type GenerateOptions } from '../generate/generate.js';
import { MOST_PROGRAMS } from '../generate/options.js';
import { expressionOf, type TestProgram, testProgramOf } from '../generate/test-program.js';
import { readAdapter } from './adapter/file.js';
import { adapterImplementation } from './adapter/process.js';
import { commandImplementation } from './command.js';
import { functionImplementation, type Implementation } from './implementation.js';
import { type Detail, DETAILS, lineReading } from './keys.js';
import type { Reply } from './reply.js';
import type { CrossReport } from './report.js';
import type { Listeners } from './survey.js';

export interface CrossOptions extends GenerateOptions, LimitOptions, Listeners {
  /** A command line for the shell, or a function that stands for one. */
  readonly impl?: string | ((program: TypedProgram) => Reply | Promise<Reply>);
  /** In place of `impl`, the path of an adapter file. */
  readonly adapter?: string;
  /** With `adapter`, how many processes run at a time: one for each core unless given. */
  readonly jobs?: number;
  /** A calculus, or `identify` for whichever of `every` fits. */
  readonly calculus: GivenCalculus;
  /** With none of `programs`, `random` and `suite`, it finds the implementation's fragment and tests all of that. */
  readonly programs?: readonly { readonly name: string; readonly program: ProgramInput }[];
  /** How many programs to generate. */
  readonly random?: number;
  /** Whether to run the conformance suite. */
  readonly suite?: boolean;
  /** Whether to test the type checker too: ill-typed programs are sent, and the types in replies are compared. */
  readonly static?: boolean;
  /** The keys that every reply must have, if its outcome can. With `type`, types are compared without `static` too. */
  readonly require?: readonly Detail[];
  /** With fewer programs compared, the verdict is `incomplete`. */
  readonly minCompared?: number;
  readonly shrink?: boolean;
  /** The most steps that our own run of a program takes. */
  readonly fuel?: number;
  /** The seconds that a reply may take. */
  readonly timeout?: number;
  /** The folder in which the findings of a rejected implementation are saved. Without it, nothing is written. */
  readonly out?: string;
  /** Is given what has been found so far, if a signal ends the process. */
  readonly onInterrupt?: (report: CrossReport) => void;
}

export const CROSS_DEFAULTS = { fuel: 100_000, timeout: 10 } as const;

/** The longest that a timer can wait, in seconds. */
export const LONGEST_TIMEOUT = 2_000_000;
export const MOST_JOBS = 256;

export const explores = ({ programs, random, suite }: CrossOptions): boolean =>
  programs === undefined && random === undefined && suite === undefined;

export const comparesTypes = (options: CrossOptions): boolean =>
  options.static === true || options.require?.includes('type') === true;

export function refuseUnusable(options: CrossOptions): void {
  const { impl, adapter, jobs, timeout = CROSS_DEFAULTS.timeout, out } = options;
  const draws = explores(options) || options.random !== undefined;
  const refusals = [
    [(impl === undefined) === (adapter === undefined), 'give one of --impl and --adapter'],
    [
      typeof impl === 'string' && impl.trim() === '',
      '--impl takes the command line that starts the implementation',
    ],
    [
      jobs !== undefined && adapter === undefined,
      '--jobs goes with --adapter: an --impl is asked one program at a time',
    ],
    [
      !(timeout > 0 && timeout <= LONGEST_TIMEOUT),
      `the timeout must be above 0 and at most ${LONGEST_TIMEOUT}`,
    ],
    [
      options.require?.some((key) => !DETAILS.includes(key)) === true,
      `--require takes ${DETAILS.join(', ')}`,
    ],
    [out === '' || out === '-', '--out takes the path of a folder'],
    [
      !draws && options.seed !== undefined,
      '--seed chooses random programs, and none would be run: add --random',
    ],
    [
      !draws && options.size !== undefined,
      '--size chooses random programs, and none would be run: add --random',
    ],
    [
      !draws && options.suite !== true && (options.without ?? []).length > 0,
      '--without does not apply to named files: add --suite or --random',
    ],
  ] as const;
  for (const [holds, why] of refusals) if (holds) throw new UsageError(why);
  demandWhole('number of jobs', jobs ?? 1, 1, MOST_JOBS);
  demandWhole('least number to compare', options.minCompared ?? 0, 0, MOST_PROGRAMS);
}

export async function implementationOf(options: CrossOptions, limits: Limits): Promise<Implementation> {
  const { impl, adapter = '', jobs = availableParallelism() } = options;
  if (typeof impl === 'string') return commandImplementation(impl, limits);
  if (impl !== undefined) return functionImplementation(impl, options.timeout !== undefined, limits);
  const read = await readAdapter(adapter, limits);
  if (options.static === true && !read.patterns.some(({ name }) => name === 'ill-typed'))
    throw new UsageError(`--static needs a pattern for ill-typed in the [output] of ${adapter}`);
  const unread = options.require?.find((key) => key !== 'value' && lineReading(key, read) === undefined);
  if (unread !== undefined)
    throw new UsageError(`--require ${unread} needs a pattern with that group in the [output] of ${adapter}`);
  return adapterImplementation(read, jobs, limits, comparesTypes(options));
}

/** A program that was named. It may be ill typed if the type checker is to be tested. Any other fault is thrown. */
export function namedProgram(input: ProgramInput, limits: Limits, isStatic = false): TestProgram {
  try {
    return parseProgram(input, { limits });
  } catch (error) {
    if (!isStatic || typeof input !== 'string' || faultOf(error).code !== 'type-error') throw error;
    const expr = expressionOf(input.replace(/^\uFEFF/, ''), limits);
    const program = nodeCount(expr) > MOST_EDITED ? undefined : testProgramOf(expr, limits);
    // A `let` with no type is sent as a function on `?`, and then the error may be gone.
    if (program?.typeError === undefined) throw error;
    return program;
  }
}
