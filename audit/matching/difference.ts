/** Prints terms for a rejection. Long terms are cut short, but never at the place where they differ. */
import type { Cast } from '../../calculi/casts/structure.js';
import type { Fault } from '../../certificates/fault.js';
import { layOut, type Part, type Piece, print, showCast } from '../../certificates/notation.js';
import type { Term } from '../../certificates/syntax.js';
import { withParts } from '../../certificates/walk.js';
import { isIdentityCast, underIdentities, withoutIdentities } from '../terms/identity-casts.js';
import { holdsCast, type ListedTerm } from '../terms/listed-term.js';
import { relabeller } from '../terms/rewriting.js';
import { type Aligned, castDifference, EXACT } from './compare.js';
import { LooseMatcher, type LooseContext } from './loose-matcher.js';
import { bareSign, layOutLoosely, leftHalf } from './loose-notation.js';

export type Notes = NonNullable<Fault['notes']>;

/** The most characters shown of a term, and of one that is only there for orientation. */
export const [WIDE, NARROW] = [240, 40];

/** How far into a cast, a type or a number the first difference is looked for. */
const LONGEST_ROOT = 4e6;

/** A label that is left out prints as an empty one. */
const dropEmptyLabels = (text: string): string => text.replace(/ ?@""/g, '');

type Layout = (part: Part) => Piece[];

const layoutOf = (loose: LooseContext | undefined): Layout => (loose === undefined ? layOut : layOutLoosely);

/** About `room` characters of `piece`. A long term keeps its outer forms, and its parts share what those leave. */
function abridged(piece: Piece, room: number, layout: Layout = layOut): string {
  const { text, complete } = print(piece, Math.max(0, room), undefined, layout);
  if (complete || typeof piece === 'string') return complete ? text : (piece as string);
  if (room < 8) return '…';
  if (!('term' in piece) || piece.term.parts.length === 0) return `${text}…`;
  const pieces = layout(piece);
  const own = pieces.map((inner) =>
    typeof inner !== 'string' && 'term' in inner ? null : abridged(inner, room / 2),
  );
  const share = (room - own.join('').length) / piece.term.parts.length;
  return pieces.map((inner, at) => own[at] ?? abridged(inner, share, layout)).join('');
}

/** A term of the engine's as the list would write it. An identity cast at its root stays if `keepsRoot`. */
function asListed(term: Term, loose: LooseContext | undefined, keepsRoot = false): Term {
  if (loose === undefined) return term;
  const parts = term.parts.map((part) => withoutIdentities(part));
  const plain = keepsRoot ? withParts(term, parts) : withoutIdentities(term);
  return relabeller((label) => loose.labels.asWritten(label, true))(plain);
}

export const outline = (term: Term, loose?: LooseContext): string =>
  dropEmptyLabels(abridged({ term: asListed(term, loose), depth: 0, level: 0 }, WIDE, layoutOf(loose)));

/** The nearest few forms around a place, with a hole there. */
function surroundings(place: Aligned, layout: Layout): string {
  const ancestors = [place];
  for (let { outer } = place; outer !== null && ancestors.length < 4; outer = outer.outer)
    ancestors.push(outer);
  const top = ancestors.at(-1) as Aligned;
  const instead = (term: Term): string | undefined => {
    if (term === place.found) return '□';
    const isAncestor = ancestors.some(({ found }) => found === term) || isIdentityCast(term);
    return isAncestor || print({ term, depth: 0, level: 0 }, NARROW).complete ? undefined : '…';
  };
  const { text, complete } = print({ term: top.found, depth: top.binders, level: 0 }, WIDE, instead, layout);
  return dropEmptyLabels(complete ? text : `${text}…`);
}

/** The roots of two terms, around the first character in which they differ. */
function aroundDifference(terms: readonly Term[]): string[] {
  const texts = terms.map((term) =>
    dropEmptyLabels(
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
function withWholeRoot(term: ListedTerm, depth: number, layout: Layout): string | undefined {
  const piece = { term, depth, level: 0 };
  const root = print(piece, WIDE / 2, (part) => (part === term ? undefined : ''));
  if (!root.complete && !print(piece, WIDE).complete) return undefined;
  const text = dropEmptyLabels(abridged(piece, WIDE, layout));
  if (term.untyped !== true) return text;
  return term.kind === 'blame' ? text.replace('[?]', '') : text.replaceAll('fail[? ⇒ ?]', '⊥');
}

/** Half an operation cannot be written with an infix operator, so a difference there is shown in the whole operation. */
function aroundOperator(place: Aligned): Aligned {
  const { outer, found, expected } = place;
  const isHalf = [found, expected].some((term) => (bareSign(term) ?? leftHalf(term)) !== undefined);
  const isApplied =
    outer?.found.kind === 'app' && underIdentities(outer.found.parts[0]) === underIdentities(found);
  return isHalf && isApplied ? aroundOperator(outer) : place;
}

export function differenceNotes(difference: Aligned, loose?: LooseContext): Notes {
  const [place, layout] = [loose === undefined ? difference : aroundOperator(difference), layoutOf(loose)];
  const { found, binders } = place;
  const expected = asListed(place.expected, loose, true) as ListedTerm;
  const whole = [expected, found].map((term) => withWholeRoot(term, binders, layout));
  const isCut = whole.includes(undefined) && expected.kind === found.kind;
  const [ours, theirs] = isCut
    ? aroundDifference([expected, found])
    : [expected, found].map(
        (term, at) =>
          whole[at] ?? dropEmptyLabels(abridged({ term, depth: binders, level: 0 }, WIDE, layout)),
      );
  const notes: (readonly [string, string])[] = [
    ['expected', ours as string],
    ['found', theirs as string],
  ];
  if (place.outer !== null) notes.push(['at □ in', surroundings(place, layout)]);
  if (holdsCast(expected) && found.kind === expected.kind) {
    const matcher = loose === undefined ? EXACT : new LooseMatcher(loose);
    const [right, wrong] = castDifference(expected.data, found.data, matcher) ?? [expected.data, found.data];
    const text = (cast: Cast): string => dropEmptyLabels(showCast(cast, WIDE));
    if (right !== expected.data) notes.push(['in the cast', `${text(wrong)} should be ${text(right)}`]);
  }
  for (const [side, type] of found.claims ?? [])
    notes.push([
      side === 'left' ? 'on inl' : 'on inr',
      `the type ${abridged({ type, level: 0 }, WIDE)} is written`,
    ]);
  return notes;
}
