/** The card that explains why a run ends in blame, with a link to each step that it names. */
import { showSignedLabel } from '../../certificates/notation.js';
import type { Explanation, History } from '../../inspect/blame/explanation.js';
import { button, card, type Child, el, grouped } from './dom.js';

const MOST_LINKS = 40;

export function blameCard(
  explanation: Explanation,
  side: string | undefined,
  goTo: (step: number) => void,
): HTMLElement {
  const { label, complemented, step, redex, cause, cast, injection, sideText } = explanation;
  const jump = (to: number, text = `step ${grouped(to)}`): HTMLElement =>
    button('link', `Go to ${text}`, () => goTo(to), text);
  const history = (title: string, { links, place }: History): HTMLElement => {
    const rows = links.flatMap((link, at): Child[] =>
      at >= MOST_LINKS && link.how !== 'start'
        ? [at === MOST_LINKS && el('li', '', '…')]
        : [
            el(
              'li',
              '',
              link.how === 'start' ? jump(link.step, 'start') : jump(link.step),
              el('span', '', el('code', '', link.cast), ' ', link.text),
            ),
          ],
    );
    return el(
      'div',
      '',
      el('h3', '', title),
      el('ol', '', ...rows),
      place && el('pre', '', place.excerpt.join('\n')),
    );
  };
  const name = label === undefined ? 'a cast' : `@${showSignedLabel(`${complemented ? '-' : '+'}${label}`)}`;
  return card(
    'blame',
    `Why ${name} is blamed${side === undefined ? '' : ` in the ${side} precise run`}`,
    el('p', '', 'At ', jump(step), ', ', el('code', '', redex), ` fails. ${cause}`),
    el(
      'div',
      'histories',
      history('The cast that is blamed', cast),
      injection && history('The injection that it met', injection),
    ),
    el('p', '', sideText),
  );
}
