/** The first term of a trace that has no program: any closed, well-typed term of the variant. */
import { constantFrom, entryAt } from '../certificates/entries.js';
import type { TermEntry } from '../certificates/lines.js';
import { printCast } from './cast-store.js';
import type { Tables } from './definitions.js';
import { isNatural, premise, reject, within } from './premise.js';
import type { Setting } from './structures.js';
import * as M from './terms.js';
import type { Compound, Type } from './types.js';

function termFrom(setting: Setting, tables: Tables, terms: readonly M.Term[], entry: TermEntry): M.Term {
  const { calculus, types, variant } = setting;
  const part = (index: number): M.Term => entryAt(terms, index, 'term');
  if (variant.lacks.includes(entry[0])) reject(`this variant has no term ${entry[0]}`);
  switch (entry[0]) {
    case 'var':
      premise(isNatural(entry[1]), 'the index of a variable is not a natural number');
      return M.variable(entry[1], tables.type(entry[2]));
    case 'const':
      return M.constant(constantFrom(entry[1], types.limits));
    case 'blame':
      return M.blame(tables.type(entry[1]), entry[2]);
    case 'lam':
      return M.lam(types.make('fun', tables.type(entry[1]), part(entry[2]).type), part(entry[2]));
    case 'app':
      return M.app(part(entry[1]), part(entry[2]));
    case 'if':
      return M.conditional(part(entry[1]), part(entry[2]), part(entry[3]));
    case 'pair':
      return M.pair(
        types.make('pair', part(entry[1]).type, part(entry[2]).type),
        part(entry[1]),
        part(entry[2]),
      );
    case 'fst':
    case 'snd':
      return M.project(entry[0], part(entry[1]));
    case 'inl':
      return M.inject('inl', types.make('sum', part(entry[2]).type, tables.type(entry[1])), part(entry[2]));
    case 'inr':
      return M.inject('inr', types.make('sum', tables.type(entry[1]), part(entry[2]).type), part(entry[2]));
    case 'case':
      return M.caseBinding(part(entry[1]), part(entry[2]), part(entry[3]));
    case 'case-fun':
      return M.caseFunctions(part(entry[1]), part(entry[2]), part(entry[3]));
    case 'cast':
    case 'wrap': {
      const c = tables.cast(entry[1]);
      if (!calculus.isWhole(c))
        reject(`${printCast(c)} is only a part of a cast, and cannot stand on a term`);
      return (entry[0] === 'cast' ? M.cast : M.wrap)(part(entry[2]), c);
    }
  }
}

/** The types at which a term uses its free variables, innermost first. `skip` unused variables come before each. */
type Uses = { readonly skip: number; readonly type: Type; readonly rest: Uses } | null;

const after = (skipped: number, uses: NonNullable<Uses>): Uses => ({ ...uses, skip: uses.skip - skipped });

/** The uses that remain outside a binder of type `type`. */
function bind(type: Type, uses: Uses): Uses {
  if (uses === null) return null;
  if (uses.skip > 0) return after(1, uses);
  premise(uses.type === type, 'a variable does not have the type of its binder');
  return uses.rest;
}

/** The uses of two terms under the same binders. `spend` is called for each variable that is looked at. */
function merge(x: Uses, y: Uses, spend: () => void): Uses {
  const front: NonNullable<Uses>[] = [];
  while (x !== null && y !== null && x !== y) {
    spend();
    if (y.skip < x.skip) [x, y] = [y, x];
    premise(x.skip < y.skip || x.type === y.type, 'a variable is used at two types');
    front.push(x);
    y = x.skip < y.skip ? after(x.skip + 1, y) : y.rest;
    x = x.rest;
  }
  return front.reduceRight<Uses>((rest, use) => ({ ...use, rest }), x ?? y);
}

/** How many variables scoping may look at, for each level of nesting that the limits allow. */
const LOOKS_PER_LEVEL = 500;

/** Each entry is typed once, however often it is used: its variables carry their types, and binders are held to them. */
export function closedTerm(
  setting: Setting,
  tables: Tables,
  entries: readonly TermEntry[],
  root: number,
): M.Term {
  const terms: M.Term[] = [];
  const known = new Map<M.Term, Uses>();
  const uses = (term: M.Term): Uses => known.get(term) ?? null;
  let looks = 0;
  const spend = (): void => within(tables.limits, 'nesting', ++looks / LOOKS_PER_LEVEL);
  const usesOf = (term: M.Term): Uses => {
    if (term.kind === 'var') return { skip: term.data, type: term.type, rest: null };
    if (term.kind === 'lam') return bind(term.type.left, uses(term.a));
    if (term.kind !== 'case') return merge(uses(term.a), merge(uses(term.b), uses(term.c), spend), spend);
    const { left, right } = term.a.type as Compound;
    return merge(uses(term.a), merge(bind(left, uses(term.b)), bind(right, uses(term.c)), spend), spend);
  };
  for (const entry of entries) {
    const term = termFrom(setting, tables, terms, entry);
    known.set(term, usesOf(term));
    terms.push(term);
  }
  const term = entryAt(terms, root, 'term');
  premise(term.free === 0, 'the first term has a free variable');
  return term;
}
