/** The tokens of `docs/language.md`. */
import type { Limits } from '../../certificates/limits.js';
import { quoted } from '../../certificates/notation.js';
import { reject, within } from '../premise.js';

export interface Token {
  /** `name`, `int`, `nat`, `label` or `end`; for a keyword or a symbol, its usual spelling. */
  readonly kind: string;
  readonly text: string;
  /** `LINE:COLUMN` */
  readonly place: string;
}

const NAME_PART = String.raw`(?!λ)[\p{L}\p{M}\p{N}_']`;
const NAME = String.raw`(?!λ)[\p{L}_](?:${NAME_PART})*`;

const TOKEN = new RegExp(
  [
    String.raw`(?<blank>\p{White_Space}+|--[^\r\n]*)`,
    String.raw`(?<name>${NAME})`,
    String.raw`(?<number>[0-9]+n?)`,
    String.raw`@(?:(?<label>${NAME}|[0-9]+(?::[0-9]+)?)|(?<string>"(?:[^"\\]|\\.)+"))`,
    String.raw`->|=>|==|<=|>=|&&|\|\||[-+*<>=|\\.:,()[\]?λ→×★⋆]`,
  ].join('|'),
  'uy',
);

const KEYWORDS = new Set('if then else case of inl inr fst snd true false let letrec in'.split(' '));

const SPELLINGS: Readonly<Record<string, string>> = { λ: '\\', '→': '->', '×': '*', '★': '?', '⋆': '?' };

const syntaxError = (place: string, what: string): never =>
  reject(`the program's text does not parse: at ${place}, ${what}`);

function stringLabel(json: string, place: string): string {
  try {
    return JSON.parse(json) as string;
  } catch {
    return syntaxError(place, 'the label is not a JSON string');
  }
}

function tokenOf({ 0: text, groups = {} }: RegExpExecArray, place: string): Token {
  const { name, number, label, string } = groups;
  if (name !== undefined) return { kind: KEYWORDS.has(name) ? name : 'name', text: name.normalize(), place };
  if (number !== undefined)
    return { kind: number.endsWith('n') ? 'nat' : 'int', text: number.replace(/^0+(?=\d)|n$/g, ''), place };
  if (label !== undefined) return { kind: 'label', text: label.normalize(), place };
  if (string !== undefined) return { kind: 'label', text: stringLabel(string, place), place };
  return { kind: SPELLINGS[text] ?? text, text, place };
}

/** The tokens of a text, to be taken in order. */
export class Tokens {
  private readonly tokens: Token[] = [];
  private readonly end: Token;
  private at = 0;

  constructor(text: string, limits: Limits) {
    let [line, column, open, previous] = [1, 1, 0, ''];
    for (let at = 0; at < text.length;) {
      const place = `${line}:${column}`;
      TOKEN.lastIndex = at;
      const match =
        TOKEN.exec(text) ?? syntaxError(place, `no token starts with ${quoted(text.slice(at, at + 2))}`);
      if (match.groups?.blank === undefined) this.tokens.push(tokenOf(match, place));
      open += Number(match[0] === '(') - Number(match[0] === ')');
      within(limits, 'nesting', open);
      for (const char of match[0]) {
        if (char === '\r' || (char === '\n' && previous !== '\r')) line++;
        column = char === '\r' || char === '\n' ? 1 : column + 1;
        previous = char;
      }
      at += match[0].length;
    }
    this.end = { kind: 'end', text: '', place: `${line}:${column}` };
  }

  get next(): Token {
    return this.tokens[this.at] ?? this.end;
  }

  /** Takes the next token if it is of this kind. */
  take(kind: string): Token | undefined {
    const { next } = this;
    if (next.kind !== kind) return undefined;
    this.at++;
    return next;
  }

  expect(kind: string): Token {
    return (
      this.take(kind) ?? this.fail(kind === 'end' ? 'the end' : kind === 'name' ? 'a name' : `"${kind}"`)
    );
  }

  fail(expected: string): never {
    return syntaxError(this.next.place, `expected ${expected}`);
  }
}
