/** Wraps the checker for lines that a user of the library gives as objects. It validates the shape of each line first. */
import { type Either, isLeft, tryCatch } from 'fp-ts/lib/Either.js';
import { shapeChecker } from '../certificates/decoder.js';
import { type Fault, FaultError, rejected } from '../certificates/fault.js';
import { type Checker, type Demands, startChecking } from '../checker/index.js';

/** The codec that describes a wrong shape expects JSON, and may throw on another value. The shape is wrong all the same. */
const faultIn = (error: unknown): Fault =>
  error instanceof FaultError
    ? error.fault
    : rejected('the line is not JSON data', { code: 'malformed-line' });

export function startCheckingShapes(demands: Demands = {}): Checker {
  const [checker, shaped] = [startChecking(demands), shapeChecker()];
  let lines = 0;
  let failed: Either<Fault, never> | undefined;
  const final = <A>(answer: Either<Fault, A>): Either<Fault, A> =>
    isLeft(answer) ? (failed = answer) : answer;
  return {
    feed(value) {
      if (failed !== undefined) return failed;
      const line = ++lines;
      const checked = tryCatch(
        () => shaped(value),
        (error) => ({ ...faultIn(error), line }),
      );
      return final(isLeft(checked) ? checked : checker.feed(checked.right));
    },
    finish: () => failed ?? final(checker.finish()),
  };
}
