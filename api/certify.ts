/** Passing a trace of our own making through the checker. */
import type { Setting } from '../calculi/run.js';
import { faultOf } from '../certificates/fault.js';
import type { Line } from '../certificates/lines.js';
import { breathe } from '../io/interrupt.js';
import { Checking } from './checking.js';
import type { Report } from './report.js';
import { BURST, ourBug } from './run.js';

export interface Listeners {
  /** Is given each line, once it is checked. */
  readonly onLine?: (line: Line) => void;
  /** Is called now and then with the number of steps so far, and is waited for. */
  readonly onProgress?: (steps: number) => void | Promise<void>;
}

/** The verdict is never `rejected`: that would be a bug, and is thrown as one. Past a limit it throws a `FaultError`. */
export async function certifyLines(
  lines: Iterable<Line>,
  { id, limits }: Setting,
  { onLine, onProgress }: Listeners = {},
): Promise<Report> {
  const checking = new Checking({ limits, calculus: id });
  let steps = 0;
  for (const line of lines) {
    try {
      checking.feed(line);
    } catch (error) {
      throw faultOf(error).verdict === 'rejected' ? ourBug(faultOf(error)) : error;
    }
    onLine?.(line);
    if (!('rule' in line) || ++steps % BURST !== 0) continue;
    await onProgress?.(steps);
    await breathe();
  }
  const report = checking.finish();
  if (report.verdict === 'rejected') throw ourBug(report.error);
  return report;
}
