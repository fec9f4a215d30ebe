/** An implementation that an adapter file describes. Each program, or each batch of them, has a process. */
import type { TypedProgram } from '../../../calculi/gtlc/program.js';
import { faultOf } from '../../../certificates/fault.js';
import type { Limits } from '../../../certificates/limits.js';
import type { Ending, Finished } from '../../../io/child.js';
import { LineSplitter } from '../../../io/line-splitter.js';
import { UsageError } from '../../../runs/usage.js';
import { runtimeFaultsIn } from '../crash-reports.js';
import { type Exchange, type Implementation, late } from '../implementation.js';
import { type Answer, type Failure, isFailure } from '../reply.js';
import { markerText, splitAtMarkers, withLinesFrom } from './batch.js';
import { type Adapter, patternsWith } from './keys.js';
import { FIRST_CRASH_CODE, readOutput } from './output.js';
import { Positions } from './positions.js';
import type { Reading } from './reading.js';
import { render, type Rendered } from './render.js';
import { runCommand } from './run-command.js';
import { shownText } from './terminal-text.js';

/** What a run printed, as a terminal would show it, or why that cannot be read. */
function shownOutput({ overflowed, output, errors }: Finished, limits: Limits): string | Failure {
  if (overflowed)
    return {
      failure: 'hang',
      message: `it was stopped after ${limits.lineLength} bytes of output (--max-line-length)`,
    };
  try {
    const splitter = new LineSplitter();
    return shownText([...splitter.push(output), splitter.end(), ...errors.split(/\r\n?|\n/)]);
  } catch (error) {
    return { failure: 'rubbish', message: faultOf(error).message };
  }
}

const SUCCESS: Ending = { code: 0, started: true, how: 'went on' };

export interface AdapterOptions {
  readonly jobs: number;
  readonly limits: Limits;
  /** Types are read only if they are compared. */
  readonly withTypes: boolean;
  readonly typesOnly: boolean;
}

export class AdapterImplementation implements Implementation {
  readonly width: number;
  readonly batch: number;
  readonly positions: Positions;
  /** The adapter, with only the patterns that are in use. */
  private readonly reader: Adapter;
  private longestWait = 0;

  constructor(
    readonly adapter: Adapter,
    private readonly options: AdapterOptions,
  ) {
    const patterns = adapter.patterns.filter(({ name }) => options.withTypes || name !== 'type');
    this.reader = { ...adapter, patterns };
    [this.width, this.batch] = [options.jobs, Number(adapter.settings.get('batch') ?? 1)];
    this.positions = new Positions(
      this.reader,
      async (probe) => (await this.read(probe, this.longestWait))[1],
    );
  }

  async ask({ expr }: TypedProgram, seconds: number): Promise<Exchange> {
    const rendered = render(expr, this.reader);
    if (typeof rendered === 'string')
      return { request: '', output: '', answer: { outcome: 'declined', message: rendered } };
    return this.exchange(rendered, ...(await this.read(rendered, seconds)));
  }

  /** A process that ends early, as many do at blame, is followed by another for the rest. */
  async askTogether(programs: readonly TypedProgram[], seconds: number): Promise<(Exchange | undefined)[]> {
    const exchanges: (Exchange | undefined)[] = programs.map(() => undefined);
    const waiting = programs.flatMap(({ expr }, at) => {
      const rendered = render(expr, this.reader);
      return typeof rendered === 'string' ? [] : { at, rendered };
    });
    while (waiting.length > 1) {
      const replies = await this.runBatch(
        waiting.map(({ rendered }) => rendered),
        seconds,
      );
      // If not even the first program was answered, batches do not work here, and each program is asked alone.
      if (replies.length < 2 && replies.every(({ answer }) => isFailure(answer))) break;
      for (const [index, { at }] of waiting.splice(0, replies.length).entries())
        exchanges[at] = replies[index];
      if (replies.some(({ answer }) => isFailure(answer) && answer.failure === 'hang')) break;
    }
    return exchanges;
  }

  /** The replies to as many of the programs as one process got to. There are none if it ended badly after the last. */
  private async runBatch(programs: readonly Rendered[], seconds: number): Promise<Exchange[]> {
    const texts = ['', ...programs.map(({ text }) => text)].map(
      (text, index) => text + markerText(index, this.reader),
    );
    const ended = await this.run(texts.join(''), seconds, true);
    const output = shownOutput(ended, this.options.limits);
    const [, ...parts] = typeof output === 'string' ? splitAtMarkers(output, this.reader) : [];
    const replies: Exchange[] = [];
    let linesBefore = 0;
    for (const [index, rendered] of programs.slice(0, parts.length).entries()) {
      const [part = '', isLast] = [parts[index], index === parts.length - 1];
      const reading = isLast && ended.late ? late(seconds) : this.reading(part, isLast ? ended : SUCCESS);
      linesBefore += (texts[index] as string).split('\n').length - 1;
      replies.push(await this.exchange(rendered, part, withLinesFrom(linesBefore, reading, rendered)));
    }
    const rest = parts[programs.length];
    // Blame or a type error may be the reason for an error code at the end.
    const hasReason = replies.some(
      ({ answer }) => !isFailure(answer) && ['blame', 'ill-typed'].includes(answer.outcome),
    );
    const hasFailed =
      ended.code === null || ended.code >= FIRST_CRASH_CODE || (ended.code !== 0 && !hasReason);
    return rest !== undefined && (hasFailed || runtimeFaultsIn(rest).length > 0) ? [] : replies;
  }

  stop(): Promise<undefined> {
    return Promise.resolve(undefined);
  }

  private async run(text: string, seconds: number, mergesStreams = false): Promise<Finished> {
    this.longestWait = Math.max(this.longestWait, seconds);
    const ended = await runCommand(this.reader, text, {
      seconds,
      mergesStreams,
      limits: this.options.limits,
    });
    if (!ended.started)
      throw new UsageError(`the shell for the command of ${this.adapter.path} ${ended.how}`);
    return ended;
  }

  private reading(output: string, ending: Ending): Reading | Failure {
    return readOutput(output, ending, this.reader, this.options.typesOnly);
  }

  private async read(
    { text }: Rendered,
    seconds: number,
  ): Promise<readonly [output: string, Reading | Failure]> {
    const ended = await this.run(text, seconds);
    const output = shownOutput(ended, this.options.limits);
    if (typeof output !== 'string') return [ended.output.toString('utf8', 0, 1000), output];
    return [output, ended.late ? late(seconds) : this.reading(output, ended)];
  }

  private async exchange(rendered: Rendered, output: string, reading: Reading | Failure): Promise<Exchange> {
    return {
      request: rendered.text,
      output,
      answer: isFailure(reading) ? reading : await this.located(reading, rendered),
    };
  }

  private async located({ position, ...answer }: Reading, rendered: Rendered): Promise<Answer> {
    if (position !== undefined) return { ...answer, ...(await this.positions.labelsAt(position, rendered)) };
    if (answer.outcome !== 'blame' || patternsWith(this.reader, 'label').length === 0) return answer;
    // A site whose template has no {label} cannot be named, so a reply that names no other site says nothing of it.
    const written = new Set(rendered.sites.flatMap(({ label, isLabelled }) => (isLabelled ? label : [])));
    const unnamed = [...new Set(rendered.sites.map(({ label }) => label))].filter(
      (label) => !written.has(label),
    );
    return unnamed.length === 0 || written.has(answer.label ?? '') ? answer : { ...answer, unnamed };
  }
}
