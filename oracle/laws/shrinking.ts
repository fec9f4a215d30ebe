/** Making a counterexample smaller by editing its casts, field by field. */
import { INT } from '../../calculi/gtlc/types.js';
import { withLongTimeout } from '../../calculi/records/guard.js';
import type { GuardedRecord } from '../../calculi/records/record.js';
import type { Stored, StoredField } from '../../calculi/records/store.js';
import { simplerTypes } from '../generate/edits.js';
import { constructed } from './enumerated.js';
import type { LawTester } from './law-tester.js';

const isCast = (field: StoredField): field is Stored => typeof field !== 'string' && 'own' in field;

function smallerCasts(tester: LawTester, record: GuardedRecord, cast: Stored): Stored[] {
  const { fields } = cast;
  const smaller = (field: StoredField): StoredField[] =>
    typeof field === 'string'
      ? []
      : isCast(field)
        ? smallerCasts(tester, record, field)
        : simplerTypes(field, INT);
  return [
    ...fields.filter(isCast),
    ...fields.flatMap((field, at) =>
      smaller(field).flatMap((other) => constructed(tester, record, cast, fields.with(at, other))),
    ),
  ];
}

/** Tries each edit of the smallest counterexample to `law`, for as long as one gives a smaller. */
export function shrinkCasts(tester: LawTester, record: GuardedRecord, law: string): void {
  function examine(casts: readonly Stored[]): void {
    const [c, d, e] = casts;
    if (casts.some((cast, at) => !cast.isWhole || (casts[at + 1]?.source ?? cast.target) !== cast.target))
      return;
    if (c && d && e) tester.three(c, d, e);
    else if (c && d) tester.two(c, d);
    else if (c) tester.one(c);
  }
  for (let last; last !== tester.smallest.get(law);) {
    last = tester.smallest.get(law);
    const casts = (last?.inputs ?? []) as readonly StoredField[];
    if (!casts.every(isCast)) return;
    withLongTimeout(() =>
      casts.forEach((cast, at) =>
        smallerCasts(tester, record, cast).forEach((other) => examine(casts.with(at, other))),
      ),
    );
  }
}
