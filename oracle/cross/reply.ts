/** What an implementation answers, and how a line of JSON is read as that. */
import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { codec, decodeJson, isRecord } from '../../certificates/decoding.js';
import { faultOf } from '../../certificates/fault.js';
import type { Limits } from '../../certificates/limits.js';

const OUTCOMES = ['value', 'blame', 'error', 'ill-typed', 'well-typed', 'declined', 'out-of-fuel'] as const;

export interface Reply {
  readonly outcome: (typeof OUTCOMES)[number];
  readonly value?: string;
  readonly label?: string;
  readonly complemented?: boolean;
  /** The type of the program. It is compared under `static`, or if it is required. */
  readonly type?: string;
  /** Why it declined, or what the error was. */
  readonly message?: string;
}

export type ValueKind = 'number' | 'boolean' | 'unit' | 'function' | 'pair' | 'inl' | 'inr';

/** A reply as it was understood. */
export interface Answer extends Reply {
  /** From an adapter file: what kind of value it printed. A `number` is an `Int` or a `Nat`. */
  readonly kind?: ValueKind;
  /** From an adapter file: the labels of the sites at the position that it blamed. `label` is the first. */
  readonly labels?: readonly string[];
  /** From an adapter file: the labels of the sites that its blame has no way to name. */
  readonly unnamed?: readonly string[];
  /** From a calculus: the steps that it took, and whether it had still not ended by then. */
  readonly steps?: number;
  readonly isEndless?: true;
  /** An unknown key that may hold what the reply left out. */
  readonly stray?: { readonly key: string; readonly missing: string };
}

/** An implementation gave no reply that can be used. */
export interface Failure {
  readonly failure: 'crash' | 'hang' | 'rubbish' | 'out-of-step';
  readonly message: string;
}

export const isFailure = (answer: Answer | Failure): answer is Failure => 'failure' in answer;

/** In a finding, a failure is given as an `error`. */
export const asAnswer = (answer: Answer | Failure): Answer =>
  isFailure(answer) ? { outcome: 'error', message: answer.message } : answer;

export const isDeclined = ({ outcome, isEndless }: Answer): boolean =>
  outcome === 'declined' || (outcome === 'out-of-fuel' && isEndless !== true);

export const excerpt = (text: string): string => (text.length > 200 ? `${text.slice(0, 200)}…` : text);

/** Text, or a small integer or a boolean where people would write one. */
const Text = codec<string>('a string', (input, context) =>
  typeof input === 'string' || typeof input === 'boolean' || Number.isSafeInteger(input)
    ? t.success(String(input))
    : t.failure(input, context),
);

const INFIX: Readonly<Record<string, string>> = { fun: '->', pair: '*', sum: '+' };

function typeText(type: unknown, depth: number): string {
  if (!isRecord(type)) return Array.isArray(type) ? '[…]' : String(type);
  if (depth === 0 || !t.string.is(type.kind) || !Object.hasOwn(INFIX, type.kind)) return '{…}';
  return `(${typeText(type.left, depth - 1)} ${INFIX[type.kind]} ${typeText(type.right, depth - 1)})`;
}

/** A type as text, or as a tree like those of a request. Anything else becomes a text that is no type. */
const TypeText = codec<string>('a type', (input, context) =>
  input === undefined ? t.failure(input, context) : t.success(typeText(input, 1000)),
);

const keys = (props: t.Props): t.Mixed => t.exact(t.partial({ id: Text, ...props }));

/** The keys that go with an outcome. Any other may hold anything. */
const KEYS: Readonly<Partial<Record<Reply['outcome'], t.Mixed>>> = {
  value: keys({ value: Text, type: TypeText }),
  'well-typed': keys({ type: TypeText }),
  blame: keys({ label: Text, complemented: t.boolean, type: TypeText }),
};
const WITH_MESSAGE = keys({ message: Text });

const KNOWN = ['id', 'outcome', 'value', 'label', 'complemented', 'type', 'message'];

/** Which unknown keys may stand for one that is left out. Many implementations have no label, and say something else. */
const MISSPELT_KEYS = [
  ['value', 'value', /^/],
  ['blame', 'label', /^(?:l[abel]{2,5}|blamed?)$|label/i],
  ['blame', 'complemented', /compl[ei]?m|polarity/i],
] as const;

function strayIn(given: Record<string, unknown>, outcome: Reply['outcome']): Pick<Answer, 'stray'> {
  for (const [applies, missing, pattern] of MISSPELT_KEYS) {
    const key = Object.keys(given).find((name) => !KNOWN.includes(name) && pattern.test(name));
    if (outcome === applies && !(missing in given) && key !== undefined) return { stray: { key, missing } };
  }
  return {};
}

const Fields = codec<Answer & { readonly id?: string }>('an object', (input, context) => {
  // `null` is as good as left out.
  const given = Object.fromEntries(Object.entries(input as object).filter(([, field]) => field !== null));
  const word = t.string.is(given.outcome) && given.outcome.trim().toLowerCase();
  const outcome = OUTCOMES.find((name) => name === word);
  if (outcome === undefined)
    return t.failure(input, context, `"outcome" must be one of ${OUTCOMES.join(', ')}`);
  return E.map((fields: object) => ({ outcome, ...fields, ...strayIn(given, outcome) }))(
    (KEYS[outcome] ?? WITH_MESSAGE).validate(given, context),
  );
});

/** Reads `line` as the reply to the request `id`. */
export function readReply(line: string, id: number, limits: Limits): Answer | Failure {
  const text = line.trim();
  const rubbish = (why: string): Failure => ({ failure: 'rubbish', message: `${why}: ${excerpt(text)}` });
  if (text === '{') return rubbish('a reply must be on one line, not pretty-printed');
  if (!text.startsWith('{'))
    return rubbish('a reply must be a JSON object; other output belongs on standard error');
  try {
    const { id: echoed = String(id), message, ...reply } = decodeJson(Fields, text, limits);
    if (echoed === String(id)) return message ? { ...reply, message: excerpt(message) } : reply;
    return { failure: 'out-of-step', message: `it answered request ${id} with the id ${excerpt(echoed)}` };
  } catch (error) {
    return rubbish(faultOf(error).message);
  }
}
