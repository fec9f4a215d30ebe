/** An implementation that is a command line. It is started once, and asked one program at a time. */
import type { TypedProgram } from '../../calculi/gtlc/program.js';
import { faultOf } from '../../certificates/fault.js';
import { type Limits, pastLimit } from '../../certificates/limits.js';
import { Child, type Ending } from '../../io/child.js';
import { yieldToEventLoop } from '../../io/interrupt.js';
import { LineSplitter } from '../../io/line-splitter.js';
import { lastWords } from './crash-reports.js';
import { type Exchange, type Implementation, late } from './implementation.js';
import { excerpt, type Failure, isFailure, readReply } from './reply.js';
import { requestLine } from './request.js';

/** How long a command may go on once its input is closed, in milliseconds. */
const GRACE = 2000;

/** What one process does: it writes a line, writes what cannot be read, or ends. */
type Event = string | Failure | Ending;

/** One process that runs the command, as a queue of events. */
class RunningCommand {
  readonly events: Event[] = [];
  readonly splitter = new LineSplitter();
  readonly child: Child;
  private wake = (): void => undefined;

  constructor(
    command: string,
    private readonly limits: Limits,
  ) {
    this.child = new Child({ command }, (chunk) => this.read(() => this.splitter.push(chunk)));
    void this.child.ended.then((ending) => this.read(() => [this.splitter.end(), ending]));
  }

  /** The next event, unless the time is up first. */
  async next(milliseconds: number): Promise<Event | undefined> {
    let cancel: (() => void) | undefined;
    if (this.events.length === 0)
      await new Promise<void>((wake) => {
        this.wake = wake;
        // The ending of a process that has exited is on its way.
        cancel = this.child.startTimer(milliseconds, () => this.child.hasExited || wake());
      });
    cancel?.();
    return this.events.shift();
  }

  /** What is wrong with an event that is not the reply which was waited for. */
  failure(event: Event, when: string): Failure {
    if (typeof event === 'string')
      return {
        failure: 'out-of-step',
        message: `it wrote more lines than it was sent requests: ${excerpt(event.trim())}`,
      };
    if ('failure' in event) return event;
    const complaint = lastWords(this.child.errors);
    return { failure: 'crash', message: `it ${event.how} ${when}${complaint && `: ${complaint}`}` };
  }

  private read(more: () => Event[]): void {
    const { events, limits } = this;
    const giveUp = ({ message }: { message: string }): void => {
      events.push({ failure: 'rubbish', message });
      this.child.kill();
    };
    try {
      // Two lines are enough to know that there are too many.
      for (const event of more())
        if (typeof event !== 'string' || (event.trim() !== '' && events.length < 2)) events.push(event);
      if (this.splitter.waiting > limits.lineLength) giveUp(pastLimit('lineLength', limits));
    } catch (error) {
      giveUp(faultOf(error));
    }
    if (events.length > 0) this.wake();
  }
}

export function commandImplementation(command: string, limits: Limits): Implementation {
  let current: RunningCommand | undefined;
  let requests = 0;

  function kill(): void {
    current?.child.kill();
    current = undefined;
  }

  async function exchange(
    running: RunningCommand,
    program: TypedProgram,
    seconds: number,
  ): Promise<Exchange> {
    const request = requestLine(++requests, program);
    running.child.write(request);
    const output = await running.next(seconds * 1000);
    const hint =
      running.splitter.waiting > 0
        ? 'a reply must end with a line end'
        : 'it must flush its output after each reply';
    if (typeof output !== 'string')
      return {
        request,
        output: '',
        answer: output ? running.failure(output, 'without a reply') : late(seconds, hint),
      };
    const answer = readReply(output, requests, limits);
    await yieldToEventLoop();
    const [surplus] = running.events;
    return {
      request,
      output,
      answer: isFailure(answer) || typeof surplus !== 'string' ? answer : running.failure(surplus, ''),
    };
  }

  return {
    width: 1,
    async ask(program, seconds) {
      const exchanged = await exchange((current ??= new RunningCommand(command, limits)), program, seconds);
      if (isFailure(exchanged.answer)) kill();
      return exchanged;
    },
    async stop() {
      const running = current;
      running?.child.closeInput();
      // One that does not end may still have begun a line too many.
      const event = (await running?.next(GRACE)) ?? (running?.splitter.end().trim() || undefined);
      kill();
      if (event === undefined || (typeof event === 'object' && 'code' in event && event.code === 0)) return;
      return running?.failure(event, 'after its last reply');
    },
  };
}
