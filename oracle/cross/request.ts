/** The line that asks an implementation to run a program. `docs/reference/cross.md` describes it. */
import { printProgram } from '../../calculi/gtlc/print.js';
import type { TypedProgram } from '../../calculi/gtlc/program.js';
import type { Typed } from '../../calculi/gtlc/typing.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import { termFormOf } from '../../certificates/signature.js';
import type { Binder, Type } from '../../certificates/syntax.js';
import { bindersOf, exprFields, typeFields, typeParts } from '../../certificates/walk.js';
import { definitionFormOf } from '../generate/fragment.js';

export const sourceOf = ({ text, expr }: TypedProgram): string => text ?? printProgram(expr);

/** The line stays ASCII, so that no implementation has to choose an encoding. */
const json = (value: unknown): string =>
  JSON.stringify(value, (_, field: unknown) => (typeof field === 'bigint' ? `${field}` : field)).replace(
    /[^ -~]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** An object whose values are JSON already. `JSON.stringify` would recurse as deep as the program is. */
const object = (fields: Record<string, string>): string =>
  `${Object.entries(fields).reduce((text, [key, value], at) => `${text}${at === 0 ? '' : ','}"${key}":${value}`, '{')}}`;

function typeJson(type: Type): string {
  const parts = typeParts(type).map(typeJson);
  return parts.length === 0
    ? json(type.kind)
    : object({ kind: json(type.kind), ...typeFields(type.kind, parts) });
}

const binding = ({ name, type }: Binder<Type>, body: string): Record<string, string> => ({
  name: json(name),
  type: typeJson(type),
  body,
});

/** A part with a binder is an object of its own, unless it is the only part, as the body of a function is. */
function* tree(expr: Typed): Recursion<string> {
  if (expr.kind === 'const') return json(expr.constant);
  const definition = definitionFormOf(expr);
  if (definition !== null) {
    const { keyword, binder, bound, body } = definition;
    return object({ kind: json(keyword), bound: yield tree(bound), ...binding(binder, yield tree(body)) });
  }
  const fields: Record<string, string> = { kind: json(expr.kind) };
  for (const { key, sort, value } of exprFields(expr))
    if (sort !== 'binder') fields[key] = sort === 'type' ? typeJson(value as Type) : json(value);
  const binders = bindersOf(expr);
  for (const [at, { name }] of termFormOf(expr.kind).parts.entries()) {
    const [part, binder] = [yield tree(expr.parts[at] as Typed), binders[at]];
    if (binder !== undefined && binders.length === 1) Object.assign(fields, binding(binder, part));
    else fields[name] = binder === undefined ? part : object(binding(binder, part));
  }
  return object(fields);
}

export const requestLine = (id: number, program: TypedProgram): string =>
  `${object({ id: json(id), source: json(sourceOf(program)), program: unwind(tree(program.expr)) })}\n`;
