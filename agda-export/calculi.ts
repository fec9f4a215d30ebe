/** For each calculus: its support modules, and how the mechanization writes its casts. */
import { FaultError, incomplete } from '../certificates/fault.js';
import type { BuiltInId, CalculusId, Variant } from '../certificates/names.js';
import type { Cast, Type } from '../certificates/syntax.js';

/** The parts of a cast, as Agda atoms. */
export interface CastParts {
  readonly type: (type: Type) => string;
  readonly label: (label: string) => string;
  readonly cast: (cast: Cast) => string;
  /** The proof that the source and target of a type-based cast are consistent. */
  readonly consistent: string;
}

/** The text of a cast, or `undefined` if the calculus has no such cast. */
type CastText = (cast: Cast, parts: CastParts) => string | undefined;

export interface AgdaCalculus {
  /** The folder of its modules under `Castcert`. */
  readonly folder: string;
  readonly variants: readonly Variant[];
  readonly castText: CastText;
  /** Whether two casts that differ only in their proof of consistency are different to Agda. */
  readonly keepsProofs?: true;
  /** Our module for its precision, if the mechanization has that. */
  readonly precision?: string;
}

const GROUNDS: Partial<Record<Type['kind'], string>> = { fun: 'G-Fun', pair: 'G-Pair', sum: 'G-Sum' };
const ground = (type: Type): string => GROUNDS[type.kind] ?? 'G-Base';
const known = (): string => 'λ ()';

const typeBased =
  (write: (from: string, to: string, label: string, proof: string) => string): CastText =>
  (cast, { type, label, consistent }) =>
    cast.kind === 'cast'
      ? write(type(cast.source), type(cast.target), label(cast.label), consistent)
      : undefined;

/** Coercions, from the names of their constructors and the proof that an injected or projected type needs. */
const coercions =
  (names: Partial<Record<Cast['kind'], string>>, proof: (type: Type) => string): CastText =>
  (cast, { type, label, cast: part }) => {
    const name = names[cast.kind];
    if (name === undefined) return undefined;
    if ('first' in cast) return `${name} ${part(cast.first)} ${part(cast.second)}`;
    const [from, to] = [type(cast.source), type(cast.target)];
    if (cast.kind === 'proj') return `${name} ${to} ${label(cast.label)} {${proof(cast.target)}}`;
    if ('label' in cast) return `${name} ${from} ${label(cast.label)} ${to}`;
    if (cast.kind === 'inj') return `${name} ${from} {${proof(cast.source)}}`;
    return `${name} {${from}} {${cast.source.kind === '?' ? 'A-Unk' : 'A-Base'}}`;
  };

interface NormalForm {
  readonly projection?: Cast & { readonly label: string };
  readonly middle: Cast;
  readonly end?: Cast;
}

function normalForm(cast: Cast): NormalForm {
  const projects = cast.kind === 'seq' && cast.first.kind === 'proj';
  const [projection, rest] = projects ? [cast.first, cast.second] : [undefined, cast];
  return rest.kind === 'seq'
    ? { projection, middle: rest.first, end: rest.second }
    : { projection, middle: rest };
}

const MIDDLES: Partial<Record<Cast['kind'], string>> = { fun: '↣', pair: "×'", sum: "+'" };

function middleText(
  middle: Cast,
  { cast }: CastParts,
  identity: (base: string) => string,
): string | undefined {
  const { kind } = middle.source;
  if (middle.kind === 'id')
    return kind === '?' || 'left' in middle.source ? undefined : identity(kind.replace('Bool', '𝔹'));
  const symbol = MIDDLES[middle.kind];
  return symbol && 'first' in middle ? `(${cast(middle.first)} ${symbol} ${cast(middle.second)})` : undefined;
}

const isIdStar = (cast: Cast): boolean => cast.kind === 'id' && cast.source.kind === '?';

function identity(type: Type): Cast {
  if (!('left' in type)) return { kind: 'id', source: type, target: type };
  return {
    kind: type.kind,
    source: type,
    target: type,
    first: identity(type.left),
    second: identity(type.right),
  };
}

/** In a normal form some coercions are only ever parts. This puts one in a whole, which is well formed if it is. */
export function completed(cast: Cast): Cast {
  const seq = (first: Cast, second: Cast): Cast => ({
    kind: 'seq',
    source: first.source,
    target: second.target,
    first,
    second,
  });
  if (cast.kind === 'proj') return seq(cast, identity(cast.target));
  if (cast.kind === 'inj') return seq(identity(cast.source), cast);
  return cast.kind === 'fail' ? seq(identity({ kind: 'Unit' }), { ...cast, source: { kind: 'Unit' } }) : cast;
}

const lambdaS: CastText = (cast, parts) => {
  if (isIdStar(cast)) return 'id★';
  const { type, label } = parts;
  const { projection, middle, end } = normalForm(cast);
  const g = middleText(middle, parts, (base) => `(idι {${base}})`);
  let rest: string;
  if (middle.kind === 'clash' && end === undefined) {
    const [A, B, G, H] = [middle.source, middle.target, middle.injected, middle.projected].map(type);
    rest = `(cfail {${A}} {${B}} ${G} ${H} ${label(middle.label)} {λ ()})`;
  } else if (g !== undefined && end === undefined) rest = `(\` ${g})`;
  else if (g !== undefined && end?.kind === 'inj')
    rest = `(_⨟! {G = ${type(end.source)}} ${g} {${ground(end.source)}})`;
  else return undefined;
  if (projection === undefined) return `\` ${rest}`;
  return `_??_⨟_ ${type(projection.target)} ${label(projection.label)} ${rest} {${ground(projection.target)}}`;
};

const hyper: CastText = (cast, parts) => {
  if (isIdStar(cast)) return 'id★';
  const { type, label } = parts;
  const { projection, middle, end } = normalForm(cast);
  const m = middleText(middle, parts, (base) => `(id ${base})`);
  if (m === undefined || (end !== undefined && end.kind !== 'inj' && end.kind !== 'fail')) return undefined;
  const p =
    projection &&
    `(?? ${label(projection.label)} {${type(projection.target)}} {${ground(projection.target)}})`;
  const i =
    end &&
    (end.kind === 'fail'
      ? `(cfail {${type(end.source)}} {${type(end.target)}} ${label(end.label)})`
      : `(!! {${type(end.source)}} {${ground(end.source)}})`);
  return `${p ?? '𝜖'} ↷ ${m} , ${i ?? '𝜖'}`;
};

const CC: readonly Variant[] = ['cc-prime', 'cc'];
const COERCIONS = { id: 'id', inj: 'inj', proj: 'proj', fun: 'cfun', pair: 'cpair', sum: 'csum' };
const LAZY = { id: 'id', inj: '_!!', proj: '_??_', fun: '_↣_', pair: '_`×_', sum: '_`+_', fail: '⊥_⟨_⟩_' };
const lambdaB = typeBased((A, B, l, proof) => `cast ${A} ${B} ${l} ${proof}`);

export const AGDA_CALCULI: Readonly<Record<BuiltInId, AgdaCalculus>> = {
  eda: {
    folder: 'Eda',
    variants: CC,
    castText: typeBased((A, B, l, proof) => `(${A} ⇒⟨ ${l} ⟩ ${B}) {${proof}}`),
    keepsProofs: true,
  },
  edi: {
    folder: 'Edi',
    variants: CC,
    castText: typeBased((A, B, l, proof) => `cast ${A} ${B} ${l} {${proof}}`),
    keepsProofs: true,
  },
  'lambda-b1': {
    folder: 'LambdaB1',
    variants: CC,
    castText: lambdaB,
    keepsProofs: true,
    precision: 'Castcert.PrecisionB1',
  },
  'lambda-b2': { folder: 'LambdaB2', variants: CC, castText: lambdaB, precision: 'Castcert.PrecisionB2' },
  edc: { folder: 'Edc', variants: CC, castText: coercions(COERCIONS, known) },
  ldc: { folder: 'Ldc', variants: CC, castText: coercions(LAZY, known) },
  'lambda-c': { folder: 'LambdaC', variants: CC, castText: coercions({ ...COERCIONS, seq: 'cseq' }, ground) },
  'lambda-s': { folder: 'LambdaS', variants: ['sc'], castText: lambdaS },
  hyper: { folder: 'Hyper', variants: ['sc'], castText: hyper },
  'lazy-cast': { folder: 'LazyCast', variants: CC, castText: typeBased((A, B, l) => `cast ${A} ${B} ${l}`) },
};

/** A calculus that is a record has no module, and throws a `FaultError`. */
export function agdaCalculus(id: CalculusId): AgdaCalculus {
  if (Object.hasOwn(AGDA_CALCULI, id)) return AGDA_CALCULI[id as BuiltInId];
  const message = `there is no Agda module for the calculus ${id}, whose cast operations are a calculus file's own`;
  throw new FaultError(incomplete(message, { code: 'no-agda-module' }));
}

const RELATIONS: Readonly<Record<Variant, string>> = { 'cc-prime': 'Prime', cc: 'Plain', sc: 'Efficient' };

/** The module that has all that a derivation in this calculus and variant is written with. */
export const theoryOf = (calculus: CalculusId, variant: Variant): string =>
  `Castcert.${agdaCalculus(calculus).folder}.${RELATIONS[variant]}`;

/** The module that proves the checker sound for this calculus, and the part of it for this variant. */
export function soundnessOf(calculus: CalculusId, variant: Variant): { module: string; inner: string } {
  const module = `Castcert.Soundness.Calculi.${agdaCalculus(calculus).folder}`;
  return { module, inner: `${module}.${RELATIONS[variant]}` };
}
