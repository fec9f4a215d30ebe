/* eslint-disable no-control-regex -- The subject of this file is control characters. */
/** Output as a terminal would show it. Node's own `stripVTControlCharacters` misses most of these sequences. */

const ESCAPES = new RegExp(
  [
    // A control sequence, such as a colour or a move of the cursor.
    /(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]/,
    // A string for the terminal itself, such as a window's title or the address of a link.
    /(?:\x1b[\]PX^_]|\x9d)[^\x07\x1b\x9c\n]*(?:\x07|\x1b\\|\x9c)/,
    // Any other escape, such as a change of character set.
    /\x1b[ -/]*[0-~]/,
    // The other control characters, but for backspace, tab and the line ends.
    /[\x00-\x07\x0b\x0c\x0e-\x1f\x7f]/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

/** A backspace takes back the character before it. */
const backspaced = (line: string): string =>
  line.split('\b').reduce((shown, more) => shown.slice(0, -1) + more);

export const shownText = (lines: readonly string[]): string =>
  lines
    .map((line) => backspaced(line.replace(ESCAPES, '')))
    .filter((line) => line.trim() !== '')
    .join('\n');
