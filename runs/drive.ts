/** Runs the feed under Node: it reads the input as a stream, yields to the event loop, and writes the trace to a file. */
import type { TypedProgram } from '../calculi/gtlc/program.js';
import { setWatchdog } from '../calculi/records/guard.js';
import { encodeLine } from '../certificates/encoder.js';
import type { Line } from '../certificates/lines.js';
import { yieldToEventLoop, deliverPendingSignals } from '../io/interrupt.js';
import { guardMemory } from '../io/memory.js';
import { tuneNursery } from '../io/nursery.js';
import { OutputFile } from '../io/output.js';
import { endsWithin } from '../io/watchdog.js';
import { Feed } from './feed.js';
import { provedChecker, type ProvedOption } from './proved.js';
import type { Report } from './report.js';
import type { Lines, Source } from './source.js';

setWatchdog(endsWithin);

/** A source, with the text that it reads if it reads any. */
export interface Run {
  readonly source: Source;
  readonly text?: AsyncIterable<string[]>;
  /** The program that is run, if the input is one. */
  readonly program?: TypedProgram;
}

export interface Listeners {
  /** Is given each line, once it is checked. */
  readonly onLine?: (line: Line) => void;
  /** Is called now and then, and is waited for. It is given the lines read so far, or for a program the steps taken. */
  readonly onProgress?: (count: number) => unknown;
  /** Where to write the trace. The file appears only when the trace has its last line. */
  readonly out?: string;
}

export interface Ending {
  readonly report: Report;
  /** The line that the checker stopped at, if it could be decoded. */
  readonly refused?: Line;
}

/** A step that writes more nodes than this is large. */
const MANY_NODES = 500;

/** The options of a synchronous check. */
export type SyncOptions = Pick<Listeners, 'onLine'> & ProvedOption;

const feedOf = (source: Source, { onLine, proved }: SyncOptions): Feed =>
  new Feed(source, onLine, proved ? provedChecker(source.demands.limits) : undefined);

/** The lines of a run, a batch at a time and **unchecked**. */
export async function* batchesOf({ source, text }: Run): AsyncGenerator<Lines | undefined> {
  for await (const texts of text ?? []) yield source.linesOf?.(texts);
  yield source.rest?.();
}

/** Checks a run, and yields at each pause. A file that cannot be read or written throws an `AccessError`. */
export async function* checkWithPauses(
  run: Run,
  { onLine, onProgress, out, proved }: Listeners & ProvedOption,
): AsyncGenerator<void, Ending> {
  const { source } = run;
  const file = out === undefined ? undefined : new OutputFile(out);
  let hasLargeSteps = false;
  const onChecked = (line: Line): void => {
    hasLargeSteps ||= 'rule' in line && line.terms.length > MANY_NODES;
    file?.write(encodeLine(line, source.demands.limits));
    onLine?.(line);
  };
  const feed = feedOf(source, { onLine: onChecked, proved });
  const pause = async (): Promise<void> => {
    guardMemory();
    // The proved checker makes far more garbage in a step than the other.
    tuneNursery(hasLargeSteps || proved === true);
    await onProgress?.(source.read ?? feed.steps);
    await yieldToEventLoop();
  };
  let batches = 0;
  try {
    for await (const batch of batchesOf(run)) {
      for (const bursts = feed.take(batch); bursts.next().done !== true;) yield await pause();
      // A batch of text may be done within one burst. A short text needs no pause at all.
      if (run.text !== undefined) yield ++batches > 2 ? await pause() : undefined;
    }
    file?.commit();
  } catch (error) {
    feed.stop(error);
  } finally {
    file?.discard();
  }
  if (file !== undefined) await deliverPendingSignals();
  return { report: feed.report(), refused: feed.refused };
}

/** Checks a run to its end. */
export async function checkRun(run: Run, listeners: Listeners & ProvedOption = {}): Promise<Ending> {
  for (const pauses = checkWithPauses(run, listeners); ;) {
    const next = await pauses.next();
    if (next.done === true) return next.value;
  }
}

/** Checks a source whose text is in memory, without yielding to the event loop. */
export const checkSync = (source: Source, texts?: Iterable<string>, options: SyncOptions = {}): Report =>
  feedOf(source, options).whole(texts, guardMemory).report();
