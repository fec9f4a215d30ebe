/** Program contexts: texts with a hole, `#`, in the notation of `templates.ts`. */

export const lines = (text: TemplateStringsArray): string[] =>
  String.raw(text)
    .trim()
    .split(/\s*\n\s*/);

/** Each of `outer`, with each of `inner` for its `#`. */
export const filled = (outer: readonly string[], inner: readonly string[]): string[] =>
  outer.flatMap((context) => inner.map((hole) => context.replaceAll('#', `(${hole})`)));

/** Every place at which an expression can stand, those that are never evaluated too. */
export const PLACES = lines`
  (# : ?)
  (\u: A. a3) #
  (\u: A. \v: A. u) # a3
  (\u: A. \v: A. v) a3 #
  (\u: A. #) a3
  (\u: A. \v: ?. #) a3 a3
  (\u: ?. a3) (\v: A. #)
  ((\u: A. #) : ? -> ?) a3
  ((\u: A. u) : ?) #
  if true then # else a3
  if false then a3 else #
  if true then a3 else #
  if false then # else a3
  if (\u: A. true) # then a2 else a3
  fst (#, a3)
  snd (#, a3)
  fst (a3, #)
  snd (a3, #)
  inl[B] #
  inr[B] #
  case inl[A] # of inl u: A => u | inr v: A => a3
  case inr[A] # of inl u: A => a3 | inr v: A => v
  case inl[A] a3 of inl u: A => # | inr v: A => a3
  case inr[A] a3 of inl u: A => a3 | inr v: A => #
  case inl[A] a3 of inl u: A => a3 | inr v: A => #
  case inr[A] a3 of inl u: A => # | inr v: A => a3
  add # 7
  sub 7 #
  mul 0 #
  succ #
  not #`;

/** Each way to use a value. */
export const USES = lines`
  (# : Int)
  (# : Nat)
  (# : Bool)
  (# : Unit)
  (# : ? -> ?)
  (# : ? * ?)
  (# : ? + ?)
  # a1
  if # then a1 else a2
  fst #
  snd #
  case # of inl x: ? => a1 | inr y: ? => a2`;
