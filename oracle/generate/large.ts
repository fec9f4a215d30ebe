/**
 * Programs that are large in one way each, with one known point of failure or none. They nest no deeper than they must,
 * and their numbers are small, so that an implementation with an ordinary stack and 32-bit integers can run them.
 */
import type { Surface } from '../../calculi/gtlc/surface.js';
import { compound, type Type, UNKNOWN } from '../../calculi/gtlc/types.js';
import { within } from './aimed.js';
import { apply, ascribe, build, lambda, variable } from './expressions.js';
import { type Feature, valueOf } from './forms.js';
import { clashingTypes } from './fragment.js';
import type { PrintedProgram } from './test-program.js';

/** Two types that clash, two values of the first and one of the second. */
interface Materials {
  readonly a: Type;
  readonly b: Type;
  readonly one: Surface;
  readonly two: Surface;
  readonly wrong: Surface;
  readonly without: readonly Feature[];
}

interface Family {
  readonly sizes: readonly number[];
  /** The program of a size in which the part numbered `at` stands out: by failing, or else by its value. */
  readonly program: (size: number, at: number, fails: boolean, materials: Materials) => Surface;
}

const upTo = (size: number): number[] => [...Array(size).keys()];

/** Joins the parts two at a time, so that the depth is the logarithm of their number. */
function balanced(parts: readonly Surface[], join: (left: Surface, right: Surface) => Surface): Surface {
  const half = parts.length >> 1;
  return half === 0
    ? (parts[0] as Surface)
    : join(balanced(parts.slice(0, half), join), balanced(parts.slice(half), join));
}

const sites: Family['program'] = (size, at, fails, { a, one, two, wrong, without }) => {
  const leaves = upTo(size).map((index) => ascribe(variable(index === at ? 'w' : 'v'), a));
  const sum = balanced(leaves, (left, right) =>
    without.includes('add') ? build.apply(variable('f'), left, right) : build.primitive('add', left, right),
  );
  const body = without.includes('add')
    ? apply(
        lambda('f', compound('fun', a, compound('fun', a, a)), sum),
        lambda('y', a, lambda('z', a, variable('z'))),
      )
    : sum;
  return build.apply(lambda('v', UNKNOWN, lambda('w', UNKNOWN, body)), one, fails ? wrong : two);
};

const binders =
  (isCurried: boolean): Family['program'] =>
  (size, at, fails, { a, one, two, wrong }) => {
    const values = upTo(size).map((index) => (index !== at ? two : fails ? wrong : one));
    const body = values.reduceRight(
      (inner, value, index) => {
        const binder = lambda(`v${index}`, UNKNOWN, inner);
        return isCurried ? binder : apply(binder, value);
      },
      ascribe(variable(`v${at}`), a),
    );
    return isCurried ? build.apply(body, ...values) : body;
  };

/** A value goes into `?` and out again, `size` times. `around` puts a type in its place, and `use` applies the casts. */
const chain =
  (
    start: (materials: Materials) => Surface,
    around: (type: Type) => Type,
    use: (expr: Surface, materials: Materials) => Surface = (expr) => expr,
  ): Family['program'] =>
  (size, at, fails, materials) => {
    const types = upTo(size).flatMap((index) => [UNKNOWN, index === at && fails ? materials.b : materials.a]);
    return use([...types, UNKNOWN].map(around).reduce(ascribe, start(materials)), materials);
  };

const identity = ({ a }: Materials): Surface => lambda('y', a, variable('y'));
const called = (expr: Surface, { one }: Materials): Surface => apply(expr, one);

/** A function is called `size` times, through doubling and not through recursion. The call numbered `at` stands out. */
const calls: Family['program'] = (size, at, fails, { a, one, two, wrong }) => {
  const doubled = (count: number): Surface => {
    if (count === 1) return variable('f');
    const twice = apply(variable('t'), doubled(count >> 1));
    return count % 2 === 0 ? twice : lambda('z', UNKNOWN, apply(variable('f'), apply(twice, variable('z'))));
  };
  const repeated = (count: number, start: Surface): Surface =>
    count === 0 ? start : apply(doubled(count), start);
  const odd = apply(
    lambda('u', UNKNOWN, ascribe(ascribe(fails ? wrong : two, UNKNOWN), a)),
    repeated(at, one),
  );
  const twice = lambda(
    'g',
    UNKNOWN,
    lambda('y', UNKNOWN, apply(variable('g'), apply(variable('g'), variable('y')))),
  );
  const step = lambda('y', UNKNOWN, ascribe(variable('y'), a));
  return build.apply(lambda('t', UNKNOWN, lambda('f', UNKNOWN, repeated(size - at - 1, odd))), twice, step);
};

/** The sizes lie just past powers of ten and of two, where sorting as text or a narrow counter goes wrong. */
const FAMILIES: Readonly<Record<string, Family>> = {
  sites: { sizes: [14, 40, 130, 270], program: sites },
  'nested binders': { sizes: [18, 36], program: binders(false) },
  'curried binders': { sizes: [18, 36], program: binders(true) },
  'round trips of a value': {
    sizes: [9, 20],
    program: chain(
      ({ one }) => one,
      (type) => type,
    ),
  },
  'round trips of an argument': {
    sizes: [9, 20],
    program: chain(identity, (type) => compound('fun', type, UNKNOWN), called),
  },
  'round trips of a result': {
    sizes: [9, 20],
    program: chain(identity, (type) => compound('fun', UNKNOWN, type), called),
  },
  calls: { sizes: [70, 300], program: calls },
};

/** The family of a large program, and its size in that family. */
export interface FamilyMember {
  readonly name: string;
  readonly size: number;
  /** The programs of its family that have another size, to shrink it with. */
  readonly resized: (size: number) => PrintedProgram[];
}

interface LargeProgram {
  readonly name: string;
  readonly program: PrintedProgram;
  readonly family: FamilyMember;
}

/** The smaller sizes come first. The part that stands out is the last, in between, and the first. */
export function* largePrograms(without: readonly Feature[]): Generator<LargeProgram> {
  const [a, b] = clashingTypes(without);
  const materials = { a, b, one: valueOf(a, a, 1), two: valueOf(a, a, 2), wrong: valueOf(b, a, 1), without };
  const rounds = Math.max(...Object.values(FAMILIES).map(({ sizes }) => sizes.length));
  for (let round = 0; round < rounds; round++)
    for (const [what, { sizes, program }] of Object.entries(FAMILIES)) {
      const ofSize = (size: number): PrintedProgram[] => {
        const places = [...new Set([size - 1, Math.floor(size * 0.6), Math.floor(size / 4), 0])];
        const failing = places.map((at) => program(size, at, true, materials));
        return within(
          [...failing, ...[size - 1, 0].map((at) => program(size, at, false, materials))],
          without,
        );
      };
      for (const size of sizes.slice(round, round + 1))
        for (const [number, one] of ofSize(size).entries())
          yield {
            name: `program ${number + 1} with ${size} ${what}`,
            program: one,
            family: { name: what, size, resized: ofSize },
          };
    }
}
