/**
 * The simulation of a more precise program by a less precise one, round by round. The derivation of ⊑ᶜ is kept as a
 * zipper, and each machine stays at the term that its focus relates. The derivation says which side steps next, as in the
 * mechanization's `gradual-guarantee` and `catchup`; a search near the old derivation then finds the new one.
 */
import type { Precision, Step } from '../../certificates/lines.js';
import { type Frame, type Side, SIDES } from '../../certificates/names.js';
import type { Machine } from '../engine/machine.js';
import { isValue, type Term } from '../engine/terms.js';
import { type Derivation, type PrecisionRule, Search } from './derivation.js';
import { editOf, type Reachable, reachableFrom } from './edit.js';

const LESS: readonly Side[] = ['less'];
const MORE: readonly Side[] = ['more'];
const BOTH: readonly Side[] = ['more', 'less'];

/** The sides whose term has a node of its own at this rule. */
const sidesOf = (rule: PrecisionRule): readonly Side[] =>
  rule.endsWith('-left') ? LESS : rule.endsWith('-right') ? MORE : BOTH;

const areValues = ({ less, more }: Derivation): boolean => isValue(less) && isValue(more);

const hasEnded = (term: Term): boolean => isValue(term) || term.kind === 'blame';

/** Which sides step first at a node whose evaluated premises relate values. */
function sidesToStep({ rule, less, more, premises }: Derivation): readonly Side[] {
  const subject = premises[0] as Derivation;
  // prettier-ignore
  switch (rule) {
    case 'cast-left': case 'cast-right':
      return sidesOf(rule);
    case 'cast':
      return less.type === more.type && subject.less.type === subject.more.type ? BOTH : MORE;
    // If only one side has a wrap on the subject, that side goes through it alone.
    case 'app': case 'if': case 'fst': case 'snd': case 'case':
      return sidesOf(subject.rule);
    case 'var': case 'const': case 'lam': case 'pair': case 'inl': case 'inr':
    case 'wrap': case 'wrap-left': case 'wrap-right': case 'blame':
      throw new Error(`no step is due at the rule ${rule}`);
  }
}

export class Simulation {
  private focus: Derivation;
  private readonly above: { readonly node: Derivation; readonly index: number }[] = [];
  private lines = 0;
  /** The move since the last precision line. */
  private up = 0;
  private down: number[] = [];

  /** Both machines are at their roots. `fuel` is for each. */
  constructor(
    private readonly machines: Readonly<Record<Side, Machine>>,
    private readonly fuel: number,
  ) {
    const compiled = new Search().relate(machines.less.focus, machines.more.focus);
    if (compiled === null) throw new Error('compilation has not preserved precision');
    this.focus = compiled;
  }

  /** Precision line 0, and then every round. Afterwards the machines are ready to give their end lines. */
  *rounds(): Generator<Step | Precision> {
    yield this.conclude(this.focus, new Map());
    for (let sides = this.seek(); sides !== null; sides = this.seek()) {
      const round = this.round(sides);
      if (round === null) break;
      yield* round;
    }
    while (this.above.length > 0) this.leave();
    if (this.focus.more.kind === 'blame') yield* this.finishLess();
  }

  /** Moves to the node where the next step is due, and says which sides take it. Gives `null` if there is none. */
  private seek(): readonly Side[] | null {
    for (;;) {
      const { focus } = this;
      if (focus.more.kind === 'blame' || areValues(focus)) {
        if (this.above.length === 0) return null;
        this.leave();
        continue;
      }
      const { frames } = focus[sidesOf(focus.rule)[0] as Side].form;
      const index = focus.premises.findIndex((premise, at) => frames[at] && !areValues(premise));
      if (index < 0) return sidesToStep(focus);
      if (focus.premises[index]?.more.kind === 'blame') return MORE;
      this.enter(index);
    }
  }

  private enter(index: number): void {
    const node = this.focus;
    for (const side of sidesOf(node.rule)) this.machines[side].enter(node[side].form.frames[index] as Frame);
    this.above.push({ node, index });
    this.focus = node.premises[index] as Derivation;
    this.down.push(index);
  }

  private leave(): void {
    const { node, index } = this.above.pop() as (typeof this.above)[number];
    for (const side of sidesOf(node.rule)) this.machines[side].leave();
    const [less, more] = [this.machines.less.focus, this.machines.more.focus];
    this.focus = { rule: node.rule, less, more, premises: node.premises.with(index, this.focus) };
    if (this.down.pop() === undefined) this.up++;
  }

  /** A step of each of `first`, then steps of `less` until the terms are related, or `null` if the fuel runs out. */
  private round(first: readonly Side[]): (Step | Precision)[] | null {
    const { less, more } = this.machines;
    const before = { less: less.steps, more: more.steps };
    const steps: Step[] = [];
    const takenApart = new Set<Term>();
    for (let sides = first; sides.every((side) => this.machines[side].steps < this.fuel); sides = LESS) {
      for (const side of sides) steps.push(this.step(side, takenApart));
      const reachable = reachableFrom(this.focus, takenApart);
      const related = new Search(reachable.keys()).relate(less.focus, more.focus);
      if (related !== null) return [...steps, this.conclude(related, reachable)];
    }
    // Half a round witnesses nothing, so it is taken back.
    for (const side of SIDES) {
      this.machines[side].focus = this.focus[side];
      this.machines[side].steps = before[side];
    }
    return null;
  }

  /** The next step within the term that the focus relates. */
  private step(side: Side, takenApart: Set<Term>): Step {
    const machine = this.machines[side];
    const { context } = machine;
    const contraction = hasEnded(machine.focus) ? null : machine.seek();
    if (contraction === null) throw new Error('the less precise program cannot catch up');
    for (const term of contraction.opened) takenApart.add(term);
    const step = machine.fire(contraction);
    while (machine.context !== context) machine.leave();
    return { side, ...step };
  }

  /** Anything is less precise than blame, so the rest of the run of `less` is one round. */
  private *finishLess(): Generator<Step | Precision> {
    const { less, more } = this.machines;
    const before = less.steps;
    for (let next = less.seek(); next !== null && less.steps < this.fuel; next = less.seek())
      yield { side: 'less', ...less.fire(next) };
    if (less.steps === before) return;
    const blamed: Derivation = { rule: 'blame', less: less.focus, more: more.focus, premises: [] };
    yield this.conclude(blamed, new Map([[this.focus, null]]));
  }

  private conclude(result: Derivation, reachable: Reachable): Precision {
    const line = { precision: this.lines++, up: this.up, down: this.down, ...editOf(result, reachable) };
    [this.focus, this.up, this.down] = [result, 0, []];
    return line;
  }
}
