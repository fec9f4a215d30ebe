/** The notes that a rejection shows: the redex, its context, the terms expected and claimed. They decide no verdict. */
import { isRight } from 'fp-ts/lib/Either.js';
import { termFrom } from '../certificates/entries.js';
import { type Fault, faultOf } from '../certificates/fault.js';
import type { Outcome, Step } from '../certificates/lines.js';
import { FRAMES } from '../certificates/names.js';
import { quoted, showTerm } from '../certificates/notation.js';
import { FAULTY_RECORD } from '../certificates/record.js';
import type { Cast as CastTree, Term as TermTree } from '../certificates/syntax.js';
import type { Setting } from './casts/structures.js';
import { blame, partsOf, type Term } from './syntax/terms.js';
import { plug, type Zipper } from './syntax/zipper.js';
import type { Tables } from './trace/definitions.js';
import { codeOf, type Violation } from './violation.js';

type Note = NonNullable<Fault['notes']>[number];

const BUDGET = 300;
const FRAMES_SHOWN = 2;

/** A term as the printer wants it, unfolded only as far as it is read. */
function treeOf(term: Term): TermTree {
  const tree: object = { kind: term.kind, type: term.type, data: term.payload };
  return Object.defineProperty(tree, 'parts', { get: () => partsOf(term).map(treeOf) }) as TermTree;
}

/** The hole is blame with a label that no trace can write. */
const HOLE = '□';

const show = (tree: TermTree): string =>
  showTerm(tree, BUDGET, (inner) => (inner.kind === 'blame' && inner.data === HOLE ? HOLE : undefined));

export const noteOn = (heading: string, term: Term): Note => [heading, show(treeOf(term))];

/** The term that a line claims, if its table can be followed at all. */
export function claimedNote(tables: Tables, known: Term[], entries: Step['terms'], root: number): Note[] {
  const defined = { types: tables.types, casts: tables.casts as CastTree[], limits: tables.setting.limits };
  const trees = known.map(treeOf);
  try {
    for (const entry of entries) trees.push(termFrom(entry, defined, trees));
    return [['claimed', show(trees[root] as TermTree)]];
  } catch (error) {
    faultOf(error);
    return [];
  }
}

const brief = (text: string): string => quoted(text.slice(0, 200)) + (text.length > 200 ? '…' : '');

function describe(end: Outcome): string {
  if (end.outcome === 'value') return `the value ${brief(end.value)}`;
  if (end.outcome === 'out-of-fuel') return 'neither a value nor blame';
  if (end.label === undefined) return 'blame without a label';
  return `blame of ${end.complemented ? 'the complement of ' : ''}${brief(end.label)}`;
}

export const outcomeNotes = (term: Term, found: Outcome, claimed: Outcome): Note[] => [
  noteOn('term', term),
  ['expected', describe(found)],
  ['claimed', describe(claimed)],
];

function contextNote({ context, focus, outside }: Zipper): Note[] {
  if (context === null) return [];
  let term = blame(focus.type, HOLE);
  let frame: typeof context | null = context;
  for (let shown = 0; frame !== null && shown < FRAMES_SHOWN; shown++, frame = frame.outer)
    term = plug(frame, term);
  const more = frame === null ? '' : `, under ${outside.depth - FRAMES_SHOWN} more frames`;
  return [['in', show(treeOf(term)) + more]];
}

const rulesFor = (setting: Setting, term: Term, underCast: boolean): string[] =>
  [...setting.variant.rules]
    .filter(([, rule]) => rule !== null && FRAMES.some((own) => isRight(rule(setting, term, underCast, own))))
    .map(([name]) => name);

/** The rules that apply to the focus, and to the parts of it that a frame may hold. */
function possibleNote(setting: Setting, { underCast, focus }: Zipper): Note[] {
  const here = rulesFor(setting, focus, underCast);
  const inside = partsOf(focus).flatMap((part, at) =>
    focus.layout.frames[at] === undefined
      ? []
      : rulesFor(setting, part, focus.kind === 'cast').map((name) => `${name}, on part ${at}`),
  );
  const all = [...here, ...inside];
  return all.length === 0 ? [] : [['possible', all.join('; ')]];
}

/** `violation`, with the place in the term where a step went wrong. A limit or a record's fault has no place. */
export function atFocus(violation: Violation, setting: Setting, zipper: Zipper): Violation {
  if (violation.reason === 'past-limit' || codeOf(violation) === FAULTY_RECORD) return violation;
  const place = [noteOn('redex', zipper.focus), ...contextNote(zipper), ...possibleNote(setting, zipper)];
  return { ...violation, notes: [...place, ...(violation.notes ?? [])] };
}
