/** Decides in which calculi and variants a file runs, from the flags and from its own comments. */
import { FaultError, rejected, type Warning } from '../../certificates/fault.js';
import type { Variant } from '../../certificates/names.js';
import {
  calculusNamed,
  type Chosen,
  chosenBy,
  demandVariant,
  type Directive,
  directivesOf,
  malformed,
} from '../../inputs/directives.js';
import type { Input } from '../../inputs/input.js';
import { chosenCalculi, type GivenCalculus, nameOf, variantsOf } from '../../runs/setting.js';
import { type Expectation, expectationsIn, expectedIn } from './expectations.js';

/** What the flags choose, for the files that do not choose for themselves. A trace must match it. */
export interface Choice {
  /** Left out for `all`. */
  readonly calculi?: readonly GivenCalculus[];
  readonly variant?: Variant;
}

export interface PlannedRun {
  readonly calculus: GivenCalculus;
  readonly variant?: Variant;
  readonly expectations: readonly Expectation[];
}

export interface Plan {
  readonly runs: readonly PlannedRun[];
  /** Every expectation of the file. */
  readonly expectations: readonly Expectation[];
  /** Those that some case must be checked against: all, unless the flags keep the file from a calculus. */
  readonly due: readonly Expectation[];
  readonly warnings: readonly Warning[];
}

const namedIn = (expectations: readonly Expectation[], given: readonly GivenCalculus[]): GivenCalculus[] =>
  expectations.flatMap(({ calculus, line }) =>
    calculus === null ? [] : calculusNamed(calculus, given, line),
  );

function calculiOfList(
  chosen: readonly GivenCalculus[] | undefined,
  expectations: readonly Expectation[],
): readonly GivenCalculus[] {
  if (chosen === undefined)
    throw new FaultError(
      rejected('the list names no calculus; add a comment like `-- calculus: lambda-b2`, or give --calculus'),
    );
  for (const { calculus, claim, line } of expectations) {
    if (calculus !== null && !chosen.map(nameOf).includes(calculus))
      throw malformed(
        `this expectation is for ${calculus}, but the list is in ${chosen.map(nameOf).join(', ')}`,
        line,
      );
    if (claim.is === 'ill-typed')
      throw malformed('`ill-typed` is for programs; of a term list, expect `rejected`', line);
  }
  return chosen;
}

/** A comment's variant is demanded. The flag's holds in the calculi that have it. */
function variantIn(calculus: GivenCalculus, own: Chosen, flags: Choice): Variant | undefined {
  demandVariant(calculus, own.variant);
  return variantsOf(calculus).find((variant) => variant === (own.variant ?? flags.variant));
}

/** One for each comment that chooses what the flags do not. */
function overridden(directives: readonly Directive[], own: Chosen, flags: Choice): Warning[] {
  const choices = {
    calculus: [own.calculus && nameOf(own.calculus), flags.calculi?.map(nameOf)],
    variant: [own.variant, flags.variant && [flags.variant]],
  } as const;
  return directives.flatMap(({ word, line }) => {
    const [chosen, asked] = word === 'expect' ? [] : choices[word];
    if (chosen === undefined || asked === undefined || (asked as readonly string[]).includes(chosen))
      return [];
    const message = `this comment overrides --${word}, so the file is checked in ${chosen}, and not in ${asked.join(', ')}`;
    return { code: 'flag-overridden', message, line, column: 1 };
  });
}

/** A program runs in the calculi that are chosen, and in each that an expectation names. A wrong comment throws a `FaultError`. */
export async function planFor(input: Input, flags: Choice): Promise<Plan> {
  const directives = await directivesOf(input);
  const { calculi: given = [] } = flags;
  const [own, expectations] = [chosenBy(directives, given), expectationsIn(directives, input.limits, given)];
  const chosen = own.calculus === undefined ? flags.calculi : [own.calculus];
  const calculi = input.isProgram
    ? new Set([
        ...(chosen ?? chosenCalculi('all', own.variant ?? flags.variant)),
        ...namedIn(expectations, given),
      ])
    : calculiOfList(chosen, expectations);
  const runs = [...calculi].map((calculus) => ({
    calculus,
    variant: variantIn(calculus, own, flags),
    expectations: expectedIn(nameOf(calculus), expectations),
  }));
  const isNarrowed = own.calculus === undefined && (flags.calculi ?? flags.variant) !== undefined;
  const due = isNarrowed ? runs.flatMap((run) => run.expectations) : expectations;
  return { runs, expectations, due, warnings: overridden(directives, own, flags) };
}
