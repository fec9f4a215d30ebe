/** Finds the arrows and the comment on a line of a term list. An arrow may name a rule, as in `-->[beta]`. */
import { QUOTED } from '../../calculi/gtlc/lexer.js';
import { errorAt, type Span } from '../../calculi/gtlc/source.js';
import { type Rule, RULES } from '../../certificates/names.js';

const [DASH, SHAFT] = ['[-–—−─]', '[-–—−─~=]'];
const TIP = '[→⟶↦⟼↠⇝↝⟿⇒⟹⤳➝➞➔➜⭢»]';
const HEAD = `(?:>>?|${TIP})`;
const KNOWN = `(?:${RULES.join('|')}|β|δ)(?![\\w-]*\\w)`;
const WORD = `(?!${SHAFT})[^\\s>]{1,60}?`;

/** Every arrow has a head. Looking for one first spares most comments the large patterns, which are slow to compile. */
export const ARROW_HEAD = new RegExp(HEAD);

/** An arrow that names no rule. */
export const ANY_ARROW = `(?:${SHAFT}{1,9}${HEAD}|${TIP})`;

/** An arrow up to its head. A comment such as `-- Int -> Int` is none of these. */
const SHAPES = [
  `${SHAFT}+${HEAD}|${TIP}`,
  `${SHAFT}+\\s*([[({<⟨][^\\r\\n]{1,60}?[\\])}>⟩]|${WORD})\\s*${DASH}+(?:${DASH}>>?|${TIP})`,
  `${SHAFT}+\\s*(${KNOWN})\\s*${SHAFT}*${HEAD}`,
  `${SHAFT}+(${WORD})${SHAFT}*${HEAD}`,
  `${SHAFT}+((?!${SHAFT})[^\\s>][^>\\r\\n]{1,60}?)(?<!\\s|${DASH})${DASH}{2,}${HEAD}`,
];

/** A rule after the head, as in `-->[beta]`, `->_beta` and `⟶β`. JSON has quotes in its brackets. */
const SUBSCRIPT = `(_?\\s*[[{⟨][^"[\\]{}⟨⟩]{1,60}[\\]}⟩]|_\\S+|\\s*\\(${KNOWN}\\)|${KNOWN})?`;

const ARROW = `(?:${SHAPES.join('|')})[*+∗]?${SUBSCRIPT}`;
const MARKS = new RegExp(`${QUOTED}?|(?:^\\s*\\|?(?!-\\d)|(?=--))${ARROW}|(?<comment>--[^\\r\\n]*)`, 'gi');

/** Where the comment on a line of a term list starts; -1 if it has none. An arrow is no comment. */
export function commentStart(line: string): number {
  for (const mark of line.matchAll(MARKS)) if (mark.groups?.comment !== undefined) return mark.index;
  return -1;
}

export const withoutComment = (line: string): string => {
  const start = commentStart(line);
  return start < 0 ? line : line.slice(0, start);
};

/** What stands before the first arrow of a line and after it, up to any comment. */
export function aroundArrow(line: string): readonly [before: string, after: string] | undefined {
  for (const { 0: mark, index, groups } of line.matchAll(MARKS)) {
    if (groups?.comment !== undefined) break;
    if (!mark.startsWith('"')) return [line.slice(0, index), withoutComment(line.slice(index + mark.length))];
  }
  return undefined;
}

const RULE_ALONE = new RegExp(`^\\s*(${RULES.join('|')})(?:\\s*[*∗])?\\s*$`);

/** The rule on a line that has nothing else. A PDF gives the name that stands over an arrow so. */
export const ruleAloneOn = (line: string): string | undefined => RULE_ALONE.exec(line)?.[1];

export interface Arrow {
  /** The rules that it names. */
  readonly rules: readonly Rule[];
}

function ruleCalled(written: string, line: string, span: Span): Rule {
  const name = written.replace(/^[\s_[({<⟨]+|[\s\])}>⟩]+$/g, '');
  const spelt = name.toLowerCase().replace('β', 'beta').replace('δ', 'delta').replace('ξ', 'xi');
  const rule = RULES.find((known) => known === spelt.replace(/[\s_]+/g, '-'));
  if (rule !== undefined) return rule;
  const advice = `write a plain arrow, or one of ${RULES.join(', ')}`;
  throw errorAt(
    line,
    span,
    `this arrow names \`${name.slice(0, 60)}\`, which is no rule: ${advice}`,
    'unknown-rule',
  );
}

export interface Layout {
  /** The line, with spaces in the place of its arrows and its comment. */
  readonly body: string;
  /** The arrows that lead to the term on the line, and those that lead on to the next term. */
  readonly before: readonly Arrow[];
  readonly after: readonly Arrow[];
}

/** Throws a `FaultError` at an arrow that names no rule of ours, or stands inside the term. */
export function layoutOf(line: string): Layout {
  const [before, after]: [Arrow[], Arrow[]] = [[], []];
  let [body, started] = ['', false];
  let trailing: Span | undefined;
  const keep = (end: number): void => {
    const text = line.slice(body.length, end);
    body += text;
    if (!/\S/.test(text)) return;
    if (trailing !== undefined)
      throw errorAt(
        line,
        trailing,
        'an arrow inside a line: write one term a line, with its arrow before it',
      );
    started = true;
  };
  for (const mark of line.matchAll(MARKS)) {
    if (mark[0].startsWith('"')) continue;
    const span = { start: mark.index + mark[0].search(/\S/), end: mark.index + mark[0].length };
    keep(mark.index);
    body += mark[0].includes('\n') ? mark[0].replace(/[^\n]/g, ' ') : ' '.repeat(mark[0].length);
    if (mark.groups?.comment !== undefined) continue;
    const names = mark.slice(1).filter((name) => name !== undefined);
    const arrows = started ? after : before;
    if (arrows.length === 0 || names.length > 0)
      arrows.push({ rules: names.map((name) => ruleCalled(name, line, span)) });
    if (started) trailing ??= span;
  }
  keep(line.length);
  return { body: body.trimEnd(), before, after };
}
