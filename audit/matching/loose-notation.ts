/** Writes a term as a loose list would: with infix operators, and with one kind of bracket around every cast. */
import { SIGNS } from '../../calculi/gtlc/operators.js';
import { parenthesized } from '../../certificates/layout.js';
import type { BinaryPrimitive } from '../../certificates/names.js';
import { CAST, layOut, OPEN, type Part, type Piece, showConstant } from '../../certificates/notation.js';
import type { Term } from '../../certificates/syntax.js';

const signOf = (name: string): string | undefined => SIGNS[name as BinaryPrimitive];

/** The sign of a primitive that is an operator, and has no operand yet. */
export const bareSign = (term: Term): string | undefined =>
  term.kind === 'const' && term.data.kind === 'prim' ? signOf(term.data.name) : undefined;

/** The left operand and the sign, if `term` is an operator that lacks only its right operand. */
export function leftHalf(term: Term): readonly [left: Term | string, sign: string] | undefined {
  if (term.kind === 'const' && term.data.kind === 'partial')
    return [showConstant({ kind: 'int', value: term.data.value }), signOf(term.data.name) as string];
  const sign = term.kind === 'app' ? bareSign(term.parts[0]) : undefined;
  return sign === undefined ? undefined : [term.parts[1] as Term, sign];
}

export function layOutLoosely(part: Part): Piece[] {
  if (!('term' in part)) return layOut(part);
  const { term, depth, level } = part;
  if (term.kind === 'wrap') return layOut({ ...part, term: { ...term, kind: 'cast', parts: term.parts } });
  const half = term.kind === 'app' ? leftHalf(term.parts[0]) : undefined;
  if (half === undefined) return layOut(part);
  const operand = (each: Term | string): Piece =>
    typeof each === 'string' ? each : { term: each, depth, level: CAST };
  return parenthesized(level > OPEN, [operand(half[0]), ` ${half[1]} `, operand(term.parts[1] as Term)]);
}
