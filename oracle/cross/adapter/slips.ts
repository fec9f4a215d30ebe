/** Slips that people make in an adapter file. Each would otherwise look like a fault of the implementation. */
import { UsageError } from '../../../runs/usage.js';
import type { Adapter } from './keys.js';

const COMMENT = 'a comment needs a line of its own, since the text runs to the end of the line';

/** Spaces other than the ordinary one, and characters that take no room. */
const INVISIBLE = /(?![ \t])[\p{White_Space}\p{Cf}]/u;

const POSIX: Readonly<Record<string, string>> = { digit: '\\d', space: '\\s', alpha: '[A-Za-z]' };

/** The escapes that other dialects have, and that JavaScript takes for plain letters. */
const FOREIGN: Readonly<Record<string, string>> = { A: '^', Z: '$', z: '$', h: '[ \\t]', R: '\\n' };

/** What is wrong with any line's text, if it has a character that cannot be seen. */
export function invisibleIn(text: string): string | undefined {
  const [char] = INVISIBLE.exec(text) ?? [];
  if (char === undefined) return undefined;
  const code = (char.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0');
  const name = code === '00A0' ? 'a no-break space' : 'a character that cannot be seen';
  return `this line has ${name} (U+${code}); type an ordinary space, or write \\u${code} if a pattern is to match it`;
}

/** A `#` that stands alone after the last hole starts a comment. One before a hole is taken for an operator. */
export const slipInTemplate = (text: string): string | undefined =>
  /\s#+(?:\s[^{}]*)?$|\s\s#/.test(text) ? COMMENT : undefined;

export function slipInPattern(text: string): string | undefined {
  const unescaped = text.replace(/\\[^A-Za-z]/g, '_');
  if (/\s#+ +(?!.*\(\?<)\p{L}|\s\s#/u.test(unescaped)) return `${COMMENT} (to match a #, write \\#)`;
  if (/^\/.+\/[dgimsuvxy]*$/.test(unescaped))
    return 'write the pattern without the slashes around it (to match a slash there, write \\/)';
  if (/\(\?P</.test(unescaped)) return 'JavaScript patterns name a group with (?<name>…), without the P';
  const posix = /\[:(\w+):\]/.exec(unescaped);
  if (posix !== null)
    return `JavaScript patterns have no ${posix[0]}; write ${POSIX[posix[1] as string] ?? 'out its characters'}`;
  const escape = /\\([^bBcdDfknrsStuvwWx])/.exec(unescaped)?.[1];
  if (escape === undefined) return undefined;
  return `\\${escape} means just the letter ${escape} here${escape in FOREIGN ? `; write ${FOREIGN[escape]}` : ''}`;
}

/** These can be meant as they stand, so each is a slip only if mending it makes the pattern match. */
const MENDS: readonly (readonly [why: string, mend: (source: string) => string])[] = [
  // Scheme's Booleans are no comments, and nor is what ends in a `$`.
  [COMMENT, (source) => source.replace(/\s+(?:#(?![tf](?:rue|alse)?\b)|\\\/\\\/|--|;).*(?<!\$)$/, '')],
  ['a pattern needs no quotes', (source) => source.replace(/^r?["'`“‘](.+)["'`”’]$/, '$1')],
  ['a backslash is written once', (source) => source.replaceAll('\\\\', '\\')],
];

function matches(source: string, output: string): boolean {
  try {
    const regex = new RegExp(source, 'm');
    return regex.test(output) && !regex.test('');
  } catch {
    return false;
  }
}

/** For output that no pattern matches: throws a `RangeError` that names the line, if a slip there is the reason. */
export function refuseSlipShownBy(output: string, { path, patterns }: Adapter): void {
  for (const { name, regex, line } of patterns)
    for (const [why, mend] of MENDS)
      if (!matches(regex.source, output) && matches(mend(regex.source), output))
        throw new UsageError(
          `${path}:${line}: the pattern for ${name} does not match what it seems meant for: ${why}`,
        );
}
