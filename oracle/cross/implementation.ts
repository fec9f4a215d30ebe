/** The implementation under test. */
import type { TypedProgram } from '../../calculi/gtlc/program.js';
import type { Limits } from '../../certificates/limits.js';
import { startTimer } from '../../io/timer.js';
import type { Adapter } from './adapter/keys.js';
import type { Positions } from './adapter/positions.js';
import { type Answer, excerpt, type Failure, readReply, type Reply } from './reply.js';

/** One request, with the output that it brought and what was made of that. */
export interface Exchange {
  readonly request: string;
  readonly output: string;
  readonly answer: Answer | Failure;
}

export interface Implementation {
  /** How many programs it may be asked at a time. */
  readonly width: number;
  /** The file that describes it, if one does, and what has been worked out about the positions that it blames. */
  readonly adapter?: Adapter;
  readonly positions?: Positions;
  /** After a failure, the next question goes to a new process. */
  ask(program: TypedProgram, seconds: number): Promise<Exchange>;
  /** If it can run many programs in one process: how many, and a way to ask. A program with no reply is left out. */
  readonly batch?: number;
  askTogether?(programs: readonly TypedProgram[], seconds: number): Promise<(Exchange | undefined)[]>;
  /** Ends the process, if there is one, and tells what went wrong after its last reply. */
  stop(): Promise<Failure | undefined>;
}

export const late = (seconds: number, hint = ''): Failure => ({
  failure: 'hang',
  message: `no reply in ${seconds} s (--timeout)${hint && `; ${hint}`}`,
});

/** A function in this process. What it throws is a crash. Only a promise can be timed, and only if that is asked for. */
export const functionImplementation = (
  reply: (program: TypedProgram) => Reply | Promise<Reply>,
  isTimed: boolean,
  limits: Limits,
): Implementation => ({
  width: 1,
  async ask(program, seconds) {
    const request = program.text ?? '';
    let cancel: (() => void) | undefined;
    const timeUp = new Promise<Exchange>((resolve) => {
      if (isTimed)
        cancel = startTimer(seconds * 1000, () => resolve({ request, output: '', answer: late(seconds) }));
    });
    const exchange = async (): Promise<Exchange> => {
      const output = JSON.stringify(await reply(program)) ?? '';
      return { request, output, answer: readReply(output, 0, limits) };
    };
    try {
      return await Promise.race([exchange(), timeUp]);
    } catch (error) {
      return {
        request,
        output: '',
        answer: { failure: 'crash', message: `it threw ${excerpt(String(error))}` },
      };
    } finally {
      cancel?.();
    }
  },
  stop: () => Promise.resolve(undefined),
});
