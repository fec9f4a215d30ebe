/** Rewrites every node or every label of a term. A shared subterm is rewritten only once. */
import type { SignedLabel } from '../../certificates/lines.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import { type Cast, isCastField, type Term } from '../../certificates/syntax.js';
import { holdsCast, LEFT_OUT } from './listed-term.js';

/** Applies `change`, which keeps types, to each node from the root down. Only a term's four fields are kept. */
export function rewriter(change: (term: Term) => Term): (term: Term) => Term {
  const done = new WeakMap<Term, Term>();
  function* rewritten(term: Term): Recursion<Term> {
    const { kind, type, data, parts: old } = change(term);
    const parts: Term[] = [];
    for (const part of old) parts.push(done.get(part) ?? (yield rewritten(part)));
    const result = { kind, type, data, parts } as unknown as Term;
    done.set(term, result);
    return result;
  }
  return (term) => done.get(term) ?? unwind(rewritten(term));
}

type Renaming = (label: SignedLabel) => SignedLabel;

export function relabelled(cast: Cast, rename: Renaming): Cast {
  const { source, target } = cast;
  if (cast.kind === 'declared') {
    const fields = cast.fields.map((field) =>
      typeof field === 'string'
        ? rename(field)
        : isCastField<Cast>(field)
          ? relabelled(field, rename)
          : field,
    );
    const { kind, name, notation, isIdentity } = cast;
    return { kind, source, target, name, notation, fields, isIdentity } as Cast;
  }
  if ('first' in cast) {
    const [first, second] = [relabelled(cast.first, rename), relabelled(cast.second, rename)];
    return { kind: cast.kind, source, target, first, second };
  }
  return 'label' in cast ? { ...cast, label: rename(cast.label) } : cast;
}

/** Stands for a label that is left out while a calculus makes the cast, since a record takes only real labels. */
export const PLACEHOLDER: SignedLabel = '+(left out)';

/** `cast`, with each placeholder label turned into one that is left out. */
export const withoutPlaceholders = (cast: Cast): Cast =>
  relabelled(cast, (label) => (label === PLACEHOLDER ? LEFT_OUT : label));

/** Renames the labels of casts and of blame. */
export const relabeller = (rename: Renaming): ((term: Term) => Term) =>
  rewriter((term) => {
    if (holdsCast(term)) return { ...term, data: relabelled(term.data, rename), parts: term.parts };
    return term.kind === 'blame' ? { ...term, data: rename(term.data), parts: [] } : term;
  });
