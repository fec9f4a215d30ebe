/** Hints for error messages, for users who write the syntax of another language. A hint is empty, or starts with `; `. */
import type { Primitive } from '../../certificates/names.js';
import { LISTS, OPTIONS, patternAdvice } from './constructors.js';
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

const OPTION_TYPES = 'there are no options; write a sum, `Unit + Int`';

/** Each is tried at the token that could not be read. */
// prettier-ignore
const SYNTAX: Hints = [
  [/[—―]|[-−–]{2}/y, 'a comment starts with two hyphens, `--`; two minus signs need a space between them'],
  [/[⟨⟪\u2329\u3008《]/y, 'a program has no casts: write an ascription, `(e : Int)`, or put the term in a `.terms` file'],
  [/(?<=\bfunction\s{1,99}(?:\|\s{0,9})?)(?:\[|\w+\s*::)|(?<=\bfunction\s{0,99})\|\s*(?:\[|\w+\s*::)|∷/y, LISTS],
  [/(?<=\bfunction\s{0,99})\|\s*(?:None|Some)\b|(?<=\bfunction\s{1,99}(?:None|Some \w{1,20})\s{0,9})->/y, OPTIONS],
  [/[Ll]ist\b/y, LISTS],
  [/[Oo]ption\b/y, OPTION_TYPES],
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
  [/:=|≔|(?<=:)=/y, 'there are no references; to name a value, write `let x = … in`'],
  [/(?:::|(?<=:):)\s*(?:[[\d_]|(?!int|nat|bool|unit|dyn|any)[a-z])/y, LISTS],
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
  [/["'“”‘’]/y, 'there are no strings or characters; write a number'],
  [/[{}]/y, 'there are no records or blocks; write a tuple `(a, b)`, or `let … in`'],
  [/of\b/y, 'write `case … of` or `match … with`'],
  [/in\b/y, 'an `in` follows the definition of a `let`: `let x = 1 in x`'],
  [/[\p{L}_][^\n=]{0,99}=(?![=>])/uy, 'a definition is written `let f x = …`, or `let rec f x = …`'],
  [/-/y, 'a negative argument has parentheses: `(-42)`'],
];

export const syntaxHint = (text: string, offset: number): string => hintAt(SYNTAX, text, offset);

// prettier-ignore
const TYPES: Hints = [
  [/[Ll]ist\b|(?<=\w\s?:\s?)(?:[a-z]s|t|tl|tail|rest)\b/y, `for any other type, write \`?\`; ${LISTS}`],
  [/(?:[Oo]ption|Maybe)\b/y, OPTION_TYPES],
  [/(?:)/y, 'for any other type, write `?`'],
];

/** For a word that stands where a type must, and names none. */
export const typeHint = (text: string, offset: number): string => hintAt(TYPES, text, offset);

/** What only Scheme has, in a text that starts as Scheme does. */
const SCHEME = new RegExp(
  [
    String.raw`^\s*(?:;|#lang\b|#\||#[tf]\b)`,
    String.raw`\((?:define|ann|tuple|tuple-proj|cond|begin|and|or|:)\s`,
    String.raw`\((?:lambda|λ(?![^\n]{0,200}\)\s*(?:[-=]>|→)))\s*\((?![^\n]{0,200}\.)`,
    String.raw`\((?:let\*?|letrec)\s*\(\s*[[(](?![^]{0,999}\bin\b)`,
    String.raw`\((?:[+=<>]|[<>]=|[-*](?=\s+[\w(]+\s+[\w(][^*]{0,200}$))\s+(?:[^\s()]+\s+[^\s)]|\()`,
    String.raw`\(if\s(?![^]{0,999}\bthen\b)`,
    String.raw`\s#[tf]\b`,
  ].join('|'),
);

/** The hint for a whole text that cannot be read because it is in Scheme. It takes the place of any other. */
export const schemeHint = (text: string): string | undefined =>
  /^\s*[(;#]/.test(text) && !/^\s*\(\*[^]*\*\)/.test(text) && SCHEME.test(text.slice(0, 10_000))
    ? '; this looks like Scheme: castcert reads Grift, a gradually typed Scheme, from a file whose name ends in `.grift`'
    : undefined;

// prettier-ignore
const WORDS: Hints = [
  [/(?:True|False)\b/y, 'write `true` and `false`'],
  [/(?:Left|Right|Inl|Inr)\b/y, 'write `inl` and `inr`'],
  [/(?:Some|None|Just|Nothing)\b/y, 'there are no options; write a sum: `inl ()` or `inr x`'],
  [/(?:Nil|Cons|nil|cons|head|tail|hd|tl|List)\b/y, 'there are no lists; write a tuple, `(1, 2, 3)`'],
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
export function unboundHint(text: string, span: Span, name: string): string {
  const patterns = text.matchAll(/\blet\s+((?:Some|Just|Left|Right|Cons)\s[^=\n]{1,60})=/g);
  const [, pattern] = [...patterns].find(([, words = '']) => words.split(/[\s(),]+/).includes(name)) ?? [];
  if (pattern !== undefined)
    return `; \`let ${pattern.trim()} = …\` defines a function, and takes nothing apart: ${patternAdvice(pattern)}`;
  return [...text.matchAll(/\b(?:let|rec|and)\s+(?=([^\s:=(]+))/g)].some((match) => match[1] === name)
    ? '; a definition is in scope only after it: for a function that calls itself or a later one, write `let rec f … and g …`'
    : hintAt(WORDS, text, span.start);
}

/** What to write for an `Int`, in the place of each primitive on `Nat`. */
const ON_INT: Partial<Record<Primitive, (operand: string) => string>> = {
  succ: (n) => `write \`${n} + 1\``,
  pred: (n) => `write \`${n} - 1\``,
  iszero: (n) => `write \`${n} == 0\``,
  toInt: () => 'leave it out',
};

/**
 * What to do about an `Int` where a `Nat` is wanted, or the other way round. `written` is the expression, and
 * `primitive` is what it is passed to, if that is one.
 */
export function numberAdvice(
  written: string,
  found: string,
  wanted: string,
  primitive?: Primitive,
): string | undefined {
  const [, digits] = /^\(*(\d{1,40})n?\)*$/.exec(written) ?? [];
  if (found === 'Nat' && wanted === 'Int')
    return digits === undefined
      ? 'write `toInt n` for the `Int` of a `Nat`'
      : `\`${digits}n\` is a \`Nat\`: write \`${digits}\` for the \`Int\`, or \`toInt n\` to convert any \`Nat\``;
  if (found !== 'Int' || wanted !== 'Nat') return undefined;
  if (digits !== undefined) return `\`${digits}\` is an \`Int\`: write \`${digits}n\` for the \`Nat\``;
  const instead =
    primitive && ON_INT[primitive]?.(/^[\p{L}_][\p{L}\d_']{0,20}$/u.test(written) ? written : 'n');
  return instead === undefined
    ? 'nothing converts an `Int` to a `Nat`: use one of the two types throughout'
    : `\`${primitive}\` takes a \`Nat\`: for an \`Int\`, ${instead}`;
}

/** For the expression at `span`, which has the type `found` where `wanted` is demanded, if one type is. */
export function mismatchHint(
  text: string,
  span: Span,
  found: Type,
  wanted?: Type,
  primitive?: Primitive,
): string {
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
  const advice = numberAdvice(text.slice(span.start, span.end), found.kind, wanted.kind, primitive);
  return advice === undefined ? '' : `; ${advice}`;
}
