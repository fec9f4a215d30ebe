/** From a program on which an implementation goes wrong, to a minimal one that shows it in a new process. */
import type { Limits } from '../../certificates/limits.js';
import type { CalculusId } from '../../certificates/names.js';
import { nodeCount } from '../generate/edits.js';
import { featuresOf } from '../generate/fragment.js';
import { BASE_FEATURES, type CastSite, type Feature, FEATURES } from '../generate/forms.js';
import { smallerPrograms } from '../generate/shrink.js';
import { sitesTested } from '../generate/sites.js';
import type { TestProgram } from '../generate/test-program.js';
import { render } from './adapter/render.js';
import { type Expected, type Symptom } from './compare.js';
import { type Answer, asAnswer } from './reply.js';
import { sourceOf } from './request.js';
import type { Survey } from './survey.js';
import type { Mismatch } from './tally.js';
import type { Trial } from './trials.js';

export interface Finding {
  /** The program that it was found in. */
  readonly name: string;
  readonly calculus: CalculusId;
  readonly kind: Symptom;
  /** How many programs it stands for. */
  readonly count: number;
  /** The features that shrinking left in, besides base types, and the site at which a cast should fail. */
  readonly uses: readonly Feature[];
  readonly site?: CastSite;
  readonly source: string;
  /** With an adapter: the program in the implementation's own syntax. */
  readonly request?: string;
  readonly nodes: number;
  readonly expected: Expected;
  /** A failure is given as an `error`. */
  readonly got: Answer;
  /** Given if it did not go wrong in the same way when it was asked again: the second reply. */
  readonly again?: Answer;
  /** For a program that was declined: one that contains it, and was not. */
  readonly twin?: Mismatch['twin'];
  /** Where it and our checked trace were saved, and the command that repeats it. */
  readonly file?: string;
  readonly trace?: string;
  readonly command?: string;
}

/** A program with our run and the reply, and what is wrong with that, if anything is. */
export interface Observed extends Mismatch {
  readonly kind: Symptom | undefined;
  readonly again?: Answer;
}

const NOTABLE = FEATURES.filter((feature) => ![...BASE_FEATURES, 'primitives'].includes(feature));

export function usesOf({ expr }: TestProgram): Feature[] {
  const used = featuresOf(expr);
  return NOTABLE.filter((feature) => used.has(feature));
}

export function findingOf(
  { implementation }: Survey,
  seen: Observed,
  calculus: CalculusId,
  count: number,
): Finding {
  const { name, program, kind, expected, got, again, twin } = seen;
  const rendered = implementation.adapter && render(program.expr, implementation.adapter);
  return {
    ...{ name, calculus, kind: kind as Symptom, source: sourceOf(program), nodes: nodeCount(program.expr) },
    ...(typeof rendered === 'object' && { request: rendered.text }),
    ...{ expected, got, ...(again && { again }), ...(twin && { twin }), count, uses: usesOf(program) },
    ...(expected.outcome === 'blame' && { site: sitesTested(program).failed }),
  };
}

/** Shrinking one program stops after this many candidates, or failures of another kind. */
const MOST = { candidates: 2000, failures: 20 };

export class Shrinker {
  private failures = 0;

  constructor(
    readonly survey: Survey,
    private readonly options: {
      readonly mayShrink: () => boolean;
      readonly without: readonly Feature[];
      readonly limits: Limits;
    },
  ) {}

  get hasTime(): boolean {
    return this.options.mayShrink();
  }

  /** Asks in a new process, where no earlier request can have a part in the reply, and compares with a checked run. */
  async askedAgain(trial: Trial, calculus: CalculusId): Promise<Observed | undefined> {
    await this.survey.stop();
    return this.observed(trial, calculus, 'checked');
  }

  /** The first reply to a program that may not go wrong again, beside a checked run and the second reply if that differs. */
  async asFirstSeen(
    mismatch: Mismatch,
    kind: Symptom,
    calculus: CalculusId,
    second?: Observed,
  ): Promise<Observed> {
    const checked = await this.survey.reference.checked(mismatch.program, calculus);
    const expected = 'unfinished' in checked ? mismatch.expected : checked;
    return { ...mismatch, kind, expected, again: second?.got };
  }

  /** Takes smaller programs of which `keeps` holds, and that go wrong in a way that `isSame`, until there is none. */
  async shrunk(
    trial: Trial,
    calculus: CalculusId,
    isSame: (seen: Observed) => boolean,
    keeps: (program: TestProgram) => boolean = () => true,
  ): Promise<Trial> {
    const { survey, options } = this;
    const [tried, name] = [new Set<string>(), `${trial.name}, while shrinking`];
    const shows = async (program: TestProgram): Promise<boolean> => {
      const seen = await this.observed({ name, origin: trial.origin, program }, calculus, 'quick');
      if (seen === undefined || isSame(seen)) return seen !== undefined;
      // A hang costs a whole timeout, so it counts for more than a crash.
      this.failures += seen.kind === 'hang' ? 5 : seen.kind === 'crash' || seen.kind === 'rubbish' ? 1 : 0;
      return false;
    };
    const firstOf = async (batch: TestProgram[]): Promise<TestProgram | undefined> => {
      const programs = batch.splice(0);
      survey.options.onProgress?.(`shrinking ${trial.name} against ${calculus}: ${tried.size} tried`);
      return programs[(await Promise.all(programs.map(shows))).indexOf(true)];
    };
    const smaller = async (program: TestProgram): Promise<TestProgram | undefined> => {
      const batch: TestProgram[] = [];
      for (const candidate of smallerPrograms(program, options.without, options.limits)) {
        if (tried.size >= MOST.candidates || this.failures >= MOST.failures || !this.hasTime) break;
        if (tried.has(candidate.text) || !keeps(candidate)) continue;
        tried.add(candidate.text);
        const found = batch.push(candidate) >= survey.implementation.width && (await firstOf(batch));
        if (found) return found;
      }
      return firstOf(batch);
    };
    this.failures = 0;
    let { program } = trial;
    // A large program is first made smaller within its family, by bisection on its size.
    for (let [passing, failing] = [0, trial.family?.size ?? 0]; passing + 1 < failing && this.hasTime;) {
      const size = (passing + failing) >> 1;
      let found: TestProgram | undefined;
      for (const candidate of trial.family?.resized(size) ?? []) {
        if (found !== undefined || !this.hasTime) break;
        tried.add(candidate.text);
        found = await firstOf([candidate]);
      }
      [passing, failing, program] = found === undefined ? [size, failing, program] : [passing, size, found];
    }
    for (let next; this.hasTime && (next = await smaller(program)) !== undefined;) program = next;
    return { name: trial.name, origin: trial.origin, program };
  }

  private async observed(
    trial: Trial,
    calculus: CalculusId,
    run: 'quick' | 'checked',
  ): Promise<Observed | undefined> {
    const expected = await this.survey.reference[run](trial.program, calculus);
    if ('unfinished' in expected) return undefined;
    const answer = await this.survey.askUncounted(trial, expected, run === 'quick');
    return {
      ...trial,
      expected,
      got: asAnswer(answer),
      kind: this.survey.candidates.symptomOf(answer, expected),
    };
  }
}
