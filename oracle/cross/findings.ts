/** From a program on which an implementation disagrees with a calculus, to a minimal one. */
import { type RunSummary, summaryOf } from '../../api/report.js';
import type { TypedProgram } from '../../calculi/gtlc/program.js';
import type { Limits } from '../../certificates/limits.js';
import type { CalculusId } from '../../certificates/names.js';
import { nodeCount } from '../generate/expressions.js';
import { smallerPrograms } from '../generate/shrink.js';
import type { Implementation } from './implementation.js';
import { agrees, isDeclined, isFailure, type Reply } from './reply.js';
import { sourceOf } from './request.js';
import type { NamedProgram } from './suite.js';
import type { Judge, NamedFailure } from './survey.js';

export interface Finding {
  /** The program that it was found in. */
  readonly name: string;
  readonly calculus: CalculusId;
  readonly source: string;
  readonly nodes: number;
  readonly expected: RunSummary;
  readonly got: Reply;
  /** Where it and our checked trace were saved, and the command that repeats it. */
  readonly file?: string;
  readonly trace?: string;
  readonly command?: string;
}

/** Shrinking one program stops after this many candidates, or this many failures of the implementation. */
const MOST = { candidates: 5000, failures: 3 };

export class Finder {
  private failures = 0;

  /** `onEnded` is told whenever a process has ended. */
  constructor(
    private readonly implementation: Implementation,
    private readonly judge: Judge,
    private readonly limits: Limits,
    private readonly onEnded: (failure: NamedFailure | undefined) => void,
  ) {}

  /** Shrinks each program if asked to, and gives the distinct results, smallest first. */
  async find(programs: readonly NamedProgram[], calculus: CalculusId, shrink: boolean, most: number): Promise<Finding[]> {
    const distinct = new Map<string, NamedProgram>();
    for (const { name, program } of programs) {
      const least = shrink ? await this.shrunk({ name, program }, calculus) : program;
      const unlabelled = sourceOf(least).replace(/@[\w:]+/g, '');
      if (!distinct.has(unlabelled)) distinct.set(unlabelled, { name, program: least });
    }
    const findings: Finding[] = [];
    const sorted = [...distinct.values()].sort((a, b) => nodeCount(a.program.expr) - nodeCount(b.program.expr));
    for (const named of sorted.slice(0, most)) {
      // A finding must show in a new process, where no earlier request can have a part in it.
      this.onEnded(await this.implementation.stop());
      const finding = await this.disagreement(named, calculus);
      if (finding !== undefined) findings.push(finding);
    }
    return findings;
  }

  private async disagreement({ name, program }: NamedProgram, calculus: CalculusId): Promise<Finding | undefined> {
    const ours = await this.judge(program, calculus);
    if (ours.verdict !== 'accepted') return undefined;
    const [got, source] = [await this.implementation.ask(program), sourceOf(program)];
    if (isFailure(got)) {
      this.failures++;
      return void this.onEnded({ ...got, name: `${name}, shrunk`, source });
    }
    if (isDeclined(got) || agrees(got, ours)) return undefined;
    return { name, calculus, source, nodes: nodeCount(program.expr), expected: summaryOf(ours), got };
  }

  private async shrunk({ name, program }: NamedProgram, calculus: CalculusId): Promise<TypedProgram> {
    const tried = new Set<string>();
    this.failures = 0;
    for (let best = program, last: TypedProgram | null = null; ; ) {
      if (best === last) return best;
      last = best;
      for (const candidate of smallerPrograms(best.expr, this.limits)) {
        if (tried.size >= MOST.candidates || this.failures >= MOST.failures) break;
        if (tried.has(candidate.text)) continue;
        tried.add(candidate.text);
        if ((await this.disagreement({ name, program: candidate }, calculus)) === undefined) continue;
        best = candidate;
        break;
      }
    }
  }
}
