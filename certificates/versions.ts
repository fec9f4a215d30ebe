/**
 * The versions of the format. Each has its own description, and from that its schema, validator and codec. A released
 * entry never changes: the next one starts from it, and replaces what differs. So each lists its own forms, rules and
 * frames, and refuses any that the signature has gained since.
 */
import * as shapes from './line-shapes.js';
import type { Version } from './line-shapes.js';
import type { CastEntry, Header } from './lines.js';
import * as N from './names.js';
import { oneOf, string, tagged } from './shape.js';

const FORMS = ['id', 'inj', 'proj', 'fun', 'pair', 'sum', 'seq', 'fail'] as const;

const CONSISTENCIES = ['unknown-left', 'unknown-right', 'base', 'fun', 'pair', 'sum', 'no'] as const;

// prettier-ignore
const CASES = [
  'id', 'proj-consistent', 'proj-coerce', 'proj-match', 'proj-blame', 'inj-factor', 'proj-factor',
  'eta-fun', 'eta-pair', 'eta-sum', 'pair', 'inl', 'inr', 'seq', 'fail',
  'id-left', 'fail-left', 'id-right', 'inj-proj-match', 'inj-proj-clash', 'fail-right', 'base', 'fun', 'sum',
] as const;

// prettier-ignore
const TERMS = [
  'cast', 'wrap', 'app', 'pair', 'lam', 'inl', 'inr', 'const', 'var', 'if', 'case', 'case-fun', 'fst', 'snd', 'blame',
] as const;

// prettier-ignore
const V1: Version = {
  number: 1,
  calculi: N.CALCULI,
  calculus: oneOf(N.CALCULI),
  header: {},
  type: shapes.typeShape(['?', 'Nat', 'Int', 'Bool', 'Unit', 'fun', 'pair', 'sum']),
  cast: shapes.cast,
  term: shapes.termShape(TERMS, shapes.signedLabel),
  node: shapes.nodeShape(['var', 'const', 'lam', 'app', 'if', 'fst', 'snd', 'pair', 'inl', 'inr', 'case']),
  derivation: shapes.derivationShape([
    'cast', 'cast-left', 'cast-right', 'wrap', 'wrap-left', 'wrap-right', 'lam', 'fst', 'snd', 'inl', 'inr',
    'app', 'pair', 'const', 'var', 'blame', 'if', 'case',
  ]),
  rules: [
    'cast', 'wrap', 'compose', 'fun-cast', 'beta', 'delta', 'beta-if-true', 'beta-if-false', 'beta-fst', 'beta-snd',
    'beta-case-l', 'beta-case-r', 'fst-cast', 'snd-cast', 'case-cast', 'xi-blame', 'xi-cast-blame',
  ],
  frames: ['cast', 'app-left', 'app-right', 'if', 'pair-left', 'pair-right', 'fst', 'snd', 'inl', 'inr', 'case', 'wrap'],
  evidence: shapes.evidenceWith(CONSISTENCIES, FORMS, CASES),
  bareOutcomes: ['out-of-fuel'],
};

/** Adds `lazy-cast`, records with their declared casts, and blame without a label. */
const V2: Version = {
  ...V1,
  number: 2,
  calculi: [...N.CALCULI, 'lazy-cast'],
  calculus: string('the name of a calculus', N.RECORD_NAME),
  header: { record: string('a digest, like "sha256:…"', '^(sha256:[0-9a-f]{64}|fnv1a:[0-9a-f]{16})$') },
  cast: tagged<CastEntry>('cast', ...V1.cast.cases, shapes.declaredCast),
  term: shapes.termShape(TERMS, shapes.optionalLabel),
  evidence: shapes.evidenceWith(
    CONSISTENCIES,
    [...FORMS, 'declared'],
    [...CASES, 'recast', 'project', 'blame', 'declared'],
  ),
  bareOutcomes: ['out-of-fuel', 'blame'],
};

/** Oldest first. */
export const VERSIONS: readonly [Version, ...Version[]] = [V1, V2];

export const NEWEST = VERSIONS.at(-1) as Version;

/** Whether a version can name this calculus. Any name that is not built in is that of a record. */
const holds = ({ calculi, header }: Version, calculus: N.CalculusId): boolean =>
  N.isBuiltIn(calculus) ? calculi.includes(calculus) : 'record' in header;

/** A trace is written in the oldest version that can hold it. Every version has every form, so the calculus decides. */
export function versionFor(calculus: N.CalculusId): Header['version'] {
  const found = VERSIONS.find((version) => holds(version, calculus));
  if (found === undefined) throw new Error(`no version of the format lists ${calculus}`);
  return found.number;
}

/** Its version has its calculus, and it has a digest just if that is not built in. */
export const isHeaderOfAVersion = ({ version, calculus, record }: Header): boolean =>
  N.isBuiltIn(calculus) === (record === undefined) &&
  VERSIONS.some((known) => known.number === version && holds(known, calculus));
