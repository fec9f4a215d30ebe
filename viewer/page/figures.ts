/** Draws the reduction rules as inference figures. */
import type { Rule, Variant } from '../../certificates/names.js';
import { type Child, el } from './dom.js';
import { inference } from './derivations.js';

type Figure = readonly [redex: string, result: string, ...premises: string[]];

const CROSS = 'c is cross';

/** As they are in CC′. */
const FIGURES: Readonly<Record<Rule, Figure>> = {
  beta: ['(λx. N) W', 'N[x := W]'],
  delta: ['f k', 'δ(f, k)'],
  'beta-if-true': ['if true then M else N', 'M'],
  'beta-if-false': ['if false then M else N', 'N'],
  'beta-fst': ['fst (V, W)', 'V'],
  'beta-snd': ['snd (V, W)', 'W'],
  'beta-case-l': ['case (inl V) M N', 'M[x := V]'],
  'beta-case-r': ['case (inr V) M N', 'N[x := V]'],
  cast: ['V ⟨c⟩', 'applyCast V c', 'c is active'],
  wrap: ['V ⟨c⟩', 'V ⟪c⟫', 'c is inert'],
  'fun-cast': ['(V ⟪c⟫) W', '(V (W ⟨dom c⟩)) ⟨cod c⟩', CROSS],
  'fst-cast': ['fst (V ⟪c⟫)', '(fst V) ⟨fstC c⟩', CROSS],
  'snd-cast': ['snd (V ⟪c⟫)', '(snd V) ⟨sndC c⟩', CROSS],
  'case-cast': ['case (V ⟪c⟫) M N', 'case V M[x := x ⟨inlC c⟩] N[x := x ⟨inrC c⟩]', CROSS],
  compose: ['M ⟨c⟩ ⟨d⟩', 'M ⟨compose c d⟩'],
  'xi-blame': ['F[blame ℓ]', 'blame ℓ'],
  'xi-cast-blame': ['(blame ℓ) ⟨c⟩', 'blame ℓ'],
};

/** In CC and SC, the branches of a case are functions. */
const WITH_FUNCTIONS: Partial<typeof FIGURES> = {
  'beta-case-l': ['case (inl V) M N', 'M V'],
  'beta-case-r': ['case (inr V) M N', 'N V'],
  'case-cast': ['case (V ⟨c⟩) M N', 'case V (λx. M (x ⟨inlC c⟩)) (λx. N (x ⟨inrC c⟩))', CROSS],
};

/** A lone letter is a metavariable. */
const set = (text: string): Child[] =>
  text.split(/\b([A-Za-z])\b/).map((piece, at) => (at % 2 === 1 ? el('var', '', piece) : piece));

export function ruleFigure(rule: Rule, variant: Variant): HTMLElement {
  const wraps = variant === 'cc-prime';
  const [redex, result, ...given] = (wraps ? undefined : WITH_FUNCTIONS[rule]) ?? FIGURES[rule];
  const premises = [
    ...given,
    ...(wraps && given.includes(CROSS) ? ['c is inert'] : []),
    ...(variant === 'sc' && given.length > 0 ? ['V is simple'] : []),
  ];
  const conclusion = `${wraps ? redex : redex.replace('⟪c⟫', '⟨c⟩')}  ⟶  ${result}`;
  const above = premises.map((premise) => el('span', '', ...set(premise)));
  return el('div', 'figure math', inference(above, set(conclusion), rule));
}
