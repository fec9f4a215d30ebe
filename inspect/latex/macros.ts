/** Typesets rows of words as LaTeX mathematics, with macros that need `amsmath` and no other package. */
import { type Glyphs, joined, nameOf, textOf } from './text.js';
import { type Doc, type Row, rowsOf, type Word } from '../printing/line-breaking.js';

/** An author's own definition, made earlier, is kept. */
export const MACROS: readonly string[] = String.raw`\providecommand{\ccKeyword}[1]{\mathsf{#1}}
\providecommand{\ccVar}[1]{\mathit{#1}}
\providecommand{\ccConst}[1]{\mathrm{#1}}
\providecommand{\ccType}[1]{\mathsf{#1}}
\providecommand{\ccDyn}{{\star}}
\providecommand{\ccLabel}[1]{{}^{\mathit{#1}}}
\providecommand{\ccCastL}{\langle}
\providecommand{\ccCastR}{\rangle}
\providecommand{\ccWrapL}{\langle\mkern-4mu\langle}
\providecommand{\ccWrapR}{\rangle\mkern-4mu\rangle}
\providecommand{\ccRedex}[1]{\underline{#1}}
\providecommand{\ccStep}[1]{\xrightarrow{\textsf{#1}}}
\providecommand{\ccSteps}[1]{\ccStep{#1}^{*}}`.split('\n');

/** Each is braced, so that TeX adds no space of its own, and the width is known. */
// prettier-ignore
const SYMBOLS: Readonly<Record<string, Glyphs>> = {
  ' ': ['\\ ', 3.4], '★': ['\\ccDyn ', 5.1], '→': ['{\\to}', 10.1], '⇒': ['{\\Rightarrow}', 10.1], 'λ': ['\\lambda ', 5.9],
  '⟨': ['\\ccCastL ', 3.9], '⟩': ['\\ccCastR ', 3.9], '⟪': ['\\ccWrapL ', 5.6], '⟫': ['\\ccWrapR ', 5.6],
  '⊥': ['{\\bot}', 7.8], '×': ['{\\times}', 7.8], '+': ['{+}', 7.8], '−': ['{-}', 7.8], '/': ['/', 5.1], '%': ['\\%', 8.4],
  '=': ['{=}', 7.8], '≠': ['{\\neq}', 7.8], '<': ['{<}', 7.8], '>': ['{>}', 7.8], '≤': ['{\\leq}', 7.8], '≥': ['{\\geq}', 7.8],
  '∧': ['{\\wedge}', 6.7], '∨': ['{\\vee}', 6.7], '|': ['{\\mid}', 2.8], ',': ['{,}', 2.8], ';': ['{;}', 2.8],
  '!': ['{!}', 2.8], '?': ['{?}', 4.8],
};

/** The points that an italic letter may overhang by, and the scale of a superscript. */
const [SLANT, SCRIPT] = [2.2, 0.92];

function typeset({ role, text, complemented }: Word): Glyphs {
  if (role === 'symbol') return joined([...text].map((char) => SYMBOLS[char] ?? textOf(char)));
  if (role === 'constant') {
    const parts = [...text].map((char) => (char === '-' ? (SYMBOLS['−'] as Glyphs) : textOf(char)));
    const [latex, points] = joined(parts);
    return [`\\ccConst{${latex}}`, points + 0.5];
  }
  const [latex, points] = nameOf(text);
  if (role === 'variable') return [`\\ccVar{${latex}}`, points + SLANT];
  if (role !== 'label') return [`\\cc${role === 'type' ? 'Type' : 'Keyword'}{${latex}}`, points + 0.7];
  return [`\\ccLabel{${complemented === true ? `\\overline{${latex}}` : latex}}`, points * SCRIPT + SLANT];
}

/** A listing repeats a few words many times, so their LaTeX is cached. */
const known = new Map<string, Glyphs>();
const MOST_KNOWN = 5000;

function glyphsOf(word: Word): Glyphs {
  const key = `${word.role}${word.complemented === true ? '~' : ' '}${word.text}`;
  let glyphs = known.get(key);
  if (glyphs !== undefined) return glyphs;
  if (known.size >= MOST_KNOWN) known.clear();
  known.set(key, (glyphs = typeset(word)));
  return glyphs;
}

/** Joins the pieces that line breaking cut a long word into. */
function rejoined(words: readonly Word[]): Word[] {
  const all: Word[] = [];
  for (const word of words) {
    const last = all.at(-1);
    if (last?.role === word.role && last.marked === word.marked && word.role !== 'symbol')
      all[all.length - 1] = { ...last, text: last.text + word.text };
    else all.push(word);
  }
  return all;
}

function rowText({ indent, words }: Row): string {
  let [text, isMarked] = [indent > 0 ? `\\hspace{${Math.floor(indent) / 10}em}` : '', false];
  for (const word of rejoined(words)) {
    if (isMarked !== (word.marked === true)) text += isMarked ? '}' : '\\ccRedex{';
    isMarked = word.marked === true;
    text += glyphsOf(word)[0];
  }
  return isMarked ? `${text}}` : text;
}

/** The points of one column of indentation. */
const INDENT = 4;

/** Rows that are at most `points` wide at 10 pt. */
export const latexRows = (doc: Doc, points: number): string[] =>
  rowsOf(doc, points, (word) => glyphsOf(word)[1], INDENT).map(rowText);
