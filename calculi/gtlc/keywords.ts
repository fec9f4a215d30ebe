/**
 * Contextual keywords: words that are keywords only where no variable could stand. Each test here fails wherever a closed program of the
 * core language has the word, so such a program may use them all as names.
 */
import type { Token } from './lexer.js';
import { isPrimitive } from './primitives.js';
import type { ProgramCursor } from './program-cursor.js';

/** The words that start a form more readily when no variable has their name. */
export const LEADING_WORDS: readonly string[] = ['fun', 'fn', 'match'];

const isName = ({ kind }: Token): boolean => kind === 'name';

/** The distance of the first token after the type that starts at `distance`. */
const skipType = (cursor: ProgramCursor, distance: number): number =>
  cursor.skip(distance, (token, at) => isName(token) || cursor.sees(at, '?', '->', '+', '*'));

/** Whether a `: T .` is at `distance`. No expression is followed by that. */
export const atTypeAndDot = (cursor: ProgramCursor, distance: number): boolean =>
  cursor.sees(distance, ':') && cursor.sees(skipType(cursor, distance + 1), '.');

/** `fun x y ->`, `fun x .` or `fun x : T .`. If no variable has its name, also the mistake `fun x :`, to say what is wrong with it. */
export function atFun(cursor: ProgramCursor): boolean {
  if (!cursor.sees(0, 'fun', 'fn')) return false;
  const end = cursor.skip(1, isName);
  return (
    end > 1 &&
    (cursor.sees(end, '->', '=>', '.') ||
      atTypeAndDot(cursor, end) ||
      (cursor.sees(end, ':') && !cursor.named.has(cursor.token.text)))
  );
}

/** `match`, with a `with` to come. If a variable has its name, the arms must follow one application. */
export function atMatch(cursor: ProgramCursor): boolean {
  if (!cursor.at('match') || !cursor.isNameToCome('with')) return false;
  if (!cursor.named.has('match') || cursor.peek(1).kind === 'label') return true;
  if (cursor.subjects > 0) return false;
  const end = cursor.skip(1, ({ kind }, at) =>
    kind === 'keyword' ? cursor.sees(at, 'fst', 'snd', 'true', 'false') || at === 1 : kind !== 'symbol',
  );
  if (!cursor.sees(end - 1, 'with')) return false;
  const side = cursor.sees(end, '|') ? end + 1 : end;
  return cursor.sees(side, 'inl') || (cursor.sees(side, 'inr') && cursor.sees(side + 2, '->'));
}

/** The `with` that ends the subject of a `match`. */
export const atWith = (cursor: ProgramCursor): boolean =>
  cursor.subjects > 0 &&
  cursor.at('with') &&
  (!cursor.named.has('with') || cursor.sees(1, '|', 'inl', 'inr'));

/** `rec f`, after `let`. */
export const atRec = (cursor: ProgramCursor): boolean => cursor.at('rec') && isName(cursor.peek(1));

/** `and f x : T =`. Of several `and`s in a row of names, it is the last that has a name after it. */
export function atAnd(cursor: ProgramCursor): boolean {
  if (!cursor.at('and')) return false;
  if (cursor.peek(1).kind === 'label') return true;
  const end = cursor.skip(
    1,
    (token, at) => isName(token) && (token.text !== 'and' || cursor.sees(at + 1, '=', ':')),
  );
  return end > 1 && cursor.sees(cursor.sees(end, ':') ? skipType(cursor, end + 1) : end, '=');
}

/** A definition that lacks its `let`: `f x =` at the start of a line or after `where`, where `f` names nothing yet. */
export function atBareDefinition(cursor: ProgramCursor): boolean {
  const { token } = cursor;
  if (!isName(token) || cursor.named.has(token.text) || isPrimitive(token.text)) return false;
  const isWhere = cursor.at('where');
  if (!isWhere && cursor.peek(-1).line === token.line) return false;
  const { line } = cursor.peek(Number(isWhere));
  const inHead = (next: Token): boolean =>
    next.line === line && next.text !== 'where' && (isName(next) || next.kind === 'number');
  return cursor.sees(cursor.skip(1, inHead), '=');
}
