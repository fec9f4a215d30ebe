/**
 * The engine's terms. Each node keeps the facts that a step needs, so no step walks a subterm to learn them.
 * Closed subterms may be shared freely. Open ones must not be: substitution treats them as a tree.
 */
import type { SignedLabel } from '../../certificates/lines.js';
import type { Frame } from '../../certificates/names.js';
import type { Constant, TermOf } from '../../certificates/syntax.js';
import { type Type, UNKNOWN } from '../gtlc/types.js';
import { FORM, type Form } from './forms.js';
import type { InternedCast } from './interned-cast.js';

/** How far a term is from being a value. A simple value has no cast at its root. */
export const Rank = { reducible: 0, value: 1, simple: 2 } as const;

/** The bits of `ok`: whether `n | false ⊢ M ok` holds, and whether `n | true ⊢ M ok` does. */
export const Ok = { outside: 1, underLambda: 2, both: 3 } as const;

interface Facts {
  readonly form: Form;
  /** The parts, as a step reads them. One that the kind lacks is `NONE`. */
  readonly first: Term;
  readonly second: Term;
  readonly third: Term;
  readonly rank: number;
  /** How many binders the term needs around it: 0 when it is closed. */
  readonly free: number;
  /** The `n` of Size-OK, which counts the casts at the root, and the bits of `Ok`. */
  readonly n: number;
  readonly ok: number;
  readonly size: number;
  readonly ideal: number;
  readonly real: number;
  readonly height: number;
  /** The term's index in the table of a line, and a number that says which line that is. */
  entry: number;
  stamp: number;
}

export type Term = TermOf<Type, InternedCast, Facts>;
export type TermOfKind<K extends Term['kind']> = Term & { readonly kind: K };

/** A node is one object, of one shape for every kind: a run makes millions. */
// prettier-ignore
class Node {
  readonly kind: Term['kind'];
  entry = 0;
  stamp = 0;

  constructor(
    readonly form: Form, readonly type: Type, readonly data: Term['data'],
    readonly first: Term, readonly second: Term, readonly third: Term,
    readonly rank: number, readonly free: number, readonly n: number, readonly ok: number,
    readonly size: number, readonly ideal: number, readonly real: number, readonly height: number,
  ) {
    this.kind = form.kind;
  }

  /** For code that takes anyone's terms. The list is made anew each time, and a spread does not copy it. */
  get parts(): readonly Term[] {
    const { first, second, third } = this;
    return first === NONE ? [] : second === NONE ? [first] : third === NONE ? [first, second] : [first, second, third];
  }
}

const NIL = null as never;

/** An absent part. It is neutral for every fact. */
// prettier-ignore
export const NONE = new Node(FORM.const, UNKNOWN, null, NIL, NIL, NIL, Rank.simple, 0, 0, Ok.both, 0, 0, 0, 0) as Term;

/** Whether part `index` of a term of this kind is under a binder. */
export const binds = (kind: Term['kind'], index: number): boolean => FORM[kind].binders[index] === 1;

/** What a part gives to `ok` if it is not evaluated in place: Size-OK counts it as under a lambda. */
const delayed = (part: Term): number => (part.ok & Ok.underLambda ? Ok.both : 0);

function leaf(form: Form, type: Type, data: Term['data']): Term {
  const rank = form.whenValue === 'always' ? Rank.simple : Rank.reducible;
  const free = form.kind === 'var' ? (data as number) + 1 : 0;
  const n = form.kind === 'var' ? 1 : 0;
  return new Node(form, type, data, NONE, NONE, NONE, rank, free, n, Ok.both, 1, 1, 1, 0) as Term;
}

/** `M` under `cast`, which makes a value of a term that has the rank `valueFrom`. */
function underCast(form: Form, M: Term, cast: InternedCast, valueFrom: number): Term {
  const { target, size, height, count } = cast.facts;
  const rank = M.rank >= valueFrom ? Rank.value : Rank.reducible;
  const n = M.n + count;
  const ok = M.ok & (n <= 2 ? Ok.both : n <= 3 ? Ok.outside : 0);
  const real = M.real + size;
  const most = Math.max(M.height, height);
  return new Node(
    form,
    target,
    cast,
    M,
    NONE,
    NONE,
    rank,
    M.free,
    n,
    ok,
    M.size + 1,
    M.ideal,
    real,
    most,
  ) as Term;
}

/** A node that has parts, and is no cast. */
function branch(form: Form, type: Type, data: Term['data'], L: Term, M: Term, N: Term): Term {
  const { whenValue, frames, binders } = form;
  const isSimple =
    whenValue === 'always' || (whenValue === 'if its parts are' && isValue(L) && isValue(M) && isValue(N));
  const rank = isSimple ? Rank.simple : Rank.reducible;
  const free = Math.max(0, L.free - binders[0], M.free - binders[1], N.free - binders[2]);
  const ok = (frames[0] === null ? delayed(L) : L.ok) & (frames[1] === null ? delayed(M) : M.ok) & delayed(N);
  const size = 1 + L.size + M.size + N.size;
  const ideal = 1 + L.ideal + M.ideal + N.ideal;
  const real = 1 + L.real + M.real + N.real;
  const height = Math.max(L.height, M.height, N.height);
  return new Node(form, type, data, L, M, N, rank, free, 0, ok, size, ideal, real, height) as Term;
}

/** A node that has nothing but its parts. The caller must give it the right type. */
export const formed = (kind: Term['kind'], type: Type, L: Term, M: Term = NONE, N: Term = NONE): Term =>
  branch(FORM[kind], type, null, L, M, N);

export const variable = (index: number, type: Type): Term => leaf(FORM.var, type, index);

export const constant = (value: Constant, type: Type): Term => leaf(FORM.const, type, value);

export const blame = (label: SignedLabel, type: Type): Term => leaf(FORM.blame, type, label);

/** M ⟨c⟩ */
export const casted = (M: Term, c: InternedCast): Term => underCast(FORM.cast, M, c, c.facts.valueFrom);

/** M ⟪c⟫ */
export const wrapped = (M: Term, c: InternedCast): Term => underCast(FORM.wrap, M, c, Rank.value);

/** Builds any node from the four fields that every term has. The caller must give it the right type. */
export function node(kind: Term['kind'], type: Type, data: Term['data'], parts: readonly Term[]): Term {
  const [L, M = NONE, N = NONE] = parts;
  if (L === undefined) return leaf(FORM[kind], type, data);
  if (kind === 'cast' || kind === 'wrap')
    return (kind === 'cast' ? casted : wrapped)(L, data as InternedCast);
  return branch(FORM[kind], type, data, L, M, N);
}

export const isValue = (term: Term): boolean => term.rank !== Rank.reducible;

/** `term` with other parts, of the same types. */
export function withParts(term: Term, L: Term, M: Term, N: Term): Term {
  if (term.kind === 'cast') return casted(L, term.data);
  return term.kind === 'wrap' ? wrapped(L, term.data) : branch(term.form, term.type, term.data, L, M, N);
}

/** Which part of `term` is in the hole of `frame`, which must be one of its frames. */
export const holeIn = (term: Term, frame: Frame): 0 | 1 => (term.form.frames[0] === frame ? 0 : 1);

/** The part that is in the hole of a frame. */
export const partAt = (term: Term, hole: 0 | 1): Term => (hole === 0 ? term.first : term.second);

/** `term` with `part`, of the same type, in that hole. */
export function withPart(term: Term, hole: 0 | 1, part: Term): Term {
  if (partAt(term, hole) === part) return term;
  return withParts(term, hole === 0 ? part : term.first, hole === 0 ? term.second : part, term.third);
}
