/** Errors in the structure of a trace. They are rejected before the export, since such a trace states nothing for Agda to check. */
import { type Fault, FaultError, faultOf, rejected } from '../certificates/fault.js';
import type { Header, Start, Step } from '../certificates/lines.js';
import type { Replay } from '../certificates/replay.js';
import type { Cast } from '../certificates/syntax.js';

export function demand(holds: boolean, message: string): asserts holds {
  if (!holds) throw new FaultError(rejected(message));
}

/** Runs `write`, and adds the line's position to the fault that it may throw. */
export function onLine<T>(where: Partial<Fault>, write: () => T): T {
  try {
    return write();
  } catch (error) {
    throw new FaultError({ ...where, ...faultOf(error) });
  }
}

export function demandKeys(start: Start, { kind, variant }: Header): void {
  const whole = kind === 'run' || kind === 'pair';
  const called = {
    program: whole,
    safe: whole && variant === 'cc-prime',
    space: whole && variant === 'sc',
    skipped: kind === 'slice',
  };
  for (const [key, wanted] of Object.entries(called))
    demand(
      key in start === wanted,
      `the start of a ${kind} in ${variant} has ${wanted ? 'the' : 'no'} key "${key}"`,
    );
  demand(
    !start.program?.nodes.some((node) => node[0] === 'const' && node[2][0] === 'partial'),
    'a program has no partly applied primitive',
  );
}

/** What the lines of a run define and use. */
export class TableUse {
  private readonly defined = new Set<string>();
  private readonly used = new Set<Cast>();

  constructor(private readonly replay: Replay) {}

  /** The casts that stand in no term and in no other cast. */
  get idleCasts(): Cast[] {
    const { casts } = this.replay;
    const parts = new Set(casts.flatMap((cast) => ('first' in cast ? [cast.first, cast.second] : [])));
    return casts.filter((cast) => !this.used.has(cast) && !parts.has(cast));
  }

  /** Takes the line that was last replayed. */
  take(line: Start | Step): void {
    const { table, focus } = this.replay;
    for (const what of ['type', 'cast'] as const)
      for (const entry of line.define?.[`${what}s`] ?? [])
        demand(
          this.defined.size < this.defined.add(what + JSON.stringify(entry)).size,
          `a ${what} is defined twice`,
        );
    const opened = new Set<number>();
    for (const index of 'open' in line ? line.open : [])
      if (table[index]?.parts.length === 0 || opened.size === opened.add(index).size)
        demand(false, `term ${index} is opened, but has no parts or is open already`);
    const first = table.length - line.terms.length;
    const parts = new Set([focus]);
    for (const term of table.slice(first)) {
      for (const part of term.parts) parts.add(part);
      if (term.kind === 'cast' || term.kind === 'wrap') this.used.add(term.data);
    }
    const idle = table.findIndex((term, at) => at >= first && !parts.has(term));
    if (idle >= 0) demand(false, `term ${idle} is defined, but never used`);
  }
}
