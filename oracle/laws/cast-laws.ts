/** What the mechanization asks a calculus to prove of its casts, and which cases put each law to the test. */
import {
  type Action,
  type Calculus,
  type Cast,
  hasBlameSafety,
  isComposable,
} from '../../calculi/casts/structure.js';
import * as T from '../../calculi/casts/typing-laws.js';
import { type Breach, breach, called, shown } from '../../calculi/casts/typing-laws.js';
import { asCompound, isCompound, UNKNOWN } from '../../calculi/gtlc/types.js';
import { COMPONENTS } from '../../calculi/records/define.js';
import { IDENTITY, type Identities } from '../../calculi/records/identities.js';
import type { Stored } from '../../calculi/records/store.js';
import type { Setting } from '../../calculi/run.js';
import { showLabel } from '../../certificates/notation.js';
import { labelsIn } from '../../certificates/syntax.js';
import { APPLICATION_ENDS, ofApplicationEnding } from './application-ends.js';
import { OTHER_LABEL, PURITY, type TestedRecord, TOTALITY } from './tested-record.js';

const PARTS = Object.values(COMPONENTS).flat();

// prettier-ignore
const TYPING = [
  TOTALITY, 'makeCast', 'ActiveOrInert', 'ActiveNotInert', 'Cross', ...Object.values(T.INERT_CROSS),
  'baseNotInert', 'idNotInert', 'projNotInert', ...PARTS, 'applyCast',
];

export const SIZE_HEIGHT = 'size-height';

// prettier-ignore
const SPACE = [
  'compose', 'compose-height', 'applyCastSize', 'applyCastHeight', ...PARTS.map((part) => `${part}-height`), SIZE_HEIGHT,
];

/** The paper has no blame safety in SC, and so no name for this. */
const COMPOSE_SAFE = 'composeBlameSafe';

export const BLAME_LAWS = [
  ...PARTS.map((part) => `${part}BlameSafe`),
  'applyCast-pres-allsafe',
  COMPOSE_SAFE,
];

/** The laws that apply to a calculus. */
export const lawsOf = ({ calculus, record }: Setting): string[] => [
  ...TYPING,
  ...(isComposable(calculus) ? SPACE : []),
  ...(hasBlameSafety(calculus)
    ? BLAME_LAWS.filter((law) => law !== COMPOSE_SAFE || isComposable(calculus))
    : []),
  APPLICATION_ENDS,
  ...(record?.identities ? [IDENTITY] : []),
  ...(record ? [PURITY] : []),
];

/** Some casts or types that laws are tried on. */
export interface Case {
  readonly calculus: Calculus;
  readonly record: TestedRecord | undefined;
  /** What `work` gives. If an operation in it gives no answer, that is a breach, and `laws` cannot be judged. */
  readonly ask: <T>(laws: readonly string[], work: () => T) => T | undefined;
  /** Whether `laws` hold, by the breaches that `work` finds. The case counts as a test of them if it meets their premise. */
  readonly hold: (
    laws: readonly string[],
    work: () => readonly Breach[],
    meetsPremise?: () => boolean,
  ) => boolean;
  /** Whether this would be the smallest counterexample to `law` so far. */
  readonly isSmallest: (law: string) => boolean;
}

/** A call of an operation on casts, and the casts that it gave. */
interface Call {
  readonly operation: string;
  readonly args: readonly Cast[];
  readonly made: () => readonly Cast[];
}

/** No cast that comes out is higher than the highest of `bounds`. */
function keepsHeight(
  { calculus: { height }, hold }: Case,
  law: string,
  { operation, args, made }: Call,
  bounds = args,
): void {
  if (height === undefined) return;
  hold([law], () => {
    const most = Math.max(...bounds.map(height));
    return made().flatMap((cast) =>
      breach(
        law,
        height(cast) > most,
        () =>
          `${called(operation, ...args)} gives ${shown(cast)}, of height ${height(cast)}, and not at most ${most}`,
      ),
    );
  });
}

/** What comes out is safe for each label that all that goes in is safe for. */
function keepsSafe(
  { calculus: { unsafeFor }, record, hold }: Case,
  law: string,
  { operation, args, made }: Call,
  blamed = '',
): void {
  if (unsafeFor === undefined) return;
  const lost = (label: string, how: () => string): Breach[] =>
    breach(
      law,
      !args.some((arg) => unsafeFor(arg).includes(label)),
      () =>
        `${called(operation, ...args)} ${how()} ${showLabel(label)}, which all that it was given is safe for`,
    );
  const breaches = (): Breach[] => [
    ...made().flatMap((cast) =>
      unsafeFor(cast).flatMap((label) => lost(label, () => `gives ${shown(cast)}, which is not safe for`)),
    ),
    ...(blamed === '' ? [] : lost(blamed.slice(1), () => 'blames')),
  ];
  const isSafeForSome = (): boolean =>
    [OTHER_LABEL, ...args.flatMap(labelsIn).map((label) => label.slice(1))].some((name) =>
      args.every((arg) => record?.callsSafe(arg, name) ?? true),
    );
  hold([law], breaches, isSafeForSome);
}

/** If the record has `isIdentity`, those of `casts` that it calls identities do nothing. */
function keepsIdentity(
  { record, hold }: Case,
  casts: readonly Cast[],
  breaches: (identities: Identities) => Breach[],
): void {
  const identities = record?.identities;
  if (identities === undefined) return;
  hold(
    [IDENTITY],
    () => breaches(identities),
    () => casts.some((cast) => identities.isClaimed(cast as Stored)),
  );
}

/** What compilation inserts between a type and itself is an identity, since a loose list may leave it out. */
export function examineCompiled(given: Case, cast: Cast): void {
  if (cast.source !== cast.target) return;
  keepsIdentity(given, [cast], (identities) =>
    breach(
      IDENTITY,
      !identities.isClaimed(cast as Stored),
      () => `${called(IDENTITY, cast)} is false, but makeCast gives that cast from a type to itself`,
    ),
  );
}

function fitsHeight({ calculus, hold }: Case, cast: Cast): void {
  if (!isComposable(calculus)) return;
  hold([SIZE_HEIGHT], () => {
    const [[k1, k2], size, height] = [calculus.sizeHeight, calculus.size(cast), calculus.height(cast)];
    return breach(
      SIZE_HEIGHT,
      size + k1 > k2 * 2 ** height,
      () => `${shown(cast)} has size ${size} and height ${height}, and ${size} + ${k1} > ${k2} · 2^${height}`,
    );
  });
}

/** The laws of `Inert`, `Active` and `Cross` that speak of a cast between these types. */
const lawsOfKinds = ({ source, target }: Cast): string[] => [
  ...['ActiveOrInert', 'ActiveNotInert', 'Cross'],
  ...(isCompound(target) ? [T.INERT_CROSS[target.kind]] : target === UNKNOWN ? [] : ['baseNotInert']),
  ...(source === target && !isCompound(target) ? ['idNotInert'] : []),
  ...(source === UNKNOWN && target !== UNKNOWN ? ['projNotInert'] : []),
];

/** Gives the components of the cast, if it has any. */
export function examineCast(given: Case, cast: Cast): Cast[] {
  const { calculus, record, ask, hold } = given;
  hold(lawsOfKinds(cast), () => T.ofKinds(calculus, cast));
  fitsHeight(given, cast);
  keepsIdentity(given, [cast], (identities) => identities.ofCast(cast as Stored));
  if (!T.hasOneHead(cast)) return [];
  return COMPONENTS[asCompound(cast.source).kind].flatMap((operation, side) => {
    const [ofHeight, ofSafety] = [`${operation}-height`, `${operation}BlameSafe`];
    const component = ask([operation, ofHeight, ofSafety], () =>
      T.isCross(calculus, cast)
        ? (record?.component(operation, cast as Stored) ?? calculus.components(cast)[side])
        : undefined,
    );
    if (component === undefined) return [];
    const call = { operation, args: [cast], made: () => [component] };
    hold([operation], () => T.ofComponent(cast, side, component));
    keepsHeight(given, ofHeight, call);
    keepsSafe(given, ofSafety, call);
    return [component];
  });
}

function castsPutOn(calculus: Calculus, cast: Cast, action: Action): readonly Cast[] {
  if ('casts' in action) return action.casts;
  return action.does !== 'blame' && T.hasComponents(calculus, cast) ? calculus.components(cast) : [];
}

const OF_APPLICATION = [
  'applyCast',
  'applyCastSize',
  'applyCastHeight',
  'applyCast-pres-allsafe',
  APPLICATION_ENDS,
];

/**
 * Gives the casts that `applyCast` answers with, or nothing unless `cast` is active and `injection` is one. A value has
 * any height, so the bound is that of the cast; and a simple one has n = 0.
 */
export function examineApplication(
  given: Case,
  cast: Cast,
  injection: Cast | null,
): readonly Cast[] | undefined {
  const { calculus, ask, hold, isSmallest } = given;
  const action = ask(OF_APPLICATION, () => {
    const isInjection = injection === null || (injection.source !== UNKNOWN && calculus.isInert(injection));
    if (!isInjection || calculus.isInert(cast) || calculus.isActive?.(cast) === false) return undefined;
    return calculus.applyCast(cast, (injection ?? cast).source, injection);
  });
  if (action === undefined) return undefined;
  const casts = 'casts' in action ? action.casts : [];
  const args = injection === null ? [cast] : [cast, injection];
  const call = { operation: 'applyCast', args, made: () => castsPutOn(calculus, cast, action) };
  hold(['applyCast'], () => T.ofAction(calculus, cast, injection, action));
  hold(['applyCastSize'], () =>
    breach(
      'applyCastSize',
      isComposable(calculus) && casts.length > 2,
      () =>
        `${called('applyCast', cast)} = ${called(action.does, ...casts)}, which puts more than two casts on a value`,
    ),
  );
  keepsIdentity(given, [cast], (identities) =>
    identities.ofApplication(cast as Stored, injection as Stored | null),
  );
  keepsHeight(given, 'applyCastHeight', call, [cast]);
  keepsSafe(given, 'applyCast-pres-allsafe', call, action.does === 'blame' ? action.label : '');
  // Each counterexample to this law costs many steps, so a larger one is not looked for.
  if (isSmallest(APPLICATION_ENDS))
    hold([APPLICATION_ENDS], () => ofApplicationEnding(calculus, cast, injection));
  return casts;
}

/** Gives the composition, if the calculus has one. */
export function examineComposition(given: Case, inner: Cast, outer: Cast): Cast[] {
  const { calculus, ask, hold } = given;
  const cast = ask(['compose', 'compose-height', COMPOSE_SAFE], () => calculus.compose?.(inner, outer).cast);
  if (cast === undefined) return [];
  const call = { operation: 'compose', args: [inner, outer], made: () => [cast] };
  hold(['compose'], () => T.ofAnswer('compose', call.args, cast, [inner.source, outer.target]));
  keepsIdentity(given, call.args, (identities) => identities.ofComposition(inner as Stored, outer as Stored));
  keepsHeight(given, 'compose-height', call);
  keepsSafe(given, COMPOSE_SAFE, call);
  return [cast];
}
