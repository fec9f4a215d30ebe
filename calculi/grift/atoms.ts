/** Reads one token of Racket's notation as an atom: a string, a Boolean, a number or a symbol. */
import type { Span } from '../gtlc/source.js';
import type { Atom, Source } from './datum.js';
import { numberOf } from './numbers.js';

const ESCAPES = new Map(
  Object.entries({ a: '\x07', b: '\b', t: '\t', n: '\n', v: '\v', f: '\f', r: '\r', e: '\x1b' }),
);
const ESCAPE = /\\(?:([0-7]{1,3})|(x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8})|\r\n|[^])/g;

function unescaped(source: Source, at: Span, literal: string): string {
  const text = literal.replace(ESCAPE, (escape, octal?: string, hex?: string, offset = 0) => {
    const code = octal ? parseInt(octal, 8) : hex ? parseInt(hex.slice(1), 16) : Infinity;
    if (code <= (octal ? 0xff : 0x10ffff)) return String.fromCodePoint(code);
    const char = escape.charAt(1);
    const meant = '\r\n'.includes(char) ? '' : `"'\\`.includes(char) ? char : ESCAPES.get(char);
    if (meant !== undefined) return meant;
    const start = at.start + 1 + Number(offset);
    throw source.expected({ start, end: start + escape.length }, "one of Racket's string escapes");
  });
  if (/\p{Surrogate}/u.test(text)) throw source.error(at, 'this string has half of a surrogate pair');
  return text;
}

/** If `folds`, the token is under `#ci`, which puts symbols in lower case. */
export function atomOf(source: Source, at: Span, folds: boolean): Atom {
  const token = source.text.slice(at.start, at.end);
  if (token.startsWith('"')) return { kind: 'string', text: unescaped(source, at, token.slice(1, -1)) };
  if (token.startsWith('#<<'))
    return { kind: 'string', text: token.slice(token.indexOf('\n') + 1, token.lastIndexOf('\n')) };
  if (/^#(?:[tTfF]|true|false)$/.test(token)) return { kind: 'boolean', value: /^#t/i.test(token) };
  if (token.startsWith('#\\')) return { kind: 'outside', feature: 'characters' };
  if (token.startsWith('#:')) return { kind: 'foreign' };
  const number = numberOf(source, at, token);
  if (number !== undefined) return number;
  if (/^#(?:lang|!)/.test(token)) throw source.error(at, 'a Grift program has no `#lang` line');
  if (/^(?:#(?!%)|[`,]|[.\\]$)|\p{Cc}/u.test(token)) throw source.expected(at, 'a name, a literal or a list');
  const text = token.replace(
    /\\([^])|[^\\]+/g,
    (run, char?: string) => char ?? (folds ? run.toLowerCase() : run),
  );
  return { kind: 'symbol', text };
}
