/** Builds the terms that the text parser and the JSON parser read. It resolves variables, computes types and enforces limits. */
import { cross, seq } from '../../calculi/casts/coercions.js';
import type { Cast } from '../../calculi/casts/structure.js';
import { typeOfConstant } from '../../calculi/gtlc/primitives.js';
import { limitPassedBy, makeType, type Type, UNKNOWN } from '../../calculi/gtlc/types.js';
import { constantFrom, typeOfTerm } from '../../certificates/entries.js';
import { FaultError, incomplete } from '../../certificates/fault.js';
import { type Limits, pastLimit } from '../../certificates/limits.js';
import type { ConstantEntry } from '../../certificates/lines.js';
import type { Connective } from '../../certificates/names.js';
import type { CastRecord, DeclaredCast } from '../../certificates/record.js';
import type { Recursion } from '../../certificates/recursion.js';
import type { TermKind } from '../../certificates/signature.js';
import type { Type as PlainType } from '../../certificates/syntax.js';
import { typeParts } from '../../certificates/walk.js';
import { type LabelAt, LEFT_OUT, type ListedTerm } from '../terms/listed-term.js';
import { PLACEHOLDER, relabelled } from '../terms/rewriting.js';
import { unwrittenIn, withTypes } from '../terms/unwritten-types.js';

/** A builder serves one term, and keeps track of the binders around the part that is being read. */
export class Builder {
  /** Whether a label has been written as a superscript, where a bar over it may have been lost. */
  hasPrintedLabel = false;
  /** Whether the types so far are right. They may not be after blame or a failure that is written without its type. */
  knowsTypes = true;
  private readonly binders: Type[] = [];
  private readonly levels = new Map<string, number | undefined>();
  private nodes = 0;
  private termNodes = 0;

  /** With `labelAt`, labels may be left out. Only in a record's calculus can blame have none. */
  constructor(
    readonly limits: Limits,
    private readonly maxNodes: number,
    readonly labelAt?: LabelAt,
    readonly record?: CastRecord,
  ) {}

  /** Counts one more node of the term or of a cast in it, so that a vast term is refused before it is built. */
  count(): void {
    if (++this.nodes <= this.maxNodes) return;
    const message = `past the limit of ${this.maxNodes} nodes in one term of a list (--max-listed-nodes)`;
    throw new FaultError(incomplete(message, { code: 'past-limit' }));
  }

  private make(kind: TermKind, type: Type, data: unknown, parts: readonly unknown[]): ListedTerm {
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

  isBound(name: string): boolean {
    return this.levels.get(name) !== undefined;
  }

  /** The variable with this name or de Bruijn index, if it is bound. */
  variable(which: string | number): ListedTerm | undefined {
    const last = this.binders.length - 1;
    const level = typeof which === 'string' ? (this.levels.get(which) ?? -1) : last - which;
    const type = this.binders[level];
    return type && this.make('var', type, last - level, []);
  }

  /** The engine's own copy of `type`. */
  intern(type: PlainType): Type {
    if ('id' in type) return type as Type;
    const parts = typeParts(type).map((part) => this.intern(part));
    return this.bounded(makeType(type.kind, parts));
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

  /** A term of any other form. `written` is the type that is written on it, such as that of a parameter. */
  term(kind: TermKind, parts: readonly ListedTerm[], written = UNKNOWN, data: unknown = null): ListedTerm {
    const type = typeOfTerm({ kind, type: written, data, parts } as ListedTerm, written);
    return this.make(kind, this.intern(type), data, parts);
  }

  /** `λx: type. x` */
  identityFunction(type: Type): ListedTerm {
    return this.term('lam', [this.make('var', type, 0, [])], type);
  }

  casted(kind: 'cast' | 'wrap', written: Cast, part: ListedTerm): ListedTerm {
    const cast = withTypes(written, this.knowsTypes ? part.type : undefined);
    const term = this.make(kind, cast.target, this.withIdentity(cast), [part]);
    if (unwrittenIn(cast) === undefined) return term;
    this.knowsTypes = false;
    return { ...term, untyped: true };
  }

  /** `cast`, with what its record says of whether it is an identity. */
  withIdentity(cast: Cast): Cast {
    const isIdentity = this.record?.isIdentity;
    if (isIdentity === undefined || cast.kind !== 'declared') return cast;
    const labelled = relabelled(cast, (label) => (label === LEFT_OUT ? PLACEHOLDER : label));
    return { ...cast, isIdentity: isIdentity(labelled as DeclaredCast) };
  }
}
