/** Traces in files. */
import { LineDecoder } from '../certificates/decoder.js';
import type { Limits } from '../certificates/limits.js';
import type { Line } from '../certificates/lines.js';
import { readLines } from './input.js';

/**
 * Gives each line of a trace to `take`, with its number in the file, until the file ends or `take` returns `false`.
 * A malformed line throws a `FaultError`, and an unreadable file an `AccessError`.
 */
export async function readTrace(
  path: string,
  limits: Limits,
  take: (line: Line, number: number) => unknown,
): Promise<void> {
  const decoder = new LineDecoder(limits);
  for await (const batch of readLines(path, limits)) {
    for (const text of batch) {
      const line = decoder.decode(text);
      if (line !== null && take(line, decoder.line) === false) return;
    }
  }
}
