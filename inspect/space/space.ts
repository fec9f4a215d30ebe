/** Measures the size of a program's term at each step of a checked run. */
import type { Calculus } from '../../calculi/casts/structure.js';
import { type Measure, measuredTrace, spaceBound, type SpaceBound } from '../../calculi/space.js';
import { checkRun, type Listeners } from '../../runs/drive.js';
import { parseProgram, type ProgramInput } from '../../runs/program.js';
import { programSource } from '../../runs/program-source.js';
import type { Report } from '../../runs/report.js';
import { notRun } from '../../runs/run.js';
import { fuelOf, type RunOptions, settingOf } from '../../runs/setting.js';
import { type Piles, pilesOf } from './pile-up.js';

export type { Measure };

export interface SpaceOptions extends RunOptions, Pick<Listeners, 'onProgress'> {
  /** Is given the measures after each step, once the step is checked. */
  readonly onMeasure?: (measure: Measure) => void;
}

export interface SpaceReport extends Report, Partial<Piles> {
  /** The first step at which the size is `peakSize`. */
  readonly peakStep?: number;
  /** The first term that is not Size-OK, or `null` if every term so far is. */
  readonly leak?: Measure | null;
  /** In SC: the bound, and the largest real size with the ideal size at that step. */
  readonly bound?: SpaceBound & { readonly peakReal: number; readonly idealAtPeak: number };
  /** At most 21 evenly spaced steps, from step 0. The spacing is 1, 5, 10, 50, 100 and so on. */
  readonly samples?: readonly Measure[];
}

const MOST_SAMPLES = 21;

/** Summarizes the measures of a run of any length in constant memory. */
class Profile {
  private samples: Measure[] = [];
  private spacing = 1;
  private peak: Measure | undefined;
  private realPeak: Measure | undefined;
  private leak: Measure | null = null;

  add(measure: Measure, leaks: boolean): void {
    if (leaks) this.leak = measure;
    if (measure.size > (this.peak?.size ?? 0)) this.peak = measure;
    if ((measure.real ?? 0) > (this.realPeak?.real ?? 0)) this.realPeak = measure;
    if (measure.step % this.spacing !== 0 || this.samples.push(measure) <= MOST_SAMPLES) return;
    this.spacing *= String(this.spacing).startsWith('1') ? 5 : 2;
    this.samples = this.samples.filter(({ step }) => step % this.spacing === 0);
  }

  summary({ sizeHeight }: Calculus): Partial<SpaceReport> {
    const { samples, peak, realPeak, leak } = this;
    const height = samples[0]?.height;
    const bounded = sizeHeight !== undefined &&
      height !== undefined &&
      realPeak?.real !== undefined && {
        height,
        bound: { ...spaceBound(sizeHeight[1], height), peakReal: realPeak.real, idealAtPeak: realPeak.ideal },
      };
    return { peakSize: peak?.size, peakStep: peak?.step, ...bounded, leak, samples };
  }
}

/** Runs a program through the checker, and measures it. The checker verifies the measures in SC only. */
export async function space(program: ProgramInput, options: SpaceOptions = {}): Promise<SpaceReport> {
  const [setting, fuel] = [settingOf(options), fuelOf(options)];
  const profile = new Profile();
  try {
    const parsed = parseProgram(program, options);
    const onMeasure = (measure: Measure, leaks: boolean): void => {
      profile.add(measure, leaks);
      options.onMeasure?.(measure);
    };
    const source = programSource(parsed, setting, fuel, () =>
      measuredTrace(parsed, setting, fuel, onMeasure),
    );
    const { report } = await checkRun({ source }, { onProgress: options.onProgress });
    if (report.outcome === undefined) return report;
    const summary = profile.summary(setting.calculus);
    const { leak } = summary;
    const piles = leak ? await pilesOf(parsed, setting, leak.step, report.steps ?? 0) : { pileUp: null };
    return { ...report, ...summary, ...piles };
  } catch (error) {
    return notRun(setting, error);
  }
}
