/** Puts the cast evidence of a step into words, for `show` and the pages. */
import type { Evidence } from '../../certificates/lines.js';
import type { ApplyCase, ComposeCase, Form } from '../../certificates/names.js';

const FORMS: Readonly<Record<Form, string>> = {
  id: 'an identity',
  inj: 'an injection',
  proj: 'a projection',
  fun: 'a function cast',
  pair: 'a pair cast',
  sum: 'a sum cast',
  seq: 'a sequence',
  fail: 'a failure',
  declared: 'so by the word of its calculus file',
};

const APPLIED: Readonly<Record<ApplyCase, string>> = {
  id: 'the cast is dropped',
  'proj-consistent': 'the injected type is consistent with the target, so the value is cast directly',
  'proj-coerce': 'the value is coerced directly from the injected type to the target',
  'proj-match': 'the injected type is the target, so both casts go',
  'proj-blame': 'the injected type does not fit the target',
  'inj-factor': 'the injection is split at the ground type',
  'proj-factor': 'the projection is split at the ground type',
  'eta-fun': 'the function is η-expanded',
  'eta-pair': 'the pair is η-expanded',
  'eta-sum': 'the sum is η-expanded',
  pair: 'both components are cast',
  inl: 'the left alternative is cast',
  inr: 'the right alternative is cast',
  seq: 'the two halves are applied in turn',
  fail: 'the failure has reached a value',
  recast: 'the calculus file puts other casts, or none, on the value',
  project: 'the calculus file takes the injection off, and puts other casts, or none, on the value',
  blame: 'the calculus file says that the cast fails',
};

const COMPOSED: Readonly<Record<ComposeCase, string>> = {
  'id-left': 'the inner cast is the identity',
  'fail-left': 'the inner cast has already failed',
  'id-right': 'the outer cast is the identity',
  'inj-proj-match': 'an injection meets a projection to the same ground type',
  'inj-proj-clash': 'an injection meets a projection to another ground type',
  'fail-right': 'the outer cast is a failure',
  base: 'two identities on a base type meet',
  fun: 'two function casts compose, part by part',
  pair: 'two pair casts compose, part by part',
  sum: 'two sum casts compose, part by part',
  declared: 'the calculus file composes the two casts',
};

/** Headed lines: why the cast is active, inert or cross, and which case fired. */
export function evidenceLines(evidence: Evidence): (readonly [heading: string, text: string])[] {
  const reasons = (['active', 'inert', 'cross'] as const).flatMap((key) => {
    const form = evidence[key];
    return form === undefined ? [] : [[key, `it is ${FORMS[form]}`] as const];
  });
  if (evidence.case === undefined) return reasons;
  const cases: Readonly<Record<string, string>> = evidence.then === undefined ? APPLIED : COMPOSED;
  return [...reasons, ['case', `${evidence.case}: ${cases[evidence.case] ?? 'no such case of this rule'}`]];
}
