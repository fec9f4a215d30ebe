/** Splits a stream of bytes into lines. It reads UTF-8, UTF-16 and Latin-1, with LF, CRLF or CR as line ends. */
import { isUtf8 } from 'node:buffer';
import { FaultError, rejected } from '../certificates/fault.js';

const [LF, CR] = [0x0a, 0x0d];

const split = (text: string): string[] => text.split(text.includes('\r') ? /\r\n?|\n/ : '\n');

/** A line that is not UTF-8 is taken as Latin-1, so that one old comment does not spoil the rest. */
function linesOf(bytes: Buffer): string[] {
  if (isUtf8(bytes)) return split(bytes.toString());
  return split(bytes.toString('latin1')).map((line) => {
    const raw = Buffer.from(line, 'latin1');
    return isUtf8(raw) ? raw.toString() : line;
  });
}

/** UTF-16 shows in its byte-order mark, or in the zero byte of a first character that is ASCII. */
function utf16Of(head: Buffer): TextDecoder | null {
  const starts = (hex: string): boolean => head.toString('hex', 0, 4).startsWith(hex);
  if (starts('fffe0000') || starts('0000feff'))
    throw new FaultError(rejected('the text is UTF-32; save it as UTF-8', { line: 1 }));
  if (starts('fffe') || (head[1] === 0 && head[0] !== 0)) return new TextDecoder('utf-16le');
  return starts('feff') || (head[0] === 0 && head[1] !== 0) ? new TextDecoder('utf-16be') : null;
}

export class LineSplitter {
  /** How many bytes wait for the end of their line. */
  waiting = 0;
  private held: Buffer[] = [];
  private utf16: TextDecoder | null | undefined;
  private atStart = true;
  private afterCr = false;

  /** The lines that `chunk` completes. No part of `chunk` is kept. Throws a `FaultError` at an encoding that is not read. */
  push(chunk: Buffer): string[] {
    if (this.utf16 === undefined) {
      chunk = this.release(chunk);
      if (chunk.length < 2) return this.hold(chunk);
      this.utf16 = utf16Of(chunk);
    }
    if (this.utf16 !== null) chunk = Buffer.from(this.utf16.decode(chunk, { stream: true }));
    if (chunk.length === 0) return [];
    if (this.afterCr && chunk[0] === LF) chunk = chunk.subarray(1);
    this.afterCr = chunk.at(-1) === CR;
    const lastLf = chunk.lastIndexOf(LF);
    const end = lastLf + 2 + chunk.subarray(lastLf + 1).lastIndexOf(CR);
    if (end === 0) return this.hold(chunk);
    // Only the first line is joined to what was held, so the rest are not copied.
    const cut = chunk.indexOf(LF) + 1 || end;
    const first = this.decode(this.release(chunk.subarray(0, cut)));
    const rest = linesOf(chunk.subarray(cut, end));
    this.hold(chunk.subarray(end));
    return first.slice(0, -1).concat(rest.slice(0, -1));
  }

  /** What follows the last line end: the empty string, if nothing does. */
  end(): string {
    return this.decode(this.release(Buffer.from(this.utf16?.decode() ?? ''))).join('\n');
  }

  private hold(bytes: Buffer): string[] {
    this.held.push(Buffer.from(bytes));
    this.waiting += bytes.length;
    return [];
  }

  private release(last: Buffer): Buffer {
    const bytes = this.waiting === 0 ? last : Buffer.concat([...this.held, last]);
    this.held = [];
    this.waiting = 0;
    return bytes;
  }

  private decode(bytes: Buffer): string[] {
    const marked = this.atStart && bytes.toString('hex', 0, 3) === 'efbbbf';
    this.atStart = false;
    return linesOf(marked ? bytes.subarray(3) : bytes);
  }
}
