/** Terms as another implementation wrote them. They have types, but nothing has yet said that they are well typed. */
import { cross, seq } from '../../calculi/casts/coercions.js';
import type { Cast } from '../../calculi/casts/structure.js';
import { typeOfConstant } from '../../calculi/gtlc/primitives.js';
import type { Position } from '../../calculi/gtlc/source.js';
import { compound, isCompound, limitPassedBy, type Type, UNKNOWN } from '../../calculi/gtlc/types.js';
import { constantFrom } from '../../certificates/entries.js';
import { FaultError, incomplete } from '../../certificates/fault.js';
import { type Limits, pastLimit } from '../../certificates/limits.js';
import type { ConstantEntry, SignedLabel } from '../../certificates/lines.js';
import type { Connective } from '../../certificates/names.js';
import type { Recursion } from '../../certificates/recursion.js';
import type { TermOf } from '../../certificates/syntax.js';

/** The engine's terms are of this type too. */
export type ListedTerm = TermOf<Type, Cast, Omissions>;

/** What a loose list's `blame` with no type does to a term. It gets `?`, so the types around it may be wrong. */
interface Omissions {
  readonly untyped?: true;
  /** On a `case` of such a term: the types that are written on its variables. */
  readonly claims?: readonly (readonly ['left' | 'right', Type])[];
}

/** The label of a cast or blame that is written with none. No label that is written is empty. */
export const LEFT_OUT: SignedLabel = '+';

/** Gives the label of what is written with none at a place in the text of a term. */
export type LabelAt = (place: Position) => SignedLabel;

/** A component of `type`. An ill-typed term gets `?`: it is for the checker to turn it down. */
export const sideOf = (type: Type, side: 'left' | 'right'): Type => (isCompound(type) ? type[side] : UNKNOWN);

/** Builds one term, for either syntax, and keeps track of the binders around the part that is being read. */
export class Builder {
  private readonly binders: Type[] = [];
  private readonly levels = new Map<string, number | undefined>();
  private nodes = 0;
  private termNodes = 0;

  /** With `labelAt`, labels may be left out. Only in a record's calculus can blame have none. */
  constructor(
    readonly limits: Limits,
    private readonly maxNodes: number,
    readonly labelAt?: LabelAt,
    readonly isOfRecord = false,
  ) {}

  /** Counts one more node of the term or of a cast in it, so that a vast term is refused before it is built. */
  count(): void {
    if (++this.nodes <= this.maxNodes) return;
    const message = `past the limit of ${this.maxNodes} nodes in one term of a list (--max-listed-nodes)`;
    throw new FaultError(incomplete(message, { code: 'past-limit' }));
  }

  private make(kind: ListedTerm['kind'], type: Type, data: unknown, parts: readonly unknown[]): ListedTerm {
    this.count();
    if (++this.termNodes > this.limits.termSize) throw new FaultError(pastLimit('termSize', this.limits));
    return { kind, type, data, parts } as ListedTerm;
  }

  /** Reads `body` with one more variable bound. */
  *under(name: string, type: Type, body: Recursion<ListedTerm>): Recursion<ListedTerm> {
    const hidden = this.levels.get(name);
    this.levels.set(name, this.binders.push(type) - 1);
    const term = yield body;
    this.binders.pop();
    this.levels.set(name, hidden);
    return term;
  }

  /** The variable with this name or de Bruijn index, if it is bound. */
  variable(which: string | number): ListedTerm | undefined {
    const last = this.binders.length - 1;
    const level = typeof which === 'string' ? (this.levels.get(which) ?? -1) : last - which;
    const type = this.binders[level];
    return type && this.make('var', type, last - level, []);
  }

  type(kind: Connective, left: Type, right: Type): Type {
    return this.bounded(compound(kind, left, right));
  }

  private bounded(type: Type): Type {
    const limit = limitPassedBy(type, this.limits);
    if (limit !== null) throw new FaultError(pastLimit(limit, this.limits));
    return type;
  }

  /** Guards the native stack on the way into a cast. A normal form has three levels for each one of its type. */
  deeper(depth: number): number {
    if (depth >= 3 * this.limits.typeDepth) throw new FaultError(pastLimit('typeDepth', this.limits));
    return depth + 1;
  }

  /** A coercion of two parts. */
  coercion(kind: Connective | 'seq', first: Cast, second: Cast): Cast {
    this.count();
    const cast = kind === 'seq' ? seq(first, second) : cross(kind, first, second);
    for (const type of [cast.source, cast.target]) this.bounded(type);
    return cast;
  }

  constant(...entry: ConstantEntry): ListedTerm {
    const value = constantFrom(entry, this.limits);
    return this.make('const', typeOfConstant(value), value, []);
  }

  blame(type: Type, label: SignedLabel): ListedTerm {
    return this.make('blame', type, label, []);
  }

  casted(kind: 'cast' | 'wrap', cast: Cast, part: ListedTerm): ListedTerm {
    return this.make(kind, cast.target, cast, [part]);
  }

  /** `given` is the type of the parameter, or of the other side. */
  annotated(kind: 'lam' | 'inl' | 'inr', given: Type, part: ListedTerm): ListedTerm {
    const [left, right] = kind === 'inl' ? [part.type, given] : [given, part.type];
    return this.make(kind, this.type(kind === 'lam' ? 'fun' : 'sum', left, right), null, [part]);
  }

  /** A term that has nothing but its parts. */
  plain(
    kind: 'app' | 'pair' | 'fst' | 'snd' | 'if' | 'case' | 'case-fun',
    ...parts: ListedTerm[]
  ): ListedTerm {
    const [first, second] = [(parts[0] as ListedTerm).type, parts[1]?.type as Type];
    if (kind === 'pair') return this.make(kind, this.type('pair', first, second), null, parts);
    if (kind === 'if' || kind === 'case') return this.make(kind, second, null, parts);
    const from = kind === 'case-fun' ? second : first;
    return this.make(kind, sideOf(from, kind === 'fst' ? 'left' : 'right'), null, parts);
  }
}

/** Every node of a term that was read from a line. */
export function nodesOf(root: ListedTerm): ListedTerm[] {
  const all = [root];
  for (const term of all) all.push(...term.parts);
  return all;
}
