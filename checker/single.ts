/** The body of a `run`, `terms` or `slice` trace: a start line, steps, and an end line. */
import type { Expr } from '../certificates/syntax.js';
import { type Body, type BodyLine, type Findings, outOfPlace } from './body.js';
import { keyIf } from './premise.js';
import { compare, SAME } from './program/compare.js';
import { Run } from './run.js';
import type { Setting } from './structures.js';

export class Single implements Body {
  private run: Run | undefined;

  constructor(
    private readonly setting: Setting,
    private readonly kind: 'run' | 'terms' | 'slice',
    private readonly demanded: Expr | undefined,
  ) {}

  feed(line: BodyLine): Findings | undefined {
    keyIf(false, 'side', (line as { side?: unknown }).side);
    if (this.run === undefined) this.run = this.start(line);
    else if ('rule' in line) this.run.step(line);
    else if ('outcome' in line) return { kind: this.kind, run: this.run.end(line) };
    else outOfPlace('a step or the end line');
    return undefined;
  }

  private start(line: BodyLine): Run {
    const { setting, demanded } = this;
    if (!('start' in line)) outOfPlace('the start line');
    const run = new Run(setting, this.kind, line);
    if (demanded !== undefined && run.compiled !== undefined)
      compare(
        setting.types,
        SAME,
        demanded,
        run.compiled.program,
        'the trace is not of the program demanded',
      );
    return run;
  }
}
