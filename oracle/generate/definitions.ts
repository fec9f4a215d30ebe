/** `let` and `letrec` as forms of their own, for an implementation that asks for them. */
import type { Surface } from '../../calculi/gtlc/surface.js';
import type { Typed } from '../../calculi/gtlc/typing.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import { nodesOf, withParts } from '../../certificates/walk.js';
import { templateReader, within } from './aimed.js';
import { filled, lines, PLACES } from './contexts.js';
import { build, withLabel } from './expressions.js';
import type { Feature } from './forms.js';
import { finished, type PrintedProgram, type TestProgram, typingOf } from './test-program.js';

/** The scope of the name, its type, and when its expression is evaluated. The notation is that of `templates.ts`. */
const LETS = [
  ...lines`
    let y = a1 in y
    let y = FAIL in a1
    let y = FAIL in FAIL
    let y = (b1 : ?) in (y : A)
    let y = (b1 : ?) in a1
    let y = (a1 : ?) in (\z: B. z) y
    let y = a1 in let z = a2 in y
    let y = a1 in let y = a2 in y
    let y = a1 in let y = (\z: A. y) in y a2
    let y = b1 in let y = (y : ?) in (y : A)
    let f = \z: A. z in let f = \z: A. f a1 in f a2
    let y = a1 in let f = \z: A. y in let y = a2 in f y
    let y = a1 in (\u: A. y) (let y = a2 in y)
    let y = a1 in let z = (let y = a2 in y) in y
    (\y: A. let y = (\z: A. y) a3 in y) a1
    (let y = a1 in \z: A. y) a2
    let f = ((\z: A. z) : ?) in let u = f a1 in f b1
    let f = \z: ?. z in let u = (f a1 : A) in (f b1 : B)
    let f = ((\z: A. z) : ? -> ?) in let g = (f : B -> ?) in f a1
    let f = \z: A. FAIL in a1
    let y = (a1, (b1 : ?)) in (snd y : A)`,
  ...filled(['let y = a1 in #', 'let y = b1 in let y = (y : ?) in #'], filled(PLACES, ['y'])),
  ...filled(PLACES, ['let y = a1 in y', 'let y = FAIL in a1']),
];

/** Ways to count down: the type, a start, the test for the end, and the step. The start decides how often it recurs. */
const COUNTERS = [
  ...[0, 1, 2, 5, 12].map((start) => ['Int', `${start}`, 'lt n 1', 'sub n 1']),
  ...[1, 6].map((start) => ['Int', `${start}`, 'eq n 0', 'add n (-1)']),
  ...[0, 1, 6].map((start) => ['Nat', `${start}n`, 'iszero n', 'pred n']),
  ...['true', 'false'].map((start) => ['Bool', start, 'n', 'true']),
];

/**
 * `N`, `START`, `DONE` and `NEXT` are those of a counter. castcert's `letrec` goes through `?` and an implementation's
 * need not, so the parameters and results are of first order, where a round trip through `?` changes nothing. Each
 * function has just the type that it is declared with, so the `letrec` itself casts nothing.
 */
const RECURSIONS = lines`
  letrec g: N -> A = \n: N. if DONE then a1 else g NEXT in g START
  letrec g: N -> A = \n: N. if DONE then FAIL else g NEXT in g START
  letrec g: N -> A = \n: N. if DONE then a1 else (\u: A. FAIL) (g NEXT) in g START
  letrec g: N -> A = \n: N. if DONE then a1 else (\u: A. a2) (g NEXT) in g START
  letrec g: N -> ? = \n: N. if DONE then (b1 : ?) else g NEXT in (g START : A)
  letrec g: N -> ? = \n: N. if DONE then (b1 : ?) else ((g NEXT : A) : ?) in g START
  letrec g: ? -> A = \n: ?. if DONE then a1 else g (NEXT : ?) in g START
  letrec g: ? -> A = \n: ?. if DONE then a1 else g (\z: ?. z) in g START
  letrec g: N -> A = \n: N. if DONE then a1 else ((g : ?) NEXT : A) in g START
  letrec g: N -> A = \n: N. if DONE then a1 else ((g : ? -> ?) (\z: ?. z) : A) in g START
  letrec g: N -> A = \n: N. if DONE then a1 else ((g : ?) : N -> B -> A) NEXT b1 in g START
  letrec g: N -> A = \n: N. (if DONE then (b1 : ?) else (g NEXT : ?) : A) in g START
  letrec g: N -> N = \n: N. if DONE then n else (\u: N. n) (g NEXT) in g START
  letrec g: N -> A -> A = \n: N. \y: A. if DONE then y else g NEXT a2 in g START a1
  letrec g: N -> ? -> A = \n: N. \y: ?. if DONE then (y : A) else g NEXT b1 in g START a1
  (\y: A. letrec g: N -> A = \n: N. if DONE then y else g NEXT in (\y: A. g START) a2) a1
  (\g: A. letrec g: N -> A = \n: N. if DONE then a1 else g NEXT in g START) a2
  (letrec g: N -> A = \n: N. if DONE then a1 else g NEXT in g) START
  (letrec g: N -> A = \n: N. if DONE then a1 else g NEXT in (g : ?)) START
  letrec g: N -> A = \n: N. (\g: N. a1) n in g START
  letrec e: N -> Bool = \n: N. if DONE then true else ((\n: ?. if DONE then (false : ?) else (e NEXT : ?)) NEXT : Bool) in e START
  letrec e: N -> Bool = \n: N. if DONE then true else ((\n: ?. if DONE then ((\z: ?. z) : ?) else (e NEXT : ?)) NEXT : Bool) in e START
  letrec e: N -> A = \n: N. letrec o: ? -> ? = \n: ?. if DONE then (a2 : ?) else (e NEXT : ?) in if DONE then a1 else (o NEXT : A) in e START`;

/** Programs that aim at mistakes in `let`, and recursions that end. */
export function definitionPrograms(without: readonly Feature[]): PrintedProgram[] {
  const recursions = COUNTERS.flatMap(([type = '', start = '', done = '', next = '']) =>
    RECURSIONS.map((text) =>
      text
        .replace(/\bN\b/g, type)
        .replaceAll('START', start)
        .replaceAll('DONE', done)
        .replaceAll('NEXT', `(${next})`),
    ),
  );
  const texts = [...(without.includes('let') ? [] : LETS), ...(without.includes('letrec') ? [] : recursions)];
  return within(
    texts.map(templateReader(without)).filter((expr) => 'parts' in typingOf(expr)),
    without,
  );
}

/** `program` with a `let` for each function that is applied where it stands. */
export function withLets(program: TestProgram, without: readonly Feature[]): PrintedProgram {
  function converted(expr: Typed): Surface {
    const parts = expr.parts.map(converted);
    const [f, argument] = parts as [Surface, Surface];
    if (expr.kind !== 'app' || f.kind !== 'lam' || f.parts[0].kind === 'var')
      return withParts<Surface>(expr, parts);
    const { name, type } = f.binder;
    const bound = expr.parts[1].type === type ? argument : withLabel(expr.label).ascribe(argument, type);
    return build.let(name, null, bound, f.parts[0]);
  }
  return finished(converted(program.expr), without);
}

/** `program`, in which each definition that it is to be `without` is again the application that it stands for. */
export function withoutDefinitions(program: TestProgram, without: readonly Feature[]): TestProgram {
  const marks = [
    ...(without.includes('let') ? ['isLet', 'infers'] : []),
    ...(without.includes('letrec') ? ['fixedPoint'] : []),
  ];
  function* unmarked(expr: Typed): Recursion<Typed> {
    const parts: Typed[] = [];
    for (const part of expr.parts) parts.push(yield unmarked(part));
    return withParts(
      Object.fromEntries(Object.entries(expr).filter(([key]) => !marks.includes(key))) as Typed,
      parts,
    );
  }
  const isMarked = nodesOf(program.expr).some((node) => marks.some((mark) => mark in node));
  return isMarked ? { ...program, expr: unwind(unmarked(program.expr)) } : program;
}
