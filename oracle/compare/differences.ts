/** The ways in which the runs of one program in two calculi can differ. */
import type { Diagnosis, Symptom } from '../cross/compare.js';
import { isFailure } from '../cross/reply.js';

/** Gravest first. */
export const DIFFERENCES = ['outcome', 'ending', 'label', 'polarity'] as const;

/** `laws` also reports a difference in the number of steps. */
export type Difference = (typeof DIFFERENCES)[number] | 'steps';

const OF_SYMPTOM: Readonly<Partial<Record<Symptom, Difference>>> = {
  'missed-blame': 'outcome',
  'false-blame': 'outcome',
  'wrong-value': 'outcome',
  'wrong-ending': 'ending',
  'wrong-label': 'label',
  'wrong-polarity': 'polarity',
  'other-steps': 'steps',
};

export const differenceOf = (symptom: Symptom): Difference | undefined => OF_SYMPTOM[symptom];

/**
 * Finds the gravest of the differences `by` between two runs. Unlike an implementation, a calculus leaves nothing out:
 * blame with no label differs from blame with one. `compared` gains each difference that two runs could have shown.
 */
export const diagnosisBy =
  (by: readonly Difference[], compared = new Set<Difference>()): Diagnosis =>
  (theirs, ours) => {
    if (isFailure(theirs) || theirs.outcome === 'declined') return undefined;
    if (theirs.outcome === 'out-of-fuel' && theirs.isEndless !== true) return 'gives-up';
    const ends = theirs.outcome !== 'out-of-fuel' && ours.outcome !== 'out-of-fuel';
    const blames = theirs.outcome === 'blame' && ours.outcome === 'blame';
    const hasLabel = blames && (theirs.label ?? ours.label) !== undefined;
    const wrongOutcome =
      theirs.outcome === ours.outcome
        ? 'wrong-value'
        : ours.outcome === 'blame'
          ? 'missed-blame'
          : 'false-blame';
    const tests: readonly (readonly [Symptom, applies: boolean, differs: boolean])[] = [
      [wrongOutcome, ends, theirs.outcome !== ours.outcome || theirs.value !== ours.value],
      ['wrong-ending', true, !ends],
      ['wrong-label', hasLabel, theirs.label !== ours.label],
      ['wrong-polarity', hasLabel, (theirs.complemented ?? false) !== (ours.complemented ?? false)],
      ['other-steps', ends, theirs.steps !== ours.steps],
    ];
    const asked = tests.filter(
      ([symptom, applies]) => applies && by.includes(differenceOf(symptom) as Difference),
    );
    for (const [symptom] of asked) compared.add(differenceOf(symptom) as Difference);
    return asked.find(([, , differs]) => differs)?.[0];
  };
