/** Follows a list from term to term, and finds the steps between them. */
import type { Machine } from '../../calculi/engine/machine.js';
import type { Term } from '../../calculi/engine/terms.js';
import type { TypedProgram } from '../../calculi/gtlc/program.js';
import { launch, type Setting } from '../../calculi/run.js';
import { FaultError, incomplete, rejected } from '../../certificates/fault.js';
import type { Start } from '../../certificates/lines.js';
import type { Frame, Rule } from '../../certificates/names.js';
import { showSignedLabel } from '../../certificates/notation.js';
import type { FilledIn } from '../../runs/report.js';
import { compare } from '../matching/compare.js';
import { differenceNotes, type Notes } from '../matching/difference.js';
import { machineAt, objectionTo } from './load-term.js';
import { type ListedTerm, nodesOf } from '../terms/listed-term.js';
import { LooseLikeness } from '../matching/loose-matcher.js';
import { type Relation, type Turn, turnBetween } from './successors.js';
import { OpenLabels } from '../matching/omitted-labels.js';
import type { ListedLine } from '../parsing/line-parser.js';
import { illegalStep, possibleNotes } from './rejection.js';
import { isFinal, type Leg, type Route, Search, type Searching } from './search.js';
import type { TermParser } from '../parsing/term-parser.js';

export interface Task {
  readonly setting: Setting;
  readonly program: TypedProgram | undefined;
  readonly maxGap: number;
  readonly maxSearch: number;
  readonly maxListedNodes: number;
  readonly loose: boolean;
}

type TermLine = ListedLine & { readonly term: ListedTerm };

/** Yields `null` while it searches. */
type Following = Generator<null, Turn[]>;

function launchTerm(first: ListedTerm, setting: Setting): { machine: Machine; start: Start } {
  const objection = objectionTo(first, setting);
  if (objection === null) {
    const machine = machineAt(first, setting);
    return { machine, start: machine.start() };
  }
  const advice = nodesOf(first).some(({ untyped }) => untyped)
    ? '; give its blame a type, as in `blame[Int]`'
    : '';
  const message = `the first term is not one of ${setting.id}: ${objection.message}${advice}`;
  throw new FaultError({ ...objection, message });
}

/** Whether a route takes a word on blame for a label that no cast has shown. */
const guessesLabel = ({ likeness }: Route): boolean =>
  [...(likeness?.assumed.values() ?? [])].some(({ onCast }) => !onCast);

/** Every method throws a `FaultError` at what is wrong, or past a limit. */
export class Follower implements Relation {
  /** It lends its rules to the search, and does not move unless it is given the turns. */
  readonly machine: Machine;
  readonly variant: Relation['variant'];
  readonly start: Start;
  readonly first: ListedTerm;
  readonly labels = new OpenLabels();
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
    private readonly task: Task,
    listed: TermLine,
    line: number,
    parser: TermParser,
  ) {
    const { setting, program, loose } = task;
    const mayOpenLabels = loose && program === undefined && !listed.isJson;
    this.first = mayOpenLabels
      ? parser.parse(listed.body, this.labels.opener(listed.term, line))
      : listed.term;
    const { machine, start } =
      program === undefined ? launchTerm(this.first, setting) : launch(program, setting);
    [this.machine, this.start, this.variant, this.term, this.last] = [
      machine,
      start,
      setting.variant,
      machine.focus,
      listed,
    ];
    const { loose: looseness } = this.legTo(listed.term);
    const likeness = looseness && new LooseLikeness(looseness);
    const { difference } = compare(this.term, listed.term, likeness);
    const flaw = program === undefined ? 'ill typed' : 'not the compilation of the program';
    if (difference !== null) {
      const notes = differenceNotes(difference, looseness);
      throw new FaultError(rejected(`the first term is ${flaw}`, { code: 'wrong-first-term', notes }));
    }
    this.noteOmissions(likeness);
  }

  /** The steps that the list could take next. */
  possible(): Notes {
    return possibleNotes(this.term, this, this.legTo(this.last.term));
  }

  /** The steps to the next term, by the `rules` that the arrows before it name. */
  *advance(listed: TermLine, rules: readonly Rule[]): Following {
    const legTo = (goal: ListedTerm): Leg => ({ ...this.legTo(goal), rules });
    const search = (goal: ListedTerm): Searching =>
      new Search(this, legTo(goal), this.task.maxSearch).from(this.term);
    const { otherReading } = listed;
    let { term } = listed;
    let route = yield* search(term);
    // `blame 9` has the label 9 if a cast has shown that label. Otherwise the 9 may be an argument.
    if (otherReading !== undefined && (route === null || guessesLabel(route))) {
      const other = yield* search(otherReading);
      const likeness = (goal: ListedTerm): number => compare(this.term, goal).agreeing;
      if (other !== null || (route === null && likeness(otherReading) > likeness(term)))
        [route, term] = [other, otherReading];
    }
    if (route === null) throw new FaultError(illegalStep(this.term, this, legTo(term), this.task.setting));
    this.noteOmissions(route.likeness);
    this.last = { ...listed, term };
    const shown = route.steps.findLast(({ quiet }) => quiet === null) ?? route.steps.at(-1);
    return this.take(route, shown);
  }

  /** The quiet steps that make a value or blame of the last term of a loose list, if they leave it as it is written. */
  *finish(): Following {
    if (!this.task.loose) return [];
    const leg = { ...this.legTo(this.last.term), gap: 0, ends: true } as const;
    const route = yield* new Search(this, leg, this.task.maxSearch).from(this.term);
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

  private legTo(goal: ListedTerm): Leg {
    const { setting, program, maxGap, loose } = this.task;
    const calculus = program === undefined ? setting.calculus : undefined;
    const looseness = {
      labels: this.labels,
      calculus,
      hasUnequal: loose && /[!/]=|<>|≠/.test(this.last.body),
    };
    return { goal, gap: maxGap, rules: [], loose: loose ? looseness : undefined };
  }

  private noteOmissions(likeness: LooseLikeness | undefined): void {
    if (likeness === undefined) return;
    this.labels.settle(likeness.assumed);
    this.filledIn.labels += likeness.missing.labels;
    this.filledIn.identityCasts += likeness.missing.identityCasts;
  }

  /** `shown` is the step that a line stands for. The others were filled in. */
  private take({ steps, term }: Route, shown?: Route['steps'][number]): Turn[] {
    this.term = term;
    this.steps += steps.length;
    return steps.map((step) => {
      if (step !== shown) this.filledIn[step.quiet ?? 'otherSteps']++;
      const turn = turnBetween(this.frames, step.move);
      this.frames = step.move.frames;
      return turn;
    });
  }
}

export const ENDS_EARLY = 'every step is legal, but the list ends before a value or blame';
