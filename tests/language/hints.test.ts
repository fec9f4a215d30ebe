import { expect, test } from 'vitest';
import { run } from '../../api/index.js';

test.each([
  [
    'let f (n : Int) = n in f -1',
    '1:24',
    '`f -1` is a subtraction: to pass a negative number, write `f (-1)`',
  ],
  ['let n = 2 in 3 * add 1 -n', '1:18', 'write `f (-n)`'],
  ['add(1, 2)', '1:4', '`f a b`'],
  ['succ 1', '1:6', 'write `1n`'],
  ['\\x: Int. succ x', '1:15', '`succ` takes a `Nat`: for an `Int`, write `x + 1`'],
  ['\\k: Int. pred k', '1:15', 'write `k - 1`'],
  ['iszero (2 - 1)', '1:8', 'write `n == 0`'],
  ['\\x: Int. toInt x', '1:16', 'leave it out'],
  ['succ (-1)', '1:6', 'write `n + 1`'],
  ['\\x: Int. (x : Nat)', '1:11', 'nothing converts an `Int` to a `Nat`'],
  ['add 1n 2', '1:5', '`1n` is a `Nat`: write `1`'],
  ['\\n: Nat. n + 1', '1:10', 'write `toInt n`'],
  ['3 — 1', '1:3', 'two hyphens'],
  ['3 −− 1', '1:3', 'two hyphens'],
  ['1 +\u200b 2', '1:4', '(U+200B); it is invisible'],
  ['1 ⟨Int ⇒ ?⟩', '1:3', '`.terms`'],
  ['1n + 1', '1:1', '`toInt n`'],
  ['7 mod 2', '1:1', '`a % b`'],
  ['div 7 2', '1:1', '`a / b`'],
  ['true and false', '1:1', '`a && b`'],
  ['if true or false then 1 else 2', '1:4', '`a || b`'],
  ['if True then 1 else 2', '1:4', '`true`'],
  ['true andalso false', '1:1', '`a && b`'],
  ['true orelse false', '1:1', '`a || b`'],
  ['true == false', '1:1', '`if a then b else not b`'],
  ['max 1 2', '1:1', 'define it first'],
  ['#1 (1, 2)', '1:1', '`fst p`'],
  ['\\p. p.1', '1:6', '`fst p`'],
  ['type t = int\n1', '1:1', 'types cannot be defined'],
  ['data T = A | B', '1:1', 'types cannot be defined'],
  ['let f = function inl x -> x | inr y -> y in f', '1:18', '`fun s -> match s with'],
  ['\\case inl x -> x | inr y -> y', '1:2', '`fun s -> match s with'],
  ['Left 1', '1:1', '`inl`'],
  ['Some 1', '1:1', '`inr x`'],
  ['print_int 1', '1:1', 'the expression alone'],
  ['begin 1 end', '1:1', 'parentheses'],
  ['let f n = f n in f', '1:11', '`let rec f … and g …`'],
  ['let f n = g n\nlet g n = n\nf', '1:11', '`let rec f … and g …`'],
  ['f x = x + 1\nf 2', '1:1', '`let f x = …`'],
  ['let y = 1\nfun f 0 = y', '2:1', '`let f x = …`'],
  ['f :: Int -> Int', '1:3', 'one colon'],
  ['(1 :: Int)', '1:5', 'one colon'],
  ['1 : Int', '1:3', '`(e : Int)`'],
  ['x + 1 where x = 2', '1:7', '`let … in`'],
  ['f y where\n  f x = 2\n  y = 1', '1:5', '`let … in`'],
  ['let x = 1\n    y = 2\nin x', '2:5', '`let f x = …`'],
  ['let x = 1', '1:10', 'a program ends with the expression to run'],
  ['let x = 1\n let y = 2\ny', '2:2', 'starts in column 1'],
  ['let x = 1\nx\nx', '3:1', 'one expression, which comes last'],
  ['let f x =\n  let y = x\n  let z = y in z\nf 1', '3:3', 'only a definition at the top'],
  ['let a, b = (1, 2) in a', '1:6', '`(a, b)`'],
  ['let (a, a) = (1, 2) in a', '1:9', 'bound already, at 1:6'],
  ['let rec f x = 1 and f y = 2 in f', '1:21', 'bound already, at 1:9'],
  ['let rec x = 1 in x', '1:13', 'a plain `let`'],
  ['letrec (f, g) = \\x. x in f', '1:8', '`let rec f … and g …`'],
  ['let rec f 0 = 1 in f', '1:11', '`if`'],
  ['let (x : Int) : Int = 1 in x', '1:15', 'write only one'],
  ['fun x : Int -> x', '1:7', '`fun (x : Int) -> …`'],
  ['\\x y: Int. x', '1:5', '`\\(x : Int) y. …`'],
  ['x => x', '1:3', '`fun x -> …`'],
  ['not fun x -> x', '1:11', 'in parentheses'],
  ['function | inl x -> x | inr y -> y', '1:10', '`fun s -> match s with'],
  ['match 1 with 0 -> 1 | _ -> 2', '1:14', '`if`'],
  ['case inl 1 of Left x -> x', '1:15', '`inl x -> …`'],
  ['match inl 1 with inl x -> x', '1:28', '`| inr y -> …`'],
  ['match inl 1 with inl x -> 1 | inr y -> 2 | _ -> 3', '1:42', 'one arm for `inl` and one for `inr`'],
  ['\\s. match s of inl x -> x | inr y -> y', '1:13', '`match … with`'],
  ['if true then 1', '1:15', 'two branches'],
  ['inl not true', '1:9', '`inl (f x)`'],
  ['(fst, 1)', '1:5', '`\\p. fst p`'],
  ['(+) 1 2', '1:2', '`add`'],
  ['(1 +)', '1:5', '`\\x. x + 1`'],
  ['(*) 2 3', '1:1', '`mul`'],
  ['1 {- {- -}', '1:3', 'end it with `-}`'],
  ['not $ true', '1:5', '`f (g x)`'],
  ['true |> not', '1:6', '`f (g x)`'],
  ['not . not', '1:5', '`\\x. f (g x)`'],
  ['7 `div` 2', '1:3', '`/` divides'],
  ['!true', '1:1', '`not b`'],
  ['true & false', '1:6', '`&&`'],
  ['2 ** 3', '1:4', '`x * x`'],
  ['1.5', '1:2', 'an integer'],
  ['[1, 2]', '1:1', 'a tuple'],
  ['"a"', '1:1', 'no strings'],
  ['1; 2', '1:2', '`let _ = … in …`'],
  ['// so!\n1', '1:1', '`-- …`'],
  ["\\x: 'a. x", '1:5', '`?`'],
  ['fun (x : a) -> x', '1:10', 'write `?`'],
  ['\\f: Int -> Itn. f', '1:12', 'expected a type'],
])('%j is refused at %s, with %s', (source, place, hint) => {
  const { verdict, error } = run(source);
  expect([verdict, `${error.line}:${error.column}`]).toEqual(['rejected', place]);
  expect(error.message).toContain(hint);
});

test.each([
  ['\\with. match 1 with', 'type-error'],
  ['let with = 1 in match with', 'type-error'],
  ['(match 1, \\with. with)', 'type-error'],
  ['(fun x : Int)', 'type-error'],
  ['match 1 with 0 -> 1', 'syntax-error'],
])('%j, with a keyword that no variable has for its name, is a %s', (source, code) => {
  expect(run(source).error.code).toBe(code);
});

const LISTS = 'there are no lists';
const OPTIONS = 'there are no options';

test.each([
  ['\\l. match l with [] -> 0 | x :: xs -> 1', LISTS],
  ['\\l. match l with | x :: xs -> 1 | [] -> 0', LISTS],
  ['\\l. match l with (a, b) :: _ -> 1', LISTS],
  ['\\l. case l of (x:xs) -> 1', LISTS],
  ['\\l. case l of Nil -> 0 | Cons h t -> 1', LISTS],
  ['\\l. match l with inl [] -> 0 | inr y -> 1', LISTS],
  ['\\l. match l with inl x :: xs -> 0 | inr y -> 1', LISTS],
  ['let f [] = 0 in f', LISTS],
  ['let f (x:xs) = 0 in f', LISTS],
  ['let f (x :: xs) = 0 in f', LISTS],
  ['\\l. let x :: xs = l in x', LISTS],
  ['function [] -> 0 | _ -> 1', LISTS],
  ['fun (l : List) -> l', LISTS],
  ['1 :: 2', LISTS],
  ['\\(l : int list). l', LISTS],
  ['\\(o : int option). o', OPTIONS],
  ['\\o. match o with None -> 0 | Some x -> x', OPTIONS],
  ['\\o. match o with | Some x -> x | None -> 0', OPTIONS],
  ['\\o. case o of Just x -> x', OPTIONS],
  ['\\o. match o with inl Some x -> x | inr y -> 0', OPTIONS],
  ['let f (Some x) = x in f', OPTIONS],
  ['\\o. let Some x = o in x', OPTIONS],
  ['function None -> 0 | Some x -> x', OPTIONS],
  ['function Some x -> x | None -> 0', OPTIONS],
  ['let f (Left x) = x in f', '`inl x -> …`'],
  ['\\t. match t with Leaf -> 0', 'the only constructors are `inl` and `inr`'],
])('%j has a pattern of another language: %s', (source, hint) => {
  const { message } = run(source).error;
  expect(message).toContain(hint);
  expect(message).not.toContain('`if`');
});

test.each([
  '(define (f x) (+ x 1))\n(f 2)',
  '(lambda (x) x)',
  '((lambda ([x : Int]) x) 1)',
  '((λ (x) x) 1)',
  '(let ([x 1]) x)',
  '(letrec ((f (lambda (n) n))) (f 1))',
  '(+ 1 2)',
  '(* 2 3)',
  '(- 3 1)',
  '(if #t 1 2)',
  '(ann 1 Dyn)',
  '; a comment\n1',
  '#lang racket\n1',
])('%j is pointed to .grift', (source) => {
  expect(run(source).error.message).toMatch(/^[^;]*(";"[^;]*)?; this looks like Scheme.*`\.grift`$/);
});

test.each([
  '(+ 1)',
  '(λ (x : Int) -> x + true) 1',
  '(let ((a, b), c) = ((1, 2), 3) in a + true)',
  '(\\x. y) 1',
  '(* a + b *) (+ 1 2) y',
  '(if true then 1)',
  '(λ(x, y). z) 1',
  '(let (a, b) = p in a)',
])('%j is not taken for Scheme', (source) => expect(run(source).error.message).not.toContain('Scheme'));

test.each([
  ['(if true then 1 else 2)@l', 'if@l'],
  ['(fst (1, 2))@l', 'fst@l'],
])('%s is told where its label goes', (program, form) => {
  expect(run(program).error.message).toContain(form);
});

test.each(['\\x:string. x', '\\p. match p with (x: int) -> 1', '\\p. match p with (12, x) -> 1'])(
  '%j is not told of lists or of `if`',
  (source) => expect(run(source).error.message).not.toMatch(/lists|`if`/),
);
