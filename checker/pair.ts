/** The body of a paired trace: two runs, with a derivation of `⊑ᶜ` after each round. */
import type { PairEnd, Precision, Step } from '../certificates/lines.js';
import type { Guarantee, Side } from '../certificates/names.js';
import { type Body, type BodyLine, type Findings, outOfPlace } from './body.js';
import { premise, reject } from './premise.js';
import { compare, LESS_PRECISE } from './program/compare.js';
import type { Compiled } from './program/index.js';
import { Run, type RunFacts } from './run.js';
import type { InertPrecision, Setting } from './structures.js';
import { lessPrecise } from './types.js';
import { Simulation } from './witnesses/simulation.js';
import { Track } from './witnesses/track.js';

/** The part of the Dynamic Gradual Guarantee that applies. */
function guaranteeOf({ outcome: less }: RunFacts, { outcome: more }: RunFacts): Guarantee {
  if (less === 'out-of-fuel' || more === 'out-of-fuel') return 'out-of-fuel';
  if (less === 'value') return more === 'value' ? 'both-values' : 'more-blames';
  premise(more === 'blame', 'the less precise program ends in blame, and the more precise one in a value');
  return 'both-blame';
}

export class Pair implements Body {
  /** The order of the lines, as a program that is handed one at each `yield`. */
  private readonly reading: Generator<undefined, Findings, BodyLine>;

  constructor(
    private readonly settings: Readonly<Record<Side, Setting>>,
    private readonly inert: InertPrecision,
  ) {
    this.reading = this.read();
    this.reading.next();
  }

  feed(line: BodyLine): Findings | undefined {
    return this.reading.next(line).value;
  }

  private *read(): Generator<undefined, Findings, BodyLine> {
    const runs = { less: this.start('less', yield), more: this.start('more', yield) };
    this.relate(runs.less.compiled as Compiled, runs.more.compiled as Compiled);
    const tracks = { less: new Track(runs.less.zipper), more: new Track(runs.more.zipper) };
    const simulation = new Simulation(this.inert, tracks);
    simulation.next(precisionLine(0, yield));
    let line = yield;
    for (let round = 1; 'rule' in line; round++) {
      const before = runs.more.steps;
      for (; 'rule' in line; line = yield) {
        const side = sideOf(line);
        premise(
          side === 'less' || runs.more.steps === before,
          'a round has two steps of the more precise program',
        );
        runs[side].step(line);
        tracks[side].stepped(line);
      }
      simulation.next(precisionLine(round, line));
      line = yield;
    }
    const less = end(runs.less, 'less', line);
    const more = end(runs.more, 'more', yield);
    return { kind: 'pair', less, more, guarantee: lastLine(less, more, yield).guarantee };
  }

  private start(side: Side, line: BodyLine): Run {
    if (!('start' in line && line.side === side)) outOfPlace(`the start line of "${side}"`);
    return new Run(this.settings[side], 'pair', line);
  }

  /** `⊑ᴳ` on the programs, and the Static Gradual Guarantee on their types. */
  private relate({ program: less }: Compiled, { program: more }: Compiled): void {
    compare(this.settings.less.types, LESS_PRECISE, less, more, 'the programs are not related by ⊑');
    premise(lessPrecise(less.type, more.type), 'the types of the programs are not related by ⊑');
  }
}

const sideOf = ({ side }: Step): Side => side ?? reject('the key "side" is missing');

function precisionLine(number: number, line: BodyLine): Precision {
  if (!('precision' in line && line.precision === number)) outOfPlace(`precision line ${number}`);
  return line;
}

function end(run: Run, side: Side, line: BodyLine): RunFacts {
  if (!('outcome' in line && line.side === side))
    outOfPlace(side === 'less' ? 'a step, or the end line of "less"' : 'the end line of "more"');
  return run.end(line);
}

function lastLine(less: RunFacts, more: RunFacts, line: BodyLine): PairEnd {
  if (!('guarantee' in line)) outOfPlace('the last line, with the guarantee');
  const [guarantee, steps] = [guaranteeOf(less, more), less.steps + more.steps];
  if (line.guarantee !== guarantee)
    reject(`the guarantee that applies is ${guarantee}, not ${line.guarantee}`);
  if (line.steps !== steps)
    reject(`the last line claims ${line.steps} steps, but the two runs have ${steps}`);
  return line;
}
