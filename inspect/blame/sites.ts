/** Finds the place in the source of each cast that compilation inserts. */
import { isIdentityFunction, printProgram } from '../../calculi/gtlc/print.js';
import { readProgram, type TypedProgram, writtenText } from '../../calculi/gtlc/program.js';
import type { Span } from '../../calculi/gtlc/source.js';
import { primitiveOf, type Typed } from '../../calculi/gtlc/typing.js';
import { unlessFault } from '../../certificates/fault.js';
import type { Limits } from '../../certificates/limits.js';
import type { Primitive } from '../../certificates/names.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import type { Program } from '../../certificates/syntax.js';

export interface Site {
  readonly label: string;
  /** What the expression that is cast is to the form around it. */
  readonly role: string;
  readonly span: Span;
  readonly fixedPoint?: true;
  /** The cast is an identity, in the ascription that a `letrec` puts on its function. The program did not write that either. */
  readonly restatesLetrec?: boolean;
  /** The primitive that the expression is passed to, if it is passed to one. */
  readonly primitive?: Primitive;
}

export interface Source {
  readonly text: string;
  /** True when the trace holds no text, and this one was printed from its program. */
  readonly printed: boolean;
  /** In the prefix order of the casts of the compiled term. */
  readonly sites: readonly Site[];
}

const sameSpan = (a: Typed, b: Typed): boolean => a.span.start === b.span.start && a.span.end === b.span.end;

/** What the part at `index` is to the form around it. Sugar gives its own span to all that it stands for. */
function roleOf(site: Extract<Typed, { label: string }>, index: number): string {
  if (site.fixedPoint) return "part of letrec's fixed point";
  switch (site.kind) {
    case 'if':
      return index === 0 ? 'condition' : 'branch';
    case 'case':
      return index === 0 ? 'subject of a case' : 'branch';
    case 'fst':
    case 'snd':
      return 'pair';
    case 'app':
      if (index === 1 && site.parts[0].kind === 'lam' && sameSpan(site, site.parts[0])) return 'expression';
      if (sameSpan(site, site.parts[index] as Typed)) return 'desugared part of the form';
      return index === 0 ? 'function' : 'argument';
  }
}

/** Compilation casts each part of a form that has a label. */
function sitesIn(program: Typed): Site[] {
  const sites: Site[] = [];
  /** `outer` is the nearest form around `expr` that has a label. */
  function* visit(expr: Typed, outer?: Typed): Recursion<void> {
    const [f, bound] = expr.parts;
    const isLetrecAscription =
      outer?.fixedPoint === true &&
      f?.kind === 'lam' &&
      bound !== undefined &&
      isIdentityFunction(f) &&
      (sameSpan(expr, outer) || sameSpan(expr, bound));
    for (const [index, part] of expr.parts.entries()) {
      if ('label' in expr)
        sites.push({
          label: expr.label,
          role: roleOf(expr, index),
          span: part.span,
          fixedPoint: expr.fixedPoint,
          restatesLetrec: isLetrecAscription && (index === 0 || part.type === expr.type),
          primitive: expr.kind === 'app' && index === 1 ? primitiveOf(expr.parts[0]) : undefined,
        });
      yield visit(part, 'label' in expr ? expr : outer);
    }
  }
  unwind(visit(program));
  return sites;
}

/** The source of a program that is at hand: what its author wrote, which its trace may not hold. */
export const writtenSource = (program: TypedProgram): Source => ({
  text: writtenText(program),
  printed: false,
  sites: sitesIn(program.expr),
});

/** `text` must be one that the checker has verified. There is no source if the printed one is past a limit. */
export function sourceOf(program: Program | null, text: string | null, limits: Limits): Source | null {
  if (program === null) return null;
  const shown = text ?? printProgram(program);
  const read = unlessFault(() => readProgram(shown, limits));
  return read === undefined ? null : { text: shown, printed: text === null, sites: sitesIn(read.expr) };
}
