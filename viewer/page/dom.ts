/** Helpers that build elements. Text only ever goes in as text nodes, never as markup. */
export { grouped } from '../../certificates/notation.js';
export { counted } from '../../inspect/wording.js';

export type Child = Node | string | false | null | undefined;

const present = (children: readonly Child[]): (Node | string)[] =>
  children.filter((child): child is Node | string => typeof child === 'string' || Boolean(child));

export function el<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  if (className !== '') element.className = className;
  element.append(...present(children));
  return element;
}

/** Replaces the children. If one of them has the focus, the new one with the same explanation takes it. */
export function fill(element: Element, ...children: Child[]): void {
  const active = document.activeElement;
  const tip = active instanceof HTMLElement && element.contains(active) ? active.dataset.tip : undefined;
  element.replaceChildren(...present(children));
  if (tip !== undefined)
    [...element.querySelectorAll<HTMLElement>('[data-tip]')]
      .find((each) => each.dataset.tip === tip)
      ?.focus({ preventScroll: true });
}

/** A message, with what it has between backticks set as code. */
export const prose = (text: string): Child[] =>
  text.split(/`(.[^`]*)`/s).map((piece, at) => (at % 2 === 1 ? el('code', 'literal', piece) : piece));

/** Gives an element an explanation, which `tips.ts` shows, and lets the keyboard reach it. */
export function explained<E extends HTMLElement>(element: E, tip: string): E {
  element.dataset.tip = tip;
  if (!element.matches('button, a, select, input, label')) {
    element.tabIndex = 0;
    element.classList.add('explained');
  }
  return element;
}

export function button(
  className: string,
  tip: string,
  onClick: () => void,
  ...children: Child[]
): HTMLButtonElement {
  return explained(
    Object.assign(el('button', className, ...children), { type: 'button', onclick: onClick }),
    tip,
  );
}

export const spinner = (): HTMLElement => el('span', 'spinner');

export const card = (className: string, title: Child, ...children: Child[]): HTMLElement =>
  el('section', `card ${className}`, el('h2', '', title), ...children);

export const definitions = (rows: readonly (readonly [Child, Child])[]): HTMLElement =>
  el('dl', '', ...rows.flatMap(([heading, body]) => [el('dt', '', heading), el('dd', '', body)]));
