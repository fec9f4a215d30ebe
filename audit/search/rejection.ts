/** Explains why a listed term does not follow: which steps were possible, and where the nearest result differs from it. */
import type { Term } from '../../calculi/engine/terms.js';
import type { Setting } from '../../calculi/run.js';
import { type Fault, faultOf, rejected } from '../../certificates/fault.js';
import type { Rule } from '../../certificates/names.js';
import { showType } from '../../certificates/notation.js';
import { nodesOf } from '../../certificates/walk.js';
import { compare, type Comparison } from '../matching/compare.js';
import { differenceNotes, type Notes, outline, WIDE } from '../matching/difference.js';
import { LEFT_OUT, type ListedTerm } from '../terms/listed-term.js';
import { relabeller } from '../terms/rewriting.js';
import { faultInTerm } from './load-term.js';
import { isFinal, type Query, type Route, Search } from './search.js';
import { type Relation, successors } from './successors.js';

const MOST_LISTED = 5;

/** How many steps past the gap to look for a term that was only written too early, and the budget of that search. */
const [EXTRA_STEPS, HINT_BUDGET] = [32, 2e6];

/** What `explore` gives, unless it runs out of budget. A better explanation is not worth a long search. */
function withinBudget<T>(explore: () => T): T | undefined {
  try {
    return explore();
  } catch (error) {
    return void faultOf(error);
  }
}

/** `term` after the quiet steps that it starts with. */
function afterQuietSteps(term: Term, relation: Relation, query: Query): Term {
  const search = new Search(relation, query, HINT_BUDGET);
  withinBudget(() => {
    for (let [step] = search.steps(term); step?.quiet; [step] = search.steps(term)) term = step.term;
  });
  return term;
}

/** The first few legal steps of `term`. In a loose list, those that come after the quiet ones, if any do. */
export function possibleNotes(term: Term, relation: Relation, query?: Query): Notes {
  const notes: [string, string][] = [];
  const later = query?.loose === undefined ? term : afterQuietSteps(term, relation, query);
  const loose = isFinal(later) ? undefined : query?.loose;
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

/** The term most like the goal, among those in the usual order of evaluation from `start` and those one step off it. */
function nearest(start: Term, relation: Relation, query: Query): Nearest | undefined {
  const search = new Search(relation, query, HINT_BUDGET);
  let best: Nearest | undefined;
  const consider = (term: Term, rule: Rule | undefined, steps: number, winsTies: boolean): void => {
    const comparison = search.compared(term);
    if (best === undefined || comparison.agreeing + Number(winsTies) > best.agreeing)
      best = { ...comparison, rule, steps };
  };
  withinBudget(() => {
    if (query.loose !== undefined || isFinal(start)) consider(start, undefined, 0, false);
    type Visit = readonly [term: Term, rule: Rule | undefined, steps: number];
    for (let here: Visit | undefined = [start, undefined, 0]; here !== undefined;) {
      const [term, rule, steps]: Visit = here;
      here = undefined;
      for (const step of search.steps(term)) {
        if (step.quiet === null && steps === query.gap) continue;
        const next: Visit =
          step.quiet === null ? [step.term, step.contraction.rule, steps + 1] : [step.term, rule, steps];
        consider(...next, query.loose !== undefined && here === undefined);
        here ??= next;
      }
    }
  });
  return best;
}

function routeWithinBudget(before: Term, relation: Relation, query: Query): Route | null | undefined {
  return withinBudget(() => {
    for (const searching = new Search(relation, query, HINT_BUDGET).from(before); ;) {
      const next = searching.next();
      if (next.done === true) return next.value;
    }
  });
}

/** What is wrong with the goal, whatever steps there may be. */
function typingProblem(before: Term, { goal: found, loose }: Query, setting: Setting): string | undefined {
  if (nodesOf(found).some(({ untyped }) => untyped)) return undefined;
  const labelled = relabeller((label) => (label === LEFT_OUT ? '+l' : label));
  const fault = faultInTerm(loose === undefined ? found : (labelled(found) as ListedTerm), setting);
  if (fault?.verdict === 'rejected') return `the term is ill formed or ill typed: ${fault.message}`;
  if (found.type === before.type) return undefined;
  return `the type changes from ${showType(before.type, WIDE)} to ${showType(found.type, WIDE)}`;
}

function cause(before: Term, relation: Relation, query: Query): string {
  const { goal, gap, rules, loose } = query;
  if (loose === undefined && compare(before, goal).difference === null)
    return 'the term is the same as the one before';
  const steps = routeWithinBudget(before, relation, { ...query, gap: gap + EXTRA_STEPS, rules: [] })?.steps;
  if (steps === undefined)
    return gap === 1 ? 'no legal step gives this term' : `no ${gap} legal steps or fewer give this term`;
  const counted = steps.filter(({ quiet }) => quiet === null);
  if (counted.length > gap)
    return `the term follows in ${counted.length} steps, which --max-gap ${counted.length} would allow`;
  const taken = [...new Set((counted.length > 0 ? counted : steps).map(({ rule }) => rule))];
  return `the arrow says ${[...new Set(rules)].join(' and ')}, but the term follows by ${taken.join(' and ') || 'no step'}`;
}

/** The fault in the goal of `query`, which no steps that it allows lead to from `before`. */
export function illegalStep(before: Term, relation: Relation, query: Query, setting: Setting): Fault {
  const near = nearest(before, relation, query);
  const difference = near?.difference ? differenceNotes(near.difference, query.loose) : [];
  if (isFinal(before))
    return rejected(
      `no step follows ${before.kind === 'blame' ? 'blame' : 'a value'}, and the term before is that`,
      {
        code: 'illegal-step',
        notes: [['before', outline(before, query.loose)], ...difference],
      },
    );
  const which =
    near?.steps === 0
      ? 'before, apart from steps that a loose list may leave out'
      : `after ${near?.steps} steps`;
  const after: Notes = near === undefined || near.steps === 1 ? [] : [['nearest', `the term ${which}`]];
  return rejected(typingProblem(before, query, setting) ?? cause(before, relation, query), {
    code: 'illegal-step',
    ...(near?.steps === 1 && { rule: near.rule }),
    notes: [...possibleNotes(before, relation, query), ...after, ...difference],
  });
}
