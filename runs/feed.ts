/** The feed: the one loop that passes lines to the checker, and makes a report of its answer. It loads no engine. */
import { type Either, left } from 'fp-ts/lib/Either.js';
import { type Fault, FaultError, faultOf, incomplete, warningsKey } from '../certificates/fault.js';
import { LIMITS, type Limits } from '../certificates/limits.js';
import type { Header, Line } from '../certificates/lines.js';
import { FAULTY_RECORD } from '../certificates/record.js';
import { type Accepted, type Checker, isStep, startChecking } from '../checker/index.js';
import { type Report, type Subject, subjectOf, summaryOf } from './report.js';
import type { Lines, Source } from './source.js';
import { PASS, withVerdict } from './verdict.js';

/** The most milliseconds of work between two pauses. */
const BURST_MS = 25;

/** The most lines between two pauses. The heap is looked at in a pause, and a fast machine must not fill it before then. */
const BURST_LINES = 1024;

/** The clock is read once in this many lines. */
const LINES_PER_CLOCK_READ = 8;

const findingsOf = (accepted: Accepted): Partial<Report> =>
  accepted.kind === 'pair'
    ? { less: summaryOf(accepted.less), more: summaryOf(accepted.more), guarantee: accepted.guarantee }
    : summaryOf(accepted.run);

/** Composing casts takes several frames of the native stack for each level. It fits unless the limit has been raised. */
function tooDeep(error: unknown, { typeDepth }: Limits): Fault | undefined {
  const { usual, what, flag } = LIMITS.typeDepth;
  if (typeDepth <= usual || !(error instanceof RangeError && error.message.includes('call stack'))) return;
  const message = `past what Node's stack holds, which is sure to be ${usual} ${what}, but not ${typeDepth} (${flag})`;
  return incomplete(message, { code: 'past-limit' });
}

/** Another checker. It gets the same lines, up to and including one that the first checker rejects. */
export interface SecondChecker {
  /** `number` is that of the line in its file, if it has one. `wasPassed` is the first checker's answer. */
  feed(line: Line, number: number | undefined, wasPassed: boolean): void;
  /** The report with its verdict added. `stop` is what ended the lines early, if anything did. */
  amend(report: Report, stop: Fault | undefined): Report;
}

export class Feed {
  steps = 0;
  /** What stopped the lines before their end, if anything did. */
  fault: Fault | undefined;
  /** The line that the checker stopped at. */
  refused: Line | undefined;
  private readonly checker: Checker;
  private header: Header | undefined;
  private last: Line | undefined;

  /** `onLine` is given each line once the checker has passed it. */
  constructor(
    private readonly source: Source,
    private readonly onLine?: (line: Line) => void,
    private readonly second?: SecondChecker,
  ) {
    this.checker = startChecking(source.demands);
  }

  /** Feeds some lines, and yields now and then. A `FaultError` that comes out of it is for `stop`. */
  *take(lines: Lines = []): Generator<void> {
    const iterator = lines[Symbol.iterator]();
    while (this.burst(iterator)) yield;
  }

  /** Ends the feed with an error that was thrown. Anything but a fault is a bug, and is rethrown. */
  stop(error: unknown): void {
    const fault = tooDeep(error, this.source.demands.limits) ?? faultOf(error);
    this.fault ??= this.source.held ?? fault;
  }

  /** Feeds all of the source, whose text is in memory. */
  whole(texts: Iterable<string> = [], onPause?: () => void): this {
    const drain = (lines?: Lines): void => {
      for (const bursts = this.take(lines); bursts.next().done !== true;) onPause?.();
    };
    try {
      drain(this.source.linesOf?.(texts));
      drain(this.source.rest?.());
    } catch (error) {
      this.stop(error);
    }
    return this;
  }

  answer(): Either<Fault, Accepted> {
    if (this.fault !== undefined) return left(this.fault);
    const answer = this.checker.finish();
    return answer._tag === 'Left' ? left(this.attributed(answer.left)) : answer;
  }

  report(): Report {
    const report = { ...this.ownReport(), ...warningsKey(this.source.warnings) };
    return this.second?.amend(report, this.fault) ?? report;
  }

  /** Only the checker's own `Accepted` makes the verdict `accepted`. */
  private ownReport(): Report {
    const { header, last, source } = this;
    const about = header === undefined ? source.about : this.subjectOf(header);
    const answer = this.answer();
    if (answer._tag === 'Right')
      return withVerdict({ ...about, ...findingsOf(answer.right), ...source.findings?.() }, PASS);
    const isWhole = this.fault === undefined && answer.left.verdict === 'incomplete';
    if (!isWhole || last === undefined || !('outcome' in last) || last.outcome !== 'out-of-fuel')
      return withVerdict(about, answer.left);
    const [fault, known] = source.unfinished?.() ?? [answer.left, {}];
    return withVerdict({ ...about, ...summaryOf({ ...last, ...known }) }, fault);
  }

  private subjectOf({ calculus: id, variant, kind, record: digest }: Header): Subject {
    const record = this.source.demands.records?.find((given) => given.name === id && given.digest === digest);
    return { ...subjectOf({ id, variant, record }, kind), ...(digest && { record: digest }) };
  }

  /** Says whether any lines may be left. */
  private burst(lines: Iterator<Line | null>): boolean {
    const due = Date.now() + BURST_MS;
    for (let count = 1; count <= BURST_LINES; count++) {
      if (count % LINES_PER_CLOCK_READ === 0 && Date.now() >= due) break;
      const next = lines.next();
      if (next.done === true) return false;
      if (next.value !== null) this.push(next.value);
    }
    return true;
  }

  private push(line: Line): void {
    if (this.last === undefined && 'format' in line) this.header = line;
    this.last = line;
    const result = this.checker.feed(line);
    // The second checker relies on the limits that the first enforces.
    if (result._tag === 'Right' || result.left.code !== 'past-limit')
      this.second?.feed(line, this.source.read, result._tag === 'Right');
    if (result._tag === 'Left') {
      this.refused = line;
      throw new FaultError({ ...this.attributed(result.left), line: this.source.read });
    }
    if (isStep(line)) this.steps++;
    this.onLine?.(line);
  }

  /** A rejection of our own engine's lines is a bug and is thrown, unless a user's record is to blame for it. */
  private attributed(fault: Fault): Fault {
    if (!this.source.ours || fault.verdict !== 'rejected') return fault;
    if (fault.code === FAULTY_RECORD) return fault;
    // The engine is the same for every calculus, so a wrong step here comes from the record's answers.
    if (this.header?.record !== undefined) {
      const message = `the calculus ${this.header.calculus} breaks a law, which \`castcert laws\` may find: ${fault.message}`;
      return { ...fault, message, code: FAULTY_RECORD };
    }
    const where = fault.step === undefined ? '' : ` at step ${fault.step}`;
    throw new Error(`the checker rejects the engine's own trace${where}: ${fault.message}`);
  }
}
