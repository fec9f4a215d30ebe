/** The parts of a reply that are compared besides its outcome, and which of them a pass must rest on. */
import { type Adapter, type Pattern, patternsWith } from './adapter/keys.js';
import type { Expected } from './compare.js';
import type { Answer } from './reply.js';

export const DETAILS = ['value', 'label', 'complemented', 'type'] as const;
export type Detail = (typeof DETAILS)[number];

/** What a reply with this outcome can say. */
export function detailsOf({ outcome }: Answer, withType: boolean): Detail[] {
  if (outcome !== 'value' && outcome !== 'blame') return outcome === 'well-typed' ? ['type'] : [];
  const details: Detail[] = outcome === 'value' ? ['value'] : ['label', 'complemented'];
  return withType ? [...details, 'type'] : details;
}

const GROUPS: Readonly<Record<Detail, readonly string[]>> = {
  value: ['value'],
  label: ['label', 'column'],
  complemented: ['complemented'],
  type: ['type'],
};

/** The line of the adapter that reads a key, such as `mine.adapter:12`, if one does. */
export function lineReading(key: Detail, adapter: Adapter | undefined): string | undefined {
  const [pattern] = adapter === undefined ? [] : patternsWith(adapter, ...GROUPS[key]);
  return pattern && `${adapter?.path}:${pattern.line}`;
}

/** The pattern that reads a value like `ours` whole, if the adapter has one. */
function patternFor(ours: string, adapter: Adapter): Pattern | undefined {
  if (/^-?\d/.test(ours)) return patternsWith(adapter, 'value').find(({ name }) => name === 'number');
  return adapter.patterns.find(({ name }) => name === ours);
}

/**
 * Who demands that this reply has the key, if anyone does. An adapter demands what it reads: a label of each blame, a
 * type of each value, a polarity where the context is to blame, and a number or a boolean where that is the value.
 */
export function demandFor(
  key: Detail,
  answer: Answer,
  ours: Expected | undefined,
  required: readonly Detail[],
  adapter: Adapter | undefined,
): string | undefined {
  if (required.includes(key)) return `--require ${key}`;
  if (adapter === undefined) return undefined;
  if (key === 'value') {
    const pattern = answer.kind === undefined ? patternFor(ours?.value ?? '', adapter) : undefined;
    return pattern && `${adapter.path}:${pattern.line}`;
  }
  const isOwed = {
    label: answer.unnamed === undefined,
    complemented: ours?.complemented === true,
    type: answer.outcome !== 'blame',
  }[key];
  return isOwed ? lineReading(key, adapter) : undefined;
}
