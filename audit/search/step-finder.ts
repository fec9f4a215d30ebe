/** Keeps the engine's term in step with a list, and finds the steps from each listed term to the next. */
import type { Machine } from '../../calculi/engine/machine.js';
import type { Term } from '../../calculi/engine/terms.js';
import type { TypedProgram } from '../../calculi/gtlc/program.js';
import { launch, type Setting } from '../../calculi/run.js';
import { FaultError, incomplete, rejected } from '../../certificates/fault.js';
import type { Start } from '../../certificates/lines.js';
import type { Frame, Rule } from '../../certificates/names.js';
import { showSignedLabel } from '../../certificates/notation.js';
import { nodesOf } from '../../certificates/walk.js';
import type { FilledIn } from '../../runs/report.js';
import { compare } from '../matching/compare.js';
import { differenceNotes, type Notes } from '../matching/difference.js';
import { LooseMatcher } from '../matching/loose-matcher.js';
import { OmittedLabels } from '../matching/omitted-labels.js';
import { LACKS_TYPES } from '../parsing/grammar.js';
import type { ListedLine } from '../parsing/line-parser.js';
import type { TermParser } from '../parsing/term-parser.js';
import { holdsCast, type ListedTerm } from '../terms/listed-term.js';
import { unwrittenIn } from '../terms/unwritten-types.js';
import { machineAt, faultInTerm } from './load-term.js';
import { illegalStep, possibleNotes } from './rejection.js';
import { isFinal, type Query, type Route, Search, type Searching } from './search.js';
import { type Relation, type RelativeMove, relativeMove } from './successors.js';

export interface AuditTask {
  readonly setting: Setting;
  readonly program: TypedProgram | undefined;
  readonly maxGap: number;
  readonly maxSearch: number;
  readonly maxListedNodes: number;
  readonly loose: boolean;
}

type TermLine = ListedLine & { readonly term: ListedTerm };

/** Yields `null` while it searches. */
type Following = Generator<null, RelativeMove[]>;

function launchTerm(first: ListedTerm, setting: Setting): { machine: Machine; start: Start } {
  const lacking = nodesOf(first).flatMap((node) => (holdsCast(node) ? (unwrittenIn(node.data) ?? []) : []));
  if (lacking.some(({ kind }) => kind !== 'id'))
    throw new FaultError(
      rejected(`in the first term, ${LACKS_TYPES}, or give --program`, { code: 'syntax-error' }),
    );
  const fault =
    lacking.length > 0
      ? rejected('the type of an `id` is not known', { code: 'syntax-error' })
      : faultInTerm(first, setting);
  if (fault === null) {
    const machine = machineAt(first, setting);
    return { machine, start: machine.start() };
  }
  const advice =
    fault.code === 'ill-formed-cast'
      ? '; `castcert show PROGRAM --terms`, with the same --calculus, prints terms with the casts that it has'
      : nodesOf(first).some(({ untyped }) => untyped)
        ? '; give its blame a type, as in `blame[Int]`'
        : '';
  const message = `the first term is not one of ${setting.id}: ${fault.message}${advice}`;
  throw new FaultError({ ...fault, message });
}

/** Whether a match assumes that the word after `blame` is a label, though no cast has shown that label. */
const guessesLabel = ({ matcher }: Route): boolean =>
  [...(matcher?.assumed.values() ?? [])].some(({ onCast }) => !onCast);

/** Every method throws a `FaultError` if the list is wrong or past a limit. */
export class StepFinder implements Relation {
  /** The search only uses its rules. It takes a step only when the auditor writes that step to the trace. */
  readonly machine: Machine;
  readonly variant: Relation['variant'];
  readonly start: Start;
  readonly first: ListedTerm;
  readonly labels = new OmittedLabels();
  readonly filledIn: { -readonly [K in keyof FilledIn]: number } = {
    ...{ wrapSteps: 0, identitySteps: 0, blameSteps: 0, operatorSteps: 0, otherSteps: 0 },
    ...{ identityCasts: 0, labels: 0 },
  };
  steps = 0;
  /** The whole term that the list has come to, and the place of the last step in it. */
  private term: Term;
  private frames: readonly Frame[] = [];
  private last: TermLine;

  constructor(
    private readonly task: AuditTask,
    listed: TermLine,
    line: number,
    parser: TermParser,
  ) {
    const { setting, program, loose } = task;
    const mayOmitLabels = loose && program === undefined && !listed.isJson;
    this.first = mayOmitLabels
      ? parser.parse(listed.body, this.labels.labeller(listed.term, line))
      : listed.term;
    const { machine, start } =
      program === undefined ? launchTerm(this.first, setting) : launch(program, setting);
    [this.machine, this.start, this.term] = [machine, start, machine.focus];
    [this.variant, this.last] = [setting.variant, listed];
    const { loose: context } = this.queryFor(listed.term);
    const matcher = context && new LooseMatcher(context);
    const { difference } = compare(this.term, listed.term, matcher);
    const problem = program === undefined ? 'ill typed' : 'not the compilation of the program';
    if (difference !== null) {
      const notes = differenceNotes(difference, context);
      throw new FaultError(rejected(`the first term is ${problem}`, { code: 'wrong-first-term', notes }));
    }
    this.noteOmissions(matcher);
  }

  /** The steps that the list could take next. */
  possible(): Notes {
    return possibleNotes(this.term, this, this.queryFor(this.last.term));
  }

  /** The steps to the next term, by the `rules` that the arrows before it name. */
  *advance(listed: TermLine, rules: readonly Rule[]): Following {
    const queryFor = (goal: ListedTerm): Query => ({ ...this.queryFor(goal), rules });
    const search = (goal: ListedTerm): Searching =>
      new Search(this, queryFor(goal), this.task.maxSearch).from(this.term);
    const { otherReading } = listed;
    let { term } = listed;
    let route = yield* search(term);
    // `blame 9` has the label 9 if a cast has shown that label. Otherwise the 9 may be an argument.
    if (otherReading !== undefined && (route === null || guessesLabel(route))) {
      const other = yield* search(otherReading);
      const agreeing = (goal: ListedTerm): number => compare(this.term, goal).agreeing;
      if (other !== null || (route === null && agreeing(otherReading) > agreeing(term)))
        [route, term] = [other, otherReading];
    }
    if (route === null) {
      const fault = illegalStep(this.term, this, queryFor(term), this.task.setting);
      const mayLackBar =
        listed.hasPrintedLabel === true && fault.notes?.some(([, text]) => text.includes('@~'));
      throw new FaultError(mayLackBar ? { ...fault, message: `${fault.message}; ${LOST_BAR}` } : fault);
    }
    this.noteOmissions(route.matcher);
    this.last = { ...listed, term };
    const shown = route.steps.findLast(({ quiet }) => quiet === null) ?? route.steps.at(-1);
    return this.take(route, shown);
  }

  /** The quiet steps that make a value or blame of the last term of a loose list, if they leave it as it is written. */
  *finish(): Following {
    if (!this.task.loose) return [];
    const query = { ...this.queryFor(this.last.term), gap: 0, ends: true } as const;
    const route = yield* new Search(this, query, this.task.maxSearch).from(this.term);
    if (route === null && isFinal(this.term))
      throw new FaultError(
        incomplete(`${ENDS_EARLY}: an identity cast is yet to be applied`, { code: 'ends-early' }),
      );
    const label = this.labels.unconfirmed;
    if (label === undefined) return route === null ? [] : this.take(route);
    throw new FaultError(
      incomplete(
        `every step is legal, but nothing says whether \`${showSignedLabel(label).slice(0, 60)}\` is the right label to blame: ` +
          'write it on its cast too, leave it out, or give --program',
        { code: 'unconfirmed-label' },
      ),
    );
  }

  private queryFor(goal: ListedTerm): Query {
    const { setting, program, maxGap, loose } = this.task;
    const calculus = program === undefined ? setting.calculus : undefined;
    const context = {
      labels: this.labels,
      calculus,
      hasUnequal: loose && /[!/]=|<>|≠/.test(this.last.body),
    };
    return { goal, gap: maxGap, rules: [], loose: loose ? context : undefined };
  }

  private noteOmissions(matcher: LooseMatcher | undefined): void {
    if (matcher === undefined) return;
    this.labels.settle(matcher.assumed);
    this.filledIn.labels += matcher.missing.labels;
    this.filledIn.identityCasts += matcher.missing.identityCasts;
  }

  /** `shown` is the step that a line stands for. The others were filled in. */
  private take({ steps, term }: Route, shown?: Route['steps'][number]): RelativeMove[] {
    this.term = term;
    this.steps += steps.length;
    return steps.map((step) => {
      if (step !== shown) this.filledIn[step.quiet ?? 'otherSteps']++;
      const move = relativeMove(this.frames, step.move);
      this.frames = step.move.frames;
      return move;
    });
  }
}

export const LOST_BAR =
  'the bar over a complemented label is lost when a term is copied from a PDF: write `~` before each label that had one';

export const ENDS_EARLY = 'every step is legal, but the list ends before a value or blame';
