/** The data that `view` or `playground` embeds in a page, and that the page's script reads. */
import type { Report } from '../runs/report.js';
import type { Limits } from '../certificates/limits.js';
import type { Header, Step } from '../certificates/lines.js';
import type { CalculusId, Side } from '../certificates/names.js';
import type { Source } from '../inspect/blame/sites.js';
import type { Example } from './examples.js';
import type { CalculusFile } from './jobs.js';

export interface PageRun {
  readonly side?: Side;
  readonly source: Source | null;
  /** Whether the source is a GTLC program with sugar, of which the trace has only the expansion. */
  readonly hasSugar: boolean;
  /** The number of the step before the first: 0, except in a slice. */
  readonly skipped: number;
  /** The size of the first term, and of the term after each step. */
  readonly sizes: number[];
  /** For a calculus file that has `isIdentity`: the indexes of the casts that it calls identities. */
  readonly identities?: readonly number[];
}

export interface PageTrace {
  readonly name: string;
  readonly report: Report;
  readonly header?: Header;
  readonly runs: readonly PageRun[];
  /** The lines that the checker has passed, as a JSON array. In a file it is packed. */
  readonly lines: string;
  /** How many steps were checked, but are not in the page. */
  readonly leftOut: number;
  /** The step that the checker stopped at, if it comes next. */
  readonly refused?: Step;
}

export interface PageData {
  readonly traces: readonly PageTrace[];
  readonly limits: Limits;
}

export interface PlaygroundData {
  /** The script of the worker. */
  readonly worker: string;
  readonly files: readonly CalculusFile[];
  /** The calculus of the examples that name none. */
  readonly opening: CalculusId;
  /** The calculus of a link that names none, if the page was built for one. */
  readonly linked?: CalculusId;
  readonly examples: readonly Example[];
  /** The licences of the code in the page. */
  readonly notices: string;
}
