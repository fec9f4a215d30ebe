/**
 * Templates for programs that aim at the mistakes which interpreters make.
 * In their text, `A` is a base type with the values `a1`, `a2`
 * and `a3`, and `B` is a type that is not consistent with it, with the value `b1`. `FAIL` has type `A`, and ends in blame.
 */
import { BINARY_PRIMITIVES } from '../../certificates/names.js';
import { filled, lines, PLACES, USES } from './contexts.js';

/** A variable at each place: bound, shadowing one of another type, and kept by a closure while its name is bound again. */
const SCOPES_OF_X = lines`
  (\x: A. #) a1
  (\x: B. (\x: A. #) a1) b1
  (\f: ?. (\x: A. f a3) a2) ((\x: A. \y: A. #) a1)`;

const SCOPES = lines`
  (\x: A. \x: A. x) a1 a2
  (\x: A. \y: A. \x: A. y) a1 a2 a3
  (\x: A. \y: A. \x: A. (\z: A. x) y) a1 a1 a2
  (\x: A. \y: A. \z: A. \f: A. \g: A. x) a1 a2 a2 a2 a2
  (\x: A. (\y: A. x) ((\x: A. \y: A. x) a2 a2)) a1
  (\x: A. (\y: B. (x : A)) ((\x: B. \y: A. x) b1 a2)) a1
  (\x: A. (\x: A. \y: A. y) a2 x) a1
  (\x: A. \y: A. (\y: A. \x: A. y) x y) a1 a2
  (\x: A. (\f: A -> A. (\x: A. f x) a2) (\y: A. x)) a1
  (\y: A. (\f: ?. \y: A. f y) (\x: A. y)) a1 a2
  (\f: A -> A. \x: A. f x) (\x: A. (\y: A. x) a1) a2
  (\f: A -> A. (\f: A -> A. f a1) (\x: A. f a2)) (\x: A. x)
  (\k: ?. (\f: ?. (\g: ?. f a3) (k a2)) (k a1)) (\x: A. \y: A. x)
  (\f: A -> A. (\y: A. f a2) (f a1)) (\x: A. x)
  (\f: ?. (\y: ?. f b1) (f a1)) ((\x: A. x) : ?)
  (\f: ?. (\y: A. (f b1 : B)) (f a1)) (\x: ?. x)
  (\x: ?. (\y: A. (x : B)) x) a1
  (\g: ? -> ?. (\y: ?. g a1) (g : B -> ?)) (\x: A. x)
  (\g: ?. (\y: ?. g a1) (g : ? -> ?)) (\x: A. x)
  (\x: A. ((\x: A. \y: A. x) a2 a3, x)) a1
  (\x: A. if (\x: A. true) a2 then x else a3) a1
  (\x: A. case inl[A] a2 of inl x: A => x | inr y: A => x) a1
  (\x: A. case inr[A] a2 of inl x: A => x | inr y: A => x) a1
  (\x: A. case inl[A] a2 of inl y: A => x | inr x: A => x) a1
  (\x: A. case inr[A] a2 of inl y: A => x | inr x: A => x) a1
  (\x: A. case inr[B] a2 of inl x: B => a3 | inr y: A => (x : A)) a1
  (\x: A. (\y: A. x) (case inl[A] a2 of inl x: A => x | inr x: A => x)) a1
  (\x: A. case inl[A] x of inl x: A => x | inr x: A => a3) a1`;

/** Each variable of a long scope, where it alone has its value. */
const FAR_VARIABLES = [...'pqrstuvw'].map((name, _, names) => {
  const binders = names.map((each) => `\\${each}: A. `).join('');
  return `(${binders}${name}) ${names.map((each) => (each === name ? 'a1' : 'a2')).join(' ')}`;
});

/** Two things fail, or one hides another, so that the order shows. */
const ORDERS = lines`
  (FAIL : ?) FAIL
  (a1 : ?) FAIL
  (\f: ?. f FAIL) a1
  (\f: ?. \x: ?. f (x : A)) a1 b1
  (\x: A. \y: A. a1) FAIL FAIL
  (\x: A. \y: A. a1) (b1 : ?) FAIL
  (\x: A. (\u: A. \y: A. a1) FAIL) a1 FAIL
  (\x: A. FAIL) FAIL
  (\x: A. FAIL) (b1 : ?)
  ((\x: A. FAIL) : ? -> ?) b1
  ((\x: A. x) : ? -> A) FAIL
  (((\x: A. x) : ? -> ?) : B -> B) b1
  (((\x: A. x) : ?) : B -> B) FAIL
  (\x: A. if false then x else a1) FAIL
  if (FAIL : ?) then FAIL else FAIL
  if ((\x: A. x) : ?) then FAIL else FAIL
  (FAIL, FAIL)
  (((b1 : ?), FAIL) : A * A)
  (((a1, a1) : ? * ?) : B * B)
  ((((a1, a1) : ? * A) : B * ?) : B * B)
  (((a1 : ?), (a1 : ?)) : ? * B)
  ((((\x: A. (x, x)) : ?) : A -> B * ?) : A -> ? * B) a1
  ((((\x: A. (x, x)) : ?) : A -> ? * B) : A -> B * ?) a1
  ((((\x: A. x) : ? -> ?) : A -> B) : ? -> ?) b1
  (((((\x: A. x) : ? -> ?) : B -> ?) : ?) : ? -> B) b1
  case (FAIL : ?) of inl x: ? => FAIL | inr y: ? => FAIL
  case inl[?] (b1 : ?) of inl x: A => FAIL | inr y: ? => FAIL`;

/** Functions that take functions, casts upon casts, and loops. */
const DEPTHS = lines`
  ((\f: A -> A. f a1) : (? -> ?) -> ?) (\x: B. a2)
  ((\f: A -> A. f a1) : (? -> ?) -> ?) (\x: A. b1)
  ((\f: A -> A. f a1) : ?) (\x: A. b1)
  ((\f: A -> A. f a1) : ?) a1
  ((\g: (A -> A) -> A. g (\x: A. x)) : ?) (\f: ?. f b1)
  ((\g: (A -> A) -> A. g (\x: A. x)) : ((? -> ?) -> ?) -> ?) (\f: ? -> ?. f b1)
  ((\g: (A -> A) -> A. g (\x: A. x)) : ((? -> ?) -> ?) -> ?) (\f: ? -> ?. f a1)
  ((\x: A. \y: A. x) : ?) a1 b1
  ((\x: A. \y: A. \z: A. y) : A -> A -> ? -> ?) a1 a2 b1
  ((\x: A. \y: A. \z: ?. z) : A -> A -> B -> A) a1 a2 b1
  ((((\x: ?. x) : A -> A) : ? -> ?) b1)
  ((((\x: ?. (b1 : ?)) : A -> A) : ? -> ?) a1)
  (((((\x: A. x) : ?) : B -> B) : ?) : A -> A) a1
  (((((((\x: ?. x) : ?) : A -> ?) : ?) : ? -> A) : ?) : ? -> ?) b1
  ((((((((a1 : ?) : A) : ?) : ?) : A) : ?) : B) : ?)
  (((a1 : ?) : B) : ?)
  (\x: ?. x x) (\x: ?. x) a1
  (\x: ?. x x) (\x: A. x)
  (\t: ?. t t t (\x: A. x) a1) (\f: ?. \x: ?. f (f x))
  (\t: ?. t t (\f: ? -> ?. (f : A -> A)) (\x: ?. x) b1) (\f: ?. \x: ?. f (f x))
  (\f: ?. f f true) (\g: ?. \x: Bool. if x then (g g false : A) else a1)
  (\f: ?. f f 12) (\g: ?. \n: Int. if lt n 1 then 0 else add n (g g (sub n 1)))
  (\f: ?. f f 12) (\g: ?. \n: Int. if eq n 0 then (true : ?) else g g (sub n 1))
  (\f: ?. f f 6n) (\g: ?. \n: Nat. if iszero n then 0n else succ (g g (pred n)))`;

/** A value of each kind, the "false" ones too, meets each use of a value of type `?`. */
const TAGGED = lines`
  (0 : ?)
  (1 : ?)
  (0n : ?)
  (1n : ?)
  (false : ?)
  (true : ?)
  (() : ?)
  ((\x: A. x) : ?)
  ((a1, a2) : ?)
  (inl[A] a1 : ?)
  (inr[A] a1 : ?)`;

// prettier-ignore
const OPERANDS = [
  '7 2', '2 7', '3 3', '0 5', '5 0', '0 0', '(-7) 2', '7 (-2)', '(-7) (-2)', '10 9',
  '2147483647 65537', '9007199254740993 9007199254740992', '(-18446744073709551617) 3',
  '(7 : ?) (2 : ?)', '(b1 : ?) 2', '7 (b1 : ?)', '(b1 : ?) FAIL',
];

const PRIMITIVE_CALLS = [
  ...BINARY_PRIMITIVES.flatMap((name) => OPERANDS.map((operands) => `${name} ${operands}`)),
  ...filled(
    ['succ #', 'pred #', 'iszero #', 'toInt #'],
    ['0n', '1n', '2n', '9007199254740993n', ...TAGGED.slice(1, 6)],
  ),
  ...filled(['not #'], ['true', 'false', ...TAGGED.slice(0, 6)]),
  ...lines`
    (\f: Int -> Int. sub (f 1) (f 5)) (sub 9)
    (\f: Int -> Int -> Int. (\g: Int -> Int. (\h: ?. g 1) (f 5)) (f 9)) add
    (add : ?) 1 2
    (add : ?) 1 true
    (add 1 : ?) 2 3
    (add (b1 : ?) : ?)
    (not : ? -> ?) true
    ((not : ?) : Bool)
    (succ : ?) 1n
    ((succ : ?) : Nat)`,
];

/** The type of an expression that is never run decides the cast on the other branch. */
const UNEVALUATED_BRANCHES = [
  ...filled(['if true then (b1 : ?) else #'], filled(PLACES, ['a1', 'a1 : ?'])),
  ...lines`
    if true then inl[?] (b1 : ?) else inr[A] a1
    if true then inr[?] (b1 : ?) else inl[A] a1
    if true then inl[?] (b1 : ?) else inl[?] a1
    if true then inr[?] (b1 : ?) else inr[?] a1
    (if true then \x: A. \y: A. \z: A. (b1 : ?) else \x: A. \y: A. \z: A. a1) a1 a1 a1
    (if false then \x: A. \y: A. \z: A. a1 else \x: A. \y: A. \z: A. (b1 : ?)) a1 a1 a1
    (if true then \g: (? -> A) -> A. g (\x: ?. a1) else \g: (A -> A) -> A. a1) (\f: ? -> A. f b1)
    (if false then \g: (A -> A) -> A. a1 else \g: (? -> A) -> A. g (\x: ?. a1)) (\f: ? -> A. f b1)`,
];

/** Casts that clash on a part of a value that is not used. The calculi differ in whether that fails at once. */
export const UNUSED_CLASHES = lines`
  (((\x: A. x) : ?) : B -> A)
  (((\x: A. x) : ? -> ?) : B -> A)
  (((\x: A. x) : ? -> ?) : A -> B)
  (((a1, a1) : ? * ?) : A * B)
  (((a1, a1) : ?) : A * B)
  ((a1, (a1 : ?)) : A * B)
  ((inl[A] a1 : ? + ?) : B + A)
  ((inl[A] a1 : ?) : A + B)`;

/** The differences between the known calculi: eagerness, D and UD, polarity, and the order in which casts are composed. */
const DESIGNS = [
  ...filled(['(\\u: ?. a1) #'], UNUSED_CLASHES),
  ...lines`
    (((\x: A. x) : ?) b1)
    (((\x: A. x) : ? -> ?) b1)
    (\f: ? -> ?. f a1) (\x: B. x)
    fst (((a1, a1) : ? * ?) : A * B)
    (((\p: ?. p) : ? -> ? * B) : ? -> B * ?) (a1, a1)
    (((\p: ?. p) : ? * B -> ?) : B * ? -> ?) (b1, (a1 : ?))
    (((\x: A. x) : ?) : B -> A) b1`,
];

export const SEPARATING = [...DESIGNS, ...ORDERS, ...DEPTHS];

export const TEMPLATES: readonly string[] = [
  ...filled(USES, TAGGED),
  ...filled(PLACES, ['FAIL', 'a1 : ?', 'b1 : ?']),
  ...filled(SCOPES_OF_X, filled(PLACES, ['x'])),
  ...SCOPES,
  ...FAR_VARIABLES,
  ...UNEVALUATED_BRANCHES,
  ...ORDERS,
  ...DEPTHS,
  ...PRIMITIVE_CALLS,
];

/** An expression, the type that it is cast to by each form that can cast, and what is then done with it. */
export const CASTS_AND_USES: readonly (readonly string[])[] = lines`
  a1 ; ? ; (# : A)
  (a1 : ?) ; A ; #
  (b1 : ?) ; A ; #
  (b1 : ?) ; A ; (\y: ?. a1) #
  (a1 : ?) ; ? ; (# : B)
  (\z: A. z) ; ? ; # b1
  (\z: A. z) ; ? -> A ; # a1
  ((\z: A. z) : ?) ; A -> A ; # a1
  ((\z: A. z) : ?) ; B -> A ; (\y: ?. a1) #
  (a1 : ?) ; A -> A ; (\y: ?. a1) #
  (\z: ?. z) ; A -> A ; # a1
  (\z: ?. z) ; A -> ? ; (# : ?) b1
  (\z: ?. z) ; ? -> A ; # b1
  ((a1 : ?), (a2 : ?)) ; A * A ; #
  ((b1 : ?), (a2 : ?)) ; A * ? ; fst #
  ((a1 : ?), (b1 : ?)) ; ? * A ; snd #
  inl[?] (b1 : ?) ; A + ? ; case # of inl x: ? => x | inr y: ? => y
  inr[?] (b1 : ?) ; ? + A ; case # of inl x: ? => x | inr y: ? => y
  inr[?] (a1 : ?) ; B + A ; #`.map((line) => line.split(' ; '));
