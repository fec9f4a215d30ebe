/** The rules of `⊑ᶜ` (`ParamCCPrecision`). None looks at the contexts, so a derivation holds of its two terms anywhere. */
import type { DerivationEntry } from '../../certificates/lines.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import { sameConstant } from '../constants.js';
import { PairMap, remembered } from '../memo.js';
import { noteOn } from '../notes.js';
import { reject } from '../premise.js';
import type { InertPrecision } from '../structures.js';
import { NONE, partsOf, type Term } from '../terms.js';
import { type Compound, lessPrecise } from '../types.js';

export type PrecisionRule = DerivationEntry[0];

/** A tree of rule names. Once it has been verified, `less` and `more` are the terms that it relates; before, `NONE`. */
export interface Derivation {
  readonly rule: PrecisionRule;
  readonly premises: readonly Derivation[];
  readonly less: Term;
  readonly more: Term;
}

export const unverified = (rule: PrecisionRule, premises: readonly Derivation[]): Derivation => ({
  rule,
  premises,
  less: NONE,
  more: NONE,
});

/** Whether the premises of a rule are about the parts of the term on that side, and not the term itself. */
export const entersLess = (rule: PrecisionRule): boolean => rule !== 'cast-right' && rule !== 'wrap-right';
export const entersMore = (rule: PrecisionRule): boolean => rule !== 'cast-left' && rule !== 'wrap-left';

const side = (which: 'left' | 'right', M: Term, N: Term): boolean =>
  lessPrecise((M.type as Compound)[which], (N.type as Compound)[which]);

/** Whether `rule` concludes M ⊑ᶜ N, given its premises about subterms. */
function concludes(inert: InertPrecision, rule: PrecisionRule, M: Term, N: Term): boolean {
  switch (rule) {
    case 'const':
      return M.kind === 'const' && N.kind === 'const' && sameConstant(M.data, N.data);
    case 'var':
      return M.kind === 'var' && N.kind === 'var' && M.data === N.data;
    case 'blame':
      return N.kind === 'blame' && lessPrecise(M.type, N.type);
    case 'lam':
    case 'inr':
      return M.kind === rule && N.kind === rule && side('left', M, N);
    case 'inl':
      return M.kind === rule && N.kind === rule && side('right', M, N);
    case 'case':
      return M.kind === rule && N.kind === rule && lessPrecise(M.a.type, N.a.type);
    case 'cast':
      return (
        M.kind === rule && N.kind === rule && lessPrecise(M.a.type, N.a.type) && lessPrecise(M.type, N.type)
      );
    case 'cast-left':
      return M.kind === 'cast' && lessPrecise(M.a.type, N.type) && lessPrecise(M.type, N.type);
    case 'cast-right':
      return N.kind === 'cast' && lessPrecise(M.type, N.a.type) && lessPrecise(M.type, N.type);
    case 'wrap':
      return (
        M.kind === rule &&
        N.kind === rule &&
        inert.both(M.data, N.data) &&
        (M.type.kind !== '?' || N.type.kind === '?')
      );
    case 'wrap-left':
      return M.kind === 'wrap' && inert.left(M.data, N.type);
    case 'wrap-right':
      return N.kind === 'wrap' && inert.right(M.type, N.data) && M.type.kind !== '?';
    case 'app':
    case 'if':
    case 'pair':
    case 'fst':
    case 'snd':
      return M.kind === rule && N.kind === rule;
  }
}

/** Verifies that `claimed` derives `less ⊑ᶜ more`. What was verified before, of the same terms, costs nothing. */
export function derive(inert: InertPrecision, claimed: Derivation, less: Term, more: Term): Derivation {
  const done = new Map<Derivation, PairMap<Term, Term, Derivation>>();
  function* verify(derivation: Derivation, M: Term, N: Term): Recursion<Derivation> {
    if (derivation.less === M && derivation.more === N) return derivation;
    const known = remembered(done, derivation, () => new PairMap<Term, Term, Derivation>());
    const earlier = known.get(M, N);
    if (earlier !== undefined) return earlier;
    const { rule } = derivation;
    if (!concludes(inert, rule, M, N))
      reject(`the rule ${rule} of ⊑ does not relate these terms`, [noteOn('less', M), noteOn('more', N)]);
    const [lefts, rights] = [entersLess(rule) ? partsOf(M) : [M], entersMore(rule) ? partsOf(N) : [N]];
    const premises: Derivation[] = [];
    for (const [at, premise] of derivation.premises.entries())
      premises.push(yield verify(premise, lefts[at] as Term, rights[at] as Term));
    return known.set(M, N, { rule, premises, less: M, more: N });
  }
  return unwind(verify(claimed, less, more));
}
