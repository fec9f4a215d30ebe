/** Splits the text of a program into the tokens of `docs/reference/language.md`. */
import { isLeft, right } from 'fp-ts/lib/Either.js';
import { parse } from 'fp-ts/lib/Json.js';
import type { Limits } from '../../certificates/limits.js';
import { type Premise, premise, type Refusal, refuse, type Result, within } from '../result.js';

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
    String.raw`(?<number>[0-9]+n?)(?!${NAME_PART})`,
    String.raw`@(?:(?<label>${NAME}|[0-9]+(?::[0-9]+)?)|(?<string>"(?:[^"\\]|\\.)+"))`,
    String.raw`->|=>|==|<=|>=|&&|\|\||[-+*<>=|\\.:,()[\]?λ→×★⋆]`,
  ].join('|'),
  'uy',
);

const KEYWORDS = new Set('if then else case of inl inr fst snd true false let letrec in'.split(' '));
const SPELLINGS: Readonly<Record<string, string>> = { λ: '\\', '→': '->', '×': '*', '★': '?', '⋆': '?' };
const WANTED: Readonly<Record<string, string>> = { end: 'the end', name: 'a name' };

function tokenOf(text: string, groups: Partial<Record<string, string>>, place: string): Result<Token> {
  const { name, number, label, string } = groups;
  const digits = number?.replace(/^0+(?=\d)|n$/g, '');
  if (name) return right({ kind: KEYWORDS.has(name) ? name : 'name', text: name.normalize(), place });
  if (digits) return right({ kind: text.endsWith('n') ? 'nat' : 'int', text: digits, place });
  if (label) return right({ kind: 'label', text: label.normalize(), place });
  if (string === undefined) return right({ kind: SPELLINGS[text] ?? text, text, place });
  const parsed = parse(string);
  return isLeft(parsed)
    ? refuse('label-not-json', { place })
    : right({ kind: 'label', text: parsed.right as string, place });
}

export function* tokenize(text: string, limits: Limits): Premise<Tokens> {
  const tokens: Token[] = [];
  let [line, column, open, previous] = [1, 1, 0, ''];
  for (let at = 0; at < text.length; at = TOKEN.lastIndex) {
    const place = `${line}:${column}`;
    TOKEN.lastIndex = at;
    const { 0: spelled = '', groups = {} } = TOKEN.exec(text) ?? ([] as unknown as RegExpExecArray);
    if (spelled === '') yield refuse('no-token', { place, start: text.slice(at, at + 2) });
    if (groups.blank === undefined) tokens.push(yield* premise(tokenOf(spelled, groups, place)));
    open += Number(spelled === '(') - Number(spelled === ')');
    yield* premise(within(limits, 'nesting', open));
    for (const char of spelled) {
      if (char === '\r' || (char === '\n' && previous !== '\r')) line++;
      column = char === '\r' || char === '\n' ? 1 : column + 1;
      previous = char;
    }
  }
  return new Tokens(tokens, { kind: 'end', text: '', place: `${line}:${column}` });
}

/** The tokens of a text, to be taken in order. */
export class Tokens {
  private at = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly end: Token,
  ) {}

  get next(): Token {
    return this.tokens[this.at] ?? this.end;
  }

  /** Takes the next token if it is of this kind. */
  take(kind: string): Token | undefined {
    return this.next.kind === kind ? (this.tokens[this.at++] ?? this.end) : undefined;
  }

  /** Takes the next token, which must be of this kind. */
  expect(kind: string): Premise<Token> {
    const token = this.take(kind);
    return premise(token ? right(token) : this.expected(WANTED[kind] ?? `"${kind}"`));
  }

  expected(expected: string): Refusal {
    return refuse('other-token', { place: this.next.place, expected });
  }
}
