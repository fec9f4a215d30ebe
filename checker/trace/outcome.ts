/** How a run ends. */
import { flatMap, map, right } from 'fp-ts/lib/Either.js';
import type { Limits } from '../../certificates/limits.js';
import type { Outcome } from '../../certificates/lines.js';
import { NO_LABEL } from '../../certificates/record.js';
import type { Constant } from '../../certificates/syntax.js';
import { decide, given, type Judged, type Judging, refuse, within } from '../judgement.js';
import { outcomeNotes } from '../notes.js';
import { isValue } from '../rules/rule.js';
import type { Setting } from '../casts/structures.js';
import type { Term } from '../syntax/terms.js';

function printConstant(k: Constant): string {
  if (k.kind === 'int' || k.kind === 'bool') return `${k.value}`;
  if (k.kind === 'nat') return `${k.value}n`;
  return k.kind === 'unit' ? '()' : '<fun>';
}

/** A value with its casts erased. A shared part is printed once. */
function printValue(value: Term, limits: Limits): Judged<string> {
  const printed = new Map<Term, string>();
  function piecesOf(V: Term): (string | Term)[] {
    if (V.kind === 'const') return [printConstant(V.constant)];
    if (V.kind === 'pair') return ['(', V.first, ', ', V.second, ')'];
    if (V.kind === 'inl' || V.kind === 'inr') return [`${V.kind}(`, V.inner, ')'];
    return V.kind === 'cast' || V.kind === 'wrap' ? [V.inner] : ['<fun>'];
  }
  function* print(V: Term): Judging<string> {
    let text = '';
    for (const each of piecesOf(V)) {
      const piece = typeof each === 'string' ? each : (printed.get(each) ?? (yield print(each)));
      yield* given(within(limits, 'output', text.length + piece.length));
      text += piece;
    }
    printed.set(V, text);
    return text;
  }
  return decide(print(value));
}

function outcomeOf({ variant, limits }: Setting, term: Term): Judged<Outcome> {
  if (term.kind === 'blame' && term.label === NO_LABEL) return right({ outcome: 'blame' });
  if (term.kind === 'blame')
    return right({ outcome: 'blame', label: term.label.slice(1), complemented: term.label.startsWith('-') });
  if (!isValue(variant, term)) return right({ outcome: 'out-of-fuel' });
  return map((value: string): Outcome => ({ outcome: 'value', value }))(printValue(term, limits));
}

const isClaimed = (found: Outcome, claimed: Outcome): boolean =>
  (['outcome', 'value', 'label', 'complemented'] as (keyof Outcome)[]).every(
    (key) => claimed[key] === found[key],
  );

/** The outcome of the whole `term`, which must be the one claimed. */
export const checkOutcome = (setting: Setting, term: Term, claimed: Outcome): Judged<Outcome> =>
  flatMap(outcomeOf(setting, term), (found) => {
    if (isClaimed(found, claimed)) return right(found);
    return refuse('other-outcome', { notes: outcomeNotes(term, found, claimed) });
  });
