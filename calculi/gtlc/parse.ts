/** The entry point of the parser: from the text of a program to its expression. */
import { type Fault, FaultError, faultOf, type Warning } from '../../certificates/fault.js';
import { type Limits, pastLimit } from '../../certificates/limits.js';
import { LEADING_WORDS } from './keywords.js';
import { hasStyledLetters } from './lookalikes.js';
import { Parser } from './parser.js';
import type { Reading } from './program-cursor.js';
import { otherReadings, USUAL } from './readings.js';
import type { Span } from './source.js';
import type { Surface } from './surface.js';
import { typeCheck } from './typing.js';

export interface Parsed {
  readonly expr: Surface;
  /** Whether the text keeps to the core language, which is the one that the checker reads. */
  readonly isCore: boolean;
  /** Where each type is written, in order. */
  readonly annotations: readonly Span[];
  readonly warnings: readonly Warning[];
}

/** What one reading makes of a text. It has both an expression and a fault if the expression is ill typed. */
interface Attempt {
  readonly parsed?: Parsed;
  readonly fault?: Fault;
}

/** Throws a `FaultError` past a limit. */
function attempt(text: string, limits: Limits, reading: Reading, checksTypes: boolean): Attempt {
  let parsed: Parsed | undefined;
  try {
    const parser = new Parser(text, limits, reading);
    const expr = parser.program();
    parsed = { expr, isCore: parser.isCore, annotations: parser.annotations, warnings: parser.warnings };
    if (checksTypes) typeCheck(expr, text, limits);
    return { parsed };
  } catch (error) {
    const fault = faultOf(error);
    if (fault.verdict !== 'rejected' && parsed === undefined) throw error;
    return fault.verdict === 'rejected' ? { parsed, fault } : { parsed };
  }
}

/** Of two readings that fail, the one that gets further is the more likely to be meant. */
function further(first: Attempt, second: Attempt): Attempt {
  const lead =
    Number(second.parsed !== undefined) - Number(first.parsed !== undefined) ||
    (second.fault?.line ?? 0) - (first.fault?.line ?? 0) ||
    (second.fault?.column ?? 0) - (first.fault?.column ?? 0);
  return lead > 0 ? second : first;
}

/** A text of the core language that leaves `match` or `fun` unbound is ill typed, and has no syntax error. */
function asOpenCore(text: string, limits: Limits): Parsed | undefined {
  if (!LEADING_WORDS.some((word) => text.includes(word))) return undefined;
  const { parsed } = attempt(text, limits, { ...USUAL, named: LEADING_WORDS }, false);
  return parsed?.isCore === true ? parsed : undefined;
}

/** Throws a `FaultError` at a syntax error or past a limit. */
export function parse(text: string, limits: Limits): Parsed {
  if (text.length > limits.programLength) throw new FaultError(pastLimit('programLength', limits));
  // A styled word such as `𝑛𝑜𝑡` always parses as a name, so only typing tells whether it is one.
  const checksTypes = hasStyledLetters(text);
  let best = attempt(text, limits, USUAL, checksTypes);
  // A type error is a reason to read the letters otherwise, but not the layout.
  const parsedIn = new Set(best.parsed === undefined ? [] : [USUAL.dialect]);
  for (const reading of best.fault === undefined ? [] : otherReadings(text)) {
    if (parsedIn.has(reading.dialect)) continue;
    const next = attempt(text, limits, reading, checksTypes);
    if (next.parsed !== undefined) parsedIn.add(reading.dialect);
    best = next.fault === undefined ? next : further(best, next);
    if (best.fault === undefined) break;
  }
  const parsed = best.parsed ?? asOpenCore(text, limits);
  if (parsed === undefined) throw new FaultError(best.fault as Fault);
  return parsed;
}
