/** A program as a term of the mechanization's GTLC, with the typing derivation that its nodes claim. */
import type { Limits } from '../certificates/limits.js';
import { type Recursion, unwind } from '../certificates/recursion.js';
import type { Program, Type } from '../certificates/syntax.js';
import { typeOfConstant } from '../certificates/entries.js';
import { bounded, constantText, indexText, type TypeWriter } from './expressions.js';
import type { Labels } from './labels.js';
import { Scope } from './scope.js';
import { decoded, indented } from './section.js';

type Written = readonly [term: string, typing: string];

export interface Source {
  /** The module `Source`, which defines `program` and `typing`. */
  readonly lines: readonly string[];
  /** The program's compilation. */
  readonly compiled: string;
}

const sourceModule = (lines: readonly string[]): string[] => [
  'module Source where',
  ...indented(['open Castcert.Source', ...lines]),
];

/** From the text of the program's tree. Agda finds the derivation by evaluation, which is far quicker than reading one. */
export const decodedSource = (text: readonly string[], type: string): Source => ({
  lines: sourceModule([
    ...decoded('nodes', text),
    'program = term-in nodes',
    `typing : ∅ ⊢G term-in nodes ⦂ ${type}`,
    `typing = typing-in nodes ${type} refl`,
  ]),
  // Given `program` here, Agda would compare it with its definition node by node.
  compiled: 'compile (Castcert.Source.term-in Source.nodes) Source.typing',
});

/** Written out, for people to read. */
export function writtenSource(program: Program, types: TypeWriter, labels: Labels, limits: Limits): Source {
  const scope = new Scope();
  const at = (label: string): string => `at ${labels.signed(`+${label}`)}`;
  const consistent = '(consistent _ _ {tt})';
  const match = (type: Type, connective: string): string =>
    `match${connective}${type.kind === '?' ? '⋆' : connective}`;

  const under = (name: string, body: Program): Recursion<Written> => scope.under(name, typed(body));

  function* typed(node: Program): Recursion<Written> {
    const [term, typing] = yield bare(node);
    return [`(${term})`, bounded(`(has ${types.write(node.type)} (${typing}))`, limits)];
  }

  function* bare(node: Program): Recursion<Written> {
    if (node.kind === 'var') {
      const index = scope.indexOf(node.name);
      return [`var ${index}`, `⊢var ${indexText(index)}`];
    }
    if (node.kind === 'const')
      return [
        `$ ${constantText(node.constant)} # (primitive-type ${types.write(typeOfConstant(node.constant))})`,
        '⊢lit',
      ];
    const [L, l] = yield node.kind === 'lam' ? under(node.binder.name, node.parts[0]) : typed(node.parts[0]);
    switch (node.kind) {
      case 'lam':
        return [`ƛ ${types.write(node.binder.type)} ˙ ${L}`, `⊢lam ${l}`];
      case 'fst':
      case 'snd':
        return [
          `${node.kind} ${L} ${at(node.label)}`,
          `⊢${node.kind} ${l} ${match(node.parts[0].type, '×')}`,
        ];
      case 'inl':
      case 'inr':
        return [`${node.kind} ${L} other ${types.write(node.other)}`, `⊢${node.kind} ${l}`];
      case 'app': {
        const [M, m] = yield typed(node.parts[1]);
        return [
          `${L} · ${M} ${at(node.label)}`,
          `⊢app ${l} ${m} ${match(node.parts[0].type, '⇒')} ${consistent}`,
        ];
      }
      case 'pair': {
        const [M, m] = yield typed(node.parts[1]);
        return [`⟦ ${L} , ${M} ⟧`, `⊢cons ${l} ${m}`];
      }
      case 'if': {
        const [[M, m], [N, n]] = [yield typed(node.parts[1]), yield typed(node.parts[2])];
        return [
          `if ${L} then ${M} else ${N} ${at(node.label)}`,
          `⊢if ${l} ${m} ${n} ${consistent} ${consistent}`,
        ];
      }
      case 'case': {
        const [[M, m], [N, n]] = [
          yield under(node.left.name, node.parts[1]),
          yield under(node.right.name, node.parts[2]),
        ];
        const [A, B] = [types.write(node.left.type), types.write(node.right.type)];
        return [
          `case ${L} of ${A} ⇒ ${M} ∣ ${B} ⇒ ${N} ${at(node.label)}`,
          `⊢case ${l} ${m} ${n} ${consistent} ${consistent}`,
        ];
      }
    }
  }

  const [term, typing] = unwind(typed(program));
  const type = types.write(program.type);
  return {
    lines: sourceModule([
      'program : Term',
      `program = ${term}`,
      `typing : ∅ ⊢G program ⦂ ${type}`,
      `typing = ${typing}`,
    ]),
    compiled: 'compile Source.program Source.typing',
  };
}
