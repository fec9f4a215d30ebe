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

interface Ran {
  readonly end: End;
  readonly rules: readonly string[];
}

/** The engine's word alone: this is a finding, and no verdict rests on it. */
function ran(program: Printed, setting: Setting): Ran | undefined {
  try {
    const lines = [...new Tracer(program, setting, FUEL)];
    return { end: lines.at(-1) as End, rules: lines.flatMap((line) => ('rule' in line ? line.rule : [])) };
  } catch (error) {
    return void faultOf(error);
  }
}

function differenceOf(a: Ran | undefined, b: Ran | undefined): Difference | undefined {
  if (a === undefined || b === undefined) return undefined;
  if (a.end.outcome === 'out-of-fuel' && b.end.outcome === 'out-of-fuel') return undefined;
  if (a.end.outcome !== 'blame' || b.end.outcome !== 'blame') {
    if (endText(a.end) !== endText(b.end)) return 'outcome';
  } else if (a.end.label !== b.end.label) return 'label';
  else if (a.end.complemented !== b.end.complemented) return 'polarity';
  return a.rules.join() === b.rules.join() ? undefined : 'steps';
}

class Rival {
  compared = 0;
  readonly differences = { outcome: 0, label: 0, polarity: 0, steps: 0 };
  readonly shortest = new Map<Difference, Printed>();

  constructor(readonly setting: Setting) {}

  compare(program: Printed, ours: Ran | undefined): void {
    this.compared++;
    const by = ours && differenceOf(ours, ran(program, this.setting));
    if (by === undefined) return;
    this.differences[by]++;
    if (program.text.length < (this.shortest.get(by)?.text.length ?? Infinity))
      this.shortest.set(by, program);
  }

  isNearerThan({ differences }: Rival): boolean {
    const by = DIFFERENCES.find((each) => this.differences[each] !== differences[each]);
    return by !== undefined && this.differences[by] < differences[by];
  }
}

function partingOf(setting: Setting, rival: Rival): Nearest['parting'] {
  const by = DIFFERENCES.find((each) => rival.shortest.has(each));
  if (by === undefined) return undefined;
  const runs = (program: Printed): [Ran?, Ran?] => [ran(program, setting), ran(program, rival.setting)];
  const program = shrunk(rival.shortest.get(by) as Printed, (smaller) => {
    const [ours, theirs] = runs(smaller);
    return differenceOf(ours, theirs) === by;
  });
  const [here = '', there = ''] = (runs(program) as Ran[]).map(({ end, rules }) =>
    by === 'steps' ? `steps by ${rules.join(', ')}` : endText(end),
  );
  return { program: program.text, by, here, there };
}

/** The nearest so far runs the next program, so a far one is soon left alone. It yields after each. */
export function* nearestTo(setting: Setting, programs: readonly Printed[]): Generator<void, Nearest> {
  const isUnlike = ({ calculus }: Setting): number =>
    Number(isComposable(calculus) !== isComposable(setting.calculus));
  const rivals = EVERY_CALCULUS.map((calculus) => settingOf({ calculus }))
    .filter(({ id, record }) => id !== setting.id || record?.digest !== setting.record?.digest)
    .sort((a, b) => isUnlike(a) - isUnlike(b))
    .map((other) => new Rival(other));
  const ours: (Ran | undefined)[] = [];
  for (; ; yield) {
    const rival = rivals.reduce((best, other) => (other.isNearerThan(best) ? other : best));
    const program = programs[rival.compared];
    if (program === undefined) {
      const parting = partingOf(setting, rival);
      return { calculus: rival.setting.id, differences: rival.differences, ...(parting && { parting }) };
    }
    if (rival.compared === ours.length) ours.push(ran(program, setting));
    rival.compare(program, ours[rival.compared]);
  }
}
