/** One job of the playground, as the news that it gives. `undefined` is a pause. */
import { PAIRED_CALCULI } from '../../calculi/precision/paired-trace.js';
import { faultOf } from '../../certificates/fault.js';
import type { Line } from '../../certificates/lines.js';
import type { CalculusId } from '../../certificates/names.js';
import { compareOutcomes } from '../../oracle/theorems/pair.js';
import { type Report, summaryOf } from '../../runs/report.js';
import { EVERY_CALCULUS } from '../../runs/setting.js';
import type { Source } from '../../runs/source.js';
import { gravest, judged } from '../../runs/verdict.js';
import { type Job, type News, PLAYGROUND_LIMITS } from '../jobs.js';
import type { PageTrace } from '../page-data.js';
import { Recording, type Room } from '../recording.js';
import { download } from './downloads.js';
import { type Mark, type Marked, markOf, partingOf } from './parting.js';
import { Subject, withoutFlags } from './subject.js';

/** The page replays what it is given, so it is given little. The rest is checked all the same. */
const ROOM: Room = { steps: 20_000, characters: 6_000_000 };

/** Recording takes longer than checking. So lines wait for it until they hold this many steps and nodes. */
const BACKLOG = 40_000;

/** The lines that must be waiting for an ending to be told before its run. */
const LONG = 400;

function* recorded(
  subject: Subject,
  source: Source,
  name: string,
  marks?: Mark[],
): Generator<News | undefined, PageTrace> {
  const recording = new Recording(ROOM, PLAYGROUND_LIMITS, (side) => subject.programOf(side));
  const waiting: Line[] = [];
  let room = name === subject.sheet.calculus ? BACKLOG : 0;
  const catchUp = (): void => {
    for (const line of waiting.splice(0)) {
      const step = recording.take(line);
      if (step !== undefined && 'rule' in line) marks?.push(markOf(line, step.result));
    }
  };
  const ending = yield* subject.checking(source, (line) => {
    waiting.push(line);
    room -= 1 + (('terms' in line && line.terms?.length) || 0);
    if (room < 0) catchUp();
  });
  if (waiting.length >= LONG) yield { is: 'ending', report: ending.report };
  catchUp();
  return recording.finish(name, ending);
}

function* runIn(
  subject: Subject,
  calculus: CalculusId,
  earlier: Marked[],
): Generator<News | undefined, Report> {
  const marks: Mark[] = [];
  const trace = yield* recorded(subject, subject.sourceIn(calculus), calculus, marks);
  const own = { calculus, marks, isWhole: trace.report.verdict === 'accepted' && trace.leftOut === 0 };
  const partings = earlier.flatMap((other) => {
    const parting = partingOf(own, other);
    return parting === undefined ? [] : [[other.calculus, parting] as const];
  });
  earlier.push(own);
  yield { is: 'run', trace, partings: Object.fromEntries(partings) };
  return trace.report;
}

/** `less` is the report on the loosened program. As in `castcert guarantee`, only λB has a witness. */
function* guarantee(subject: Subject, less: Report): Generator<News | undefined, News> {
  const { calculus, plain } = subject.sheet;
  let written;
  try {
    written = subject.written();
  } catch (error) {
    return { is: 'guarantee', report: judged({ calculus }, faultOf(error)), isTyped: false };
  }
  if (PAIRED_CALCULI.includes(calculus) && !plain) {
    const pair = yield* recorded(subject, subject.pairSource(), 'Both programs');
    return { is: 'guarantee', report: pair.report, isTyped: true, pair };
  }
  const { report: more } = yield* subject.checking(subject.sourceIn(calculus, written));
  const finding =
    less.outcome === undefined || more.outcome === undefined
      ? gravest(less, more)
      : compareOutcomes(summaryOf(less), summaryOf(more));
  return { is: 'guarantee', report: withoutFlags({ calculus, ...finding }), isTyped: true };
}

/** The chosen calculus comes first. A bug is thrown. */
export function* work(job: Job, isStopped: () => boolean): Generator<News | undefined> {
  const subject = new Subject(job, isStopped);
  try {
    subject.read();
  } catch (error) {
    return yield {
      is: 'reading',
      ...subject.reading,
      refusal: withoutFlags(judged({ calculus: null }, faultOf(error))),
    };
  }
  if (job.download !== undefined) return yield yield* download(subject, job);
  yield { is: 'reading', ...subject.reading };
  const earlier: Marked[] = [];
  const report = yield* runIn(subject, job.calculus, earlier);
  if (subject.isLoosened) yield yield* guarantee(subject, report);
  for (const calculus of EVERY_CALCULUS)
    if (calculus !== job.calculus) yield* runIn(subject, calculus, earlier);
}
