/**
 * The term that a line claims, against the one that the rules gave. The claimed term is never built: the rules'
 * term is laid over the line's table, from the result down, and each entry must write the subterm that falls on it.
 */
import { entryAt } from '../certificates/entries.js';
import type { TermEntry } from '../certificates/lines.js';
import { writesConstant } from './constants.js';
import type { Tables } from './definitions.js';
import { equal } from './equality.js';
import { isNatural, premise, reject } from './premise.js';
import { NONE, type Term } from './terms.js';

/** No entry of a line's table is opened twice. */
export function openedOnce(open: readonly number[]): void {
  let rising = true;
  for (let at = 1; at < open.length; at++) rising &&= (open[at - 1] as number) < (open[at] as number);
  premise(rising || new Set(open).size === open.length, 'an entry is opened twice');
}

/** The start of a step's table: the redex, and the parts that `open` asks for. */
export function opened(redex: Term, open: readonly number[]): Term[] {
  openedOnce(open);
  const table = [redex];
  for (const index of open) {
    const { a, b, c } = entryAt(table, index, 'term');
    if (a === NONE) reject(`term ${index} is opened, but has no parts`);
    table.push(a);
    if (b !== NONE) table.push(b);
    if (c !== NONE) table.push(c);
  }
  return table;
}

/** Lays `term` on the entry `index`, which must come before `end`. False if another term is there. */
function lay(table: Term[], index: number, end: number, term: Term): boolean {
  if (!(isNatural(index) && index < end)) reject(`term ${index} is referred to, but is not defined by then`);
  const there = table[index] as Term;
  if (there !== NONE) return equal(there, term);
  table[index] = term;
  return true;
}

/** Whether `entry`, at `at`, writes the node `term`. Its parts are laid on the entries that it refers to. */
function writes(tables: Tables, table: Term[], at: number, entry: TermEntry, term: Term): boolean {
  if (entry[0] !== term.kind) return false;
  const index = entry[1] as number;
  switch (term.kind) {
    case 'cast':
    case 'wrap':
      return tables.cast(index) === term.data && lay(table, entry[2] as number, at, term.a);
    case 'app':
    case 'pair':
      return lay(table, index, at, term.a) && lay(table, entry[2] as number, at, term.b);
    case 'const':
      return entry[0] === 'const' && writesConstant(entry[1], term.data);
    case 'var':
      return index === term.data && tables.type(entry[2] as number) === term.type;
    case 'lam':
    case 'inr':
      return tables.type(index) === term.type.left && lay(table, entry[2] as number, at, term.a);
    case 'inl':
      return tables.type(index) === term.type.right && lay(table, entry[2] as number, at, term.a);
    case 'fst':
    case 'snd':
      return lay(table, index, at, term.a);
    case 'blame':
      return tables.type(index) === term.type && entry[2] === term.data;
    default:
      return (
        lay(table, index, at, term.a) &&
        lay(table, entry[2] as number, at, term.b) &&
        lay(table, entry[3] as number, at, term.c)
      );
  }
}

/** Whether `entries`, appended to `table`, have `term` at `root`. If so, `table` now holds the term of each. */
export function claims(
  tables: Tables,
  table: Term[],
  entries: readonly TermEntry[],
  root: number,
  term: Term,
): boolean {
  const first = table.length;
  for (let count = entries.length; count > 0; count--) table.push(NONE);
  if (!lay(table, root, table.length, term)) return false;
  for (let at = table.length - 1; at >= first; at--) {
    const laid = table[at] as Term;
    if (laid === NONE) reject(`term ${at} is written, but is not used`);
    if (!writes(tables, table, at, entries[at - first] as TermEntry, laid)) return false;
  }
  return true;
}
