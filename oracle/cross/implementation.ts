/** The implementation under test. */
import type { TypedProgram } from '../../calculi/gtlc/program.js';
import type { Limits } from '../../certificates/limits.js';
import { breathe } from '../../io/interrupt.js';
import { Child } from './child.js';
import { excerpt, type Failure, isFailure, readReply, type Reply } from './reply.js';
import { requestLine } from './request.js';

export interface Implementation {
  /** After a failure, the next question goes to a new process. */
  ask(program: TypedProgram): Promise<Reply | Failure>;
  /** Ends the process, if there is one, and tells what went wrong after its last reply. */
  stop(): Promise<Failure | undefined>;
}

/** How long a command may go on once its input is closed, in milliseconds. */
const GRACE = 2000;

const surplus = (line: string): Failure => ({
  failure: 'out-of-step',
  message: `it wrote more lines than it was sent requests: ${excerpt(line.trim())}`,
});

const crash = ({ ended, complaint }: Child, when: string): Failure => ({
  failure: 'crash',
  message: `it ${ended?.how} ${when}${complaint && `: ${complaint}`}`,
});

/** A command line, which is asked one program at a time. */
export class CommandImplementation implements Implementation {
  private child: Child | undefined;
  private requests = 0;

  constructor(
    private readonly command: string,
    private readonly seconds: number,
    private readonly limits: Limits,
  ) {}

  async ask(program: TypedProgram): Promise<Reply | Failure> {
    const answer = await this.exchange((this.child ??= new Child(this.command, this.limits)), program);
    if (isFailure(answer)) this.kill();
    return answer;
  }

  async stop(): Promise<Failure | undefined> {
    const { child } = this;
    if (child === undefined) return undefined;
    child.closeInput();
    await child.settle(GRACE);
    this.kill();
    if (child.lines[0] !== undefined) return surplus(child.lines[0]);
    return (
      child.unreadable ?? (child.ended?.clean === false ? crash(child, 'after its last reply') : undefined)
    );
  }

  private kill(): void {
    this.child?.kill();
    this.child = undefined;
  }

  private async exchange(child: Child, program: TypedProgram): Promise<Reply | Failure> {
    const id = ++this.requests;
    child.write(requestLine(id, program));
    await child.settle(this.seconds * 1000);
    const line = child.lines.shift();
    if (line === undefined)
      return child.unreadable ?? (child.ended ? crash(child, 'without a reply') : this.hang(child));
    const answer = readReply(line, id, this.limits);
    await breathe();
    return isFailure(answer) || child.lines[0] === undefined ? answer : surplus(child.lines[0]);
  }

  private hang({ midLine }: Child): Failure {
    const hint = midLine ? 'a reply must end with a line end' : 'it must flush its output after each reply';
    return { failure: 'hang', message: `no reply in ${this.seconds} s (--timeout); ${hint}` };
  }
}

/** A function in this process. What it throws is a crash. It is not timed. */
export const functionImplementation = (
  answer: (program: TypedProgram) => Reply | Promise<Reply>,
  limits: Limits,
): Implementation => ({
  async ask(program) {
    try {
      return readReply(JSON.stringify(await answer(program)) ?? '', 0, limits);
    } catch (error) {
      return { failure: 'crash', message: `it threw ${excerpt(String(error))}` };
    }
  },
  stop: () => Promise.resolve(undefined),
});
