/** Parses and desugars patterns: a name, `()` or a tuple of patterns, each with or without a type. */
import { type Recursion, unwind } from '../../certificates/recursion.js';
import type { Binder } from '../../certificates/syntax.js';
import type { Binding } from './constructors.js';
import type { ProgramCursor } from './program-cursor.js';
import { placeOf, type Span } from './source.js';
import { Site, type Surface } from './surface.js';
import { parseType, startsType } from './type-parser.js';
import { compound, type Type, UNIT, UNKNOWN } from './types.js';

/** As a binder, it names the whole value, and its type is `?` wherever none is written. */
export interface Pattern extends Binder<Type> {
  readonly span: Span;
  /** The place of its first token. */
  readonly place: string;
  /** Whether `type` was written. If not, a `let` infers one. */
  readonly isTyped: boolean;
  readonly halves?: readonly [Pattern, Pattern];
}

/** Whether the `->` here goes on with a type, and does not start the body in `\x: Int -> x`. */
function arrowIsInType(cursor: ProgramCursor): boolean {
  let at = 1;
  while (cursor.sees(at, '(')) at++;
  return cursor.sees(at, ')') ? cursor.sees(at + 1, '.', '->', '=>') : startsType(cursor.peek(at));
}

/** A type in a program. If it is `beforeBody`, an arrow may follow it that is no part of it. */
export function parseAnnotation(cursor: ProgramCursor, beforeBody = false): Type {
  const first = cursor.token;
  const type = parseType(cursor, () => !beforeBody || arrowIsInType(cursor));
  cursor.annotations.push(cursor.since(first));
  return type;
}

/** `pattern`, with the `: type` that follows it, if one does. */
export function annotated(cursor: ProgramCursor, pattern: Pattern, beforeBody = false): Pattern {
  if (!cursor.at(':')) return pattern;
  if (pattern.isTyped) throw cursor.error(cursor.token, 'this pattern has a type already; write only one');
  cursor.advance();
  return {
    ...pattern,
    type: parseAnnotation(cursor, beforeBody),
    isTyped: true,
    span: cursor.since(pattern.span),
  };
}

function* read(cursor: ProgramCursor, binding: Binding): Recursion<Pattern> {
  const first = cursor.token;
  const here = (): Pick<Pattern, 'span' | 'place'> => ({ span: cursor.since(first), place: placeOf(first) });
  if (first.kind === 'name') {
    cursor.bind(binding);
    return { name: first.text, type: UNKNOWN, isTyped: false, ...here() };
  }
  if (!cursor.takeSugar('(')) throw cursor.expected('a variable name', cursor.patternHint());
  if (cursor.take(')')) return { name: cursor.fresh('unit'), type: UNIT, isTyped: true, ...here() };
  cursor.descend();
  const parts: Pattern[] = [];
  do parts.push(annotated(cursor, yield read(cursor, binding === 'arm' ? binding : 'parameter')));
  while (cursor.take(','));
  cursor.close(first, cursor.patternHint(parts.at(-1)?.span));
  return cursor.ascend(parts).reduceRight((right, left) => ({
    name: cursor.fresh('pair'),
    type: cursor.bounded(compound('pair', left.type, right.type), cursor.since(first)),
    isTyped: false,
    halves: [left, right],
    ...here(),
  }));
}

type Half = readonly [half: Pattern, kind: 'fst' | 'snd', whole: Pattern];

/** The patterns inside `pattern`, in the order of the text. */
function halvesIn(pattern: Pattern): Half[] {
  const of = (whole: Pattern): Half[] =>
    whole.halves
      ? [
          [whole.halves[1], 'snd', whole],
          [whole.halves[0], 'fst', whole],
        ]
      : [];
  const [found, pending]: [Half[], Half[]] = [[], of(pattern)];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    found.push(next);
    pending.push(...of(next[0]));
  }
  return found;
}

/** Throws if patterns that bind at once have a name in common, other than `_`. */
export function demandDistinct(cursor: ProgramCursor, patterns: readonly Pattern[]): void {
  const seen = new Map<string, string>();
  for (const { name, span, place } of patterns.flatMap((whole) => [
    whole,
    ...halvesIn(whole).map(([half]) => half),
  ])) {
    const first = seen.get(name);
    if (first !== undefined)
      throw cursor.error(span, `\`${name.slice(0, 40)}\` is bound already, at ${first}; write another name`);
    if (name !== '_') seen.set(name, place);
  }
}

export function parsePattern(cursor: ProgramCursor, binding: Binding = 'parameter'): Pattern {
  const pattern = unwind(read(cursor, binding));
  demandDistinct(cursor, [pattern]);
  return pattern;
}

/** As many patterns as there are. */
export function parseParameters(cursor: ProgramCursor): Pattern[] {
  const parameters: Pattern[] = [];
  while (
    cursor.sees(0, '(', '[', 'true', 'false') ||
    cursor.token.kind === 'name' ||
    cursor.token.kind === 'number'
  )
    parameters.push(parsePattern(cursor));
  return parameters;
}

/** `body`, under a `let` for each half of a tuple. The value that `pattern` names was written at `span`. */
export const unpacked = (
  pattern: Pattern,
  body: Surface,
  label = pattern.place,
  span = pattern.span,
): Surface =>
  halvesIn(pattern).reduceRight((inner, [half, kind, whole]) => {
    const pair = new Site(whole === pattern ? span : whole.span, label).variable(whole.name);
    const value = new Site(half.span, label).project(kind, pair);
    return new Site(body.span, label).let(half.name, half.isTyped ? half.type : null, value, inner);
  }, body);

/** A curried function, which was written at `span`. */
export const functionOf = (parameters: readonly Pattern[], body: Surface, span: Span): Surface =>
  parameters.reduceRight((inner, parameter, index) => {
    const { name, type, place } = parameter;
    const site = new Site(index === 0 ? span : { start: parameter.span.start, end: span.end }, place);
    return site.lambda({ name, type }, unpacked(parameter, inner));
  }, body);
