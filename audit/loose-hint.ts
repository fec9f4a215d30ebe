/** Wraps a strict audit. If that fails, it tries the list as a loose one, and adds a hint. The verdict stays the strict one. */
import { type Fault, FaultError, faultOf } from '../certificates/fault.js';
import type { Line } from '../certificates/lines.js';
import type { RunSummary } from '../runs/report.js';
import type { Lines, Source } from '../runs/source.js';
import type { Auditor } from './auditor.js';

/** The most characters of a list that are kept and tried. */
const LONGEST = 16e6;

/** The most nodes that the trial visits between two lines. A hint is only given if it is cheap. */
export const TRIAL_SEARCH = 500_000;

const hinted = (fault: Fault, hint: string | undefined): Fault =>
  hint === undefined ? fault : { ...fault, message: `${fault.message}; ${hint}` };

export class LooseHint implements Source {
  readonly ours = true;
  readonly about: Source['about'];
  readonly demands: Source['demands'];
  readonly warnings: Source['warnings'];
  /** The strict fault, while the rest of the list is tried loosely. */
  held: Fault | undefined;
  private kept: string[] = [];
  private length = 0;
  private trial: Auditor | undefined;
  private hint: string | undefined;

  constructor(
    private readonly strict: Auditor,
    private readonly loosely: () => Auditor,
  ) {
    [this.about, this.demands, this.warnings] = [strict.about, strict.demands, strict.warnings];
  }

  get read(): number {
    return this.strict.read;
  }

  *linesOf(texts: Iterable<string>): Lines {
    for (const text of texts) {
      const fits = (this.length += text.length + 1) <= LONGEST;
      if (fits) this.kept.push(text);
      else this.kept = [];
      try {
        if (this.held === undefined) yield* this.strict.linesOf([text]);
      } catch (error) {
        if (faultOf(error).verdict !== 'rejected') throw error;
        this.held = faultOf(error);
      }
      if (this.held !== undefined && !(fits && (yield* this.tryLoosely(false)))) this.fail(this.held);
    }
  }

  *rest(): Lines {
    if (this.held !== undefined) {
      yield* this.tryLoosely(true);
      this.fail(this.held);
    }
    for (const line of this.strict.rest()) {
      const endsEarly = line !== null && isOutOfFuel(line) && !this.strict.reduced;
      if (endsEarly && this.length <= LONGEST) yield* this.tryLoosely(true);
      yield line;
    }
  }

  unfinished(): [Fault, RunSummary] {
    const [fault, known] = this.strict.unfinished();
    return [hinted(fault, this.hint), known];
  }

  private fail(fault: Fault): never {
    throw new FaultError((this.held = hinted(fault, this.hint)));
  }

  /** Gives the loose audit the lines that it has not had, and says whether it takes them. */
  private *tryLoosely(isEnd: boolean): Generator<null, boolean> {
    const trial = (this.trial ??= this.loosely());
    try {
      for (const lines of [trial.linesOf(this.kept.splice(0)), isEnd ? trial.rest() : []])
        for (const line of lines) {
          if (line !== null && 'outcome' in line && !isOutOfFuel(line))
            this.hint = 'with --loose, this list would pass';
          yield null;
        }
      if (trial.reduced) this.hint = 'with --loose, this term can be run';
      return true;
    } catch (error) {
      const { line = 0, verdict } = faultOf(error);
      if (verdict === 'rejected' && line > this.read)
        this.hint = `with --loose, the first fault is on line ${line}`;
      return false;
    }
  }
}

const isOutOfFuel = (line: Line): boolean => 'outcome' in line && line.outcome === 'out-of-fuel';
