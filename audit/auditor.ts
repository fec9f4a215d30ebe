/** The audit of a term list: it parses each term, has the steps between them found, and yields them as the lines of a trace. */
import { tracksPolarity } from '../calculi/casts/traits.js';
import type { Machine } from '../calculi/engine/machine.js';
import { HiddenCharacters } from '../calculi/gtlc/hidden-characters.js';
import { headerOf } from '../calculi/run.js';
import {
  type Fault,
  FaultError,
  faultOf,
  incomplete,
  rejected,
  type Warning,
} from '../certificates/fault.js';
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
import { LooseHint, TRIAL_SEARCH } from './loose-hint.js';
import type { Arrow } from './parsing/arrows.js';
import type { ListedLine } from './parsing/line-parser.js';
import { type Entry, ListReader } from './parsing/list-reader.js';
import { stepInComment } from './parsing/steps-in-comments.js';
import { TermParser } from './parsing/term-parser.js';
import { machineAt } from './search/load-term.js';
import { ENDS_EARLY, LOST_BAR, StepFinder, type AuditTask } from './search/step-finder.js';
import { makeMove, type RelativeMove } from './search/successors.js';
import type { ListedTerm } from './terms/listed-term.js';
import { relabeller } from './terms/rewriting.js';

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

/** How to reduce a list that is just one term. From step `slowFrom` on, the caller does slow work for each step. */
export interface Reducing {
  readonly fuel: number;
  readonly slowFrom?: number;
}

/** Without `reducing`, one term that can step is a list that ends early. */
export function termListSource(
  options: TermListOptions,
  reducing?: Reducing,
  onWarning?: (warning: Warning) => void,
): Source {
  const {
    maxGap = 1,
    maxSearch = DEFAULT_MAX_SEARCH,
    maxListedNodes = DEFAULT_MAX_LISTED_NODES,
    loose = false,
  } = options;
  const program = options.program === undefined ? undefined : parseProgram(options.program, options);
  const task = { setting: settingOf(options), program, maxGap, maxSearch, maxListedNodes, loose };
  const auditor = new Auditor(task, reducing, onWarning);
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

/** The steps come from our engine, so if the checker rejects one, that is our bug and not a fault of the list. */
export class Auditor implements Source {
  readonly ours = true;
  readonly about: Subject;
  readonly demands: SourceDemands;
  read = 0;
  /** Whether the list was one term, and that was reduced. */
  reduced = false;
  readonly warnings: Warning[] = [];
  private readonly hidden = new HiddenCharacters();
  private readonly kind: Kind;
  private readonly parser: TermParser;
  private readonly reader: ListReader;
  private finder: StepFinder | undefined;
  /** The machine that writes the trace. It waits while a later line may still name a label of the first term. */
  private writer: Machine | undefined;
  private unwritten: RelativeMove[] = [];
  /** The arrows since the last term, and the line of the last of them. */
  private arrows: readonly Arrow[] = [];
  private arrowLine = 0;
  /** The first comment that may be meant as a step. It is a fault if the list has no other steps. */
  private suspectComment: Fault | undefined;
  private readonly termLines = { first: 0, last: 0 };

  constructor(
    private readonly task: AuditTask,
    private readonly reducing: Reducing | undefined,
    private readonly onWarning?: (warning: Warning) => void,
  ) {
    const { setting } = task;
    this.parser = new TermParser(setting.limits, task.loose, setting.record, task.maxListedNodes);
    this.reader = new ListReader(this.parser, () => this.finder?.first);
    this.kind = task.program === undefined ? 'terms' : 'run';
    this.about = subjectOf(setting, this.kind);
    this.demands = { ...demandsIn(setting), program: task.program?.expr };
  }

  /** Throws a `FaultError` at a line of the list that is wrong, or past a limit. */
  *linesOf(texts: Iterable<string>): Lines {
    for (const text of texts) {
      const line = ++this.read;
      for (const warning of this.hidden.search(text, line)) this.warn(warning);
      const step = this.finder !== undefined || this.reader.holdsTerm ? stepInComment(text, line) : undefined;
      this.suspectComment ??= step?.fault;
      yield* this.followAll(
        step?.namesRule === true
          ? [...this.reader.end(), { line, fault: step.fault }]
          : this.reader.take(text, line),
      );
    }
  }

  private warn(warning: Warning): void {
    this.warnings.push(warning);
    this.onWarning?.(warning);
  }

  /** Warns once, in a calculus that may complement a label. */
  private warnOfBars(line: number, column: number): void {
    const { calculus, record } = this.task.setting;
    const code = 'label-without-bar';
    if (this.warnings.some((warning) => warning.code === code)) return;
    if (record !== undefined || tracksPolarity(calculus))
      this.warn({ code, message: LOST_BAR, line, column });
  }

  private *followAll(entries: Iterable<Entry>): Lines {
    for (const entry of entries) {
      const { finder } = this;
      try {
        yield* this.follow(this.listedBy(entry), entry.line);
      } catch (error) {
        const line = entry.fault?.line ?? entry.line;
        const fault = { ...(finder && { step: finder.steps + 1 }), ...faultOf(error), line };
        if (finder !== undefined && this.writer === undefined) yield* this.write(finder);
        throw new FaultError(fault);
      }
    }
  }

  *rest(): Lines {
    yield* this.followAll(this.reader.end());
    const { finder, reducing, termLines } = this;
    if (finder === undefined) throw new FaultError(rejected('the list holds no term', { code: 'no-term' }));
    if (this.arrows.length > 0)
      throw new FaultError(
        rejected('no term follows this arrow', {
          code: 'syntax-error',
          line: this.arrowLine,
          step: finder.steps + 1,
        }),
      );
    if (this.suspectComment !== undefined && termLines.first === termLines.last)
      throw new FaultError(this.suspectComment);
    this.reduced = reducing !== undefined && termLines.first === termLines.last;
    try {
      if (!this.reduced) this.unwritten = this.unwritten.concat(yield* finder.finish());
    } catch (error) {
      throw new FaultError({ ...faultOf(error), line: termLines.last });
    }
    const machine = yield* this.write(finder);
    if (reducing === undefined || !this.reduced) return yield endOf(machine);
    const { fuel, slowFrom = Infinity } = reducing;
    const again = (): Iterable<Line>[] => [reduction(machineAt(finder.first, this.task.setting), fuel)];
    yield* lookingAheadAt(again, fuel, reduction(machine, fuel), slowFrom);
  }

  unfinished(): [Fault, RunSummary] {
    const finder = this.finder as StepFinder;
    if (this.reduced)
      return [outOfFuel(this.reducing?.fuel as number), { type: showType(finder.first.type) }];
    return [
      incomplete(ENDS_EARLY, { code: 'ends-early', line: this.termLines.last, notes: finder.possible() }),
      {},
    ];
  }

  findings(): Pick<Report, 'filledIn'> {
    return this.task.loose && this.finder !== undefined ? { filledIn: this.finder.filledIn } : {};
  }

  /** The parsed line of an entry. A line that cannot be parsed is rejected, with the steps that were possible. */
  private listedBy({ listed, fault }: Entry): ListedLine {
    if (fault === undefined) return listed;
    if (fault.verdict !== 'rejected' || this.finder === undefined) throw new FaultError(fault);
    throw new FaultError({ ...fault, notes: [...(fault.notes ?? []), ...this.finder.possible()] });
  }

  private *follow(listed: ListedLine, line: number): Lines {
    const { term, before, after } = listed;
    const rules = [...new Set([...this.arrows, ...before].flatMap((arrow) => arrow.rules))];
    if (before.length + after.length > 0) this.arrowLine = line;
    if (term === null && before.length > 0) this.arrows = [{ rules }];
    if (term === null) return;
    if (listed.hasPrintedLabel === true) this.warnOfBars(line, listed.body.search(/\S/) + 1);
    [this.arrows, this.termLines.last] = [after, line];
    if (this.finder !== undefined) {
      for (const move of yield* this.finder.advance({ ...listed, term }, rules)) this.unwritten.push(move);
    } else if (rules.length > 0) {
      const message = `the arrow says ${rules.join(' and ')}, but no term comes before it`;
      throw new FaultError(rejected(message, { code: 'illegal-step' }));
    } else {
      this.termLines.first = line;
      this.finder = new StepFinder(this.task, { ...listed, term }, line, this.parser);
    }
    if (this.finder.labels.size === 0) yield* this.write(this.finder);
  }

  /** The lines that have not been written yet. */
  private *write({ machine, start, first, labels }: StepFinder): Generator<Line, Machine> {
    if (this.writer === undefined) {
      const { setting } = this.task;
      const named = (): ListedTerm => relabeller((label) => labels.asWritten(label))(first) as ListedTerm;
      this.writer = labels.size === 0 ? machine : machineAt(named(), setting);
      yield headerOf(setting, this.kind);
      yield labels.size === 0 ? start : this.writer.start();
    }
    for (const move of this.unwritten.splice(0)) yield makeMove(this.writer, move);
    return this.writer;
  }
}
