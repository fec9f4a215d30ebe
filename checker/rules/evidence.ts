/** Checks that the cast evidence of a step is what its rule found, key for key. */
import { isLeft } from 'fp-ts/lib/Either.js';
import { isNone, isSome, type Option } from 'fp-ts/lib/Option.js';
import type { Evidence } from '../../certificates/lines.js';
import { type Cast, printCast, sameCast } from '../casts/store.js';
import { HOLDS, keyIf, refuse, type Result } from '../result.js';
import type { CastEvidence } from './rule.js';

function wrong(key: string, expected: string | undefined, claimed: string | undefined): Result {
  if (expected === undefined) return refuse('evidence-extra', { key });
  const due = ['expected', expected] as const;
  if (claimed === undefined) return refuse('evidence-lacking', { key, notes: [due] });
  return refuse('other-evidence', { key, notes: [due, ['claimed', claimed]] });
}

function namesCast(key: string, casts: readonly Cast[], expected?: Cast, index?: number): Result {
  if (index === undefined) return expected === undefined ? HOLDS : wrong(key, printCast(expected), undefined);
  const claimed = casts[index];
  if (claimed === undefined) return refuse('entry-undefined', { table: 'cast', index });
  if (expected !== undefined && sameCast.equals(claimed, expected)) return HOLDS;
  return wrong(key, expected && printCast(expected), printCast(claimed));
}

export function checkEvidence(claim: Evidence | undefined, due: Option<CastEvidence>, casts: Cast[]): Result {
  if (isNone(due) || claim === undefined) return keyIf(isSome(due), 'evidence', claim);
  const { cast, active, inert, cross, then, case: clause } = due.value;
  const first = namesCast('cast', casts, cast, claim.cast);
  if (isLeft(first)) return first;
  if (claim.consistent !== cast.consistent) return wrong('consistent', cast.consistent, claim.consistent);
  if (claim.active !== active) return wrong('active', active, claim.active);
  if (claim.inert !== inert) return wrong('inert', inert, claim.inert);
  if (claim.cross !== cross) return wrong('cross', cross, claim.cross);
  const second = namesCast('then', casts, then, claim.then);
  return isLeft(second) || claim.case === clause ? second : wrong('case', clause, claim.case);
}
