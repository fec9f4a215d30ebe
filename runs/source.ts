/** A source is anything that yields the lines of a trace for the checker. The source that decodes a trace's text is here too. */
import { LineDecoder } from '../certificates/decoder.js';
import { type Fault, FaultError, rejected, type Warning } from '../certificates/fault.js';
import type { Limits } from '../certificates/limits.js';
import type { Line } from '../certificates/lines.js';
import type { CalculusId } from '../certificates/names.js';
import type { Demands } from '../checker/index.js';
import { type Report, type RunSummary, type Subject, subject } from './report.js';

/** `null` stands for work that has given no line yet. It lets the reader pause. */
export type Lines = Iterable<Line | null>;

export type SourceDemands = Demands & { readonly limits: Limits };

/** A trace, a term list or an engine, as lines that nothing has checked yet. It can be read only once. */
export interface Source {
  /** What a report is about, until a header says. */
  readonly about: Subject;
  /** What the checker must confirm, such as the calculus and the program. */
  readonly demands: SourceDemands;
  /** Whether our own engine makes the lines. If the checker rejects one of those, that is a bug and not a verdict. */
  readonly ours: boolean;
  /** How many lines of text have been read. */
  readonly read?: number;
  /** A fault that has been found, and is yet to be thrown. Nothing that goes wrong later takes its place. */
  readonly held?: Fault;
  /** The warnings about what has been read so far. */
  readonly warnings?: readonly Warning[];
  /** The lines that some more text gives. */
  linesOf?(texts: Iterable<string>): Lines;
  /** The lines that come once the text, if there is any, has ended. */
  rest?(): Lines;
  /** Why a run whose steps are all right has not ended, and what else is known of it. */
  unfinished?(): readonly [Fault, RunSummary];
  /** What else the report on an accepted run says. */
  findings?(): Pick<Report, 'filledIn'>;
}

/** A trace that someone else wrote. `among` demands that it is in one of these calculi. */
export function traceSource(demands: SourceDemands, among?: readonly CalculusId[]): Source {
  const decoder = new LineDecoder(demands.limits);
  return {
    about: subject(demands.calculus ?? null),
    demands,
    ours: false,
    get read() {
      return decoder.line;
    },
    *linesOf(texts) {
      for (const text of texts) {
        const line = decoder.decode(text);
        yield line;
        if (among === undefined || line === null || !('format' in line) || among.includes(line.calculus))
          continue;
        const message = `the trace has the calculus ${line.calculus}, but ${among.join(' or ')} is demanded`;
        throw new FaultError(rejected(message, { line: decoder.line, code: 'unmet-demand' }));
      }
    },
  };
}

/** The lines of a text that is given whole, or line by line. */
export const textLines = (text: string | Iterable<string>): Iterable<string> =>
  typeof text === 'string' ? text.replace(/^\uFEFF/, '').split(/\r\n?|\n/) : text;
