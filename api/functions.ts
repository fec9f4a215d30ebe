/** The library's functions: each is a job with a decoder for its arguments in front. */
import type { AgdaInput } from '../oracle/agda/agda.js';
import type { ProgramInput } from '../runs/program.js';
import { accepting, lines, rejecting, throwing, yielding, yieldingAsync } from './arguments.js';
import { file, fileOrProgram, fileOrTrace } from './inputs.js';
import * as jobs from './jobs.js';
import { narrowed } from './narrowed.js';
import { options } from './options.js';
import { bound, calculus, oneOrMore, program, streamOf, text, whole } from './values.js';

/** A string, a `Buffer` or a file URL. */
type Path = string | Uint8Array | { readonly href: string; readonly protocol: string };

type OneOrMore<Item> = Item | Iterable<Item>;

const PROGRAM = ['program', program] as const;
const PAIR = [
  ['less', program],
  ['more', program],
] as const;
const PATH = accepting<Path>()('path', file);
const PATHS = accepting<OneOrMore<Path>>()('paths', oneOrMore(file));
const INPUT = accepting<Path | ProgramInput>()('input', fileOrProgram);
const INPUTS = accepting<OneOrMore<Path | ProgramInput>>()('inputs', oneOrMore(fileOrProgram));
const TRACES = accepting<OneOrMore<Path | AgdaInput>>()('inputs', oneOrMore(fileOrTrace));

/** Reads and type-checks a program. A syntax or type error throws a `FaultError`. */
export const parseProgram = throwing('parseProgram', jobs.parseProgram, PROGRAM, options('parseProgram'));
/** Translates a Grift program. It rejects with a `FaultError`, also for a feature outside the fragment. */
export const parseGrift = rejecting('parseGrift', jobs.parseGrift, ['text', text], options('parseGrift'));
/** Reads a GTLC or Grift program from a file. */
export const loadProgram = rejecting('loadProgram', jobs.loadProgram, PATH, options('loadProgram'));
/** Runs the module at a path, and gives the calculus that is its default export. */
export const loadCalculus = rejecting('loadCalculus', jobs.loadCalculus, PATH);
/** The records among some calculi, as `castcert/checker` takes them. */
export const recordsOf = throwing('recordsOf', jobs.recordsOf, ['calculi', oneOrMore(calculus)]);

/** Type-checks, compiles and reduces a program, with every certificate passed through the checker. */
export const run = narrowed(throwing('run', jobs.run, PROGRAM, options('run')));
/** As `run`, but it yields to the event loop, and can write the trace. */
export const runAsync = narrowed(rejecting('runAsync', jobs.runAsync, PROGRAM, options('runAsync')));
/** The trace of a program, line by line and **unchecked**. */
export const traceLines = yielding('traceLines', jobs.traceLines, PROGRAM, options('traceLines'));
/** Checks a trace given as its text, or as the text of each line. */
export const check = narrowed(throwing('check', jobs.check, ['trace', lines], options('check')));
/** Checks a trace as it is read from a file. */
export const checkFile = narrowed(rejecting('checkFile', jobs.checkFile, PATH, options('checkFile')));
/** Checks that each term of a list follows from the one before. */
export const audit = narrowed(throwing('audit', jobs.audit, ['terms', lines], options('audit')));
/** As `audit`, for a list in a file. */
export const auditFile = narrowed(rejecting('auditFile', jobs.auditFile, PATH, options('auditFile')));
/** Judges every input under some paths, with its expectations. */
export const verify = narrowed(rejecting('verify', jobs.verify, PATHS, options('verify')));

/** Has Agda judge traces. */
export const agda = narrowed(yieldingAsync('agda', jobs.agda, TRACES, options('agda')));
/** Tells whether all is there that Agda needs to check a trace. */
export const doctor = rejecting('doctor', jobs.doctor, options('doctor'));

/** Witnesses the gradual guarantee for two programs. */
export const guarantee = narrowed(rejecting('guarantee', jobs.guarantee, ...PAIR, options('guarantee')));
/** A program with every annotation made `?`, and its labels kept. */
export const untyped = throwing('untyped', jobs.untyped, PROGRAM, options('untyped'));
/** Draws `count` programs from `less` up to `more`. If those are not related, it throws a `FaultError`. */
export const programsBetween = yielding(
  'programsBetween',
  jobs.programsBetween,
  ...PAIR,
  ['count', bound(0)],
  options('programsBetween'),
);
/** Tells which labels of a program can never be blamed. */
export const safety = narrowed(rejecting('safety', jobs.safety, PROGRAM, options('safety')));
/** Measures how the term grows as a program runs. */
export const space = narrowed(rejecting('space', jobs.space, PROGRAM, options('space')));

/** Makes well-typed programs, as they are asked for. */
export const generate = rejecting('generate', jobs.generate, ['count', whole(0)], options('generate'));
/** Counts the checked steps of each program. The verdict is the gravest of their runs'. */
export const coverage = throwing(
  'coverage',
  jobs.coverage,
  ['programs', streamOf('a program, or a list of them', program, Array.of)],
  options('coverage'),
);
/** Compares the outcomes of another implementation with checked runs. */
export const cross = rejecting('cross', jobs.cross, options('cross', 'calculus'));
/** Looks for programs that tell two calculi apart. */
export const compare = rejecting(
  'compare',
  jobs.compare,
  ['first', calculus],
  ['second', calculus],
  options('compare'),
);
/** Tests a calculus against the paper's laws and theorems. */
export const laws = rejecting('laws', jobs.laws, ['calculus', calculus], options('laws'));

/** Yields the lines that list a run, and returns the checker's report on the whole of it. */
export const show = narrowed(yieldingAsync('show', jobs.show, INPUT, options('show')));
/** Follows a blame back to the source. */
export const explain = narrowed(rejecting('explain', jobs.explain, INPUT, options('explain')));
/** Cuts one step, and what it needs, out of a trace. */
export const slice = narrowed(rejecting('slice', jobs.slice, INPUT, options('slice')));
/** Makes a page that steps through runs. */
export const view = narrowed(rejecting('view', jobs.view, INPUTS, options('view')));
/** The playground, as one HTML file that needs no server and no network. */
export const playground = throwing('playground', jobs.playground, options('playground'));
