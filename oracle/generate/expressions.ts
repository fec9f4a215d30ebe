/** Building expressions that stand in no text. Their sites have no labels yet. */
import { Site, type Surface } from '../../calculi/gtlc/surface.js';
import type { Type } from '../../calculi/gtlc/types.js';
import type { Binder } from '../../certificates/syntax.js';

const span = { start: 0, end: 0 };

/** Builds expressions whose sites have this label. */
export const withLabel = (label: string): Site => new Site(span, label);

export const build = withLabel('');

export const variable = (name: string): Surface => build.variable(name);
export const lambda = (name: string, type: Type, body: Surface): Surface =>
  build.lambda({ name, type }, body);
export const apply = (f: Surface, argument: Surface): Surface => build.apply(f, argument);
export const ascribe = (expr: Surface, type: Type): Surface => build.ascribe(expr, type);

export type Branch = readonly [Binder<Type>, Surface];

export const caseOf = (subject: Surface, [left, ifLeft]: Branch, [right, ifRight]: Branch): Surface => ({
  kind: 'case',
  label: '',
  left,
  right,
  parts: [subject, ifLeft, ifRight],
  span,
});

/** a, b, … z, aa, ab, … */
export const letters = (number: number): string =>
  (number < 26 ? '' : letters(Math.floor(number / 26) - 1)) + String.fromCharCode(97 + (number % 26));
