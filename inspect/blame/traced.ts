/** Terms that know where their parts came from, and the ways to build one that keep this. */
import { type Recursion, unwind } from '../../certificates/recursion.js';
import type { Cast, Term } from '../../certificates/syntax.js';
import { withParts } from '../../certificates/walk.js';
import type { Occurrence, Origin, Trail } from './origins.js';

export type Traced = Term & {
  /** On a cast. */
  readonly origin?: Origin;
  /** On blame. */
  readonly failure?: Failure;
  /** The name of a variable, or those that a node binds. */
  readonly names?: readonly string[];
  /** Whether the node is wholly the work of the fixed point that a `letrec` stands for. */
  readonly fixedPoint?: boolean;
  /** On the η-expansion of a function: that function. */
  readonly expands?: Term;
};

/** The step at which a cast gave blame. */
export interface Failure {
  readonly step: number;
  readonly redex: Term;
  /** The history of the cast that failed, with the meeting that doomed it. */
  readonly trail: Trail;
}

/** The subterm that a path of part indexes leads to. */
export const at = (term: Term, ...path: number[]): Traced =>
  path.reduce((up, index) => up.parts[index] as Term, term);

export const occurrence = (term: Traced): Occurrence => ({
  cast: term.data as Cast,
  origin: term.origin as Origin,
});

/** The cast `fresh` on `part`, which a step made of the casts `from`. */
export const made = (fresh: Term, origin: Origin, part: Term, from: readonly Traced[]): Traced => ({
  ...withParts(fresh, [part]),
  origin,
  fixedPoint: from.length > 0 && from.every(({ fixedPoint }) => fixedPoint),
});

/** `body` with its free variable replaced. `fresh` is that result as the trace has it: what it kept needs no walk. */
export function substituted(
  body: Term,
  fresh: Term,
  replacement: (fresh: Term, variable: Traced) => Term,
): Term {
  const done: Map<Term, Term>[] = [];
  function* visit(old: Term, now: Term, depth: number): Recursion<Term> {
    if (old.kind === 'var' && old.data === depth) return replacement(now, old);
    if (old === now || old.parts.length === 0) return old;
    const parts: Term[] = [];
    for (const [index, part] of old.parts.entries()) {
      const under = depth + Number(old.kind === 'lam' || (old.kind === 'case' && index > 0));
      parts.push(done[under]?.get(part) ?? (yield visit(part, at(now, index), under)));
    }
    const rebuilt = withParts(old, parts);
    (done[depth] ??= new Map()).set(old, rebuilt);
    return rebuilt;
  }
  return unwind(visit(body, fresh, 0));
}
