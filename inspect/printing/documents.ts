/** Turns the form of one node into a document, which `line-breaking.ts` then breaks into rows. */
import type { Gap } from '../../certificates/layout.js';
import { isGroup, type Item, type Slot } from '../../certificates/notation.js';
import { type Doc, type Group, SPACE, symbol, type Word } from './line-breaking.js';
import type { Named } from './naming.js';
import { type Notation, shortened } from './notations.js';

export const variable = (name: string): Word => ({ role: 'variable', text: shortened(name) });

/** The subterms of a form, from left to right. */
export const slotsOf = (items: readonly Item[]): Slot[] =>
  items.flatMap((item) =>
    isGroup(item) ? slotsOf(item) : typeof item !== 'string' && 'term' in item ? [item] : [],
  );

/** What stands before a cast that belongs to the fixed point of a `letrec`. */
const OF_LETREC: readonly Word[] = [{ role: 'keyword', text: 'letrec' }, symbol(':'), SPACE];

/** `items` are those of the form of `term`. `subterms` has a document for each slot in order, and is used up. */
export function documentOf(term: Named, items: readonly Item[], subterms: Doc[], notation: Notation): Group {
  const parts: (Doc | Gap)[] = [];
  let isCast = false;
  for (const item of items) {
    if (typeof item === 'string')
      for (const text of item.match(/ |[^ ]+/g) ?? [])
        parts.push(/^[a-z]/.test(text) ? { role: 'keyword', text } : notation.sign(text));
    else if (isGroup(item)) parts.push(documentOf(term, item, subterms, notation));
    else if ('fills' in item) parts.push(item);
    else if ('variable' in item) parts.push(variable(item.variable));
    else if ('term' in item) parts.push(subterms.shift() as Doc);
    else {
      isCast ||= 'cast' in item;
      parts.push(...('cast' in item && term.fixedPoint ? OF_LETREC : []), notation.spell(item));
    }
  }
  return isCast ? { parts, term } : { parts };
}
