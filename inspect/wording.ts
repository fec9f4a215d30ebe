/** Phrases that both the terminal and the pages use. */
import { grouped } from '../certificates/notation.js';
import type { FilledIn, Subject } from '../runs/report.js';

export const counted = (count: number, noun: string): string =>
  `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;

const FILLED: Readonly<Record<keyof FilledIn, (count: number) => string>> = {
  wrapSteps: (count) => counted(count, 'wrap step'),
  identitySteps: (count) => `${counted(count, 'step')} on identity casts`,
  blameSteps: (count) => `${counted(count, 'frame')} that blame leaves`,
  operatorSteps: (count) => `${counted(count, 'step')} within operators`,
  otherSteps: (count) => counted(count, 'other step'),
  identityCasts: (count) => counted(count, 'identity cast'),
  labels: (count) => counted(count, 'label'),
};

/** What a loose term list left out, in a few words. */
export function filledInText(filledIn: FilledIn): string {
  const kinds = (Object.keys(FILLED) as (keyof FilledIn)[]).filter((kind) => filledIn[kind] > 0);
  return `read loosely, with ${kinds.map((kind) => FILLED[kind](filledIn[kind])).join(', ') || 'nothing'} filled in`;
}

/** The caveat on an accepted run whose calculus is a record. */
export const byRecord = ({ castOperations }: Subject): string =>
  castOperations === undefined ? '' : ", with the calculus file's own cast operations";
