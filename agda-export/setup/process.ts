/** One `agda --interaction-json` process: a command goes in, and lines of JSON come back until the next prompt. */
import { StringDecoder } from 'node:string_decoder';
import { Child } from '../../io/child.js';
import { type NoJudgement, noJudgement, readReply, type Reply, stopped } from './replies.js';

const PROMPT = 'JSON> ';
const LONGEST_REPLY = 2 ** 27;

/** A Haskell string literal, which is how Agda reads a path in a command. */
const haskellString = (text: string): string =>
  `"${text.replace(/[^\w/.-]/gu, (char) => `\\${char.codePointAt(0)}\\&`)}"`;

export class AgdaProcess {
  /** Resolves when the process has gone. */
  readonly gone: Promise<void>;
  /** Why it can answer no more. */
  death: NoJudgement | undefined;
  private readonly child: Child;
  private unread = '';
  private greeted = false;
  private pending: { onReply(reply: Reply): void; done(death?: NoJudgement): void } | undefined;

  /** `heap` is in megabytes. */
  constructor(command: string, options: readonly string[], cwd: string, heap: number) {
    const flags = ['--interaction-json', '--no-libraries', '--no-caching', '--verbose=import.chase:2'];
    // Agda allocates much that dies young, so a large nursery spares it most of its collections.
    const runtime = ['+RTS', `-M${heap}m`, `-A${Math.min(128, Math.ceil(heap / 16))}m`, '-RTS'];
    const args = [...flags, ...options, ...runtime];
    const locale = process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8';
    const [env, utf8] = [{ ...process.env, LC_ALL: locale, GHCRTS: undefined }, new StringDecoder()];
    this.child = new Child({ command, args, cwd, env }, (chunk) => this.read(utf8.write(chunk)));
    this.gone = this.child.ended.then(({ started, how }) => {
      const said = this.child.errors + this.unread;
      this.end(
        started ? stopped(`Agda ${how} before it gave a result`, said) : noJudgement('setup', `Agda ${how}`),
      );
    });
  }

  /** Resolves when Agda has answered in full, or with the reason why it never will. */
  load(file: string, onReply: (reply: Reply) => void): Promise<NoJudgement | undefined> {
    if (this.death !== undefined) return Promise.resolve(this.death);
    const path = haskellString(file);
    this.child.write(`IOTCM ${path} None Direct (Cmd_load ${path} [])\n`);
    return new Promise((done) => (this.pending = { onReply, done }));
  }

  /** Kills the process at once. A load that is under way gets `why`. */
  end(why: NoJudgement): void {
    this.death ??= why;
    this.child.kill();
    this.finish();
  }

  private finish(): void {
    this.pending?.done(this.death);
    this.pending = undefined;
  }

  private read(text: string): void {
    for (const [index, piece] of text.split('\n').entries()) {
      if (index > 0) this.readLine();
      const atStart = this.unread.length < PROMPT.length;
      this.unread += piece;
      while (atStart && this.unread.startsWith(PROMPT)) {
        this.unread = this.unread.slice(PROMPT.length);
        if (this.greeted) this.finish();
        this.greeted = true;
      }
    }
    if (this.unread.length > LONGEST_REPLY) this.end(stopped("Agda's answer is too long to read"));
  }

  private readLine(): void {
    const reply = this.unread.trim() === '' ? undefined : readReply(this.unread);
    this.unread = '';
    if (reply?.kind === 'no-judgement') this.end(reply);
    else if (reply !== undefined) this.pending?.onReply(reply);
  }
}
