/**
 * Programs in which casts meet deep inside function, pair and sum types. A value goes through several types that differ
 * only at their leaves, and is then called or projected all the way down, so that each part of the casts is applied.
 */
import type { Surface } from '../../calculi/gtlc/surface.js';
import {
  compound,
  consistent,
  isCompound,
  mapParts,
  matching,
  type Type,
  UNKNOWN,
} from '../../calculi/gtlc/types.js';
import type { Connective } from '../../certificates/names.js';
import { within } from './aimed.js';
import { apply, ascribe, build, caseOf, lambda, variable } from './expressions.js';
import { type Feature, valueOf } from './forms.js';
import { clashingTypes } from './fragment.js';
import { common, TypeGenerator } from './random-types.js';
import { scatteredIndex } from './scattered.js';
import type { PrintedProgram } from './test-program.js';

/** The way from a type to one of its leaves. */
type Path = readonly (readonly [Connective, 'left' | 'right'])[];

class DeepGenerator extends TypeGenerator {
  private readonly leaves = clashingTypes(this.without);
  /** How often a leaf off the path differs too. Two failures show the order in which casts are composed. */
  private readonly offPathRate = this.pick([0, 0, 30, 70]);

  program(path: Path): Surface {
    const shape = this.shapeOf(path);
    const types = Array.from({ length: 2 + this.below(3) }, () => this.variant(shape, path));
    const [first = shape, last = shape] = [types[0], types.at(-1)];
    const cast = types.slice(1).reduce(
      (expr, type, at) => {
        const before = types[at] as Type;
        const isDirect = consistent(before, type) && this.chance(70);
        return ascribe(isDirect ? expr : ascribe(expr, this.lessPrecise(common(before, type), 5)), type);
      },
      this.value(first, shape, path),
    );
    return this.use(cast, last, shape, path);
  }

  /** The leaf at the end of the path goes to the other base type and back, so that two casts fail and one must win. */
  roundTrip(path: Path): Surface {
    const [[a, b], shape] = [this.leaves, this.shapeOf(path)];
    const withLeaf = (leaf: Type, type = shape, [step, ...rest] = path): Type =>
      step === undefined || !isCompound(type)
        ? leaf
        : mapParts(type, (part, at) =>
            step[1] === (at === 0 ? 'left' : 'right') ? withLeaf(leaf, part, rest) : part,
          );
    const types = [UNKNOWN, b, UNKNOWN, a].map((leaf) => withLeaf(leaf));
    return this.use(types.reduce(ascribe, this.value(shape, shape, path)), shape, shape, path);
  }

  /** A type that has the path, with the first base type at every leaf. */
  private shapeOf([step, ...rest]: Path): Type {
    if (step === undefined) return this.leaves[0];
    const [[kind, side], inner] = [step, this.shapeOf(rest)];
    const other = this.chance(10) ? compound(kind, this.leaves[0], this.leaves[0]) : this.leaves[0];
    return side === 'left' ? compound(kind, inner, other) : compound(kind, other, inner);
  }

  /** `shape` with other leaves. `path` is left out for a part that is off the path. */
  private variant(shape: Type, path?: Path): Type {
    const [a, b] = this.leaves;
    if (!isCompound(shape))
      return path !== undefined || this.chance(this.offPathRate) ? this.pick([a, a, UNKNOWN, UNKNOWN, b]) : a;
    return mapParts(shape, (part, at) => {
      const isOnPath = path?.[0]?.[1] === (at === 0 ? 'left' : 'right');
      return isCompound(part) && this.chance(8)
        ? UNKNOWN
        : this.variant(part, isOnPath ? path?.slice(1) : undefined);
    });
  }

  /** A value of `type`, which has the form of `shape` wherever it has `?`. A function uses its argument. */
  private value(type: Type, shape: Type, path: Path): Surface {
    const [a, b] = this.leaves;
    if (type === UNKNOWN && a !== UNKNOWN)
      return ascribe(
        isCompound(shape) ? this.value(shape, shape, path) : valueOf(this.pick([a, a, b]), a, 1),
        UNKNOWN,
      );
    if (!isCompound(shape) || !isCompound(type)) return valueOf(type, a, 1 + this.below(3));
    const side = path[0]?.[1] ?? 'left';
    const part = (which: 'left' | 'right'): Surface =>
      this.value(type[which], shape[which], which === side ? path.slice(1) : []);
    if (type.kind === 'pair') return build.pair(part('left'), part('right'));
    if (type.kind === 'sum')
      return side === 'left'
        ? build.inject('inl', type.right, part(side))
        : build.inject('inr', type.left, part(side));
    if (!isCompound(shape.left)) return lambda('y', type.left, part('right'));
    const used = this.use(variable('y'), type.left, shape.left, side === 'left' ? path.slice(1) : []);
    return lambda('y', type.left, apply(lambda('u', UNKNOWN, part('right')), used));
  }

  /** Takes `expr` apart along `path`. */
  private use(expr: Surface, type: Type, shape: Type, path: Path): Surface {
    const parts = isCompound(shape) && matching(type, shape.kind);
    if (!parts || !isCompound(shape)) return expr;
    const side = path[0]?.[1] ?? 'left';
    const rest = (which: 'left' | 'right'): Path => (which === side ? path.slice(1) : []);
    const further = (inner: Surface, which: 'left' | 'right'): Surface =>
      this.use(inner, parts[which], shape[which], rest(which));
    if (shape.kind === 'fun')
      return further(apply(expr, this.value(parts.left, shape.left, rest('left'))), 'right');
    if (shape.kind === 'pair') return further(build.project(side === 'left' ? 'fst' : 'snd', expr), side);
    const branch = (which: 'left' | 'right'): Parameters<typeof caseOf>[1] => [
      { name: 'z', type: parts[which] },
      ascribe(further(variable('z'), which), UNKNOWN),
    ];
    return caseOf(expr, branch('left'), branch('right'));
  }
}

/** A linear congruential generator: these programs are the same in every run, whatever the seed. */
function randomSource(state: number): (bound: number) => number {
  return (bound) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * bound);
}

function stepsWithout(without: readonly Feature[]): Path {
  const kinds: Connective[] = [
    'fun',
    ...(without.includes('pairs') ? [] : (['pair'] as const)),
    ...(without.includes('sums') ? [] : (['sum'] as const)),
  ];
  return kinds.flatMap((kind) => (['left', 'right'] as const).map((side) => [kind, side] as const));
}

/** The round trips happen inside the domain of a function, where casts are composed from the last to the first. */
export function roundTripPrograms(without: readonly Feature[]): PrintedProgram[] {
  const [steps, generator] = [stepsWithout(without), new DeepGenerator(randomSource(0), without)];
  const paths = steps.flatMap((step) => [[step], ...steps.map((next) => [step, next])]);
  return within(
    paths.map((path) => generator.roundTrip([['fun', 'left'], ...path])),
    without,
  );
}

/** They go through the paths of that depth in turn, or in steps if there are more paths than programs. */
export function* deepPrograms(
  without: readonly Feature[],
  depth: number,
  count: number,
): Generator<PrintedProgram> {
  const steps = stepsWithout(without);
  const below = randomSource(depth);
  for (let number = 0; number < count; number++) {
    const index = scatteredIndex(number, steps.length ** depth);
    const path = Array.from(
      { length: depth },
      (_, at) => steps[Math.floor(index / steps.length ** at) % steps.length],
    ) as Path;
    yield* within([new DeepGenerator(below, without).program(path)], without);
  }
}
