/** Tells the steps of a term list from comments. `--` starts both an arrow and a comment, and a step must never go unchecked. */
import { type Fault, faultOf, rejected } from '../../certificates/fault.js';
import type { Limits } from '../../certificates/limits.js';
import { PRIMITIVES, RULES } from '../../certificates/names.js';
import { ANY_ARROW, aroundArrow, ARROW_HEAD, withoutComment } from './arrows.js';
import { BASE_TYPES, COERCIONS } from './cast-parser.js';
import { RESERVED } from './grammar.js';
import { TermParser } from './term-parser.js';

const TYPE_NAMES = `${BASE_TYPES}|Dyn`;
const KEYWORDS = [...RESERVED, ...COERCIONS, 'blame', 'fun'].join('|');

/** A word of the term notation, or a variable of one letter. */
const TERM_WORD = new RegExp(
  String.raw`^(?:${KEYWORDS}|${TYPE_NAMES}|${PRIMITIVES.join('|')}|\p{L}[\d']*)$`,
  'u',
);

const ONLY_A_TYPE = new RegExp(String.raw`^(?:${TYPE_NAMES}|[A-Z]|[^\p{L}\d])*$`, 'u');

/** This many characters are enough to tell a term from prose. */
const SAMPLE = 300;

/** Whether `whole` is meant as a term, right or wrong: it is no type, and has no word that only prose would have. */
function looksLikeTerm(whole: string): boolean {
  const text = whole.trim().slice(0, SAMPLE);
  if (/^(?:\[\s*"|\(\)|[\s(]*[λ\\])|[⟨⟪]/.test(text)) return true;
  const bound = [...text.matchAll(/(?:[λ\\]|\bin[lr]\s)\s*([\p{L}\d_']+)/gu)].map(([, name]) => name);
  const unlabelled = text.replace(/(?:@|\bblame\s+)~?(?:"[^"]*"|[\p{L}\d_':]+)|λ/gu, ' 0 ');
  const words = unlabelled.match(/[\p{L}_][\p{L}\d_']*/gu) ?? [];
  if (text.length === SAMPLE) words.pop();
  return !ONLY_A_TYPE.test(unlabelled) && words.every((word) => TERM_WORD.test(word) || bound.includes(word));
}

const NAME_AND_ARROW = new RegExp(String.raw`^\s*--\s*([\p{L}([{].{0,60}?)\s*${ANY_ARROW}(.*)$`, 'su');

/** How rules are named: `E-Beta`, `R_App`, `AppAbs`, or `(add)`. */
const RULE_NAME = new RegExp(
  String.raw`^(?:\p{L}+(?:[-_][\p{L}\d]+)+|\p{Lu}\p{Ll}*\p{Lu}\p{Ll}[\p{L}\d]*|[([{][\p{L}\d _-]+[)\]}]):?$`,
  'u',
);

const RULE_WORDS = new RegExp(
  String.raw`^(?:step ?\d*|(?:by )?(?:${[...RULES, ...PRIMITIVES].join('|')}|app|if|subst|β|δ)(?: rule| step| reduction)?):?$`,
  'iu',
);

/** A comment that reads as a step, such as `-- E-Beta -> 2 + 7`. */
export interface StepInComment {
  /** Whether what stands before the arrow is named as rules are. If not, the comment may well be prose. */
  readonly namesRule: boolean;
  readonly fault: Fault;
}

export function stepInComment(line: string, number?: number): StepInComment | undefined {
  const [, name, after = ''] = NAME_AND_ARROW.exec(line) ?? [];
  if (name === undefined || aroundArrow(line) !== undefined || !looksLikeTerm(withoutComment(after)))
    return undefined;
  // A type, a substitution or a mapping ends before its arrow as a term does: `f : Int -> 1`, `x ↦ 2`, `maps 1 -> 2`.
  const last = /[\p{L}\d_']*$/u.exec(name)?.[0] ?? '';
  const namesRule = RULE_WORDS.test(name) || (RULE_NAME.test(name) && !ONLY_A_TYPE.test(name));
  if (!namesRule && (TERM_WORD.test(last) || /^\d+n?$/.test(last))) return undefined;
  const message = `this comment looks like a step by \`${name}\`, which would go unchecked; write a plain arrow, as in \`--> TERM\`, or leave the arrow out of the comment`;
  return { namesRule, fault: rejected(message, { code: 'unknown-rule', line: number }) };
}

/** Whether a line has an arrow, and then something that is meant as a term. */
export const showsStep = (line: string): boolean =>
  ARROW_HEAD.test(line) &&
  (looksLikeTerm(aroundArrow(line)?.[1] ?? '') || stepInComment(line)?.namesRule === true);

function isTerm(text: string, limits: Limits): boolean {
  try {
    new TermParser(limits, true).parse(text);
    return true;
  } catch (error) {
    return faultOf(error).verdict !== 'rejected';
  }
}

/**
 * Whether these lines are a term and then its steps, and so no program with comments. A step starts its line. A broken
 * stepper may print something else after an arrow, such as `stuck`, so only a sentence there is taken for a comment,
 * and not even that if the file names its calculus.
 */
export function listsSteps(lines: readonly string[], limits: Limits): boolean {
  const firstTerm: string[] = [];
  let [isPastFirst, isAfterArrow, hasStep] = [false, false, false];
  const namesCalculus = lines.some((line) => /^\s*--\s*calculus\s*:/i.test(line));
  for (const line of lines) {
    const [code, after] = aroundArrow(line) ?? [withoutComment(line)];
    const hasCode = /\S/.test(code);
    hasStep ||= hasCode ? isAfterArrow && looksLikeTerm(code) : showsStep(line);
    if (!hasCode && firstTerm.length > 0 && !ONLY_A_TYPE.test(after ?? ''))
      hasStep ||= namesCalculus || /^\s*\S+(?:\s+\S+)?\s*$/.test(after ?? '');
    if (hasCode && !isPastFirst) firstTerm.push(code);
    if (hasCode || after !== undefined) isAfterArrow = after?.trim() === '';
    isPastFirst ||= after !== undefined && firstTerm.length > 0;
  }
  return hasStep && (firstTerm.length === 0 || isTerm(firstTerm.join('\n'), limits));
}
