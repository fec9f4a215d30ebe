/** The place in the source of each cast that compilation inserts. */
import { printProgram } from '../../calculi/gtlc/print.js';
import { readProgram, type TypedProgram, writtenText } from '../../calculi/gtlc/program.js';
import type { Span } from '../../calculi/gtlc/source.js';
import type { Typed } from '../../calculi/gtlc/typing.js';
import { faultOf } from '../../certificates/fault.js';
import type { Limits } from '../../certificates/limits.js';
import type { Program } from '../../certificates/syntax.js';

export interface Site {
  readonly label: string;
  /** What the expression that is cast is to the form around it. */
  readonly role: string;
  readonly span: Span;
  readonly fixedPoint?: true;
}

export interface Source {
  readonly text: string;
  /** True when the trace holds no text, and this one was printed from its program. */
  readonly printed: boolean;
  /** In the prefix order of the casts of the compiled term. */
  readonly sites: readonly Site[];
}

const sameSpan = (a: Typed, b: Typed): boolean => a.span.start === b.span.start && a.span.end === b.span.end;

/** Sugar gives its own span to all that it stands for. */
function roleOf(site: Typed, index: number): string {
  if (site.fixedPoint) return "part of letrec's fixed point";
  if (site.kind === 'if') return index === 0 ? 'condition' : 'branch';
  if (site.kind === 'case') return index === 0 ? 'subject of a case' : 'branch';
  if (site.kind !== 'app') return 'pair';
  if (index === 1 && site.parts[0].kind === 'lam' && sameSpan(site, site.parts[0])) return 'expression';
  if (sameSpan(site, site.parts[index] as Typed)) return 'desugared part of the form';
  return index === 0 ? 'function' : 'argument';
}

function sitesIn(program: Typed): Site[] {
  const sites: Site[] = [];
  const pending: [Typed, Site?][] = [[program]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [expr, site] = next;
    if (site !== undefined) sites.push(site);
    for (const [index, part] of [...expr.parts.entries()].reverse())
      pending.push(
        'label' in expr
          ? [
              part,
              { label: expr.label, role: roleOf(expr, index), span: part.span, fixedPoint: expr.fixedPoint },
            ]
          : [part],
      );
  }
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
  try {
    const shown = text ?? printProgram(program);
    return { text: shown, printed: text === null, sites: sitesIn(readProgram(shown, limits).expr) };
  } catch (error) {
    faultOf(error);
    return null;
  }
}
