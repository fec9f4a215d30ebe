/** Turns a list of terms into the lines of a trace. */
import type { Machine } from '../calculi/engine/machine.js';
import { headerOf } from '../calculi/run.js';
import { type Fault, FaultError, faultOf, incomplete, rejected } from '../certificates/fault.js';
import type { Line } from '../certificates/lines.js';
import type { Kind } from '../certificates/names.js';
import { showType } from '../certificates/notation.js';
import { DEFAULT_MAX_LISTED_NODES, DEFAULT_MAX_SEARCH } from '../runs/defaults.js';
import { lookingAheadAt } from '../runs/look-ahead.js';
import { parseProgram, type ProgramInput } from '../runs/program.js';
import { demandsIn, outOfFuel } from '../runs/program-source.js';
import { type Report, type RunSummary, type Subject, subjectOf } from '../runs/report.js';
import { type RunOptions, settingOf } from '../runs/setting.js';
import type { Lines, Source, SourceDemands } from '../runs/source.js';
import { UsageError } from '../runs/usage.js';
import type { Arrow } from './parsing/arrows.js';
import { machineAt } from './search/load-term.js';
import { ENDS_EARLY, Follower, type Task } from './search/step-finder.js';
import { type Entry, ListReader } from './parsing/list-reader.js';
import type { ListedTerm } from './terms/listed-term.js';
import { LooseHint, TRIAL_SEARCH } from './loose-hint.js';
import { stepInComment } from './parsing/steps-in-comments.js';
import { takeTurn, type Turn } from './search/successors.js';
import type { ListedLine } from './parsing/line-parser.js';
import { relabeller } from './terms/rewriting.js';
import { TermParser } from './parsing/term-parser.js';

export interface TermListOptions extends Omit<RunOptions, 'fuel'> {
  /** The most steps between two neighbours: 1 unless given. */
  readonly maxGap?: number;
  /** The most nodes to visit in the search for the steps between two neighbours. */
  readonly maxSearch?: number;
  /** The most nodes in one term of the list, those of its coercions included. */
  readonly maxListedNodes?: number;
  /** Reads the list as a textbook writes one, and fills in what that leaves out. */
  readonly loose?: boolean;
  /** Demands that the first term is this program's compilation. If it is ill formed itself, a `FaultError` is thrown. */
  readonly program?: ProgramInput;
}

/** How to reduce a list that is just one term. `slowFrom` is the step from which the reader does much with each one. */
export interface Reducing {
  readonly fuel: number;
  readonly slowFrom?: number;
}

/** Without `reducing`, one term that can step is a list that ends early. An option that is out of range throws a `RangeError`. */
export function termListSource(options: TermListOptions, reducing?: Reducing): Source {
  const {
    maxGap = 1,
    maxSearch = DEFAULT_MAX_SEARCH,
    maxListedNodes = DEFAULT_MAX_LISTED_NODES,
    loose = false,
  } = options;
  if (![maxGap, maxSearch, maxListedNodes].every((bound) => Number.isSafeInteger(bound) && bound >= 1))
    throw new UsageError('maxGap, maxSearch and maxListedNodes must be whole numbers, 1 or more');
  if (typeof loose !== 'boolean') throw new UsageError('loose must be true or false');
  const program = options.program === undefined ? undefined : parseProgram(options.program, options);
  const task = { setting: settingOf(options), program, maxGap, maxSearch, maxListedNodes, loose };
  const auditor = new Auditor(task, reducing);
  const trial = { ...task, loose: true, maxSearch: Math.min(maxSearch, TRIAL_SEARCH) };
  return loose ? auditor : new LooseHint(auditor, () => new Auditor(trial, reducing && { fuel: 0 }));
}

function endOf(machine: Machine): Line {
  while (machine.context !== null) machine.leave();
  return machine.end();
}

function* reduction(machine: Machine, fuel: number): Generator<Line> {
  for (let next = machine.seek(); next !== null && machine.steps < fuel; next = machine.seek())
    yield machine.fire(next);
  yield machine.end();
}

/** The steps are the engine's, so it is no verdict on the list if the checker turns one down. */
export class Auditor implements Source {
  readonly ours = true;
  readonly about: Subject;
  readonly demands: SourceDemands;
  read = 0;
  /** Whether the list was one term, and that was reduced. */
  reduced = false;
  private readonly kind: Kind;
  private readonly parser: TermParser;
  private readonly reader: ListReader;
  private follower: Follower | undefined;
  /** The machine that writes the trace. It waits while a later line may still name a label of the first term. */
  private writer: Machine | undefined;
  private unwritten: Turn[] = [];
  /** The arrows since the last term, and the line of the last of them. */
  private arrows: readonly Arrow[] = [];
  private arrowLine = 0;
  /** The first comment that may be meant as a step. It is a fault if the list has no other steps. */
  private doubt: Fault | undefined;
  private readonly termLines = { first: 0, last: 0 };

  constructor(
    private readonly task: Task,
    private readonly reducing: Reducing | undefined,
  ) {
    const { setting } = task;
    this.parser = new TermParser(setting.limits, task.loose, setting.record, task.maxListedNodes);
    this.reader = new ListReader(this.parser, () => this.follower?.first);
    this.kind = task.program === undefined ? 'terms' : 'run';
    this.about = subjectOf(setting, this.kind);
    this.demands = { ...demandsIn(setting), program: task.program?.expr };
  }

  /** Throws a `FaultError` at a line of the list that is wrong, or past a limit. */
  *linesOf(texts: Iterable<string>): Lines {
    for (const text of texts) {
      const line = ++this.read;
      const step =
        this.follower !== undefined || this.reader.holdsTerm ? stepInComment(text, line) : undefined;
      this.doubt ??= step?.fault;
      yield* this.followAll(
        step?.namesRule === true
          ? [...this.reader.end(), { line, fault: step.fault }]
          : this.reader.take(text, line),
      );
    }
  }

  private *followAll(entries: Iterable<Entry>): Lines {
    for (const entry of entries) {
      const { follower } = this;
      try {
        yield* this.follow(this.listedBy(entry), entry.line);
      } catch (error) {
        const line = entry.fault?.line ?? entry.line;
        const fault = { ...(follower && { step: follower.steps + 1 }), ...faultOf(error), line };
        if (follower !== undefined && this.writer === undefined) yield* this.write(follower);
        throw new FaultError(fault);
      }
    }
  }

  *rest(): Lines {
    yield* this.followAll(this.reader.end());
    const { follower, reducing, termLines } = this;
    if (follower === undefined) throw new FaultError(rejected('the list holds no term', { code: 'no-term' }));
    if (this.arrows.length > 0)
      throw new FaultError(
        rejected('no term follows this arrow', {
          code: 'syntax-error',
          line: this.arrowLine,
          step: follower.steps + 1,
        }),
      );
    if (this.doubt !== undefined && termLines.first === termLines.last) throw new FaultError(this.doubt);
    this.reduced = reducing !== undefined && termLines.first === termLines.last;
    try {
      if (!this.reduced) this.unwritten = this.unwritten.concat(yield* follower.finish());
    } catch (error) {
      throw new FaultError({ ...faultOf(error), line: termLines.last });
    }
    const machine = yield* this.write(follower);
    if (reducing === undefined || !this.reduced) return yield endOf(machine);
    const { fuel, slowFrom = Infinity } = reducing;
    const again = (): Iterable<Line>[] => [reduction(machineAt(follower.first, this.task.setting), fuel)];
    yield* lookingAheadAt(again, fuel, reduction(machine, fuel), slowFrom);
  }

  unfinished(): [Fault, RunSummary] {
    const follower = this.follower as Follower;
    if (this.reduced)
      return [outOfFuel(this.reducing?.fuel as number), { type: showType(follower.first.type) }];
    return [
      incomplete(ENDS_EARLY, { code: 'ends-early', line: this.termLines.last, notes: follower.possible() }),
      {},
    ];
  }

  findings(): Pick<Report, 'filledIn'> {
    return this.task.loose && this.follower !== undefined ? { filledIn: this.follower.filledIn } : {};
  }

  /** A term that cannot even be read is an illegal step too. */
  private listedBy({ listed, fault }: Entry): ListedLine {
    if (fault === undefined) return listed;
    if (fault.verdict !== 'rejected' || this.follower === undefined) throw new FaultError(fault);
    throw new FaultError({ ...fault, notes: [...(fault.notes ?? []), ...this.follower.possible()] });
  }

  private *follow(listed: ListedLine, line: number): Lines {
    const { term, before, after } = listed;
    const rules = [...new Set([...this.arrows, ...before].flatMap((arrow) => arrow.rules))];
    if (before.length + after.length > 0) this.arrowLine = line;
    if (term === null && before.length > 0) this.arrows = [{ rules }];
    if (term === null) return;
    [this.arrows, this.termLines.last] = [after, line];
    if (this.follower !== undefined) {
      for (const turn of yield* this.follower.advance({ ...listed, term }, rules)) this.unwritten.push(turn);
    } else if (rules.length > 0) {
      const message = `the arrow says ${rules.join(' and ')}, but no term comes before it`;
      throw new FaultError(rejected(message, { code: 'illegal-step' }));
    } else {
      this.termLines.first = line;
      this.follower = new Follower(this.task, { ...listed, term }, line, this.parser);
    }
    if (this.follower.labels.size === 0) yield* this.write(this.follower);
  }

  /** The lines that have not been written yet. */
  private *write({ machine, start, first, labels }: Follower): Generator<Line, Machine> {
    if (this.writer === undefined) {
      const { setting } = this.task;
      const named = (): ListedTerm => relabeller((label) => labels.asWritten(label))(first) as ListedTerm;
      this.writer = labels.size === 0 ? machine : machineAt(named(), setting);
      yield headerOf(setting, this.kind);
      yield labels.size === 0 ? start : this.writer.start();
    }
    for (const turn of this.unwritten.splice(0)) yield takeTurn(this.writer, turn);
    return this.writer;
  }
}
