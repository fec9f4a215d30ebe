/**
 * The laws that type safety rests on, under their names in the paper. Each function gives those that its arguments
 * break. The engine checks every answer of a record against them, and `laws` tests them on any calculus.
 */
import type { SignedLabel } from '../../certificates/lines.js';
import { type Connective, CONNECTIVES } from '../../certificates/names.js';
import { showType } from '../../certificates/notation.js';
import type { Field } from '../../certificates/record.js';
import { asCompound, type Type, UNKNOWN } from '../gtlc/types.js';
import { COMPONENTS } from '../records/define.js';
import { showCall, showField } from '../records/guard.js';
import { componentEnds, crossForm, type Ends } from './cross.js';
import type { Action, Calculus, Cast } from './structure.js';

export interface Breach {
  readonly law: string;
  readonly text: string;
}

export const INERT_CROSS = { fun: 'Inert-Cross→', pair: 'Inert-Cross×', sum: 'Inert-Cross+' } as const;

export const shown = (cast: Cast): string => showField(cast as Field);

export const called = (operation: string, ...args: (Type | SignedLabel | Cast | null)[]): string =>
  showCall({ operation, args: args.filter((arg) => arg !== null) as Field[] });

/** One breach if `isBroken`, and otherwise none. */
export const breach = (law: string, isBroken: boolean, text: () => string): Breach[] =>
  isBroken ? [{ law, text: text() }] : [];

const fromTo = (source: Type, target: Type): string =>
  `from ${showType(source, 300)} to ${showType(target, 300)}`;

export const isCross = ({ form }: Calculus, cast: Cast): boolean =>
  CONNECTIVES.includes(form(cast) as Connective);

export const hasOneHead = ({ source, target }: Cast): boolean =>
  crossForm(source) !== null && source.kind === target.kind;

/** Whether `dom`, `cod` and the other components may be asked of a cast. */
export const hasComponents = (calculus: Calculus, cast: Cast): boolean =>
  isCross(calculus, cast) && hasOneHead(cast);

export function ofKinds(calculus: Calculus, cast: Cast): Breach[] {
  const { source, target } = cast;
  const [inert, cross] = [calculus.isInert(cast), isCross(calculus, cast)];
  const active = calculus.isActive?.(cast) ?? !inert;
  const is = (what: string) => (): string => `${shown(cast)} goes ${fromTo(source, target)}, and is ${what}`;
  const head = crossForm(target);
  return [
    ...breach('ActiveOrInert', !active && !inert, is('neither active nor inert')),
    ...breach('ActiveNotInert', active && inert, is('both active and inert')),
    ...breach('Cross', cross && !hasOneHead(cast), is('cross')),
    ...(head === null
      ? []
      : breach(
          INERT_CROSS[head],
          inert && !(cross && hasOneHead(cast)),
          is(cross ? 'inert' : 'inert but not cross'),
        )),
    ...breach('baseNotInert', inert && head === null && target !== UNKNOWN, is('inert')),
    ...breach('idNotInert', inert && head === null && source === target, is('inert')),
    ...breach('projNotInert', inert && source === UNKNOWN && target !== UNKNOWN, is('inert')),
  ];
}

/** The law that `operation` gives a cast from `source` to `target`. */
export const ofAnswer = (
  operation: string,
  args: readonly (Type | SignedLabel | Cast)[],
  answer: Cast,
  [source, target]: readonly [Type, Type],
): Breach[] =>
  breach(
    operation,
    answer.source !== source || answer.target !== target,
    () =>
      `${called(operation, ...args)} = ${shown(answer)}, which goes ${fromTo(answer.source, answer.target)}, and not ${fromTo(source, target)}`,
  );

/** The law of `dom` or another component, which gave `answer` for the first or second side of a cross cast. */
export function ofComponent(cast: Cast, side: number, answer: Cast): Breach[] {
  const [source, target] = componentEnds(cast.source, cast.target)[side] as Ends;
  return ofAnswer(COMPONENTS[asCompound(cast.source).kind][side] as string, [cast], answer, [source, target]);
}

export const ofComponents = (cast: Cast, answers: readonly [Cast, Cast]): Breach[] =>
  answers.flatMap((answer, side) => ofComponent(cast, side, answer));

function flawIn(calculus: Calculus, cast: Cast, injection: Cast | null, action: Action): string | undefined {
  if (action.does === 'blame') return undefined;
  if (!('casts' in action)) {
    if (!hasComponents(calculus, cast)) return `${action.does}(), but the cast is not cross`;
    return action.does === 'push' && cast.source.kind === 'fun'
      ? 'push(), but a function has no components'
      : undefined;
  }
  const answer = called(action.does, ...action.casts);
  if (action.does === 'project' && injection === null)
    return `${answer}, but the value is under no injection`;
  let { source: type } = action.does === 'project' ? (injection as Cast) : cast;
  for (const next of action.casts) {
    if (next.source !== type)
      return `${answer}, which puts ${shown(next)} on a term of type ${showType(type, 300)}`;
    type = next.target;
  }
  return type === cast.target
    ? undefined
    : `${answer}, which gives a term of type ${showType(type, 300)}, and not ${showType(cast.target, 300)}`;
}

export function ofAction(calculus: Calculus, cast: Cast, injection: Cast | null, action: Action): Breach[] {
  const flaw = flawIn(calculus, cast, injection, action);
  return breach('applyCast', flaw !== undefined, () => `${called('applyCast', cast, injection)} = ${flaw}`);
}
