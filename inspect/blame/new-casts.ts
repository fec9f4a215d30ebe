/** The origin of each cast that a step writes, and of the blame that it gives. */
import type { SignedLabel, Step } from '../../certificates/lines.js';
import type { ApplyCase, Rule } from '../../certificates/names.js';
import type { Cast, Term } from '../../certificates/syntax.js';
import { isIdentityCast } from '../../audit/terms/identity-casts.js';
import { labelsOf } from '../measures.js';
import {
  type Component,
  component,
  composed,
  derived,
  endOf,
  meeting,
  merged,
  historyOfLabel,
} from './origins.js';
import type { Origin, CastHistory } from './origins.js';
import { at, type Failure, occurrence, type Traced } from './traced.js';

/** The components of its cast that a step writes, in the order of its table, by its rule or its case of `applyCast`. */
const COMPONENTS: Partial<Record<Rule | ApplyCase, readonly Component[]>> = {
  'fun-cast': ['dom', 'cod'],
  'fst-cast': ['fst'],
  'snd-cast': ['snd'],
  'case-cast': ['inl', 'inr'],
  'eta-fun': ['dom', 'cod'],
  'eta-pair': ['fst', 'snd'],
  'eta-sum': ['inl', 'inr'],
  pair: ['fst', 'snd'],
  inl: ['inl'],
  inr: ['inr'],
};

/** The origin of the cast that a step writes at `index`, and the casts of the redex that it is made of. */
function originOf(
  { step, rule, evidence }: Step,
  redex: Traced,
  cast: Cast,
  index: number,
): [Origin, Traced[]] {
  const [name, head] = [rule === 'cast' ? (evidence?.case as ApplyCase) : rule, at(redex, 0)];
  const [outer, inner, how] = [occurrence(redex), occurrence(head), COMPONENTS[name]?.[index]];
  if (how !== undefined) {
    const whole = rule === 'cast' ? redex : head;
    return [component(whole.origin as Origin, how, step, cast), [whole]];
  }
  if (name === 'wrap') return [outer.origin, [redex]];
  if (name === 'compose')
    return [composed(inner, outer, step, cast), [head, redex].filter((each) => !isIdentityCast(each))];
  if (name === 'seq' || name === 'recast') return [derived(outer.origin, name, step, cast), [redex]];
  if (name.endsWith('-factor')) return [derived(outer.origin, 'factor', step, cast), [redex]];
  if (!name.startsWith('proj')) throw new Error(`the casts that ${name} writes have no origin`);
  const met = meeting('project', step, cast, outer, inner);
  return [name === 'project' ? merged(met, cast, [outer, inner]) : met, [redex, head]];
}

/** Gives its origin to the cast that a step writes at `index`, counting only casts. */
export const castMadeBy =
  (line: Step, redex: Traced) =>
  (node: Term, index: number): Traced => {
    const [origin, from] = originOf(line, redex, node.data as Cast, index);
    return { ...node, origin, fixedPoint: from.length > 0 && from.every(({ fixedPoint }) => fixedPoint) };
  };

/** The history of the cast that a record's `applyCast` blames. */
function blamedByRecord(step: number, redex: Traced, label: string): CastHistory {
  const [outer, inner] = [occurrence(redex), occurrence(at(redex, 0))];
  const origin = historyOfLabel(outer.origin, label);
  if (at(redex, 0).type.kind !== '?') return origin;
  if (!labelsOf(outer.cast).includes(label) && labelsOf(inner.cast).includes(label))
    return historyOfLabel(inner.origin, label);
  return meeting('clash', step, outer.cast, { ...outer, origin }, inner);
}

/** Why the result of a step is blame: either a cast fails in it, or it moves the blame of an earlier step outwards. */
export function failureOf(
  { step, rule, evidence }: Step,
  redex: Traced,
  label: SignedLabel,
): Failure | undefined {
  if (rule !== 'cast')
    return (redex.parts as readonly Traced[]).find(({ kind }) => kind === 'blame')?.failure;
  if (evidence?.case === 'blame')
    return { step, redex, history: blamedByRecord(step, redex, label.slice(1)) };
  const [outer, inner] = [occurrence(redex), occurrence(at(redex, 0))];
  const history =
    evidence?.case === 'fail' ? endOf(outer.origin) : meeting('clash', step, outer.cast, outer, inner);
  return { step, redex, history };
}
