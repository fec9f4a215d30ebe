/** The two ways to write what a term has besides its subterms: as `audit` reads it, and as the paper prints it. */
import { print } from '../../certificates/notation.js';
import { filled, type Gap, gap, type Group, symbol, type Word } from './layout.js';
import { type Part, tokensOf } from './math-tokens.js';

export interface Notation {
  /** A whole type, a cast or blame. A vast one is cut short. */
  spell(part: Part): Group;
  /** An operator or an arrow, given as a program has it. */
  sign(text: string): Word;
}

/** The most characters of one name, number or label, and about the most of one type or cast. */
const LONGEST = 600;

export const shortened = (text: string): string =>
  text.length > LONGEST ? `${text.slice(0, LONGEST).replace(/\p{Cs}$/u, '')}…` : text;

/** A run has each type and each cast once, so each is spelled once. */
function once(spell: Notation['spell']): Notation['spell'] {
  const spelled = new WeakMap<object, Group>();
  return (part) => {
    const key = 'cast' in part ? part.cast : 'type' in part ? part.type : part.term;
    if (!spelled.has(key)) spelled.set(key, spell(part));
    return spelled.get(key) as Group;
  };
}

export const AS_TEXT: Notation = {
  spell: once((part) => {
    const { text, complete } = print(part, LONGEST);
    return filled(complete ? text : `${text}…`);
  }),
  sign: symbol,
};

// prettier-ignore
const SIGNS: Readonly<Record<string, string>> = {
  '*': '×', '-': '−', '==': '=', '!=': '≠', '<=': '≤', '>=': '≥', '&&': '∧', '||': '∨', '=>': '⇒',
};

/** On paper a label needs no quotes, and a bar stands for its sign. */
function label(shown: string): Word {
  const name = shown.replace(/^~/, '');
  const text = shortened(name.startsWith('"') ? (JSON.parse(name) as string) : name);
  return { role: 'label', text, complemented: name !== shown };
}

export const ON_PAPER: Notation = {
  spell: once((part) => {
    const tokens = tokensOf(part, LONGEST / 2);
    // The brackets of a cast stand in for the outermost parentheses of a coercion.
    const isBracketed = 'cast' in part && 'first' in part.cast && tokens.at(-1)?.text === ')';
    const parts = (isBracketed ? tokens.slice(1, -1) : tokens).flatMap((token): (Word | Gap)[] => {
      if (token.role === 'label') return [label(token.text)];
      if (!token.text.startsWith(' ')) return [token];
      return token.text === ' ' ? [gap(0, true)] : [gap(0, true), symbol(token.text.trim())];
    });
    return { parts };
  }),
  sign: (text) => symbol(SIGNS[text] ?? text),
};
