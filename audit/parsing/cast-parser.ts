/** The parser for the text notation of the casts and coercions of the built-in calculi. */
import { fail, id, inj, proj } from '../../calculi/casts/coercions.js';
import type { Cast } from '../../calculi/casts/structure.js';
import type { Cursor } from '../../calculi/gtlc/cursor.js';
import { isTypeName, parseType, parseTypeAtom } from '../../calculi/gtlc/type-parser.js';
import { type Type, UNKNOWN } from '../../calculi/gtlc/types.js';
import type { SignedLabel } from '../../certificates/lines.js';
import { ATOMIC_TYPES, type Connective } from '../../certificates/names.js';
import { unwritten } from '../terms/unwritten-types.js';
import type { Builder } from './builder.js';
import { parseLabel, printedLabel } from './labels.js';

const JOINERS: Readonly<Record<Connective | 'seq', string>> = { fun: '->', pair: '*', sum: '+', seq: ';' };

/** The coercions that start with their name. */
export const COERCIONS = ['id', 'inj', 'proj', 'fail', 'clash'] as const;

/** The names of the base types, as alternatives of a regular expression. */
export const BASE_TYPES = ATOMIC_TYPES.filter((kind) => kind !== '?').join('|');

/** Types and coercions both start with any number of parentheses. The word after them may tell which it is. */
const COERCION_WORD = new RegExp(String.raw`[(\s]*(?:${COERCIONS.join('|')})\b`, 'y');

/** The first sign that only one of the two has, or the closing bracket. */
const TELLING_SIGN = /=>|⇒|[!;[⊥⟩⟫]|(?<!-)>|$/g;

/** A `?` that follows a type, as in `Int?`. */
const PROJECTION = /[\p{L})?★⋆]\s*\?/u;

/** What follows the label in `A ⇒l B`. */
const TYPE_AHEAD = /\s*[\p{L}(?★⋆]/uy;

/** A type between two symbols. */
export function enclosedType(cursor: Cursor, before: string | null, after: string | null): Type {
  if (before !== null) cursor.expect(before);
  const type = parseType(cursor);
  if (after !== null) cursor.expect(after);
  return type;
}

/** Whether the `(` here opens the type of `(A → B)!` or `(A → B)?`, and not a coercion. */
function atTypeInParentheses({ text, token, limits }: Cursor): boolean {
  const marks = /[()!;[⊥⟩⟫]|$/g;
  marks.lastIndex = token.start;
  let open = 0;
  do {
    const mark = marks.exec(text)?.[0];
    if ((mark !== '(' && mark !== ')') || open > 4 * limits.typeDepth) return false;
    open += mark === '(' ? 1 : -1;
  } while (open > 0);
  return /^\s*[!?]/.test(text.slice(marks.lastIndex, marks.lastIndex + 9));
}

/** A coercion as papers print it: `A!`, `A?l` or `⊥l`. */
function printedCoercion(cursor: Cursor, build: Builder): Cast {
  const first = cursor.token;
  const label = (): SignedLabel => printedLabel(cursor, build) ?? parseLabel(cursor, build, first);
  if (cursor.take('⊥')) return unwritten(fail(UNKNOWN, UNKNOWN, label()));
  if (!cursor.at('(') && !isTypeName(first.text))
    throw cursor.expected('a coercion (`id`, `inj`, `proj`, `fail`, `clash`, `Int!`, `Int?` or `(`)');
  const type = parseTypeAtom(cursor);
  if (cursor.take('!')) return inj(type);
  if (cursor.take('?')) return proj(type, label());
  throw cursor.expected('`!` or `?` after the type', '; a larger type has parentheses, as in `(? -> ?)!`');
}

function operand(cursor: Cursor, build: Builder, depth: number): Cast {
  if (cursor.at('(') && !atTypeInParentheses(cursor)) {
    cursor.advance();
    const inner = coercion(cursor, build, build.deeper(depth));
    cursor.expect(')');
    return inner;
  }
  const first = cursor.token;
  const label = (): SignedLabel => parseLabel(cursor, build, first);
  const kind = COERCIONS.find((word) => cursor.take(word));
  if (kind === undefined) return printedCoercion(cursor, build);
  if (kind === 'id' && !cursor.at('[')) return unwritten(id(UNKNOWN));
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

/** `⇒ B @l` or `⇒l B`, after the type `source`. */
export function parseCastFrom(source: Type, cursor: Cursor, build: Builder): Cast {
  const arrow = cursor.token;
  cursor.expect('=>');
  const printed = isTypeName(cursor.token.text)
    ? undefined
    : printedLabel(cursor, build, cursor.token.start, TYPE_AHEAD);
  const target = parseType(cursor);
  return { kind: 'cast', source, target, label: printed ?? parseLabel(cursor, build, arrow) };
}

function atCoercion({ text, token: { start } }: Cursor): boolean {
  COERCION_WORD.lastIndex = TELLING_SIGN.lastIndex = start;
  if (COERCION_WORD.test(text)) return true;
  const { 0: sign, index } = TELLING_SIGN.exec(text) as RegExpExecArray;
  return /[!;[⊥]/.test(sign) || (!/=>|⇒/.test(sign) && PROJECTION.test(text.slice(start, index)));
}

const parseCast = (cursor: Cursor, build: Builder): Cast =>
  atCoercion(cursor) ? coercion(cursor, build, 0) : parseCastFrom(parseType(cursor), cursor, build);

export interface Bracketed {
  readonly kind: 'cast' | 'wrap';
  readonly cast: Cast;
  /** Whether a label in it is written as a superscript. */
  readonly hasPrintedLabel?: boolean;
}

/** `⟨c⟩` or `⟪c⟫`, if one comes next. */
export function parseBracketed(cursor: Cursor, build: Builder): Bracketed | null {
  const kind = cursor.take('<') ? 'cast' : cursor.take('<<') ? 'wrap' : null;
  if (kind === null) return null;
  const cast = parseCast(cursor, build);
  cursor.expect(kind === 'wrap' ? '>>' : '>', ' to close the cast');
  return { kind, cast };
}
