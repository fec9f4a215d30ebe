/**
 * The engine's terms. Each node keeps the facts that a step needs, so no step walks a subterm to learn them.
 * Closed subterms may be shared freely. Open ones must not be: substitution treats them as a tree.
 */
import type { SignedLabel } from '../../certificates/lines.js';
import type { Constant, TermOf } from '../../certificates/syntax.js';
import { type Type, UNKNOWN } from '../gtlc/types.js';
import type { InternedCast } from './interned-cast.js';

/** How far a term is from being a value. A simple value has no cast at its root. */
export const Rank = { reducible: 0, value: 1, simple: 2 } as const;

/** The bits of `ok`: whether `n | false ⊢ M ok` holds, and whether `n | true ⊢ M ok` does. */
export const Ok = { outside: 1, underLambda: 2, both: 3 } as const;

interface Facts {
  /** The parts, as a step reads them. One that the kind lacks is `NONE`. */
  readonly first: Term;
  readonly second: Term;
  readonly third: Term;
  readonly rank: number;
  /** How many binders the term needs around it: 0 when it is closed. */
  readonly free: number;
  readonly n: number;
  readonly ok: number;
  readonly size: number;
  readonly ideal: number;
  readonly real: number;
  readonly height: number;
  /** The term's entry in a line's table, valid for the line that `stamp` names. */
  entry: number;
  stamp: number;
}

export type Term = TermOf<Type, InternedCast, Facts>;
export type TermOfKind<K extends Term['kind']> = Term & { readonly kind: K };

/** A node is one object, of one shape for every kind: a run makes millions. */
// prettier-ignore
class Node {
  entry = 0;
  stamp = 0;

  constructor(
    readonly kind: Term['kind'], readonly type: Type, readonly data: Term['data'],
    readonly first: Term, readonly second: Term, readonly third: Term,
    readonly rank: number, readonly free: number, readonly n: number, readonly ok: number,
    readonly size: number, readonly ideal: number, readonly real: number, readonly height: number,
  ) {}

  /** For code that takes anyone's terms. The list is made anew each time, and a spread does not copy it. */
  get parts(): readonly Term[] {
    const { first, second, third } = this;
    return first === NONE ? [] : second === NONE ? [first] : third === NONE ? [first, second] : [first, second, third];
  }
}

const NIL = null as never;

/** An absent part. It is neutral for every fact. */
export const NONE = new Node(
  'const',
  UNKNOWN,
  null,
  NIL,
  NIL,
  NIL,
  Rank.simple,
  0,
  0,
  Ok.both,
  0,
  0,
  0,
  0,
) as Term;

/** Whether part `index` of a term of this kind is under a binder. */
export const binds = (kind: Term['kind'], index: number): boolean =>
  kind === 'lam' || (kind === 'case' && index > 0);

/** What a part gives to `ok` where Size-OK counts it as under a lambda. */
const delayed = (part: Term): number => (part.ok & Ok.underLambda ? Ok.both : 0);

function leaf(kind: 'var' | 'const' | 'blame', type: Type, data: Term['data']): Term {
  const rank = kind === 'const' ? Rank.simple : Rank.reducible;
  const free = kind === 'var' ? (data as number) + 1 : 0;
  const n = kind === 'var' ? 1 : 0;
  return new Node(kind, type, data, NONE, NONE, NONE, rank, free, n, Ok.both, 1, 1, 1, 0) as Term;
}

/** `M` under `cast`, which makes a value of a term that has the rank `valueFrom`. */
function under(kind: 'cast' | 'wrap', M: Term, cast: InternedCast, valueFrom: number): Term {
  const { facts } = cast;
  const rank = M.rank >= valueFrom ? Rank.value : Rank.reducible;
  const n = M.n + 1;
  const ok = M.ok & (n <= 2 ? Ok.both : n <= 3 ? Ok.outside : 0);
  const size = M.size + 1;
  const real = M.real + facts.size;
  const height = Math.max(M.height, facts.height);
  return new Node(
    kind,
    facts.target,
    cast,
    M,
    NONE,
    NONE,
    rank,
    M.free,
    n,
    ok,
    size,
    M.ideal,
    real,
    height,
  ) as Term;
}

/** A node that has nothing but its parts. The caller answers for its type. */
export function formed(kind: Term['kind'], type: Type, L: Term, M: Term = NONE, N: Term = NONE): Term {
  const isData = kind === 'pair' || kind === 'inl' || kind === 'inr';
  const rank = kind === 'lam' || (isData && isValue(L) && isValue(M)) ? Rank.simple : Rank.reducible;
  const inRest = Math.max(M.free, N.free) - (kind === 'case' ? 1 : 0);
  const free = Math.max(0, L.free - (kind === 'lam' ? 1 : 0), inRest);
  const ok = kind === 'lam' ? delayed(L) : L.ok & (N === NONE ? M.ok : delayed(M) & delayed(N));
  const size = 1 + L.size + M.size + N.size;
  const ideal = 1 + L.ideal + M.ideal + N.ideal;
  const real = 1 + L.real + M.real + N.real;
  const height = Math.max(L.height, M.height, N.height);
  return new Node(kind, type, null, L, M, N, rank, free, 0, ok, size, ideal, real, height) as Term;
}

export const variable = (index: number, type: Type): Term => leaf('var', type, index);

export const constant = (value: Constant, type: Type): Term => leaf('const', type, value);

export const blame = (label: SignedLabel, type: Type): Term => leaf('blame', type, label);

/** M ⟨c⟩ */
export const casted = (M: Term, c: InternedCast): Term => under('cast', M, c, c.facts.valueFrom);

/** M ⟪c⟫ */
export const wrapped = (M: Term, c: InternedCast): Term => under('wrap', M, c, Rank.value);

/** Builds any node from the four fields that every term has. The caller answers for its type. */
export function node(kind: Term['kind'], type: Type, data: Term['data'], parts: readonly Term[]): Term {
  const L = parts[0] as Term;
  if (kind === 'var' || kind === 'const' || kind === 'blame') return leaf(kind, type, data);
  if (kind === 'cast' || kind === 'wrap')
    return (kind === 'cast' ? casted : wrapped)(L, data as InternedCast);
  return formed(kind, type, L, parts[1], parts[2]);
}

export const isValue = (term: Term): boolean => term.rank !== Rank.reducible;

/** `term` with other parts, of the same types. */
export function withParts(term: Term, L: Term, M: Term, N: Term): Term {
  if (term.kind === 'cast') return casted(L, term.data);
  return term.kind === 'wrap' ? wrapped(L, term.data) : formed(term.kind, term.type, L, M, N);
}

/** The part that is in the hole of a frame. */
export const partAt = (term: Term, hole: 0 | 1): Term => (hole === 0 ? term.first : term.second);

/** `term` with `part`, of the same type, in that hole. */
export function withPart(term: Term, hole: 0 | 1, part: Term): Term {
  if (partAt(term, hole) === part) return term;
  return withParts(term, hole === 0 ? part : term.first, hole === 0 ? term.second : part, term.third);
}
