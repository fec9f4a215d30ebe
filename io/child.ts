/** Starting a child process, and ending it with all that it started. */
import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from 'node:child_process';
import { onInterrupt } from './interrupt.js';
import { RunQueueDelay } from './run-queue.js';
import { startTimer } from './timer.js';

const HAS_PROCESS_GROUPS = process.platform !== 'win32';
/** How long something that the process left running may keep its pipes open, in milliseconds. */
const PIPE_GRACE_PERIOD = 200;
/** Enough for a message with the longest stack trace that Java prints after it. */
const MAX_STDERR_LENGTH = 200_000;

/** What to start. */
export interface Launch {
  /** An executable if there are `args`, and otherwise a line for the shell. */
  readonly command: string;
  readonly args?: readonly string[];
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string | undefined>>;
}

/** How a child process ended. */
export interface Ending {
  /** `null` if a signal ended it, or it never started. */
  readonly code: number | null;
  readonly started: boolean;
  /** Such as "exited with code 3". */
  readonly how: string;
}

/** A child process. It has a process group of its own, which is killed when it ends, and when castcert exits or is interrupted. */
export class Child {
  /** The end of what it has written to standard error. */
  errors = '';
  /** Resolves once it has ended and its output has been given. It never rejects. */
  readonly ended: Promise<Ending>;
  private readonly process: ChildProcessWithoutNullStreams;
  private readonly release = onInterrupt(() => this.kill());
  private readonly delay: RunQueueDelay;
  private killed = false;

  constructor(
    { command, args, cwd, env }: Launch,
    onOutput: (chunk: Buffer) => void,
    onErrors?: (text: string) => void,
  ) {
    const options = { cwd, env, shell: args === undefined, detached: HAS_PROCESS_GROUPS, windowsHide: true };
    const child = (this.process = spawn(command, args ?? [], options));
    this.delay = new RunQueueDelay(child.pid);
    // A process that has stopped reading shows as one that ended or hangs.
    child.stdin.on('error', () => undefined);
    child.stdout.on('data', onOutput);
    child.stderr.setEncoding('utf8');
    child.stderr.on('data', (text: string) => {
      this.errors = (this.errors + text).slice(-MAX_STDERR_LENGTH);
      onErrors?.(text);
    });
    let cancelGracePeriod: (() => void) | undefined;
    this.ended = new Promise<Ending>((end) => {
      const exited = (code: number | null, signal: string | null): void =>
        end({
          code,
          started: true,
          how: code === null ? `was ended by ${signal}` : `exited with code ${code}`,
        });
      child.on('error', ({ message }) =>
        end({ code: null, started: false, how: `could not be started (${message})` }),
      );
      child.on('close', exited);
      child.on(
        'exit',
        (code, signal) =>
          (cancelGracePeriod = this.startTimer(PIPE_GRACE_PERIOD, () => exited(code, signal))),
      );
    }).finally(() => {
      cancelGracePeriod?.();
      this.kill();
    });
  }

  /** Whether the process itself is gone. Its last output may still be on its way. */
  get hasExited(): boolean {
    return this.process.exitCode !== null || this.process.signalCode !== null;
  }

  /** A timer that does not count the time for which the process, or one that it started, waits for a core. */
  startTimer(milliseconds: number, onTimeout: () => void): () => void {
    return startTimer(milliseconds, onTimeout, this.delay.fromNow());
  }

  write(text: string): void {
    this.process.stdin.write(text);
  }

  closeInput(): void {
    this.process.stdin.end();
  }

  /** Ends it at once. It is safe to call at any time. */
  kill(): void {
    const { pid, exitCode, stdin, stdout, stderr } = this.process;
    if (this.killed) return;
    this.killed = true;
    try {
      if (pid !== undefined && HAS_PROCESS_GROUPS) process.kill(-pid, 'SIGKILL');
      else if (pid !== undefined && exitCode === null) spawnSync('taskkill', ['/pid', `${pid}`, '/t', '/f']);
    } catch {
      // The group is empty already.
    }
    for (const stream of [stdin, stdout, stderr]) stream.destroy();
    this.release();
  }
}

export interface Finished extends Ending {
  readonly output: Buffer;
  readonly errors: string;
  /** It was killed because the time was up. */
  readonly late: boolean;
  /** It was killed because its two streams together had more than `longest` bytes. */
  readonly overflowed: boolean;
}

/** Runs a process to its end on the given input. It is killed when the time is up, or when it has written too much. */
export async function runChild(
  launch: Launch,
  { input = '', milliseconds, longest }: { input?: string; milliseconds: number; longest: number },
): Promise<Finished> {
  const chunks: Buffer[] = [];
  let [errors, length, late] = ['', 0, false];
  const fits = (more: number): boolean => {
    if ((length += more) > longest) child.kill();
    return length <= longest;
  };
  const child: Child = new Child(
    launch,
    (chunk) => fits(chunk.length) && chunks.push(chunk),
    (text) => fits(Buffer.byteLength(text)) && (errors += text),
  );
  const cancel = child.startTimer(milliseconds, () => (late = !child.hasExited) && child.kill());
  child.write(input);
  child.closeInput();
  const ending = await child.ended;
  cancel();
  return { ...ending, output: Buffer.concat(chunks), errors, late, overflowed: length > longest };
}
