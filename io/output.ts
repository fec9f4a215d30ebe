/** Writing a file so that it appears whole or not at all. */
import {
  closeSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { accessError } from './access.js';
import { onInterrupt } from './interrupt.js';

const BATCH = 1 << 18;

/** Loaded on first use: zlib is a tenth of the start-up time. */
const gzip = (text: string): Buffer =>
  (createRequire(import.meta.url)('node:zlib') as typeof import('node:zlib')).gzipSync(text, { level: 3 });

function writeAll(descriptor: number, bytes: Buffer): void {
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

let drafts = 0;

/** Whether a file is a temporary file that this process is writing. */
export const isOwnDraft = (name: string): boolean =>
  new RegExp(`\\.${process.pid}-\\d+\\.partial$`).test(name);

/**
 * Text goes to a temporary file, the draft, beside `path`, which takes its place on `commit`. An earlier file is untouched until then.
 * A device or a pipe is written directly, and a path that ends in `.gz` is compressed. Failures throw an `AccessError`.
 */
export class OutputFile {
  private descriptor: number | null = null;
  private draft: { readonly path: string; readonly target: string; readonly release: () => void } | null =
    null;
  private batch = '';

  constructor(readonly path: string) {
    this.attempt(() => {
      const existing = statSync(path, { throwIfNoEntry: false });
      if (existing?.isFile() === false) return void (this.descriptor = openSync(path, 'w'));
      const target = existing === undefined ? path : realpathSync(path);
      mkdirSync(dirname(target), { recursive: true });
      const draft = join(
        dirname(target),
        `.${basename(target).slice(0, 60)}.${process.pid}-${drafts++}.partial`,
      );
      this.draft = { path: draft, target, release: onInterrupt(() => this.discard()) };
      this.descriptor = openSync(draft, 'w', existing?.mode);
    });
  }

  write(text: string): void {
    if ((this.batch += text).length >= BATCH) this.attempt(() => this.flush());
  }

  commit(): void {
    this.attempt(() => {
      this.flush();
      this.close();
      if (this.draft !== null) renameSync(this.draft.path, this.draft.target);
    });
    this.discard();
  }

  /** Drops what has not been committed. It is safe to call at any time. */
  discard(): void {
    this.close();
    if (this.draft === null) return;
    rmSync(this.draft.path, { force: true });
    this.draft.release();
    this.draft = null;
  }

  private flush(): void {
    writeAll(
      this.descriptor as number,
      this.path.endsWith('.gz') ? gzip(this.batch) : Buffer.from(this.batch),
    );
    this.batch = '';
  }

  private close(): void {
    const { descriptor } = this;
    this.descriptor = null;
    if (descriptor !== null) closeSync(descriptor);
  }

  private attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.discard();
      throw accessError('write', this.path, error);
    }
  }
}

export function writeWhole(path: string, text: string): void {
  const file = new OutputFile(path);
  file.write(text);
  file.commit();
}
