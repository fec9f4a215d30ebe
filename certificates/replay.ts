/** Replays the steps of a trace as terms, for code that shows or exports it. It does not check that a step is legal. */
import { castFrom, entryAt, programFrom, termFrom, typeFrom } from './entries.js';
import { FaultError, rejected } from './fault.js';
import { type Limits, pastLimit } from './limits.js';
import type { Definitions, Start, Step, TermEntry } from './lines.js';
import type { Frame } from './names.js';
import type { DeclaredCast } from './record.js';
import { TERM_KINDS, termFormOf } from './signature.js';
import { type Cast, partsOf, type Program, type Term, type Type } from './syntax.js';
import { typeParts, withParts } from './walk.js';

/** The frames around a position, innermost first. Contexts are never changed, so one may be kept. */
export interface Context {
  readonly frame: Frame;
  /** The term that the frame was entered from. What it has in the hole is out of date. */
  readonly around: Term;
  readonly outer: Context | null;
  readonly depth: number;
}

const HOLES = new Map(
  TERM_KINDS.flatMap((kind) => termFormOf(kind).parts.map(({ frame }, at) => [frame, at])),
);

/** Which part of its term a frame has the hole in. */
export const holeOf = (frame: Frame): 0 | 1 => HOLES.get(frame) as 0 | 1;

export function plug({ frame, around }: Context, term: Term): Term {
  return withParts(around, (around.parts as readonly Term[]).with(holeOf(frame), term));
}

export function plugAll(context: Context | null, term: Term): Term {
  for (; context !== null; context = context.outer) term = plug(context, term);
  return term;
}

export interface Replayed {
  readonly context: Context | null;
  readonly redex: Term;
  readonly result: Term;
}

interface Extent {
  readonly depth: number;
  readonly size: number;
}

/** Whether the declared cast with this index is an identity, by its record's `isIdentity`. */
export type IdentityTest = (cast: DeclaredCast, index: number) => boolean;

/** One run, or one side of a pair. A line that cannot be followed throws a `FaultError`. */
export class Replay {
  readonly types: Type[] = [];
  readonly casts: Cast[] = [];
  readonly program: Program | null;
  context: Context | null = null;
  focus: Term;
  /** The last line's table of terms. */
  table: readonly Term[] = [];
  private readonly extents = new Map<Type | Cast, Extent>();

  constructor(
    start: Start,
    readonly limits: Limits,
    private readonly isIdentity?: IdentityTest,
  ) {
    this.define(start.define);
    this.program = start.program === undefined ? null : programFrom(start.program.nodes, this.types, limits);
    this.focus = this.resolve([], start.terms, start.start);
  }

  /** The whole term now. It costs the depth of the context. */
  term(): Term {
    return plugAll(this.context, this.focus);
  }

  step(line: Step): Replayed {
    this.move(line);
    return this.contract(line);
  }

  /** The first half of a step: goes to its redex. */
  move(line: Pick<Step, 'up' | 'down'>): void {
    for (let left = line.up; left > 0; left--) {
      if (this.context === null) throw new FaultError(rejected('the step moves up past the root'));
      this.focus = plug(this.context, this.focus);
      this.context = this.context.outer;
    }
    for (const frame of line.down) {
      const part = this.focus.parts[holeOf(frame)];
      if (part === undefined || termFormOf(this.focus.kind).parts[holeOf(frame)]?.frame !== frame)
        throw new FaultError(
          rejected(`the frame ${frame} does not fit the term there, which is ${this.focus.kind}`),
        );
      this.context = {
        frame,
        around: this.focus,
        outer: this.context,
        depth: (this.context?.depth ?? 0) + 1,
      };
      this.focus = part;
    }
  }

  /** The second half: puts the step's result in place of the redex. */
  contract(line: Step): Replayed {
    this.define(line.define);
    const redex = this.focus;
    const table = [redex];
    for (const index of line.open) table.push(...entryAt(table, index, 'term').parts);
    this.focus = this.resolve(table, line.terms, line.result);
    return { context: this.context, redex, result: this.focus };
  }

  private resolve(table: Term[], entries: readonly TermEntry[], result: number): Term {
    for (const entry of entries) table.push(termFrom(entry, this, table));
    return entryAt((this.table = table), result, 'term');
  }

  private define(definitions: Definitions | undefined): void {
    if (definitions === undefined) return;
    for (const entry of definitions.types) {
      const type = typeFrom(entry, this.types);
      this.types.push(this.bounded(type, typeParts(type), 1));
    }
    // A cast in normal form has up to three levels, and five nodes, for each one of its types.
    for (const entry of definitions.casts) {
      let cast = castFrom(entry, this.types, this.casts);
      if (this.isIdentity !== undefined && cast.kind === 'declared')
        cast = { ...cast, isIdentity: this.isIdentity(cast as DeclaredCast, this.casts.length) };
      this.casts.push(this.bounded(cast, partsOf<Type, unknown>(cast), 5));
    }
    if (this.extents.size > this.limits.definitions)
      throw new FaultError(pastLimit('definitions', this.limits));
  }

  private bounded<T extends Type | Cast>(whole: T, parts: readonly T[], slack: number): T {
    const inner = parts.flatMap((part) => this.extents.get(part) ?? []);
    const depth = 1 + Math.max(0, ...inner.map((extent) => extent.depth));
    const size = inner.reduce((sum, extent) => sum + extent.size, 1);
    if (depth > this.limits.typeDepth * Math.min(slack, 3))
      throw new FaultError(pastLimit('typeDepth', this.limits));
    if (size > this.limits.typeSize * slack) throw new FaultError(pastLimit('typeSize', this.limits));
    this.extents.set(whole, { depth, size });
    return whole;
  }
}
