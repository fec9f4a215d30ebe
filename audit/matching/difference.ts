/** Showing terms in a rejection: briefly, and so that the difference is never among what is cut. */
import type { Cast } from '../../calculi/casts/structure.js';
import type { Fault } from '../../certificates/fault.js';
import { layOut, type Piece, print, showCast } from '../../certificates/notation.js';
import type { Term } from '../../certificates/syntax.js';
import { type Aligned, castDifference, EXACT } from './compare.js';
import { isIdentityCast, withoutIdentities } from '../terms/identity-casts.js';
import type { ListedTerm } from '../terms/listed-term.js';
import { LooseLikeness, type Looseness } from './loose-matcher.js';
import { relabeller } from '../terms/rewriting.js';

export type Notes = NonNullable<Fault['notes']>;

/** The most characters shown of a term, and of one that is only there for orientation. */
export const [WIDE, NARROW] = [240, 40];

/** How far into a cast, a type or a number the first difference is looked for. */
const LONGEST_ROOT = 4e6;

/** A label that is left out prints as an empty one. */
const tidied = (text: string): string => text.replace(/ ?@""/g, '');

/** About `room` characters of `piece`. A long term keeps its outer forms, and its parts share what those leave. */
function abridged(piece: Piece, room: number): string {
  const { text, complete } = print(piece, Math.max(0, room));
  if (complete || typeof piece === 'string') return complete ? text : (piece as string);
  if (room < 8) return '…';
  if (!('term' in piece) || piece.term.parts.length === 0) return `${text}…`;
  const pieces = layOut(piece);
  const own = pieces.map((inner) =>
    typeof inner !== 'string' && 'term' in inner ? null : abridged(inner, room / 2),
  );
  const share = (room - own.join('').length) / piece.term.parts.length;
  return pieces.map((inner, at) => own[at] ?? abridged(inner, share)).join('');
}

/** A term of the engine's as the list would write it. An identity cast at its root stays if `keepsRoot`. */
function inListsWords(term: Term, loose: Looseness | undefined, keepsRoot = false): Term {
  if (loose === undefined) return term;
  const parts = term.parts.map((part) => withoutIdentities(part));
  const plain = keepsRoot ? ({ ...term, parts } as unknown as Term) : withoutIdentities(term);
  return relabeller((label) => loose.labels.asWritten(label, true))(plain);
}

export const outline = (term: Term, loose?: Looseness): string =>
  tidied(abridged({ term: inListsWords(term, loose), depth: 0, level: 0 }, WIDE));

/** The nearest few forms around a place, with a hole there. */
function surroundings(place: Aligned): string {
  const way = [place];
  for (let { outer } = place; outer !== null && way.length < 4; outer = outer.outer) way.push(outer);
  const top = way.at(-1) as Aligned;
  const instead = (term: Term): string | undefined => {
    if (term === place.found) return '□';
    const isOnWay = way.some(({ found }) => found === term) || isIdentityCast(term);
    return isOnWay || print({ term, depth: 0, level: 0 }, NARROW).complete ? undefined : '…';
  };
  const { text, complete } = print({ term: top.found, depth: top.binders, level: 0 }, WIDE, instead);
  return tidied(complete ? text : `${text}…`);
}

/** The roots of two terms, around the first character in which they differ. */
function aroundDifference(terms: readonly Term[]): string[] {
  const texts = terms.map((term) =>
    tidied(
      print({ term, depth: 0, level: 0 }, LONGEST_ROOT, (part) => (part === term ? undefined : '…')).text,
    ),
  );
  const [ours = '', theirs = ''] = texts;
  let at = 0;
  while (at < ours.length && ours[at] === theirs[at]) at++;
  const [from, to] = [Math.max(0, at - 2 * NARROW), at + NARROW];
  return texts.map((text) => `${from > 0 ? '…' : ''}${text.slice(from, to)}${text.length > to ? '…' : ''}`);
}

/** A term with its root in full, if there is room for that. */
function withWholeRoot(term: ListedTerm, depth: number): string | undefined {
  const piece = { term, depth, level: 0 };
  const root = print(piece, WIDE / 2, (part) => (part === term ? undefined : ''));
  if (!root.complete && !print(piece, WIDE).complete) return undefined;
  const text = tidied(abridged(piece, WIDE));
  return term.untyped === true ? text.replace('[?]', '') : text;
}

export function differenceNotes(place: Aligned, loose?: Looseness): Notes {
  const { found, binders } = place;
  const expected = inListsWords(place.expected, loose, true) as ListedTerm;
  const whole = [withWholeRoot(expected, binders), withWholeRoot(found, binders)];
  const isCut = whole.includes(undefined) && expected.kind === found.kind;
  const [ours, theirs] = isCut
    ? aroundDifference([expected, found])
    : [expected, found].map(
        (term, at) => whole[at] ?? tidied(abridged({ term, depth: binders, level: 0 }, WIDE)),
      );
  const notes: (readonly [string, string])[] = [
    ['expected', ours as string],
    ['found', theirs as string],
  ];
  if (place.outer !== null) notes.push(['at □ in', surroundings(place)]);
  if ((expected.kind === 'cast' || expected.kind === 'wrap') && found.kind === expected.kind) {
    const likeness = loose === undefined ? EXACT : new LooseLikeness(loose);
    const [right, wrong] = castDifference(expected.data, found.data, likeness) ?? [expected.data, found.data];
    const text = (cast: Cast): string => tidied(showCast(cast, WIDE));
    if (right !== expected.data) notes.push(['in the cast', `${text(wrong)} should be ${text(right)}`]);
  }
  for (const [side, type] of found.claims ?? [])
    notes.push([
      side === 'left' ? 'on inl' : 'on inr',
      `the type ${abridged({ type, level: 0 }, WIDE)} is written`,
    ]);
  return notes;
}
