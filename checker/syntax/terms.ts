/** Terms. A node keeps what later rules ask of it, so that none walks a term. `typing.ts` says which are well typed. */
import type { SignedLabel } from '../../certificates/lines.js';
import type { Constant } from '../../certificates/syntax.js';
import type { Cast } from '../casts/store.js';
import { typeOfConstant } from './constants.js';
import { type Compound, isCompound, type Type, UNKNOWN } from './types.js';
import { valueIn } from './values.js';
import { modesOk } from '../witnesses/size-ok.js';

/** The kinds of term, with the names by which each is read. */
type Named = Readonly<
  | { kind: 'var'; index: number }
  | { kind: 'const'; constant: Constant }
  | { kind: 'blame'; label: SignedLabel }
  | { kind: 'cast' | 'wrap'; inner: Term; cast: Cast }
  | { kind: 'lam'; body: Term; type: Compound }
  | { kind: 'app'; fn: Term; arg: Term }
  | { kind: 'pair'; type: Compound }
  | { kind: 'fst' | 'snd'; inner: Term }
  | { kind: 'inl' | 'inr'; inner: Term; type: Compound }
  | { kind: 'if' | 'case' | 'case-fun'; subject: Term; left: Term; right: Term }
  | { kind: 'none' }
>;

type Names<Kind> = Kind extends unknown ? keyof Kind : never;

export type Term = Named & Omit<Cell, Exclude<Names<Named>, 'type'>>;

/** Every kind has this one shape, for speed. Code that treats all kinds alike reads `first`, `second` and `third`. */
// prettier-ignore
class Cell {
  constructor(
    readonly kind: Named['kind'],
    readonly type: Type,
    /** The index, constant, label or cast, if the kind has one. */
    readonly payload: unknown,
    /** The parts, in order. One that the kind lacks is `NONE`. */
    readonly first: Term, readonly second: Term, readonly third: Term,
    /** How many binders the term needs around it (0 when it is closed), and how many nodes lie outside its closed subterms. */
    readonly free: number, readonly open: number,
    /** The variants in which it is a value, as bits. */
    readonly values: number,
    /** `n | ul ⊢ M ok` holds for this `n`, and for each `ul` among the bits of `ok`. */
    readonly n: number, readonly ok: number,
    /** `size`, `ideal-size`, `real-size` and `c-height`. */
    readonly size: number, readonly ideal: number, readonly real: number, readonly height: number,
  ) {}

  get index(): unknown { return this.payload; }
  get constant(): unknown { return this.payload; }
  get label(): unknown { return this.payload; }
  get cast(): unknown { return this.payload; }
  get inner(): Term { return this.first; }
  get body(): Term { return this.first; }
  get fn(): Term { return this.first; }
  get subject(): Term { return this.first; }
  get arg(): Term { return this.second; }
  get left(): Term { return this.second; }
  get right(): Term { return this.third; }
}

const NIL = null as never;
/** An absent part. It is neutral for every fact. */
export const NONE = new Cell('none', UNKNOWN, null, NIL, NIL, NIL, 0, 0, -1, 0, -1, 0, 0, 0, 0) as Term;

export const partsOf = (M: Term): Term[] => [M.first, M.second, M.third].filter((part) => part !== NONE);

/** How many parts each kind of term, and of node in a program, has. */
// prettier-ignore
export const PART_COUNTS = {
  var: 0, const: 0, blame: 0, cast: 1, wrap: 1, lam: 1, fst: 1, snd: 1, inl: 1, inr: 1,
  app: 2, pair: 2, if: 3, case: 3, 'case-fun': 3,
};

function node(kind: Term['kind'], type: Type, payload: unknown, L = NONE, M = NONE, N = NONE): Term {
  const c = kind === 'cast' || kind === 'wrap' ? (payload as Cast) : null;
  const inRest = Math.max(M.free, N.free) - (kind === 'case' ? 1 : 0);
  const inParts = Math.max(0, L.free - (kind === 'lam' ? 1 : 0), inRest);
  const free = kind === 'var' ? (payload as number) + 1 : inParts;
  const open = free === 0 ? 0 : 1 + L.open + M.open + N.open;
  const n = c !== null ? L.n + 1 : kind === 'var' ? 1 : 0;
  const size = 1 + L.size + M.size + N.size;
  const ideal = (c === null ? 1 : 0) + L.ideal + M.ideal + N.ideal;
  const real = (c === null ? 1 : c.size) + L.real + M.real + N.real;
  const height = Math.max(c === null ? 0 : c.height, L.height, M.height, N.height);
  const values = valueIn(kind, c, L, M);
  const ok = modesOk(kind, L, M, N);
  return new Cell(kind, type, payload, L, M, N, free, open, values, n, ok, size, ideal, real, height) as Term;
}

/** `term` with other parts, of the same types. */
export const withParts = (term: Term, L: Term, M: Term, N: Term): Term =>
  node(term.kind, term.type, term.payload, L, M, N);

/** A side of a type. Where there is none, the term is ill typed, whatever this gives. */
const side = (type: Type, left: boolean): Type => (isCompound(type) ? (left ? type.left : type.right) : type);

export const variable = (index: number, type: Type): Term => node('var', type, index);
export const constant = (k: Constant): Term => node('const', typeOfConstant(k), k);
export const blame = (type: Type, label: SignedLabel): Term => node('blame', type, label);
export const lam = (type: Type, N: Term): Term => node('lam', type, null, N);
export const app = (L: Term, M: Term): Term => node('app', side(L.type, false), null, L, M);
export const conditional = (L: Term, M: Term, N: Term): Term => node('if', M.type, null, L, M, N);
export const pair = (type: Type, M: Term, N: Term): Term => node('pair', type, null, M, N);
export const project = (to: 'fst' | 'snd', M: Term): Term => node(to, side(M.type, to === 'fst'), null, M);
export const inject = (kind: 'inl' | 'inr', type: Type, M: Term): Term => node(kind, type, null, M);
/** `M` and `N` each bind a variable. */
export const caseBinding = (L: Term, M: Term, N: Term): Term => node('case', M.type, null, L, M, N);
/** `M` and `N` are functions. */
export const caseFunctions = (L: Term, M: Term, N: Term): Term =>
  node('case-fun', side(M.type, false), null, L, M, N);
/** M ⟨c⟩ */
export const cast = (M: Term, c: Cast): Term => node('cast', c.target, c, M);
/** M ⟪c⟫ */
export const wrap = (M: Term, c: Cast): Term => node('wrap', c.target, c, M);
