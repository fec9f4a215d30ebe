/** Helps to print a long listing: it finds the width of the terminal, and batches the writes. */
import { NARROWEST } from '../../inspect/printing/line-breaking.js';
import { say } from './terminal.js';

/** The columns of the terminal, or else those that `COLUMNS` gives. */
export function terminalWidth(): number | undefined {
  const columns = (process.stdout.isTTY && process.stdout.columns) || Number(process.env.COLUMNS);
  return Number.isSafeInteger(columns) && columns > 0 ? Math.max(columns, NARROWEST.text) : undefined;
}

/** The characters in one write. */
const BATCH = 1 << 16;

/** Lines for standard output. They are written when there are many, or as soon as the program waits for anything. */
export class Batch {
  private readonly lines: string[] = [];
  private length = 0;

  /** It returns `false` when the caller should wait for `drained`. */
  add(line: string): boolean {
    if (this.lines.push(line) === 1) setImmediate(() => this.flush());
    if ((this.length += line.length) >= BATCH) this.flush();
    return !process.stdout.writableNeedDrain;
  }

  flush(): void {
    if (this.lines.length > 0) say(this.lines.splice(0).join('\n'));
    this.length = 0;
  }
}
