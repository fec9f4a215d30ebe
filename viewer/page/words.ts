/** Turns the words of a laid-out term into HTML elements, and measures them. */
import type { Cast, Type } from '../../certificates/syntax.js';
import { type Doc, group, rowsOf, symbol, type Word } from '../../inspect/printing/line-breaking.js';
import { ON_PAPER } from '../../inspect/printing/notations.js';
import { sitesOf } from '../../inspect/blame/origins.js';
import { isCast, type Traced } from '../../inspect/blame/traced.js';
import { isIdentity } from '../../audit/terms/identity-casts.js';
import { button, el, explained } from './dom.js';
import { castTip } from './glossary.js';

export interface Actions {
  /** Shows the places in the source that a cast came from. */
  readonly locate?: (sites: readonly number[]) => void;
  /** Draws the term again, with more of it. */
  readonly unfold?: () => void;
}

const isFold = ({ text, term }: Word): boolean => text === '…' && term !== undefined;

/** A number at the end of the name is set as a subscript. */
export function variableNode(name: string): HTMLElement {
  const [, stem = name, number] = /^(\D+)(\d+)$/.exec(name) ?? [];
  return el('var', '', stem, number !== undefined && el('sub', '', number));
}

function wordNode(word: Word, { unfold }: Actions): Node | string {
  const { role, text, complemented } = word;
  if (isFold(word) && unfold !== undefined)
    return button('fold', 'A part of the term is folded here. Click to see more.', unfold, '⋯');
  if (role === 'symbol') return text;
  if (role === 'label' && complemented !== true) return el('sup', 'label', text);
  // The bar is only a style, so a copy of the term has a `~` in its place.
  if (role === 'label') return el('sup', 'label complement', el('span', 'only-copied', '~'), text);
  return role === 'variable' ? variableNode(text) : el('span', role, text);
}

/** The runs of neighbours that have the same key. */
function runsOf<K>(words: readonly Word[], keyAt: (word: Word, at: number) => K): [K, Word[]][] {
  const runs: [K, Word[]][] = [];
  words.forEach((word, at) => {
    const [key, last] = [keyAt(word, at), runs.at(-1)];
    if (last !== undefined && last[0] === key) last[1].push(word);
    else runs.push([key, [word]]);
  });
  return runs;
}

function castSpan(cast: Cast, inside: readonly (Node | string)[], onClick?: () => void): HTMLElement {
  const node = el('span', isIdentity(cast) ? 'cast identity' : 'cast', ...inside);
  explained(node, castTip(cast, isIdentity(cast)) + (onClick ? ' Click to find it in the source.' : ''));
  if (onClick === undefined) return node;
  const onkeydown = ({ key }: KeyboardEvent): void => void (key === 'Enter' && onClick());
  return Object.assign(node, { role: 'button', onclick: onClick, onkeydown });
}

/** The cast that a word is part of. A space has none of its own. */
function castAt(words: readonly Word[], at: number): Traced | undefined {
  const [before, word, after] = [words[at - 1], words[at] as Word, words[at + 1]];
  const isInside = word.text === ' ' && before?.term === after?.term && !/[⟩⟫]/.test(before?.text ?? '');
  const { term } = isInside ? (before ?? word) : word;
  return term !== undefined && isCast(term) && !isFold(word) ? term : undefined;
}

function withCasts(words: readonly Word[], actions: Actions): (Node | string)[] {
  return runsOf(words, (_, at) => castAt(words, at)).flatMap(([term, run]) => {
    const nodes = run.map((word) => wordNode(word, actions));
    if (term === undefined) return nodes;
    const [{ locate }, { origin }, cast] = [actions, term, term.data as Cast];
    return castSpan(cast, nodes, locate && origin && (() => locate(sitesOf({ origin, cast }))));
  });
}

/** One row, with the redex marked. */
export const rowNodes = (words: readonly Word[], actions: Actions = {}): (Node | string)[] =>
  runsOf(words, ({ marked }) => marked === true).flatMap(([isMarked, run]) =>
    isMarked ? el('span', 'focus', ...withCasts(run, actions)) : withCasts(run, actions),
  );

export const inline = (doc: Doc, actions?: Actions): (Node | string)[] =>
  rowNodes(
    rowsOf(doc, Infinity).flatMap(({ words }) => words),
    actions,
  );

export const typeNode = (type: Type): HTMLElement =>
  el('span', '', ...inline(ON_PAPER.spell({ type, level: 0 })));

export const castNode = (cast: Cast): HTMLElement =>
  castSpan(cast, inline(group(symbol('⟨'), ON_PAPER.spell({ cast }), symbol('⟩'))));

const widths = new Map<string, number>();
let measurer:
  { readonly canvas: CanvasRenderingContext2D; readonly em: number; readonly serif: string } | undefined;

/** About how many pixels a word takes, at the sizes that `style.css` gives. A row that is wider after all wraps. */
export function pixelsOf({ role, text, term }: Word): number {
  if (measurer === undefined) {
    const root = getComputedStyle(document.documentElement);
    const canvas = el('canvas', '').getContext('2d') as CanvasRenderingContext2D;
    measurer = { canvas, em: 0.95 * parseFloat(root.fontSize), serif: root.getPropertyValue('--serif') };
  }
  const { canvas, em, serif } = measurer;
  if (text === '…') return 1.6 * em;
  const key = `${role} ${text}`;
  if (!widths.has(key)) {
    canvas.font =
      role === 'label' ? `${0.85 * em}px system-ui` : `${role === 'keyword' ? 600 : 400} ${em}px ${serif}`;
    widths.set(key, canvas.measureText(text).width);
  }
  return (widths.get(key) as number) * (term !== undefined && isCast(term) ? 0.88 : 1);
}
