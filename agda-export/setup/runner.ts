/** A place for one Agda process, which checks modules in turn and keeps the libraries loaded. */
import { startTimer } from '../../io/timer.js';
import { AgdaProcess } from './process.js';
import { type AgdaResult, judge, type NoJudgement, noJudgement, type Reply } from './replies.js';
import type { WorkspaceContents, Workspace } from './workspace.js';

export interface AgdaModule {
  /** Such as `Trace1` or `Trace1.Part2`: ASCII letters, digits and `-`. */
  readonly name: string;
  readonly text: string;
}

export interface Progress {
  /** The module that Agda has begun to check. */
  readonly module: string;
  /** Whether it belongs to a library, whose interface is built once and then kept in the cache. */
  readonly library: boolean;
  /** How many library modules are still to be built for the work in hand. */
  readonly unbuilt: number;
}

export interface RunnerOptions {
  /** Seconds that Agda may spend on one module. */
  readonly timeout?: number;
  /** Megabytes that the heap of each Agda process may take. */
  readonly heap?: number;
  readonly onProgress?: (progress: Progress) => void;
}

/** What is run, and on what. */
export interface Installation extends WorkspaceContents {
  readonly executable: string;
  /** What this version of Agda needs besides the usual flags. */
  readonly flags?: readonly string[];
  /** Include folders that are used where they are. */
  readonly includes: readonly string[];
}

export const DEFAULT_TIMEOUT = 600;
export const DEFAULT_HEAP = 3584;
/** A library module is built once, and some take many minutes, so a short time-out does not bind them. */
const LIBRARY_TIMEOUT = 3600;
const STOPPED = noJudgement('crash', 'Agda was stopped before it gave a result');

const exhausted = (result: AgdaResult): boolean => result.kind === 'no-judgement' && result.cause === 'heap';

/** A failure of the file system is a broken set-up. Anything else is a bug, and is thrown on. */
function diskTrouble(what: string, error: unknown): NoJudgement {
  if ((error as NodeJS.ErrnoException).syscall === undefined) throw error;
  return noJudgement('setup', `${what}: ${(error as Error).message}`);
}

export class AgdaRunner {
  private agda: AgdaProcess | undefined;
  private closed = false;

  /** `number` tells it from the other runners that share the workspace. */
  constructor(
    readonly number: number,
    private readonly installation: Installation,
    private readonly workspace: () => Workspace,
    private readonly options: RunnerOptions,
  ) {}

  /**
   * Checks `module`. It may import the libraries and any module given earlier, and an error in one of those is its
   * error. Agda starts at the first call, and again after a death.
   */
  async check(module: AgdaModule): Promise<AgdaResult> {
    if (this.closed) return STOPPED;
    let workspace: Workspace, file: string;
    try {
      workspace = this.workspace();
      file = workspace.write(module.name, module.text);
    } catch (error) {
      return diskTrouble("Agda's files could not be written", error);
    }
    const used = this.agda !== undefined && this.agda.death === undefined;
    const load = (): Promise<AgdaResult> =>
      workspace.alone(module.text, (unbuilt) => this.load(workspace, module.name, file, unbuilt));
    let result = await load();
    // Earlier modules stay in Agda's heap, and must not cost this one its result.
    if (used && exhausted(result)) result = await load();
    if (!exhausted(result)) return result;
    return noJudgement(
      'heap',
      `Agda ran out of its ${this.options.heap ?? DEFAULT_HEAP} MB of heap (--agda-heap)`,
    );
  }

  /** Ends Agda at once, and resolves when it has gone. */
  async close(): Promise<void> {
    this.closed = true;
    this.agda?.end(STOPPED);
    await this.agda?.gone;
  }

  private async load(
    workspace: Workspace,
    name: string,
    file: string,
    unbuilt: Set<string>,
  ): Promise<AgdaResult> {
    if (this.closed) return STOPPED;
    const { executable, flags = [], includes } = this.installation;
    const { timeout = DEFAULT_TIMEOUT, heap = DEFAULT_HEAP, onProgress } = this.options;
    if (this.agda?.death !== undefined) this.agda = undefined;
    const agda = (this.agda ??= new AgdaProcess(
      executable,
      [...flags, ...[...includes, ...workspace.includes].flatMap((folder) => ['-i', folder])],
      workspace.root,
      heap,
    ));
    /** The modules that Agda is in the middle of, innermost last. */
    const begun: Progress[] = [];
    const replies: Reply[] = [];
    let cancelTimer: (() => void) | undefined;
    const restartClock = (): void => {
      const current = begun.at(-1);
      const seconds = current?.library ? Math.max(timeout, LIBRARY_TIMEOUT) : timeout;
      const where = current?.library ? ` on ${current.module}` : '';
      const late = noJudgement('timeout', `Agda timed out after ${seconds} s${where} (--agda-timeout)`);
      cancelTimer?.();
      cancelTimer = startTimer(seconds * 1000, () => agda.end(late));
    };
    const follow = (news: string): void => {
      const [, module, path] = /^ *Checking (\S+) \((.*)\)\.\n$/.exec(news) ?? [];
      const finished = /^ *Finished (\S+)\.\n$/.exec(news)?.[1];
      if (module !== undefined && path !== undefined) {
        const progress = { module, library: workspace.moduleAt(path) === undefined, unbuilt: unbuilt.size };
        begun.push(progress);
        restartClock();
        onProgress?.(progress);
      } else if (finished !== undefined && finished === begun.at(-1)?.module) {
        begun.pop();
        unbuilt.delete(finished);
        restartClock();
        try {
          workspace.publish(finished);
        } catch (error) {
          agda.end(diskTrouble(`the cache ${this.installation.cache} cannot be written (--cache)`, error));
        }
      }
    };

    restartClock();
    const death = await agda.load(file, (reply) =>
      reply.kind === 'RunningInfo' ? follow(reply.message) : replies.push(reply),
    );
    cancelTimer?.();
    const result = death ?? judge(replies, name, (path) => workspace.moduleAt(path));
    if (result.kind === 'no-judgement' && (death !== undefined || result.cause !== 'setup')) {
      agda.end(result);
      await agda.gone;
    }
    return result;
  }
}
