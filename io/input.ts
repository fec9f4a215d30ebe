/** Reading a file, or standard input for `-`, plain or gzipped. A file that cannot be read throws an `AccessError`. */
import { closeSync, createReadStream, openSync, readSync } from 'node:fs';
import { FaultError, rejected } from '../certificates/fault.js';
import { type LimitName, type Limits, pastLimit } from '../certificates/limits.js';
import { accessError } from './access.js';
import { isRereadable } from './paths.js';
import { yieldToEventLoop } from './interrupt.js';
import { LineSplitter } from './line-splitter.js';

const CHUNK = 1 << 16;

async function* fileChunks(path: string): AsyncGenerator<Buffer> {
  const [descriptor, chunk] = [openSync(path, 'r'), Buffer.allocUnsafe(CHUNK)];
  try {
    for (let count = 1; ; count++) {
      const length = readSync(descriptor, chunk);
      if (length === 0) return;
      yield chunk.subarray(0, length);
      if (count % 16 === 0) await yieldToEventLoop();
    }
  } finally {
    closeSync(descriptor);
  }
}

/** One pass over the bytes of a file. A chunk may be overwritten by the next. */
export type Pass = () => AsyncGenerator<Buffer>;

/** Passes over a file. A pipe cannot be read twice, so its chunks are buffered until the `last` pass. */
export function passesOver(path: string): (last: boolean) => Pass {
  if (path !== '-' && isRereadable(path)) return () => () => fileChunks(path);
  const kept: Promise<IteratorResult<Buffer>>[] = [];
  let pipe: AsyncIterator<Buffer> | undefined;
  return (last) =>
    async function* () {
      pipe ??= (path === '-' ? process.stdin : createReadStream(path))[Symbol.asyncIterator]();
      try {
        for (let at = 0; ; at++) {
          const next = await (last ? (kept.shift() ?? pipe.next()) : (kept[at] ??= pipe.next()));
          if (next.done === true) return;
          yield next.value;
        }
      } finally {
        if (last) await pipe.return?.();
      }
    };
}

async function* gunzipped(compressed: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import('node:zlib'), import('node:stream')]);
  async function* copies(): AsyncGenerator<Buffer> {
    for await (const chunk of compressed) yield Buffer.from(chunk);
  }
  try {
    // An error of either stream also ends the iteration, so the callback has nothing to add.
    yield* pipeline(copies(), createGunzip({ chunkSize: CHUNK }), () => undefined);
  } catch (error) {
    if (!String((error as NodeJS.ErrnoException).code).startsWith('Z_')) throw error;
    throw new FaultError(rejected(`the gzip data is damaged or cut off (${(error as Error).message})`));
  }
}

async function* chunks(path: string, pass: Pass = passesOver(path)(true)): AsyncGenerator<Buffer> {
  const raw = pass();
  try {
    const first = await raw.next();
    if (first.done === true) return;
    const all = (async function* () {
      yield first.value;
      yield* raw;
    })();
    yield* first.value[0] === 0x1f && first.value[1] !== 0 ? gunzipped(all) : all;
  } catch (error) {
    throw accessError('read', path, error);
  } finally {
    await raw.return(undefined);
  }
}

/** No character takes more bytes than this for each of its UTF-16 units. */
const MAX_BYTES_PER_UNIT = 3;

/** The lines of a file, in batches, with no line ends. An overlong line throws a `FaultError`. */
export async function* readLines(path: string, limits: Limits, pass?: Pass): AsyncGenerator<string[]> {
  const splitter = new LineSplitter();
  let line = 1;
  for await (const chunk of chunks(path, pass)) {
    const lines = splitter.push(chunk);
    line += lines.length;
    yield lines;
    if (splitter.waiting > MAX_BYTES_PER_UNIT * limits.lineLength)
      throw new FaultError(pastLimit('lineLength', limits, { line }));
  }
  const last = splitter.end();
  if (last !== '') yield [last];
}

/** The text of a file, with LF for every line end. One past the limit `name` throws a `FaultError`. */
export async function readText(
  path: string,
  limits: Limits,
  name: LimitName = 'programLength',
  pass?: Pass,
): Promise<string> {
  const splitter = new LineSplitter();
  let text = '';
  for await (const chunk of chunks(path, pass)) {
    for (const line of splitter.push(chunk)) text += `${line}\n`;
    if (text.length + splitter.waiting / MAX_BYTES_PER_UNIT > limits[name])
      throw new FaultError(pastLimit(name, limits));
  }
  return text + splitter.end();
}
