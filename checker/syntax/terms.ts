/** Terms. Each node stores the facts that rules ask of it, so that no rule walks a term. `typing.ts` has their typing. */
import type { SignedLabel } from '../../certificates/lines.js';
import type { TermKind } from '../../certificates/signature.js';
import type { Constant } from '../../certificates/syntax.js';
import type { Cast } from '../casts/store.js';
import { typeOfConstant } from './constants.js';
import { type Layout, LAYOUTS, modesOk, valueIn } from './forms.js';
import { type Compound, type Type, UNKNOWN } from './types.js';

/** The names by which rules read the payload and the parts of a node. A kind need not have any. */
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
>;

type Names<Kind> = Kind extends unknown ? keyof Kind : never;

type Unnamed = { [Kind in TermKind]: { readonly kind: Kind } }[Exclude<TermKind, Named['kind']>];

export type Term = (Named | Unnamed) & Omit<Node, Exclude<Names<Named>, 'type'>>;

/** Every kind has this one shape, for speed. Code that treats all kinds alike reads `first`, `second` and `third`. */
// prettier-ignore
class Node {
  constructor(
    readonly kind: TermKind,
    readonly layout: Layout,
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
/** An absent part. Its facts change no sum, maximum or conjunction that they are in. */
export const NONE = new Node(NIL, NIL, UNKNOWN, null, NIL, NIL, NIL, 0, 0, -1, 0, -1, 0, 0, 0, 0) as Term;

export const partsOf = (M: Term): Term[] => [M.first, M.second, M.third].filter((part) => part !== NONE);

function node(layout: Layout, type: Type, payload: unknown, L = NONE, M = NONE, N = NONE): Term {
  const { kind, binds, payload: sort } = layout;
  const c = sort === 'cast' ? (payload as Cast) : null;
  const inParts = Math.max(0, L.free - binds[0], M.free - binds[1], N.free - binds[2]);
  const free = kind === 'var' ? (payload as number) + 1 : inParts;
  const open = free === 0 ? 0 : 1 + L.open + M.open + N.open;
  const n = c !== null ? L.n + 1 : kind === 'var' ? 1 : 0;
  const size = 1 + L.size + M.size + N.size;
  const ideal = (c === null ? 1 : 0) + L.ideal + M.ideal + N.ideal;
  const real = (c === null ? 1 : c.size) + L.real + M.real + N.real;
  const height = Math.max(c === null ? 0 : c.height, L.height, M.height, N.height);
  const values = valueIn(kind, c, L, M);
  const ok = modesOk(kind, L, M, N);
  // prettier-ignore
  return new Node(kind, layout, type, payload, L, M, N, free, open, values, n, ok, size, ideal, real, height) as Term;
}

/** `term` with other parts, of the same types. */
export const withParts = (term: Term, L: Term, M: Term, N: Term): Term =>
  node(term.layout, term.type, term.payload, L, M, N);

/** A side of a type. Where there is none, the term is ill typed, whatever this gives. */
const side = (type: Type, left: boolean): Type => ('left' in type ? (left ? type.left : type.right) : type);

export const variable = (index: number, type: Type): Term => node(LAYOUTS.var, type, index);
export const constant = (k: Constant): Term => node(LAYOUTS.const, typeOfConstant(k), k);
export const blame = (type: Type, label: SignedLabel): Term => node(LAYOUTS.blame, type, label);
export const lam = (type: Type, N: Term): Term => node(LAYOUTS.lam, type, null, N);
export const app = (L: Term, M: Term): Term => node(LAYOUTS.app, side(L.type, false), null, L, M);
export const conditional = (L: Term, M: Term, N: Term): Term => node(LAYOUTS.if, M.type, null, L, M, N);
export const pair = (type: Type, M: Term, N: Term): Term => node(LAYOUTS.pair, type, null, M, N);
export const project = (to: 'fst' | 'snd', M: Term): Term =>
  node(LAYOUTS[to], side(M.type, to === 'fst'), null, M);
export const inject = (kind: 'inl' | 'inr', type: Type, M: Term): Term => node(LAYOUTS[kind], type, null, M);
/** `M` and `N` each bind a variable. */
export const caseBinding = (L: Term, M: Term, N: Term): Term => node(LAYOUTS.case, M.type, null, L, M, N);
/** `M` and `N` are functions. */
export const caseFunctions = (L: Term, M: Term, N: Term): Term =>
  node(LAYOUTS['case-fun'], side(M.type, false), null, L, M, N);
/** M ⟨c⟩ */
export const cast = (M: Term, c: Cast): Term => node(LAYOUTS.cast, c.target, c, M);
/** x ⟨c⟩ */
export const castVariable = (index: number, c: Cast): Term => cast(variable(index, c.source), c);
/** M ⟪c⟫ */
export const wrap = (M: Term, c: Cast): Term => node(LAYOUTS.wrap, c.target, c, M);
