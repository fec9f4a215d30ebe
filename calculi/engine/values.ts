/** Which terms are values, and how a value prints as the result of a run. */
import { FaultError } from '../../certificates/fault.js';
import { isText, takeWords } from '../../certificates/layout.js';
import { type Limits, pastLimit } from '../../certificates/limits.js';
import { byKind, type Cases, type TermKind } from '../../certificates/signature.js';
import type { Constant, TermOf } from '../../certificates/syntax.js';

export type WhenValue = 'always' | 'never' | 'if its parts are' | 'if its cast allows';

// prettier-ignore
export const WHEN_VALUE: Readonly<Record<TermKind, WhenValue>> = {
  const: 'always', lam: 'always',
  pair: 'if its parts are', inl: 'if its parts are', inr: 'if its parts are',
  cast: 'if its cast allows', wrap: 'if its cast allows',
  var: 'never', app: 'never', if: 'never', fst: 'never', snd: 'never', case: 'never', 'case-fun': 'never', blame: 'never',
};

/** The engine's term, or a replay's. */
type Term = TermOf<{ readonly kind: string }, unknown>;

const printConstant = (k: Constant): string =>
  'value' in k ? `${k.value}${k.kind === 'nat' ? 'n' : ''}` : '()';

/** A slice may print the last term of a trace that has not been checked, so there is a text for every term. */
const opaque = (): string[] => ['<fun>'];

// prettier-ignore
const PIECES: Cases<Term, (Term | string)[]> = {
  const: ({ type, data }) => (type.kind === 'fun' ? opaque() : [printConstant(data)]),
  lam: opaque,
  pair: ({ parts: [V, W] }) => ['(', V, ', ', W, ')'],
  inl: ({ parts: [V] }) => ['inl(', V, ')'],
  inr: ({ parts: [V] }) => ['inr(', V, ')'],
  cast: ({ parts }) => [...parts],
  wrap: ({ parts }) => [...parts],
  var: opaque, app: opaque, if: opaque, fst: opaque, snd: opaque, case: opaque, 'case-fun': opaque, blame: opaque,
};

/** A value with its casts erased, as results print. */
export function printValue(value: Term, limits: Limits): string {
  // A shared value is met many times, and may be under very many casts.
  const stripped = new Map<Term, Term>();
  const strip = (term: Term): Term => {
    let bare = stripped.get(term) ?? term;
    while (bare.kind === 'cast' || bare.kind === 'wrap') bare = bare.parts[0];
    stripped.set(term, bare);
    return bare;
  };

  const printed: string[] = [];
  let length = 0;
  const take = (word: string): boolean => {
    printed.push(word);
    return (length += word.length) <= limits.output;
  };
  if (!takeWords<Term, string>(value, isText, (term) => byKind(PIECES, strip(term)), take))
    throw new FaultError(pastLimit('output', limits));
  return printed.join('');
}
