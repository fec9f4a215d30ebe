/** The library's functions: each is a job with a decoder for its arguments in front. */
import * as explaining from '../inspect/blame/explain.js';
import * as showing from '../inspect/listing/show.js';
import * as slicing from '../inspect/slice/slice.js';
import * as exporting from '../oracle/agda/agda.js';
import * as surveying from '../oracle/agda/doctor.js';
import * as auditing from '../oracle/audit.js';
import * as crossing from '../oracle/cross/cross.js';
import * as gate from '../oracle/gate/verify.js';
import * as generating from '../oracle/generate/generate.js';
import * as testing from '../oracle/laws/index.js';
import * as pairing from '../oracle/theorems/guarantee.js';
import * as subtyping from '../oracle/theorems/safety.js';
import * as measuring from '../oracle/theorems/space.js';
import * as checking from '../runs/check.js';
import * as reading from '../inputs/input.js';
import * as loading from '../runs/load-calculus.js';
import * as parsing from '../runs/program.js';
import type { ProgramInput } from '../runs/program.js';
import * as running from '../runs/run.js';
import * as choosing from '../runs/setting.js';
import * as tracing from '../runs/trace-lines.js';
import * as playing from '../viewer/playground.js';
import * as viewing from '../viewer/view.js';
import { lines, rejecting, throwing, yielding, yieldingAsync } from './arguments.js';
import { file, fileOrProgram, fileOrTrace } from './inputs.js';
import type { Narrowing } from './narrowed.js';
import { options } from './options.js';
import { bound, calculus, oneOrMore, program, streamOf, text, whole } from './values.js';

/** `Job`, taking what its decoder takes for a first argument. */
type Taking<First, Job> = Job extends (first: never, ...rest: infer Rest) => infer Answer
  ? (input: First, ...rest: Rest) => Answer
  : never;

/** A string, a `Buffer` or a file URL. */
type Path = string | Uint8Array | { readonly href: string; readonly protocol: string };

type OneOrMore<Item> = Item | Iterable<Item>;

const PROGRAM = ['program', program] as const;
const PAIR = [
  ['less', program],
  ['more', program],
] as const;
const PATH = ['path', file] as const;
const INPUT = ['input', fileOrProgram] as const;

/** Reads and type-checks a program. A syntax or type error throws a `FaultError`. */
export const parseProgram = throwing('parseProgram', parsing.parseProgram, PROGRAM, options('parseProgram'));
/** Translates a Grift program. A feature outside the fragment throws a `FaultError` too. */
export const parseGrift = rejecting('parseGrift', parsing.parseGrift, ['text', text], options('parseGrift'));
/** Reads a GTLC or Grift program from a file. */
export const loadProgram = rejecting(
  'loadProgram',
  reading.loadProgram,
  PATH,
  options('loadProgram'),
) as Taking<Path, typeof reading.loadProgram>;
/** Runs the module at a path, and gives the calculus that is its default export. */
export const loadCalculus = rejecting('loadCalculus', loading.loadCalculus, PATH) as Taking<
  Path,
  typeof loading.loadCalculus
>;
/** The records among some calculi, as `castcert/checker` takes them. */
export const recordsOf = throwing('recordsOf', choosing.recordsOf, ['calculi', oneOrMore(calculus)]);

/** Type-checks, compiles and reduces a program, with every certificate passed through the checker. */
export const run = throwing('run', running.run, PROGRAM, options('run')) as Narrowing<typeof running.run>;
/** As `run`, but it lets the event loop turn, and can write the trace. */
export const runAsync = rejecting('runAsync', running.runAsync, PROGRAM, options('runAsync')) as Narrowing<
  typeof running.runAsync
>;
/** The trace of a program, line by line and **unchecked**. */
export const traceLines = yielding('traceLines', tracing.traceLines, PROGRAM, options('traceLines'));
/** Checks a trace given as its text, or as the text of each line. */
export const check = throwing('check', checking.check, ['trace', lines], options('check')) as Narrowing<
  typeof checking.check
>;
/** Checks a trace as it is read from a file. */
export const checkFile = rejecting('checkFile', checking.checkFile, PATH, options('checkFile')) as Narrowing<
  Taking<Path, typeof checking.checkFile>
>;
/** Checks that each term of a list follows from the one before. */
export const audit = throwing('audit', auditing.audit, ['terms', lines], options('audit')) as Narrowing<
  typeof auditing.audit
>;
/** As `audit`, for a list in a file. */
export const auditFile = rejecting('auditFile', auditing.auditFile, PATH, options('auditFile')) as Narrowing<
  Taking<Path, typeof auditing.auditFile>
>;
/** Judges every input under some paths, with its expectations. */
export const verify = rejecting(
  'verify',
  gate.verify,
  ['paths', oneOrMore(file)],
  options('verify'),
) as Narrowing<Taking<OneOrMore<Path>, typeof gate.verify>>;

/** Has Agda judge traces. */
export const agda = yieldingAsync(
  'agda',
  exporting.agda,
  ['inputs', oneOrMore(fileOrTrace)],
  options('agda'),
) as Narrowing<Taking<OneOrMore<Path | exporting.AgdaInput>, typeof exporting.agda>>;
/** Tells whether all is there that Agda needs to check a trace. */
export const doctor = rejecting('doctor', surveying.doctor, options('doctor'));

/** Witnesses the gradual guarantee for two programs. */
export const guarantee = rejecting(
  'guarantee',
  pairing.guarantee,
  ...PAIR,
  options('guarantee'),
) as Narrowing<typeof pairing.guarantee>;
/** A program with every annotation made `?`, and its labels kept. */
export const untyped = throwing('untyped', pairing.untyped, PROGRAM, options('untyped'));
/** Draws `count` programs from `less` up to `more`. If those are not related, it throws a `FaultError`. */
export const programsBetween = yielding(
  'programsBetween',
  pairing.programsBetween,
  ...PAIR,
  ['count', bound(0)],
  options('programsBetween'),
);
/** Tells which labels of a program can never be blamed. */
export const safety = rejecting('safety', subtyping.safety, PROGRAM, options('safety')) as Narrowing<
  typeof subtyping.safety
>;
/** Measures how the term grows as a program runs. */
export const space = rejecting('space', measuring.space, PROGRAM, options('space')) as Narrowing<
  typeof measuring.space
>;

/** Makes well-typed programs, as they are asked for. */
export const generate = rejecting('generate', generating.generate, ['count', whole(0)], options('generate'));
/** Counts the checked steps of each program. The verdict is the gravest of their runs'. */
export const coverage = throwing(
  'coverage',
  generating.coverage,
  ['programs', streamOf('a program, or a list of them', program, Array.of)],
  options('coverage'),
);
/** Compares the outcomes of another implementation with checked runs. */
export const cross = rejecting('cross', crossing.cross, options('cross', 'calculus'));
/** Tests a calculus against the paper's laws and theorems. */
export const laws = rejecting('laws', testing.laws, ['calculus', calculus], options('laws'));

/** Yields the lines that list a run, and returns the checker's report on the whole of it. */
export const show = yieldingAsync('show', showing.show, INPUT, options('show')) as Narrowing<
  Taking<Path | ProgramInput, typeof showing.show>
>;
/** Follows a blame back to the source. */
export const explain = rejecting('explain', explaining.explain, INPUT, options('explain')) as Narrowing<
  Taking<Path | ProgramInput, typeof explaining.explain>
>;
/** Cuts one step, and what it needs, out of a trace. */
export const slice = rejecting('slice', slicing.slice, INPUT, options('slice')) as Narrowing<
  Taking<Path | ProgramInput, typeof slicing.slice>
>;
/** Makes a page that steps through runs. */
export const view = rejecting(
  'view',
  viewing.view,
  ['inputs', oneOrMore(fileOrProgram)],
  options('view'),
) as Narrowing<Taking<OneOrMore<Path | ProgramInput>, typeof viewing.view>>;
/** The playground, as one HTML file that needs no server and no network. */
export const playground: () => string = throwing(
  'playground',
  playing.playground as (options?: object) => string,
  options('playground'),
);
