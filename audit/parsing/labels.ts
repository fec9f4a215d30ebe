/** Reads the label of a cast or of blame: after `@`, or with no mark, as papers print it. */
import { Cursor } from '../../calculi/gtlc/cursor.js';
import { PROGRAMS, QUOTED, type Token } from '../../calculi/gtlc/lexer.js';
import { faultOf } from '../../certificates/fault.js';
import type { SignedLabel } from '../../certificates/lines.js';
import type { Builder } from './builder.js';

/** The label in `blame l`. */
export const BARE_LABEL = new RegExp(
  String.raw`~?(?:\d+(?::\d+)?|[\p{L}_][\p{L}\p{M}\p{N}_']*|${QUOTED})`,
  'uy',
);

/** A superscript, as it is copied or as TeX writes it. */
const PRINTED = new RegExp(
  String.raw`\^\{(?<braced>${BARE_LABEL.source})\}|\^?(?<bare>${BARE_LABEL.source})`,
  'uy',
);

const SIGNED = { ...PROGRAMS, signed: true };

/** Parses the label of the cast or blame that starts at the token `first`. */
export function parseLabel(cursor: Cursor, { labelAt }: Builder, first: Token): SignedLabel {
  if (cursor.token.kind === 'label') return cursor.advance().text;
  if (labelAt === undefined) throw cursor.expected('a label, like `@l` or `@~l`');
  return labelAt(first);
}

/** The label that is `written` with no `@`. The cursor passes all that comes before the offset `end`. */
export function takeLabel(cursor: Cursor, written: string, end: number): SignedLabel {
  let label: Token;
  try {
    label = new Cursor(`@${written}`, cursor.limits, SIGNED).token;
  } catch (error) {
    faultOf(error);
    throw cursor.expected('a label');
  }
  // A name ends at a λ, so the label may be shorter than what looked like one.
  const last = end - (written.length + 1 - label.end);
  while (cursor.token.kind !== 'end' && cursor.token.end <= last) cursor.advance();
  if (cursor.token.kind !== 'end' && cursor.token.start < last) throw cursor.expected('a label');
  return label.text;
}

/** The superscript label at the offset `start`, if there is one, and `follows` matches after it. A bar over it is its complement. */
export function printedLabel(
  cursor: Cursor,
  build: Builder,
  start = cursor.token.start,
  follows?: RegExp,
): SignedLabel | undefined {
  PRINTED.lastIndex = start;
  const { braced, bare = braced } = PRINTED.exec(cursor.text)?.groups ?? {};
  const end = PRINTED.lastIndex;
  if (bare === undefined) return undefined;
  if (follows !== undefined) follows.lastIndex = end;
  if (follows?.test(cursor.text) === false) return undefined;
  build.hasPrintedLabel = true;
  const unbarred = bare.replaceAll('\u0305', '');
  return takeLabel(cursor, unbarred === bare ? bare : `~${unbarred}`, end);
}
