/** Places in the text of a program, and faults that point at them. */
import { type Fault, FaultError, rejected } from '../../certificates/fault.js';

/** Offsets into the text, in UTF-16 units; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Both count from 1, and columns count code points. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const LINE_BREAK = /\r\n?|\n/;
const WINDOW = 100;

/** The position of `span`, with its source line and carets under it as notes. */
export function pointAt(text: string, { start, end }: Span): Position & Pick<Fault, 'notes'> {
  const before = text.slice(0, start).split(LINE_BREAK);
  const left = [...(before.at(-1) ?? '')];
  const right = [...(text.slice(start, start + 2 * WINDOW).split(LINE_BREAK)[0] ?? '')];
  const lead = left.length > WINDOW ? ['…', ...left.slice(-WINDOW / 2)] : left;
  const tail = right.length > WINDOW ? [...right.slice(0, WINDOW), '…'] : right;
  const width = Math.max(
    1,
    Math.min([...text.slice(start, Math.min(end, start + 2 * WINDOW))].length, tail.length),
  );
  const indent = lead.filter((char) => !/\p{M}/u.test(char)).length;
  return {
    line: before.length,
    column: left.length + 1,
    notes: [
      [`${before.length} |`, [...lead, ...tail].join('').replace(/\s/g, ' ')],
      ['', ' '.repeat(indent) + '^'.repeat(width)],
    ],
  };
}

export const errorAt = (text: string, span: Span, message: string): FaultError =>
  new FaultError(rejected(message, pointAt(text, span)));
