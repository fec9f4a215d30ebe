/** Expands the sugar of `docs/reference/language.md`. It puts the user's code under no binder but the user's own, so captures nothing. */
import type { Primitive } from '../../certificates/names.js';
import type { Binder, Constant, ExprOf, Type } from '../../certificates/syntax.js';

/** An expression as a text gives it. The type `null` is that of a `let` without one: the type of what it binds. */
export type Parsed = ExprOf<Type | null>;

/** The type of a binder that has no annotation. */
export const UNKNOWN: Type = { kind: '?' };

export const variable = (name: string): Parsed => ({ kind: 'var', name, parts: [] });

export const constant = (k: Constant): Parsed => ({ kind: 'const', constant: k, parts: [] });

export function lam(binder: Binder<Type | null>, body: Parsed): Parsed {
  return { kind: 'lam', binder, parts: [body] };
}

export function app(label: string, L: Parsed, M: Parsed): Parsed {
  return { kind: 'app', label, parts: [L, M] };
}

/** (e : A)  =  (λx: A. x) e */
export const ascribe = (label: string, e: Parsed, type: Type): Parsed =>
  app(label, lam({ name: 'x', type }, variable('x')), e);

/** λf. (λx. f (λv. x x v)) (λx. f (λv. x x v)) */
function fix(label: string): Parsed {
  const over = (name: string, body: Parsed): Parsed => lam({ name, type: UNKNOWN }, body);
  const again = over('v', app(label, app(label, variable('x'), variable('x')), variable('v')));
  const half = over('x', app(label, variable('f'), again));
  return over('f', app(label, half, half));
}

/** letrec f: A = e in b  =  (λf: A. b) (fix (λf: A. (e : A))) */
export const letrec = (label: string, f: Binder<Type>, e: Parsed, b: Parsed): Parsed =>
  app(label, lam(f, b), app(label, fix(label), lam(f, ascribe(label, e, f.type))));

interface Operator {
  /** Higher binds tighter. */
  readonly level: number;
  readonly groups: 'left' | 'right' | 'never';
  meaning(label: string, a: Parsed, b: Parsed): Parsed;
}

const primitive = (level: number, groups: Operator['groups'], name: Primitive): Operator => ({
  level,
  groups,
  meaning: (label, a, b) => app(label, app(label, constant({ kind: 'prim', name }), a), b),
});

const bool = (value: boolean): Parsed => constant({ kind: 'bool', value });

// prettier-ignore
export const OPERATORS: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ['||', { level: 0, groups: 'right', meaning: (label, a, b) => ({ kind: 'if', label, parts: [a, bool(true), b] }) }],
  ['&&', { level: 1, groups: 'right', meaning: (label, a, b) => ({ kind: 'if', label, parts: [a, b, bool(false)] }) }],
  ['==', primitive(2, 'never', 'eq')],
  ['<', primitive(2, 'never', 'lt')],
  ['<=', primitive(2, 'never', 'le')],
  ['>', primitive(2, 'never', 'gt')],
  ['>=', primitive(2, 'never', 'ge')],
  ['+', primitive(3, 'left', 'add')],
  ['-', primitive(3, 'left', 'sub')],
  ['*', primitive(4, 'left', 'mul')],
]);
