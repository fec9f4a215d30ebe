/** `castcert/checker`: the trusted checker alone. It loads no engine. */
import { type Either, left } from 'fp-ts/lib/Either.js';
import { LineDecoder } from '../certificates/decoder.js';
import { type Fault, faultOf } from '../certificates/fault.js';
import { DEFAULT_LIMITS } from '../certificates/limits.js';
import { type Accepted, type Demands, startChecking } from '../checker/index.js';

export type { Fault } from '../certificates/fault.js';
export { type Limits, limitsWith } from '../certificates/limits.js';
export type { Line } from '../certificates/lines.js';
export { type Accepted, type Checker, type Demands, type RunFacts, startChecking } from '../checker/index.js';

/** Checks a trace given as the text of each line. The `line` of a fault counts blank lines too. */
export function checkLines(lines: Iterable<string>, demands: Demands = {}): Either<Fault, Accepted> {
  const decoder = new LineDecoder(demands.limits ?? DEFAULT_LIMITS);
  const checker = startChecking(demands);
  try {
    for (const text of lines) {
      const line = decoder.decode(text);
      const result = line === null ? undefined : checker.feed(line);
      if (result?._tag === 'Left') return left({ ...result.left, line: decoder.line });
    }
  } catch (error) {
    return left(faultOf(error));
  }
  return checker.finish();
}
