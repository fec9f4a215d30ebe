/** The tokens of `docs/language.md`. */
import { isRight } from 'fp-ts/lib/Either.js';
import { parse } from 'fp-ts/lib/Json.js';
import type { Limits } from '../../certificates/limits.js';
import { HOLDS, type Judged, refuse, within } from '../judgement.js';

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

/** The tokens of a text, taken in order. The first refusal stands, and only the end follows it: reading runs out. */
export class Tokens {
  verdict: Judged<unknown> = HOLDS;
  private readonly tokens: Token[] = [];
  private readonly end: Token;
  private at = 0;

  constructor(text: string, limits: Limits) {
    let [line, column, open, previous] = [1, 1, 0, ''];
    for (let at = 0; at < text.length && isRight(this.verdict); at = TOKEN.lastIndex) {
      const place = `${line}:${column}`;
      TOKEN.lastIndex = at;
      const { 0: spelled = '', groups = {} } = TOKEN.exec(text) ?? ([] as unknown as RegExpExecArray);
      if (spelled === '') this.demand(refuse('no-token', { place, start: text.slice(at, at + 2) }));
      else if (groups.blank === undefined) this.tokens.push(this.token(spelled, groups, place));
      open += Number(spelled === '(') - Number(spelled === ')');
      this.demand(within(limits, 'nesting', open));
      for (const char of spelled) {
        if (char === '\r' || (char === '\n' && previous !== '\r')) line++;
        column = char === '\r' || char === '\n' ? 1 : column + 1;
        previous = char;
      }
    }
    this.end = { kind: 'end', text: '', place: `${line}:${column}` };
  }

  private token(text: string, groups: Partial<Record<string, string>>, place: string): Token {
    const { name, number, label, string } = groups;
    const digits = number?.replace(/^0+(?=\d)|n$/g, '');
    if (name) return { kind: KEYWORDS.has(name) ? name : 'name', text: name.normalize(), place };
    if (digits) return { kind: text.endsWith('n') ? 'nat' : 'int', text: digits, place };
    if (label) return { kind: 'label', text: label.normalize(), place };
    if (string === undefined) return { kind: SPELLINGS[text] ?? text, text, place };
    const parsed = parse(string);
    if (isRight(parsed)) return { kind: 'label', text: parsed.right as string, place };
    this.demand(refuse('label-not-json', { place }));
    return { kind: 'end', text, place };
  }

  get next(): Token {
    return (isRight(this.verdict) && this.tokens[this.at]) || this.end;
  }

  /** Takes the next token if it is of this kind. */
  take(kind: string): Token | undefined {
    return this.next.kind === kind ? (this.tokens[this.at++] ?? this.end) : undefined;
  }

  expect(kind: string): Token {
    if (this.next.kind !== kind) this.fail(WANTED[kind] ?? `"${kind}"`);
    return this.take(kind) ?? this.end;
  }

  fail(expected: string): void {
    this.demand(refuse('other-token', { place: this.next.place, expected }));
  }

  demand(judgement: Judged<unknown>): void {
    if (isRight(this.verdict)) this.verdict = judgement;
  }
}
