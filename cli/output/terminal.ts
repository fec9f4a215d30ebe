/** Writing to the terminal. Text from an input passes through `plain` on its way here. */

/** `text` with the characters that could move the cursor, start a line or turn the writing direction made visible. */
export const plain = (text: string): string =>
  text.replace(
    /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

const COLOURS = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 } as const;
export type Colour = keyof typeof COLOURS;

const isTerminal = (stream: NodeJS.WriteStream): boolean => stream.isTTY && process.env.TERM !== 'dumb';

export const paint = (colour: Colour, text: string, stream: NodeJS.WriteStream = process.stdout): string =>
  isTerminal(stream) && !process.env.NO_COLOR ? `\u001b[${COLOURS[colour]}m${text}\u001b[0m` : text;

let progressShown = false;
let lastProgress = Date.now();

function clearProgress(): void {
  if (progressShown) process.stderr.write('\r\u001b[K');
  progressShown = false;
}

/** Shows how far long work has come, on a terminal only. The next output wipes it. */
export function progress(text: string): void {
  if (Date.now() - lastProgress < 200 || !isTerminal(process.stderr)) return;
  process.stderr.write(`\r\u001b[K${plain(text).slice(0, (process.stderr.columns || 80) - 1)}`);
  [progressShown, lastProgress] = [true, Date.now()];
}

/** How long a log waits for its first line of progress, and for each later one, in milliseconds. */
const LOG_INTERVAL = { first: 5000, later: 10_000 };

/** Gives a function that shows progress as `progress` does, and in a log writes a line now and then. */
export function loggedProgress(): (text: string) => void {
  let due = Date.now() + LOG_INTERVAL.first;
  return (text) => {
    if (isTerminal(process.stderr)) return progress(text);
    if (Date.now() < due) return;
    due = Date.now() + LOG_INTERVAL.later;
    warn(plain(text));
  };
}

/** Writes a line to standard output. It returns `false` when a writer of much should wait for `drained`. */
export function say(line: string): boolean {
  clearProgress();
  return process.stdout.write(`${line}\n`);
}

export const drained = (): Promise<void> => new Promise((resolve) => process.stdout.once('drain', resolve));

export function warn(line: string): void {
  clearProgress();
  process.stderr.write(`${line}\n`);
}

/** One JSON object on one line. `plain` only touches what is inside its strings, where its escapes are JSON's own. */
export const sayJson = (value: object): boolean => say(plain(JSON.stringify(value)));

/** The lines of a table whose columns are left-aligned, but for those listed in `right`. */
export function table(rows: readonly (readonly string[])[], right: readonly number[] = []): string[] {
  const cells = rows.map((row) => row.map(plain));
  const widths: number[] = [];
  for (const row of cells)
    row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, Math.min(cell.length, 60))));
  const padded = (cell: string, at: number): string =>
    right.includes(at) ? cell.padStart(widths[at] ?? 0) : cell.padEnd(widths[at] ?? 0);
  return cells.map((row) => row.map(padded).join('  ').trimEnd());
}
