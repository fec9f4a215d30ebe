/** The parser of types. */
import type { Connective } from '../../certificates/names.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import type { Cursor } from './cursor.js';
import { typeHint } from './hints.js';
import type { Token } from './lexer.js';
import { ATOMS, BOOL, compound, INT, NAT, type Type, UNIT, UNKNOWN } from './types.js';

/** From loosest to tightest. */
const LEVELS: readonly (readonly [symbol: string, kind: Connective])[] = [
  ['->', 'fun'],
  ['+', 'sum'],
  ['*', 'pair'],
];

/** Each name of a type, with a capital and without. */
const NAMES: ReadonlyMap<string, Type> = new Map(
  Object.entries({
    ...ATOMS,
    Dyn: UNKNOWN,
    Dynamic: UNKNOWN,
    Any: UNKNOWN,
    Integer: INT,
    Natural: NAT,
    Boolean: BOOL,
    ℕ: NAT,
    ℤ: INT,
    𝔹: BOOL,
  }).flatMap(([name, type]) => [
    [name, type],
    [name.toLowerCase(), type],
  ]),
);

export const isTypeName = (word: string): boolean => NAMES.has(word) || word === 'Either';

/** Whether `token` is a type, or is meant as one. */
export const startsType = ({ kind, text }: Token): boolean =>
  kind !== 'label' && (NAMES.has(text) || /^\p{Lu}/u.test(text));

function joined(cursor: Cursor, kind: Connective, first: Token, operands: readonly Type[]): Type {
  return operands.reduceRight((right, left) =>
    cursor.bounded(compound(kind, left, right), cursor.since(first)),
  );
}

function* atom(cursor: Cursor): Recursion<Type> {
  const first = cursor.token;
  if (cursor.take('(')) {
    if (cursor.takeSugar(')')) return UNIT;
    cursor.descend();
    const parts = [yield level(cursor, 0)];
    while (cursor.takeSugar(',')) parts.push(yield level(cursor, 0));
    cursor.expect(')');
    return cursor.ascend(joined(cursor, 'pair', first, parts));
  }
  if (cursor.takeSugar('Either')) {
    cursor.descend();
    return cursor.ascend(joined(cursor, 'sum', first, [yield atom(cursor), yield atom(cursor)]));
  }
  const type = first.kind === 'label' ? undefined : NAMES.get(first.text);
  if (type !== undefined) {
    cursor.isCore &&= first.text === type.kind;
    cursor.advance();
    return type;
  }
  const meant = NAMES.get(first.text.toLowerCase())?.kind;
  const hint = meant
    ? `; write \`${meant}\``
    : first.kind === 'name' || cursor.at('*')
      ? typeHint(cursor.text, first.start)
      : undefined;
  throw cursor.expected('a type (`?`, `Nat`, `Int`, `Bool`, `Unit` or `(`)', hint);
}

function* level(cursor: Cursor, index: number, goesOn?: () => boolean): Recursion<Type> {
  const here = LEVELS[index];
  if (here === undefined) return yield* atom(cursor);
  const first = cursor.token;
  const operands = [yield level(cursor, index + 1)];
  while (cursor.at(here[0]) && goesOn?.() !== false) {
    cursor.advance();
    // Each operand is one level deeper than the one before.
    if (operands.push(yield level(cursor, index + 1)) > cursor.limits.typeDepth + 1)
      throw cursor.pastLimit('typeDepth', cursor.since(first));
  }
  return joined(cursor, here[1], first, operands);
}

/** `goesOn` says whether an arrow that is in no parentheses belongs to the type. */
export const parseType = (cursor: Cursor, goesOn?: () => boolean): Type => unwind(level(cursor, 0, goesOn));

/** A name of a type, or a type in parentheses. */
export const parseTypeAtom = (cursor: Cursor): Type => unwind(atom(cursor));
