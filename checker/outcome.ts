/** How a run ends. */
import type { Limits } from '../certificates/limits.js';
import type { Outcome } from '../certificates/lines.js';
import { quoted } from '../certificates/notation.js';
import { type Recursion, unwind } from '../certificates/recursion.js';
import type { Constant } from '../certificates/syntax.js';
import { noteOn } from './notes.js';
import { reject, within } from './premise.js';
import { isValue } from './rules/rule.js';
import type { Setting } from './structures.js';
import type { Term } from './terms.js';

function printConstant(k: Constant): string {
  if (k.kind === 'int' || k.kind === 'bool') return `${k.value}`;
  if (k.kind === 'nat') return `${k.value}n`;
  return k.kind === 'unit' ? '()' : '<fun>';
}

/** A value with its casts erased. A shared part is printed once. */
function printValue(value: Term, limits: Limits): string {
  const printed = new Map<Term, string>();
  function* pieces(V: Term): Recursion<string[], string> {
    if (V.kind === 'const') return [printConstant(V.data)];
    if (V.kind === 'lam') return ['<fun>'];
    if (V.kind === 'pair') return ['(', yield print(V.a), ', ', yield print(V.b), ')'];
    if (V.kind === 'inl' || V.kind === 'inr') return [`${V.kind}(`, yield print(V.a), ')'];
    return [yield print(V.a)];
  }
  function* print(V: Term): Recursion<string> {
    let text = printed.get(V);
    if (text !== undefined) return text;
    text = '';
    for (const piece of yield* pieces(V)) {
      within(limits, 'output', text.length + piece.length);
      text += piece;
    }
    printed.set(V, text);
    return text;
  }
  return unwind(print(value));
}

function outcomeOf({ variant, types }: Setting, term: Term): Outcome {
  if (term.kind === 'blame')
    return { outcome: 'blame', label: term.data.slice(1), complemented: term.data.startsWith('-') };
  if (isValue(variant, term)) return { outcome: 'value', value: printValue(term, types.limits) };
  return { outcome: 'out-of-fuel' };
}

const brief = (text: string): string => quoted(text.slice(0, 200)) + (text.length > 200 ? '…' : '');

function describe(end: Outcome): string {
  if (end.outcome === 'value') return `the value ${brief(end.value)}`;
  if (end.outcome === 'out-of-fuel') return 'neither a value nor blame';
  return `blame of ${end.complemented ? 'the complement of ' : ''}${brief(end.label)}`;
}

function sameOutcome(a: Outcome, b: Outcome): boolean {
  if (a.outcome === 'value') return b.outcome === 'value' && a.value === b.value;
  if (a.outcome === 'blame')
    return b.outcome === 'blame' && a.label === b.label && a.complemented === b.complemented;
  return b.outcome === 'out-of-fuel';
}

/** The outcome of the whole `term`, which must be the one claimed. */
export function checkOutcome(setting: Setting, term: Term, claimed: Outcome): Outcome {
  const found = outcomeOf(setting, term);
  if (!sameOutcome(found, claimed))
    reject('the outcome is not that of the last term', [
      noteOn('term', term),
      ['expected', describe(found)],
      ['claimed', describe(claimed)],
    ]);
  return found;
}
