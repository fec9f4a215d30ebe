/** The menu of calculi, with a description of the one that is chosen. */
import type { CalculusId } from '../../certificates/names.js';
import type { CalculusFile } from '../jobs.js';
import { el, explained, fill, prose } from '../page/dom.js';
import { calculusDescription, calculusTitle, COLUMNS } from '../page/glossary.js';

export class CalculusPicker {
  private readonly menu = Object.assign(el('select', ''), { ariaLabel: 'Calculus' });
  readonly element: HTMLElement = explained(el('label', 'picker', 'Calculus ', this.menu), COLUMNS.calculus);
  readonly description: HTMLElement = el('p', 'note description');

  constructor(
    calculi: readonly CalculusId[],
    private readonly files: readonly CalculusFile[],
    choose: (calculus: CalculusId) => void,
  ) {
    this.menu.append(...calculi.map((id) => new Option(`${id}: ${calculusTitle(id)}`, id)));
    this.menu.onchange = () => choose(this.menu.value);
  }

  show(calculus: CalculusId): void {
    this.menu.value = calculus;
    const own = this.files.find(({ name }) => name === calculus);
    if (own === undefined) return fill(this.description, ...prose(calculusDescription(calculus)));
    const digest = own.digest.replace('sha256:', '').slice(0, 12);
    fill(
      this.description,
      'The author of this page defined this calculus in ',
      el('code', 'literal', own.file),
      ...prose(
        `, whose SHA-256 digest starts with \`${digest}\`. To check a trace from here, give that file to \`castcert check --calculus\`.`,
      ),
    );
  }
}
