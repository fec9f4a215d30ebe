/** Which known calculus behaves most like a given one. */
import { isComposable } from '../../calculi/casts/structure.js';
import { type Setting, Tracer } from '../../calculi/run.js';
import { faultOf } from '../../certificates/fault.js';
import type { End } from '../../certificates/lines.js';
import type { CalculusId } from '../../certificates/names.js';
import { EVERY_CALCULUS, settingOf } from '../../runs/setting.js';
import { endText, FUEL, type Printed, shrunk } from './theorems.js';

/** How two runs can differ, gravest first. */
const DIFFERENCES = ['outcome', 'label', 'polarity', 'steps'] as const;
export type Difference = (typeof DIFFERENCES)[number];

export interface Nearest {
  readonly calculus: CalculusId;
  /** On how many programs each is the gravest difference. */
  readonly differences: Readonly<Record<Difference, number>>;
  /** A small program with the gravest difference of all. There is none if no program had any. */
  readonly parting?: {
    readonly program: string;
    readonly by: Difference;
    readonly here: string;
    readonly there: string;
  };
}

interface EngineRun {
  readonly end: End;
  readonly rules: readonly string[];
}

/** Runs the engine without the checker, since no verdict rests on the result. */
function engineRun(program: Printed, setting: Setting): EngineRun | undefined {
  try {
    const lines = [...new Tracer(program, setting, FUEL)];
    return { end: lines.at(-1) as End, rules: lines.flatMap((line) => ('rule' in line ? line.rule : [])) };
  } catch (error) {
    return void faultOf(error);
  }
}

function differenceOf(a: EngineRun | undefined, b: EngineRun | undefined): Difference | undefined {
  if (a === undefined || b === undefined) return undefined;
  if (a.end.outcome === 'out-of-fuel' && b.end.outcome === 'out-of-fuel') return undefined;
  if (a.end.outcome !== 'blame' || b.end.outcome !== 'blame') {
    if (endText(a.end) !== endText(b.end)) return 'outcome';
  } else if (a.end.label !== b.end.label) return 'label';
  else if (a.end.complemented !== b.end.complemented) return 'polarity';
  return a.rules.join() === b.rules.join() ? undefined : 'steps';
}

class Candidate {
  compared = 0;
  readonly differences = { outcome: 0, label: 0, polarity: 0, steps: 0 };
  readonly shortest = new Map<Difference, Printed>();

  constructor(readonly setting: Setting) {}

  compare(program: Printed, ours: EngineRun | undefined): void {
    this.compared++;
    const by = ours && differenceOf(ours, engineRun(program, this.setting));
    if (by === undefined) return;
    this.differences[by]++;
    if (program.text.length < (this.shortest.get(by)?.text.length ?? Infinity))
      this.shortest.set(by, program);
  }

  isNearerThan({ differences }: Candidate): boolean {
    const by = DIFFERENCES.find((each) => this.differences[each] !== differences[each]);
    return by !== undefined && this.differences[by] < differences[by];
  }
}

function partingOf(setting: Setting, candidate: Candidate): Nearest['parting'] {
  const by = DIFFERENCES.find((each) => candidate.shortest.has(each));
  if (by === undefined) return undefined;
  const runs = (program: Printed): [EngineRun?, EngineRun?] => [
    engineRun(program, setting),
    engineRun(program, candidate.setting),
  ];
  const program = shrunk(candidate.shortest.get(by) as Printed, (smaller) => {
    const [ours, theirs] = runs(smaller);
    return differenceOf(ours, theirs) === by;
  });
  const [here = '', there = ''] = (runs(program) as EngineRun[]).map(({ end, rules }) =>
    by === 'steps' ? `steps by ${rules.join(', ')}` : endText(end),
  );
  return { program: program.text, by, here, there };
}

/** The nearest so far runs the next program, so a far one is soon left alone. It yields after each. */
export function* nearestTo(setting: Setting, programs: readonly Printed[]): Generator<void, Nearest> {
  const isUnlike = ({ calculus }: Setting): number =>
    Number(isComposable(calculus) !== isComposable(setting.calculus));
  const candidates = EVERY_CALCULUS.map((calculus) => settingOf({ calculus }))
    .filter(({ id, record }) => id !== setting.id || record?.digest !== setting.record?.digest)
    .sort((a, b) => isUnlike(a) - isUnlike(b))
    .map((other) => new Candidate(other));
  const ours: (EngineRun | undefined)[] = [];
  for (; ; yield) {
    const candidate = candidates.reduce((best, other) => (other.isNearerThan(best) ? other : best));
    const program = programs[candidate.compared];
    if (program === undefined) {
      const parting = partingOf(setting, candidate);
      return {
        calculus: candidate.setting.id,
        differences: candidate.differences,
        ...(parting && { parting }),
      };
    }
    if (candidate.compared === ours.length) ours.push(engineRun(program, setting));
    candidate.compare(program, ours[candidate.compared]);
  }
}
