/** Replays the run in a trace, or both runs of a paired trace, for the commands that show them. */
import type { Header, Line, Start, Step } from '../certificates/lines.js';
import type { Side } from '../certificates/names.js';
import type { CastRecord } from '../certificates/record.js';
import type { IdentityTest, Replay, Replayed } from '../certificates/replay.js';

export class Replays<Follower extends { readonly replay: Replay }> {
  header: Header | undefined;
  private readonly sides = new Map<Side | undefined, Follower>();

  /** `begin` gives the replay of a run, with whatever else its reader keeps for it. `records` are those that the checker has. */
  constructor(
    private readonly begin: (start: Start, isIdentity?: IdentityTest) => Follower,
    private readonly records: readonly CastRecord[] = [],
  ) {}

  get all(): Follower[] {
    return [...this.sides.values()];
  }

  of({ side }: Start | Step): Follower | undefined {
    return this.sides.get(side);
  }

  /** Takes the next line that the checker has passed. For a step, it gives what the step did, and in which run. */
  take(line: Line): (Replayed & { readonly line: Step; readonly run: Follower }) | undefined {
    if ('format' in line) this.header = line;
    if ('start' in line) {
      const { calculus, record: wanted } = this.header ?? {};
      const record = this.records.find(({ name, digest }) => name === calculus && digest === wanted);
      this.sides.set(line.side, this.begin(line, record?.isIdentity));
    }
    if (!('rule' in line)) return undefined;
    const run = this.of(line) as Follower;
    const { context, redex, result } = run.replay.step(line);
    return { context, redex, result, line, run };
  }
}
