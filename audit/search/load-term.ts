/** Taking a written term into the engine, once the checker has found it well formed and well typed. */
import type { Calculus } from '../../calculi/casts/structure.js';
import { CALCULUS_TABLE } from '../../calculi/casts/table.js';
import { NEVER } from '../../calculi/engine/interned-cast.js';
import { Machine } from '../../calculi/engine/machine.js';
import { Numbering } from '../../calculi/engine/numbering.js';
import { node, type Term } from '../../calculi/engine/terms.js';
import { headerOf, SEMANTICS, type Setting } from '../../calculi/run.js';
import type { Fault } from '../../certificates/fault.js';
import type { Start } from '../../certificates/lines.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import { Feed } from '../../runs/feed.js';
import { engineSource } from '../../runs/program-source.js';
import type { ListedTerm } from '../terms/listed-term.js';

/** A calculus that looks into no cast, so that one which is ill formed can still be written to a table. */
const UNQUESTIONING: Calculus = { ...CALCULUS_TABLE.eda, form: () => 'id', isInert: () => false };

function* adopted(term: ListedTerm, numbering: Numbering): Recursion<Term> {
  const parts: Term[] = [];
  for (const part of term.parts) parts.push(yield adopted(part, numbering));
  const data =
    term.kind === 'cast' || term.kind === 'wrap' ? numbering.intern(term.data) : (term.data as Term['data']);
  return node(term.kind, term.type, data, parts);
}

function machineWith(term: ListedTerm, { variant }: Setting, numbering: Numbering): Machine {
  return new Machine(unwind(adopted(term, numbering)), SEMANTICS[variant], numbering, false);
}

/** The start line that says `term`, however ill formed it is. */
export const startLineOf = (term: ListedTerm, setting: Setting): Start =>
  machineWith(term, setting, new Numbering(UNQUESTIONING, NEVER, setting.limits)).start();

/** Why the checker would not start a trace from `term`, if it would not. */
export function objectionTo(term: ListedTerm, setting: Setting): Fault | null {
  const opening = engineSource(setting, 'terms', {}, () => [
    headerOf(setting, 'terms'),
    startLineOf(term, setting),
  ]);
  return new Feed({ ...opening, ours: false }).whole().fault ?? null;
}

/** A machine at the root of `term`, to which there must be no objection. */
export const machineAt = (term: ListedTerm, setting: Setting): Machine =>
  machineWith(
    term,
    setting,
    new Numbering(setting.calculus, SEMANTICS[setting.variant].inertValueFrom, setting.limits),
  );
