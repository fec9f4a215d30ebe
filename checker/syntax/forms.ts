/** For each form of term: which variants have it, what it binds, when it is a value, and when it is Size-OK. */
import {
  TERM_KINDS,
  type TermField,
  termFormOf,
  type TermForms,
  type TermKind,
} from '../../certificates/signature.js';
import type { Constant, Each } from '../../certificates/syntax.js';
import type { Cast } from '../casts/store.js';
import type { Term } from './terms.js';
import type { Compound, Type } from './types.js';

/** The three variants, as bits. */
export const [IN_CC_PRIME, IN_CC, IN_SC] = [1, 2, 4];
const IN_ALL = IN_CC_PRIME | IN_CC | IN_SC;

/** A variable that is bound in a part: the field of an expression that holds its binder, and its type in a term. */
type Binding = Readonly<{ field: 'binder' | 'left' | 'right'; typeIn(whole: Term): Type }>;

const PARAMETER: Binding = { field: 'binder', typeIn: (M) => (M.type as Compound).left };
const ON_LEFT: Binding = { field: 'left', typeIn: (M) => (M.first.type as Compound).left };
const ON_RIGHT: Binding = { field: 'right', typeIn: (M) => (M.first.type as Compound).right };

/** What each part binds. A node has room for three parts. */
type Binders<Kind extends TermKind> = Each<TermForms[Kind]['parts'], Binding | null> & {
  length: 0 | 1 | 2 | 3;
};

/** The checker does not take the binders from the signature, so that a slip there is not made here too. */
const FORMS: { readonly [Kind in TermKind]: { variants: number; binders: Binders<Kind> } } = {
  var: { variants: IN_ALL, binders: [] },
  const: { variants: IN_ALL, binders: [] },
  lam: { variants: IN_ALL, binders: [PARAMETER] },
  app: { variants: IN_ALL, binders: [null, null] },
  if: { variants: IN_ALL, binders: [null, null, null] },
  pair: { variants: IN_ALL, binders: [null, null] },
  fst: { variants: IN_ALL, binders: [null] },
  snd: { variants: IN_ALL, binders: [null] },
  inl: { variants: IN_ALL, binders: [null] },
  inr: { variants: IN_ALL, binders: [null] },
  case: { variants: IN_CC_PRIME, binders: [null, ON_LEFT, ON_RIGHT] },
  'case-fun': { variants: IN_CC | IN_SC, binders: [null, null, null] },
  cast: { variants: IN_ALL, binders: [null] },
  wrap: { variants: IN_CC_PRIME, binders: [null] },
  blame: { variants: IN_ALL, binders: [] },
};

export type Payload = Exclude<TermField, 'type'>;

/** A row of that table, with what else each step needs to know of a form. Each node points to its own, for speed. */
export interface Layout {
  readonly kind: TermKind;
  readonly variants: number;
  readonly binders: readonly (Binding | null)[];
  /** How many variables each of the three parts binds. */
  readonly binds: readonly [number, number, number];
  /** For each part, the frame around it, if it is evaluated in place. */
  readonly frames: readonly (string | undefined)[];
  /** What a node's `payload` is, and where its entry has that and a type. A place is 0 if the entry has none. */
  readonly payload: Payload | undefined;
  readonly payloadAt: number;
  readonly typeAt: number;
}

function layoutOf(kind: TermKind): Layout {
  const [{ variants, binders }, { parts, term }] = [FORMS[kind], termFormOf(kind)];
  const binds = [0, 1, 2].map((at) => (binders[at] ? 1 : 0)) as [number, number, number];
  const frames = parts.map(({ frame }) => frame);
  const payload = term.find((field) => field !== 'type');
  const [payloadAt, typeAt] = [1 + term.findIndex((field) => field === payload), 1 + term.indexOf('type')];
  return { kind, variants, binders, binds, frames, payload, payloadAt, typeAt };
}

const layouts = TERM_KINDS.map((kind) => [kind, layoutOf(kind)]);
export const LAYOUTS = Object.fromEntries(layouts) as Readonly<Record<TermKind, Layout>>;

/** `Value`: the variants, as bits, in which a node with the parts `V` and `W` is a value. */
export function valueIn(kind: TermKind, cast: Cast | null, V: Term, W: Term): number {
  // prettier-ignore
  switch (kind) {
    // V ⟨c⟩ for an inert c: in CC, and in SC if V is simple
    case 'cast': return cast?.inert ? V.values & (V.kind === 'cast' ? IN_CC : IN_CC | IN_SC) : 0;
    case 'wrap': return V.values & IN_CC_PRIME;
    case 'lam': case 'const': return IN_ALL;
    case 'pair': case 'inl': case 'inr': return V.values & W.values;
    case 'app': case 'var': case 'if': case 'fst': case 'snd': case 'case': case 'case-fun': case 'blame': return 0;
  }
}

function printConstant(k: Constant): string {
  // prettier-ignore
  switch (k.kind) {
    case 'int': case 'bool': return `${k.value}`;
    case 'nat': return `${k.value}n`;
    case 'unit': return '()';
    case 'prim': case 'partial': return '<fun>';
  }
}

/** How a value prints with its casts erased, as text and the parts still to print. */
export function piecesOfValue(V: Term): (string | Term)[] {
  // prettier-ignore
  switch (V.kind) {
    case 'cast': case 'wrap': return [V.inner];
    case 'lam': return ['<fun>'];
    case 'const': return [printConstant(V.constant)];
    case 'pair': return ['(', V.first, ', ', V.second, ')'];
    case 'inl': case 'inr': return [`${V.kind}(`, V.inner, ')'];
    case 'app': case 'var': case 'if': case 'fst': case 'snd': case 'case': case 'case-fun': case 'blame':
      throw new Error(`a term of the kind ${V.kind} is never a value`);
  }
}

/** The two values of `ul` in Size-OK, `n | ul ⊢ M ok`, as bits. `n` counts the casts on top of `M`, and 1 for a variable. */
export const UL_FALSE = 1;
const UL_TRUE = 2;
const UL_EITHER = UL_FALSE | UL_TRUE;

/** `castulOK` and `castOK`: the `ul` for which a cast is ok on a term that is ok with `n`. */
export const castOk = (n: number): number => (n <= 1 ? UL_EITHER : n <= 2 ? UL_FALSE : 0);

/** The `ul` for which a node with these parts is ok. */
export function modesOk(kind: TermKind, L: Term, M: Term, N: Term): number {
  // prettier-ignore
  switch (kind) {
    case 'cast': return L.ok & castOk(L.n);
    // lamOK: the body is ok for `true`
    case 'lam': return L.ok & UL_TRUE ? UL_EITHER : 0;
    // ifOK, caseOK: the branches are ok for `true`, and the subject for `ul`
    case 'if': case 'case-fun': return M.ok & N.ok & UL_TRUE ? L.ok : 0;
    // Each part is ok for `ul`
    case 'app': case 'const': case 'var': case 'pair': case 'fst': case 'snd': case 'inl': case 'inr': case 'blame':
      return UL_EITHER & L.ok & M.ok;
    // SC has neither.
    case 'wrap': case 'case': return 0;
  }
}
