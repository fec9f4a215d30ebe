/** Names from a trace as Agda's names. Only letters, digits and a few harmless marks get through. */

const LONGEST = 24;

/** What is left of `text` as a part of a name. */
export const wordOf = (text: string): string =>
  [...(text.match(/[\p{L}\p{N}':?]+/gu) ?? []).join('-')].slice(0, LONGEST).join('');

/**
 * A variable must hide nothing that a term is written with, and must be no keyword. None of those is a single lower-case
 * letter or ends in `′`, so a variable's name is one or the other.
 */
export function variableName(name: string): string {
  const word = wordOf(name).replace(/^(?!\p{L})/u, 'x');
  return /^[a-z]$/.test(word) ? word : `${word}′`;
}

/** The variables that are bound at a place, innermost first. */
export interface Bound {
  readonly name: string;
  readonly outer: Bound | null;
  readonly depth: number;
}

/** One more binder. It never hides a name, since a term may refer past it. */
export function bind(outer: Bound | null, wanted: string): Bound {
  const [name, depth] = [variableName(wanted), (outer?.depth ?? 0) + 1];
  let same = outer;
  while (same !== null && same.name !== name) same = same.outer;
  return { name: same === null ? name : `${name}′${depth}`, outer, depth };
}

/** The variable with a de Bruijn index: its name, taken past each binder in between by `successor`. */
export function variableText(bound: Bound | null, index: number, successor: string): string {
  for (let passed = 0; passed < index && bound !== null; passed++) bound = bound.outer;
  return `${`(${successor} `.repeat(index)}${bound?.name ?? 'Z'}${')'.repeat(index)}`;
}
