/** The card that explains why a run ends in blame, with a link to each step that it names. */
import { showSignedLabel } from '../../certificates/notation.js';
import type { Explanation, History } from '../../inspect/blame/explanation.js';
import type { Account, Mark } from './culprit.js';
import { button, card, type Child, el, grouped, prose } from './dom.js';
import { UNDERLINES } from './glossary.js';

const MOST_LINKS = 40;

/** Each expression that the account quotes is underlined as it is in the editor. `goTo` shows it in the source. */
export const accountNodes = (account: Account, goTo: (mark: Mark) => void): Child[] =>
  account.flatMap((part) =>
    typeof part === 'string'
      ? prose(part)
      : button(
          `quote ${part.is}`,
          `${UNDERLINES[part.is]} Click to go to it, on line ${part.line}.`,
          () => goTo(part),
          el('code', '', part.quote),
        ),
  );

export function blameCard(
  explanation: Explanation,
  account: readonly Child[],
  side: string | undefined,
  goTo: (step: number) => void,
): HTMLElement {
  const { label, complemented, step, redex, cause, cast, injection, sideText, hint } = explanation;
  const jump = (to: number, text = `step ${grouped(to)}`): HTMLElement =>
    button('link', `Go to ${text === 'start' ? 'the start' : text}.`, () => goTo(to), text);
  const history = (title: string, { links, place }: History): HTMLElement => {
    const rows = links.flatMap((link, at): Child[] =>
      at >= MOST_LINKS && link.how !== 'start'
        ? [at === MOST_LINKS && el('li', '', '…')]
        : [
            el(
              'li',
              '',
              link.how === 'start' ? jump(link.step, 'start') : jump(link.step),
              el('span', '', el('code', '', link.cast), ' ', ...prose(link.text)),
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
    account.length > 0 && el('p', 'account', ...account),
    el('p', '', 'At ', jump(step), ', ', el('code', '', redex), ...prose(` fails. ${cause}`)),
    el(
      'div',
      'histories',
      history('The cast that is blamed', cast),
      injection && history('The injection that it met', injection),
    ),
    el('p', '', ...prose(sideText)),
    hint !== undefined && el('p', '', ...prose(hint)),
  );
}
