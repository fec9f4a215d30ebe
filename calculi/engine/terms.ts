/**
 * The engine's terms. Each node keeps the facts that a step needs, so no step walks a subterm to learn them.
 * Closed subterms may be shared freely. Open ones must not be: substitution treats them as a tree.
 */
import type { SignedLabel } from '../../certificates/lines.js';
import type { Constant, TermOf } from '../../certificates/syntax.js';
import type { Type } from '../gtlc/types.js';
import type { KnownCast } from './known-cast.js';

/** How far a term is from being a value. A simple value has no cast at its root. */
export const Rank = { reducible: 0, value: 1, simple: 2 } as const;

/** The bits of `ok`: whether `n | false ⊢ M ok` holds, and whether `n | true ⊢ M ok` does. */
export const Ok = { outside: 1, underLambda: 2, both: 3 } as const;

interface Facts {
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

export type Term = TermOf<Type, KnownCast, Facts>;
export type TermOfKind<K extends Term['kind']> = Term & { readonly kind: K };

/** Whether part `index` of a term of this kind is under a binder. */
export const binds = (kind: Term['kind'], index: number): boolean =>
  kind === 'lam' || (kind === 'case' && index > 0);

/** Whether Size-OK counts part `index` of a term of this kind as under a lambda. */
const isDelayed = (kind: Term['kind'], index: number): boolean =>
  kind === 'lam' || (index > 0 && kind !== 'app' && kind !== 'pair');

/** Builds any node. The caller answers for its type. */
export function node(kind: Term['kind'], type: Type, data: Term['data'], parts: readonly Term[]): Term {
  let free = kind === 'var' ? (data as number) + 1 : 0;
  let n = kind === 'var' ? 1 : 0;
  let rank: number =
    kind === 'lam' || kind === 'const' || kind === 'pair' || kind === 'inl' || kind === 'inr'
      ? Rank.simple
      : Rank.reducible;
  let ok: number = Ok.both;
  let size = 1;
  let ideal = 1;
  let real = 1;
  let height = 0;
  if (kind === 'cast' || kind === 'wrap') {
    const cast = data as KnownCast;
    const inner = parts[0] as Term;
    rank = inner.rank >= (kind === 'wrap' ? Rank.value : cast.facts.valueFrom) ? Rank.value : Rank.reducible;
    free = inner.free;
    n = inner.n + 1;
    ok = inner.ok & (n <= 2 ? Ok.both : n <= 3 ? Ok.outside : 0);
    size = inner.size + 1;
    ideal = inner.ideal;
    real = inner.real + cast.facts.size;
    height = Math.max(inner.height, cast.facts.height);
  } else {
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index] as Term;
      if (part.rank === Rank.reducible && kind !== 'lam') rank = Rank.reducible;
      free = Math.max(free, binds(kind, index) ? part.free - 1 : part.free);
      ok &= !isDelayed(kind, index) ? part.ok : part.ok & Ok.underLambda ? Ok.both : 0;
      size += part.size;
      ideal += part.ideal;
      real += part.real;
      height = Math.max(height, part.height);
    }
  }
  return {
    kind,
    type,
    data,
    parts,
    rank,
    free,
    n,
    ok,
    size,
    ideal,
    real,
    height,
    entry: 0,
    stamp: 0,
  } as Term;
}

const NO_PARTS: readonly Term[] = [];

export const variable = (index: number, type: Type): Term => node('var', type, index, NO_PARTS);

export const constant = (value: Constant, type: Type): Term => node('const', type, value, NO_PARTS);

export const blame = (label: SignedLabel, type: Type): Term => node('blame', type, label, NO_PARTS);

/** M ⟨c⟩ */
export const casted = (term: Term, cast: KnownCast): Term => node('cast', cast.target, cast, [term]);

export const isValue = (term: Term): boolean => term.rank !== Rank.reducible;

/** `term` with part `index` replaced by one of the same type. */
export function withPart(term: Term, index: number, part: Term): Term {
  const old: readonly Term[] = term.parts;
  if (old[index] === part) return term;
  if (old.length === 1) return node(term.kind, term.type, term.data, [part]);
  const parts = old.slice();
  parts[index] = part;
  return node(term.kind, term.type, term.data, parts);
}
