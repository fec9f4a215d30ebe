/** The parts of a reply that are compared besides its outcome, and which of them a pass must rest on. */
import { type Adapter, patternsWith } from './adapter/keys.js';
import type { Answer } from './reply.js';

export const DETAILS = ['value', 'label', 'complemented', 'type'] as const;
export type Detail = (typeof DETAILS)[number];

/** What a reply with this outcome can say. */
export function detailsOf({ outcome }: Answer, withType: boolean): Detail[] {
  if (outcome !== 'value' && outcome !== 'blame') return [];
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

/**
 * Who demands that this reply has the key, if anyone does. An adapter that reads labels demands one of each blame, and
 * one that reads types demands one of each value. It may read some kinds of value whole and others not.
 */
export function demandFor(
  key: Detail,
  answer: Answer,
  required: readonly Detail[],
  adapter: Adapter | undefined,
): string | undefined {
  if (required.includes(key)) return `--require ${key}`;
  const isOwed =
    key === 'label' ? answer.unnamed === undefined : key === 'type' && answer.outcome === 'value';
  return isOwed ? lineReading(key, adapter) : undefined;
}
