/** At which kinds of site a program's casts pass and fail. To find out, it is run in λB with the kinds for labels. */
import { lambdaB2 } from '../../calculi/casts/lambda-b2.js';
import { type Calculus, type Cast, labelOf } from '../../calculi/casts/structure.js';
import type { TypedProgram } from '../../calculi/gtlc/program.js';
import type { Typed } from '../../calculi/gtlc/typing.js';
import { launch, Tracer } from '../../calculi/run.js';
import { faultOf } from '../../certificates/fault.js';
import { settingOf } from '../../runs/setting.js';
import { nodesOf } from '../../certificates/walk.js';
import { type CastSite, EXPRESSIONS, type Feature, TYPES } from './forms.js';

/** The sites that a program with just these features can have. */
export const sitesWith = (features: ReadonlySet<Feature>): CastSite[] =>
  [...Object.values(EXPRESSIONS), ...Object.values(TYPES)].flatMap(({ feature, sites = [] }) =>
    feature === undefined || features.has(feature) ? sites : [],
  );

export interface Tested {
  /** Where a value was taken out of `?`. */
  readonly passed: ReadonlySet<CastSite>;
  readonly failed?: CastSite;
}

/** Only the start of a long run is looked at. */
const STEPS = 2000;

export function sitesTested(program: TypedProgram): Tested {
  const setting = settingOf({ calculus: 'lambda-b2' });
  const siteOf = new Map<Typed, CastSite | undefined>();
  for (const { kind, parts } of nodesOf(program.expr))
    parts.forEach((part, at) => siteOf.set(part, EXPRESSIONS[kind].sites?.[at]));
  const tested: { passed: Set<CastSite>; failed?: CastSite } = { passed: new Set() };
  let subjects: Iterator<Typed, undefined>;
  const watched: Calculus = {
    ...lambdaB2,
    make: (source, target) => lambdaB2.make(source, target, `+${siteOf.get(subjects.next().value as Typed)}`),
    components: (cast) =>
      lambdaB2
        .components(cast)
        .map(({ source, target }, at) =>
          lambdaB2.make(source, target, `+${TYPES[cast.source.kind].sites?.[at]}`),
        ) as [Cast, Cast],
    applyCast(cast, held, injection) {
      const action = lambdaB2.applyCast(cast, held, injection);
      const site = labelOf(cast).slice(1) as CastSite;
      if (action.does === 'project') tested.passed.add(site);
      if (action.does === 'blame') tested.failed = site;
      return action;
    },
  };
  try {
    // Compilation makes its casts in the same order each time.
    subjects = launch(program, setting)
      .casts.map(({ subject }) => subject)
      .values();
    const tracer = new Tracer(program, { ...setting, calculus: watched }, STEPS);
    while (tracer.next().done !== true);
  } catch (error) {
    faultOf(error);
  }
  return tested;
}
