/** The codecs of the values that the library is given. `castcert/checker` uses them too, so they load no engine. */
import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import type { TypedProgram } from '../calculi/gtlc/program.js';
import type { DefinedCalculus } from '../calculi/records/define.js';
import {
  arrayOf,
  codec,
  describeErrors,
  isRecord,
  members,
  sketch,
  satisfying,
} from '../certificates/decoding.js';
import { RECORD_NAME } from '../certificates/names.js';
import { withinEdits } from '../certificates/spelling.js';
import type { Expr } from '../certificates/syntax.js';

export type Codec<T> = t.Mixed & t.Decoder<unknown, T>;

/** A codec for every key of `T`, optional or not. The compiler finds one that is missing. */
export type Fields<T> = { readonly [Key in keyof Required<T>]: Codec<T[Key]> };

/** `Object`, `Map`, `Promise` and so on. Unlike `instanceof`, it holds for a value from another realm. */
export const classOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

/** Whether `value` keeps its contents under its keys, unlike a `Map` or a promise. */
export const isPlainObject = (value: unknown): value is Record<string, unknown> =>
  classOf(value) === 'Object' || classOf(value) === 'Module';

/** A string and a buffer can be iterated too, but are no lists. */
const isIterable = (value: unknown): value is Iterable<unknown> =>
  Symbol.iterator in Object(value) && classOf(value) !== 'String' && !ArrayBuffer.isView(value);

function describe(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (!isRecord(value)) return sketch(value);
  if (ArrayBuffer.isView(value)) return 'a buffer';
  if (classOf(value) === 'Promise') return 'a promise, which needs `await`';
  if (Symbol.asyncIterator in value) return 'an async iterable';
  return isPlainObject(value) ? 'an object' : `an instance of ${classOf(value)}`;
}

/** What `type` makes of `value`, or else a `RangeError`. The first key of `context` is the name of the function. */
export function decodeAt<T>(type: t.Decoder<unknown, T>, value: unknown, context: t.Context): T {
  const result = type.validate(value, context);
  if (E.isLeft(result)) throw new RangeError(`${context[0]?.key}: ${describeErrors(result.left, describe)}`);
  return result.right;
}

export const text = satisfying<string>('a string', (value) => typeof value === 'string');
export const flag = satisfying<boolean>('true or false', (value) => typeof value === 'boolean');
export const path = satisfying<string>(
  'a path',
  (value) => typeof value === 'string' && !value.includes('\0'),
);
export const integer = satisfying<number>('a whole number', Number.isSafeInteger);
export const positive = satisfying<number>(
  'a number above 0',
  (value) => typeof value === 'number' && value > 0,
);

export const whole = (least: number, most = Infinity): t.Type<number> =>
  satisfying(
    most === Infinity ? `a whole number, ${least} or more` : `a whole number from ${least} to ${most}`,
    (value) => integer.is(value) && value >= least && value <= most,
  );

/** A whole number that bounds something, or `Infinity` for no bound. */
export const bound = (least: number): t.Type<number> =>
  satisfying(
    `a whole number, ${least} or more, or Infinity`,
    (value) => value === Infinity || (Number.isInteger(value) && (value as number) >= least),
  );

export const oneOf = <const Word extends string>(words: readonly Word[]): t.Type<Word> =>
  satisfying(`one of ${words.join(', ')}`, (value) => words.includes(value as Word));

/** Takes `null` as absent. It is only for options that demand nothing, where a release has taken `null`. */
export const orNull = <T>(type: t.Type<T>): t.Type<T | undefined> =>
  codec<T | undefined>(type.name, (value, context) =>
    value === null ? t.success(undefined) : type.validate(value, context),
  );

export const listener = orNull(
  satisfying<(...args: unknown[]) => never>('a function', (value) => typeof value === 'function'),
);

/** An array or a set. An iterator is refused, since another function may read the same options again. */
export const listOf = <T>(item: t.Type<T>): t.Type<T[]> =>
  codec('an array', (value, context) =>
    arrayOf(item).validate(classOf(value) === 'Set' ? [...(value as Set<unknown>)] : value, context),
  );

/** What `list` takes, or one item in place of a list. A string is one item, and never its letters. */
export const oneOr = <T>(item: t.Type<T>, list = listOf(item)): t.Type<T[]> =>
  codec(`${item.name}, or a list of them`, (value, context) =>
    isIterable(value) ? list.validate(value, context) : E.map(Array.of<T>)(item.validate(value, context)),
  );

/** One item, or any iterable of them, as an array. */
export const oneOrMore = <T>(item: t.Type<T>): t.Type<T[]> =>
  oneOr(
    item,
    codec('a list', (value, context) => arrayOf(item).validate([...(value as Iterable<unknown>)], context)),
  );

/** As `oneOrMore`, for a list that may be too long to hold. Each item is decoded when it is asked for. */
export const streamOf = <T>(
  name: string,
  item: t.Type<T>,
  alone: (one: T) => Iterable<T>,
): t.Type<Iterable<T>> =>
  codec<Iterable<T>>(name, (value, context) => {
    if (!isIterable(value)) return item.is(value) ? t.success(alone(value)) : t.failure(value, context);
    return t.success({
      *[Symbol.iterator]() {
        let at = 0;
        for (const each of value)
          yield decodeAt(item, each, t.appendContext(context, String(at++), item, each));
      },
    });
  });

const isExpression = (value: unknown): boolean =>
  isRecord(value) && text.is(value['kind']) && Array.isArray(value['parts']);

export const expression = satisfying<Expr>(
  'an expression, such as the `expr` of a parsed program',
  isExpression,
);

export const program = satisfying<string | TypedProgram>(
  'a program, as text or parsed',
  (value) =>
    text.is(value) ||
    (isRecord(value) && isExpression(value['expr']) && (value['text'] === null || text.is(value['text']))),
);

const NAME = new RegExp(RECORD_NAME);

/** Which names there are is for each function to say: a trace may be in a calculus that is not at hand. */
export const calculusName = satisfying<string>(
  'the name of a calculus',
  (value) => text.is(value) && NAME.test(value),
);

const A_CALCULUS = 'the name of a calculus, or what defineCalculus or loadCalculus gave';

export const calculus = codec<string | DefinedCalculus>(A_CALCULUS, (value, context) => {
  if (calculusName.is(value)) return t.success(value);
  if (isRecord(value) && Symbol.for('castcert.calculus') in value)
    return t.success(value as object as DefinedCalculus);
  const why = text.is(value)
    ? `there is no calculus ${value.slice(0, 200)}; expected ${A_CALCULUS}`
    : undefined;
  return t.failure(value, context, why);
});

/** Anything with these methods, whichever copy of castcert made it. */
export const withMethods = <T>(name: string, ...methods: readonly (keyof T & string)[]): t.Type<T> =>
  satisfying(
    name,
    (value) => isRecord(value) && methods.every((method) => typeof value[method] === 'function'),
  );

/** The key among `known` that `key` is likeliest to be a misspelling of. */
export function nearestKey(key: string, known: readonly string[]): string | undefined {
  const bare = (word: string): string => word.toLowerCase().replace(/[^a-z]/g, '');
  const mostEdits = Math.min(3, Math.ceil(key.length / 4));
  for (let edits = 0; edits <= mostEdits; edits++) {
    const found = known.find((each) => withinEdits(bare(key), bare(each), edits));
    if (found !== undefined) return found;
  }
  return undefined;
}

export function unknownKey(key: string, known: readonly string[], meant = nearestKey(key, known)): string {
  const hint = meant === undefined ? `the keys are ${known.join(', ')}` : `did you mean ${meant}?`;
  return `unknown key ${sketch(key)}${known.length > 0 || meant !== undefined ? `; ${hint}` : ''}`;
}

interface ObjectRules<T> {
  readonly required?: readonly (keyof T & string)[];
  /** The codec for a key that is not among the fields, or else why there may be no such key. */
  readonly other?: (key: string) => t.Mixed | string;
}

/**
 * A copy of an object with these fields. Unlike JSON, it may inherit its keys or have getters for them, a key that is
 * `undefined` is not given, and a method keeps its `this`. No object is an empty one.
 */
export function objectWith<T>(fields: Fields<T>, rules: ObjectRules<T> = {}): t.Type<T> {
  const own = new Map<string, t.Mixed>(Object.entries(fields));
  const { required = [], other = (key) => unknownKey(key, [...own.keys()]) } = rules;
  return codec<T>('an object', (given = {}, context) => {
    if (!isPlainObject(given)) return t.failure(given, context);
    const keys = new Set(own.keys());
    for (const key in given) keys.add(key);
    const present: [string, t.Mixed, unknown][] = [];
    for (const key of keys) {
      const [type, value] = [own.get(key) ?? other(key), given[key]];
      if (typeof type === 'string') return t.failure(given, context, type);
      if (value !== undefined || required.includes(key as keyof T & string))
        present.push([key, type, typeof value === 'function' ? value.bind(given) : value]);
    }
    const values = members(context, present);
    if (E.isLeft(values)) return values;
    const entries = present.map(([key], at) => [key, values.right[at]]);
    return t.success(Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as T);
  });
}
