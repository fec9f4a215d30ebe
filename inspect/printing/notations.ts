/** The two ways to write types, casts and blame: as plain text that `audit` reads, and as the paper prints them. */
import { type Gap, gap, takeWords } from '../../certificates/layout.js';
import { ATOMIC, elided, layOut, type Part, piecesOf, print } from '../../certificates/notation.js';
import { type Cast, isCastField } from '../../certificates/syntax.js';
import { filled, type Group, symbol, type Word } from './line-breaking.js';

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

/** The type, the cast or the term of a part. */
export const nodeOf = (part: Part): object =>
  'cast' in part ? part.cast : 'type' in part ? part.type : part.term;

/** Equal types of a run are one object, and so are equal casts, so each is spelled only once. */
function memoized(spell: Notation['spell']): Notation['spell'] {
  const spelled = new WeakMap<object, Group>();
  return (part) => {
    const key = nodeOf(part);
    if (!spelled.has(key)) spelled.set(key, spell(part));
    return spelled.get(key) as Group;
  };
}

export const AS_TEXT: Notation = {
  spell: memoized((part) => filled(elided(print(part, LONGEST)))),
  sign: symbol,
};

const TYPE_SIGNS: Readonly<Record<string, string>> = { '?': '★', '->': '→', '*': '×', '=>': '⇒' };

// prettier-ignore
const OPERATOR_SIGNS: Readonly<Record<string, string>> = {
  '*': '×', '-': '−', '==': '=', '!=': '≠', '<=': '≤', '>=': '≥', '&&': '∧', '||': '∨', '=>': '⇒',
};

/** On paper a label needs no quotes, and a bar stands for its sign. */
const label = (signed: string): Word => ({
  role: 'label',
  text: shortened(signed.slice(1)),
  complemented: signed.startsWith('-'),
});

/** Splits plain text that holds no label into the paper's words. */
const words = (text: string): Word[] =>
  (text.match(/[A-Za-z]\w*|->|=>|./gu) ?? []).map((word): Word => {
    if (/^(x|free)\d+$/.test(word)) return { role: 'variable', text: word };
    if (/^[A-Za-z]/.test(word)) return { role: /^[A-Z]/.test(word) ? 'type' : 'keyword', text: word };
    return symbol(TYPE_SIGNS[word] ?? word);
  });

/** One level of the plain text notation, with the paper's symbols. */
const transcribed = (part: Part): (Word | Part)[] =>
  layOut(part).flatMap((piece): (Word | Part)[] => (typeof piece === 'string' ? words(piece) : [piece]));

function castOnPaper(cast: Cast): (Word | Part)[] {
  const [source, target] = [cast.source, cast.target].map((type) => ({ type, level: 0 })) as [Part, Part];
  switch (cast.kind) {
    case 'declared':
      return piecesOf(cast.notation.replace(/ ?@(?=\{)/g, '')).flatMap((piece): (Word | Part)[] => {
        const field = typeof piece === 'string' ? undefined : cast.fields[piece];
        if (typeof field !== 'object') return field === undefined ? words(String(piece)) : [label(field)];
        return [isCastField(field) ? { cast: field } : { type: field, level: 0 }];
      });
    case 'cast':
      return [source, symbol(' ⇒'), label(cast.label), symbol(' '), target];
    case 'id':
      return words('id');
    case 'inj':
      return [{ type: cast.source, level: ATOMIC }, symbol('!')];
    case 'proj':
      return [{ type: cast.target, level: ATOMIC }, symbol('?'), label(cast.label)];
    case 'fail':
    case 'clash':
      return [symbol('⊥'), label(cast.label)];
    case 'fun':
    case 'pair':
    case 'sum':
    case 'seq':
      return transcribed({ cast });
  }
}

function layOutOnPaper(part: Part): (Word | Part)[] {
  if ('term' in part && part.term.kind === 'blame')
    return [...words('blame'), ...(part.term.data === '' ? [] : [label(part.term.data)])];
  return 'cast' in part ? castOnPaper(part.cast) : transcribed(part);
}

function spellOnPaper(part: Part): Group {
  const all: Word[] = [];
  const take = (word: Word): boolean => all.push(word) <= LONGEST / 2;
  if (!takeWords<Part, Word>(part, (piece) => 'role' in piece, layOutOnPaper, take))
    all.splice(-1, 1, symbol('…'));
  // The brackets of a cast stand in for the outermost parentheses of a coercion.
  const isBracketed = 'cast' in part && 'first' in part.cast && all.at(-1)?.text === ')';
  const parts = (isBracketed ? all.slice(1, -1) : all).flatMap((word): (Word | Gap)[] => {
    if (word.role === 'label' || !word.text.startsWith(' ')) return [word];
    return word.text === ' ' ? [gap(0, true)] : [gap(0, true), symbol(word.text.trim())];
  });
  return { parts };
}

export const ON_PAPER: Notation = {
  spell: memoized(spellOnPaper),
  sign: (text) => symbol(OPERATOR_SIGNS[text] ?? text),
};
