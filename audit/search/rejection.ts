/** Saying why a term does not follow: what could have, and where the nearest of those differs from it. */
import type { Term } from '../../calculi/engine/terms.js';
import type { Setting } from '../../calculi/run.js';
import { type Fault, faultOf, rejected } from '../../certificates/fault.js';
import type { Rule } from '../../certificates/names.js';
import { showType } from '../../certificates/notation.js';
import { compare, type Comparison } from '../matching/compare.js';
import { differenceNotes, type Notes, outline, WIDE } from '../matching/difference.js';
import { objectionTo } from './load-term.js';
import { LEFT_OUT, type ListedTerm, nodesOf } from '../terms/listed-term.js';
import { type Relation, successors } from './successors.js';
import { relabeller } from '../terms/rewriting.js';
import { isFinal, type Leg, type Route, Search } from './search.js';

const MOST_LISTED = 5;

/** How far past the gap to look for a term that was only written too early, and at what expense. */
const [FURTHER, HINT_BUDGET] = [32, 2e6];

/** What `explore` gives, unless it runs out of budget. An explanation is only as good as is cheap. */
function ifCheap<T>(explore: () => T): T | undefined {
  try {
    return explore();
  } catch (error) {
    return void faultOf(error);
  }
}

/** `term` after the quiet steps that it starts with. */
function settled(term: Term, relation: Relation, leg: Leg): Term {
  const search = new Search(relation, leg, HINT_BUDGET);
  ifCheap(() => {
    for (let [step] = search.steps(term); step?.quiet; [step] = search.steps(term)) term = step.term;
  });
  return term;
}

/** The first few legal steps of `term`. In a loose list, those that come after the quiet ones, if any do. */
export function possibleNotes(term: Term, relation: Relation, leg?: Leg): Notes {
  const notes: [string, string][] = [];
  const later = leg?.loose === undefined ? term : settled(term, relation, leg);
  const loose = isFinal(later) ? undefined : leg?.loose;
  for (const { redex, contraction } of successors(loose === undefined ? term : later, relation)) {
    if (notes.length === MOST_LISTED) return [...notes, ['', 'and more']];
    notes.push([
      notes.length === 0 ? 'possible' : 'or',
      `${contraction.rule}: ${outline(redex, loose)}  ⟶  ${outline(contraction.result, loose)}`,
    ]);
  }
  return notes;
}

/** `rule` is that of the last of the `steps` that are not quiet. */
type Nearest = Comparison & { readonly rule: Rule | undefined; readonly steps: number };

/** Of the terms on the usual way from `start`, and one step aside from it, the one most like the goal. */
function nearest(start: Term, relation: Relation, leg: Leg): Nearest | undefined {
  const search = new Search(relation, leg, HINT_BUDGET);
  let best: Nearest | undefined;
  const consider = (term: Term, rule: Rule | undefined, steps: number, winsTies: boolean): void => {
    const comparison = search.compared(term);
    if (best === undefined || comparison.agreeing + Number(winsTies) > best.agreeing)
      best = { ...comparison, rule, steps };
  };
  ifCheap(() => {
    if (leg.loose !== undefined || isFinal(start)) consider(start, undefined, 0, false);
    type Visit = readonly [term: Term, rule: Rule | undefined, steps: number];
    for (let here: Visit | undefined = [start, undefined, 0]; here !== undefined;) {
      const [term, rule, steps]: Visit = here;
      here = undefined;
      for (const step of search.steps(term)) {
        if (step.quiet === null && steps === leg.gap) continue;
        const next: Visit =
          step.quiet === null ? [step.term, step.contraction.rule, steps + 1] : [step.term, rule, steps];
        consider(...next, leg.loose !== undefined && here === undefined);
        here ??= next;
      }
    }
  });
  return best;
}

function cheapRoute(before: Term, relation: Relation, leg: Leg): Route | null | undefined {
  return ifCheap(() => {
    for (const searching = new Search(relation, leg, HINT_BUDGET).from(before); ;) {
      const next = searching.next();
      if (next.done === true) return next.value;
    }
  });
}

/** What is wrong with the goal, whatever steps there may be. */
function flaw(before: Term, { goal: found, loose }: Leg, setting: Setting): string | undefined {
  if (nodesOf(found).some(({ untyped }) => untyped)) return undefined;
  const labelled = relabeller((label) => (label === LEFT_OUT ? '+l' : label));
  const objection = objectionTo(loose === undefined ? found : (labelled(found) as ListedTerm), setting);
  if (objection?.verdict === 'rejected') return `the term is ill formed or ill typed: ${objection.message}`;
  if (found.type === before.type) return undefined;
  return `the type changes from ${showType(before.type, WIDE)} to ${showType(found.type, WIDE)}`;
}

function cause(before: Term, relation: Relation, leg: Leg): string {
  const { goal, gap, rules, loose } = leg;
  if (loose === undefined && compare(before, goal).difference === null)
    return 'the term is the same as the one before';
  const steps = cheapRoute(before, relation, { ...leg, gap: gap + FURTHER, rules: [] })?.steps;
  if (steps === undefined)
    return gap === 1 ? 'no legal step gives this term' : `no ${gap} legal steps or fewer give this term`;
  const counted = steps.filter(({ quiet }) => quiet === null);
  if (counted.length > gap)
    return `the term follows in ${counted.length} steps, which --max-gap ${counted.length} would allow`;
  const taken = [...new Set((counted.length > 0 ? counted : steps).map(({ rule }) => rule))];
  return `the arrow says ${[...new Set(rules)].join(' and ')}, but the term follows by ${taken.join(' and ') || 'no step'}`;
}

/** The fault in the goal of `leg`, which no steps that it allows lead to from `before`. */
export function illegalStep(before: Term, relation: Relation, leg: Leg, setting: Setting): Fault {
  const near = nearest(before, relation, leg);
  const difference = near?.difference ? differenceNotes(near.difference, leg.loose) : [];
  if (isFinal(before))
    return rejected(
      `no step follows ${before.kind === 'blame' ? 'blame' : 'a value'}, and the term before is that`,
      {
        code: 'illegal-step',
        notes: [['before', outline(before, leg.loose)], ...difference],
      },
    );
  const which = near?.steps === 0 ? 'before, but for quiet steps' : `after ${near?.steps} steps`;
  const after: Notes = near === undefined || near.steps === 1 ? [] : [['nearest', `the term ${which}`]];
  return rejected(flaw(before, leg, setting) ?? cause(before, relation, leg), {
    code: 'illegal-step',
    ...(near?.steps === 1 && { rule: near.rule }),
    notes: [...possibleNotes(before, relation, leg), ...after, ...difference],
  });
}
