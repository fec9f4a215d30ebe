/** Witnesses as derivation trees. A trace gives their conclusions, which fix the trees; they are unfolded on demand. */
import { printProgram } from '../../calculi/gtlc/print.js';
import type { Program, Term, Type } from '../../certificates/syntax.js';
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
    el('div', 'premises', ...premises),
    el('div', 'conclusion', ...conclusion),
    el('div', 'rule-name', rule),
  );

function treeNode({ rule, conclusion, premises }: Derivation, levels: number): HTMLElement {
  const above = premises?.() ?? [];
  const trees = (left: number): HTMLElement[] => above.map((premise) => treeNode(premise, left));
  const more = button(
    'fold',
    'Show the premises',
    () => fill(more.parentElement as Element, ...trees(1)),
    '⋮',
  );
  return inference(levels > 0 || above.length === 0 ? trees(levels - 1) : [more], conclusion(), rule);
}

export const tree = (derivation: Derivation, levels = 2): HTMLElement =>
  el('div', 'figure math', treeNode(derivation, levels));

type Scope = readonly string[];

const brief = (term: Term, scope: Scope): HTMLElement => termNode(term, 5, scope);

/** The variables around a part of `term`. */
function under(term: Traced, index: number, scope: Scope): Scope {
  const binder = term.kind === 'lam' ? 0 : term.kind === 'case' ? index - 1 : -1;
  return binder < 0 ? scope : [...scope, binderName({ depth: scope.length, names: term.names }, binder)];
}

/** A ~ B, for two types that are consistent. */
export function consistency(a: Type, b: Type): Derivation {
  const conclusion = (): Child[] => [typeNode(a), ' ∼ ', typeNode(b)];
  if (a.kind === '?' || b.kind === '?')
    return { rule: a.kind === '?' ? 'unknown-left' : 'unknown-right', conclusion };
  if (!('left' in a && 'left' in b)) return { rule: 'base', conclusion };
  return {
    rule: a.kind,
    conclusion,
    premises: () => [consistency(a.left, b.left), consistency(a.right, b.right)],
  };
}

const UNKNOWN: Type = { kind: '?' };

/** A <: B, for a cast that is safe for its own label. In UD, a type is below `?` only through its ground type. */
export function subtyping(a: Type, b: Type, throughGround: boolean): Derivation {
  const conclusion = (): Child[] => [typeNode(a), ' <: ', typeNode(b)];
  const below = (x: Type, y: Type): Derivation => subtyping(x, y, throughGround);
  if (b.kind === '?' && a.kind !== '?' && throughGround) {
    const ground = 'left' in a ? { kind: a.kind, left: UNKNOWN, right: UNKNOWN } : a;
    return { rule: 'ground', conclusion, premises: () => [below(a, ground)] };
  }
  if (!('left' in a && 'left' in b)) return { rule: b.kind === '?' ? 'unknown' : 'base', conclusion };
  const first = a.kind === 'fun' ? below(b.left, a.left) : below(a.left, b.left);
  return { rule: a.kind, conclusion, premises: () => [first, below(a.right, b.right)] };
}

/** n | delayed ⊢ M ok, where `n` counts the casts at the root of `M`, and one more for a variable. */
export function sizeOk(term: Term, delayed = false, scope: Scope = []): Derivation {
  let [n, bare] = [0, term];
  for (; bare.kind === 'cast'; bare = bare.parts[0]) n++;
  const delays = (index: number): boolean =>
    term.kind === 'lam' || (index > 0 && term.kind !== 'app' && term.kind !== 'pair');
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

export const typing = (program: Program, closed = true): Derivation => ({
  rule: program.kind,
  conclusion: () => {
    const text = printProgram(program);
    const shown = el('code', '', text.length > 28 ? `${text.slice(0, 26)}…` : text);
    return [closed ? '⊢ ' : 'Γ ⊢ ', shown, ' : ', typeNode(program.type)];
  },
  premises: () =>
    program.parts.map((part, index) =>
      typing(part, closed && program.kind !== 'lam' && !(program.kind === 'case' && index > 0)),
    ),
});
