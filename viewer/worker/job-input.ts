/** Parses the text of a job, and runs it through the checker in a given calculus. */
import { parse } from '../../calculi/gtlc/parse.js';
import type { Span } from '../../calculi/gtlc/source.js';
import { isDefined } from '../../calculi/records/define.js';
import { FaultError, incomplete } from '../../certificates/fault.js';
import type { Line } from '../../certificates/lines.js';
import type { CalculusId, Side } from '../../certificates/names.js';
import { showType } from '../../certificates/notation.js';
import { counted } from '../../inspect/wording.js';
import { pairSource } from '../../oracle/theorems/pair.js';
import { chosenBy, directivesIn } from '../../inputs/directives.js';
import type { Ending } from '../../runs/drive.js';
import { Feed } from '../../runs/feed.js';
import { programSource } from '../../runs/program-source.js';
import { parseProgram, type TypedProgram } from '../../runs/program.js';
import { type Report, subject } from '../../runs/report.js';
import { type GivenCalculus, nameOf, type RunOptions, settingOf, variantsOf } from '../../runs/setting.js';
import { type Source, textLines } from '../../runs/source.js';
import { termListSource } from '../../audit/auditor.js';
import {
  type JobEvent,
  PLAYGROUND_LIMITS as limits,
  type ParseResult,
  type PlaygroundInput,
} from '../jobs.js';
import type { LoadedFiles } from './calculus-files.js';

/** `text` with `?` for each span. Spaces fill the rest of it, so that all else keeps its place and its label. */
const withUnknownTypes = (text: string, spans: readonly Span[]): string =>
  spans.reduce(
    (whole, { start, end }) =>
      `${whole.slice(0, start)}?${whole.slice(start + 1, end).replace(/[^\n]/g, ' ')}${whole.slice(end)}`,
    text,
  );

/** A page has no flag with which to raise a limit, and has a box to tick in the place of `--loose`. */
export function withoutFlags(report: Report): Report {
  if (report.error === undefined) return report;
  const message = report.error.message.replace(/ \(--[a-z-]+\)/, '').replace(/`?--loose`?/, '“Loose” ticked');
  return { ...report, error: { ...report.error, message } };
}

export class JobInput {
  /** What is known of the text so far. */
  reading: ParseResult = {};
  /** The program that runs. It is the one that is written unless `hasUnknownTypes`. */
  program: TypedProgram | undefined;
  hasUnknownTypes = false;

  constructor(
    readonly input: PlaygroundInput,
    private readonly isStopped: () => boolean,
    readonly files: LoadedFiles,
  ) {}

  /** Throws a `FaultError` if the text cannot be run in any calculus. */
  read(): void {
    const { mode, text, unknown } = this.input;
    if (mode !== 'program') {
      const directives = directivesIn([...textLines(text)], 'terms');
      const { calculus, variant } = chosenBy(directives, [...this.files.values()].filter(isDefined));
      this.reading = { named: { calculus: calculus && nameOf(calculus), variant } };
      return;
    }
    const { annotations } = parse(text, limits);
    this.reading = { annotations };
    const wanted = new Set(unknown.map(({ start, end }) => `${start} ${end}`));
    const spans = annotations.filter(({ start, end }) => wanted.has(`${start} ${end}`));
    this.hasUnknownTypes = spans.length > 0;
    this.program = parseProgram(withUnknownTypes(text, spans), { limits });
    this.reading = { annotations, type: showType(this.program.expr.type, 400) };
  }

  /** The program as it is written. If it is ill typed, a `FaultError` is thrown. */
  written(): TypedProgram {
    return parseProgram(this.input.text, { limits });
  }

  programOf(side?: Side): TypedProgram | undefined {
    return side === 'more' ? this.written() : this.program;
  }

  private optionsIn(calculus: GivenCalculus): RunOptions {
    const isPlain = this.input.plain && variantsOf(calculus).includes('cc');
    return { calculus, variant: isPlain ? 'cc' : undefined, limits };
  }

  sourceIn(calculus: CalculusId, program = this.program): Source {
    const file = this.files.get(calculus);
    if (file !== undefined && !isDefined(file)) {
      const rest = (): never => {
        throw new FaultError(file);
      };
      return { about: subject(calculus), demands: { limits }, ours: false, rest };
    }
    const [{ mode, fuel, loose }, options] = [this.input, this.optionsIn(file ?? calculus)];
    if (program !== undefined) return programSource(program, settingOf(options), fuel);
    return termListSource({ ...options, loose }, mode === 'term' ? { fuel } : undefined);
  }

  pairSource(): Source {
    const pair = { less: this.program as TypedProgram, more: this.written() };
    return pairSource(pair, settingOf({ calculus: this.input.calculus, limits }), this.input.fuel);
  }

  /** Passes a source through the checker, and yields its progress now and then so that the worker can take requests. */
  *checking(source: Source, onLine?: (line: Line) => void): Generator<JobEvent, Ending> {
    const [feed, calculus] = [new Feed(source, onLine), source.about.calculus ?? this.input.calculus];
    const progress = (): JobEvent => ({ is: 'running', calculus, steps: feed.steps });
    yield progress();
    try {
      for (const lines of [() => source.linesOf?.(textLines(this.input.text)), () => source.rest?.()])
        for (const slices = feed.take(lines()); ; yield progress()) {
          if (this.isStopped())
            throw new FaultError(
              incomplete(`stopped after ${counted(feed.steps, 'step')}`, { code: 'stopped' }),
            );
          if (slices.next().done === true) break;
        }
    } catch (error) {
      feed.stop(error);
    }
    return { report: withoutFlags(feed.report()), refused: feed.refused };
  }
}
