/**
 * The history of one occurrence of a cast, back to its site in the source. A label cannot give that, since many sites
 * may share one.
 */
import { stagesOf } from '../../calculi/casts/normal-forms.js';
import type { Cast as EngineCast } from '../../calculi/casts/structure.js';
import type { Cast } from '../../certificates/syntax.js';
import { isIdentity } from '../../audit/terms/identity-casts.js';
import { labelsOf } from '../measures.js';

export type Component = 'dom' | 'cod' | 'fst' | 'snd' | 'inl' | 'inr';

/** The history of a cast, or of one part of a coercion, latest first. */
export interface CastHistory {
  readonly how: Component | 'start' | 'factor' | 'seq' | 'recast' | 'project' | 'compose' | 'clash';
  readonly step: number;
  /** The whole cast that the step left on the term. */
  readonly cast: Cast;
  readonly from: CastHistory | null;
  /** The cast of the first term that the history begins with, counted in prefix order. */
  readonly site: number;
  /** For `project` and `clash`: the injection that was met, and the type that it held. */
  readonly met?: {
    readonly history: CastHistory;
    readonly held: Cast['source'];
    readonly wanted: Cast['source'];
  };
  /** For `compose`: how many compositions in a row, of which this was the last. */
  readonly times?: number;
}

/** After `compose`, each stage of a coercion in normal form has a history of its own. */
export interface Staged {
  readonly projection: CastHistory;
  /** The injection or the failure. */
  readonly end: CastHistory;
  readonly components?: readonly [Origin, Origin];
  /** A record's cast has no known stages, so each label in it has a history instead. `end` serves for the rest. */
  readonly labelled?: ReadonlyMap<string, CastHistory>;
}

export type Origin = CastHistory | Staged;

export const endOf = (origin: Origin): CastHistory => ('end' in origin ? origin.end : origin);

const projectionOf = (origin: Origin): CastHistory => ('end' in origin ? origin.projection : origin);

const componentOf = (origin: Origin, side: 0 | 1): Origin =>
  'end' in origin && origin.labelled === undefined ? (origin.components?.[side] ?? origin.end) : origin;

/** A run of compositions is kept as one event, so that a loop leaves no long history. */
function extended(from: CastHistory, how: CastHistory['how'], step: number, cast: Cast): CastHistory {
  if (how === 'compose' && from.how === 'compose')
    return { ...from, step, cast, times: (from.times ?? 1) + 1 };
  return { how, step, cast, from, site: from.site };
}

/** The origin of `cast`, which a step made of a cast with this origin. */
export function derived(origin: Origin, how: CastHistory['how'], step: number, cast: Cast): Origin {
  if (!('end' in origin)) return extended(origin, how, step, cast);
  const { projection, end, components, labelled } = origin;
  return {
    labelled:
      labelled &&
      new Map([...labelled].map(([label, history]) => [label, extended(history, how, step, cast)])),
    projection: extended(projection, how, step, cast),
    end: extended(end, how, step, cast),
    components: components && [
      derived(components[0], how, step, cast),
      derived(components[1], how, step, cast),
    ],
  };
}

export const component = (origin: Origin, how: Component, step: number, cast: Cast): Origin =>
  derived(componentOf(origin, how === 'dom' || how === 'fst' || how === 'inl' ? 0 : 1), how, step, cast);

export interface Occurrence {
  readonly cast: Cast;
  readonly origin: Origin;
}

/** A projection has met an injection, and a step made `cast` of the two. */
export const meeting = (
  how: 'project' | 'clash',
  step: number,
  cast: Cast,
  projection: Occurrence,
  injection: Occurrence,
): CastHistory => ({
  ...extended(projectionOf(projection.origin), how, step, cast),
  met: { history: endOf(injection.origin), held: injection.cast.source, wanted: projection.cast.target },
});

/** The history of a label, without its sign, in a record's cast. */
export const historyOfLabel = (origin: Origin, label: string): CastHistory =>
  ('end' in origin && origin.labelled?.get(label)) || endOf(origin);

/** The origin of `whole`, which a record made of two casts. A label that both hold is taken to come from the first. */
export function merged(end: CastHistory, whole: Cast, from: readonly Occurrence[]): Origin {
  const labelled = new Map<string, CastHistory>();
  for (const label of labelsOf(whole)) {
    const holder = from.find(({ cast }) => labelsOf(cast).includes(label));
    const history = holder && historyOfLabel(holder.origin, label);
    if (history !== undefined)
      labelled.set(label, { ...extended(history, end.how, end.step, whole), met: end.met });
  }
  return { projection: end, end, labelled };
}

/** The origin of `whole`, which a step composed of `inner` and `outer`. The cases are those of `compose`. */
export function composed(inner: Occurrence, outer: Occurrence, step: number, whole: Cast): Origin {
  const carried = (origin: Origin): Origin => derived(origin, 'compose', step, whole);
  if (whole.kind === 'declared') {
    // If only the inner cast has the constructor of the result, as when it has failed, the result continues its history.
    const isKept = ({ cast }: Occurrence): boolean => cast.kind === 'declared' && cast.name === whole.name;
    const { origin } = isKept(inner) && !isKept(outer) ? inner : outer;
    return merged(extended(endOf(origin), 'compose', step, whole), whole, [inner, outer]);
  }
  const isIdUnknown = ({ cast }: Occurrence): boolean => cast.kind === 'id' && cast.source.kind === '?';
  if (isIdUnknown(inner)) return carried(outer.origin);
  const [left, right] = [stagesOf(inner.cast as EngineCast), stagesOf(outer.cast as EngineCast)];
  if (isIdUnknown(outer) || left.middle.kind === 'clash' || left.end?.kind === 'fail')
    return carried(inner.origin);

  const projection = extended(projectionOf(inner.origin), 'compose', step, whole);
  if (
    left.end !== null &&
    right.projection !== null &&
    left.end.source.kind !== right.projection.target.kind
  ) {
    const [wanted, held] = [
      { ...outer, cast: right.projection },
      { ...inner, cast: left.end },
    ];
    const kept = [carried(componentOf(inner.origin, 0)), carried(componentOf(inner.origin, 1))] as const;
    return { projection, end: meeting('clash', step, whole, wanted, held), components: kept };
  }
  const end = extended(endOf(outer.origin), 'compose', step, whole);
  const [first, second] = [left.middle, right.middle];
  if (!('first' in first && 'first' in second)) return { projection, end };
  const part = (cast: Cast, { origin }: Occurrence, side: 0 | 1): Occurrence => ({
    cast,
    origin: componentOf(origin, side),
  });
  const [a, b] = [part(first.first, inner, 0), part(second.first, outer, 0)];
  const components = [
    first.kind === 'fun' ? composed(b, a, step, whole) : composed(a, b, step, whole),
    composed(part(first.second, inner, 1), part(second.second, outer, 1), step, whole),
  ] as const;
  return { projection, end, components };
}

/** The sites that the projections, injections and failures of a cast came from. */
export function sitesOf({ cast, origin }: Occurrence): number[] {
  if (!('end' in origin)) return [origin.site];
  if (origin.labelled?.size) return [...new Set([...origin.labelled.values()].map(({ site }) => site))];
  if (isIdentity(cast) || origin.labelled) return [origin.end.site];
  const { projection, middle, end } = stagesOf(cast as EngineCast);
  const parts = 'first' in middle ? [middle.first, middle.second] : [];
  const inner = parts.flatMap((part, side) =>
    isIdentity(part) ? [] : sitesOf({ cast: part, origin: componentOf(origin, side as 0 | 1) }),
  );
  const ends = end !== null || middle.kind === 'clash' ? [origin.end.site] : [];
  return [...new Set([...(projection === null ? [] : [origin.projection.site]), ...inner, ...ends])];
}
