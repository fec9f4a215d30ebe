/** `defineCalculus`: a record, which is a calculus as its author writes it. `docs/reference/calculus-files.md` describes each field. */
import { isBuiltIn, RECORD_NAME } from '../../certificates/names.js';
import type { Type } from '../gtlc/types.js';
import { type Casts, demandKeys, show, SYNTAX } from './casts.js';
import type { Cast } from './declarations.js';
import type { Answer, Label } from './toolkit.js';

export interface PreCastStruct {
  readonly casts: Casts;
  /** The cast that compilation inserts between two consistent types. */
  readonly makeCast: (source: Type, target: Type, label: Label) => Cast;
  readonly Inert: (cast: Cast) => boolean;
  readonly Active: (cast: Cast) => boolean;
  readonly Cross: (cast: Cast) => boolean;
  readonly dom: (cast: Cast) => Cast;
  readonly cod: (cast: Cast) => Cast;
  readonly fst: (cast: Cast) => Cast;
  readonly snd: (cast: Cast) => Cast;
  readonly inl: (cast: Cast) => Cast;
  readonly inr: (cast: Cast) => Cast;
}

export interface CastStruct extends PreCastStruct {
  /** What `V ⟨c⟩` steps to, for an active `c`. If `V` has type `?`, `injection` is the inert cast on it. */
  readonly applyCast: (cast: Cast, injection: Cast | null) => Answer<Cast>;
  /** Whether `cast` can never blame `label`. A label counts as safe only if both of its polarities are. */
  readonly CastBlameSafe?: (cast: Cast, label: Label) => boolean;
  /** Whether `cast` does nothing, so that a listing may hide it. Without this, its constructor's name decides. */
  readonly isIdentity?: (cast: Cast) => boolean;
}

export interface ComposableCasts extends CastStruct {
  /** `inner`, then `outer`. */
  readonly compose: (inner: Cast, outer: Cast) => Cast;
  readonly height: (cast: Cast) => number;
  readonly size: (cast: Cast) => number;
  /** The constants of `size-height`: size c + k1 ≤ k2 · 2^height c. */
  readonly sizeHeight: readonly [k1: number, k2: number];
}

export type Definition = { readonly name: string } & (CastStruct | ComposableCasts);

/** The file that a calculus was loaded from, and the digest of its bytes. */
export interface Origin {
  readonly path: string;
  readonly digest: string;
  /** It is bundled with castcert, so its calls need no timeout. */
  readonly isShipped?: true;
}

const DEFINED: unique symbol = Symbol.for('castcert.calculus');

export type DefinedCalculus = Definition & { readonly [DEFINED]: true; readonly origin?: Origin };

export const isDefined = (value: unknown): value is DefinedCalculus =>
  (value as Partial<DefinedCalculus> | null | undefined)?.[DEFINED] === true;

export const COMPONENTS = { fun: ['dom', 'cod'], pair: ['fst', 'snd'], sum: ['inl', 'inr'] } as const;

const NEEDED = ['makeCast', 'Inert', 'Active', 'Cross', ...Object.values(COMPONENTS).flat(), 'applyCast'];
const COMPOSING = ['compose', 'height', 'size'];
const OPTIONAL = ['CastBlameSafe', 'isIdentity'];
const KEYS = ['name', 'casts', ...NEEDED, ...COMPOSING, 'sizeHeight', ...OPTIONAL];

/** What `--calculus` takes besides a name. */
const CHOICES = ['all', 'every', 'identify'];

const isConstant = (value: unknown, least: number): boolean =>
  Number.isInteger(value) && (value as number) >= least && (value as number) <= 1e6;

function flawIn(given: Readonly<Record<string, unknown>>): string | false {
  const { name, casts, sizeHeight } = given;
  if (typeof name !== 'string' || !new RegExp(RECORD_NAME).test(name))
    return `its name must be up to 40 small letters, digits and dashes, starting with a letter, not ${show(name)}`;
  if (isBuiltIn(name) || CHOICES.includes(name)) return `the name ${name} is taken`;
  if (!(SYNTAX in Object(casts))) return '`casts` must be what defineCasts gave';
  const composes = [...COMPOSING, 'sizeHeight'].some((key) => given[key] !== undefined);
  const required = [
    ...NEEDED,
    ...(composes ? COMPOSING : []),
    ...OPTIONAL.filter((key) => given[key] !== undefined),
  ];
  const lacking = required.filter((key) => typeof given[key] !== 'function');
  if (lacking.length > 0) return `it needs a function for ${lacking.join(', ')}`;
  const [k1, k2, ...more] = Array.isArray(sizeHeight) ? (sizeHeight as unknown[]) : [];
  return (
    composes &&
    !(isConstant(k1, 0) && isConstant(k2, 1) && more.length === 0) &&
    '`sizeHeight` must be [k1, k2], whole numbers up to a million with size + k1 ≤ k2 · 2^height, and k2 at least 1'
  );
}

/** Checks that the record has all its fields. If not, it throws a `TypeError`. It calls none of them. */
export function defineCalculus<const Given extends Definition>(definition: Given): Given & DefinedCalculus {
  demandKeys('the calculus', definition, KEYS);
  const flaw = flawIn(definition as object as Record<string, unknown>);
  if (flaw !== false) throw new TypeError(`the calculus: ${flaw}`);
  return Object.freeze(Object.assign({ [DEFINED]: true as const }, definition)) as Given & DefinedCalculus;
}

/** `calculus`, known by its file. The origin is not copied into a calculus that is derived from this one. */
export const withOrigin = (calculus: DefinedCalculus, origin: Origin): DefinedCalculus =>
  Object.freeze(Object.defineProperty({ ...calculus }, 'origin', { value: origin }));

/** A digest of all that the record itself shows: its declarations and the text of its functions, but not what they call. */
export function textDigest(calculus: DefinedCalculus): string {
  const declared = [...calculus.casts[SYNTAX].constructors.values()].map((each) => [
    each.name,
    each.declaration,
  ]);
  const text = JSON.stringify([declared, Object.entries(calculus)], (_, value: unknown) =>
    typeof value === 'function' ? String(value) : value,
  );
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(text))
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return `fnv1a:${hash.toString(16).padStart(16, '0')}`;
}
