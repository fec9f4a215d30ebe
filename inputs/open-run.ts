/** Opens any input as a run that can be checked: a GTLC or Grift program, a term list or a trace. */
import { type TermListOptions, termListSource } from '../audit/auditor.js';
import { limitsWith } from '../certificates/limits.js';
import { type CheckOptions, demandsOf } from '../runs/check.js';
import type { Listeners, Run } from '../runs/drive.js';
import { lookingAhead } from '../runs/look-ahead.js';
import type { LimitOptions, ProgramInput, TypedProgram } from '../runs/program.js';
import { programSource } from '../runs/program-source.js';
import {
  type CalculusChoice,
  chosenCalculi,
  fuelOf,
  type GivenCalculus,
  nameOf,
  recordsOf,
  type RunOptions,
  settingOf,
} from '../runs/setting.js';
import { type Lines, traceSource } from '../runs/source.js';
import { type Chosen, chosenBy, type Directive, directivesOf } from './directives.js';
import { Input, openInput } from './input.js';

/** For a program or a term list, `calculus` and `variant` choose how it runs. A trace must match them. */
export interface InputOptions
  extends RunOptions, TermListOptions, Pick<CheckOptions, 'program'>, Pick<Listeners, 'onProgress'> {}

/** `among` demands that the trace is in one of these calculi. */
export const traceRun = (input: Input, options: CheckOptions, among?: readonly GivenCalculus[]): Run => ({
  source: traceSource(
    { ...demandsOf(options), ...(among && { records: recordsOf(among) }) },
    among?.map(nameOf),
  ),
  text: input.lines(),
});

/** The calculus and variant that the comments of a term list choose. A variant among the options comes first. */
export function chosenIn(directives: readonly Directive[], { variant }: Chosen): Chosen {
  const own = chosenBy(directives);
  return { calculus: own.calculus, variant: variant ?? own.variant };
}

/** The calculus and variant of a term list: those of its own comments, unless the options give a calculus. */
export const chosenFor = async (list: Input, { calculus, variant }: Chosen): Promise<Chosen> =>
  calculus === undefined ? chosenIn(await directivesOf(list), { variant }) : { calculus, variant };

/** How a run will be read. */
export interface Reading {
  /** The input will be read once more. */
  readonly again?: boolean;
  /** From this step on, the caller does slow work for each step, so a run that never ends should be noticed early. */
  readonly slowFrom?: number;
  /** A term list of just one term is a term to reduce, and not a list that ends early. */
  readonly reduces?: boolean;
}

/** A program that is ill formed throws a `FaultError`. */
export async function runOf(
  input: Input,
  options: InputOptions,
  { again, slowFrom, reduces }: Reading = {},
): Promise<Run> {
  if (input.kind === 'trace') return traceRun(input, options);
  if (input.kind === 'terms')
    return {
      source: termListSource(
        { ...options, ...(await chosenFor(input, options)) },
        reduces ? { fuel: fuelOf(options), slowFrom } : undefined,
        (warning) => input.comments.tell([warning]),
      ),
      text: input.lines(again),
    };
  return programRun(await input.program(), options, slowFrom);
}

function programRun(program: TypedProgram, options: InputOptions, slowFrom?: number): Run {
  const [setting, fuel] = [settingOf(options), fuelOf(options)];
  const [own, demanded] = [programSource(program, setting, fuel), demandsOf(options).program];
  // If another program is demanded, a rejection by the checker is a verdict, and not a bug in our engine.
  const source = demanded ? { ...own, demands: { ...own.demands, program: demanded }, ours: false } : own;
  if (slowFrom === undefined) return { source, program };
  const rest = (): Lines =>
    lookingAhead(source.rest?.() ?? [], slowFrom, { programs: [program], setting, fuel });
  return { source: { ...source, rest }, program };
}

/** The path of a file, or a program that is in no file. */
export type PathOrProgram = string | { readonly program: ProgramInput };

type ChoosingOptions = Omit<InputOptions, 'calculus'> & { readonly calculus?: CalculusChoice };

const open = async (given: PathOrProgram, { limits }: LimitOptions): Promise<Input> =>
  typeof given === 'string'
    ? openInput(given, limitsWith(limits))
    : new Input('program', limitsWith(limits), 'gtlc', given.program);

/** The runs of an input in each calculus of a choice. A trace must be in one of them. */
export async function* openRuns(given: PathOrProgram, options: ChoosingOptions): AsyncGenerator<Run> {
  const input = await open(given, options);
  const { calculus: choice, ...rest } = options;
  const isFree = choice === undefined || (choice === 'all' && input.kind === 'terms');
  const calculi = isFree ? undefined : chosenCalculi(choice, rest.variant);
  if (input.kind === 'trace') return yield traceRun(input, rest, calculi);
  for (const calculus of calculi ?? [undefined])
    yield await runOf(input, { ...rest, calculus }, { reduces: true, again: calculus !== calculi?.at(-1) });
}

export const openRun = async (given: PathOrProgram, options: InputOptions, reading?: Reading): Promise<Run> =>
  runOf(await open(given, options), options, { ...reading, reduces: true });
