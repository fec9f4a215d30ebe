/** CC and SC: an inert cast on a value is a value, and `case` takes functions. SC also composes adjacent casts. */
import { asCompound, compound, type Type } from '../gtlc/types.js';
import { apply, applyCast, type Casted, castVariable, crossing, eliminate, type IsCrossed } from './rules.js';
import { type Contraction, fired, type Semantics } from './semantics.js';
import { casted, formed, isValue, Rank, type Term } from './terms.js';

const lambda = (parameter: Type, body: Term): Term =>
  formed('lam', compound('fun', parameter, body.type), body);

const buildCase: Semantics['buildCase'] = (subject, left, right, type) => {
  const sum = asCompound(subject.type);
  return formed('case-fun', type, subject, lambda(sum.left, left), lambda(sum.right, right));
};

function reduceCase(
  redex: Term,
  subject: Term,
  left: Term,
  right: Term,
  isCrossed: IsCrossed,
): Contraction | null {
  // case (inl V) L M  ⟶  L V
  if (subject.kind === 'inl' && isValue(subject))
    return fired('beta-case-l', apply(left, subject.first), [redex, subject]);
  if (subject.kind === 'inr' && isValue(subject))
    return fired('beta-case-r', apply(right, subject.first), [redex, subject]);
  // case (V ⟨c⟩) L M  ⟶  case V (λx. L (x ⟨inlC c⟩)) (λy. M (y ⟨inrC c⟩))
  if (!isCrossed(subject)) return null;
  const branch = (body: Term, side: 0 | 1): Term =>
    apply(body, castVariable(subject.data.facts.components()[side]));
  const result = buildCase(subject.first, branch(left, 0), branch(right, 1), redex.type);
  return fired('case-cast', result, [redex, subject], crossing(subject));
}

/** `from` is the least rank of a value that a cast may act on. */
function semantics(from: number, composes: boolean): Semantics {
  const isCrossed = (term: Term): term is Casted =>
    term.kind === 'cast' && term.first.rank >= from && term.data.facts.form === term.type.kind;
  return {
    inertValueFrom: from,
    composes,
    buildCase,
    contract(term) {
      if (term.kind === 'case-fun') return reduceCase(term, term.first, term.second, term.third, isCrossed);
      if (term.kind !== 'cast') return eliminate(term, isCrossed);
      const inner = term.first;
      // (M ⟨c⟩) ⟨d⟩  ⟶  M ⟨c ; d⟩
      if (composes && inner.kind === 'cast') {
        const { cast, evidence } = inner.data.facts.compose(term.data);
        return fired('compose', casted(inner.first, cast), [term, inner], evidence);
      }
      return inner.rank >= from && !term.data.facts.inert ? applyCast(term, buildCase) : null;
    },
  };
}

export const cc: Semantics = semantics(Rank.value, false);

export const sc: Semantics = semantics(Rank.simple, true);
