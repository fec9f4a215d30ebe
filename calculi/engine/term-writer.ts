/** Writes terms into the table of one line, referring to what the line already has. */
import { givenType } from '../../certificates/entries.js';
import { FaultError } from '../../certificates/fault.js';
import { pastLimit } from '../../certificates/limits.js';
import type { ConstantEntry, TermEntry } from '../../certificates/lines.js';
import type { TermField } from '../../certificates/signature.js';
import type { Constant } from '../../certificates/syntax.js';
import { constantEntry as unboundedEntry } from '../../certificates/to-entries.js';
import type { Type } from '../gtlc/types.js';
import type { InternedCast } from './interned-cast.js';
import { ListBuffer } from './list-buffer.js';
import type { Numbering } from './numbering.js';
import { numeral } from './numerals.js';
import { NONE, type Term } from './terms.js';

/** The entry of a constant. An integer that is past the limit throws a `FaultError`. */
export function constantEntry(constant: Constant, { limits }: Numbering): ConstantEntry {
  if (constant.kind === 'unit' || constant.kind === 'bool' || constant.kind === 'prim')
    return unboundedEntry(constant);
  const digits = numeral(constant);
  if (digits.length - Number(digits.startsWith('-')) > limits.integerDigits)
    throw new FaultError(pastLimit('integerDigits', limits));
  return constant.kind === 'partial' ? ['partial', constant.name, digits] : [constant.kind, digits];
}

function fieldOf(term: Term, field: TermField, numbering: Numbering): unknown {
  switch (field) {
    case 'cast':
      return (term.data as InternedCast).facts.index;
    case 'type':
      return numbering.typeIndex(givenType(term) as Type);
    case 'constant':
      return constantEntry(term.data as Constant, numbering);
    case 'index':
    case 'blamed':
      return term.data;
  }
}

/** As `termEntry` in `certificates/`, but with a literal for each common length, since a run writes millions. */
function entryOf(term: Term, numbering: Numbering): unknown[] {
  const { kind, form, first, second, third } = term;
  if (term.kind === 'cast' || term.kind === 'wrap') return [kind, term.data.facts.index, first.entry];
  if (form.fields[0] !== null) return entryWithFields(term, form.fields[0], form.fields[1], numbering);
  if (first === NONE) return [kind];
  if (second === NONE) return [kind, first.entry];
  return third === NONE ? [kind, first.entry, second.entry] : [kind, first.entry, second.entry, third.entry];
}

function entryWithFields(
  term: Term,
  field: TermField,
  next: TermField | null,
  numbering: Numbering,
): unknown[] {
  const { kind, first, second } = term;
  const item = fieldOf(term, field, numbering);
  if (next === null && second === NONE) return first === NONE ? [kind, item] : [kind, item, first.entry];
  const entry = next === null ? [kind, item] : [kind, item, fieldOf(term, next, numbering)];
  if (first !== NONE) for (const part of term.parts) entry.push(part.entry);
  return entry;
}

/** Numbers the lines of all runs, so that an `entry` left from an earlier line is never taken for a current one. */
let stamps = 0;

/** The nodes that wait for a part to be written, innermost first. */
interface Waiting {
  readonly term: Term;
  readonly outer: Waiting | null;
}

export class TermWriter {
  private stamp = 0;
  private entries = 0;
  private readonly opens = new ListBuffer<number>();
  private readonly written = new ListBuffer<TermEntry>();

  constructor(private readonly numbering: Numbering) {}

  /** Starts a line whose table is empty. */
  begin(): void {
    this.stamp = ++stamps;
    this.entries = this.written.length = 0;
  }

  /** Starts a step's line, and gives its `open`. */
  open(redex: Term, opened: readonly Term[]): number[] {
    this.begin();
    this.place(redex);
    for (let at = 0; at < opened.length; at++) {
      const { entry, first, second, third } = opened[at] as Term;
      this.opens.push(entry);
      this.place(first);
      if (second !== NONE) this.place(second);
      if (third !== NONE) this.place(third);
    }
    return this.opens.take();
  }

  /** The entries that `root` needs, parts first. Afterwards `root.entry` is its index. */
  write(root: Term): TermEntry[] {
    let waiting: Waiting | null = null;
    for (let term = root; this.lacks(term);) {
      const { first, second, third } = term;
      const part = this.lacks(first) ? first : this.lacks(second) ? second : this.lacks(third) ? third : NONE;
      if (part !== NONE) {
        waiting = { term, outer: waiting };
        term = part;
        continue;
      }
      this.written.push(entryOf(term, this.numbering) as unknown as TermEntry);
      this.place(term);
      if (waiting !== null) ({ term, outer: waiting } = waiting);
    }
    return this.written.take();
  }

  private lacks(term: Term): boolean {
    return term !== NONE && term.stamp !== this.stamp;
  }

  private place(term: Term): void {
    term.stamp = this.stamp;
    term.entry = this.entries++;
  }
}
