/** Substitution for the one free variable of a term, without recursion. */
import { type Term, withParts } from './terms.js';

/** Whether the variable occurs in `part`. It is the only free one, so it occurs where the highest free index does. */
function holds(term: Term, part: Term, binders: number): boolean {
  return part.free >= term.free + binders;
}

/**
 * Replaces the one free variable of `body`. `replacement` is told how many binders each occurrence is under.
 * Only the nodes above an occurrence are rebuilt; they are added to `opened`, parents first.
 */
export function substitute(body: Term, replacement: (depth: number) => Term, opened: Term[]): Term {
  if (body.free === 0) return body;
  if (body.kind === 'var') return replacement(0);
  // Breadth first, so the parts that a node needs stand together, after those of the nodes before it.
  const from = opened.push(body) - 1;
  const open = (term: Term, part: Term, binders: number): void => {
    if (holds(term, part, binders) && part.kind !== 'var') opened.push(part);
  };
  for (let at = from; at < opened.length; at++) {
    const term = opened[at] as Term;
    const { binders } = term.form;
    open(term, term.first, binders[0]);
    open(term, term.second, binders[1]);
    open(term, term.third, binders[2]);
  }
  // Backwards, so each node finds the images of its parts, last first.
  const images = new Array<Term>(opened.length);
  let unused = opened.length;
  const imageOf = (term: Term, part: Term, binders: number): Term =>
    !holds(term, part, binders)
      ? part
      : part.kind === 'var'
        ? replacement(part.data)
        : (images[--unused] as Term);
  for (let at = opened.length - 1; at >= from; at--) {
    const term = opened[at] as Term;
    const { binders } = term.form;
    const third = imageOf(term, term.third, binders[2]);
    const second = imageOf(term, term.second, binders[1]);
    images[at] = withParts(term, imageOf(term, term.first, binders[0]), second, third);
  }
  return images[from] as Term;
}
