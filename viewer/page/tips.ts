/** Shows the explanation of whatever the pointer is on, or the keyboard has reached. `explained` in `dom.ts` gives them. */
import { el, fill, prose } from './dom.js';

/** In pixels: from the edge of the window. */
const MARGIN = 8;

export function showTips(): void {
  const tip = Object.assign(el('div', 'tip'), { id: 'tip', role: 'tooltip', hidden: true });
  let [anchor, dismissed]: (HTMLElement | undefined)[] = [];
  let frame = 0;

  /** The page scrolls and is redrawn under a tip, so it is placed anew in each frame. */
  function follow(): void {
    if (anchor?.checkVisibility() !== true) return show();
    const { left, top, bottom } = anchor.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height } = tip;
    const isBelow = bottom + height + MARGIN <= innerHeight || top < height;
    tip.style.left = `${Math.max(MARGIN, Math.min(left, document.documentElement.clientWidth - width - MARGIN))}px`;
    tip.style.top = `${isBelow ? bottom : top - height}px`;
    frame = requestAnimationFrame(follow);
  }

  function show(next?: HTMLElement): void {
    if (next === anchor) return;
    anchor?.removeAttribute('aria-describedby');
    cancelAnimationFrame(frame);
    tip.hidden = (anchor = next) === undefined;
    if (next === undefined) return;
    dismissed = undefined;
    next.setAttribute('aria-describedby', tip.id);
    fill(tip, el('p', '', ...prose(next.dataset.tip ?? '')));
    // The pointer may move onto a tip, unless that would keep it from a control that the tip covers.
    tip.classList.toggle('passing', next.matches('button, a, select, label, input'));
    follow();
  }

  function dismiss(): void {
    dismissed = anchor;
    show();
  }

  const explainedAt = ({ target }: Event): HTMLElement | undefined =>
    (target as Element).closest<HTMLElement>('[data-tip]') ?? undefined;

  function point(event: PointerEvent): void {
    const next = explainedAt(event);
    if (tip.contains(event.target as Node) || (next !== undefined && next === dismissed)) return;
    dismissed = undefined;
    show(next);
  }

  // Unlike `pointerover`, this does not fire when the page moves under a pointer that is at rest.
  addEventListener('pointermove', point);
  addEventListener('pointerdown', (event) => {
    point(event);
    if (tip.classList.contains('passing')) dismiss();
  });
  document.documentElement.addEventListener(
    'pointerleave',
    (event) => event.pointerType === 'touch' || show(),
  );
  addEventListener('focusin', (event) => {
    const next = explainedAt(event);
    // An element that is drawn anew takes the focus again, and its tip stays dismissed.
    if (next !== undefined && next.dataset.tip === dismissed?.dataset.tip) dismissed = next;
    else if ((event.target as Element).matches(':focus-visible')) show(next);
  });
  addEventListener('focusout', (event) => explainedAt(event) === anchor && show());
  // Escape dismisses a tip. So does any other key, since the reader has gone on to something else.
  const press = ({ key }: KeyboardEvent): void => {
    if (anchor !== undefined) dismiss();
    if (key === 'Tab') dismissed = undefined;
  };
  addEventListener('keydown', press, { capture: true });
  document.body.append(tip);
}
