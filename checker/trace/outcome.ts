/** Checks the outcome that the end line of a run claims: a value, blame, or neither. */
import { isLeft, map, right } from 'fp-ts/lib/Either.js';
import type { Limits } from '../../certificates/limits.js';
import type { Outcome } from '../../certificates/lines.js';
import { NO_LABEL } from '../../certificates/record.js';
import type { Setting } from '../casts/structures.js';
import { outcomeNotes } from '../notes.js';
import { type Checking, decide, premise, refuse, type Result, within } from '../result.js';
import { isValue } from '../rules/rule.js';
import { piecesOfValue } from '../syntax/forms.js';
import type { Term } from '../syntax/terms.js';

/** A value with its casts erased. A shared part is printed once. */
function printValue(value: Term, limits: Limits): Result<string> {
  const printed = new Map<Term, string>();
  function* print(V: Term): Checking<string> {
    let text = '';
    for (const each of piecesOfValue(V)) {
      const piece = typeof each === 'string' ? each : (printed.get(each) ?? (yield print(each)));
      yield* premise(within(limits, 'output', text.length + piece.length));
      text += piece;
    }
    printed.set(V, text);
    return text;
  }
  return decide(print(value));
}

function outcomeOf({ variant, limits }: Setting, term: Term): Result<Outcome> {
  if (term.kind === 'blame' && term.label === NO_LABEL) return right({ outcome: 'blame' });
  if (term.kind === 'blame')
    return right({ outcome: 'blame', label: term.label.slice(1), complemented: term.label.startsWith('-') });
  if (!isValue(variant, term)) return right({ outcome: 'out-of-fuel' });
  return map((value: string): Outcome => ({ outcome: 'value', value }))(printValue(term, limits));
}

const KEYS = ['outcome', 'value', 'label', 'complemented'] as (keyof Outcome)[];

/** The outcome of the whole `term`, which must be the one claimed. */
export function checkOutcome(setting: Setting, term: Term, claimed: Outcome): Result<Outcome> {
  const found = outcomeOf(setting, term);
  if (isLeft(found) || KEYS.every((key) => claimed[key] === found.right[key])) return found;
  return refuse('other-outcome', { notes: outcomeNotes(term, found.right, claimed) });
}
