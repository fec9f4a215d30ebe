/** Finds the first place in a run where so many casts are adjacent that Size-OK fails, counting only some of the casts. */
import { type Recursion, unwind } from '../../certificates/recursion.js';
import type { Context } from '../../certificates/replay.js';
import { termFormOf } from '../../certificates/signature.js';
import { at, isCast, type Traced } from '../blame/traced.js';

/** The most adjacent casts that Size-OK allows where a term is evaluated, and where it waits, as under a lambda. */
const [MOST, MOST_DELAYED] = [3, 2];

interface Facts {
  /** The casts at the root that count. A variable counts as one, for the cast that its value may have. */
  readonly adjacent: number;
  /** The outermost cast of a pile in the term, where the term is evaluated and where it waits. */
  readonly pile?: Traced;
  readonly delayedPile?: Traced;
}

/** Each node and frame is looked at once, so a step costs what it writes. */
export class PileFinder {
  private readonly facts = new WeakMap<Traced, Facts>();
  /** By depth: each cast frame that has been seen there last, with the count of the casts from it outwards. */
  private readonly castsAround: (readonly [Context, number])[] = [];

  constructor(private readonly counts: (cast: Traced) => boolean) {}

  /** The casts of a pile, outermost first, given that the term had none before its focus changed. */
  pileAt(context: Context | null, focus: Traced): Traced[] | undefined {
    const { adjacent, pile } = this.facts.get(focus) ?? unwind(this.measure(focus));
    if (adjacent + this.around(context) <= MOST) return pile && this.castsOn(pile);
    const outer: Traced[] = [];
    for (let frame = context; frame !== null && isCast(frame.around); frame = frame.outer)
      if (this.counts(frame.around)) outer.push(frame.around);
    return [...outer.reverse(), ...this.castsOn(focus)];
  }

  private castsOn(term: Traced): Traced[] {
    const casts: Traced[] = [];
    for (; isCast(term); term = at(term, 0)) if (this.counts(term)) casts.push(term);
    return casts;
  }

  /** How many of the casts directly around the hole count. */
  private around(innermost: Context | null): number {
    const known = (frame: Context): number | undefined => {
      const [seen, count] = this.castsAround[frame.depth] ?? [];
      return seen === frame ? count : undefined;
    };
    const fresh: Context[] = [];
    let frame = innermost;
    for (; frame !== null && isCast(frame.around) && known(frame) === undefined; frame = frame.outer)
      fresh.push(frame);
    let count = (frame && known(frame)) ?? 0;
    for (const each of fresh.reverse())
      this.castsAround[each.depth] = [each, (count += Number(this.counts(each.around)))];
    return count;
  }

  private *measure(term: Traced): Recursion<Facts> {
    let adjacent = Number(term.kind === 'var');
    let [pile, delayedPile]: (Traced | undefined)[] = [];
    for (const [index, part] of term.parts.entries()) {
      const inner = this.facts.get(part) ?? (yield this.measure(part));
      const waits = termFormOf(term.kind).parts[index]?.frame === undefined;
      pile ??= waits ? inner.delayedPile : inner.pile;
      delayedPile ??= inner.delayedPile;
      if (isCast(term)) adjacent = inner.adjacent + Number(this.counts(term));
    }
    const facts = {
      adjacent,
      pile: adjacent > MOST ? term : pile,
      delayedPile: adjacent > MOST_DELAYED ? term : delayedPile,
    };
    this.facts.set(term, facts);
    return facts;
  }
}
