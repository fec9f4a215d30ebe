/** The features, sites and rules that the compared programs reached. An agreement says nothing of the others. */
import type { Line } from '../../certificates/lines.js';
import { type CalculusId, PRIMITIVES } from '../../certificates/names.js';
import type { GivenCalculus } from '../../runs/setting.js';
import { cover, type Coverage, emptyCoverage, missedBy } from '../generate/coverage.js';
import { featuresOf, lacking, surelyRun } from '../generate/fragment.js';
import { type CastSite, type Feature, FEATURES, SITES } from '../generate/forms.js';
import { sitesTested, sitesWith } from '../generate/sites.js';
import type { TestProgram } from '../generate/test-program.js';

export interface NotReached {
  /** The features that no well-typed program used. */
  readonly features: readonly Feature[];
  /** The kinds of site at which no cast out of `?` passed, and those at which none failed. */
  readonly passing: readonly CastSite[];
  readonly failing: readonly CastSite[];
  /** The rules of the nearest calculus, and its cases of `applyCast` and `compose`. */
  readonly rules: readonly string[];
}

export class Reach {
  private readonly features = new Set<Feature>();
  private readonly run = new Set<Feature>();
  private readonly passed = new Set<CastSite>();
  private readonly failed = new Set<CastSite>();
  private readonly coverages = new Map<CalculusId, Coverage>();

  constructor(private readonly given: (name: CalculusId) => GivenCalculus) {}

  /** The features that no compared program used, and those that need them. */
  get unusedFeatures(): Feature[] {
    return lacking(FEATURES.filter((feature) => !this.features.has(feature)));
  }

  /** A primitive or an `if` must have been evaluated. For any other feature it is enough that a program had it. */
  hasExercised(feature: Feature): boolean {
    const mustRun = feature === 'if' || (PRIMITIVES as readonly Feature[]).includes(feature);
    return (mustRun ? this.run : this.features).has(feature);
  }

  add(program: TestProgram, gaveValue: boolean): void {
    if (program.typeError !== undefined) return;
    if (gaveValue) for (const feature of surelyRun(program.expr)) this.run.add(feature);
    const features = featuresOf(program.expr);
    for (const feature of features) this.features.add(feature);
    if (sitesWith(features).every((site) => this.passed.has(site) && this.failed.has(site))) return;
    const { passed, failed } = sitesTested(program);
    for (const site of passed) this.passed.add(site);
    if (failed !== undefined) this.failed.add(failed);
  }

  /** A listener for the lines of a compared program's run. */
  linesIn(calculus: CalculusId): (line: Line) => void {
    const coverage = this.coverages.get(calculus) ?? emptyCoverage(this.given(calculus));
    this.coverages.set(calculus, coverage);
    return (line) => cover(coverage, line);
  }

  missed(calculus: CalculusId): NotReached {
    return {
      features: FEATURES.filter((feature) => !this.features.has(feature)),
      passing: SITES.filter((site) => !this.passed.has(site)),
      failing: SITES.filter((site) => !this.failed.has(site)),
      rules: missedBy(this.coverages.get(calculus) ?? emptyCoverage(this.given(calculus))),
    };
  }
}
