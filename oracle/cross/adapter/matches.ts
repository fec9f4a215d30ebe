/** Everything in an implementation's output that the adapter's patterns match. */
import { incidentalIn, withoutFrames } from '../crash-reports.js';
import type { Adapter, Pattern } from './keys.js';

export type Groups = Readonly<Partial<Record<string, string>>>;

export interface Match {
  readonly pattern: Pattern;
  readonly start: number;
  readonly end: number;
  /** The lines of the output that it lies in, counted from 0. */
  readonly rows: readonly [first: number, last: number];
  /** A number in the group `value` is given whole, even where the pattern takes only a part of it. */
  readonly groups: Groups;
}

/** What makes a numeral longer, before it and after it. A fraction of zeros and a suffix such as `n` or `L` do not. */
const NUMERAL = {
  before: /(?:(?<![\w-])[-−~])?(?:\d[\d.,_/]*|(?<![\w.])\.)?$/,
  after: /^(?:(?:\.0*)?e[+-]?\d|\.0*[1-9]|[_/]\d|,\d{3}|\d)[\w.,/+-]*/i,
  unmatched: /^(?:(?![nlu]\b)[a-z]\w*|,\d+|(?: +(?:[-+*/] +)?-?\d+)+$)/i,
};

/** How many characters around a match are looked at. */
const NEARBY = 200;

const lineBefore = (text: string, at: number): string =>
  text
    .slice(Math.max(0, at - NEARBY), at)
    .split('\n')
    .at(-1) as string;
const lineAfter = (text: string, at: number): string => text.slice(at, at + NEARBY).split('\n')[0] as string;

function wholeValue({ regex }: Pattern, text: string, found: RegExpExecArray): string | undefined {
  const [value, range] = [found.groups?.value, found.indices?.groups?.value];
  if (value === undefined || range === undefined) return value;
  const [before, after] = [lineBefore(text, range[0]), lineAfter(text, range[1])];
  const endsMatch = range[1] === found.index + found[0].length;
  // What the pattern itself spells out before the value is no part of it.
  const isOpen = range[0] === found.index || /(?:\.|\\S)[*+]\??\(\?<value>/.test(regex.source);
  const head = isOpen && /^\d/.test(value) ? NUMERAL.before.exec(before) : null;
  const tail = /\d$/.test(value)
    ? (NUMERAL.after.exec(after) ?? (endsMatch ? NUMERAL.unmatched.exec(after) : null))
    : null;
  return `${head?.[0] ?? ''}${value}${tail?.[0] ?? ''}`;
}

/** `true` in `untrue` is no match. `#t` in `#true` is one. */
function cutsWord(text: string, { index, 0: matched }: RegExpExecArray, name: string): boolean {
  const end = index + matched.length;
  const word = (at: number): string =>
    `${/\w*$/.exec(lineBefore(text, at))?.[0]}${/^\w*/.exec(lineAfter(text, at))?.[0]}`.toLowerCase();
  return [index, end].some(
    (at) => /^\w\w$/.test(text.slice(Math.max(0, at - 1), at + 1)) && word(at) !== name,
  );
}

/** A number's pattern that ends in `$`, loosened so that it also finds a line that ends in a fraction. */
const withFractions = ({ name, regex: { source } }: Pattern): string =>
  name === 'number' ? source.replace(/\)\$$/, ')(?=(?:\\.\\d+)?$)') : source;

/** The value that a greedy pattern ran over, if a line has two replies that start alike. */
function valueRunOver(source: string, text: string, found: RegExpExecArray): string | undefined {
  const skipped = text.slice(found.index, found.indices?.groups?.value?.[0] ?? found.index);
  if (/^\^?\.[*+]/.test(source) || skipped.length < 6) return undefined;
  const second = skipped.lastIndexOf(skipped.slice(0, 3));
  return second > 0
    ? new RegExp(source, 'm').exec(skipped.slice(0, second).trimEnd())?.groups?.value
    : undefined;
}

function matchesOf(pattern: Pattern, text: string, executable: string): Match[] {
  const matches: Match[] = [];
  let isIncidental: ReturnType<typeof incidentalIn> | undefined;
  let [row, lineEnd] = [0, text.indexOf('\n')];
  for (const found of text.matchAll(new RegExp(withFractions(pattern), 'dgm'))) {
    const [start, end] = [found.index, found.index + found[0].length];
    if ((isIncidental ??= incidentalIn(text, executable))(start, end)) continue;
    if ((pattern.name === 'true' || pattern.name === 'false') && cutsWord(text, found, pattern.name))
      continue;
    for (; lineEnd >= 0 && lineEnd < start; row++) lineEnd = text.indexOf('\n', lineEnd + 1);
    const groups =
      found.groups === undefined ? {} : { ...found.groups, value: wholeValue(pattern, text, found) };
    const place = { pattern, start, end, rows: [row, row + found[0].trim().split('\n').length - 1] } as const;
    const earlier = valueRunOver(pattern.regex.source, text, found);
    matches.push(...(earlier === undefined ? [] : [{ ...place, groups: { value: earlier } }]), {
      ...place,
      groups,
    });
  }
  return matches;
}

/** In the order of the patterns. Spaces at the ends of a line count only for a pattern that needs them. */
export function matchesIn(output: string, { patterns, settings }: Adapter): Match[] {
  const executable = /([\w.+-]*)["']?(?:\s|$)/.exec(settings.get('command') ?? '')?.[1] ?? '';
  const lines = output.split('\n');
  const inFirstOf = (...texts: string[]): Match[] =>
    patterns.flatMap((pattern) =>
      texts.reduce<Match[]>(
        (found, text) => (found.length > 0 ? found : matchesOf(pattern, text, executable)),
        [],
      ),
    );
  const matches = inFirstOf(...new Set([lines.map((line) => line.trimEnd()).join('\n'), output]));
  if (!/^\s/m.test(output)) return matches;
  // Indented lines are mostly a log. They count if no other line has an outcome, or as a second number or boolean.
  const unindented = inFirstOf(withoutFrames(output).replace(/^[^\S\n]+|[^\S\n]+$/gm, ''));
  if (matches.every(({ pattern }) => pattern.name === 'type')) return unindented;
  const isSecond = (match: Match): boolean =>
    isAtom(match) && !matches.some((first) => overlap(first, match));
  return matches.some(isAtom) ? [...matches, ...unindented.filter(isSecond)] : matches;
}

/** Whether it is a number or a boolean. */
export const isAtom = ({ pattern }: Match): boolean => ['number', 'true', 'false'].includes(pattern.name);

export const overlap = ({ rows: a }: Match, { rows: b }: Match): boolean => a[0] <= b[1] && b[0] <= a[1];
