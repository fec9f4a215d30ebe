/** The key to the marks in a term, which stands under the step. */
import { definitions, el, prose } from './dom.js';
import { MARKS } from './glossary.js';

/** It is kept from one run to the next. */
let isOpen = false;

export function notationKey(): HTMLElement {
  const label = el('span', 'math', el('var', '', 'B'), '?', el('sup', 'label', '2:20'));
  const complement = el('span', 'math', el('var', '', 'B'), '?', el('sup', 'label complement', '2:20'));
  const rows = definitions([
    ...MARKS.map(([mark, meaning]) => [el('span', 'math', mark), el('span', '', ...prose(meaning))] as const),
    [label, 'a label, which is blamed if the cast fails: a name, or a line and column of the program'],
    [
      complement,
      el('span', '', ...prose('its complement, also written `~2:20`, which blames the context of the cast')),
    ],
  ]);
  const key = el('details', 'card notation', el('summary', '', 'How to read a term'), rows);
  return Object.assign(key, { open: isOpen, ontoggle: () => (isOpen = key.open) });
}
