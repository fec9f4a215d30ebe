/** Well-typed programs, as a fast-check arbitrary. */
import { Arbitrary, integer, noBias, type Random, sample, Stream, Value } from 'fast-check';
import { ProgramDrawer } from './draw-program.js';
import { type PrintedProgram, programOf } from './expressions.js';
import { DEFAULT_SIZE, type Feature } from './fragment.js';
import { smallerPrograms } from './shrink.js';

export interface Shape {
  /** What no program may use. */
  readonly without?: readonly Feature[];
  /** Roughly the most constructs in a program, casts aside. */
  readonly size?: number;
}

const valueOf = (program: PrintedProgram): Value<PrintedProgram> => new Value(program, undefined);

class Programs extends Arbitrary<PrintedProgram> {
  constructor(private readonly shape: Shape) {
    super();
  }

  generate(random: Random): Value<PrintedProgram> {
    const { without = [], size = DEFAULT_SIZE } = this.shape;
    const drawer = new ProgramDrawer((bound) => random.nextInt(0, bound - 1), without);
    return valueOf(programOf(drawer.program(size)));
  }

  canShrinkWithoutContext(value: unknown): value is PrintedProgram {
    return typeof value === 'object' && value !== null && 'expr' in value;
  }

  shrink({ expr }: PrintedProgram): Stream<Value<PrintedProgram>> {
    return new Stream(smallerPrograms(expr)).map(valueOf);
  }
}

/** It shrinks to well-typed programs only. */
export const programs = (shape: Shape = {}): Arbitrary<PrintedProgram> => new Programs(shape);

const BATCH = 100;

/** The same seed and shape give the same programs, and a larger count only adds to them. */
export function* samplePrograms(count: number, seed: number, shape: Shape = {}): Generator<PrintedProgram> {
  const seeds = sample(noBias(integer()), { seed, numRuns: Math.ceil(count / BATCH) });
  for (const [batch, next] of seeds.entries())
    yield* sample(programs(shape), { seed: next, numRuns: Math.min(BATCH, count - batch * BATCH) });
}
