/** What `cross` can be asked. Whatever is given has an effect, or is refused. */
import { availableParallelism } from 'node:os';

import { faultOf } from '../../certificates/fault.js';
import type { Limits } from '../../certificates/limits.js';
import { type LimitOptions, parseProgram, type ProgramInput, type TypedProgram } from '../../runs/program.js';
import type { GivenCalculus } from '../../runs/setting.js';
import { UsageError } from '../../runs/usage.js';
import { MOST_EDITED, nodeCount } from '../generate/edits.js';
import { type DefinitionForm, DEFINITIONS, type Feature } from '../generate/forms.js';
import { demandWhole, type GenerateOptions } from '../generate/generate.js';
import { MOST_PROGRAMS } from '../generate/options.js';
import { expressionOf, type TestProgram, testProgramOf } from '../generate/test-program.js';
import { readAdapter } from './adapter/file.js';
import { AdapterImplementation } from './adapter/process.js';
import { commandImplementation } from './command.js';
import { functionImplementation, type Implementation } from './implementation.js';
import { type Detail, DETAILS, lineReading } from './keys.js';
import type { Reply } from './reply.js';
import type { CrossReport } from './report.js';
import type { Listeners } from './survey.js';

export interface CrossOptions extends Omit<GenerateOptions, 'without'>, LimitOptions, Listeners {
  /** What no program may use. `large` leaves out the programs that are large on purpose. */
  readonly without?: readonly (Feature | 'large')[];
  /** The definitions that `impl` is sent as forms of their own. An adapter asks for one by having its template. */
  readonly with?: readonly DefinitionForm[];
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
  /** Whether to test a type checker alone. It implies `static`, and nothing is run. */
  readonly typesOnly?: boolean;
  /** The seconds after which no more programs are sent. */
  readonly time?: number;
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

function refuse(refusals: readonly (readonly [holds: boolean, why: string])[]): void {
  for (const [holds, why] of refusals) if (holds) throw new UsageError(why);
}

const isDuration = (seconds: number): boolean => seconds > 0 && seconds <= LONGEST_TIMEOUT;

/** The options that choose the programs, which `compare` has too. */
export function refuseUnusableChoice(options: CrossOptions): void {
  const { out, seed, size, suite, without = [], with: asked = [], time = 1 } = options;
  const draws = explores(options) || options.random !== undefined;
  refuse([
    [!isDuration(time), `the time must be above 0 and at most ${LONGEST_TIMEOUT}`],
    [out === '' || out === '-', '--out takes the path of a folder'],
    [!draws && seed !== undefined, '--seed chooses random programs, and none would be run: add --random'],
    [!draws && size !== undefined, '--size chooses random programs, and none would be run: add --random'],
    [
      !draws && suite !== true && without.length > 0,
      '--without does not apply to named files: add --suite or --random',
    ],
    [asked.some((form) => !DEFINITIONS.includes(form)), `--with takes ${DEFINITIONS.join(', ')}`],
    [asked.some((form) => without.includes(form)), '--with and --without name the same form'],
    [
      asked.length > 0 && !draws && options.programs === undefined,
      '--with does not apply to the suite: add --random',
    ],
  ]);
  demandWhole('least number to compare', options.minCompared ?? 0, 0, MOST_PROGRAMS);
}

export function refuseUnusable(options: CrossOptions): void {
  const { impl, adapter, jobs, timeout = CROSS_DEFAULTS.timeout, require = [] } = options;
  refuse([
    [(impl === undefined) === (adapter === undefined), 'give one of --impl and --adapter'],
    [
      typeof impl === 'string' && impl.trim() === '',
      '--impl takes the command line that starts the implementation',
    ],
    [
      jobs !== undefined && adapter === undefined,
      '--jobs goes with --adapter: an --impl is asked one program at a time',
    ],
    [!isDuration(timeout), `the timeout must be above 0 and at most ${LONGEST_TIMEOUT}`],
    [require.some((key) => !DETAILS.includes(key)), `--require takes ${DETAILS.join(', ')}`],
    [
      options.typesOnly === true && require.some((key) => key !== 'type'),
      'with --types-only, only type can be required',
    ],
  ]);
  refuseUnusableChoice(options);
  demandWhole('number of jobs', jobs ?? 1, 1, MOST_JOBS);
}

export async function implementationOf(options: CrossOptions, limits: Limits): Promise<Implementation> {
  const { impl, adapter = '', jobs = availableParallelism(), typesOnly = false } = options;
  if (typeof impl === 'string') return commandImplementation(impl, limits);
  if (impl !== undefined) return functionImplementation(impl, options.timeout !== undefined, limits);
  const read = await readAdapter(adapter, limits, typesOnly);
  if (options.static === true && !read.patterns.some(({ name }) => name === 'ill-typed'))
    throw new UsageError(
      `${typesOnly ? '--types-only' : '--static'} needs a pattern for ill-typed in the [output] of ${adapter}`,
    );
  const unread = options.require?.find((key) => key !== 'value' && lineReading(key, read) === undefined);
  if (unread !== undefined)
    throw new UsageError(`--require ${unread} needs a pattern with that group in the [output] of ${adapter}`);
  const unwritten = options.with?.find((form) => !read.forms.has(form));
  if (unwritten !== undefined)
    throw new UsageError(`--with ${unwritten} needs a template for ${unwritten} in ${adapter}`);
  return new AdapterImplementation(read, { jobs, limits, withTypes: comparesTypes(options), typesOnly });
}

/** A program that was named. It may be ill typed if the type checker is to be tested. Any other fault is thrown. */
export function namedProgram(input: ProgramInput, limits: Limits, isStatic = false): TestProgram {
  try {
    return parseProgram(input, { limits });
  } catch (error) {
    if (!isStatic || typeof input !== 'string' || faultOf(error).code !== 'type-error') throw error;
    const expr = expressionOf(input.replace(/^\uFEFF/, ''), limits);
    const program = nodeCount(expr) > MOST_EDITED ? undefined : testProgramOf(expr, limits);
    if (program?.typeError === undefined) throw error;
    return program;
  }
}
