/** The text of a job as runs that the checker follows. */
import { parse } from '../../calculi/gtlc/parse.js';
import type { Span } from '../../calculi/gtlc/source.js';
import { FaultError, incomplete } from '../../certificates/fault.js';
import type { Line } from '../../certificates/lines.js';
import type { CalculusId, Side } from '../../certificates/names.js';
import { showType } from '../../certificates/notation.js';
import { counted } from '../../inspect/wording.js';
import { pairSource } from '../../oracle/theorems/pair.js';
import { chosenBy, directivesIn } from '../../runs/directives.js';
import type { Ending } from '../../runs/drive.js';
import { Feed } from '../../runs/feed.js';
import { programSource } from '../../runs/program-source.js';
import { parseProgram, type TypedProgram } from '../../runs/program.js';
import type { Report } from '../../runs/report.js';
import { type RunOptions, settingOf, variantsOf } from '../../runs/setting.js';
import { type Source, textLines } from '../../runs/source.js';
import { termListSource } from '../../runs/term-list/auditor.js';
import { PLAYGROUND_LIMITS as limits, type Reading, type Sheet } from '../jobs.js';

/** `text` with `?` for each span. Spaces fill the rest of it, so that all else keeps its place and its label. */
const loosened = (text: string, spans: readonly Span[]): string =>
  spans.reduce(
    (whole, { start, end }) =>
      `${whole.slice(0, start)}?${whole.slice(start + 1, end).replace(/[^\n]/g, ' ')}${whole.slice(end)}`,
    text,
  );

/** A page has no flag with which to raise a limit. */
export const withoutFlags = (report: Report): Report =>
  report.error === undefined
    ? report
    : { ...report, error: { ...report.error, message: report.error.message.replace(/ \(--[a-z-]+\)/, '') } };

export class Subject {
  /** What is known of the text so far. */
  reading: Reading = {};
  /** The program that runs. It is the one that is written unless `isLoosened`. */
  program: TypedProgram | undefined;
  isLoosened = false;

  constructor(
    readonly sheet: Sheet,
    private readonly isStopped: () => boolean,
  ) {}

  /** Throws a `FaultError` if the text cannot be run in any calculus. */
  read(): void {
    const { mode, text, unknown } = this.sheet;
    if (mode !== 'program') {
      const directives = directivesIn([...textLines(text)], 'terms');
      this.reading = { named: chosenBy(directives) };
      return;
    }
    const { annotations } = parse(text, limits);
    this.reading = { annotations };
    const wanted = new Set(unknown.map(({ start, end }) => `${start} ${end}`));
    const spans = annotations.filter(({ start, end }) => wanted.has(`${start} ${end}`));
    this.isLoosened = spans.length > 0;
    this.program = parseProgram(loosened(text, spans), { limits });
    this.reading = { annotations, type: showType(this.program.expr.type, 400) };
  }

  /** The program as it is written. If it is ill typed, a `FaultError` is thrown. */
  written(): TypedProgram {
    return parseProgram(this.sheet.text, { limits });
  }

  programOf(side?: Side): TypedProgram | undefined {
    return side === 'more' ? this.written() : this.program;
  }

  optionsIn(calculus: CalculusId): RunOptions {
    const isPlain = this.sheet.plain && variantsOf(calculus).includes('cc');
    return { calculus, variant: isPlain ? 'cc' : undefined, limits };
  }

  sourceIn(calculus: CalculusId, program = this.program): Source {
    const [{ mode, fuel, loose }, options] = [this.sheet, this.optionsIn(calculus)];
    if (program !== undefined) return programSource(program, settingOf(options), fuel);
    return termListSource({ ...options, loose }, mode === 'term' ? { fuel } : undefined);
  }

  pairSource(): Source {
    const pair = { less: this.program as TypedProgram, more: this.written() };
    return pairSource(pair, settingOf({ calculus: this.sheet.calculus, limits }), this.sheet.fuel);
  }

  /** Passes a source through the checker, and yields at each pause. */
  *checking(source: Source, onLine?: (line: Line) => void): Generator<undefined, Ending> {
    const feed = new Feed(source, onLine);
    try {
      for (const lines of [() => source.linesOf?.(textLines(this.sheet.text)), () => source.rest?.()])
        for (const bursts = feed.take(lines()); ; yield) {
          if (this.isStopped())
            throw new FaultError(
              incomplete(`stopped after ${counted(feed.steps, 'step')}`, { code: 'stopped' }),
            );
          if (bursts.next().done === true) break;
        }
    } catch (error) {
      feed.stop(error);
    }
    return { report: withoutFlags(feed.report()), refused: feed.refused };
  }
}
