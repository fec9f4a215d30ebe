/** Normalizes the value in an `expect: value` comment to the spelling that castcert prints. */
import { type Recursion, unwind } from '../../certificates/recursion.js';

const TOKEN = /[-−]?\s*\d+n?|<\s*fun\s*>|\w+|\S/g;

/** `undefined` if `text` is no value. `inl 3` is `inl(3)`, `(-2)` is `-2`, and a longer tuple nests to the right. */
export function printedValue(text: string): string | undefined {
  const tokens = (text.match(TOKEN) ?? [])
    .map((token) => token.replace(/\s/g, '').replace('−', '-'))
    .reverse();
  const takes = (token: string): boolean => tokens.at(-1) === token && tokens.pop() === token;
  let isValue = true;

  /** What follows an opening parenthesis. */
  function* tuple(): Recursion<string> {
    const first = yield value();
    if (takes(',')) return `(${first}, ${yield tuple()})`;
    isValue &&= takes(')');
    return first;
  }

  function* value(): Recursion<string> {
    const token = tokens.pop() ?? '';
    if (token === 'inl' || token === 'inr') return `${token}(${yield value()})`;
    if (token === '(') return takes(')') ? '()' : yield tuple();
    isValue &&= /^(?:-?\d+|\d+n|true|false|<fun>)$/.test(token);
    return token;
  }

  const printed = unwind(value());
  return isValue && tokens.length === 0 ? printed : undefined;
}
