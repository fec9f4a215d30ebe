/** The bar of controls that moves through the steps, by button, key, number, rule or label. */
import { showLabel } from '../../certificates/notation.js';
import { concerns, labelsOf } from '../../inspect/measures.js';
import type { Hiding } from '../../inspect/printing/visibility.js';
import { button, el, explained, grouped } from './dom.js';
import { isHidden, type Move, type Timeline } from './timeline.js';

function choice(
  name: string,
  tip: string,
  values: Iterable<string>,
  text: (value: string) => string,
): HTMLSelectElement {
  const sorted = [...new Set(values)].sort(new Intl.Collator('en', { numeric: true }).compare);
  const select = el('select', '', new Option(`any ${name}`, ''));
  for (const value of sorted) select.append(new Option(text(value), value));
  return explained(Object.assign(select, { ariaLabel: name }), tip);
}

const HIDINGS: Readonly<Record<Hiding, string>> = {
  routine: 'Hide routine steps',
  identities: 'Hide identity casts',
  nothing: 'Hide nothing',
};

export class Controls {
  readonly element: HTMLElement;
  position = 0;
  private readonly rule: HTMLSelectElement;
  private readonly label: HTMLSelectElement;
  private readonly hide = Object.assign(
    el('select', 'hiding', ...Object.entries(HIDINGS).map(([value, text]) => new Option(text, value))),
    { ariaLabel: 'What to hide' },
  );
  private readonly number = Object.assign(el('input', ''), { type: 'number', ariaLabel: 'step' });
  private readonly slider = Object.assign(el('input', ''), { type: 'range', ariaLabel: 'position' });
  private readonly link = explained(el('a', '', 'Link'), 'A link that opens the page at this step.');
  private readonly status = Object.assign(el('span', 'status'), { role: 'status' });
  /** What the first position is called: 0, except in a slice. */
  readonly offset: number;

  constructor(
    private readonly timeline: Timeline,
    hiding: Hiding,
    /** Draws the position, and gives its address. */
    private readonly onMove: () => string,
  ) {
    const { moves, runs } = timeline;
    this.offset = runs[0]?.skipped ?? 0;
    this.rule = choice(
      'rule',
      'Makes the arrows visit only the steps that use one rule.',
      moves.map(({ line }) => line.rule),
      String,
    );
    this.label = choice(
      'label',
      'Makes the arrows visit only the steps on casts with one label. A label such as `2:20` is a line and a column.',
      [...new Set(moves.flatMap(({ casts }) => casts))].flatMap(labelsOf),
      showLabel,
    );
    for (const select of [this.rule, this.label]) select.onchange = () => this.jump();
    explained(
      this.hide,
      'Routine steps teach little, so the arrows skip them: those on identity casts, which do nothing, those that only unroll a recursive function, and those that give an operator its first operand.',
    );
    this.hide.value = hiding;
    this.hide.onchange = () => this.go(this.position);
    Object.assign(this.number, { min: this.offset, max: this.offset + moves.length });
    this.number.onchange = () => this.go(Number(this.number.value) - this.offset);
    this.slider.max = `${moves.length}`;
    this.slider.oninput = () => this.go(Number(this.slider.value));
    const mover = (text: string, key: string, title: string): HTMLElement =>
      Object.assign(
        button(
          'mover',
          `${title} (the ${key.replace(/Arrow(.*)/, '$1 arrow')} key)`,
          () => this.press(key),
          text,
        ),
        { ariaLabel: title },
      );
    this.element = el(
      'nav',
      'controls',
      el(
        'div',
        'movers',
        mover('⇤', 'Home', 'Start'),
        mover('←', 'ArrowLeft', 'Previous step'),
        mover('→', 'ArrowRight', 'Next step'),
        mover('⇥', 'End', 'Last step'),
        el('span', 'of', this.number, ` of ${grouped(this.offset + moves.length)}`),
        this.slider,
      ),
      el('div', 'filters', this.rule, this.label, this.hide, this.link, this.status),
    );
  }

  get hiding(): Hiding {
    return this.hide.value as Hiding;
  }

  go(position: number): void {
    this.position = Math.max(0, Math.min(this.timeline.moves.length, Math.round(position) || 0));
    this.number.value = `${this.offset + this.position}`;
    this.slider.value = `${this.position}`;
    this.status.textContent = '';
    this.link.href = this.onMove();
  }

  /** Whether the key means anything here. */
  press(key: string): boolean {
    const direction = ({ ArrowRight: 1, j: 1, ArrowLeft: -1, k: -1 } as Record<string, number>)[key];
    if (direction !== undefined)
      this.seek(this.found(this.position + direction, direction), direction > 0 ? 'later' : 'earlier');
    else if (key === 'Home' || key === 'End') this.go(key === 'Home' ? 0 : Infinity);
    else return false;
    return true;
  }

  /** To the nearest step that the filters let through, from here or else from the start. */
  private jump(): void {
    this.seek(this.found(this.position, 1) ?? this.found(0, 1), 'such');
  }

  private seek(position: number | undefined, which: string): void {
    if (position === undefined) this.status.textContent = `No ${which} step.`;
    else this.go(position);
  }

  private found(from: number, direction: number): number | undefined {
    const [rule, label] = [this.rule.value, this.label.value];
    // As in `show`, the steps of a rule or a label are wanted even if they are routine.
    const hiding = this.hiding === 'routine' && rule + label !== '' ? 'nothing' : this.hiding;
    const passes = (move: Move): boolean =>
      (rule === '' || move.line.rule === rule) &&
      (label === '' || (move.replayed !== undefined && concerns(label, move.casts, move.replayed.result))) &&
      !isHidden(move, hiding);
    for (let at = from; at >= 0 && at <= this.timeline.moves.length; at += direction) {
      const move = this.timeline.moves[at - 1];
      if (move === undefined ? rule === '' && label === '' : passes(move)) return at;
    }
    return undefined;
  }
}
