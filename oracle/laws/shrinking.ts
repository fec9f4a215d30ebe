/** Making a counterexample smaller by editing its casts, field by field. */
import { compound, INT, isCompound, type Type, UNKNOWN } from '../../calculi/gtlc/types.js';
import { withLongTimeout } from '../../calculi/records/guard.js';
import type { GuardedRecord } from '../../calculi/records/record.js';
import type { Stored, StoredField } from '../../calculi/records/store.js';
import { constructed } from './enumerated.js';
import type { Examiner } from './examiner.js';

const isCast = (field: StoredField): field is Stored => typeof field !== 'string' && 'own' in field;

function smallerTypes(type: Type): Type[] {
  if (!isCompound(type)) return [];
  const { kind, left, right } = type;
  return [
    ...[UNKNOWN, INT, left, right],
    ...smallerTypes(left).map((part) => compound(kind, part, right)),
    ...smallerTypes(right).map((part) => compound(kind, left, part)),
  ];
}

function smallerCasts(examiner: Examiner, record: GuardedRecord, { name, fields }: Stored): Stored[] {
  const smaller = (field: StoredField): StoredField[] =>
    typeof field === 'string'
      ? []
      : isCast(field)
        ? smallerCasts(examiner, record, field)
        : smallerTypes(field);
  return [
    ...fields.filter(isCast),
    ...fields.flatMap((field, at) =>
      smaller(field).flatMap((other) => constructed(examiner, record, name, fields.with(at, other))),
    ),
  ];
}

/** Tries each edit of the smallest counterexample to `law`, for as long as one gives a smaller. */
export function shrinkCasts(examiner: Examiner, record: GuardedRecord, law: string): void {
  function examine(casts: readonly Stored[]): void {
    const [c, d, e] = casts;
    if (casts.some((cast, at) => !cast.isWhole || (casts[at + 1]?.source ?? cast.target) !== cast.target))
      return;
    if (c && d && e) examiner.three(c, d, e);
    else if (c && d) examiner.two(c, d);
    else if (c) examiner.one(c);
  }
  for (let last; last !== examiner.smallest.get(law);) {
    last = examiner.smallest.get(law);
    const casts = (last?.inputs ?? []) as readonly StoredField[];
    if (!casts.every(isCast)) return;
    withLongTimeout(() =>
      casts.forEach((cast, at) =>
        smallerCasts(examiner, record, cast).forEach((other) => examine(casts.with(at, other))),
      ),
    );
  }
}
