/** Searches for the steps that lead from one term of a list to the next. */
import { constantEntry } from '../../calculi/engine/term-writer.js';
import { isValue, type Term } from '../../calculi/engine/terms.js';
import { FaultError, incomplete } from '../../certificates/fault.js';
import { pastLimit } from '../../certificates/limits.js';
import type { Rule } from '../../certificates/names.js';
import { showConstant } from '../../certificates/notation.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import { nodesOf } from '../../certificates/walk.js';
import { annotationOf, compare, type Comparison } from '../matching/compare.js';
import { LooseMatcher, type LooseContext } from '../matching/loose-matcher.js';
import { holdsCast, type ListedTerm } from '../terms/listed-term.js';
import { type Quiet, quietKindOf } from './quiet-steps.js';
import { type Move, type Relation, type Successor, successors } from './successors.js';

/** What a search looks for: steps that lead to `goal`. A quiet step is one that a loose list need not show. */
export interface Query {
  readonly goal: ListedTerm;
  /** The most steps that are not quiet. In a strict list none is. */
  readonly gap: number;
  /** What the arrows name. One step at least is by that rule, and so is every step that is not quiet. */
  readonly rules: readonly Rule[];
  readonly loose?: LooseContext & { readonly hasUnequal: boolean };
  /** Whether the steps must also end the run. */
  readonly ends?: true;
}

export type Step = Successor & { readonly quiet: Quiet | null };

/** A term that has been reached, and the steps to it, last first. */
interface Reached {
  readonly term: Term;
  readonly taken: StepList | null;
  /** How many of the steps are not quiet. */
  readonly counted: number;
  /** Whether one of them is by the rule that the arrows name, if they name one. */
  readonly named: boolean;
}

interface StepList {
  readonly move: Move;
  readonly rule: Rule;
  readonly quiet: Quiet | null;
  readonly earlier: StepList | null;
}

export interface Route {
  readonly steps: readonly Omit<StepList, 'earlier'>[];
  /** The engine's own copy of the term that they lead to. */
  readonly term: Term;
  /** In a loose list, what the goal left out of that term. */
  readonly matcher: LooseMatcher | undefined;
}

/** A search yields `null` now and then, so that its caller may pause. */
export type Searching = Generator<null, Route | null>;

/** Storing a node costs as much of the budget as visiting this many, so the budget bounds memory as well as time. */
const STORING_COST = 20;

export const isFinal = (term: Term): boolean => isValue(term) || term.kind === 'blame';

/** One search. Past `budget` nodes, or past a limit, it throws a `FaultError`. */
export class Search {
  private readonly goalSize: number;
  private spent = 0;
  private readonly numbers = new Map<Term, number>();
  private readonly shapes = new Map<string, number>();

  constructor(
    private readonly relation: Relation,
    private readonly query: Query,
    private readonly budget: number,
  ) {
    this.goalSize = nodesOf(query.goal).length;
  }

  /** The steps that lead to the goal, if there are any. The usual order of evaluation is tried first. */
  *from(term: Term): Searching {
    const { gap, rules, loose } = this.query;
    const start: Reached = { term, taken: null, counted: 0, named: rules.length === 0 };
    const stay = loose === undefined ? null : this.routeTo(start);
    let branches = false;
    for (let here: Reached | undefined = start; here !== undefined; yield null) {
      let usual: Reached | undefined;
      for (const next of this.after(here)) {
        // A quiet step out of the usual order may match too, but use up an identity cast that a later line still writes.
        const route = usual !== undefined && loose !== undefined ? null : this.routeTo(next);
        if (route !== null) return route;
        branches ||= usual !== undefined;
        usual ??= next;
      }
      // A line that repeats the one before stands for the usual step if that fits it too, and else for none.
      if (stay !== null) return stay;
      here = usual;
    }
    return branches && (gap > 1 || loose !== undefined) ? yield* this.breadthFirst(start) : null;
  }

  /** The steps of `term`. Finding them counts against the budget. */
  *steps(term: Term): Generator<Step> {
    const [{ numbering }, { loose }] = [this.relation.machine, this.query];
    for (const next of successors(term, this.relation)) {
      const { result, opened } = next.contraction;
      this.spend(STORING_COST + next.move.frames.length + opened.length);
      if (result.kind === 'const') this.spend(constantEntry(result.data, numbering).join().length);
      if (next.term.size > numbering.limits.termSize)
        throw new FaultError(pastLimit('termSize', numbering.limits));
      yield { ...next, quiet: loose === undefined ? null : quietKindOf(term, next, loose.hasUnequal) };
    }
  }

  /** How `term` differs from the goal. A comparison that fails counts against the budget. */
  compared(term: Term): Comparison & Pick<Route, 'matcher'> {
    const { goal, loose } = this.query;
    const matcher = loose && new LooseMatcher(loose);
    const comparison = compare(term, goal, matcher);
    if (comparison.difference !== null) this.spend(comparison.agreeing + (matcher?.passed ?? 0));
    return { ...comparison, matcher };
  }

  private spend(nodes: number): void {
    if ((this.spent += nodes) <= this.budget) return;
    const what = 'nodes visited in the search for the steps to one term (--max-search)';
    throw new FaultError(incomplete(`past the limit of ${this.budget} ${what}`, { code: 'past-limit' }));
  }

  private *breadthFirst(start: Reached): Searching {
    const fewestCounted = new Map<number, number>();
    for (let level = [start], deeper: Reached[] = []; level.length > 0; [level, deeper] = [deeper, []]) {
      for (const here of level) {
        for (const next of this.after(here)) {
          const route = this.routeTo(next);
          if (route !== null) return route;
          const key = 2 * unwind(this.numberOf(next.term)) + Number(next.named);
          if ((fewestCounted.get(key) ?? Infinity) <= next.counted) continue;
          fewestCounted.set(key, next.counted);
          deeper.push(next);
        }
        yield null;
      }
    }
    return null;
  }

  private *after(here: Reached): Generator<Reached> {
    const { gap, rules, loose } = this.query;
    if (here.counted === gap && loose === undefined) return;
    for (const { term, move, contraction, quiet } of this.steps(here.term)) {
      const { rule } = contraction;
      const isNamed = rules.every((named) => named === rule);
      if (quiet === null && (here.counted === gap || !isNamed)) continue;
      const taken = { move, rule, quiet, earlier: here.taken };
      yield { term, taken, counted: here.counted + Number(quiet === null), named: here.named || isNamed };
    }
  }

  private routeTo({ term, taken, named }: Reached): Route | null {
    const { loose, ends } = this.query;
    if (!named || (ends && !isFinal(term)) || (loose === undefined && term.size !== this.goalSize))
      return null;
    const { difference, matcher } = this.compared(term);
    if (difference !== null || (ends && matcher?.hasWorkLeft)) return null;
    const steps: StepList[] = [];
    for (let step = taken; step !== null; step = step.earlier) steps.push(step);
    return { steps: steps.reverse(), term, matcher };
  }

  /** Equal terms get equal numbers, so that steps taken in another order are not followed up again. */
  private *numberOf(term: Term): Recursion<number> {
    const known = this.numbers.get(term);
    if (known !== undefined) return known;
    this.spend(STORING_COST);
    let shape = `${term.kind} ${annotationOf(term)?.id}`;
    for (const part of term.parts) shape += ` ${yield this.numberOf(part)}`;
    if (holdsCast(term)) shape += ` ${term.data.index}`;
    else shape += ` ${term.kind === 'const' ? showConstant(term.data) : String(term.data)}`;
    const number = this.shapes.get(shape) ?? this.shapes.size;
    this.shapes.set(shape, number);
    this.numbers.set(term, number);
    return number;
  }
}
