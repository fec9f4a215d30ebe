/** The Agda notation: how each form of type, term and program is written, given the text of its parts. */
import { givenType, typeOfConstant } from '../certificates/entries.js';
import type { SignedLabel } from '../certificates/lines.js';
import type { Frame, Variant } from '../certificates/names.js';
import { typeFormOf } from '../certificates/signature.js';
import type { Cast, Constant, Program, Term, Type } from '../certificates/syntax.js';
import { typeParts } from '../certificates/walk.js';
import { variableText } from './identifiers.js';

/** Writes what a node holds besides its parts. Each text is an atom. */
export interface Atoms {
  type(type: Type): string;
  label(label: SignedLabel): string;
  constant(constant: Constant): string;
  /** The variable with a de Bruijn index, given the constructor that takes one past a binder. */
  variable(index: number, successor: string): string;
}

/** An atom without the brackets that it may have. */
export const bare = (atom: string): string => (atom.startsWith('(') ? atom.slice(1, -1) : atom);

export const TYPE_TEXT: Readonly<Record<Type['kind'], (...parts: string[]) => string>> = {
  '?': () => '⋆',
  Nat: () => '(` Nat)',
  Int: () => '(` Int)',
  Bool: () => '(` 𝔹)',
  Unit: () => '(` Unit)',
  fun: (A, B) => `(${A} ⇒ ${B})`,
  pair: (A, B) => `(${A} \`× ${B})`,
  sum: (A, B) => `(${A} \`⊎ ${B})`,
};

/** The proof that two types are consistent, or else one that Agda will refuse. `? ~ ?` has two, and is `either`. */
export function consistencyText(from: Type, to: Type, either = 'unk~L'): string {
  if (from.kind === '?') return to.kind === '?' ? either : 'unk~L';
  const [sources, targets] = [typeParts(from), typeParts(to)];
  if (sources.length === 0 || sources.length !== targets.length) return to.kind === '?' ? 'unk~R' : 'base~';
  const premises = Object.values(typeFormOf(from.kind)).map((variance, at) => {
    const [A, B] = [sources[at] as Type, targets[at] as Type];
    return variance === 'contravariant' ? consistencyText(B, A, either) : consistencyText(A, B, either);
  });
  return `(${from.kind}~ ${premises.join(' ')})`;
}

/** A term of a cast calculus. `x` and `y` are the variables that it binds. */
export function termText(
  term: Term,
  parts: readonly string[],
  [x, y]: readonly string[],
  write: Atoms & { cast(cast: Cast): string },
): string {
  const [L = '', M = '', N = ''] = parts;
  /** A cast binds tightly, and a wrapped one more so. */
  const operand = (at: number, ...tight: string[]): string =>
    tight.includes(term.parts[at]?.kind ?? '') ? bare(parts[at] as string) : (parts[at] as string);
  switch (term.kind) {
    case 'var':
      return `\` ${write.variable(term.data, 'S')}`;
    case 'const':
      return `$ ${write.constant(term.data)} ∶ ${write.type(term.type)}`;
    case 'blame':
      return `blame {A = ${write.type(term.type)}} ${write.label(term.data)}`;
    case 'lam':
      return `ƛ ${x} ∶ ${write.type(givenType(term))} ˙ ${operand(0, 'app', 'cast', 'wrap')}`;
    case 'inl':
      return `inl {B = ${write.type(givenType(term))}} ${L}`;
    case 'inr':
      return `inr {A = ${write.type(givenType(term))}} ${L}`;
    case 'cast':
      return `${operand(0, 'cast', 'wrap')} ⟨ ${write.cast(term.data)} ⟩`;
    case 'wrap':
      return `${operand(0, 'wrap')} ⟪ inert ${write.cast(term.data)} ⟫`;
    case 'app':
      return `${operand(0, 'cast', 'wrap')} · ${operand(1, 'cast', 'wrap')}`;
    case 'pair':
      return `cons ${L} ${M}`;
    case 'case':
      return `case ${L} (${x} ↦ ${M}) (${y} ↦ ${N})`;
    case 'case-fun':
      return `case ${L} ${M} ${N}`;
    case 'if':
    case 'fst':
    case 'snd':
      return [term.kind, ...parts].join(' ');
  }
}

export const frameConstructors = (variant: Variant): Record<Frame, string> => ({
  'app-left': 'F-·₁ _',
  'app-right': 'F-·₂ _ {value}',
  if: 'F-if _ _',
  'pair-left': 'F-×₂ _',
  'pair-right': variant === 'cc' ? 'F-×₁ _' : 'F-×₁ _ value',
  fst: 'F-fst',
  snd: 'F-snd',
  inl: 'F-inl',
  inr: 'F-inr',
  case: 'F-case _ _',
  cast: 'F-cast _',
  wrap: 'F-wrap _',
});

const match = (type: Type, connective: string): string =>
  `match${connective}${type.kind === '?' ? '⋆' : connective}`;

/**
 * A node of a program: its term, its typing rule, and the premises of that rule which follow the typings of the parts.
 * `x` and `y` are the variables that it binds, and `indexOf` gives the de Bruijn index of a name.
 */
export function programText(
  node: Program,
  [L, M, N]: readonly string[],
  [x, y]: readonly string[],
  write: Atoms & { indexOf(name: string): number },
): [term: string, rule: string, ...premises: string[]] {
  const at = (label: string): string => `at ${write.label(`+${label}`)}`;
  const [A, B, C] = node.parts.map(({ type }) => type) as [Type, Type, Type];
  switch (node.kind) {
    case 'var': {
      const index = write.indexOf(node.name);
      return [`var ${write.variable(index, 'suc')}`, '⊢var', variableText(null, index, 'S')];
    }
    case 'const':
      return [`$ ${write.constant(node.constant)} ∶ ${write.type(typeOfConstant(node.constant))}`, '⊢lit'];
    case 'lam':
      return [`ƛ ${x} ∶ ${write.type(node.binder.type)} ˙ ${L}`, '⊢lam'];
    case 'fst':
    case 'snd':
      return [`${node.kind} ${L} ${at(node.label)}`, `⊢${node.kind}`, match(A, '×')];
    case 'inl':
    case 'inr':
      return [`${node.kind} ${L} other ${write.type(node.other)}`, `⊢${node.kind}`];
    case 'app':
      return [
        `${L} · ${M} ${at(node.label)}`,
        '⊢app',
        match(A, '⇒'),
        consistencyText('left' in A ? A.left : A, B),
      ];
    case 'pair':
      return [`⟦ ${L} , ${M} ⟧`, '⊢cons'];
    case 'if':
      return [
        `if ${L} then ${M} else ${N} ${at(node.label)}`,
        '⊢if',
        consistencyText(A, { kind: 'Bool' }),
        consistencyText(B, C),
      ];
    case 'case': {
      const [left, right] = [node.left.type, node.right.type];
      const branches = `${write.type(left)} ⇒ (${x} ↦ ${M}) ∣ ${write.type(right)} ⇒ (${y} ↦ ${N})`;
      return [
        `case ${L} of ${branches} ${at(node.label)}`,
        '⊢case',
        consistencyText(A, { kind: 'sum', left, right }),
        consistencyText(B, C),
      ];
    }
  }
}
