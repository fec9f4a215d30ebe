/** The rules that CC′, CC and SC share. */
import { asCompound, UNKNOWN } from '../gtlc/types.js';
import type { InternedCast } from './interned-cast.js';
import { deltaWithDigits } from './numerals.js';
import { type Contraction, fired, type Semantics } from './semantics.js';
import { substitute } from './substitution.js';
import {
  blame,
  casted,
  constant,
  formed,
  isValue,
  NONE,
  partAt,
  type Term,
  type TermOfKind,
  variable,
} from './terms.js';

export type Casted = TermOfKind<'cast' | 'wrap'>;

/** Whether `term` is a value under a cross cast that an elimination may go through. */
export type IsCrossed = (term: Term) => term is Casted;

export const apply = (f: Term, argument: Term): Term => formed('app', asCompound(f.type).right, f, argument);

const select = (kind: 'fst' | 'snd', pair: Term): Term =>
  formed(kind, asCompound(pair.type)[kind === 'fst' ? 'left' : 'right'], pair);

/** The evidence for an elimination that goes through the cast of `term`. */
export const crossing = (term: Casted): Contraction['evidence'] =>
  term.data.facts.crossing(term.kind === 'wrap');

function application(redex: Term, f: Term, argument: Term, isCrossed: IsCrossed): Contraction | null {
  if (!isValue(argument)) return null;
  // (λx. N) W  ⟶  N[W]
  if (f.kind === 'lam') {
    const opened = [redex, f];
    const result = substitute(f.first, () => argument, opened);
    return fired('beta', result, opened);
  }
  // f k  ⟶  δ(f, k)
  if (f.kind === 'const')
    return argument.kind === 'const'
      ? fired('delta', constant(deltaWithDigits(f.data, argument.data), redex.type), [])
      : null;
  // (V ⟨c⟩) W  ⟶  (V (W ⟨dom c⟩)) ⟨cod c⟩
  if (!isCrossed(f)) return null;
  const components = f.data.facts.components();
  const result = casted(apply(f.first, casted(argument, components[0])), components[1]);
  return fired('fun-cast', result, [redex, f], crossing(f));
}

function selection(redex: Term, kind: 'fst' | 'snd', pair: Term, isCrossed: IsCrossed): Contraction | null {
  const side = kind === 'fst' ? 0 : 1;
  // fst (V, W)  ⟶  V
  if (pair.kind === 'pair')
    return isValue(pair)
      ? fired(side === 0 ? 'beta-fst' : 'beta-snd', partAt(pair, side), [redex, pair])
      : null;
  // fst (V ⟨c⟩)  ⟶  (fst V) ⟨fstC c⟩
  if (!isCrossed(pair)) return null;
  const result = casted(select(kind, pair.first), pair.data.facts.components()[side]);
  return fired(side === 0 ? 'fst-cast' : 'snd-cast', result, [redex, pair], crossing(pair));
}

/** The rules for application, `if`, `fst` and `snd`. */
export function eliminate(redex: Term, isCrossed: IsCrossed): Contraction | null {
  switch (redex.kind) {
    case 'app':
      return application(redex, redex.first, redex.second, isCrossed);
    case 'fst':
    case 'snd':
      return selection(redex, redex.kind, redex.first, isCrossed);
    case 'if': {
      const test = redex.first;
      if (test.kind !== 'const' || test.data.kind !== 'bool') return null;
      return test.data.value
        ? fired('beta-if-true', redex.second, [redex])
        : fired('beta-if-false', redex.third, [redex]);
    }
    // The rules for `case` and for casts differ between the variants, and the other forms are never redexes.
    case 'case':
    case 'case-fun':
    case 'cast':
    case 'wrap':
    case 'var':
    case 'const':
    case 'lam':
    case 'pair':
    case 'inl':
    case 'inr':
    case 'blame':
      return null;
  }
}

/** x ⟨c⟩, for the innermost variable. */
export const castVariable = (cast: InternedCast): Term => casted(variable(0, cast.source), cast);

function etaExpand(value: Term, cast: InternedCast, buildCase: Semantics['buildCase']): Term {
  const { 0: first, 1: second } = cast.facts.components();
  const type = asCompound(cast.target);
  switch (type.kind) {
    case 'fun':
      return formed('lam', type, casted(apply(value, castVariable(first)), second));
    case 'pair':
      return formed('pair', type, casted(select('fst', value), first), casted(select('snd', value), second));
    case 'sum': {
      const inject = (kind: 'inl' | 'inr', by: InternedCast): Term => formed(kind, type, castVariable(by));
      return buildCase(value, inject('inl', first), inject('inr', second), type);
    }
  }
}

const ETA_CASE = { fun: 'eta-fun', pair: 'eta-pair', sum: 'eta-sum' } as const;

function castedBy(term: Term, casts: readonly InternedCast[]): Term {
  for (const cast of casts) term = casted(term, cast);
  return term;
}

/** V ⟨c⟩  ⟶  applyCast V c, for an active `c`. */
export function applyCast(redex: Casted, buildCase: Semantics['buildCase']): Contraction {
  const value = redex.first;
  const cast = redex.data;
  const { facts } = cast;
  const injection = value.type === UNKNOWN ? (value.data as InternedCast) : null;
  const held = injection === null ? value : value.first;
  const given = facts.action(held.type, injection);
  const action: typeof given = given.does === 'push' && value.data !== null ? { does: 'eta' } : given;
  switch (action.does) {
    case 'recast':
      return fired('cast', castedBy(value, action.casts), [redex], facts.evidence(action.case));
    case 'project':
      return fired('cast', castedBy(held, action.casts), [redex, value], facts.evidence(action.case));
    case 'blame':
      return fired('cast', blame(action.label, redex.type), [], facts.evidence(action.case));
    case 'eta': {
      const evidence = facts.evidence(ETA_CASE[asCompound(redex.type).kind]);
      return fired('cast', etaExpand(value, cast, buildCase), [redex], evidence);
    }
    case 'push': {
      const kind = value.kind as 'pair' | 'inl' | 'inr';
      const components = facts.components();
      const first = casted(value.first, components[kind === 'inr' ? 1 : 0]);
      const second = kind === 'pair' ? casted(value.second, components[1]) : NONE;
      return fired('cast', formed(kind, redex.type, first, second), [redex, value], facts.evidence(kind));
    }
  }
}
