/** The messages between the playground's page and its web worker. */
import type { Span } from '../calculi/gtlc/source.js';
import { type Limits, limitsWith } from '../certificates/limits.js';
import type { CalculusId } from '../certificates/names.js';
import type { Hiding } from '../inspect/printing/visibility.js';
import type { Chosen } from '../inputs/directives.js';
import type { Report } from '../runs/report.js';
import type { PageTrace } from './page-data.js';

/** A program is run, one term of a cast calculus is reduced, and a list of terms is audited. */
export const MODES = ['program', 'term', 'list'] as const;
export type Mode = (typeof MODES)[number];

export const FUELS: readonly number[] = [1_000, 10_000, 100_000, 1_000_000];

/** A tab that runs out of memory is killed, so these keep the live term small. */
export const PLAYGROUND_LIMITS: Limits = limitsWith({
  programLength: 100_000,
  lineLength: 4_000_000,
  termSize: 200_000,
  integerDigits: 5_000,
  definitions: 100_000,
  output: 1_000_000,
});

/** A calculus file that is built into the page: the name of its calculus, its own name, and its digest. */
export interface CalculusFile {
  readonly name: string;
  readonly file: string;
  readonly digest: string;
}

/** A browser cannot interrupt a call. So the page ends a worker that a calculus file keeps silent for this long. */
export const SILENCE_SECONDS = 5;

/** The text and the settings that the user has chosen. A link holds these. */
export interface PlaygroundInput {
  readonly mode: Mode;
  readonly text: string;
  /** The annotations that are read as `?`. */
  readonly unknown: readonly Span[];
  readonly calculus: CalculusId;
  /** Whether the calculi that have the variant run in plain CC. */
  readonly plain: boolean;
  readonly loose: boolean;
  readonly fuel: number;
}

export type Download = 'trace' | 'latex';

/** A job without a `download` runs the input in every calculus. */
export interface Job extends PlaygroundInput {
  readonly download?: Download;
  /** Whether the download is of the paired trace. */
  readonly paired?: boolean;
  /** What the LaTeX leaves out: `routine`, unless given. */
  readonly hiding?: Hiding;
  /** The calculi whose files have kept a worker silent in this job, and are not run again. */
  readonly stuck?: readonly CalculusId[];
}

/**
 * The first step that two runs take differently, with what each calculus does there. It is `null` if they never
 * differ.
 */
export type Divergence = { readonly step: number; readonly does: Readonly<Record<string, string>> } | null;

export interface ParseResult {
  /** Where types are written. It is missing if the text does not parse. */
  readonly annotations?: readonly Span[];
  readonly type?: string;
  /** What the comments of a term list choose. */
  readonly named?: Chosen<CalculusId>;
  /** The report on a text that cannot be run at all. */
  readonly refusal?: Report;
}

export type JobEvent =
  | ({ readonly is: 'parsed' } & ParseResult)
  /** It is sent before a calculus is first called, and then many times a second. */
  | { readonly is: 'running'; readonly calculus: CalculusId; readonly steps: number }
  /** How a long run in the chosen calculus ends. It has been checked, and its `run` is yet to come. */
  | { readonly is: 'ending'; readonly report: Report }
  /** `divergences` are from the runs that came before it, where they are known. */
  | {
      readonly is: 'run';
      readonly trace: PageTrace;
      readonly divergences: Readonly<Record<string, Divergence>>;
    }
  /** `isTyped` says whether the program as written is well typed. Only λB has a paired trace. */
  | {
      readonly is: 'guarantee';
      readonly report: Report;
      readonly isTyped: boolean;
      readonly pair?: PageTrace;
    }
  | { readonly is: 'file'; readonly parts: readonly string[]; readonly note: string }
  /** Why no file could be made, or else the message of a bug. */
  | { readonly is: 'error'; readonly message: string }
  | { readonly is: 'done' };

/** A request without a job stops the job that has its number. */
export interface WorkerRequest {
  readonly number: number;
  readonly job?: Job;
}

/** A reply without an event only acknowledges a request. */
export interface WorkerReply {
  readonly number: number;
  readonly event?: JobEvent;
}
