/** Hints for error messages, for users who write the syntax of another language. A hint is empty, or starts with `; `. */
import type { Span } from './source.js';
import type { Type } from './types.js';

type Hints = readonly (readonly [RegExp, hint: string])[];

function hintAt(hints: Hints, text: string, offset: number): string {
  const found = hints.find(([pattern]) => {
    pattern.lastIndex = offset;
    return pattern.test(text);
  });
  return found === undefined ? '' : `; ${found[1]}`;
}

/** Each is tried at the token that could not be read. */
// prettier-ignore
const SYNTAX: Hints = [
  [/@/y, 'a label follows a keyword or a closing parenthesis: `(f x)@l`'],
  [/(?<=\bfunction\s{1,99})in[lr]\b|(?<=\bfunction\s{0,99})\||(?<=\\)case\b/y, 'write `fun s -> match s with | inl x -> … | inr y -> …`'],
  [/(?:type|data|datatype|newtype)\s+\S/y, 'types cannot be defined; write one out where it is used, as a pair `A * B` or a sum `A + B`'],
  [/\.(?<!\d\.)\d|#[12]\b/y, 'write `fst p` and `snd p`, or `let (a, b) = p in`'],
  [/#|\/[/*]|(?<=\/)[/*]/y, 'a comment is written `-- …`, `(* … *)` or `{- … -}`'],
  [/\\|λ|(?:if|case|let|letrec|fst|snd|inl|inr)\b/y, 'put this form in parentheses'],
  [/(?<=\b(?:fst|snd|in[lr])\s{0,9})(?:[),]|in\b|$)/y, 'this is not a function by itself; write one like `\\p. fst p`'],
  [/where\b/y, 'there is no `where`; write `let … in` before the expression'],
  [/(?<=\(\s{0,9})[-+*/%<>=!&|]|(?<=[-+*/%<>=&|]\s{0,9})\)/y, 'an operator needs both operands; write a function, `\\x. x + 1`, or a primitive, `add`'],
  [/(?<=\d)\./y, 'there are no fractions; write an integer'],
  [/\./y, 'a function is written `\\x. …`, and a composition `\\x. f (g x)`'],
  [/->|=>|→/y, 'a function is written `fun x -> …`, in parentheses if it is an argument'],
  [/:=|(?<=:)=/y, 'there are no references; to name a value, write `let x = … in`'],
  [/::|(?<=:):/y, 'write a type with one colon, as in `let f : Int -> Int = …` or `(e : Int)`; there are no lists'],
  [/:/y, 'an ascription has parentheses of its own, `(e : Int)`, and a definition starts with `let`'],
  [/,/y, 'a tuple has parentheses: `(a, b)`'],
  [/\|>|(?<=<)\||\$/y, 'write an application with parentheses: `f (g x)`'],
  [/\|/y, 'a `match` has one arm for `inl` and one for `inr`; for a guard write `if`, and for "or" `||`'],
  [/&|and\b/y, 'for "and" write `&&`'],
  [/!|~/y, 'write `not b`, or `-n`'],
  [/\^|(?<=\*)\*/y, 'there is no power; write `x * x`'],
  [/(?<==)=/y, 'equality is written `==`, and its opposite `!=`'],
  [/[[\]]|(?<=\+)\+/y, 'there are no lists; write a tuple, `(1, 2, 3)`'],
  [/;/y, 'there is no sequence; write `let _ = … in …`'],
  [/`/y, 'write a function before its arguments, `f a b`; `/` divides and `%` gives the remainder'],
  [/'\p{L}(?!')/uy, 'there are no type variables; write `?`'],
  [/["']/y, 'there are no strings or characters; write a number'],
  [/[{}]/y, 'there are no records or blocks; write a tuple `(a, b)`, or `let … in`'],
  [/of\b/y, 'write `case … of` or `match … with`'],
  [/in\b/y, 'an `in` follows the definition of a `let`: `let x = 1 in x`'],
  [/[\p{L}_][^\n=]{0,99}=(?![=>])/uy, 'a definition is written `let f x = …`, or `let rec f x = …`'],
  [/-/y, 'a negative argument has parentheses: `(-42)`'],
];

export const syntaxHint = (text: string, offset: number): string => hintAt(SYNTAX, text, offset);

// prettier-ignore
const WORDS: Hints = [
  [/(?:True|False)\b/y, 'write `true` and `false`'],
  [/(?:Left|Right|Inl|Inr)\b/y, 'write `inl` and `inr`'],
  [/(?:Some|None|Just|Nothing)\b/y, 'write an option as a sum: `inl ()` or `inr x`'],
  [/mod\b/y, 'for the remainder write `a % b`'],
  [/div\b/y, 'to divide write `a / b`'],
  [/and(?:also)?\b/y, 'for "and" write `a && b`'],
  [/or(?:else)?\b/y, 'for "or" write `a || b`'],
  [/(?:fun|fn|lambda|function)\b/y, 'a function is written `fun x -> …` or `\\x. …`'],
  [/(?:match|with)\b/y, 'write `match e with | inl x -> … | inr y -> …`'],
  [/(?:begin|end|do)\b/y, 'group with parentheses, and name values with `let … in`'],
  [/(?:print|putStr|show\b|return\b)/y, 'there is no output; write the expression alone, and its value is printed'],
  [/(?:max|min|abs|negate|id|const|flip|curry|uncurry|even|odd)\b/y, 'there is no standard library; define it first, as in `let id x = x in …`'],
  [/otherwise\b/y, 'write `if … then … else …`'],
  [/fix\b/y, 'for recursion write `let rec f x = …`'],
  [/ref\b/y, 'there are no references; write the value as a parameter'],
];

/** For the variable `name` at `span`, which is not bound. */
export const unboundHint = (text: string, span: Span, name: string): string =>
  [...text.matchAll(/\b(?:let|rec|and)\s+(?=([^\s:=(]+))/g)].some((match) => match[1] === name)
    ? '; a definition is in scope only after it: for a function that calls itself or a later one, write `let rec f … and g …`'
    : hintAt(WORDS, text, span.start);

/** For the expression at `span`, which has the type `found` where `wanted` is demanded, if one type is. */
export function mismatchHint(text: string, span: Span, found: Type, wanted?: Type): string {
  const after = text.slice(span.end, span.end + 40);
  const [, space = '', negative] = /^(\s*)(-[\p{L}\p{N}_]+|-(?=\())?/u.exec(after) ?? [];
  if (found.kind === 'fun' && negative !== undefined) {
    const argument = negative === '-' ? '-(…)' : negative;
    return `; \`f ${argument}\` is a subtraction: to pass a negative number, write \`f (${argument})\``;
  }
  if (wanted === undefined) return found.kind === 'fun' ? '' : hintAt(WORDS, text, span.end + space.length);
  if (found.kind === 'pair' && wanted.kind !== 'pair' && /[\p{L}\p{N}]/u.test(text.charAt(span.start - 1)))
    return '; write arguments one after another: `f a b`';
  if (found.kind === 'Bool' && wanted.kind === 'Int' && /^\s*(?:==?|!=|\/=|<>)/.test(after))
    return '; only an `Int` can be compared: for Booleans write `if a then b else not b`';
  if (found.kind === 'Int' && wanted.kind === 'Nat') return '; a `Nat` is written `42n`';
  return found.kind === 'Nat' && wanted.kind === 'Int' ? '; write `toInt n` for the `Int` of a `Nat`' : '';
}
