/** The card that says whether the gradual guarantee holds between the program as written and with some types made `?`. */
import type { RunSummary } from '../../runs/report.js';
import type { JobEvent } from '../jobs.js';
import { button, type Child, counted, definitions, el, explained, prose } from '../page/dom.js';
import { badge, outcomeOf, verdictText } from '../page/overview.js';

export type GuaranteeResult = Extract<JobEvent, { is: 'guarantee' }>;

const MEANING =
  'Making types less precise, by writing `?` for them, must not break a program: if it gave a value, it still gives that value. It may only make blame go away.';

const ending = (run: RunSummary): Child =>
  el(
    'span',
    '',
    el(
      'code',
      run.outcome === 'blame' ? 'blamed' : '',
      outcomeOf(run),
      run.outcome === 'value' && ` : ${run.type}`,
    ),
    ` in ${counted(run.steps ?? 0, 'step')}`,
  );

/** `toggle` switches between the less precise run and the paired trace. */
export function guaranteeParts(
  { report, isTyped, pair }: GuaranteeResult,
  isPaired: boolean,
  toggle: () => void,
): Child[] {
  const { less, more, calculus, verdict } = report;
  const title = el('h2', '', explained(el('span', '', 'The gradual guarantee'), MEANING), ` in ${calculus}`);
  if (!isTyped)
    return [
      title,
      el(
        'p',
        '',
        'The program as written is ill typed, so the guarantee says nothing of it. ',
        ...prose(verdictText(report)),
      ),
    ];
  const how = pair
    ? 'The checker has verified that the two terms stay related at each step. '
    : 'Both runs were checked, and only their outcomes compared. ';
  const text = isPaired ? 'Step through the one with ?' : 'Step through both';
  return [
    title,
    less &&
      more &&
      definitions([
        ['as written', ending(more)],
        ['with ?', ending(less)],
      ]),
    el('p', 'finding', badge(report), ' ', ...prose(verdictText(report))),
    el(
      'p',
      'note',
      verdict === 'accepted' && how,
      pair && button('link', 'Show one run, or both side by side.', toggle, text),
    ),
  ];
}
