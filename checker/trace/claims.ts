/**
 * Compares the term that a line claims with the one that the rules gave. The claimed term is never built. Instead each
 * entry of the line's table is assigned the subterm that it must write, from the result down, and is compared with that.
 */
import { isLeft } from 'fp-ts/lib/Either.js';
import type { ConstantEntry, Start, Step, TermEntry } from '../../certificates/lines.js';
import type { Constant } from '../../certificates/syntax.js';
import { claimedNote, noteOn } from '../notes.js';
import { HOLDS, isNatural, refuse, type Result } from '../result.js';
import { writesConstant } from '../syntax/constants.js';
import { sameTerm } from '../syntax/equality.js';
import type { Payload } from '../syntax/forms.js';
import { NONE, type Term } from '../syntax/terms.js';
import { type Annotated, annotationOf } from '../syntax/typing.js';
import type { Tables } from './definitions.js';

const DIFFERS = refuse('other-result');

/** Whether no entry of a line's table is opened twice. */
export function openedOnce(open: readonly number[]): boolean {
  let rising = true;
  for (let at = 1; at < open.length; at++) rising &&= (open[at - 1] as number) < (open[at] as number);
  if (rising) return true;
  // An entry has three parts at most. An index past them all is not defined, and is refused as that.
  const times = new Uint8Array(1 + 3 * open.length);
  return open.every((index) => index >= times.length || (times[index] as number)++ === 0);
}

/** Adds to a step's table, which starts with the redex, the parts that `open` asks for. */
export function openParts(table: Term[], open: readonly number[]): Result {
  if (!openedOnce(open)) return refuse('opened-twice');
  for (const index of open) {
    const term = table[index];
    if (term === undefined) return refuse('entry-undefined', { table: 'term', index });
    if (term.first === NONE) return refuse('opened-leaf', { table: 'term', index });
    table.push(term.first);
    if (term.second !== NONE) table.push(term.second);
    if (term.third !== NONE) table.push(term.third);
  }
  return HOLDS;
}

/** Assigns `term` to the entry `index`, which must come before `end`. An entry that has a term must have an equal one. */
function assign(table: Term[], index: number, end: number, term: Term): Result {
  if (!(isNatural(index) && index < end)) return refuse('entry-undefined', { table: 'term', index });
  const there = table[index] as Term;
  if (there !== NONE) return sameTerm.equals(there, term) ? HOLDS : DIFFERS;
  table[index] = term;
  return HOLDS;
}

/** The type or cast at `index` is `wanted`. */
function names<T>(entries: readonly T[], table: string, index: number, wanted: T): Result {
  if (entries[index] === wanted) return HOLDS;
  return entries[index] === undefined ? refuse('entry-undefined', { table, index }) : DIFFERS;
}

/** `item` is how an entry writes the payload of `term`, which is of this sort. */
function writesPayload({ casts, setting }: Tables, sort: Payload, item: unknown, { payload }: Term): Result {
  // prettier-ignore
  switch (sort) {
    case 'cast': return names(casts, 'cast', item as number, payload);
    case 'constant': return writesConstant(item as ConstantEntry, payload as Constant, setting.limits) ? HOLDS : DIFFERS;
    case 'index': case 'blamed': return item === payload ? HOLDS : DIFFERS;
  }
}

/** `entry` writes the node `term`, apart from its parts. */
function writes(tables: Tables, entry: TermEntry, term: Term): Result {
  if (entry[0] !== term.kind) return DIFFERS;
  const { payload, payloadAt, typeAt } = term.layout;
  const written = payload === undefined ? HOLDS : writesPayload(tables, payload, entry[payloadAt], term);
  if (isLeft(written) || typeAt === 0) return written;
  return names(tables.types, 'type', entry[typeAt] as number, annotationOf(term as Annotated));
}

/** Assigns the parts of `term` to the entries that the last items of `entry`, at `at`, refer to. */
function assignParts(table: Term[], at: number, entry: TermEntry, { first, second, third }: Term): Result {
  if (first === NONE) return HOLDS;
  const from = entry.length - (second === NONE ? 1 : third === NONE ? 2 : 3);
  const one = assign(table, entry[from] as number, at, first);
  if (isLeft(one) || second === NONE) return one;
  const two = assign(table, entry[from + 1] as number, at, second);
  return isLeft(two) || third === NONE ? two : assign(table, entry[from + 2] as number, at, third);
}

/** `entries`, appended to `table`, have `term` at `root`. */
function assignAll(
  tables: Tables,
  table: Term[],
  entries: readonly TermEntry[],
  root: number,
  term: Term,
): Result {
  const first = table.length;
  for (let count = entries.length; count > 0; count--) table.push(NONE);
  const rooted = assign(table, root, table.length, term);
  if (isLeft(rooted)) return rooted;
  for (let at = table.length - 1; at >= first; at--) {
    const assigned = table[at] as Term;
    const entry = entries[at - first] as TermEntry;
    if (assigned === NONE) return refuse('entry-unused', { table: 'term', index: at });
    const written = writes(tables, entry, assigned);
    if (isLeft(written)) return written;
    const parts = assignParts(table, at, entry, assigned);
    if (isLeft(parts)) return parts;
  }
  return HOLDS;
}

/** The line's terms, appended to `table`, have `term` at their root. If so, `table` now holds the term of each. */
export function claims(tables: Tables, table: Term[], line: Start | Step, root: number, term: Term): Result {
  const first = table.length;
  const result = assignAll(tables, table, line.terms, root, term);
  if (result !== DIFFERS) return result;
  const notes = [noteOn('expected', term), ...claimedNote(tables, table.slice(0, first), line.terms, root)];
  return refuse('rule' in line ? 'other-result' : 'other-first-term', { notes });
}
