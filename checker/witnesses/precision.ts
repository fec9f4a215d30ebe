/** The rules of `⊑ᶜ` (`ParamCCPrecision`). None looks at the contexts, so a derivation holds of its two terms anywhere. */
import type { DerivationEntry } from '../../certificates/lines.js';
import { sameConstant } from '../syntax/constants.js';
import { decide, type Judged, type Judging, refuse } from '../judgement.js';
import { kept, memo } from '../memo.js';
import { noteOn } from '../notes.js';
import type { InertPrecision } from '../casts/structures.js';
import { NONE, partsOf, type Term } from '../syntax/terms.js';
import { lessPrecise } from '../syntax/types.js';

type PrecisionRule = DerivationEntry[0];

/** A tree of rule names. Once it has been verified, `less` and `more` are the terms that it relates; before, `NONE`. */
export interface Derivation {
  readonly rule: PrecisionRule;
  readonly premises: readonly Derivation[];
  readonly less: Term;
  readonly more: Term;
}

export function unverified(rule: PrecisionRule, premises: readonly Derivation[]): Derivation {
  return { rule, premises, less: NONE, more: NONE };
}

/** Whether the premises of a rule are about the parts of the term on that side, and not the term itself. */
export const entersLess = (rule: PrecisionRule): boolean => rule !== 'cast-right' && rule !== 'wrap-right';
export const entersMore = (rule: PrecisionRule): boolean => rule !== 'cast-left' && rule !== 'wrap-left';

/** Whether `rule` concludes M ⊑ᶜ N, given its premises about subterms. */
function concludes(inert: InertPrecision, rule: PrecisionRule, M: Term, N: Term): boolean {
  const [A, B] = [M.type, N.type];
  if (rule === 'blame') return N.kind === 'blame' && lessPrecise(A, B);
  if (rule === 'cast-left') return M.kind === 'cast' && lessPrecise(M.inner.type, B) && lessPrecise(A, B);
  if (rule === 'cast-right') return N.kind === 'cast' && lessPrecise(A, N.inner.type) && lessPrecise(A, B);
  if (rule === 'wrap-left') return M.kind === 'wrap' && inert.left(M.cast, B);
  if (rule === 'wrap-right') return N.kind === 'wrap' && inert.right(A, N.cast) && A.kind !== '?';
  // Each other rule is named after the kind that both terms have.
  if (M.kind !== rule || N.kind !== rule) return false;
  if (M.kind === 'const') return sameConstant.equals(M.constant, (N as typeof M).constant);
  if (M.kind === 'var') return M.index === (N as typeof M).index;
  if (M.kind === 'lam' || M.kind === 'inr') return lessPrecise(M.type.left, (N as typeof M).type.left);
  if (M.kind === 'inl') return lessPrecise(M.type.right, (N as typeof M).type.right);
  if (M.kind === 'case') return lessPrecise(M.subject.type, (N as typeof M).subject.type);
  if (M.kind === 'cast') return lessPrecise(M.inner.type, (N as typeof M).inner.type) && lessPrecise(A, B);
  return (
    M.kind !== 'wrap' || (inert.both(M.cast, (N as typeof M).cast) && (A.kind !== '?' || B.kind === '?'))
  );
}

/** Verifies that `claimed` derives `less ⊑ᶜ more`. What was verified before, of the same terms, costs nothing. */
export function derive(inert: InertPrecision, claim: Derivation, less: Term, more: Term): Judged<Derivation> {
  const done = memo<Derivation, (M: Term) => Map<Term, Derivation>>(() => memo(() => new Map()));
  function* verify(derivation: Derivation, M: Term, N: Term): Judging<Derivation> {
    if (derivation.less === M && derivation.more === N) return derivation;
    const earlier = done(derivation)(M).get(N);
    if (earlier !== undefined) return earlier;
    const { rule } = derivation;
    if (!concludes(inert, rule, M, N))
      yield refuse('unrelated-terms', { rule, notes: [noteOn('less', M), noteOn('more', N)] });
    const [lefts, rights] = [entersLess(rule) ? partsOf(M) : [M], entersMore(rule) ? partsOf(N) : [N]];
    const premises: Derivation[] = [];
    for (const [at, premise] of derivation.premises.entries())
      premises.push(yield verify(premise, lefts[at] as Term, rights[at] as Term));
    return kept(done(derivation)(M), N, { rule, premises, less: M, more: N });
  }
  return decide(verify(claim, less, more));
}
