/** Follows a run to the first pile-up of casts, and to the first of the program's own casts, and places both in the source. */
import type { TypedProgram } from '../../calculi/gtlc/program.js';
import type { Limits } from '../../certificates/limits.js';
import type { Line } from '../../certificates/lines.js';
import type { Rule } from '../../certificates/names.js';
import { showCast } from '../../certificates/notation.js';
import { isIdentityCast } from '../../audit/terms/identity-casts.js';
import { type Place, placeOf } from '../blame/explanation.js';
import { endOf } from '../blame/origins.js';
import { Provenance } from '../blame/provenance.js';
import { type Source, writtenSource } from '../blame/sites.js';
import { occurrence, type Traced } from '../blame/traced.js';
import { PileFinder } from './piles.js';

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

const CAST_BUDGET = 160;

/** For how many steps after a pile with identity casts to look for one without. Following casts slows a run. */
const PATIENCE = 50_000;

const siteOf = (cast: Traced): number => endOf(occurrence(cast).origin).site;

export class PileUpWatcher {
  own: PileUp | undefined;
  /** The place of the `letrec`, if the first pile-up of all needs the casts of its fixed point. */
  letrec: Place | undefined;
  private readonly source: Source;
  private readonly ofAll = new PileFinder(() => true);
  private readonly ofOwn = new PileFinder((cast) => !this.isHidden(cast));
  private readonly ofChecks = new PileFinder((cast) => !this.isHidden(cast) && !isIdentityCast(cast));
  private replay: Provenance | undefined;

  constructor(
    program: TypedProgram,
    private readonly limits: Limits,
  ) {
    this.source = writtenSource(program);
  }

  /** Takes the next line that the checker has passed. */
  take(line: Line): void {
    if ('start' in line) this.replay = new Provenance(line, this.limits);
    if (this.replay === undefined || !('rule' in line)) return;
    const { context, result } = this.replay.step(line);
    const found = (pile: Traced[] | undefined, withIdentities: boolean): PileUp | undefined =>
      pile && {
        ...{ step: line.step, rule: line.rule, withIdentities },
        first: this.placed(firstOf(pile)),
        casts: pile.map((cast) => this.placed(cast)),
      };
    this.own ??= found(this.ofOwn.pileAt(context, result), true);
    if (this.own === undefined) {
      const hidden = !this.letrec && this.ofAll.pileAt(context, result)?.find((cast) => this.isHidden(cast));
      if (hidden) this.letrec = placeOf(siteOf(hidden), this.source);
      return;
    }
    // These are some of the program's own casts, so they cannot have piled up any earlier.
    const better = found(this.ofChecks.pileAt(context, result), false);
    this.own = better ?? this.own;
    if (better !== undefined || line.step >= this.own.step + PATIENCE) this.replay = undefined;
  }

  private isHidden(cast: Traced): boolean {
    const site = this.source.sites[siteOf(cast)];
    return site?.fixedPoint === true || site?.restatesLetrec === true;
  }

  private placed(cast: Traced): PiledCast {
    return {
      cast: showCast(occurrence(cast).cast, CAST_BUDGET),
      ...(placeOf(siteOf(cast), this.source) as Place),
    };
  }
}

function firstOf(pile: readonly Traced[]): Traced {
  const times = (cast: Traced): number => pile.filter((other) => siteOf(other) === siteOf(cast)).length;
  return pile.find((cast) => !isIdentityCast(cast)) ?? pile.reduce((a, b) => (times(b) > times(a) ? b : a));
}
