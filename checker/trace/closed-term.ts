/** The first term of a trace that has no program: any closed, well-typed term of the variant. */
import { isLeft, right, traverseArray } from 'fp-ts/lib/Either.js';
import type { Start, TermEntry } from '../../certificates/lines.js';
import { NO_LABEL } from '../../certificates/record.js';
import { printCast } from '../casts/store.js';
import { constantOf } from '../syntax/constants.js';
import type { Tables } from './definitions.js';
import {
  decide,
  entryAt,
  given,
  isNatural,
  type Judged,
  type Judging,
  refuse,
  within,
} from '../judgement.js';
import * as T from '../syntax/terms.js';
import { type Compound, sameType, type Type } from '../syntax/types.js';
import { wellTyped } from '../syntax/typing.js';

function* termFrom(tables: Tables, terms: readonly T.Term[], entry: TermEntry): Judging<T.Term> {
  const { calculus, limits, types, variant } = tables.setting;
  if (variant.lacks.includes(entry[0])) yield refuse('no-such-term', { kind: entry[0] });
  const type = (index: number): Judging<Type, T.Term> => given(entryAt(tables.types, index, 'type'));
  const indexes = entry.slice(entry.length - T.PART_COUNTS[entry[0]]) as number[];
  const parts = yield* given(traverseArray((index: number) => entryAt(terms, index, 'term'))(indexes));
  const [L, M, N] = parts as [T.Term, T.Term, T.Term];
  // prettier-ignore
  switch (entry[0]) {
    case 'var':
      if (!isNatural(entry[1])) yield refuse('variable-index');
      return T.variable(entry[1], yield* type(entry[2]));
    case 'const': return T.constant(yield* given(constantOf(entry[1], limits)));
    case 'blame':
      if (entry[2] === NO_LABEL && calculus.construct === undefined) yield refuse('no-label');
      return T.blame(yield* type(entry[1]), entry[2]);
    case 'lam': return T.lam(types.make('fun', yield* type(entry[1]), L.type), L);
    case 'app': return T.app(L, M);
    case 'if': return T.conditional(L, M, N);
    case 'pair': return T.pair(types.make('pair', L.type, M.type), L, M);
    case 'fst': case 'snd': return T.project(entry[0], L);
    case 'inl': return T.inject('inl', types.make('sum', L.type, yield* type(entry[1])), L);
    case 'inr': return T.inject('inr', types.make('sum', yield* type(entry[1]), L.type), L);
    case 'case': return T.caseBinding(L, M, N);
    case 'case-fun': return T.caseFunctions(L, M, N);
    case 'cast': case 'wrap': {
      const c = yield* given(entryAt(tables.casts, entry[1], 'cast'));
      if (!calculus.isWhole(c)) yield refuse('partial-cast', { cast: printCast(c) });
      return T[entry[0]](L, c);
    }
  }
}

/** The types at which a term uses its free variables, innermost first. `skip` unused variables come before each. */
type Uses = { readonly skip: number; readonly type: Type; readonly rest: Uses } | null;

const after = (skipped: number, uses: NonNullable<Uses>): Uses => ({ ...uses, skip: uses.skip - skipped });

/** The uses that remain outside a binder of type `type`. */
function bind(type: Type, uses: Uses): Judged<Uses> {
  if (uses === null || uses.skip > 0) return right(uses && after(1, uses));
  return sameType.equals(uses.type, type) ? right(uses.rest) : refuse('binder-type');
}

/** The uses of two terms under the same binders. `spend` is asked for each variable that is looked at. */
function merge(x: Uses, y: Uses, spend: () => Judged): Judged<Uses> {
  const front: NonNullable<Uses>[] = [];
  while (x !== null && y !== null && x !== y) {
    const spent = spend();
    if (isLeft(spent)) return spent;
    if (y.skip < x.skip) [x, y] = [y, x];
    if (x.skip === y.skip && !sameType.equals(x.type, y.type)) return refuse('two-types');
    front.push(x);
    y = x.skip < y.skip ? after(x.skip + 1, y) : y.rest;
    x = x.rest;
  }
  return right(front.reduceRight<Uses>((rest, use) => ({ ...use, rest }), x ?? y));
}

/** How many variables scoping may look at, for each level of nesting that the limits allow. */
const LOOKS_PER_LEVEL = 500;

/** Each entry is typed once, however often it is used: its variables carry their types, and binders are held to them. */
export function closedTerm(tables: Tables, line: Start): Judged<T.Term> {
  const { limits } = tables.setting;
  const known = new Map<T.Term, Uses>();
  const uses = (term: T.Term): Uses => known.get(term) ?? null;
  let looks = 0;
  const spend = (): Judged => within(limits, 'nesting', ++looks / LOOKS_PER_LEVEL);
  function* usesOf(term: T.Term): Judging<Uses, T.Term> {
    if (term.kind === 'var') return { skip: term.index, type: term.type, rest: null };
    if (term.kind === 'lam') return yield* given(bind(term.type.left, uses(term.body)));
    let [second, third] = [uses(term.second), uses(term.third)];
    if (term.kind === 'case') {
      second = yield* given(bind((term.subject.type as Compound).left, second));
      third = yield* given(bind((term.subject.type as Compound).right, third));
    }
    return yield* given(merge(uses(term.first), yield* given(merge(second, third, spend)), spend));
  }
  function* whole(): Judging<T.Term> {
    const terms: T.Term[] = [];
    for (const entry of line.terms) {
      const term = yield* termFrom(tables, terms, entry);
      yield* given(wellTyped(limits, term));
      known.set(term, yield* usesOf(term));
      terms.push(term);
    }
    const root = yield* given(entryAt(terms, line.start, 'term'));
    return root.free === 0 ? root : yield refuse('free-variable');
  }
  return decide(whole());
}
