/** One life of a command that reads lines and writes lines. */
import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from 'node:child_process';
import { faultOf } from '../../certificates/fault.js';
import { type Limits, pastLimit } from '../../certificates/limits.js';
import { onInterrupt } from '../../io/interrupt.js';
import { LineSplitter } from '../../io/line-splitter.js';
import type { Failure } from './reply.js';

const GROUPS = process.platform !== 'win32';

/** How long the pipes may stay open once the command has ended, in milliseconds. */
const LINGER = 200;

export class Child {
  /** The lines that it wrote and nobody has taken, without the blank ones. */
  readonly lines: string[] = [];
  /** How it ended. */
  ended: { readonly clean: boolean; readonly how: string } | undefined;
  /** Why its output cannot be read. */
  unreadable: Failure | undefined;
  private readonly process: ChildProcessWithoutNullStreams;
  private readonly splitter = new LineSplitter();
  private readonly release: () => void;
  private errors = '';
  private killed = false;
  private wake = (): void => undefined;

  /** `command` goes to the shell, in a process group of its own. */
  constructor(
    command: string,
    private readonly limits: Limits,
  ) {
    this.release = onInterrupt(() => this.kill());
    const child = (this.process = spawn(command, { shell: true, detached: GROUPS, windowsHide: true }));
    // A command that has stopped reading shows as one that ended or hangs.
    child.stdin.on('error', () => undefined);
    child.stdout.on('data', (chunk: Buffer) => this.read(() => this.splitter.push(chunk)));
    child.stderr
      .setEncoding('utf8')
      .on('data', (text: string) => (this.errors = (this.errors + text).slice(-2000)));
    const end = (clean: boolean, how: string): void => {
      if (this.ended !== undefined) return;
      this.ended = { clean, how };
      this.read(() => [this.splitter.end()]);
    };
    const exited = (code: number | null, signal: string | null): void =>
      end(code === 0, code === null ? `was ended by ${signal}` : `exited with code ${code}`);
    child.on('error', (error) => end(false, `could not be started (${error.message})`));
    child.on('close', exited);
    // What it left running may hold the pipes open.
    child.on('exit', (code, signal) => setTimeout(exited, LINGER, code, signal).unref());
  }

  /** The end of what it wrote to standard error. */
  get complaint(): string {
    return this.errors
      .split(/[\r\n]+/)
      .map((line) => line.trim())
      .filter(Boolean)
      .slice(-8)
      .join(' | ')
      .slice(-400);
  }

  /** Whether it has begun a line and not ended it. */
  get midLine(): boolean {
    return this.splitter.waiting > 0;
  }

  write(text: string): void {
    this.process.stdin.write(text);
  }

  closeInput(): void {
    this.process.stdin.end();
  }

  /** Waits until there is a line, or there can be none, or the time is up. */
  async settle(milliseconds: number): Promise<void> {
    const settled = (): boolean =>
      this.lines.length > 0 || this.ended !== undefined || this.unreadable !== undefined;
    if (settled()) return;
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, milliseconds);
      this.wake = () => {
        if (!settled()) return;
        clearTimeout(timer);
        resolve();
      };
    });
  }

  /** Ends the command and all that it started. */
  kill(): void {
    const { pid, stdin, stdout, stderr } = this.process;
    if (this.killed) return;
    this.killed = true;
    try {
      if (pid !== undefined && GROUPS) process.kill(-pid, 'SIGKILL');
      else if (pid !== undefined && this.ended === undefined)
        spawnSync('taskkill', ['/pid', `${pid}`, '/t', '/f']);
    } catch {
      // The group is empty already.
    }
    for (const stream of [stdin, stdout, stderr]) stream.destroy();
    this.release();
  }

  private read(next: () => string[]): void {
    try {
      // Two lines are enough to know that there are too many.
      for (const line of next()) if (line.trim() !== '' && this.lines.length < 2) this.lines.push(line);
      if (this.splitter.waiting > this.limits.lineLength)
        this.giveUp(pastLimit('lineLength', this.limits).message);
    } catch (error) {
      this.giveUp(faultOf(error).message);
    }
    this.wake();
  }

  private giveUp(message: string): void {
    this.unreadable ??= { failure: 'rubbish', message };
    this.kill();
  }
}
