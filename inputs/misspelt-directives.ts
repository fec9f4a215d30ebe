/** Recognizes a comment that was meant as a directive but is misspelt or misplaced, so that it is refused and not ignored. */
import { VARIANTS } from '../certificates/names.js';
import { withinEdits } from '../certificates/spelling.js';
import { EVERY_CALCULUS } from '../runs/setting.js';

const CLAIM = String.raw`(?:value|blame|type|ill[- ]?typed|rejected)\b`;
const CALCULUS = String.raw`(?:${EVERY_CALCULUS.join('|')})\b`;

/** After a word that is near `expect`: a calculus, or one of the forms of an expectation. */
const LIKE_EXPECTATION = new RegExp(
  String.raw`^[\s:=]*${CALCULUS}|^[\s\w,-]{0,100}[:=]\s*${CLAIM}|^[\s>-]*${CLAIM}`,
  'i',
);

/** After a form of `expect`: a result, and nothing more. */
const BARE_RESULT =
  /^(?:[\s:=>→-]|to be|is|result|output|outcome|answer)*(?:(?:[\s(),`]|inl|inr)*(?:\d|true|false|\(\)|<fun>|#[tf])(?:[\s\d(),`n-]|inl|inr|true|false|<fun>)*(?::.*)?|(?:an? )?(?:cast |type )?error)[\s.]*$/i;

const NAME = new RegExp(
  String.raw`^(?:${CALCULUS}|${VARIANTS.join('|')}|all|(?:lambda|λ)[\w-]*|cc[′'_]\w*)$`,
  'i',
);

/** Whether `rest` names calculi or variants, and says nothing else. */
function onlyNames(rest: string): boolean {
  const words = rest
    .split(/[\s,:=>→.`"()]+/)
    .filter((word) => !/^(?:-*|is|and|calculus|variant)$/i.test(word))
    .map((word) => word.replace(/^-/, ''));
  return words.length > 0 && words.every((word) => NAME.test(word));
}

/** A misspelt directive is short, and these patterns would be slow on a long text. */
const LONGEST = 200;

/** What to write instead, if a comment that starts with `written` and goes on with `after` is a misspelt directive. */
export function correctionFor(written: string, after: string): string | undefined {
  const [word, rest] = [written.toLowerCase(), after.slice(0, LONGEST)];
  const longer = word.startsWith('expect');
  if (
    ((longer || withinEdits(word, 'expect', 2)) && LIKE_EXPECTATION.test(rest)) ||
    (longer && /^\s*[:=]/.test(rest)) ||
    ((longer || (withinEdits(word, 'expect', 1) && word !== 'expert')) && BARE_RESULT.test(rest))
  )
    return `this comment looks like an expectation; write \`expect\`, not \`${written.slice(0, 40)}\`, as in \`expect: value 3\``;
  const meant = (edits: number): string | undefined =>
    ['calculus', 'variant'].find((known) => withinEdits(word, known, edits));
  const setting = /^\s*[:=]\s*[\w-]+\s*$/.test(rest) ? meant(1) : undefined;
  const known = setting ?? (onlyNames(rest) ? meant(2) : undefined);
  if (known === undefined) return undefined;
  const name = /[\p{L}\d][\p{L}\d-]*/u.exec(rest.replace(/^\s*is\b/, ''))?.[0];
  return `this comment looks like a directive; write \`${known}\` and a colon, as in \`${known}: ${name}\``;
}

/** An expectation with nothing after it, so that prose such as `blame goes to the caller` is none. */
const WHOLE_CLAIM = new RegExp(
  String.raw`^(?:value(?:\s+(?:[\s\d(),n−-]|inl|inr|true|false|<fun>)+)?(?:\s*:.*)?|blame(?:\s+\S+(?:\s+\(complemented\))?)?|` +
    String.raw`(?:type\b|:)(?:[\s()?*+×→>-]|Nat|Int|Bool|Unit|Dyn)+|ill[- ]?typed|(?:rejected\s*)?(?:at step \d+,?\s*)?(?:with (?:code )?\w+-[\w-]+)?)\.?$`,
);

/** Calculi and a colon, and then the rest. */
const FOR_CALCULI = /^([\p{L}\d\s,-]{1,100}):(.*)$/su;

/**
 * Whether a comment goes on with the expectation `earlier`. `text` is what follows its marker. If another comment
 * has come between the two, `earlier` is left out, and the comment must name a calculus.
 */
export function continuesExpectation(text: string, earlier?: string): boolean {
  const isIndented = /^(?:\s{2}|\t)/.test(text);
  const said = text
    .slice(0, LONGEST)
    .replace(/^[\s,;&|]*(?:(?:and|but|or|also|except|in|for)\s+)*|[\s,;]+$/gi, '');
  const isClaim = (claim: string): boolean => claim !== '' && WHOLE_CLAIM.test(claim);
  const [, names = '', claim = ''] = FOR_CALCULI.exec(said) ?? [];
  const isNamed = onlyNames(names) || /^(?:otherwise|else|(?:the )?(?:others|rest))\s*$/i.test(names);
  if (isNamed && (isClaim(claim.trim()) || BARE_RESULT.test(claim))) return true;
  if (earlier === undefined) return false;
  const isUnfinished = /:\s*(?:value|blame|rejected)\s*$/.test(earlier);
  if (isUnfinished && (BARE_RESULT.test(said) || (!/^ \S/.test(text) && /^[@~+]?[\w:]+$/.test(said))))
    return true;
  return isClaim(said) || (isIndented && isClaim(claim.trim()));
}

const MISPLACED = new RegExp(
  String.raw`\bexpect\b[\s\w,-]{0,100}:\s*${CLAIM}|^\W*(?:calculus|variant)\s*:\s*(?:${CALCULUS}|${VARIANTS.join('|')})\W*$`,
  'i',
);

/** Whether `text` has a directive where none is read: later in a comment, or in a block comment. */
export const hasMisplacedDirective = (text: string): boolean => MISPLACED.test(text);
