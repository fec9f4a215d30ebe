/** From an input to what Agda is to judge. Of our checker it asks only what Agda cannot say: whose trace this is. */
import { exportPair } from '../../agda-export/precision/pair-export.js';
import { exportRun, type RunExport, type Style } from '../../agda-export/run-export.js';
import { TraceReader } from '../../agda-export/trace-reader.js';
import { faultOf } from '../../certificates/fault.js';
import { type Limits, limitsWith } from '../../certificates/limits.js';
import { AccessError } from '../../io/access.js';
import { yieldToEventLoop } from '../../io/interrupt.js';
import { guardMemory } from '../../io/memory.js';
import { demandsOf } from '../../runs/check.js';
import { type Run, batchesOf } from '../../runs/drive.js';
import { kindByName, openInput } from '../../inputs/input.js';
import { type InputOptions, runOf } from '../../inputs/open-run.js';
import { type Subject, subject } from '../../runs/report.js';
import { type Lines, type Source, traceSource } from '../../runs/source.js';
import { nameOf as calculusName } from '../../runs/setting.js';
import { withVerdict } from '../../runs/verdict.js';
import { holdToDemands } from './demands.js';
import { type AgdaReport, claimsOf, pairScopeOf, scopeOf } from './report.js';

/** The path of a program, a term list or a trace, `-` for standard input, or a trace in memory. */
export type AgdaInput = string | { readonly name: string; readonly lines: Iterable<string> };

export interface AgdaResult {
  readonly name: string;
  /** An `AccessError` if the input could not be read, or its Agda file written. */
  readonly report: AgdaReport | AccessError;
}

export interface ExportOptions extends Omit<InputOptions, 'onProgress'> {
  /** Left out, it is `derivation` for a few short traces, and `reflection` for the rest. */
  readonly style?: Style;
  readonly maxSteps?: number;
  /** Called now and then while a long input is read. */
  readonly onRead?: (name: string, lines: number) => void;
  /** A run is cut into segments of about so many steps. */
  readonly segmentSteps?: number;
}

/** Agda meets every node of a term, shared or not, so this stands in for the usual limit. */
export const AGDA_TERM_SIZE = 1_000_000;
export const AGDA_STEPS = 2_000_000;
const SEGMENT_STEPS = 25_000;
/** With no style asked for, a trace is a derivation if it has at most so many steps, and is one of so few. */
export const READABLE = { steps: 100, traces: 10 } as const;
/** Some way past this step, a program is first run alone, so that one which never ends is soon found out. */
const DEAR_FROM = 100_000;
const LINES_BETWEEN_PAUSES = 512;

/** A trace that is ready for Agda, and has no verdict yet. */
export interface Exported {
  readonly name: string;
  readonly about: Subject & { readonly style: Style };
  readonly exported: RunExport;
  readonly steps: number;
  /** What the trace claims, and how much of that Agda is given. */
  readonly scope: Omit<AgdaReport, keyof Subject | 'verdict'>;
}

async function open(input: AgdaInput, options: ExportOptions & { limits: Limits }): Promise<Run> {
  if (typeof input === 'string') {
    const opened = await openInput(input, options.limits, 'trace');
    // Only a name tells another kind. What a failed emitter has printed may well be a program too.
    if (kindByName(input) === undefined) opened.kind = 'trace';
    return runOf(opened, options, { slowFrom: DEAR_FROM, reduces: true });
  }
  const source = traceSource(demandsOf(options));
  return { source: Object.assign(source, { rest: (): Lines => source.linesOf?.(input.lines) ?? [] }) };
}

async function read(name: string, run: Run, reader: TraceReader, options: ExportOptions): Promise<void> {
  const { source } = run;
  let count = 0;
  for await (const share of batchesOf(run))
    for (const line of share ?? []) {
      if (++count % LINES_BETWEEN_PAUSES === 0) {
        options.onRead?.(name, count);
        guardMemory();
        await yieldToEventLoop();
      }
      if (line === null) continue;
      if (!reader.feed(line, source.read)) return;
      holdToDemands(line, source.read, source.demands);
    }
}

export const nameOf = (input: AgdaInput): string => (typeof input === 'string' ? input : input.name);

/** `module` is the name of its Agda module. `few` says that the command has few enough inputs for a derivation of each. */
export async function prepare(
  input: AgdaInput,
  module: string,
  options: ExportOptions,
  few: boolean,
): Promise<Exported | AgdaResult> {
  const name = nameOf(input);
  const limits = limitsWith({ termSize: AGDA_TERM_SIZE, ...options.limits });
  const reader = new TraceReader({
    ...limits,
    steps: options.maxSteps ?? AGDA_STEPS,
    keptSteps: options.style === 'derivation' ? Infinity : READABLE.steps,
    segmentSteps: options.segmentSteps ?? SEGMENT_STEPS,
  });
  const about = (): Subject =>
    subject(
      reader.header?.calculus ?? (options.calculus === undefined ? null : calculusName(options.calculus)),
      reader.header?.variant,
      reader.header?.kind,
    );
  let source: Source | undefined;
  try {
    const opened = await open(input, { ...options, limits });
    source = opened.source;
    await read(name, opened, reader, { ...options, limits });
    const run = reader.finish();
    const paired = 'rounds' in run;
    const steps = paired ? run.end.claim.steps : run.steps.length;
    const style = options.style ?? (few && steps <= READABLE.steps ? 'derivation' : 'reflection');
    return {
      name,
      about: { ...about(), style },
      exported: paired ? exportPair(run, style, module) : exportRun(run, style, module),
      steps,
      scope: paired
        ? pairScopeOf(run, style)
        : { ...claimsOf(run), ...source.findings?.(), ...scopeOf(run, style) },
    };
  } catch (error) {
    return {
      name,
      report: error instanceof AccessError ? error : withVerdict(about(), source?.held ?? faultOf(error)),
    };
  }
}
