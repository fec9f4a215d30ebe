/** Programs that try a type checker: those that are one edit away from well typed, and those at the edge of each rule. */
import type { Surface } from '../../calculi/gtlc/surface.js';
import { compound, isAtomic, isCompound, type Type, UNKNOWN } from '../../calculi/gtlc/types.js';
import type { Typed } from '../../calculi/gtlc/typing.js';
import { CONNECTIVES } from '../../certificates/names.js';
import { apply, ascribe, lambda, variable } from './expressions.js';
import { type Feature, valueOf } from './forms.js';
import { edited, MOST_EDITED, nodeCount, reannotated, withOnePartChanged } from './edits.js';
import { basesOf, clashingTypes, fits } from './fragment.js';
import { filled, PLACES, USES } from './contexts.js';
import { finished, type PrintedProgram, typingOf } from './test-program.js';
import { templateReader, within } from './aimed.js';
import { scatteredIndex } from './scattered.js';

/** A program that never runs `expr`. An implementation that wrongly accepts it cannot then be stuck, and pass for that. */
function unused(expr: Surface, without: readonly Feature[]): Surface {
  const [base] = clashingTypes(without);
  return apply(lambda('s', UNKNOWN, valueOf(base, base, 1)), lambda('s', UNKNOWN, expr));
}

/** `type` with another head at one place, in each way. */
function variations(type: Type, without: readonly Feature[]): Type[] {
  const heads = [...basesOf(without), compound('fun', UNKNOWN, UNKNOWN)];
  const here = heads.filter(({ kind }) => kind !== type.kind);
  if (isAtomic(type)) return here;
  const connected = isCompound(type)
    ? CONNECTIVES.filter((kind) => kind !== type.kind).map((kind) => compound(kind, type.left, type.right))
    : [];
  return [
    ...withOnePartChanged(type, (part) => variations(part, without)),
    ...connected,
    ...here.slice(0, 1),
  ];
}

type Edit = (expr: Typed, without: readonly Feature[]) => readonly Surface[];

const EDITS: readonly Edit[] = [
  (expr, without) => reannotated(expr, (type) => variations(type, without)),
  (expr, without) => variations(expr.type, without).map((type) => ascribe(expr, type)),
  // An ascription that goes may have hidden something.
  (expr) => (expr.kind === 'app' ? expr.parts : []),
  (expr, without) =>
    variations(expr.type, without).map((type) => valueOf(type, clashingTypes(without)[0], 1)),
  ({ kind }) => (kind === 'var' || kind === 'const' ? ['x', 'y', 'z', 'f', 'u'].map(variable) : []),
];

/** How many edits of one kind are tried. */
const TRIES = 12;

/** `program` after one edit that makes it ill typed. Each `number` chooses another. */
export function madeIllTyped(
  program: Typed,
  number: number,
  without: readonly Feature[],
): PrintedProgram | undefined {
  if (nodeCount(program) > MOST_EDITED / 4) return undefined;
  for (const turn of EDITS.keys()) {
    const edit = EDITS[(number + turn) % EDITS.length] as Edit;
    const all = [...edited(program, (expr) => edit(expr, without))];
    for (let tries = 0; tries < Math.min(TRIES, all.length); tries++) {
      const candidate = all[scatteredIndex(number + tries, all.length)] as Surface;
      if ('parts' in typingOf(candidate)) continue;
      const result = finished(unused(candidate, without), without);
      if (result.typeError !== undefined && fits(result.expr, without)) return result;
    }
  }
  return undefined;
}

const HEADS = ['?', 'Int', 'Nat', 'Bool', 'Unit', 'A -> A', 'A * A', 'A + A'];
const BRANCHINGS = ['if true then v else w', 'case inl[A] a1 of inl x: A => v | inr y: A => w'];

/** Two types that are consistent, or are not for one reason. */
const PAIRS = [
  ...HEADS.flatMap((first) => HEADS.map((second) => [first, second])),
  ...['->', '*', '+'].flatMap((connective) =>
    // prettier-ignore
    [
      ['A % A', 'B % A'], ['A % A', 'A % B'], ['? % A', 'B % B'], ['A % ?', 'B % B'], ['? % A', 'A % ?'],
      ['A % B', 'B % A'], ['(A % A) % A', '(B % A) % A'], ['A % (A % A)', 'A % (A % B)'], ['(? % A) % A', '(A % ?) % A'],
    ].flatMap((types) => [types, types.toReversed()].map((both) => both.map((type) => type.replaceAll('%', connective)))),
  ),
];

/** Branches whose common type has parts of both, with a demand for a type that only one of them would meet. */
const JOINS = ['->', '*', '+'].flatMap((k) =>
  [
    ['?', `A ${k} A`],
    [`? ${k} A`, `A ${k} ?`],
  ].flatMap((types) =>
    [types, types.toReversed()].flatMap(([v, w]) =>
      filled([`\\v: ${v}. \\w: ${w}. (# : B ${k} A)`, `\\v: ${v}. \\w: ${w}. (# : A ${k} B)`], BRANCHINGS),
    ),
  ),
);

/** The same, where the types differ only deep on one side. */
const DEEP_JOINS = ['->', '*', '+'].flatMap((k) =>
  [`A ${k} (A ${k} (A ${k} (A ${k} %)))`, `(((% ${k} A) ${k} A) ${k} A) ${k} A`].flatMap((shape) => {
    const [vague, precise, other] = ['?', 'A', 'B'].map((leaf) => shape.replace('%', leaf));
    return filled(
      [`\\v: ${vague}. \\w: ${precise}. (# : ${other})`, `\\v: ${precise}. \\w: ${vague}. (# : ${other})`],
      BRANCHINGS,
    );
  }),
);

// prettier-ignore
const RESULTS = [
  'v a1', 'fst v', 'snd v', '(\\x: ?. x) a1', '(\\x: A. v) a1', '(a1 : ?)', 'if true then v else a1', 'if true then a1 else v',
  'if v then v else v', 'case v of inl x: A => x | inr y: ? => y', 'case inl[A] a1 of inl x: ? => x | inr y: ? => y',
  'fst (a1, v)', 'snd (a1, v)', 'add v v', 'sub v v', 'mul v v', 'quot v v', 'rem v v', 'eq v v', 'lt v v', 'le v v',
  'gt v v', 'ge v v', 'not v', 'succ v', 'pred v', 'iszero v', 'toInt v',
];

const EDGES = [
  ...PAIRS.flatMap(([v, w]) =>
    ['(v : W)', ...BRANCHINGS].map((body) => `\\v: ${v}. \\w: ${w}. ${body.replace('W', `${w}`)}`),
  ),
  ...JOINS,
  ...DEEP_JOINS,
  ...HEADS.flatMap((type) =>
    filled(
      [`\\v: ${type}. #`],
      filled([...USES.slice(7), 'add # 1', 'lt 1 #', 'eq # #', 'not #', 'succ #', 'iszero #'], ['v']),
    ),
  ),
  ...filled(['\\v: ?. (# : A)', '\\v: ?. (# : B)'], RESULTS),
  ...filled(PLACES, ['b1 : A', 'z']),
  '(\\x: A. a1) x',
  '(\\y: ?. x) (\\x: A. x)',
  '(\\x: A. \\y: ?. y) a1 x',
  '\\x: A. \\x: B. (x : A)',
  '\\v: ?. case v of inl x: A => a1 | inr y: A => x',
  '\\v: ?. case v of inl x: A => y | inr y: A => a1',
  '\\v: A + B. case v of inl x: B => a1 | inr y: B => a1',
  '\\v: A + B. case v of inl x: A => a1 | inr y: A => a1',
];

/** Programs on both sides of each typing rule. */
export function typingPrograms(without: readonly Feature[]): PrintedProgram[] {
  const expressions = EDGES.map(templateReader(without));
  return within(
    expressions.map((expr) => ('parts' in typingOf(expr) ? expr : unused(expr, without))),
    without,
  );
}
