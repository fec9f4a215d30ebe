/**
 * Records the checked lines of a run for a page. The playground's worker uses it too, so it loads none of Node's
 * modules.
 */
import type { TypedProgram } from '../calculi/gtlc/program.js';
import type { Limits } from '../certificates/limits.js';
import type { Line, Start } from '../certificates/lines.js';
import type { Side } from '../certificates/names.js';
import type { CastRecord } from '../certificates/record.js';
import { type IdentityTest, Replay, type Replayed } from '../certificates/replay.js';
import { sizeOf } from '../inspect/measures.js';
import { sourceOf, writtenSource } from '../inspect/blame/sites.js';
import type { Ending } from '../runs/drive.js';
import { Replays } from '../runs/replays.js';
import type { PageRun, PageTrace } from './page-data.js';

/** How much of a trace a page holds. */
export interface Capacity {
  readonly steps: number;
  readonly characters: number;
}

interface Recorded {
  readonly replay: Replay;
  readonly page: PageRun;
}

export class Recording {
  private readonly replays: Replays<Recorded>;
  private readonly kept: string[] = [];
  private steps = 0;
  private leftOut = 0;
  private characters = 0;

  /** `programOf` gives the program that runs, if it is known. */
  constructor(
    private readonly room: Capacity,
    private readonly limits: Limits,
    private readonly programOf: (side?: Side) => TypedProgram | undefined,
    records?: readonly CastRecord[],
  ) {
    this.replays = new Replays((start, isIdentity) => this.begin(start, isIdentity), records);
  }

  /** Takes the next line that the checker has passed. For a step that is kept, it gives what the step did. */
  take(line: Line): Replayed | undefined {
    const { room } = this;
    if ('rule' in line && (++this.steps > room.steps || this.characters > room.characters)) this.leftOut++;
    if (this.leftOut > 0) return undefined;
    const text = JSON.stringify(line);
    this.kept.push(text);
    this.characters += text.length;
    const step = this.replays.take(line);
    const sizes = step?.run.page.sizes;
    if (step && sizes) sizes.push((sizes.at(-1) as number) - sizeOf(step.redex) + sizeOf(step.result));
    return step;
  }

  /** The trace, with its lines as a JSON array. */
  finish(name: string, { report, refused }: Ending): PageTrace {
    const { replays, leftOut } = this;
    return {
      name,
      report,
      header: replays.header,
      runs: replays.all.map(({ page }) => page),
      lines: `[${this.kept.join()}]`,
      leftOut,
      refused: leftOut === 0 && refused !== undefined && 'rule' in refused ? refused : undefined,
    };
  }

  private begin(start: Start, isIdentity?: IdentityTest): Recorded {
    const { side, skipped = 0 } = start;
    const identities: number[] = [];
    const noting: IdentityTest | undefined =
      isIdentity &&
      ((cast, index) => {
        const answer = isIdentity(cast, index);
        if (answer) identities.push(index);
        return answer;
      });
    const [replay, program] = [new Replay(start, this.limits, noting), this.programOf(side)];
    const text = start.program?.text ?? null;
    const source = program ? writtenSource(program) : sourceOf(replay.program, text, this.limits);
    const hasSugar = text !== null && source !== null && source.text !== text;
    return {
      replay,
      page: {
        side,
        source,
        hasSugar,
        skipped,
        sizes: [sizeOf(replay.focus)],
        ...(isIdentity && { identities }),
      },
    };
  }
}
