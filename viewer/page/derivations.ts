/**
 * Draws witnesses as derivation trees. A trace gives only the conclusions, so the premises are derived when they
 * are unfolded.
 */
import { termFormOf, typeFormOf, type Variance } from '../../certificates/signature.js';
import type { Term, Type } from '../../certificates/syntax.js';
import { bindsIn, typeFields, typeParts } from '../../certificates/walk.js';
import { binderName } from '../../certificates/notation.js';
import type { Traced } from '../../inspect/blame/traced.js';
import { button, type Child, el, fill } from './dom.js';
import { type Proof, type Related, relatedBy } from './precision.js';
import { termNode } from './terms.js';
import { typeNode } from './words.js';

export interface Derivation {
  readonly rule: string;
  readonly conclusion: () => readonly Child[];
  readonly premises?: () => readonly Derivation[];
}

export const inference = (
  premises: readonly Child[],
  conclusion: readonly Child[],
  rule: string,
): HTMLElement =>
  el(
    'div',
    'inference',
    el('div', 'conclusion', ...conclusion),
    el('div', 'rule-name', rule),
    el('div', 'premises', ...premises),
  );

/** A figure that is wider than its card becomes an outline, whose lines can wrap. */
export function fit(figure: Element): void {
  if (figure.scrollWidth > figure.clientWidth) figure.classList.add('outline');
}

/** The most levels of premises that one figure indents. Those beyond start at its left edge again. */
const INDENTED = 8;

function treeNode({ rule, conclusion, premises }: Derivation, levels: number, depth: number): HTMLElement {
  const above = premises?.() ?? [];
  const trees = (left: number): HTMLElement[] => above.map((premise) => treeNode(premise, left, depth + 1));
  const unfold = (): void => {
    const place = Object.assign(more.parentElement as HTMLElement, { tabIndex: -1 });
    fill(place, ...trees(1));
    place.focus({ preventScroll: true });
    fit(place.closest('.figure') as Element);
  };
  const more = button('fold', 'Show what this line follows from.', unfold, '⋮');
  const node = inference(levels > 0 || above.length === 0 ? trees(levels - 1) : [more], conclusion(), rule);
  node.classList.toggle('deep', depth % INDENTED === INDENTED - 1);
  return node;
}

export const tree = (derivation: Derivation, levels = 2): HTMLElement =>
  el('div', 'figure math', treeNode(derivation, levels, 0));

/** The conclusion first, with its premises indented under it. */
export const outline = (derivation: Derivation, levels: number): HTMLElement =>
  el('div', 'figure math outline', treeNode(derivation, levels, 0));

type Scope = readonly string[];

const brief = (term: Term, scope: Scope): HTMLElement => termNode(term, 5, scope);

/** The variables around a part of `term`. */
function under(term: Traced, index: number, scope: Scope): Scope {
  if (!bindsIn(term.kind, index)) return scope;
  const earlier = term.parts.slice(0, index).filter((_, at) => bindsIn(term.kind, at));
  return [...scope, binderName({ depth: scope.length, names: term.names }, earlier.length)];
}

/** The corresponding parts of two types of one kind, with their variance. */
const partsOfBoth = (a: Type, b: Type): [Type, Type, Variance][] =>
  Object.values(typeFormOf(a.kind)).map((variance, at) => [
    typeParts(a)[at] as Type,
    typeParts(b)[at] as Type,
    variance,
  ]);

/** A ~ B, for two types that are consistent. */
export function consistency(a: Type, b: Type): Derivation {
  const conclusion = (): Child[] => [typeNode(a), ' ∼ ', typeNode(b)];
  if (a.kind === '?' || b.kind === '?')
    return { rule: a.kind === '?' ? 'unknown-left' : 'unknown-right', conclusion };
  const parts = a.kind === b.kind ? partsOfBoth(a, b) : [];
  const premises = (): Derivation[] => parts.map(([x, y]) => consistency(x, y));
  return { rule: parts.length === 0 ? 'base' : a.kind, conclusion, premises };
}

const UNKNOWN: Type = { kind: '?' };

/** A <: B, for a cast that is safe for its own label. In UD, a type is below `?` only through its ground type. */
export function subtyping(a: Type, b: Type, throughGround: boolean): Derivation {
  const conclusion = (): Child[] => [typeNode(a), ' <: ', typeNode(b)];
  const below = (x: Type, y: Type): Derivation => subtyping(x, y, throughGround);
  if (b.kind === '?' && a.kind !== '?' && throughGround) {
    const ground = {
      ...a,
      ...typeFields(
        a.kind,
        typeParts(a).map(() => UNKNOWN),
      ),
    };
    return { rule: 'ground', conclusion, premises: () => [below(a, ground)] };
  }
  const parts = a.kind === b.kind ? partsOfBoth(a, b) : [];
  if (parts.length === 0) return { rule: b.kind === '?' ? 'unknown' : 'base', conclusion };
  const premises = (): Derivation[] =>
    parts.flatMap(([x, y, variance]) => [
      ...(variance === 'contravariant' ? [] : [below(x, y)]),
      ...(variance === 'covariant' ? [] : [below(y, x)]),
    ]);
  return { rule: a.kind, conclusion, premises };
}

/** n | delayed ⊢ M ok, where `n` counts the casts at the root of `M`, and one more for a variable. */
export function sizeOk(term: Term, delayed = false, scope: Scope = []): Derivation {
  let [n, bare] = [0, term];
  for (; bare.kind === 'cast'; bare = bare.parts[0]) n++;
  const delays = (index: number): boolean => termFormOf(term.kind).parts[index]?.frame === undefined;
  return {
    rule: term.kind,
    conclusion: () => [`${n + Number(bare.kind === 'var')} | ${delayed} ⊢ `, brief(term, scope), ' ok'],
    premises: () =>
      term.parts.map((part, index) => sizeOk(part, delayed || delays(index), under(term, index, scope))),
  };
}

export const precision = (
  proof: Proof,
  terms: Related,
  [less, more]: readonly [Scope, Scope] = [[], []],
): Derivation => ({
  rule: proof.rule,
  conclusion: () => [brief(terms[0], less), ' ⊑ ', brief(terms[1], more)],
  premises: () =>
    proof.premises.map((premise, index) =>
      precision(
        premise,
        relatedBy(proof, terms, index),
        proof.rule.includes('-')
          ? [less, more]
          : [under(terms[0], index, less), under(terms[1], index, more)],
      ),
    ),
});
