/** Comparing terms. The names of variables are gone by now, and equal types are the same object. */
import type { Cast } from '../../calculi/casts/structure.js';
import { binds } from '../../calculi/engine/terms.js';
import type { Type } from '../../calculi/gtlc/types.js';
import type { SignedLabel } from '../../certificates/lines.js';
import { showConstant } from '../../certificates/notation.js';
import { isCastField } from '../../certificates/syntax.js';
import { type ListedTerm, sideOf } from '../terms/listed-term.js';

/** The subterms that two terms have in the same place. */
export interface Aligned {
  readonly expected: ListedTerm;
  readonly found: ListedTerm;
  readonly binders: number;
  readonly outer: Aligned | null;
}

/** How closely a listed term must follow the engine's. */
export interface Likeness {
  /** The nodes whose roots are to agree, at a place. */
  align(place: Aligned): Aligned;
  sameLabel(expected: SignedLabel, found: SignedLabel, onCast: boolean): boolean;
}

export const EXACT: Likeness = { align: (place) => place, sameLabel: (a, b) => a === b };

/** The first parts of two casts that differ at their roots, or `null` if the casts agree. */
export function castDifference(a: Cast, b: Cast, likeness: Likeness): readonly [Cast, Cast] | null {
  if (a.kind !== b.kind) return [a, b];
  if ('first' in a && 'first' in b)
    return castDifference(a.first, b.first, likeness) ?? castDifference(a.second, b.second, likeness);
  if (a.kind === 'declared' && b.kind === 'declared') {
    if (a.name !== b.name || a.notation !== b.notation || a.fields.length !== b.fields.length) return [a, b];
    for (const [at, field] of a.fields.entries()) {
      const other = b.fields[at] as typeof field;
      if (typeof field === 'string' && typeof other === 'string') {
        if (likeness.sameLabel(field, other, true)) continue;
        return [a, b];
      }
      const inner =
        isCastField<Cast>(field) && isCastField<Cast>(other) && castDifference(field, other, likeness);
      if (inner || (inner === false && field !== other)) return inner || [a, b];
    }
  }
  const same =
    a.source === b.source &&
    a.target === b.target &&
    (!('injected' in a && 'injected' in b) || (a.injected === b.injected && a.projected === b.projected)) &&
    (!('label' in a && 'label' in b) || likeness.sameLabel(a.label, b.label, true));
  return same ? null : [a, b];
}

/** The type that is written on a term, if any. */
export function annotationOf({ kind, type }: ListedTerm): Type | null {
  if (kind === 'lam' || kind === 'inr') return sideOf(type, 'left');
  return kind === 'inl' ? sideOf(type, 'right') : kind === 'blame' ? type : null;
}

/** Whether two terms agree in all but their parts. */
function sameRoot(a: ListedTerm, b: ListedTerm, likeness: Likeness): boolean {
  if (a.kind !== b.kind || (annotationOf(a) !== annotationOf(b) && b.untyped !== true)) return false;
  if (a.kind === 'cast' || a.kind === 'wrap')
    return castDifference(a.data, b.data as Cast, likeness) === null;
  if (a.kind === 'blame') return likeness.sameLabel(a.data, b.data as SignedLabel, false);
  if (a.kind === 'case')
    return b.claims?.every(([side, type]) => sideOf(a.parts[0].type, side) === type) ?? true;
  return a.kind === 'const' && b.kind === 'const'
    ? showConstant(a.data) === showConstant(b.data)
    : a.data === b.data;
}

export interface Comparison {
  /** The leftmost place where the roots differ. */
  readonly difference: Aligned | null;
  /** How many nodes agree, outside all such places. */
  readonly agreeing: number;
}

/** It visits no more places than `found` has, however vast `expected` is. */
export function compare(expected: ListedTerm, found: ListedTerm, likeness = EXACT): Comparison {
  const pending: Aligned[] = [{ expected, found, binders: 0, outer: null }];
  let [difference, agreeing] = [null as Aligned | null, 0];
  for (let place = pending.pop(); place !== undefined; place = pending.pop()) {
    const here = likeness.align(place);
    if (!sameRoot(here.expected, here.found, likeness)) {
      difference ??= here;
      continue;
    }
    agreeing++;
    for (let index = here.found.parts.length - 1; index >= 0; index--)
      pending.push({
        expected: here.expected.parts[index] as ListedTerm,
        found: here.found.parts[index] as ListedTerm,
        binders: here.binders + Number(binds(here.found.kind, index)),
        outer: here,
      });
  }
  return { difference, agreeing };
}
