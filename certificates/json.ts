/** Parses untrusted JSON within the limits. Unlike `JSON.parse`, it rejects repeated keys and numbers that are rounded. */
import { FaultError, rejected } from './fault.js';
import { type Limits, pastLimit } from './limits.js';

const MALFORMED = { code: 'malformed-json' };

const NUMBER = /(\d+)(?:\.(\d+))?(?:[eE]([+-]?\d+))?/y;

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;

/** The end of the number at `at`. One that is not whole, though `JSON.parse` would make it so, throws. */
function numberEnd(text: string, at: number): number {
  let end = at;
  while (isDigit(text.charCodeAt(end))) end++;
  if (text[end] !== '.' && text[end] !== 'e' && text[end] !== 'E') return end;
  NUMBER.lastIndex = at;
  const [spelled, whole = '', fraction = '', exponent = '0'] = NUMBER.exec(text) as RegExpExecArray;
  const afterPoint = (whole + fraction).slice(Math.max(0, whole.length + Number(exponent)));
  if (/[1-9]/.test(afterPoint) && Number.isInteger(Number(spelled))) {
    const shown = spelled.length > 60 ? `${spelled.slice(0, 60)}…` : spelled;
    const message = `the number ${shown} is not whole, but would be read as ${Number(spelled)}`;
    throw new FaultError(rejected(message, { ...MALFORMED, column: at + 1 }));
  }
  return at + spelled.length;
}

/** The quote that ends the string at `at`: the first after an even number of backslashes. Failing that, the text's end. */
function stringEnd(text: string, at: number): number {
  for (let end = text.indexOf('"', at + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let before = end - 1;
    while (text[before] === '\\') before--;
    if ((end - before) % 2 === 1) return end;
  }
  return text.length;
}

/** Walks `text`, and throws at nesting past the limit, at a repeated key, or at a number that is only nearly whole. */
function scan(text: string, limits: Limits): void {
  const open: (Set<string> | null)[] = [];
  let lastString = '';
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"') {
      const from = at;
      at = stringEnd(text, at);
      lastString = text.slice(from, at + 1);
    } else if (char === '{' || char === '[') {
      if (open.push(null) > limits.nesting) throw new FaultError(pastLimit('nesting', limits));
    } else if (char === '}' || char === ']') {
      open.pop();
    } else if (char === ':' && open.length > 0) {
      const keys = (open[open.length - 1] ??= new Set());
      const key = lastString.includes('\\') ? JSON.stringify(parse(lastString)) : lastString;
      if (keys.has(key)) throw new FaultError(rejected(`the key ${key.slice(0, 60)} is repeated`, MALFORMED));
      keys.add(key);
    } else if (isDigit(text.charCodeAt(at))) {
      at = numberEnd(text, at) - 1;
    }
  }
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /at position (\d+)/.exec((error as Error).message)?.[1];
    const cutOff =
      position === undefined
        ? /end of JSON/.test((error as Error).message)
        : Number(position) >= text.trimEnd().length;
    const where = position === undefined ? {} : { column: Number(position) + 1 };
    throw new FaultError(
      rejected(cutOff ? 'not JSON: the text is cut off' : 'not JSON', { ...MALFORMED, ...where }),
    );
  }
}

function countColons(text: string): number {
  let count = 0;
  for (let at = text.indexOf(':'); at >= 0; at = text.indexOf(':', at + 1)) count++;
  return count;
}

/** A number that is not whole has a point, or a digit and then `e-`. */
function mayHoldFraction(text: string): boolean {
  for (let at = text.indexOf('-'); at >= 0; at = text.indexOf('-', at + 1))
    if ((text.charCodeAt(at - 1) | 0x20) === 0x65 && text.charCodeAt(at - 2) <= 0x39) return true;
  return text.includes('.');
}

/** Counts the keys of `value` and of the objects directly in it. Deeper keys are left out, so it never counts too many. */
function countOuterKeys(value: unknown): number {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return 0;
  let count = 0;
  for (const key in value) {
    count++;
    const member = (value as Record<string, unknown>)[key];
    if (typeof member === 'object' && member !== null && !Array.isArray(member))
      count += Object.keys(member).length;
  }
  return count;
}

/** Parses one JSON text. Throws a `FaultError` if it is malformed, repeats a key, has a nearly whole number, or is past a limit. */
export function parseJson(text: string, limits: Limits): unknown {
  if (text.length > limits.lineLength) throw new FaultError(pastLimit('lineLength', limits));
  // Only a text longer than the limit can nest past it, and that must be known before it is built.
  const long = text.length > limits.nesting;
  if (long) scan(text, limits);
  const value = parse(text);
  // Every key has its colon. So when the keys that survived account for all colons, none was dropped.
  if (!long && (countOuterKeys(value) !== countColons(text) || mayHoldFraction(text))) scan(text, limits);
  return value;
}
