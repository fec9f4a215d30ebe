/** The rules of `⊑ᶜ` (`ParamCCPrecision`). None looks at the contexts, so a derivation holds of its two terms anywhere. */
import type { DerivationEntry } from '../../certificates/lines.js';
import type { TermKind } from '../../certificates/signature.js';
import type { InertPrecision } from '../casts/structures.js';
import { memo, remember } from '../memo.js';
import { noteOn } from '../notes.js';
import { type Checking, decide, refuse, type Result } from '../result.js';
import { sameConstant } from '../syntax/constants.js';
import { NONE, partsOf, type Term } from '../syntax/terms.js';
import { lessPrecise, UNKNOWN } from '../syntax/types.js';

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

type Premises<Of = Term> = (M: Of, N: Of, inert: InertPrecision) => boolean;

/** A rule that is named after the kind that both terms have. */
const both =
  <Kind extends TermKind>(kind: Kind, others: Premises<Term & { kind: Kind }> = () => true): Premises =>
  (M, N, inert) =>
    M.kind === kind && N.kind === kind && (others as Premises)(M, N, inert);

/** For each rule, whether its conclusion fits `M` and `N`, and those of its premises that are not about subterms hold. */
const RULES: Readonly<Record<PrecisionRule, Premises>> = {
  const: both('const', (M, N) => sameConstant.equals(M.constant, N.constant)),
  var: both('var', (M, N) => M.index === N.index),
  lam: both('lam', (M, N) => lessPrecise(M.type.left, N.type.left)),
  app: both('app'),
  if: both('if'),
  pair: both('pair'),
  fst: both('fst'),
  snd: both('snd'),
  inl: both('inl', (M, N) => lessPrecise(M.type.right, N.type.right)),
  inr: both('inr', (M, N) => lessPrecise(M.type.left, N.type.left)),
  case: both('case', (M, N) => lessPrecise(M.subject.type, N.subject.type)),
  cast: both('cast', (M, N) => lessPrecise(M.inner.type, N.inner.type) && lessPrecise(M.type, N.type)),
  'cast-left': (M, { type: B }) =>
    M.kind === 'cast' && lessPrecise(M.inner.type, B) && lessPrecise(M.type, B),
  'cast-right': ({ type: A }, N) =>
    N.kind === 'cast' && lessPrecise(A, N.inner.type) && lessPrecise(A, N.type),
  wrap: both(
    'wrap',
    (M, N, inert) => inert.both(M.cast, N.cast) && (M.type !== UNKNOWN || N.type === UNKNOWN),
  ),
  'wrap-left': (M, N, inert) => M.kind === 'wrap' && inert.left(M.cast, N.type),
  'wrap-right': (M, N, inert) => N.kind === 'wrap' && inert.right(M.type, N.cast) && M.type !== UNKNOWN,
  blame: (M, N) => N.kind === 'blame' && lessPrecise(M.type, N.type),
};

/** Verifies that `claim` derives `less ⊑ᶜ more`. What was verified before, of the same terms, costs nothing. */
export function derive(inert: InertPrecision, claim: Derivation, less: Term, more: Term): Result<Derivation> {
  const done = memo<Derivation, (M: Term) => Map<Term, Derivation>>(() => memo(() => new Map()));
  function* verify(derivation: Derivation, M: Term, N: Term): Checking<Derivation> {
    if (derivation.less === M && derivation.more === N) return derivation;
    const earlier = done(derivation)(M).get(N);
    if (earlier !== undefined) return earlier;
    const { rule } = derivation;
    if (!RULES[rule](M, N, inert))
      yield refuse('unrelated-terms', { rule, notes: [noteOn('less', M), noteOn('more', N)] });
    const [lefts, rights] = [entersLess(rule) ? partsOf(M) : [M], entersMore(rule) ? partsOf(N) : [N]];
    const premises: Derivation[] = [];
    for (const [at, claimed] of derivation.premises.entries())
      premises.push(yield verify(claimed, lefts[at] as Term, rights[at] as Term));
    return remember(done(derivation)(M), N, { rule, premises, less: M, more: N });
  }
  return decide(verify(claim, less, more));
}
