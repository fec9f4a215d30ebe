import { binds, node, type Term } from './terms.js';

// Kept from call to call: a new array that is pushed to takes room for sixteen, and most bodies are small.
const spine: (Term | null)[] = [];
const depths: number[] = [];

/**
 * Replaces the one free variable of `body`. `replacement` is told how many binders each occurrence is under.
 * Only the nodes above an occurrence are rebuilt; they are added to `opened`, parents first.
 */
export function substitute(body: Term, replacement: (depth: number) => Term, opened: Term[]): Term {
  if (body.free === 0) return body;
  // Breadth first, so the parts that a node needs stand together, after those of the nodes before it.
  spine[0] = body;
  depths[0] = 0;
  let length = 1;
  for (let at = 0; at < length; at++) {
    const term = spine[at] as Term;
    if (term.kind !== 'var') opened.push(term);
    for (let index = 0; index < term.parts.length; index++) {
      const part = term.parts[index] as Term;
      const depth = (depths[at] as number) + Number(binds(term.kind, index));
      if (part.free > depth) {
        spine[length] = part;
        depths[length++] = depth;
      }
    }
  }
  // Backwards, each node gives way to its rebuilt self.
  let unused = length;
  for (let at = length - 1; at >= 0; at--) {
    const term = spine[at] as Term;
    const depth = depths[at] as number;
    const parts: Term[] = term.parts.slice();
    for (let index = parts.length - 1; index >= 0; index--)
      if ((parts[index] as Term).free > depth + Number(binds(term.kind, index)))
        parts[index] = spine[--unused] as Term;
    spine[at] = term.kind === 'var' ? replacement(depth) : node(term.kind, term.type, term.data, parts);
  }
  const result = spine[0] as Term;
  for (let at = 0; at < length; at++) spine[at] = null;
  return result;
}
