/** Compares a listed term with the engine's. Variables are de Bruijn indexes by now, and equal types are the same object. */
import type { Cast } from '../../calculi/casts/structure.js';
import type { Type } from '../../calculi/gtlc/types.js';
import { givenType } from '../../certificates/entries.js';
import type { SignedLabel } from '../../certificates/lines.js';
import { showConstant } from '../../certificates/notation.js';
import { termFormOf } from '../../certificates/signature.js';
import { type Constant, isCastField } from '../../certificates/syntax.js';
import { bindsIn } from '../../certificates/walk.js';
import { DATA_SORTS, type ListedTerm, sideOf } from '../terms/listed-term.js';
import { isUnwritten } from '../terms/unwritten-types.js';

/** The subterms that two terms have in the same place. */
export interface Aligned {
  readonly expected: ListedTerm;
  readonly found: ListedTerm;
  readonly binders: number;
  readonly outer: Aligned | null;
}

/** Decides how closely a listed term must match the engine's. */
export interface Matcher {
  /** Chooses the two nodes whose roots must agree at a place. It may skip over what a list leaves out. */
  align(place: Aligned): Aligned;
  sameLabel(expected: SignedLabel, found: SignedLabel, onCast: boolean): boolean;
}

export const EXACT: Matcher = { align: (place) => place, sameLabel: (a, b) => a === b };

/** The first parts of two casts that differ at their roots, or `null` if the casts agree. */
export function castDifference(a: Cast, b: Cast, matcher: Matcher): readonly [Cast, Cast] | null {
  if (isUnwritten(b)) {
    const isFailure = a.kind === 'fail' || a.kind === 'clash';
    const fits = 'label' in b ? isFailure && matcher.sameLabel(a.label, b.label, true) : a.kind === 'id';
    return fits ? null : [a, b];
  }
  if (a.kind !== b.kind) return [a, b];
  if ('first' in a && 'first' in b)
    return castDifference(a.first, b.first, matcher) ?? castDifference(a.second, b.second, matcher);
  if (a.kind === 'declared' && b.kind === 'declared') {
    if (a.name !== b.name || a.notation !== b.notation || a.fields.length !== b.fields.length) return [a, b];
    for (const [at, field] of a.fields.entries()) {
      const other = b.fields[at] as typeof field;
      if (typeof field === 'string' && typeof other === 'string') {
        if (matcher.sameLabel(field, other, true)) continue;
        return [a, b];
      }
      const inner =
        isCastField<Cast>(field) && isCastField<Cast>(other) && castDifference(field, other, matcher);
      if (inner || (inner === false && field !== other)) return inner || [a, b];
    }
  }
  const same =
    a.source === b.source &&
    a.target === b.target &&
    (!('injected' in a && 'injected' in b) || (a.injected === b.injected && a.projected === b.projected)) &&
    (!('label' in a && 'label' in b) || matcher.sameLabel(a.label, b.label, true));
  return same ? null : [a, b];
}

/** The type that is written on a term, if any. */
export const annotationOf = (term: ListedTerm): Type | null =>
  term.kind !== 'var' && termFormOf(term.kind).term.includes('type') ? (givenType(term) as Type) : null;

function sameData(a: ListedTerm, b: ListedTerm, matcher: Matcher): boolean {
  switch (DATA_SORTS[a.kind]) {
    case 'cast':
      return castDifference(a.data as Cast, b.data as Cast, matcher) === null;
    case 'blamed':
      return matcher.sameLabel(a.data as SignedLabel, b.data as SignedLabel, false);
    case 'constant':
      return showConstant(a.data as Constant) === showConstant(b.data as Constant);
    case 'index':
    case undefined:
      return a.data === b.data;
  }
}

/** Whether two terms agree in all but their parts. */
function sameRoot(a: ListedTerm, b: ListedTerm, matcher: Matcher): boolean {
  if (a.kind !== b.kind || (annotationOf(a) !== annotationOf(b) && b.untyped !== true)) return false;
  if (a.kind === 'case' && b.claims?.some(([side, type]) => sideOf(a.parts[0].type, side) !== type))
    return false;
  return sameData(a, b, matcher);
}

export interface Comparison {
  /** The leftmost place where the roots differ. */
  readonly difference: Aligned | null;
  /** How many nodes agree, outside all such places. */
  readonly agreeing: number;
}

/** It visits no more places than `found` has, however vast `expected` is. */
export function compare(expected: ListedTerm, found: ListedTerm, matcher = EXACT): Comparison {
  const pending: Aligned[] = [{ expected, found, binders: 0, outer: null }];
  let [difference, agreeing] = [null as Aligned | null, 0];
  for (let place = pending.pop(); place !== undefined; place = pending.pop()) {
    const here = matcher.align(place);
    if (!sameRoot(here.expected, here.found, matcher)) {
      difference ??= here;
      continue;
    }
    agreeing++;
    for (let index = here.found.parts.length - 1; index >= 0; index--)
      pending.push({
        expected: here.expected.parts[index] as ListedTerm,
        found: here.found.parts[index] as ListedTerm,
        binders: here.binders + Number(bindsIn(here.found.kind, index)),
        outer: here,
      });
  }
  return { difference, agreeing };
}
