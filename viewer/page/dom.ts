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

/** Replaces the children. If a button among them has the focus, the new one with its title takes it. */
export function fill(element: Element, ...children: Child[]): void {
  const active = document.activeElement;
  const title = active instanceof HTMLButtonElement && element.contains(active) ? active.title : undefined;
  element.replaceChildren(...present(children));
  if (title !== undefined)
    [...element.querySelectorAll('button')]
      .find((each) => each.title === title)
      ?.focus({ preventScroll: true });
}

export function button(
  className: string,
  title: string,
  onClick: () => void,
  ...children: Child[]
): HTMLButtonElement {
  return Object.assign(el('button', className, ...children), { type: 'button', title, onclick: onClick });
}

export const card = (className: string, title: string, ...children: Child[]): HTMLElement =>
  el('section', `card ${className}`, el('h2', '', title), ...children);

export const definitions = (rows: readonly (readonly [string, Child])[]): HTMLElement =>
  el('dl', '', ...rows.flatMap(([heading, body]) => [el('dt', '', heading), el('dd', '', body)]));
