/** What a rejection shows. Nothing here bears on a verdict. */
import { termFrom } from '../certificates/entries.js';
import { type Fault, FaultError, faultOf } from '../certificates/fault.js';
import type { TermEntry } from '../certificates/lines.js';
import { FRAMES } from '../certificates/names.js';
import { showTerm } from '../certificates/notation.js';
import type { Cast as CastTree, Term as TermTree } from '../certificates/syntax.js';
import type { Tables } from './definitions.js';
import type { Setting } from './structures.js';
import { blame, partsOf, type Term } from './terms.js';
import { plug, type Zipper } from './zipper.js';

export type Note = NonNullable<Fault['notes']>[number];

const BUDGET = 300;
const FRAMES_SHOWN = 2;

/** A term as the printer wants it, unfolded only as far as it is read. */
const treeOf = (term: Term): TermTree =>
  ({
    kind: term.kind,
    type: term.type,
    data: term.data,
    get parts() {
      return partsOf(term).map(treeOf);
    },
  }) as unknown as TermTree;

/** The hole is blame with a label that no trace can write. */
const show = (tree: TermTree): string =>
  showTerm(tree, BUDGET, (inner) => (inner.kind === 'blame' && inner.data === '' ? '□' : undefined));

export const noteOn = (heading: string, term: Term): Note => [heading, show(treeOf(term))];

/** What `attempt` gives, or nothing if it meets a fault. */
function unlessFaulty<T>(attempt: () => T): T[] {
  try {
    return [attempt()];
  } catch (error) {
    faultOf(error);
    return [];
  }
}

/** The term that a line claims, if its table can be followed at all. */
export function claimedNote(
  tables: Tables,
  known: readonly Term[],
  entries: readonly TermEntry[],
  root: number,
): Note[] {
  const defined = { types: tables.types, casts: tables.casts as CastTree[], limits: tables.limits };
  return unlessFaulty((): Note => {
    const trees = known.map(treeOf);
    for (const entry of entries) trees.push(termFrom(entry, defined, trees));
    return ['claimed', show(trees[root] as TermTree)];
  });
}

function contextNote({ context, focus }: Zipper): Note[] {
  if (context === null) return [];
  let term = blame(focus.type, '');
  let frame: typeof context | null = context;
  for (let shown = 0; frame !== null && shown < FRAMES_SHOWN; shown++, frame = frame.outer)
    term = plug(frame, term);
  return [['in', show(treeOf(term)) + (frame === null ? '' : `, under ${frame.depth} more frames`)]];
}

function rulesFor(setting: Setting, term: Term, underCast: boolean): string[] {
  return [...setting.variant.rules].flatMap(([name, rule]) => {
    const frames = name === 'xi-blame' ? FRAMES : [undefined];
    return frames.some((frame) => unlessFaulty(() => rule(setting, term, underCast, frame)).length > 0)
      ? [name]
      : [];
  });
}

/** The rules that apply to the focus, and to the parts of it that a frame may hold. */
function possibleNote(setting: Setting, { context, focus }: Zipper): Note[] {
  const here = rulesFor(setting, focus, context?.around.kind === 'cast');
  const inside = partsOf(focus)
    .slice(0, focus.kind === 'lam' ? 0 : focus.kind === 'app' || focus.kind === 'pair' ? 2 : 1)
    .flatMap((part, index) =>
      rulesFor(setting, part, focus.kind === 'cast').map((name) => `${name}, on part ${index}`),
    );
  const all = [...here, ...inside];
  return all.length === 0 ? [] : [['possible', all.join('; ')]];
}

/** `error`, with the place in the term where a step went wrong. */
export function atFocus(error: unknown, setting: Setting, zipper: Zipper): FaultError {
  const fault = faultOf(error);
  if (fault.verdict === 'incomplete') return new FaultError(fault);
  const place = [noteOn('redex', zipper.focus), ...contextNote(zipper), ...possibleNote(setting, zipper)];
  return new FaultError({ ...fault, notes: [...place, ...(fault.notes ?? [])] });
}
