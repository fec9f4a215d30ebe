/** The parser for the text notation of the casts and coercions of the built-in calculi. */
import { id, inj, proj } from '../../calculi/casts/coercions.js';
import type { Cast } from '../../calculi/casts/structure.js';
import type { Cursor } from '../../calculi/gtlc/cursor.js';
import type { Token } from '../../calculi/gtlc/lexer.js';
import { parseType } from '../../calculi/gtlc/type-parser.js';
import type { Type } from '../../calculi/gtlc/types.js';
import type { SignedLabel } from '../../certificates/lines.js';
import { ATOMIC_TYPES, type Connective } from '../../certificates/names.js';
import type { Builder } from './builder.js';

const JOINERS: Readonly<Record<Connective | 'seq', string>> = { fun: '->', pair: '*', sum: '+', seq: ';' };

/** The coercions that start with their name. */
export const COERCIONS = ['id', 'inj', 'proj', 'fail', 'clash'] as const;

/** The names of the base types, as alternatives of a regular expression. */
export const BASE_TYPES = ATOMIC_TYPES.filter((kind) => kind !== '?').join('|');

/** Types and coercions both start with any number of parentheses; the word after them tells which it is. */
const COERCION_AHEAD = new RegExp(String.raw`[(\s]*(?:${COERCIONS.join('|')})\b`, 'y');

/** Parses the label of the cast or blame that starts at the token `first`. */
export function parseLabel(cursor: Cursor, { labelAt }: Builder, first: Token): SignedLabel {
  if (cursor.token.kind === 'label') return cursor.advance().text;
  if (labelAt === undefined) throw cursor.expected('a label, like `@l` or `@~l`');
  return labelAt(first);
}

/** A type between two symbols. */
export function enclosedType(cursor: Cursor, before: string | null, after: string | null): Type {
  if (before !== null) cursor.expect(before);
  const type = parseType(cursor);
  if (after !== null) cursor.expect(after);
  return type;
}

function operand(cursor: Cursor, build: Builder, depth: number): Cast {
  if (cursor.take('(')) {
    const inner = coercion(cursor, build, build.deeper(depth));
    cursor.expect(')');
    return inner;
  }
  const first = cursor.token;
  const label = (): SignedLabel => parseLabel(cursor, build, first);
  const kind = COERCIONS.find((word) => cursor.take(word));
  if (kind === undefined) throw cursor.expected('a coercion (`id`, `inj`, `proj`, `fail`, `clash` or `(`)');
  if (kind === 'id' || kind === 'inj' || kind === 'proj') {
    const type = enclosedType(cursor, '[', ']');
    return kind === 'proj' ? proj(type, label()) : (kind === 'id' ? id : inj)(type);
  }
  const source = enclosedType(cursor, '[', '=>');
  const target = enclosedType(cursor, null, kind === 'fail' ? ']' : ',');
  if (kind === 'fail') return { kind, source, target, label: label() };
  const [injected, projected] = [enclosedType(cursor, null, ','), enclosedType(cursor, null, ']')];
  return { kind, source, target, injected, projected, label: label() };
}

function coercion(cursor: Cursor, build: Builder, depth: number): Cast {
  const first = operand(cursor, build, depth);
  const kind = (Object.keys(JOINERS) as (keyof typeof JOINERS)[]).find((each) => cursor.take(JOINERS[each]));
  return kind === undefined ? first : build.coercion(kind, first, operand(cursor, build, depth));
}

/** `⇒ B @l`, after the type `source`. */
export function parseCastFrom(source: Type, cursor: Cursor, build: Builder): Cast {
  const arrow = cursor.token;
  const target = enclosedType(cursor, '=>', null);
  return { kind: 'cast', source, target, label: parseLabel(cursor, build, arrow) };
}

function parseCast(cursor: Cursor, build: Builder): Cast {
  COERCION_AHEAD.lastIndex = cursor.token.start;
  return COERCION_AHEAD.test(cursor.text)
    ? coercion(cursor, build, 0)
    : parseCastFrom(parseType(cursor), cursor, build);
}

export interface Bracketed {
  readonly kind: 'cast' | 'wrap';
  readonly cast: Cast;
}

/** `⟨c⟩` or `⟪c⟫`, if one comes next. */
export function parseBracketed(cursor: Cursor, build: Builder): Bracketed | null {
  const kind = cursor.take('<') ? 'cast' : cursor.take('<<') ? 'wrap' : null;
  if (kind === null) return null;
  const cast = parseCast(cursor, build);
  cursor.expect(kind === 'wrap' ? '>>' : '>', ' to close the cast');
  return { kind, cast };
}
