/** Terms that carry the names of the source, and the origins of their casts and their blame. */
import type { Cast, Term } from '../../certificates/syntax.js';
import type { Occurrence, Origin, CastHistory } from './origins.js';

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
  /** The history of the cast that failed, with the clash of types that made it fail. */
  readonly history: CastHistory;
}

/** The subterm that a path of part indexes leads to. */
export const at = (term: Term, ...path: number[]): Traced =>
  path.reduce((up, index) => up.parts[index] as Term, term);

export const occurrence = (term: Traced): Occurrence => ({
  cast: term.data as Cast,
  origin: term.origin as Origin,
});

export const isCast = (term: Term): term is Term & { kind: 'cast' | 'wrap' } =>
  term.kind === 'cast' || term.kind === 'wrap';
