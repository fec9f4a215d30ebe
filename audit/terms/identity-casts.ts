/**
 * Identity casts, which textbooks leave out, and the work that they cause. Some calculi η-expand the value under
 * one, and that expansion and the steps that undo it are the cast's work too.
 */
import type { Rule } from '../../certificates/names.js';
import { type Cast, isCastField, type Term } from '../../certificates/syntax.js';
import { rewriter } from './rewriting.js';

/**
 * The names under which a record's constructor is taken to be no failure. Its fields cannot tell, since a failure may
 * go from a type to itself too.
 */
const PASSING: ReadonlySet<string> = new Set(['id', 'cast', 'threesome', 'fun', 'pair', 'sum']);

/** A run has each type once, so equal types in a cast are one object. */
export function isIdentity(cast: Cast): boolean {
  if (cast.kind === 'declared')
    return (
      PASSING.has(cast.name) &&
      cast.source === cast.target &&
      cast.fields.every((field) =>
        isCastField(field) ? isIdentity(field) : typeof field === 'string' || field === cast.source,
      )
    );
  if (cast.kind === 'cast') return cast.source === cast.target;
  return 'first' in cast ? isIdentity(cast.first) && isIdentity(cast.second) : cast.kind === 'id';
}

export const isIdentityCast = (term: Term): boolean =>
  (term.kind === 'cast' || term.kind === 'wrap') && isIdentity(term.data);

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
const OPENING: readonly Rule[] = ['beta', 'compose', 'fun-cast', 'fst-cast', 'snd-cast', 'case-cast'];

/**
 * Whether a step is only the work of an identity cast, so that it changes nothing in `withoutIdentities`.
 * Ask it of each step of a run in turn: it notes the expansions that the step makes.
 */
export function followIdentities(rule: Rule, redex: Term, result: Term): boolean {
  const isTheirs =
    underIdentity(redex) !== undefined ||
    (OPENING.includes(rule) && underIdentity(redex.parts[0] as Term) !== undefined);
  if (isTheirs) noteExpansions(rule, redex, result);
  return isTheirs;
}

/** The term that a run with no identity casts would have. */
export const withoutIdentities = rewriter(underIdentities);
