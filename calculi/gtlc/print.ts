/** The notation of programs. What it prints reads back as the same expression, and has every label written out. */
import { parenthesized, pieces, printWith } from '../../certificates/layout.js';
import { PRIMITIVES } from '../../certificates/names.js';
import { showConstant, showLabel, showType } from '../../certificates/notation.js';
import type { Binder, Expr, Type } from '../../certificates/syntax.js';
import { isName } from './lexer.js';
import type { Surface } from './surface.js';
import type { Typed } from './typing.js';

/** Whether `f` is `\x: A. x`, so that applying it is an ascription. */
export const isIdentityFunction = <E extends Expr>(f: E): f is E & { kind: 'lam' } =>
  f.kind === 'lam' && f.parts[0].kind === 'var' && f.parts[0].name === f.binder.name;

/** A `let` or a `letrec`. `isInferred`: the binder's type is the one that a `let` without a type gives it. */
export interface Definition<E = Expr> {
  readonly keyword: 'let' | 'letrec';
  readonly binder: Binder<Type>;
  readonly isInferred: boolean;
  readonly bound: E;
  readonly body: E;
}

function definitionAt(expr: Typed): Definition | null {
  if (expr.kind !== 'app' || expr.parts[0].kind !== 'lam') return null;
  const [lambda, bound] = [expr.parts[0], expr.parts[1]];
  const [{ binder }, [body]] = [lambda, lambda.parts];
  if (!expr.fixedPoint && isIdentityFunction<Expr>(lambda)) return null;
  // The argument of a `letrec` is `fix (λf. (e : A))`.
  const maker = expr.fixedPoint && bound.kind === 'app' && bound.parts[1].kind === 'lam' && bound.parts[1];
  return maker
    ? { keyword: 'letrec', binder, isInferred: false, bound: maker.parts[0].parts[1] as Typed, body }
    : { keyword: 'let', binder, isInferred: binder.type === bound.type, bound, body };
}

/** The definition that `expr` was written as, if its marks say so and an edit has not changed its form. */
export function markedDefinition(expr: Surface): Definition | null {
  if (expr.kind !== 'app' || expr.parts[0].kind !== 'lam') return null;
  const [{ binder, parts }, bound] = [expr.parts[0], expr.parts[1]];
  if (expr.infers ?? expr.isLet) return { keyword: 'let', binder, isInferred: true, bound, body: parts[0] };
  const ascription =
    expr.fixedPoint && bound.fixedPoint && bound.parts[1]?.kind === 'lam' && bound.parts[1].parts[0];
  const isWhole = ascription && ascription.kind === 'app' && ascription.parts[1].kind === 'lam';
  return isWhole ? definitionAt(expr as Typed) : null;
}

/** An expression, or the name of a binder. */
type Part = Expr | { readonly name: string };
type Piece = string | Part;

/** The forms that need no parentheses as an operand. An application always has its own. */
const ATOMS: readonly Expr['kind'][] = ['var', 'const', 'app', 'pair'];

/** With no sugar but ascriptions. */
export const printProgram = (program: Expr): string => print(program, () => null);

/** With the `let` and `letrec` that it was written with. */
export const printAsWritten = (program: Surface): string =>
  print(program, (expr) => markedDefinition(expr as Surface));

/** With `let` and `letrec` too, each on a line of its own. */
export const printWithDefinitions = (program: Typed): string =>
  print(program, (expr) => definitionAt(expr as Typed));

function print(program: Expr, definitionOf: (expr: Expr) => Definition | null): string {
  const spellings = new Map<string, string>();
  const taken = new Set<string>(PRIMITIVES);

  /** A name that would hide a primitive, or that is not one of the language, gets another. */
  function spell(name: string): string {
    let spelling = spellings.get(name);
    if (spelling !== undefined) return spelling;
    spelling = name;
    for (let suffix = spellings.size; !isName(spelling) || taken.has(spelling); suffix++)
      spelling = `v${suffix}`;
    spellings.set(name, spelling);
    taken.add(spelling);
    return spelling;
  }

  // Spellings are chosen in the order of the text, so a binder is a part too, and waits for its turn.
  const binding = ({ name, type }: Binder<Type>): Piece[] => pieces`${{ name }}: ${showType(type)}`;

  const atom = (expr: Expr): Piece[] =>
    parenthesized(!ATOMS.includes(expr.kind) || definitionOf(expr) !== null, [expr]);

  function application(expr: Expr & { kind: 'app' }, label: string): (Piece | Piece[])[] {
    const [definition, [f, argument]] = [definitionOf(expr), expr.parts];
    if (definition !== null) {
      const { keyword, binder, isInferred, bound, body } = definition;
      return pieces`${keyword}${label} ${isInferred ? { name: binder.name } : binding(binder)} = ${bound} in\n${body}`;
    }
    return isIdentityFunction(f)
      ? pieces`(${atom(argument)} : ${showType(f.binder.type)})${label}`
      : pieces`(${atom(f)} ${atom(argument)})${label}`;
  }

  function layOut(expr: Expr): (Piece | Piece[])[] {
    const label = 'label' in expr ? `@${showLabel(expr.label)}` : '';
    switch (expr.kind) {
      case 'var':
        return [spell(expr.name)];
      case 'const':
        return [showConstant(expr.constant)];
      case 'lam':
        return pieces`\\${binding(expr.binder)}. ${expr.parts[0]}`;
      case 'app':
        return application(expr, label);
      case 'pair':
        return pieces`(${expr.parts[0]}, ${expr.parts[1]})`;
      case 'fst':
      case 'snd':
        return pieces`${expr.kind}${label} ${atom(expr.parts[0])}`;
      case 'inl':
      case 'inr':
        return pieces`${expr.kind}[${showType(expr.other)}] ${atom(expr.parts[0])}`;
      case 'if':
        return pieces`if${label} ${expr.parts[0]} then ${expr.parts[1]} else ${expr.parts[2]}`;
      case 'case': {
        const [subject, left, right] = expr.parts;
        return pieces`case${label} ${subject} of inl ${binding(expr.left)} => ${atom(left)} | inr ${binding(expr.right)} => ${right}`;
      }
    }
  }

  return printWith<Part>((part) => ('kind' in part ? layOut(part).flat() : [spell(part.name)]), program).text;
}
