/** Types, constants and outcomes as Agda expressions, each of them an atom. */
import { FaultError, rejected } from '../certificates/fault.js';
import { type Limits, pastLimit } from '../certificates/limits.js';
import type { Outcome } from '../certificates/lines.js';
import { type Recursion, unwind } from '../certificates/recursion.js';
import type { Constant, Type } from '../certificates/syntax.js';
import { bottomUp, typeParts } from '../certificates/walk.js';
import type { Labels } from './labels.js';
import { bare, TYPE_TEXT } from './notation.js';

const LONGEST_UNNAMED = 40;
/** As in `digits` of `Castcert.Notation`. */
const GROUP = 50;

/** Writes types. A long one is given a name, so that sharing is kept. */
export class TypeWriter {
  readonly definitions: string[] = [];
  private readonly written = new WeakMap<Type, string>();
  private readonly names = new Map<string, string>();

  write(type: Type): string {
    return bottomUp<Type, string>(type, this.written, typeParts, ({ kind }, parts) =>
      this.named(TYPE_TEXT[kind](...parts)),
    );
  }

  private named(atom: string): string {
    const whole = bare(atom);
    if (whole.length > LONGEST_UNNAMED && !this.names.has(whole)) {
      const name = `T${this.names.size + 1}`;
      this.names.set(whole, name);
      this.definitions.push(`${name} : Type`, `${name} = ${whole}`);
    }
    return this.names.get(whole) ?? atom;
  }
}

/** Refuses text that has grown past the limit. */
export function bounded(text: string, limits: Limits): string {
  if (text.length > limits.output) throw new FaultError(pastLimit('output', limits));
  return text;
}

/** A long number is written in groups, so that a line can be broken in it. */
function natural(digits: string): string {
  if (digits.length <= GROUP) return digits;
  const groups = digits
    .padStart(Math.ceil(digits.length / GROUP) * GROUP, '0')
    .match(new RegExp(`.{${GROUP}}`, 'g'));
  return `(digits ${listText((groups ?? []).map((group) => `${BigInt(group)}`))})`;
}

const integer = (value: bigint): string =>
  value < 0n ? `(- (+ ${natural(`${-value}`)}))` : `(+ ${natural(`${value}`)})`;

export function constantText(constant: Constant): string {
  switch (constant.kind) {
    case 'int':
      return integer(constant.value);
    case 'unit':
      return 'tt';
    case 'prim':
      return constant.name;
    case 'partial':
      return `(${constant.name} ${integer(constant.value)})`;
    case 'nat':
    case 'bool':
      return natural(`${constant.value}`);
  }
}

export const listText = (items: readonly (string | number)[]): string => `(${[...items, '[]'].join(' ∷ ')})`;

const LEAVES: Readonly<Record<string, string>> = {
  true: '(bool true)',
  false: '(bool false)',
  '()': 'unit',
  '<fun>': '<fun>',
};

/** The `Printed` for the text of a value. */
export function printedText(value: string): string {
  const token = /true|false|\(\)|<fun>|(?:0|[1-9]\d*)n|0|-?[1-9]\d*|in[lr]\(|\(/y;
  const unreadable = (): FaultError =>
    new FaultError(rejected('the claimed value is not written as values print'));
  const pass = (mark: string): void => {
    if (!value.startsWith(mark, token.lastIndex)) throw unreadable();
    token.lastIndex += mark.length;
  };
  function* printed(): Recursion<string> {
    const text = token.exec(value)?.[0];
    if (text === undefined) throw unreadable();
    if (!text.endsWith('('))
      return (
        LEAVES[text] ??
        (text.endsWith('n') ? `(nat ${natural(text.slice(0, -1))})` : `(int ${integer(BigInt(text))})`)
      );
    let parts = yield printed();
    if (text === '(') {
      pass(', ');
      parts += ` ${yield printed()}`;
    }
    pass(')');
    return `(${text === '(' ? 'pair' : text === 'inl(' ? 'left' : 'right'} ${parts})`;
  }
  const whole = unwind(printed());
  if (token.lastIndex < value.length) throw unreadable();
  return whole;
}

export function outcomeText(end: Outcome, labels: Labels, limits: Limits): string {
  if (end.outcome === 'value') return `(gives ${printedText(bounded(end.value, limits))})`;
  if (end.outcome === 'blame')
    return `(blames ${labels.signed((end.complemented ? '-' : '+') + (end.label ?? ''))})`;
  return 'out-of-fuel';
}
