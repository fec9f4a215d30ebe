/** Terms. A constructor is a typing rule, and keeps on the node what later rules ask of it, so that none walks a term. */
import type { SignedLabel } from '../certificates/lines.js';
import type { Constant } from '../certificates/syntax.js';
import type { Cast } from './cast-store.js';
import { typeOfConstant } from './constants.js';
import { premise } from './premise.js';
import { BOOL, type Compound, type Type, UNKNOWN } from './types.js';
import { valueIn } from './values.js';
import { modesOk } from './witnesses/size-ok.js';

interface Facts {
  readonly type: Type;
  /** The parts, in order. One that the kind lacks is `NONE`. */
  readonly a: Term;
  readonly b: Term;
  readonly c: Term;
  /** How many binders the term needs around it: 0 when it is closed. */
  readonly free: number;
  /** How many nodes lie outside its closed subterms. */
  readonly open: number;
  /** The variants in which it is a value, as bits. */
  readonly values: number;
  /** `n | ul ⊢ M ok` holds for this `n`, and for each `ul` among the bits of `ok`. */
  readonly n: number;
  readonly ok: number;
  /** `size`, `ideal-size`, `real-size` and `c-height`. */
  readonly size: number;
  readonly ideal: number;
  readonly real: number;
  readonly height: number;
}

export type Term = Facts &
  (
    | { readonly kind: 'var'; readonly data: number }
    | { readonly kind: 'const'; readonly data: Constant }
    | { readonly kind: 'blame'; readonly data: SignedLabel }
    | { readonly kind: 'cast' | 'wrap'; readonly data: Cast }
    | { readonly kind: 'lam' | 'pair' | 'inl' | 'inr'; readonly data: null; readonly type: Compound }
    | { readonly kind: 'app' | 'if' | 'fst' | 'snd' | 'case' | 'case-fun' | 'none'; readonly data: null }
  );

/** An absent part. It is neutral for every fact. */
// prettier-ignore
export const NONE = {
  kind: 'none', type: UNKNOWN, data: null, a: null, b: null, c: null,
  free: 0, open: 0, values: -1, n: 0, ok: -1, size: 0, ideal: 0, real: 0, height: 0,
} as unknown as Term;

export const partsOf = ({ a, b, c }: Term): Term[] => [a, b, c].filter((part) => part !== NONE);

function node(kind: Term['kind'], type: Type, data: Term['data'], a: Term, b: Term, c: Term): Term {
  const cast = kind === 'cast' || kind === 'wrap' ? (data as Cast) : null;
  const free =
    kind === 'var'
      ? (data as number) + 1
      : Math.max(0, a.free - (kind === 'lam' ? 1 : 0), Math.max(b.free, c.free) - (kind === 'case' ? 1 : 0));
  // prettier-ignore
  return {
    kind, type, data, a, b, c, free,
    open: free === 0 ? 0 : 1 + a.open + b.open + c.open,
    values: valueIn(kind, cast, a, b),
    n: cast !== null ? a.n + 1 : kind === 'var' ? 1 : 0,
    ok: modesOk(kind, a, b, c),
    size: 1 + a.size + b.size + c.size,
    ideal: (cast === null ? 1 : 0) + a.ideal + b.ideal + c.ideal,
    real: (cast === null ? 1 : cast.size) + a.real + b.real + c.real,
    height: Math.max(cast === null ? 0 : cast.height, a.height, b.height, c.height),
  } as Term;
}

/** `term` with other parts, of the same types. */
export const withParts = (term: Term, a: Term, b: Term, c: Term): Term =>
  node(term.kind, term.type, term.data, a, b, c);

/** That the binder has this type is for whoever binds the variable to see to. */
export const variable = (index: number, type: Type): Term => node('var', type, index, NONE, NONE, NONE);

export const constant = (k: Constant): Term => node('const', typeOfConstant(k), k, NONE, NONE, NONE);

export const blame = (type: Type, label: SignedLabel): Term => node('blame', type, label, NONE, NONE, NONE);

export function lam(type: Type, N: Term): Term {
  premise(type.kind === 'fun' && type.right === N.type, 'a function is ill typed');
  return node('lam', type, null, N, NONE, NONE);
}

export function app(L: Term, M: Term): Term {
  premise(L.type.kind === 'fun', 'a term that is applied does not have a function type');
  premise(L.type.left === M.type, 'an argument does not have the type of the parameter');
  return node('app', L.type.right, null, L, M, NONE);
}

export function conditional(L: Term, M: Term, N: Term): Term {
  premise(L.type === BOOL, 'a condition does not have type Bool');
  premise(M.type === N.type, 'the branches of an if have different types');
  return node('if', M.type, null, L, M, N);
}

export function pair(type: Type, M: Term, N: Term): Term {
  premise(type.kind === 'pair' && type.left === M.type && type.right === N.type, 'a pair is ill typed');
  return node('pair', type, null, M, N, NONE);
}

export function project(kind: 'fst' | 'snd', M: Term): Term {
  premise(M.type.kind === 'pair', 'a term under fst or snd does not have a pair type');
  return node(kind, kind === 'fst' ? M.type.left : M.type.right, null, M, NONE, NONE);
}

export function inject(kind: 'inl' | 'inr', type: Type, M: Term): Term {
  premise(type.kind === 'sum' && M.type === (kind === 'inl' ? type.left : type.right), 'a sum is ill typed');
  return node(kind, type, null, M, NONE, NONE);
}

/** `M` and `N` each bind a variable. */
export function caseBinding(L: Term, M: Term, N: Term): Term {
  premise(L.type.kind === 'sum', 'the subject of a case does not have a sum type');
  premise(M.type === N.type, 'the branches of a case have different types');
  return node('case', M.type, null, L, M, N);
}

/** `M` and `N` are functions. */
export function caseFunctions(L: Term, M: Term, N: Term): Term {
  premise(L.type.kind === 'sum', 'the subject of a case does not have a sum type');
  premise(
    M.type.kind === 'fun' && M.type.left === L.type.left,
    'the left branch does not take the left side',
  );
  premise(
    N.type.kind === 'fun' && N.type.left === L.type.right,
    'the right branch does not take the right side',
  );
  premise(M.type.right === N.type.right, 'the branches of a case have different types');
  return node('case-fun', M.type.right, null, L, M, N);
}

/** M ⟨c⟩ */
export function cast(M: Term, c: Cast): Term {
  premise(M.type === c.source, 'a term does not have the source type of its cast');
  return node('cast', c.target, c, M, NONE, NONE);
}

/** M ⟪c⟫ */
export function wrap(M: Term, c: Cast): Term {
  premise(M.type === c.source, 'a term does not have the source type of its cast');
  premise(c.inert, 'the cast is not inert');
  return node('wrap', c.target, c, M, NONE, NONE);
}
