/** The cast evidence of a step must be what its rule found, key for key. */
import type { Evidence } from '../../certificates/lines.js';
import { type Cast, printCast } from '../cast-store.js';
import { keyIf, reject } from '../premise.js';
import type { CastEvidence } from './rule.js';

function wrong(key: string, expected: string | undefined, claimed: string | undefined): never {
  if (expected === undefined) reject(`the evidence has the key "${key}", which this rule does not call for`);
  if (claimed === undefined) reject(`the evidence lacks the key "${key}"`, [['expected', expected]]);
  reject(`the evidence is wrong in "${key}"`, [
    ['expected', expected],
    ['claimed', claimed],
  ]);
}

function sameName(key: string, expected: string | undefined, claimed: string | undefined): void {
  if (claimed !== expected) wrong(key, expected, claimed);
}

function sameCast(
  key: string,
  expected: Cast | undefined,
  index: number | undefined,
  table: readonly Cast[],
): void {
  if (index === undefined) return sameName(key, expected && printCast(expected), undefined);
  const claimed = table[index];
  if (claimed === undefined) reject(`cast ${index} is referred to, but is not defined by then`);
  if (claimed !== expected) wrong(key, expected && printCast(expected), printCast(claimed));
}

export function checkEvidence(
  claimed: Evidence | undefined,
  found: CastEvidence | undefined,
  table: readonly Cast[],
): void {
  keyIf(found !== undefined, 'evidence', claimed);
  if (found === undefined || claimed === undefined) return;
  sameCast('cast', found.cast, claimed.cast, table);
  sameName('consistent', found.cast.consistent, claimed.consistent);
  sameName('active', found.active, claimed.active);
  sameName('inert', found.inert, claimed.inert);
  sameName('cross', found.cross, claimed.cross);
  sameCast('then', found.then, claimed.then, table);
  sameName('case', found.case, claimed.case);
}
