/** Runs one job of the playground, as a generator of its events. The worker takes requests between two of them. */
import { PAIRED_CALCULI } from '../../calculi/precision/paired-trace.js';
import { faultOf } from '../../certificates/fault.js';
import type { Line } from '../../certificates/lines.js';
import type { CalculusId } from '../../certificates/names.js';
import { compareOutcomes } from '../../oracle/theorems/pair.js';
import { type Report, summaryOf } from '../../runs/report.js';
import { EVERY_CALCULUS } from '../../runs/setting.js';
import type { Source } from '../../runs/source.js';
import { gravest, withVerdict } from '../../runs/verdict.js';
import { type Job, type JobEvent, PLAYGROUND_LIMITS } from '../jobs.js';
import type { PageTrace } from '../page-data.js';
import { Recording, type Capacity } from '../recording.js';
import type { LoadedFiles } from './calculus-files.js';
import { download } from './downloads.js';
import { type StepSummary, type SummarizedRun, summarize, divergenceOf } from './divergence.js';
import { JobInput, withoutFlags } from './job-input.js';

/** The page replays all the steps that it gets, so it gets only the first ones. The rest is checked all the same. */
const ROOM: Capacity = { steps: 20_000, characters: 6_000_000 };

/** Recording takes longer than checking. So lines wait for it until they hold this many steps and nodes. */
const BACKLOG = 40_000;

/** If this many lines wait to be recorded, the outcome is sent ahead of the run. */
const LONG = 400;

function* recorded(
  jobInput: JobInput,
  source: Source,
  name: string,
  summaries?: StepSummary[],
): Generator<JobEvent, PageTrace> {
  const recording = new Recording(
    ROOM,
    PLAYGROUND_LIMITS,
    (side) => jobInput.programOf(side),
    source.demands.records,
  );
  const waiting: Line[] = [];
  // Recording calls a calculus file, whose faults are caught only while its run is checked.
  let room = name === jobInput.input.calculus && !jobInput.files.has(name) ? BACKLOG : 0;
  const catchUp = (): void => {
    for (const line of waiting.splice(0)) {
      const step = recording.take(line);
      if (step !== undefined && 'rule' in line) summaries?.push(summarize(line, step.result));
    }
  };
  const ending = yield* jobInput.checking(source, (line) => {
    waiting.push(line);
    room -= 1 + (('terms' in line && line.terms?.length) || 0);
    if (room < 0) catchUp();
  });
  if (waiting.length >= LONG) yield { is: 'ending', report: ending.report };
  catchUp();
  return recording.finish(name, ending);
}

function* runIn(
  jobInput: JobInput,
  calculus: CalculusId,
  earlier: SummarizedRun[],
): Generator<JobEvent, Report> {
  const summaries: StepSummary[] = [];
  const trace = yield* recorded(jobInput, jobInput.sourceIn(calculus), calculus, summaries);
  const own = { calculus, summaries, isWhole: trace.report.verdict === 'accepted' && trace.leftOut === 0 };
  const divergences = earlier.flatMap((other) => {
    const divergence = divergenceOf(own, other);
    return divergence === undefined ? [] : [[other.calculus, divergence] as const];
  });
  earlier.push(own);
  yield { is: 'run', trace, divergences: Object.fromEntries(divergences) };
  return trace.report;
}

/** `less` is the report on the program with some types made `?`. As in `castcert guarantee`, only λB has a witness. */
function* guarantee(jobInput: JobInput, less: Report): Generator<JobEvent, JobEvent> {
  const { calculus, plain } = jobInput.input;
  let written;
  try {
    written = jobInput.written();
  } catch (error) {
    return { is: 'guarantee', report: withVerdict({ calculus }, faultOf(error)), isTyped: false };
  }
  if (PAIRED_CALCULI.includes(calculus) && !plain) {
    const pair = yield* recorded(jobInput, jobInput.pairSource(), 'Both programs');
    return { is: 'guarantee', report: pair.report, isTyped: true, pair };
  }
  const { report: more } = yield* jobInput.checking(jobInput.sourceIn(calculus, written));
  const finding =
    less.outcome === undefined || more.outcome === undefined
      ? gravest(less, more)
      : compareOutcomes(summaryOf(less), summaryOf(more));
  return { is: 'guarantee', report: withoutFlags({ calculus, ...finding }), isTyped: true };
}

/** The chosen calculus comes first. A bug is thrown. */
export function* work(
  job: Job,
  isStopped: () => boolean,
  files: LoadedFiles = new Map(),
): Generator<JobEvent> {
  const jobInput = new JobInput(job, isStopped, files);
  try {
    jobInput.read();
  } catch (error) {
    return yield {
      is: 'parsed',
      ...jobInput.reading,
      refusal: withoutFlags(withVerdict({ calculus: null }, faultOf(error))),
    };
  }
  if (job.download !== undefined) return yield yield* download(jobInput, job);
  yield { is: 'parsed', ...jobInput.reading };
  const earlier: SummarizedRun[] = [];
  const report = yield* runIn(jobInput, job.calculus, earlier);
  if (jobInput.hasUnknownTypes) yield yield* guarantee(jobInput, report);
  for (const calculus of [...EVERY_CALCULUS, ...files.keys()])
    if (calculus !== job.calculus) yield* runIn(jobInput, calculus, earlier);
}
