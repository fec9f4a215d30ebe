/** The tabs for the mode, and the settings for fuel, the variant and loose reading. */
import { FUELS, type Mode, MODES, type PlaygroundInput } from '../jobs.js';
import { button, el, explained, grouped } from '../page/dom.js';
import { MODE_NAMES } from './editor.js';

type Chosen = Pick<PlaygroundInput, 'plain' | 'loose' | 'fuel'>;

const checkbox = (): HTMLInputElement => Object.assign(el('input', ''), { type: 'checkbox' });

const labelled = (tip: string, ...children: (Node | string)[]): HTMLElement =>
  explained(el('label', '', ...children), tip);

const MODE_TIPS: Readonly<Record<Mode, string>> = {
  program: 'Write a gradually typed program. castcert checks its types, inserts the casts, and runs it.',
  term: 'Write one term of a cast calculus, with its casts written out, and see it reduce.',
  list: 'Write out a run yourself, one term on each line, and have each step checked.',
};

export class Settings {
  readonly modes: HTMLElement;
  readonly element: HTMLElement;
  private readonly tabs: readonly HTMLElement[];
  private readonly fuel = el('select', '', ...FUELS.map((fuel) => new Option(grouped(fuel), `${fuel}`)));
  private readonly plain = checkbox();
  private readonly loose = checkbox();
  private readonly labels = {
    fuel: labelled(
      'Fuel is the most steps that a run may take. It ends a program that would go on for ever.',
      'Fuel ',
      this.fuel,
    ),
    plain: labelled(
      'Siek and Chen give two sets of reduction rules. In the usual one, CC′, a cast takes a step to settle on a value, and is then written `⟪c⟫`. In plain CC it takes none. The calculi that merge casts have rules of their own, which this does not change.',
      this.plain,
      ' Plain CC',
    ),
    loose: labelled('Fill in the steps, casts and labels that a textbook leaves out.', this.loose, ' Loose'),
  };

  constructor(onChange: () => void, onMode: (mode: Mode) => void) {
    this.tabs = MODES.map((mode) => button('tab', MODE_TIPS[mode], () => onMode(mode), MODE_NAMES[mode]));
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
