/**
 * Telling why an implementation declines a program. It may go by what the program contains. If it goes by the outcome,
 * it chooses which of its answers are compared, and that is no pass.
 *
 * The test is a twin: a program that contains the declined one in a function that is never called, and has the same
 * type and another outcome. Whatever in the text made the implementation decline is there in the twin too.
 */
import type { Surface } from '../../calculi/gtlc/surface.js';
import { UNKNOWN } from '../../calculi/gtlc/types.js';
import type { Typed } from '../../calculi/gtlc/typing.js';
import { faultOf } from '../../certificates/fault.js';
import { DEFAULT_LIMITS } from '../../certificates/limits.js';
import { Replay } from '../../certificates/replay.js';
import type { Term } from '../../certificates/syntax.js';
import { traceLines } from '../../runs/trace-lines.js';
import { apply, ascribe, lambda } from '../generate/expressions.js';
import { type Feature, valueOf } from '../generate/forms.js';
import { bindersOf, nodesOf, withParts } from '../../certificates/walk.js';
import { edited } from '../generate/edits.js';
import { clashingTypes } from '../generate/fragment.js';
import { finished, type TestProgram, typingOf } from '../generate/test-program.js';
import { type Expected, SHORT_RUN } from './compare.js';

const isWellTyped = (expr: Surface): boolean => 'parts' in typingOf(expr);

function freeNames(expr: Surface): string[] {
  if (expr.kind === 'var') return [expr.name];
  const binders = bindersOf(expr);
  return expr.parts.flatMap((part, at) => freeNames(part).filter((name) => name !== binders[at]?.name));
}

/** The ill-typed `program` with its free variables bound, and with `?` ascribed where that mends it. */
function madeWellTyped(program: Typed): Surface | undefined {
  const closed = (expr: Surface): Surface =>
    [...new Set(freeNames(program))].reduce((body, name) => lambda(name, UNKNOWN, body), expr);
  const throughout = (expr: Typed): Surface =>
    'illTyped' in expr
      ? withParts<Surface>(
          expr,
          (expr as Typed).parts.map((part) => ascribe(throughout(part), UNKNOWN)),
        )
      : expr;
  if (isWellTyped(closed(program))) return closed(program);
  for (const candidate of edited(program, (node) => [ascribe(node, UNKNOWN)]))
    if (isWellTyped(closed(candidate))) return closed(candidate);
  return [closed(throughout(program))].find(isWellTyped);
}

/** Edits recurse on the native stack, so a deeper program has no twin. */
const MOST_NODES = 3000;

/** It adds nothing that the implementation is `without`. There is none if no program of that fragment can blame. */
export function twinOf(
  program: TestProgram,
  { outcome, typeError }: Expected,
  without: readonly Feature[],
): TestProgram | undefined {
  const [base, other] = clashingTypes(without);
  if (nodesOf(program.expr).length > MOST_NODES) return undefined;
  const inner = program.typeError === undefined ? program.expr : madeWellTyped(program.expr);
  if (inner === undefined || (outcome === 'value' && base === UNKNOWN)) return undefined;
  const value = valueOf(program.expr.type, base, 1);
  const failing = ascribe(ascribe(valueOf(other, base, 1), UNKNOWN), base);
  // If only types are tested, the other outcome of a well-typed program is a type error.
  const wrong = outcome === 'value' ? failing : apply(valueOf(base, base, 1), value);
  const result =
    outcome === 'blame' || typeError !== undefined ? value : apply(lambda('t', UNKNOWN, value), wrong);
  return finished(apply(lambda('s', UNKNOWN, result), lambda('s', UNKNOWN, inner)), without);
}

/** Integers beyond this may not fit in an implementation's word. */
const LARGE_RESULT = 2n ** 30n;

function isPartialStep(redex: Term, result: Term): boolean {
  const [operator, operand, value] = [...redex.parts, result].map(({ kind, data }) =>
    kind === 'const' ? data : undefined,
  );
  const divides = operator?.kind === 'partial' && (operator.name === 'quot' || operator.name === 'rem');
  const counts = operator?.kind === 'prim' && operator.name === 'pred';
  return [operand, value].some((constant) => {
    if (constant?.kind !== 'int' && constant?.kind !== 'nat') return false;
    const isUndefined = constant === operand && constant.value === 0n && (divides || counts);
    return isUndefined || constant.value < 0n || constant.value >= LARGE_RESULT;
  });
}

/**
 * Whether the run does arithmetic on which languages differ: with a negative or a large number, division by zero, or
 * `pred 0n`. An implementation learns that only by running the program, and may decline it then.
 */
export function hasPartialArithmetic(program: TestProgram): boolean {
  if (program.typeError !== undefined) return false;
  let replay: Replay | undefined;
  try {
    for (const line of traceLines(program, { fuel: 10 * SHORT_RUN })) {
      if ('start' in line) replay = new Replay(line, DEFAULT_LIMITS);
      const step = 'rule' in line ? replay?.step(line) : undefined;
      if (step && 'rule' in line && line.rule === 'delta' && isPartialStep(step.redex, step.result))
        return true;
    }
  } catch (error) {
    faultOf(error);
  }
  return false;
}
