/** From an expression to a program that can be sent: labelled, kept within a fragment, printed and read back. */
import { parse } from '../../calculi/gtlc/parse.js';
import { printAsWritten } from '../../calculi/gtlc/print.js';
import { readProgram, type TypedProgram } from '../../calculi/gtlc/program.js';
import type { Surface } from '../../calculi/gtlc/surface.js';
import { type Type, UNKNOWN } from '../../calculi/gtlc/types.js';
import { type Typed, typeCheck } from '../../calculi/gtlc/typing.js';
import { type Fault, faultOf } from '../../certificates/fault.js';
import { DEFAULT_LIMITS, type Limits } from '../../certificates/limits.js';
import { PRIMITIVES } from '../../certificates/names.js';
import { termFormOf } from '../../certificates/signature.js';
import type { Binder } from '../../certificates/syntax.js';
import { ascribe, build, letters } from './expressions.js';
import { bindersOf, withParts } from '../../certificates/walk.js';
import { MOST_EDITED, nodeCount } from './edits.js';
import { hasMixedBranches } from './fragment.js';
import type { Feature } from './forms.js';

/** A program that may be ill typed. Then the nodes that have no type are marked `illTyped`, and have `?` for one. */
export interface TestProgram extends TypedProgram {
  readonly typeError?: string;
}

export interface PrintedProgram extends TestProgram {
  readonly text: string;
}

/** Reads a text without typing it. The free names of primitives become those primitives, so that it prints as it was. */
export function expressionOf(text: string, limits: Limits = DEFAULT_LIMITS): Surface {
  function resolved(expr: Surface, bound: readonly (string | undefined)[]): Surface {
    const name = PRIMITIVES.find(
      (name) => expr.kind === 'var' && expr.name === name && !bound.includes(name),
    );
    if (name !== undefined) return build.constant({ kind: 'prim', name });
    const binders = bindersOf(expr);
    return withParts(
      expr,
      expr.parts.map((part, at) => resolved(part, [...bound, binders[at]?.name])),
    );
  }
  const { expr } = parse(text, limits);
  return nodeCount(expr) > MOST_EDITED ? expr : resolved(expr, []);
}

/** The typed tree, or the type error. Past a limit it throws a `FaultError`. */
export function typingOf(expr: Surface, limits: Limits = DEFAULT_LIMITS): Typed | Fault {
  try {
    return typeCheck(expr, '', limits);
  } catch (error) {
    if (faultOf(error).verdict !== 'rejected') throw error;
    return faultOf(error);
  }
}

function typedInPart(expr: Surface, scope: readonly Binder<Type>[], limits: Limits): Typed {
  const closed = typingOf(
    scope.reduceRight((body, binder) => build.lambda(binder, body), expr),
    limits,
  );
  if ('parts' in closed) return scope.reduce((outer) => outer.parts[0] as Typed, closed);
  if (expr.kind === 'app' && expr.infers && expr.parts[0].kind === 'lam') {
    const [f, bound] = [expr.parts[0], typedInPart(expr.parts[1], scope, limits)];
    const typed = typedInPart({ ...f, binder: { ...f.binder, type: bound.type } }, scope, limits);
    return { ...expr, parts: [typed, bound], type: UNKNOWN, illTyped: true } as Typed;
  }
  const binders = bindersOf(expr);
  const parts = expr.parts.map((part, at) => typedInPart(part, scope.concat(binders[at] ?? []), limits));
  return { ...expr, parts, type: UNKNOWN, illTyped: true } as unknown as Typed;
}

/** `expr`, printed and read back. Past a limit it throws a `FaultError`. */
export function testProgramOf(expr: Surface, limits: Limits = DEFAULT_LIMITS): PrintedProgram {
  const text = printAsWritten(expr).replaceAll('\n', ' ');
  try {
    return { ...readProgram(text, limits), text };
  } catch (error) {
    const { verdict, message } = faultOf(error);
    if (verdict !== 'rejected' || nodeCount(expr) > MOST_EDITED) throw error;
    return { expr: typedInPart(expressionOf(text, limits), [], limits), text, typeError: message };
  }
}

/** Gives each site a label of its own, but for those whose label is to be `kept`. */
export function labelled(program: Surface, kept: readonly string[] = []): Surface {
  let count = 0;
  const visit = (expr: Surface): Surface =>
    withParts(
      'label' in expr && !kept.includes(expr.label) ? { ...expr, label: `l${++count}` } : expr,
      expr.parts.map(visit),
    );
  return visit(program);
}

/** Gives each binder a name of its own. None is `x`, which ascriptions bind. */
function withDistinctNames(program: Surface): Surface {
  let count = 0;
  function visit(expr: Surface, names: ReadonlyMap<string, string>): Surface {
    if (expr.kind === 'var') return { ...expr, name: names.get(expr.name) ?? expr.name };
    const old = bindersOf(expr);
    const fresh = old.map((binder) => binder && { ...binder, name: `q${letters(count++)}` });
    const parts = expr.parts.map((part, at) =>
      visit(part, old[at] && fresh[at] ? new Map(names).set(old[at].name, fresh[at].name) : names),
    );
    const binders = termFormOf(expr.kind).parts.flatMap(({ binder }, at) =>
      binder ? [[binder, fresh[at]]] : [],
    );
    return withParts({ ...expr, ...Object.fromEntries(binders) } as Surface, parts);
  }
  return visit(program, new Map());
}

/** Ascribes each branch the type of the whole, if it has another. */
const withEqualBranches = (expr: Typed): Surface =>
  withParts<Surface>(
    expr,
    expr.parts.map((part, at) =>
      at > 0 && hasMixedBranches(expr) && part.type !== expr.type
        ? ascribe(withEqualBranches(part), expr.type)
        : withEqualBranches(part),
    ),
  );

/** `expr` as a program. Shadowing and mixed branches are written out of it, if it is to be `without` them. */
export function finished(expr: Surface, without: readonly Feature[]): PrintedProgram {
  const typed = without.includes('mixed-branches') ? typingOf(expr) : undefined;
  const even = typed !== undefined && 'parts' in typed ? withEqualBranches(typed) : expr;
  return testProgramOf(labelled(without.includes('shadowing') ? withDistinctNames(even) : even));
}
