/** Building the page. Text only ever goes in as text nodes, never as markup. */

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

export const fill = (element: Element, ...children: Child[]): void =>
  element.replaceChildren(...present(children));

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

export const numeral = (value: number): string => value.toLocaleString('en-US');

export const counted = (count: number, noun: string): string =>
  `${numeral(count)} ${noun}${count === 1 ? '' : 's'}`;
