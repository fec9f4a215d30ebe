/** Puts a decoder in front of a function. A wrong argument is a `RangeError`, raised in the way that the function raises any error. */
import * as t from 'io-ts';
import { textLines } from '../runs/source.js';
import { decodeAt, streamOf, text } from './values.js';

/** The name and the codec of each parameter, in order. */
export type Signature<Args extends readonly unknown[]> = {
  readonly [At in keyof Args]-?: readonly [name: string, type: t.Decoder<unknown, Args[At]>];
};

export const lines = streamOf('a text, or a list of its lines', text, textLines);

/** Whether the arguments end as those of a callback of `map` or `forEach` do: with an item, its key, and its collection. */
function endsAsCallback(given: readonly unknown[]): boolean {
  if (given.length < 3) return false;
  const [item, key, all] = given.slice(-3);
  if (Array.isArray(all)) return typeof key === 'number' && Object.is(all[key], item);
  return all instanceof Map
    ? all.has(key) && all.get(key) === item
    : all instanceof Set && key === item && all.has(item);
}

export function decodeArguments<Args extends readonly unknown[]>(
  name: string,
  signature: Signature<Args>,
  given: readonly unknown[],
): Args {
  const parameters = signature as readonly (readonly [string, t.Decoder<unknown, unknown>])[];
  const meant = endsAsCallback(given) ? given.slice(0, -2) : given;
  const decoded = parameters.map(([key, type], at) =>
    decodeAt(type, meant[at], [
      { key: name, type: t.unknown },
      { key, type },
    ]),
  );
  // `Array.from` gives its callback an index, and no collection.
  const isIndex = parameters.length === 1 && meant.length === 2 && Number.isInteger(meant[1]);
  const extra = meant.findIndex((value, at) => at >= parameters.length && value !== undefined);
  if (extra >= 0 && !isIndex) {
    const names = parameters.map(([key]) => key).join(', ');
    throw new RangeError(`${name}: argument ${extra + 1} is one too many; the call is ${name}(${names})`);
  }
  return decoded as unknown as Args;
}

/** A first parameter whose codec takes more than the job does. `Given` is the type that a caller may pass. */
export const accepting =
  <Given>() =>
  <T>(name: string, type: t.Type<T>): readonly [string, t.Type<T>] & { readonly given: Given } =>
    [name, type] as never;

type Job = (...args: never[]) => unknown;

/** The type of the exported function: that of the job, with the first parameter widened if it is made by `accepting`. */
type Exported<F, First> = [First, F] extends [
  { given: infer Given },
  (first: never, ...rest: infer Rest) => infer Answer,
]
  ? (input: Given, ...rest: Rest) => Answer
  : F;

type Decoding<Kind> = <F extends (...args: never[]) => Kind, const S extends Signature<Parameters<F>>>(
  name: string,
  job: F,
  ...signature: S & readonly unknown[]
) => Exported<F, S[0]>;

/** `around` makes the function that is exported, from the call that decodes first. */
const decoding =
  <Kind>(around: (call: (given: unknown[]) => Kind) => Job): Decoding<Kind> =>
  (name, job, ...signature) => {
    const exported = around((given) => job(...(decodeArguments(name, signature as never, given) as never[])));
    return Object.defineProperties(exported, {
      name: { value: name },
      length: { value: job.length },
    }) as never;
  };

/** For a function that throws at once. */
export const throwing = decoding<unknown>(
  (call) =>
    (...given) =>
      call(given),
);

/** For a function whose promise is rejected. */
export const rejecting = decoding<Promise<unknown>>(
  (call) =>
    async (...given) =>
      call(given),
);

/** For a generator, which throws when its first item is asked for. */
export const yielding = decoding<Generator>(
  (call) =>
    function* (...given) {
      return yield* call(given);
    },
);

/** The same, for an async generator. */
export const yieldingAsync = decoding<AsyncGenerator>(
  (call) =>
    async function* (...given) {
      return yield* call(given);
    },
);
