/** Working out an implementation's fragment: a feature is in it when some program that uses it is not declined. */
import { UNKNOWN } from '../../calculi/gtlc/types.js';
import { aimedPrograms, within } from '../generate/aimed.js';
import { definitionPrograms } from '../generate/definitions.js';
import { apply, build, lambda, variable } from '../generate/expressions.js';
import { BASE_FEATURES, BASES, type Feature, FEATURES, valueOf } from '../generate/forms.js';
import { featuresOf, lacking } from '../generate/fragment.js';
import type { PrintedProgram, TestProgram } from '../generate/test-program.js';
import type { Status } from './tally.js';
import { numbered, type Trial } from './trials.js';

/** How many programs that use a feature must be declined before it is given up. */
const TRIES = 12;

export type Take = (
  trials: Iterable<Trial>,
  onStatus?: (trial: Trial, status: Status) => void,
) => Promise<void>;

/** Sends programs for each feature until one is not declined. It gives the features that are lacking. */
export async function probeFragment(take: Take, excluded: readonly Feature[]): Promise<Feature[]> {
  const known = new Set<Feature>();
  const learn = ({ program }: Trial, status: Status): void => {
    if (status === 'compared' || status === 'failed')
      for (const feature of featuresOf(program.expr)) known.add(feature);
  };
  function* untilKnown(feature: Feature, programs: readonly PrintedProgram[]): Generator<PrintedProgram> {
    for (const program of programs) if (!known.has(feature)) yield program;
  }
  const probe = (feature: Feature, programs: readonly PrintedProgram[]): Promise<void> =>
    take(
      numbered(untilKnown(feature, programs), 'aimed', (number) => `probe ${number} of ${feature}`),
      learn,
    );
  const unknown = (features: readonly Feature[]): Feature[] =>
    features.filter((feature) => !known.has(feature));

  for (const feature of BASE_FEATURES) {
    const value = valueOf(BASES[feature], UNKNOWN, 1);
    await probe(feature, within([value, apply(lambda('y', UNKNOWN, variable('y')), value)], excluded));
  }
  const impossible = lacking([...excluded, ...unknown(BASE_FEATURES)]);
  // The aimed programs have negative numbers only in arithmetic, which may be left out.
  const negative = within([build.constant({ kind: 'int', value: -1n })], impossible);
  const programs = [...aimedPrograms(impossible), ...definitionPrograms(impossible), ...negative].map(
    (program) => ({
      program,
      uses: [...featuresOf(program.expr)],
    }),
  );
  for (const feature of FEATURES) {
    const alone = programs.filter(
      ({ uses }) =>
        uses.includes(feature) && unknown(uses).every((other) => other === feature || other === 'primitives'),
    );
    const step = Math.ceil(alone.length / TRIES);
    await probe(
      feature,
      alone.flatMap(({ program }, at) => (at % step === 0 ? program : [])),
    );
  }
  return lacking(unknown(FEATURES));
}

/** The features that are lacking from the programs of which `canRun` holds. */
export const fragmentOf = (
  canRun: (program: TestProgram) => boolean,
  excluded: readonly Feature[],
): Promise<Feature[]> =>
  probeFragment((trials, onStatus) => {
    for (const trial of trials) onStatus?.(trial, canRun(trial.program) ? 'compared' : 'declined');
    return Promise.resolve();
  }, excluded);
