/** Witnesses as derivation trees. A trace gives their conclusions, which fix the trees; they are unfolded on demand. */
import { printProgram } from '../../calculi/gtlc/print.js';
import type { Program, Term, Type } from '../../certificates/syntax.js';
import { button, type Child, el, fill } from './dom.js';
import { type Proof, type Related, relatedBy } from './precision.js';
import { termNode, typeNode } from './terms.js';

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

const brief = (term: Term, depth: number, room = 4): HTMLElement =>
  termNode(term, room, { hideIdentities: false }, depth);

const under = (term: Term, index: number, depth: number): number =>
  depth + Number(term.kind === 'lam' || (term.kind === 'case' && index > 0));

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
export function sizeOk(term: Term, delayed = false, depth = 0): Derivation {
  let [n, bare] = [0, term];
  for (; bare.kind === 'cast'; bare = bare.parts[0]) n++;
  const delays = (index: number): boolean =>
    term.kind === 'lam' || (index > 0 && term.kind !== 'app' && term.kind !== 'pair');
  return {
    rule: term.kind,
    conclusion: () => [`${n + Number(bare.kind === 'var')} | ${delayed} ⊢ `, brief(term, depth), ' ok'],
    premises: () =>
      term.parts.map((part, index) => sizeOk(part, delayed || delays(index), under(term, index, depth))),
  };
}

export const precision = (proof: Proof, terms: Related, depth = 0): Derivation => ({
  rule: proof.rule,
  conclusion: () => [brief(terms[0], depth), ' ⊑ ', brief(terms[1], depth)],
  premises: () =>
    proof.premises.map((premise, index) =>
      precision(
        premise,
        relatedBy(proof, terms, index),
        proof.rule.includes('-') ? depth : under(terms[0], index, depth),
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
