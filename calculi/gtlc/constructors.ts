/** What to tell users who write the constructors of another language in a pattern. The GTLC has only `inl` and `inr`. */

export const LISTS =
  'there are no lists; a fixed number of values is a tuple, which `let (a, b) = … in` takes apart';

export const OPTIONS = 'there are no options; use a sum, with the arms `inl () -> …` and `inr x -> …`';

/** Each is tried on the text from the start of a pattern. */
// prettier-ignore
const ADVICE: readonly (readonly [RegExp, advice: string])[] = [
  [/^\(*\s*(?:\[|(?:Nil|Cons|Empty|nil|cons)\b|(?:[\p{L}\d_']+|\([^()]*\))\s*(?:::|∷|:\s*(?!int|nat|bool|unit|dyn|any)[a-z_]))/u, LISTS],
  [/^\(*\s*(?:Some|None|Just|Nothing|SOME|NONE)\b/, OPTIONS],
  [/^\(*\s*(?:Left|Right|Inl|Inr|InL|InR|Ok|Err|Error)\b/, 'the arms of a sum are `inl x -> …` and `inr y -> …`'],
  [/^(?:True|False|true|false)\b/, 'to tell Booleans apart, write `if`'],
  [/^\(*\s*(?:Zero|Succ|Suc)\b/, 'to take a `Nat` apart, write `if iszero n then … else … pred n …`'],
  [/^\(?-?\d+n?\b(?!\s*,)/, 'to tell numbers apart, write `if`'],
];

const OTHER = 'the only constructors are `inl` and `inr`';

/** What to write in the place of the pattern that `text` starts with, if it is one of another language. */
export const patternAdvice = (text: string): string | undefined =>
  ADVICE.find(([pattern]) => pattern.test(text))?.[1] ?? (/^\(*\s*\p{Lu}/u.test(text) ? OTHER : undefined);

/** Where a name is bound: by a `let` as what it defines, in an arm of a `case`, or as a parameter or part of a tuple. */
export type Binding = 'definition' | 'arm' | 'parameter';

/**
 * The warning for a variable that was probably meant as a constructor. Capitals are usual in `let Y = …` and `\X. X`, and
 * a program may define its own `True` or `Nil`, so those get none.
 */
export function constructorWarning(name: string, binding: Binding, isUsed: boolean): string | undefined {
  if (!/^\p{Lu}/u.test(name)) return undefined;
  const advice = patternAdvice(name);
  const [isKnown, isWord] = [advice !== OTHER, /^.\p{L}/u.test(name)];
  const isSuspect = {
    definition: isKnown && !isUsed,
    arm: isWord || !isUsed,
    parameter: isKnown || (isWord && !isUsed),
  }[binding];
  if (!isSuspect) return undefined;
  return `\`${name.slice(0, 40)}\` is not a constructor: it binds a variable, and so matches any value; ${advice}`;
}
