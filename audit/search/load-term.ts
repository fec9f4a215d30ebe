/** Loads a listed term into the engine, and asks the checker whether it is well formed and well typed. */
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
import { holdsCast, type ListedTerm } from '../terms/listed-term.js';

/** A calculus that never inspects a cast, so that even an ill-formed cast can be written to a trace for the checker. */
const PERMISSIVE: Calculus = { ...CALCULUS_TABLE.eda, form: () => 'id', isInert: () => false };

function* toEngineTerm(term: ListedTerm, numbering: Numbering): Recursion<Term> {
  const parts: Term[] = [];
  for (const part of term.parts) parts.push(yield toEngineTerm(part, numbering));
  const data = holdsCast(term) ? numbering.intern(term.data) : (term.data as Term['data']);
  return node(term.kind, term.type, data, parts);
}

function machineWith(term: ListedTerm, { variant }: Setting, numbering: Numbering): Machine {
  return new Machine(unwind(toEngineTerm(term, numbering)), SEMANTICS[variant], numbering, false);
}

/** The start line of a trace that begins at `term`, however ill formed that is. */
export const startLineOf = (term: ListedTerm, setting: Setting): Start =>
  machineWith(term, setting, new Numbering(PERMISSIVE, NEVER, setting.limits)).start();

/** Why the checker would not start a trace from `term`, if it would not. */
export function faultInTerm(term: ListedTerm, setting: Setting): Fault | null {
  const opening = engineSource(setting, 'terms', {}, () => [
    headerOf(setting, 'terms'),
    startLineOf(term, setting),
  ]);
  return new Feed({ ...opening, ours: false }).whole().fault ?? null;
}

/** A machine at the root of `term`, in which `faultInTerm` must have found no fault. */
export const machineAt = (term: ListedTerm, setting: Setting): Machine =>
  machineWith(
    term,
    setting,
    new Numbering(setting.calculus, SEMANTICS[setting.variant].inertValueFrom, setting.limits),
  );
