/**
 * The checker of `agda-export/agda/Castcert/Checker/`, as `agda --js` compiled it, with types for what we call.
 * Functions are curried. The compiler drops a parameter that is never used, so only some take the language.
 */
import { FaultError, incomplete } from '../certificates/fault.js';
import type * as N from '../certificates/names.js';
import load from './generated/checker.js';
import { BUILTINS, type Maybe, RUNTIME } from './primitives.js';

declare const agdaType: unique symbol;

/** A value of the Agda type with this name, which only the checker looks into. */
export interface Agda<Name extends string> {
  readonly [agdaType]: Name;
}

export type Type = Agda<'Type'>;
export type Label = Agda<'Label'>;
export type Cast = Agda<'Cast'>;
export type Constant = Agda<'Constant'>;
export type Term = Agda<'Term'>;
export type Program = Agda<'Program'>;
export type Syntax = Agda<'Syntax'>;
export type Printed = Agda<'Printed'>;
export type Language = Agda<'Language'>;
export type State = Agda<'State'>;
export type Evidence = Agda<'Evidence'>;
export type Space = Agda<'Space'>;
export type Outcome = Agda<'Outcome'>;
export type Rule = Agda<'Rule'>;
export type Frame = Agda<'Frame'>;
export type List<A> = Agda<'List'> & { readonly item?: A };

export type Result<A> = <R>(branches: { accepted(value: A): R; rejected(reason: string): R }) => R;

type Shape = <R>(branches: {
  leaf(form: unknown): R;
  unary(form: unknown, M: Term): R;
  binary(form: unknown, M: Term, N: Term): R;
  ternary(form: unknown, L: Term, M: Term, N: Term): R;
}) => R;

/** A curried function of these parameters. */
type Fn<Parameters extends unknown[], R> = Parameters extends [infer First, ...infer Rest]
  ? (argument: First) => Fn<Rest, R>
  : R;

type Each<Names extends string, A> = Readonly<Record<Names, A>>;

interface Modules {
  Prelude: { List: { '[]': List<never>; '_∷_': <A>(head: A) => (tail: List<A>) => List<A> } };
  Types: {
    Base: Each<'nat' | 'int' | 'bool' | 'unit', Agda<'Base'>>;
    Former: Each<N.Connective, Agda<'Former'>>;
    Type: { '⋆': Type; base: Fn<[Agda<'Base'>], Type>; compound: Fn<[Agda<'Former'>, Type, Type], Type> };
    Label: Each<'pos' | 'neg', Fn<[bigint], Label>>;
    'same-type': Fn<[Type, Type], boolean>;
  };
  Casts: {
    Cast: Each<'typed' | 'fail', Fn<[Type, Type, Label], Cast>> &
      Each<'id' | 'inj', Fn<[Type], Cast>> & {
        proj: Fn<[Type, Label], Cast>;
        cross: Fn<[Agda<'Former'>, Cast, Cast], Cast>;
        seq: Fn<[Cast, Cast], Cast>;
        clash: Fn<[Type, Type, Type, Type, Label], Cast>;
      };
    'same-cast': Fn<[Cast, Cast], boolean>;
  };
  Constants: {
    Function: Each<'negation' | Exclude<N.Primitive, N.BinaryPrimitive | 'not'>, Agda<'Function'>>;
    Operator: Each<N.BinaryPrimitive, Agda<'Operator'>>;
    Constant: Each<'int' | 'nat', Fn<[bigint], Constant>> & {
      bool: Fn<[boolean], Constant>;
      unit: Constant;
      function: Fn<[Agda<'Function'>], Constant>;
      operator: Fn<[Agda<'Operator'>], Constant>;
      partial: Fn<[Agda<'Operator'>, bigint], Constant>;
    };
  };
  Terms: {
    Leaf: {
      var: Fn<[bigint, Type], Agda<'Leaf'>>;
      const: Fn<[Constant], Agda<'Leaf'>>;
      blame: Fn<[Type, Label], Agda<'Leaf'>>;
    };
    Unary: Each<'lam' | 'inl' | 'inr', Fn<[Type], Agda<'Unary'>>> &
      Each<'fst' | 'snd', Agda<'Unary'>> &
      Each<'cast' | 'wrap', Fn<[Cast], Agda<'Unary'>>>;
    Binary: Each<'app' | 'pair', Agda<'Binary'>>;
    Ternary: Each<'if' | 'case' | 'case-fun', Agda<'Ternary'>>;
    'make₀': Fn<[Language, Agda<'Leaf'>], Term>;
    'make₁': Fn<[Language, Agda<'Unary'>, Term], Term>;
    'make₂': Fn<[Language, Agda<'Binary'>, Term, Term], Term>;
    'make₃': Fn<[Language, Agda<'Ternary'>, Term, Term, Term], Term>;
    'shape-of': Fn<[Term], Shape>;
    'same-term': Fn<[Term, Term], boolean>;
    'type-of': Fn<[Term], Type>;
  };
  Programs: {
    Program: { '_∶_': Fn<[Syntax, Type], Program> };
    Syntax: Each<'fst' | 'snd', Fn<[bigint, Program], Syntax>> &
      Each<'inl' | 'inr', Fn<[Type, Program], Syntax>> & {
        var: Fn<[bigint], Syntax>;
        const: Fn<[Constant], Syntax>;
        lam: Fn<[bigint, Type, Program], Syntax>;
        app: Fn<[bigint, Program, Program], Syntax>;
        if: Fn<[bigint, Program, Program, Program], Syntax>;
        pair: Fn<[Program, Program], Syntax>;
        case: Fn<[bigint, Program, bigint, Type, Program, bigint, Type, Program], Syntax>;
      };
  };
  Typing: { typing: Fn<[Language], unknown> };
  Safety: { 'safe-term': Fn<[Language], unknown> };
  Frames: { Frame: Each<N.Frame, Frame> };
  Rules: { Rule: Each<Exclude<N.Rule, 'xi-blame'>, Rule> & { 'xi-blame': Fn<[Frame], Rule> } };
  Evidence: {
    Evidence: {
      'no-evidence': Evidence;
      evidence: Fn<[Cast, Maybe<Cast>, string, string, string, string, string], Evidence>;
    };
  };
  Contexts: { space: Fn<[bigint, bigint, bigint, bigint, bigint], Space> };
  Calculus: {
    Variant: Each<'cc-prime' | 'cc', Agda<'Variant'>> & { sc: Fn<[Agda<'Composition'>], Agda<'Variant'>> };
    language: Fn<[Agda<'Variant'>, Agda<'Calculus'>], Language>;
  };
  TypeBased: Each<'eda' | 'edi' | 'lambda-b1' | 'lambda-b2' | 'lazy-cast', Agda<'Calculus'>>;
  Coercions: Each<'edc' | 'ldc' | 'lambda-c', Agda<'Calculus'>>;
  NormalForms: Each<'lambda-s' | 'hyper', Agda<'Calculus'>> &
    Each<'lambda-s-composition' | 'hyper-composition', Agda<'Composition'>>;
  Traces: {
    Start: {
      'from-program': Fn<[Program, Term, Maybe<List<bigint>>, Maybe<Space>], Agda<'Start'>>;
      'from-term': Fn<[Term], Agda<'Start'>>;
    };
    Printed: Each<'inl' | 'inr', Fn<[Printed], Printed>> & {
      literal: Fn<[Constant], Printed>;
      function: Printed;
      pair: Fn<[Printed, Printed], Printed>;
    };
    Outcome: { value: Fn<[Printed], Outcome>; blame: Fn<[Label], Outcome>; 'out-of-fuel': Outcome };
    State: { focus: Fn<[State], Term> };
    start: Fn<[Language, Agda<'Start'>], Result<State>>;
    move: Fn<[Language, bigint, List<Frame>, State], Result<State>>;
    reduce: Fn<[Language, Rule, Evidence, Term, Maybe<Space>, State], Result<State>>;
    end: Fn<[Language, Outcome, State], Result<unknown>>;
  };
}

/** Agda cannot see that a subterm is shared, so a short line can stand for a term that is too large to walk. */
const MOST_VISITS = 3e7;

let visitsLeft = MOST_VISITS;

/** Each line is allowed so many visits of a node. */
export function beginLine(): void {
  visitsLeft = MOST_VISITS;
}

/** The same function, but it gives up once the line has used its visits. One call may count as several. */
const counted =
  <A, R>(walk: (first: A) => R, visits = 1) =>
  (first: A): R => {
    if ((visitsLeft -= visits) >= 0) return walk(first);
    const message = 'the terms of one line are too large to walk, counted without sharing';
    throw new FaultError(incomplete(message, { code: 'past-limit' }));
  };

/** The same test of equality, but it does not look into one object that it is given twice. Each is proved reflexive. */
const knowingIdentity =
  <A>(same: (a: A) => (b: A) => boolean) =>
  (a: A) =>
  (b: A): boolean =>
    a === b || same(a)(b);

function loaded(): Modules {
  const all = Object.entries(load(RUNTIME, BUILTINS));
  const modules = Object.fromEntries(
    all.map(([name, exports]) => [name.replace('Castcert.Checker.', ''), exports]),
  ) as unknown as Modules;
  // The compiled code calls a function through its module, so these take effect at every depth.
  const { Types, Casts, Terms, Typing, Safety } = modules;
  Types['same-type'] = knowingIdentity(Types['same-type']);
  Casts['same-cast'] = knowingIdentity(Casts['same-cast']);
  Terms['same-term'] = knowingIdentity(counted(Terms['same-term']));
  Terms['type-of'] = counted(Terms['type-of']);
  // Typing keeps its premises for every node until it has visited them all.
  Typing.typing = counted(Typing.typing, 30);
  Safety['safe-term'] = counted(Safety['safe-term']);
  return modules;
}

export type Compiled = Modules;

let modules: Compiled | undefined;

/** It is loaded at its first use, since most commands never need it. */
export const compiled = (): Compiled => (modules ??= loaded());
