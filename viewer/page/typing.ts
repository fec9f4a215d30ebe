/** The typing derivation of a program, in the notation of its steps: with the source's names and sugar. */
import { binderName, showType } from '../../certificates/notation.js';
import type { Cast, Term, Type } from '../../certificates/syntax.js';
import { bindsIn, bottomUp, typeParts, withParts } from '../../certificates/walk.js';
import { at, isCast } from '../../inspect/blame/traced.js';
import type { Named } from '../../inspect/printing/naming.js';
import { functionOfMaker, sugarAt } from '../../inspect/printing/sugar.js';
import { Visibility } from '../../inspect/printing/visibility.js';
import { consistency, type Derivation } from './derivations.js';
import { type Child, el } from './dom.js';
import { termNode } from './terms.js';
import { typeNode, variableNode } from './words.js';

/** A term with no casts, which is the program that it was compiled from. `needed` is the type that it was cast to. */
type Erased = Named & { readonly needed?: Type };

const erasures = new WeakMap<Term, Erased>();

const erased = (root: Term): Erased =>
  bottomUp<Term, Erased>(
    root,
    erasures,
    ({ parts }) => parts,
    (term, parts) => {
      if (!isCast(term)) return withParts(term, parts);
      const { source, target } = term.data as Cast;
      return showType(source) === showType(target)
        ? (parts[0] as Erased)
        : { ...(parts[0] as Erased), needed: target };
    },
  );

const AS_WRITTEN = new Visibility('routine');

/** The nodes of a term that a judgement shows, and the innermost variables whose types it shows. */
const [ROOM, VARIABLES] = [10, 2];

type Binding = readonly [name: string, type: Type];

type Premise = readonly [term: Erased, bound?: Binding];

function ruleOf(term: Erased, depth: number): readonly [rule: string, premises: readonly Premise[]] {
  const parameterOf = (lambda: Named): Binding => [
    binderName({ depth, names: lambda.names }),
    typeParts(lambda.type)[0] as Type,
  ];
  const sugar = sugarAt(term, AS_WRITTEN);
  if (sugar?.form === 'operator') return ['operator', [[sugar.left], [sugar.right]]];
  if (sugar?.form === 'ascription') return ['ascription', [[sugar.bound]]];
  if (sugar !== undefined) {
    const bound = parameterOf(sugar.lambda);
    const value: Premise = sugar.form === 'let' ? [sugar.bound] : [functionOfMaker(sugar.bound), bound];
    return [sugar.form, [value, [at(sugar.lambda, 0), bound]]];
  }
  if (term.kind === 'lam') return ['function', [[at(term, 0), parameterOf(term)]]];
  const premises = term.parts.map((part, index): Premise => {
    // In CC and SC, the branches of a case are functions.
    if (term.kind === 'case-fun' && index > 0) return [at(part, 0), parameterOf(part)];
    if (!bindsIn(term.kind, index)) return [part];
    const subject: Erased = at(term, 0);
    const type = typeParts(subject.needed ?? subject.type)[index - 1] as Type;
    return [part, [binderName({ depth, names: term.names }, index - 1), type]];
  });
  return [RULE_NAMES[term.kind] ?? term.kind, premises];
}

const RULE_NAMES: Partial<Record<Term['kind'], string>> = {
  var: 'variable',
  const: 'constant',
  app: 'application',
  'case-fun': 'case',
};

/** A variable's judgement shows its own binding, however far out that is. */
function contextOf(term: Term, scope: readonly Binding[]): Child[] {
  const end = term.kind === 'var' ? scope.length - term.data : scope.length;
  const start = Math.max(0, end - (term.kind === 'var' ? 1 : VARIABLES));
  const shown = scope
    .slice(start, end)
    .map(([name, type]) => el('span', '', variableNode(name), ': ', typeNode(type)));
  const all = [...(start > 0 ? ['…'] : []), ...shown, ...(end < scope.length ? ['…'] : [])];
  return all.flatMap((each, index) => [each, index < all.length - 1 ? ', ' : ' ']);
}

function judgement(term: Erased, scope: readonly Binding[]): Derivation {
  const [rule, premises] = ruleOf(term, scope.length);
  const names = scope.map(([name]) => name);
  return {
    rule,
    conclusion: () => [
      el('span', 'about', ...contextOf(term, scope), '⊢ '),
      termNode(term, ROOM, names, AS_WRITTEN),
      el('span', 'has-type', ' : ', typeNode(term.type)),
    ],
    premises: () =>
      premises.flatMap(([part, bound]) => [
        judgement(part, bound === undefined ? scope : [...scope, bound]),
        ...(part.needed === undefined
          ? []
          : [{ ...consistency(part.type, part.needed), rule: 'consistent', premises: undefined }]),
      ]),
  };
}

/** `first` is the term that the program was compiled to. */
export const typing = (first: Term): Derivation => judgement(erased(first), []);
