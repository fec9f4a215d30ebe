/** Parses one line of a term list: its arrows, and its term in text or in JSON. */
import { pointAt } from '../../calculi/gtlc/source.js';
import { FaultError, faultOf, rejected } from '../../certificates/fault.js';
import { pastLimit } from '../../certificates/limits.js';
import type { ListedTerm } from '../terms/listed-term.js';
import { type Layout, layoutOf } from './arrows.js';
import { termFromJson } from './json-parser.js';
import { plainTermText } from './printed-text.js';
import type { TermParser } from './term-parser.js';

const MISTAKES = [
  [/^\s*\{/, 'a term in JSON is an array, not an object; if this is a trace, give it to `castcert check`'],
  [/^\s*\[\s*\[\s*"/, 'this is an array of terms; write one term a line'],
] as const;

const GOING_ON = ['write each term on one line', 'if the term goes on, indent its later lines'] as const;

function readJson(text: string, parser: TermParser): ListedTerm {
  try {
    return termFromJson(
      text.replace(/^\s+/, (space) => ' '.repeat(space.length)),
      parser.limits,
      parser.maxNodes,
      parser.record,
    );
  } catch (error) {
    const fault = faultOf(error);
    if (!fault.message.startsWith('not JSON')) throw error;
    const place =
      fault.column === undefined ? {} : pointAt(text, { start: fault.column - 1, end: fault.column });
    throw new FaultError(
      rejected(`${fault.message} (each line must hold one whole term, and nothing else)`, place),
    );
  }
}

export interface ListedLine extends Layout {
  /** `null` if the line has none. */
  readonly term: ListedTerm | null;
  /** What the line says if `blame 9` is blame and then an argument, and not blame with a label. */
  readonly otherReading?: ListedTerm;
  readonly isJson: boolean;
  /** Whether a label is written as a superscript, where a bar over it may have been lost. */
  readonly hasPrintedLabel?: boolean;
}

/** A line is read as it stands if it can be, since a name, a label or the cast of a calculus file may have any character. */
function readText(
  body: string,
  parser: TermParser,
): Pick<ListedLine, 'body' | 'term' | 'otherReading' | 'hasPrintedLabel'> {
  try {
    const term = parser.parse(body);
    return { body, term, hasPrintedLabel: parser.hasPrintedLabel, otherReading: parser.otherReading(body) };
  } catch (error) {
    const plain = faultOf(error).verdict === 'rejected' ? plainTermText(body) : body;
    if (plain === body) throw error;
    return readText(plain, parser);
  }
}

/** `isJoined` says that `text` is several lines, of which `line` is the first. Throws a `FaultError`. */
export function readLine(text: string, line: number, parser: TermParser, isJoined = false): ListedLine {
  const { limits } = parser;
  try {
    if (text.length > limits.lineLength) throw new FaultError(pastLimit('lineLength', limits));
    const layout = layoutOf(text);
    const { body } = layout;
    const mistake = MISTAKES.find(([start]) => start.test(body));
    if (mistake !== undefined) throw new FaultError(rejected(mistake[1], { code: 'syntax-error' }));
    const isJson = /^\s*\[/.test(body);
    if (/^\p{White_Space}*$/u.test(body)) return { ...layout, isJson, term: null };
    if (isJson) return { ...layout, isJson, term: readJson(body, parser) };
    return { ...layout, isJson, ...readText(body, parser) };
  } catch (error) {
    const fault = faultOf(error);
    const at = isJoined ? line + (fault.line ?? 1) - 1 : line;
    const notes = fault.notes?.map(([heading, note]) => [heading && `${at} |`, note] as const);
    const hint = fault.message.endsWith('found the end of the line')
      ? `; ${GOING_ON[Number(parser.loose)]}`
      : '';
    throw new FaultError({ ...fault, message: fault.message + hint, line: at, ...(notes && { notes }) });
  }
}
