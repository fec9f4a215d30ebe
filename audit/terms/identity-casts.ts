/**
 * Recognizes identity casts, which textbooks leave out, and the steps that only they cause. Some calculi η-expand
 * the value under such a cast. That expansion, and the steps that undo it, count as caused by the cast too.
 */
import type { Rule } from '../../certificates/names.js';
import { type Cast, isCastField, type Term } from '../../certificates/syntax.js';
import { holdsCast } from './listed-term.js';
import { rewriter } from './rewriting.js';

/**
 * The names of a record's constructors that can be identities, if it has no `isIdentity`. The fields alone cannot tell, since a failure may
 * go from a type to itself too.
 */
const IDENTITY_CONSTRUCTORS: ReadonlySet<string> = new Set(['id', 'cast', 'threesome', 'fun', 'pair', 'sum']);

/** A run has each type once, so equal types in a cast are one object. */
export function isIdentity(cast: Cast): boolean {
  if (cast.kind === 'declared')
    return (
      cast.isIdentity ??
      (IDENTITY_CONSTRUCTORS.has(cast.name) &&
        cast.source === cast.target &&
        cast.fields.every((field) =>
          isCastField(field) ? isIdentity(field) : typeof field === 'string' || field === cast.source,
        ))
    );
  if (cast.kind === 'cast') return cast.source === cast.target;
  return 'first' in cast ? isIdentity(cast.first) && isIdentity(cast.second) : cast.kind === 'id';
}

export const isIdentityCast = (term: Term): boolean => holdsCast(term) && isIdentity(term.data);

/** For each node of an expansion, the term that would be there without it. Both are closed, so steps keep them. */
const expansions = new WeakMap<Term, Term>();

/** What is left of `term` without the identity cast or the expansion at its root, if it has one. */
export const underIdentity = <T extends Term>(term: T): T | undefined =>
  (isIdentityCast(term) ? term.parts[0] : expansions.get(term)) as T | undefined;

/** `term` without any of those at its root. */
export function underIdentities<T extends Term>(term: T): T {
  for (let inner = underIdentity(term); inner !== undefined; inner = underIdentity(term)) term = inner;
  return term;
}

function noteExpansions(rule: Rule, redex: Term, result: Term): void {
  const note = (made?: Term, meant?: Term): void =>
    void (made && meant && made !== meant && expansions.set(made, expansions.get(meant) ?? meant));
  const [value] = redex.parts;
  if (rule === 'cast' && ['lam', 'case', 'case-fun'].includes(result.kind)) note(result, value);
  if (rule === 'cast' && result.kind === 'pair' && value?.kind === 'pair')
    for (const [side, { parts }] of result.parts.entries())
      if (parts[0]?.kind === 'fst' || parts[0]?.kind === 'snd') note(parts[0], value.parts[side]);
  if (rule.startsWith('beta-case') && result.kind === 'app') note(result, expansions.get(redex));
  if (rule === 'case-cast' && result.kind === 'case-fun')
    for (const side of [1, 2]) note(result.parts[side], redex.parts[side]);
}

/** The rules that take apart the first part of their redex. */
const ELIMINATING_RULES: readonly Rule[] = [
  'beta',
  'compose',
  'fun-cast',
  'fst-cast',
  'snd-cast',
  'case-cast',
];

/**
 * Whether a step is caused only by an identity cast, so that it changes nothing in `withoutIdentities`.
 * Call it on each step of a run in turn, since it records the expansions that the step makes.
 */
export function followIdentities(rule: Rule, redex: Term, result: Term): boolean {
  const isByIdentity =
    underIdentity(redex) !== undefined ||
    (ELIMINATING_RULES.includes(rule) && underIdentity(redex.parts[0] as Term) !== undefined);
  if (isByIdentity) noteExpansions(rule, redex, result);
  return isByIdentity;
}

/** The term that a run with no identity casts would have. */
export const withoutIdentities = rewriter(underIdentities);
