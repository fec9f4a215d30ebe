/**
 * Sorting an implementation's messages into kinds. Messages name types, variables and places, so one fault can have
 * hundreds. Those parts are ignored only as far as it takes to leave a few kinds.
 */

const VOLATILE = /\S*castcert-\w{6}\S*|\b0x[\da-f]+|\bl\d+\b|(?<![A-Za-z\d])\d+(\.\d+)?n?/gi;

const words = (text: string): ReadonlySet<string> => new Set(text.split(' '));
const OF_TYPES = words(
  'int integer nat bool boolean unit dyn dynamic any star fun arrow pair prod sum true false',
);
const OF_SYNTAX = words(
  'lambda fn if then else case match of with inl inr fst snd car cdr cons not add sub mul quot rem eq lt le gt ge succ pred iszero toint',
);

const wordsBut = (message: string, ...ignored: readonly ReadonlySet<string>[]): string => {
  const all =
    message
      .replace(VOLATILE, ' ')
      .toLowerCase()
      .match(/\p{L}[\p{L}\d_]+/gu) ?? [];
  const isIgnored = (word: string): boolean =>
    /^q[a-z]{1,2}$/.test(word) ||
    ignored.some((some) => some.has(word) || some.has(word.replace(/^ty?/, '')));
  return [...new Set(all.filter((word) => !isIgnored(word)))].join(' ');
};

export type KindOf = (message: string | undefined) => string;

/** The finest first. */
const SORTINGS: readonly KindOf[] = [
  (message = '') => message.replace(VOLATILE, '#'),
  (message = '') => wordsBut(message, OF_TYPES),
  (message = '') => wordsBut(message, OF_TYPES, OF_SYNTAX),
];

const FEW = 6;
/** Past this many kinds, the commonest count as one, since it is the rare ones that are hidden. */
const MOST = 20;

export function messageKinds(messages: readonly (string | undefined)[]): KindOf {
  const kindOf =
    SORTINGS.find((sorting) => new Set(messages.map(sorting)).size <= FEW) ?? (SORTINGS.at(-1) as KindOf);
  const counts = new Map<string, number>();
  for (const kind of messages.map(kindOf)) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  const merged = new Set(
    [...counts]
      .toSorted(([, a], [, b]) => a - b)
      .slice(MOST)
      .map(([kind]) => kind),
  );
  return (message) => (merged.has(kindOf(message)) ? '' : kindOf(message));
}
