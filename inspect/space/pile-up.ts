/** Finds where the casts of a run first pile up, and where the program's own do, and places both in the source. */
import { isIdentity } from '../../audit/terms/identity-casts.js';
import type { TypedProgram } from '../../calculi/gtlc/program.js';
import type { Setting } from '../../calculi/run.js';
import type { Rule } from '../../certificates/names.js';
import { showCast } from '../../certificates/notation.js';
import { type Place, placeOf } from '../blame/explanation.js';
import { writtenSource } from '../blame/sites.js';
import { type Counts, firstPile, type Pile, type SitedCast } from './first-pile.js';

/** A cast of a pile, with the place of the expression that it, or the cast that it came from, was put on. */
export interface PiledCast extends Place {
  readonly cast: string;
}

/** The first term that is not Size-OK even without the casts of the fixed points that `letrec` stands for. */
export interface PileUp {
  readonly step: number;
  readonly rule: Rule;
  /** Whether identity casts were counted. A pile without them says more, so it is preferred if one follows soon. */
  readonly withIdentities: boolean;
  /** The cast to look at first: the outermost that is no identity, or else the one whose place has the most. */
  readonly first: PiledCast;
  /** The program's own casts in the pile, outermost first. */
  readonly casts: readonly PiledCast[];
}

export interface Piles {
  /** Given if the first pile-up of all is `letrec`'s own, in that it needs the casts of the hidden fixed point: the place of that `letrec`. */
  readonly letrec?: Place;
  /** Where the program's own casts first pile up, or `null` if they have not. */
  readonly pileUp: PileUp | null;
}

const CAST_BUDGET = 160;

/** For how many steps after a pile with identity casts to look for one without. */
const PATIENCE = 50_000;

/** The piles of a checked run of so many `steps`, in which Size-OK first fails at the step `leak`. */
export async function pilesOf(
  program: TypedProgram,
  setting: Setting,
  leak: number,
  steps: number,
): Promise<Piles> {
  const source = writtenSource(program);
  const isOwn = (site: number): boolean =>
    !source.sites[site]?.fixedPoint && !source.sites[site]?.restatesLetrec;
  const first = (counts: Counts, last: number): Promise<Pile | undefined> =>
    firstPile(program, setting, counts, Math.min(last, steps));
  const own = await first((_, site) => isOwn(site), steps);
  const checks = own && (await first((cast, site) => isOwn(site) && !isIdentity(cast), own.step + PATIENCE));
  const all = own?.step === leak ? undefined : await first(() => true, leak);

  const [pile, hidden] = [checks ?? own, all?.casts.find(({ site }) => !isOwn(site))];
  const placed = ({ cast, site }: SitedCast): PiledCast => ({
    cast: showCast(cast, CAST_BUDGET),
    ...(placeOf(site, source) as Place),
  });
  return {
    ...(hidden && { letrec: placeOf(hidden.site, source) }),
    pileUp:
      pile === undefined
        ? null
        : {
            step: pile.step,
            rule: pile.rule,
            withIdentities: pile !== checks,
            first: placed(firstOf(pile.casts)),
            casts: pile.casts.map(placed),
          },
  };
}

function firstOf(pile: readonly SitedCast[]): SitedCast {
  const times = ({ site }: SitedCast): number => pile.filter((other) => other.site === site).length;
  return pile.find(({ cast }) => !isIdentity(cast)) ?? pile.reduce((a, b) => (times(b) > times(a) ? b : a));
}
