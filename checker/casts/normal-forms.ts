/**
 * What λS and hypercoercions share: coercions in normal form.
 *
 *     s ::= id[?] | (proj[G]@ℓ ; i) | i
 *     i ::= g | (g ; inj[G]) | a failure
 *     g ::= id[base] | (s → s) | (s × s) | (s + s)
 */
import type { SignedLabel } from '../../certificates/lines.js';
import type { Connective, Form } from '../../certificates/names.js';
import { blame } from '../syntax/terms.js';
import { groundOf, isGround, type Type, UNKNOWN } from '../syntax/types.js';
import type { Casts } from './built-in.js';
import { castComponents } from './clauses.js';
import { coerceParts, COERCIONS, isBasic } from './coercions.js';
import type { Cast, CastSyntax } from './store.js';
import type { CastStruct, Composed } from './structures.js';

export const isCrossNode = ({ kind }: CastSyntax): boolean =>
  kind === 'fun' || kind === 'pair' || kind === 'sum';

export const isUnknownId = (c: CastSyntax): boolean => c.kind === 'id' && c.source === UNKNOWN;

const isMiddle = (c: Cast): boolean => isCrossNode(c) || (c.kind === 'id' && !isUnknownId(c));

const isWhole = ({ kind }: CastSyntax): boolean => kind !== 'inj' && kind !== 'proj' && kind !== 'fail';

/** The grammar above, but for the failure's own node, which each calculus admits for itself. */
export function isNormal(c: CastSyntax): boolean {
  const { first, second } = c;
  if (isCrossNode(c)) return isWhole(first) && isWhole(second);
  if (c.kind !== 'seq') return isBasic(c, isGround);
  // A whole coercion from a ground type is an `i`.
  if (first.kind === 'proj') return isWhole(second);
  return isMiddle(first) && (second.kind === 'inj' || second.kind === 'fail');
}

function form({ kind, first, second }: CastSyntax): Form {
  if (kind === 'seq') return first.kind === 'proj' ? 'proj' : second.form;
  return kind === 'clash' ? 'fail' : (kind as Form);
}

/** A simple value is never of type `?`, so `applyCast` meets no projection. */
export const NORMAL_FORMS: Omit<CastStruct, 'admits' | 'coerce'> = {
  ...COERCIONS,
  isWhole,
  form,
  isInert: (own) => own === 'inj' || own === 'fun',
  applyCast(casts, V, c) {
    if (c.form === 'id') return ['id', V];
    if (c.form === 'fail') return ['fail', blame(c.target, (c.kind === 'seq' ? c.second : c).label)];
    return castComponents(V, c, casts.components(c));
  },
};

/** `coerce`. Between two function types the domain takes the label `domain`; to or from `?` it keeps `label`. */
export function coerceNormal(casts: Casts, A: Type, B: Type, label: SignedLabel, domain: SignedLabel): Cast {
  if (A.kind === B.kind) return coerceParts(casts, A, B, label, domain);
  if (B === UNKNOWN)
    return casts.seq(coerceParts(casts, A, groundOf(A), label, label), casts.inj(groundOf(A)));
  return casts.seq(casts.proj(groundOf(B), label), coerceParts(casts, groundOf(B), B, label, label));
}

export const SIZE_HEIGHT = [5, 9] as const;

export const height = (c: CastSyntax): number =>
  (isCrossNode(c) ? 1 : 0) + Math.max(c.first.height, c.second.height);

/** g ⨟ h, for two middles. */
function composeMiddles(casts: Casts, g: Cast, h: Cast): Composed {
  if (g.kind === 'id') return ['base', g];
  const kind = g.kind as Connective;
  const [, first] = kind === 'fun' ? casts.compose(h.first, g.first) : casts.compose(g.first, h.first);
  return [kind, casts.cross(kind, first, casts.compose(g.second, h.second)[1])];
}

/** g ⨟ (h ; end) = (g ⨟ h) ; end,  and g ⨟ h */
export function composeOnto(casts: Casts, g: Cast, i: Cast): Composed {
  if (i.kind !== 'seq') return composeMiddles(casts, g, i);
  const [clause, middle] = composeMiddles(casts, g, i.first);
  return [clause, casts.seq(middle, i.second)];
}

/** (proj[G]@ℓ ; i) ⨟ t = proj[G]@ℓ ; (i ⨟ t) */
export function composeProjected(casts: Casts, s: Cast, t: Cast): Composed {
  const [clause, i] = casts.compose(s.second, t);
  return [clause, casts.seq(s.first, i)];
}
