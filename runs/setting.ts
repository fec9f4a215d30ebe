/** Resolves the options that choose how a program runs: its calculus, variant, fuel and limits. */
import { type Calculus, isComposable } from '../calculi/casts/structure.js';
import { CALCULUS_TABLE } from '../calculi/casts/table.js';
import { lawCheckedCalculus } from '../calculi/records/calculus.js';
import { type DefinedCalculus, isDefined, textDigest } from '../calculi/records/define.js';
import { GuardedRecord } from '../calculi/records/record.js';
import type { Setting } from '../calculi/run.js';
import { limitsWith } from '../certificates/limits.js';
import {
  BUILT_IN_CALCULI,
  CALCULI,
  type CalculusId,
  isBuiltIn,
  type Variant,
} from '../certificates/names.js';
import type { CastRecord } from '../certificates/record.js';
import { DEFAULT_CALCULUS, DEFAULT_FUEL } from './defaults.js';
import type { LimitOptions } from './program.js';
import { SHIPPED } from './shipped.js';
import { UsageError } from './usage.js';

/** The name of a calculus that is built in or shipped, or a record itself. */
export type GivenCalculus = CalculusId | DefinedCalculus;

/** What `every` means. */
export const EVERY_CALCULUS: readonly CalculusId[] = [...BUILT_IN_CALCULI, ...SHIPPED.keys()];

export const nameOf = (given: GivenCalculus): CalculusId => (isDefined(given) ? given.name : given);

export interface RunOptions extends LimitOptions {
  /** `lambda-b2` unless given. */
  readonly calculus?: GivenCalculus;
  /** The calculus's usual one unless given: `cc-prime` or `sc`. */
  readonly variant?: Variant;
  /** The most steps to take: ten million unless given. */
  readonly fuel?: number;
}

type Resolved = Pick<Setting, 'id' | 'calculus' | 'record'>;

/** A record remembers its answers, so each is guarded once. */
const guardedRecords = new WeakMap<DefinedCalculus, Resolved>();

const definitionOf = (given: GivenCalculus): DefinedCalculus | undefined =>
  isDefined(given) ? given : SHIPPED.get(given);

function resolve(given: GivenCalculus): Resolved {
  if (isBuiltIn(given)) return { id: given, calculus: CALCULUS_TABLE[given] };
  const defined = definitionOf(given);
  if (defined === undefined)
    throw new UsageError(`there is no calculus ${given}; there are ${EVERY_CALCULUS.join(', ')}`);
  if (!guardedRecords.has(defined)) {
    const record = new GuardedRecord(defined);
    guardedRecords.set(defined, { id: record.name, calculus: lawCheckedCalculus(record), record });
  }
  return guardedRecords.get(defined) as Resolved;
}

export const calculusOf = (given: GivenCalculus): Calculus => resolve(given).calculus;

/**
 * The records among these calculi, as the checker takes them. One from a file also answers to the digest that it has
 * when a program imports it.
 */
export const recordsOf = (calculi: readonly GivenCalculus[]): CastRecord[] =>
  calculi.flatMap((given) => {
    if (definitionOf(given) === undefined) return [];
    const record = resolve(given).record as GuardedRecord;
    return isDefined(given) && given.origin
      ? [record, new GuardedRecord(given, textDigest(given))]
      : [record];
  });

/** The reduction relations that a calculus runs in, its usual one first. */
export const variantsOf = (given: GivenCalculus): readonly [Variant, ...Variant[]] =>
  isComposable(calculusOf(given)) ? ['sc'] : ['cc-prime', 'cc'];

/** An option that is out of range throws a `RangeError`. */
export function settingOf({ calculus = DEFAULT_CALCULUS, variant, limits }: RunOptions): Setting {
  const variants = variantsOf(calculus);
  if (variant !== undefined && !variants.includes(variant))
    throw new UsageError(`${nameOf(calculus)} runs in ${variants.join(' or ')}, not in ${variant}`);
  return { ...resolve(calculus), variant: variant ?? variants[0], limits: limitsWith(limits) };
}

/** One calculus or several. `all` is the paper's, and `every` adds the others that have a name. */
export type CalculusChoice = GivenCalculus | readonly GivenCalculus[];

const GROUPS: ReadonlyMap<GivenCalculus, readonly CalculusId[]> = new Map([
  ['all', CALCULI],
  ['every', EVERY_CALCULUS],
]);

export const isGroup = (choice: CalculusChoice): boolean => GROUPS.has(choice as GivenCalculus);

/** Each chosen calculus once. A group leaves out those that lack the variant; one that is named must have it. */
export function chosenCalculi(choice: CalculusChoice, variant?: Variant): GivenCalculus[] {
  const chosen = new Map<CalculusId, GivenCalculus>();
  for (const each of [choice].flat()) {
    const group = GROUPS.get(each)?.filter((id) => variant === undefined || variantsOf(id).includes(variant));
    for (const calculus of group ?? [each]) {
      const { id, record } = settingOf({ calculus, variant });
      const earlier = chosen.get(id) ?? calculus;
      if (resolve(earlier).record?.digest !== record?.digest)
        throw new UsageError(`two different calculi are both called ${id}; change the name of one`);
      chosen.set(id, earlier);
    }
  }
  if (chosen.size === 0) throw new UsageError('no calculus is chosen');
  return [...chosen.values()];
}

export function fuelOf({ fuel = DEFAULT_FUEL }: Pick<RunOptions, 'fuel'>): number {
  if (!Number.isSafeInteger(fuel) || fuel < 0)
    throw new UsageError('the fuel must be a whole number, 0 or more');
  return fuel;
}
