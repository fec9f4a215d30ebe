/** The line that asks an implementation to run a program. `docs/cross-validating.md` describes it. */
import { printProgram } from '../../calculi/gtlc/print.js';
import type { TypedProgram } from '../../calculi/gtlc/program.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import type { Binder, Expr, Type } from '../../certificates/syntax.js';

export const sourceOf = ({ text, expr }: TypedProgram): string => text ?? printProgram(expr);

/** The line stays ASCII, so that no implementation has to choose an encoding. */
const json = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[^ -~]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** An object whose values are JSON already. `JSON.stringify` would recurse as deep as the program is. */
const object = (fields: Record<string, string>): string =>
  `${Object.entries(fields).reduce((text, [key, value], at) => `${text}${at === 0 ? '' : ','}"${key}":${value}`, '{')}}`;

const typeJson = (type: Type): string =>
  'left' in type
    ? object({ kind: json(type.kind), left: typeJson(type.left), right: typeJson(type.right) })
    : json(type.kind);

const binding = ({ name, type }: Binder<Type>, body: string): Record<string, string> => ({
  name: json(name),
  type: typeJson(type),
  body,
});

function* tree(expr: Expr): Recursion<string> {
  const parts: string[] = [];
  for (const part of expr.parts) parts.push(yield tree(part));
  const [first = '', second = '', third = ''] = parts;
  const head = { kind: json(expr.kind), ...('label' in expr && { label: json(expr.label) }) };
  switch (expr.kind) {
    case 'var':
      return object({ ...head, name: json(expr.name) });
    case 'const': {
      const { constant } = expr;
      return json(
        constant.kind === 'int' || constant.kind === 'nat'
          ? { ...constant, value: `${constant.value}` }
          : constant,
      );
    }
    case 'lam':
      return object({ ...head, ...binding(expr.binder, first) });
    case 'app':
      return object({ ...head, function: first, argument: second });
    case 'if':
      return object({ ...head, test: first, then: second, else: third });
    case 'pair':
      return object({ ...head, left: first, right: second });
    case 'fst':
    case 'snd':
      return object({ ...head, subject: first });
    case 'inl':
    case 'inr':
      return object({ ...head, other: typeJson(expr.other), subject: first });
    case 'case':
      return object({
        ...head,
        subject: first,
        left: object(binding(expr.left, second)),
        right: object(binding(expr.right, third)),
      });
  }
}

export const requestLine = (id: number, program: TypedProgram): string =>
  `${object({ id: json(id), source: json(sourceOf(program)), program: unwind(tree(program.expr)) })}\n`;
