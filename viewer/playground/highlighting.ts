/** Syntax highlighting for the editor, from the language's own lexer. */
import { type EditorState, type Range, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import { type Dialect, PROGRAMS, type Token, tokenizer } from '../../calculi/gtlc/lexer.js';
import { faultOf } from '../../certificates/fault.js';

/** Programs and terms alike: any character that starts nothing else is a symbol. */
const ANY_TEXT: Dialect = { ...PROGRAMS, symbol: /\(\*|\{-|[^]/uy, signed: true, hint: undefined };

/** Only this many characters are coloured, which keeps a keystroke cheap. */
const COLOURED = 20_000;

function classOf({ kind, text }: Token): string | undefined {
  if (kind === 'symbol') return text === '?' ? 'type' : text === '\\' ? 'keyword' : undefined;
  if (kind !== 'name') return kind;
  if (/^(fun|fn|rec|and|match|with|blame)$/.test(text)) return 'keyword';
  return /^[A-Z]/.test(text) ? 'type' : undefined;
}

function coloursOf({ doc }: EditorState, hasArrows: boolean): DecorationSet {
  const written = doc.sliceString(0, COLOURED);
  const text = hasArrows ? written.replace(/--[\w-]{0,30}>/g, (arrow) => '>'.repeat(arrow.length)) : written;
  const ranges: Range<Decoration>[] = [];
  const colour = (name: string | undefined, from: number, to: number): unknown =>
    name !== undefined && ranges.push(Decoration.mark({ class: `token-${name}` }).range(from, to));
  try {
    for (let [next, done] = [tokenizer(text, ANY_TEXT), 0]; done < text.length;) {
      const token = next();
      const [start, end] = token.kind === 'end' ? [text.length, text.length] : [token.start, token.end];
      // Only space and comments lie between two tokens.
      if (text.slice(done, start).includes('--')) colour('comment', done, start);
      if (end > start) colour(classOf(token), start, end);
      done = end;
    }
  } catch (error) {
    faultOf(error);
  }
  return Decoration.set(ranges);
}

/** In a term list, `-->` starts no comment. */
export const highlighting = (hasArrows: boolean): StateField<DecorationSet> =>
  StateField.define({
    create: (state) => coloursOf(state, hasArrows),
    update: (colours, { docChanged, state }) => (docChanged ? coloursOf(state, hasArrows) : colours),
    provide: (field) => EditorView.decorations.from(field),
  });
