/**
 * Many programs in one input, for a REPL or an implementation that runs each phrase of a file. Before and after each
 * program comes a marker: a number that is a program of its own. The replies to the markers show whose output is whose.
 */
import { build } from '../../generate/expressions.js';
import { testProgramOf } from '../../generate/test-program.js';
import { type Failure, isFailure } from '../reply.js';
import type { Adapter } from './keys.js';
import { matchesIn } from './matches.js';
import type { Reading } from './reading.js';
import { render, type Rendered } from './render.js';

/** The markers count up from here. They are small literals, which no generated program is likely to give. */
const FIRST_MARKER = 8101;
export const LARGEST_BATCH = 1000;

/** The text of a marker, unless the adapter has no way to write it. */
export function markerText(index: number, adapter: Adapter): string | undefined {
  const kind = adapter.forms.has('int') ? 'int' : 'nat';
  const rendered = render(
    testProgramOf(build.constant({ kind, value: BigInt(FIRST_MARKER + index) })).expr,
    adapter,
  );
  return typeof rendered === 'string' ? undefined : rendered.text;
}

/** The output before each marker that came in its turn, and then the rest. */
export function splitAtMarkers(output: string, adapter: Adapter): string[] {
  const numbers = { ...adapter, patterns: adapter.patterns.filter(({ name }) => name === 'number') };
  const matches = matchesIn(output, numbers).toSorted((a, b) => a.rows[0] - b.rows[0]);
  const [lines, parts] = [output.split('\n'), [] as string[]];
  let from = 0;
  for (const { groups, rows } of matches) {
    if (groups.value !== `${FIRST_MARKER + parts.length}` || rows[0] < from) continue;
    parts.push(lines.slice(from, rows[0]).join('\n'));
    from = rows[1] + 1;
  }
  return [...parts, lines.slice(from).join('\n')];
}

/** A reading whose line counts from its own program. Some implementations count through the whole input, and some do not. */
export function withLinesFrom(
  linesBefore: number,
  reading: Reading | Failure,
  { text }: Rendered,
): Reading | Failure {
  const position = isFailure(reading) ? undefined : reading.position;
  if (position?.line === undefined || Number(position.line) < Math.max(linesBefore, text.split('\n').length))
    return reading;
  return { ...reading, position: { ...position, line: `${Number(position.line) - linesBefore}` } };
}
