/** Checks the first term of a trace that has no program. It may be any closed, well-typed term of the variant. */
import { isLeft, right, traverseArray } from 'fp-ts/lib/Either.js';
import type { ConstantEntry, Start, TermEntry } from '../../certificates/lines.js';
import { NO_LABEL } from '../../certificates/record.js';
import { printCast } from '../casts/store.js';
import {
  type Checking,
  decide,
  entryAt,
  isNatural,
  premise,
  refuse,
  type Result,
  within,
} from '../result.js';
import { constantOf } from '../syntax/constants.js';
import { LAYOUTS, type Payload } from '../syntax/forms.js';
import { partsOf, type Term } from '../syntax/terms.js';
import { sameType, type Type, UNKNOWN } from '../syntax/types.js';
import { build, wellTyped } from '../syntax/typing.js';
import type { Tables } from './definitions.js';

/** The payload that `item` writes. */
function* payloadFrom(
  { casts, setting }: Tables,
  sort: Payload,
  item: unknown,
): Checking<NonNullable<unknown>, Term> {
  switch (sort) {
    case 'index':
      return isNatural(item as number) ? (item as number) : yield refuse('variable-index');
    case 'constant':
      return yield* premise(constantOf(item as ConstantEntry, setting.limits));
    case 'blamed':
      return item !== NO_LABEL || setting.calculus.isRecord ? (item as string) : yield refuse('no-label');
    case 'cast': {
      const c = yield* premise(entryAt(casts, item as number, 'cast'));
      return (yield* premise(setting.calculus.isWhole(c)))
        ? c
        : yield refuse('partial-cast', { cast: printCast(c) });
    }
  }
}

function* termFrom(tables: Tables, terms: readonly Term[], entry: TermEntry): Checking<Term> {
  const [kind] = entry;
  const { variants, binders, payload: sort, payloadAt, typeAt } = LAYOUTS[kind];
  if ((variants & tables.setting.variant.bit) === 0) yield refuse('no-such-term', { kind });
  const indexes = entry.slice(entry.length - binders.length) as number[];
  const parts = yield* premise(traverseArray((index: number) => entryAt(terms, index, 'term'))(indexes));
  const payload = sort === undefined ? null : yield* payloadFrom(tables, sort, entry[payloadAt]);
  const type =
    typeAt === 0 ? UNKNOWN : yield* premise(entryAt(tables.types, entry[typeAt] as number, 'type'));
  return build(tables.setting.types, kind, payload, type, parts);
}

/** The types at which a term uses its free variables, innermost first. `skip` unused variables come before each. */
type Uses = { readonly skip: number; readonly type: Type; readonly rest: Uses } | null;

const after = (skipped: number, uses: NonNullable<Uses>): Uses => ({ ...uses, skip: uses.skip - skipped });

/** The uses that remain outside a binder of type `type`. */
function bind(type: Type, uses: Uses): Result<Uses> {
  if (uses === null || uses.skip > 0) return right(uses && after(1, uses));
  return sameType.equals(uses.type, type) ? right(uses.rest) : refuse('binder-type');
}

/** The uses of two terms under the same binders. `spend` is called for each variable that is looked at, to bound the work. */
function merge(x: Uses, y: Uses, spend: () => Result): Result<Uses> {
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

/** Each entry is typed once, however often it is used: its variables carry their types, and each binder must agree. */
export function closedTerm(tables: Tables, line: Start): Result<Term> {
  const { limits } = tables.setting;
  const known = new Map<Term, Uses>();
  const uses = (term: Term): Uses => known.get(term) ?? null;
  let looks = 0;
  const spend = (): Result => within(limits, 'nesting', ++looks / LOOKS_PER_LEVEL);
  function* usesOf(term: Term): Checking<Uses, Term> {
    if (term.kind === 'var') return { skip: term.index, type: term.type, rest: null };
    const { binders } = term.layout;
    const outside: Uses[] = [];
    for (const [at, part] of partsOf(term).entries())
      outside.push(binders[at] ? yield* premise(bind(binders[at].typeIn(term), uses(part))) : uses(part));
    let all: Uses = null;
    for (const each of outside.reverse()) all = yield* premise(merge(each, all, spend));
    return all;
  }
  function* whole(): Checking<Term> {
    const terms: Term[] = [];
    for (const entry of line.terms) {
      const term = yield* termFrom(tables, terms, entry);
      yield* premise(wellTyped(limits, term));
      known.set(term, yield* usesOf(term));
      terms.push(term);
    }
    const root = yield* premise(entryAt(terms, line.start, 'term'));
    return root.free === 0 ? root : yield refuse('free-variable');
  }
  return decide(whole());
}
