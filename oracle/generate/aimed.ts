/** The programs that aim at common mistakes: the templates, filled in for one fragment of the language. */

import type { Surface } from '../../calculi/gtlc/surface.js';
import type { Type } from '../../calculi/gtlc/types.js';

import { showType } from '../../certificates/notation.js';
import { filled } from './contexts.js';
import { castForms } from './cast-forms.js';
import { type Feature, valueOf } from './forms.js';
import { substituted } from './edits.js';
import { clashingTypes, fits } from './fragment.js';
import { SEPARATING, TEMPLATES, UNUSED_CLASHES, CASTS_AND_USES } from './templates.js';
import { expressionOf, finished, type PrintedProgram, typingOf } from './test-program.js';

/** Reads the text of a template, with types and values of the fragment for its `A`, `B`, `a1` and so on. */
export function templateReader(without: readonly Feature[]): (text: string) => Surface {
  const [a, b] = clashingTypes(without);
  const value = (type: Type, number: number): string => finished(valueOf(type, a, number), []).text;
  // prettier-ignore
  const meanings: Record<string, string> = {
    A: showType(a), B: showType(b), a1: value(a, 1), a2: value(a, 2), a3: value(a, 4), b1: value(b, 1),
  };
  return (text) =>
    expressionOf(
      text
        .replaceAll('FAIL', '((b1 : ?) : A)')
        .replace(/\b([AB]|[ab]\d)\b/g, (name) => `(${meanings[name]})`),
    );
}

/** Those of `expressions` that lie in the fragment, as programs. */
export const within = (expressions: readonly Surface[], without: readonly Feature[]): PrintedProgram[] =>
  expressions.map((expr) => finished(expr, without)).filter(({ expr }) => fits(expr, without));

/** Every template that is well typed with the fragment's base types, and each of `CASTS_AND_USES` with each form that casts. */
export function aimedPrograms(without: readonly Feature[]): PrintedProgram[] {
  const read = templateReader(without);
  const chains = CASTS_AND_USES.flatMap(([start = '', target, use = '']) => {
    const { binder } = read(`\\x: ${target}. x`) as Surface & { kind: 'lam' };
    const [expr, context] = [read(start), read(use.replace('#', 'hole'))];
    return castForms(clashingTypes(without)[0], without).map((castTo) =>
      substituted(context, 'hole', castTo(expr, binder.type)),
    );
  });
  return within(
    [...chains, ...TEMPLATES.map(read)].filter((expr) => 'parts' in typingOf(expr)),
    without,
  );
}

const fromTemplates = (texts: readonly string[], without: readonly Feature[]): PrintedProgram[] =>
  within(
    texts.map(templateReader(without)).filter((expr) => 'parts' in typingOf(expr)),
    without,
  );

/** A few programs, among which is one for each two of the known calculi that tells them apart. */
export const separatingPrograms = (without: readonly Feature[] = []): PrintedProgram[] =>
  fromTemplates(SEPARATING, without);

/** Programs that loop unless a cast fails first, as it does in some calculi. */
export const loopingPrograms = (without: readonly Feature[]): PrintedProgram[] =>
  fromTemplates(filled(['(\\u: ?. (\\y: ?. y y) (\\y: ?. y y)) #'], UNUSED_CLASHES), without);
