/** The tabs for the mode, and the settings for fuel, the variant and loose reading. */
import { FUELS, type Mode, MODES, type PlaygroundInput } from '../jobs.js';
import { button, el, grouped } from '../page/dom.js';
import { MODE_NAMES } from './editor.js';

type Chosen = Pick<PlaygroundInput, 'plain' | 'loose' | 'fuel'>;

const checkbox = (): HTMLInputElement => Object.assign(el('input', ''), { type: 'checkbox' });

const labelled = (title: string, ...children: (Node | string)[]): HTMLElement =>
  Object.assign(el('label', '', ...children), { title });

export class Settings {
  readonly modes: HTMLElement;
  readonly element: HTMLElement;
  private readonly tabs: readonly HTMLElement[];
  private readonly fuel = el('select', '', ...FUELS.map((fuel) => new Option(grouped(fuel), `${fuel}`)));
  private readonly plain = checkbox();
  private readonly loose = checkbox();
  private readonly labels = {
    fuel: labelled('The most steps to take in each calculus (--fuel)', 'Fuel ', this.fuel),
    plain: labelled(
      'Reduce as in CC, and not CC′, where a calculus has both (--variant cc)',
      this.plain,
      ' Plain CC',
    ),
    loose: labelled(
      'Fill in the steps, casts and labels that a textbook leaves out (--loose)',
      this.loose,
      ' Loose',
    ),
  };

  constructor(onChange: () => void, onMode: (mode: Mode) => void) {
    this.tabs = MODES.map((mode) =>
      button('tab', `Edit the ${MODE_NAMES[mode].toLowerCase()}`, () => onMode(mode), MODE_NAMES[mode]),
    );
    this.modes = Object.assign(el('div', 'tabs', ...this.tabs), {
      role: 'group',
      ariaLabel: 'What the text is',
    });
    this.element = Object.assign(el('div', 'settings', ...Object.values(this.labels)), {
      onchange: onChange,
    });
  }

  get chosen(): Chosen {
    return { plain: this.plain.checked, loose: this.loose.checked, fuel: Number(this.fuel.value) };
  }

  show({ mode, plain, loose, fuel }: PlaygroundInput): void {
    [this.plain.checked, this.loose.checked, this.fuel.value] = [plain, loose, `${fuel}`];
    this.labels.loose.hidden = mode === 'program';
    this.labels.fuel.hidden = mode === 'list';
    this.tabs.forEach((tab, at) => (tab.ariaPressed = `${MODES[at] === mode}`));
  }
}
