/**
 * Finds the casts at which Size-OK first fails if only some casts count. Keeping the history of each cast would slow a
 * run tenfold, so this runs the engine alone, with casts that know their site.
 */
import { holdsCast } from '../../audit/terms/listed-term.js';
import type { Calculus, Cast } from '../../calculi/casts/structure.js';
import { CastFacts, type CastTable, type InternedCast } from '../../calculi/engine/interned-cast.js';
import { Machine } from '../../calculi/engine/machine.js';
import type { Numbering } from '../../calculi/engine/numbering.js';
import { node, Ok, type Term } from '../../calculi/engine/terms.js';
import type { TypedProgram } from '../../calculi/gtlc/program.js';
import { launch, type Setting } from '../../calculi/run.js';
import type { Frame, Rule } from '../../certificates/names.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import { termFormOf } from '../../certificates/signature.js';
import { yieldToEventLoop } from '../../io/interrupt.js';
import { guardMemory } from '../../io/memory.js';

/** Whether a cast counts. `site` is that of the compiled cast that it came from, in prefix order. */
export type Counts = (cast: Cast, site: number) => boolean;

export interface SitedCast {
  readonly cast: Cast;
  readonly site: number;
}

export interface Pile {
  readonly step: number;
  readonly rule: Rule;
  /** Those that count, outermost first. */
  readonly casts: readonly SitedCast[];
}

/** The most adjacent casts that Size-OK allows where a term is evaluated, and where it waits, as under a lambda. */
const [MOST, MOST_DELAYED] = [3, 2];

const STEPS_PER_PAUSE = 4096;

/** Holds copies of a run's casts for one site. Whatever a step makes of one of them is in this table too. */
class SiteTable implements CastTable {
  readonly calculus: Calculus;
  readonly inertValueFrom: number;
  private readonly copies = new Map<number, InternedCast>();

  constructor(
    private readonly numbering: Numbering,
    private readonly site: number,
    readonly counts: (cast: Cast) => boolean,
  ) {
    [this.calculus, this.inertValueFrom] = [numbering.calculus, numbering.inertValueFrom];
  }

  intern(cast: Cast): InternedCast {
    const known = this.numbering.intern(cast);
    const copy = this.copies.get(known.index) ?? {
      ...known,
      site: this.site,
      facts: new CastFacts(this, known, known.index),
    };
    this.copies.set(known.index, copy);
    return copy;
  }
}

/** The compiled term of a machine, with each cast in the table of its site. */
function withSites({ focus, numbering }: Machine, counts: Counts): Term {
  let sites = 0;
  const tableFor = (site: number): SiteTable => new SiteTable(numbering, site, (cast) => counts(cast, site));
  function* visit(term: Term): Recursion<Term> {
    const data = term.kind === 'cast' ? tableFor(sites++).intern(term.data) : term.data;
    const parts: Term[] = [];
    for (const part of term.parts) parts.push(yield visit(part));
    return node(term.kind, term.type, data, parts);
  }
  return unwind(visit(focus));
}

/** The casts at the root of `term`, outermost first. */
function castsOn(term: Term): InternedCast[] {
  const casts: InternedCast[] = [];
  for (; holdsCast(term); term = term.first) casts.push(term.data);
  return casts;
}

/** The first subterm with too many casts at its root, in a term that is not Size-OK. */
function pileIn(term: Term): Term {
  let isDelayed = false;
  while (term.n <= (isDelayed ? MOST_DELAYED : MOST)) {
    const { parts } = termFormOf(term.kind);
    const waits = (index: number): boolean => isDelayed || parts[index]?.frame === undefined;
    const index = term.parts.findIndex(
      ({ ok }, at) => (ok & (waits(at) ? Ok.underLambda : Ok.outside)) === 0,
    );
    [term, isDelayed] = [term.parts[index] as Term, waits(index)];
  }
  return term;
}

class CountingMachine extends Machine {
  /** For each frame, how many casts count from it outwards, up to the first frame that is no cast. */
  private readonly adjacent = [0];

  override enter(frame: Frame): void {
    const { focus, adjacent } = this;
    adjacent.push(holdsCast(focus) ? (adjacent.at(-1) as number) + focus.data.facts.count : 0);
    super.enter(frame);
  }

  override leave(): void {
    this.adjacent.pop();
    super.leave();
  }

  /** The casts of a pile, outermost first, given that the term had none before its focus changed. */
  pile(): InternedCast[] | undefined {
    const { focus, adjacent } = this;
    if ((adjacent.at(-1) as number) + focus.n <= MOST)
      return focus.ok & Ok.outside ? undefined : castsOn(pileIn(focus));
    const around: InternedCast[] = [];
    for (let at = this.context; at !== null && holdsCast(at.around); at = at.outer)
      around.push(at.around.data);
    return [...around.reverse(), ...castsOn(focus)];
  }
}

/** The first pile of the casts that count, in the steps up to `last`. */
export async function firstPile(
  program: TypedProgram,
  setting: Setting,
  counts: Counts,
  last: number,
): Promise<Pile | undefined> {
  const { machine: plain } = launch(program, setting);
  const machine = new CountingMachine(withSites(plain, counts), plain.semantics, plain.numbering, false);
  while (machine.steps < last) {
    const next = machine.seek();
    if (next === null) break;
    const { step, rule } = machine.fire(next);
    const casts = machine.pile()?.filter(({ facts }) => facts.count > 0);
    if (casts !== undefined)
      return {
        step,
        rule,
        casts: casts.map((cast) => ({ cast, site: (cast as InternedCast & { site: number }).site })),
      };
    if (step % STEPS_PER_PAUSE !== 0) continue;
    guardMemory();
    await yieldToEventLoop();
  }
  return undefined;
}
