/** CC′: an inert cast is wrapped before it is a value, and `case` binds variables. */
import { NEVER } from './interned-cast.js';
import { applyCast, type Casted, crossing, eliminate } from './rules.js';
import { type Contraction, fired, type Semantics } from './semantics.js';
import { substitute } from './substitution.js';
import { casted, formed, isValue, type Term, variable, wrapped } from './terms.js';

const isWrapped = (term: Term): term is Casted => term.kind === 'wrap' && isValue(term);

const buildCase: Semantics['buildCase'] = (subject, left, right, type) =>
  formed('case', type, subject, left, right);

function reduceCase(redex: Term, subject: Term, left: Term, right: Term): Contraction | null {
  const opened = [redex, subject];
  // case (inl V) M N  ⟶  M[V]
  if ((subject.kind === 'inl' || subject.kind === 'inr') && isValue(subject)) {
    const result = substitute(subject.kind === 'inl' ? left : right, () => subject.first, opened);
    return fired(subject.kind === 'inl' ? 'beta-case-l' : 'beta-case-r', result, opened);
  }
  // case (V ⟪c⟫) M N  ⟶  case V M[x ⟨inlC c⟩] N[y ⟨inrC c⟩]
  if (!isWrapped(subject)) return null;
  const branch = (body: Term, side: 0 | 1): Term => {
    const cast = subject.data.facts.components()[side];
    return substitute(body, (depth) => casted(variable(depth, cast.source), cast), opened);
  };
  const result = buildCase(subject.first, branch(left, 0), branch(right, 1), redex.type);
  return fired('case-cast', result, opened, crossing(subject));
}

export const ccPrime: Semantics = {
  inertValueFrom: NEVER,
  composes: false,
  buildCase,
  contract(term) {
    if (term.kind === 'case') return reduceCase(term, term.first, term.second, term.third);
    if (term.kind !== 'cast') return eliminate(term, isWrapped);
    if (!isValue(term.first)) return null;
    const { facts } = term.data;
    // V ⟨c⟩  ⟶  V ⟪c⟫
    return facts.inert
      ? fired('wrap', wrapped(term.first, term.data), [term], facts.wrapping())
      : applyCast(term, buildCase);
  },
};
