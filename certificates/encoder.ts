/** Writes a line of a trace as text. */
import { FaultError } from './fault.js';
import { type Limits, pastLimit } from './limits.js';
import type { Line } from './lines.js';

/** The text of a line, with its line end. One that could not be read back within the limits throws a `FaultError`. */
export function encodeLine(line: Line, limits: Limits): string {
  const text = JSON.stringify(line);
  if (text.length > limits.lineLength) throw new FaultError(pastLimit('lineLength', limits));
  return `${text}\n`;
}
