/** The paper's notation, as tokens that the page and LaTeX each set in their own way. */
import { layOut, type Piece, piecesOf, showSignedLabel } from '../../certificates/notation.js';
import { type Cast, isCastField, type Type } from '../../certificates/syntax.js';

export interface Token {
  readonly role: 'symbol' | 'keyword' | 'variable' | 'constant' | 'type' | 'label';
  readonly text: string;
}

export type Part = Exclude<Piece, string>;

const SYMBOLS: Readonly<Record<string, string>> = { '?': '★', '->': '→', '*': '×', '=>': '⇒' };

const symbol = (text: string): Token => ({ role: 'symbol', text });

const label = (signed: string): Token => ({ role: 'label', text: showSignedLabel(signed) });

/** Splits text of the notation that holds no label. */
const words = (text: string): Token[] =>
  (text.match(/[A-Za-z]\w*|->|=>|./gu) ?? []).map((word): Token => {
    if (/^(x|free)\d+$/.test(word)) return { role: 'variable', text: word };
    if (/^[A-Za-z]/.test(word)) return { role: /^[A-Z]/.test(word) ? 'type' : 'keyword', text: word };
    return symbol(SYMBOLS[word] ?? word);
  });

const atomic = (type: Type): Part => ({ type, level: 3 });

function layOutCast(cast: Cast): (Token | Part)[] | undefined {
  const [source, target] = [cast.source, cast.target].map((type) => ({ type, level: 0 })) as [Part, Part];
  switch (cast.kind) {
    case 'declared':
      return piecesOf(cast.notation.replace(/ ?@(?=\{)/g, '')).flatMap((piece): (Token | Part)[] => {
        const field = typeof piece === 'string' ? undefined : cast.fields[piece];
        if (typeof field !== 'object') return field === undefined ? words(String(piece)) : [label(field)];
        return [isCastField(field) ? { cast: field } : { type: field, level: 0 }];
      });
    case 'cast':
      return [source, symbol(' ⇒'), label(cast.label), symbol(' '), target];
    case 'id':
      return words('id');
    case 'inj':
      return [atomic(cast.source), symbol('!')];
    case 'proj':
      return [atomic(cast.target), symbol('?'), label(cast.label)];
    case 'fail':
    case 'clash':
      return [symbol('⊥'), label(cast.label)];
    default:
      return undefined;
  }
}

/** One level of layout. */
export function layOutOnPaper(part: Part): (Token | Part)[] {
  if ('term' in part && part.term.kind === 'blame')
    return [...words('blame'), ...(part.term.data === '' ? [] : [label(part.term.data)])];
  if ('term' in part && part.term.kind === 'const')
    return [{ role: 'constant', text: layOut(part).join('') }];
  return (
    ('cast' in part ? layOutCast(part.cast) : undefined) ??
    layOut(part).flatMap((piece): (Token | Part)[] => (typeof piece === 'string' ? words(piece) : [piece]))
  );
}

/** At most `budget` tokens of `root`, and then `…`. `instead` may stand in for any part. */
export function tokensOf(root: Part, budget: number, instead?: (part: Part) => Token | undefined): Token[] {
  const tokens: Token[] = [];
  const pending: (Token | Part)[] = [root];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (tokens.length >= budget) return [...tokens, symbol('…')];
    const token = 'role' in next ? next : instead?.(next);
    if (token === undefined) pending.push(...layOutOnPaper(next as Part).reverse());
    else tokens.push(token);
  }
  return tokens;
}
