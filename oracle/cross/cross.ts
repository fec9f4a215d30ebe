/** Comparing the outcomes of another implementation with our checked runs. */
import { EVERY_CALCULUS, fuelOf, settingOf } from '../../runs/setting.js';
import { runComparison } from './comparison.js';
import { CROSS_DEFAULTS, type CrossOptions, implementationOf, refuseUnusable } from './options.js';
import { Reference, TypingReference } from './reference.js';
import type { CrossReport } from './report.js';
import { crossCommand } from './save.js';

export type { CrossOptions, CrossReport };

/** An option that is out of range or would have no effect throws a `RangeError`, an ill-formed program or a faulty record a `FaultError`. */
export async function cross(given: CrossOptions): Promise<CrossReport> {
  // All calculi have the same typing rules, so there is nothing to identify.
  const calculus = given.typesOnly === true && given.calculus === 'identify' ? 'lambda-b2' : given.calculus;
  const options = { ...given, calculus, ...(given.typesOnly === true && { static: true }) };
  const [first = calculus, ...others] = calculus === 'identify' ? EVERY_CALCULUS : [];
  const { id, limits } = settingOf({ calculus: first, limits: options.limits });
  const fuel = fuelOf({ fuel: options.fuel ?? CROSS_DEFAULTS.fuel });
  refuseUnusable(options);
  return runComparison(
    { ...options, fuel, limits },
    {
      implementation: await implementationOf(options, limits),
      reference: new (options.typesOnly === true ? TypingReference : Reference)(fuel, limits, calculus),
      calculi: [id, ...others],
      repeat: (file, finding) => crossCommand(file, finding, { ...options, fuel, limits }),
    },
  );
}
