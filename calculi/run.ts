/** A run of a program, as the lines of its trace. */
import type { Limits } from '../certificates/limits.js';
import type { Header, Line, NodeEntry, ProgramEntry, Start } from '../certificates/lines.js';
import { type CalculusId, FORMAT, type Kind, type Variant } from '../certificates/names.js';
import { nodeEntry } from '../certificates/to-entries.js';
import { versionFor } from '../certificates/versions.js';
import { type Calculus, hasBlameSafety } from './casts/structure.js';
import { compile, type InsertedCast } from './compile.js';
import { ccPrime } from './engine/cc-prime.js';
import { cc, sc } from './engine/cc.js';
import { Machine } from './engine/machine.js';
import type { Semantics } from './engine/semantics.js';
import { Numbering } from './engine/numbering.js';
import type { TypedProgram } from './gtlc/program.js';
import type { GuardedRecord } from './records/record.js';
import { labelSafety } from './safety.js';

export const SEMANTICS: Readonly<Record<Variant, Semantics>> = { 'cc-prime': ccPrime, cc, sc };

export interface Setting {
  readonly id: CalculusId;
  readonly calculus: Calculus;
  /** For a calculus that is not built in: what the checker is to be given. */
  readonly record?: GuardedRecord;
  readonly variant: Variant;
  readonly limits: Limits;
}

export const headerOf = ({ id, variant, record }: Setting, kind: Kind): Header => ({
  format: FORMAT,
  version: versionFor(id),
  calculus: id,
  variant,
  kind,
  ...(record && { record: record.digest }),
});

/** A program and its typing, as a start line holds them. */
function programEntry({ expr, text }: TypedProgram, numbering: Numbering): ProgramEntry {
  const nodes: NodeEntry[] = [];
  const pending = [expr];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    nodes.push(nodeEntry(next, next.type, (type) => numbering.typeIndex(type)));
    pending.push(...next.parts.toReversed());
  }
  return { text, nodes };
}

export interface Launched {
  readonly machine: Machine;
  readonly start: Start;
  readonly casts: readonly InsertedCast[];
}

/** Compiles a program, and sets a machine at its root. */
export const launch = (program: TypedProgram, setting: Setting): Launched =>
  setting.record?.withSharedTimeout(() => launched(program, setting)) ?? launched(program, setting);

function launched(program: TypedProgram, { calculus, variant, limits }: Setting): Launched {
  const semantics = SEMANTICS[variant];
  const numbering = new Numbering(calculus, semantics.inertValueFrom, limits);
  const entry = programEntry(program, numbering);
  const { term, casts } = compile(program.expr, semantics, numbering);
  const machine = new Machine(term, semantics, numbering, semantics.composes);
  const labels = variant !== 'cc' && hasBlameSafety(calculus) ? labelSafety(casts, calculus) : undefined;
  const safe = labels?.filter(({ unsafe }) => unsafe.length === 0).map(({ label }) => label);
  return { machine, start: machine.start({ program: entry, safe }), casts };
}

/** The lines of a program's trace, made as they are asked for. Past a limit it throws a `FaultError`. */
export class Tracer implements IterableIterator<Line> {
  /** In SC: the largest size so far, and the height of the first term. */
  readonly measures: { peakSize: number; readonly height: number } | undefined;
  private readonly machine: Machine;
  /** The lines to give before the first step, last first. */
  private readonly opening: Line[];
  private ended = false;

  constructor(
    readonly program: TypedProgram,
    readonly setting: Setting,
    readonly fuel: number,
  ) {
    const { machine, start } = launch(program, setting);
    this.machine = machine;
    this.opening = [start, headerOf(setting, 'run')];
    this.measures = start.space && { peakSize: start.space.size, height: start.space.height };
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<Line, undefined> {
    if (this.ended) return { done: true, value: undefined };
    return { done: false, value: this.opening.pop() ?? this.advance() };
  }

  private advance(): Line {
    const { machine, measures } = this;
    const contraction = machine.seek();
    this.ended = contraction === null || machine.steps >= this.fuel;
    if (contraction === null || this.ended) return machine.end();
    const step = machine.fire(contraction);
    if (measures !== undefined) measures.peakSize = Math.max(measures.peakSize, step.space?.size ?? 0);
    return step;
  }
}
