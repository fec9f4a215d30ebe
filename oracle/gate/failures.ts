/** Summarizes the cases that failed, so that a cause which several calculi share is reported once. */
import type { Fault, Warning } from '../../certificates/fault.js';
import { calculusText } from '../../runs/report.js';
import type { Case } from './case.js';

type Notes = NonNullable<Fault['notes']>;

/** The notes of an error, one a line, with their texts aligned. */
export function noteLines(notes: Notes = []): string[] {
  const width = Math.max(0, ...notes.map(([heading]) => heading.length));
  return notes.map(([heading, text]) => `  ${heading.padEnd(width)}  ${text}`);
}

/** Groups items by a key, in order of first appearance. */
export function groupedBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): [Item, ...Item[]][] {
  const groups = new Map<unknown, [Item, ...Item[]]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.get(key)?.push(item) === undefined) groups.set(key, [item]);
  }
  return [...groups.values()];
}

const where = (cases: readonly Case[]): string => `in ${cases.map(calculusText).join(', ')}`;

/** One wrong expectation is one cause, even if the calculi miss it in different ways. */
const causeOf = ({ file, calculus, verdict, error }: Case): string =>
  JSON.stringify([
    [file, calculus === null, verdict, error?.line],
    error?.code === 'unmet-expectation' || [error?.step, error?.message],
  ]);

/** One case for each cause, whose message names the calculi that it fails in. */
export function failuresOf(cases: readonly Case[]): Case[] {
  const failed = cases.filter(({ verdict }) => verdict !== 'accepted');
  return groupedBy(failed, causeOf).map((group) => {
    const [[first], [alike, ...others]] = [group, groupedBy(group, ({ error }) => error?.message)];
    if (first.calculus === null || alike === undefined) return first;
    const { message = '', notes = [] } = first.error ?? {};
    const besides: Notes = others.map((same) => [
      'and',
      `${where(same)}, ${same[0].error?.message.replace(/^.*?, but /s, '')}`,
    ]);
    return {
      ...first,
      error: { ...first.error, message: `${where(alike)}, ${message}`, notes: [...notes, ...besides] },
    };
  });
}

/** The warnings of all cases, each once, though a file has a case for each calculus. */
export const warningsOf = (cases: readonly Case[]): (Warning & { readonly file: string })[] =>
  groupedBy(
    cases.flatMap(({ file, warnings = [] }) => warnings.map((warning) => ({ file, ...warning }))),
    (warning) => JSON.stringify(warning),
  ).map(([first]) => first);
