/** One `agda --interaction-json` process: a command goes in, and lines of JSON come back until the next prompt. */
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { type NoJudgement, noJudgement, OUT_OF_MEMORY, shorten } from './replies.js';

const PROMPT = 'JSON> ';
const LONGEST_REPLY = 2 ** 27;
const GROUPS = process.platform !== 'win32';

export interface Launch {
  readonly executable: string;
  readonly includes: readonly string[];
  readonly cwd: string;
  /** In megabytes. */
  readonly heap: number;
}

/** A Haskell string literal, which is how Agda reads a path in a command. */
const haskellString = (text: string): string =>
  `"${text.replace(/[^\w/.-]/gu, (char) => `\\${char.codePointAt(0)}\\&`)}"`;

export class AgdaProcess {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly exited: Promise<void>;
  private unread = '';
  private stderr = '';
  private greeted = false;
  private killed = false;
  private death: NoJudgement | undefined;
  private pending: { onReply(reply: unknown): void; done(death?: NoJudgement): void } | undefined;

  constructor({ executable, includes, cwd, heap }: Launch) {
    const flags = ['--interaction-json', '--no-libraries', '--no-caching', '--verbose=import.chase:2'];
    // Agda allocates much that dies young, so a large nursery spares it most of its collections.
    const runtime = ['+RTS', `-M${heap}m`, `-A${Math.min(128, Math.ceil(heap / 16))}m`, '-RTS'];
    const locale = process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8';
    this.child = spawn(executable, [...flags, ...includes.flatMap((folder) => ['-i', folder]), ...runtime], {
      cwd,
      env: { ...process.env, LC_ALL: locale, GHCRTS: undefined },
      // A group of its own, so that an Agda started by a wrapper script ends with the script.
      detached: GROUPS,
    });
    this.child.stdout.setEncoding('utf8').on('data', (chunk: string) => this.read(chunk));
    this.child.stderr.setEncoding('utf8').on('data', (chunk: string) => {
      this.stderr = shorten(this.stderr + chunk);
    });
    // A write fails only when the process has gone, which `close` reports.
    this.child.stdin.on('error', () => undefined);
    this.child.on('close', (code, signal) => {
      const said = (this.stderr + shorten(this.unread)).trim();
      const how = signal === null ? `with exit code ${code}` : `by ${signal}`;
      const cause = OUT_OF_MEMORY.test(said) ? 'heap' : 'crash';
      this.end(noJudgement(cause, `Agda ended ${how} before it gave a result${said && `: ${said}`}`));
    });
    this.exited = new Promise((resolve) => {
      this.child.on('exit', () => resolve(this.kill()));
      this.child.on('error', (error) =>
        resolve(this.end(noJudgement('setup', `Agda could not be started: ${error.message}`))),
      );
    });
  }

  get alive(): boolean {
    return this.death === undefined;
  }

  /** Resolves when Agda has answered in full, or with the reason why it never will. */
  load(file: string, onReply: (reply: unknown) => void): Promise<NoJudgement | undefined> {
    if (this.death !== undefined) return Promise.resolve(this.death);
    const path = haskellString(file);
    this.child.stdin.write(`IOTCM ${path} None Direct (Cmd_load ${path} [])\n`);
    return new Promise((done) => (this.pending = { onReply, done }));
  }

  /** Kills the process at once. A load that is under way gets `why`. */
  end(why: NoJudgement): void {
    this.death ??= why;
    this.kill();
    this.finish(this.death);
  }

  /** Resolves when the process has gone. */
  gone(): Promise<void> {
    return this.exited;
  }

  private kill(): void {
    const { pid } = this.child;
    if (this.killed || pid === undefined) return;
    this.killed = true;
    try {
      process.kill(GROUPS ? -pid : pid, 'SIGKILL');
    } catch {
      // It has gone already.
    }
  }

  private finish(death?: NoJudgement): void {
    const { pending } = this;
    this.pending = undefined;
    pending?.done(death);
  }

  private read(chunk: string): void {
    const pieces = chunk.split('\n');
    for (const [index, piece] of pieces.entries()) {
      if (!this.alive) return;
      // Only the start of a line can be a prompt, and a long line is not looked at twice.
      const mayPrompt = this.unread.length < PROMPT.length;
      this.unread += piece;
      while (mayPrompt && this.unread.startsWith(PROMPT)) {
        this.unread = this.unread.slice(PROMPT.length);
        if (this.greeted) this.finish();
        this.greeted = true;
      }
      if (index < pieces.length - 1) this.readLine();
    }
    if (this.unread.length > LONGEST_REPLY)
      this.end(noJudgement('crash', "Agda's answer is too long to read"));
  }

  private readLine(): void {
    const line = this.unread;
    this.unread = '';
    if (line.trim() === '') return;
    let reply: unknown;
    try {
      reply = JSON.parse(line);
    } catch {
      const cause = OUT_OF_MEMORY.test(line) ? 'heap' : 'crash';
      return this.end(noJudgement(cause, `Agda's answer is not JSON: ${shorten(line)}`));
    }
    this.pending?.onReply(reply);
  }
}
