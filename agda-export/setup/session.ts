/** The Agda processes of one command, and the folder that they share. Each loads the libraries once. */
import { freemem } from 'node:os';
import { onInterrupt } from '../../io/interrupt.js';
import { packageFile } from '../../io/package-files.js';
import { DEFAULT_HEAP, type Installation, AgdaRunner, type RunnerOptions } from './runner.js';
import { readSources } from './sources.js';
import { flagsFor, type Toolchain } from './toolchain.js';
import { Workspace } from './workspace.js';

export interface SessionOptions extends RunnerOptions {
  /** The most Agda processes at once: 1 unless given, and fewer if their heaps would not fit in the free memory. */
  readonly jobs?: number;
}

/** How many processes there will be at most, given so many bytes of memory. */
export const affordableJobs = (
  { jobs = 1, heap = DEFAULT_HEAP }: SessionOptions,
  memory = Math.min(freemem(), process.constrainedMemory() || Infinity),
): number => Math.max(1, Math.min(jobs, Math.floor(memory / (heap * 2 ** 20))));

export class AgdaSession {
  readonly jobs: number;
  private workspace: Workspace | undefined;
  private readonly runners: readonly AgdaRunner[];
  /** The one that was left last is taken first, so that a process starts only when the others are busy. */
  private readonly free: AgdaRunner[];
  private readonly waiting: ((runner: AgdaRunner) => void)[] = [];
  private release: (() => void) | undefined;

  constructor(
    private readonly installation: Installation,
    options: SessionOptions = {},
  ) {
    this.jobs = affordableJobs(options);
    this.runners = Array.from(
      { length: this.jobs },
      (_, at) => new AgdaRunner(at + 1, installation, () => this.open(), options),
    );
    this.free = this.runners.toReversed();
  }

  /** Gives `task` a runner of its own. Tasks wait their turn. */
  async use<T>(task: (runner: AgdaRunner) => Promise<T>): Promise<T> {
    const runner = this.free.pop() ?? (await new Promise<AgdaRunner>((take) => this.waiting.push(take)));
    try {
      return await task(runner);
    } finally {
      const next = this.waiting.shift();
      if (next === undefined) this.free.push(runner);
      else next(runner);
    }
  }

  /** Ends every Agda and removes their folder. It does both before it first waits. */
  async close(): Promise<void> {
    const gone = this.runners.map((runner) => runner.close());
    this.workspace?.remove();
    this.release?.();
    await Promise.all(gone);
  }

  private open(): Workspace {
    if (this.workspace !== undefined) return this.workspace;
    const workspace = new Workspace();
    try {
      workspace.fill(this.installation);
    } catch (error) {
      workspace.remove();
      throw error;
    }
    this.release = onInterrupt(() => void this.close());
    return (this.workspace = workspace);
  }
}

/** The two checkouts and our support modules, over a toolchain's Agda and standard library. */
const installationOf = ({ agda, stdlib, mechanization, abt, cache }: Toolchain): Installation => ({
  executable: agda.path,
  flags: flagsFor(agda),
  includes: [stdlib.include],
  cache: cache.path,
  stamp: `${agda.version} ${stdlib.digest}`,
  libraries: {
    mechanization: mechanization.sources,
    abt: abt.sources,
    support: readSources(packageFile('agda-export/agda')),
  },
});

/** A session whose modules may import the mechanization and `Castcert.*`. Close it in a `finally`. */
export const openSession = (toolchain: Toolchain, options: SessionOptions = {}): AgdaSession =>
  new AgdaSession(installationOf(toolchain), options);
