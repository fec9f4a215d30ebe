/**
 * The term that a line claims, against the one that the rules gave. The claimed term is never built: the rules'
 * term is laid over the line's table, from the result down, and each entry must write the subterm that falls on it.
 */
import { isRight } from 'fp-ts/lib/Either.js';
import type { Start, Step, TermEntry } from '../../certificates/lines.js';
import { writesConstant } from '../syntax/constants.js';
import type { Tables } from './definitions.js';
import { sameTerm } from '../syntax/equality.js';
import { HOLDS, isNatural, type Judged, refuse } from '../judgement.js';
import { claimedNote, noteOn } from '../notes.js';
import { NONE, type Term } from '../syntax/terms.js';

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
export function opened(table: Term[], open: readonly number[]): Judged {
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

/** Lays `term` on the entry `index`, which must come before `end`. */
function lay(table: Term[], index: number, end: number, term: Term): Judged {
  if (!(isNatural(index) && index < end)) return refuse('entry-undefined', { table: 'term', index });
  const there = table[index] as Term;
  if (there !== NONE) return sameTerm.equals(there, term) ? HOLDS : DIFFERS;
  table[index] = term;
  return HOLDS;
}

/** The type or cast at `index` is `wanted`. */
function names<T>(entries: readonly T[], table: string, index: number, wanted: T): Judged {
  if (entries[index] === wanted) return HOLDS;
  return entries[index] === undefined ? refuse('entry-undefined', { table, index }) : DIFFERS;
}

/** `entry` writes the node `term`, its parts aside. */
function writes({ types, casts, setting }: Tables, entry: TermEntry, term: Term): Judged {
  if (entry[0] !== term.kind) return DIFFERS;
  const index = entry[1] as number;
  // prettier-ignore
  switch (term.kind) {
    case 'cast': case 'wrap': return names(casts, 'cast', index, term.cast);
    case 'const': return entry[0] === 'const' && writesConstant(entry[1], term.constant, setting.limits) ? HOLDS : DIFFERS;
    case 'var': return index === term.index ? names(types, 'type', entry[2] as number, term.type) : DIFFERS;
    case 'lam': case 'inr': return names(types, 'type', index, term.type.left);
    case 'inl': return names(types, 'type', index, term.type.right);
    case 'blame': return entry[2] === term.label ? names(types, 'type', index, term.type) : DIFFERS;
    default: return HOLDS;
  }
}

/** Lays the parts of `term` on the entries that the last fields of `entry`, at `at`, refer to. */
function layParts(table: Term[], at: number, entry: TermEntry, { first, second, third }: Term): Judged {
  if (first === NONE) return HOLDS;
  const from = entry.length - (second === NONE ? 1 : third === NONE ? 2 : 3);
  let judged = lay(table, entry[from] as number, at, first);
  if (second !== NONE && isRight(judged)) judged = lay(table, entry[from + 1] as number, at, second);
  if (third !== NONE && isRight(judged)) judged = lay(table, entry[from + 2] as number, at, third);
  return judged;
}

/** The line's terms, appended to `table`, have `term` at their root. If so, `table` now holds the term of each. */
export function claims(tables: Tables, table: Term[], line: Start | Step, root: number, term: Term): Judged {
  const entries = line.terms;
  const first = table.length;
  for (let count = entries.length; count > 0; count--) table.push(NONE);
  let judged = lay(table, root, table.length, term);
  for (let at = table.length - 1; at >= first && isRight(judged); at--) {
    const laid = table[at] as Term;
    const entry = entries[at - first] as TermEntry;
    if (laid === NONE) return refuse('entry-unused', { table: 'term', index: at });
    judged = writes(tables, entry, laid);
    if (isRight(judged)) judged = layParts(table, at, entry, laid);
  }
  if (judged !== DIFFERS) return judged;
  const notes = [noteOn('expected', term), ...claimedNote(tables, table.slice(0, first), entries, root)];
  return refuse('rule' in line ? 'other-result' : 'other-first-term', { notes });
}
