/**
 * The options of every function of the library. To add one, give its codec here: the compiler demands it.
 * `castcert/checker` uses this table too, so it imports only types from the engines and the jobs.
 */
import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import type { Environment, SetupOptions } from '../agda-export/setup/places.js';
import { codec, satisfying } from '../certificates/decoding.js';
import { DEFAULT_LIMITS, LIMIT_NAMES, type LimitName, LIMITS, type Limits } from '../certificates/limits.js';
import { RULES, type Side, SIDES, VARIANTS } from '../certificates/names.js';
import type { CastRecord } from '../certificates/record.js';
import type { Demands } from '../checker/index.js';
import type { AgdaOptions } from '../oracle/agda/agda.js';
import type { AgdaJudge } from '../oracle/agda/judge.js';
import type { CompareOptions } from '../oracle/compare/compare.js';
import type { CrossOptions } from '../oracle/cross/cross.js';
import type { Detail } from '../oracle/cross/keys.js';
import type { Shard } from '../oracle/gate/inputs.js';
import type { DefinitionForm, Feature } from '../oracle/generate/forms.js';
import type { CalculusChoice } from '../runs/setting.js';
import type * as jobs from './jobs.js';
import {
  bound,
  calculus,
  calculusName,
  expression,
  type Fields,
  flag,
  integer,
  isPlainObject,
  listener,
  listOf,
  nearestKey,
  objectWith,
  oneOf,
  oneOr,
  orNull,
  path,
  positive,
  program,
  text,
  unknownKey,
  whole,
  withMethods,
} from './values.js';

type Last<Args> =
  Required<Args> extends readonly [...unknown[], infer Options] ? NonNullable<Options> : never;
type OptionsOf<Job> = Job extends (...args: infer Args) => unknown ? Last<Args> : never;

type Jobs = Omit<typeof jobs, 'loadCalculus' | 'recordsOf'>;

type Options = { [Name in keyof Jobs]: OptionsOf<Jobs[Name]> } & {
  checkLines: Demands;
  startChecking: Demands;
  AgdaJudge: Last<ConstructorParameters<typeof AgdaJudge>>;
};

const limitsOf = (limit: (name: LimitName) => t.Type<number>): t.Type<Partial<Limits>> =>
  objectWith(
    Object.fromEntries(LIMIT_NAMES.map((name) => [name, orNull(limit(name))])) as Fields<Partial<Limits>>,
  );

export const limits = limitsOf((name) => whole(1, LIMITS[name].ceiling));

const anyLimits = limitsOf(() => bound(0));

/** The checker alone takes limits past their ceilings. One that is left out has its usual value. */
const checkerLimits = codec<Limits>('an object', (value, context) =>
  E.map((given: Partial<Limits>) => ({ ...DEFAULT_LIMITS, ...given }))(anyLimits.validate(value, context)),
);

const bySide = <T>(type: t.Type<T>): t.Type<Record<Side, T>> =>
  objectWith<Record<Side, T>>({ less: type, more: type }, { required: SIDES });

/** A single calculus is not wrapped in an array: `['all']` overrides the comment of a term list, and `'all'` does not. */
const calculi = codec<CalculusChoice>('a calculus, or an array of them', (value, context) =>
  calculus.is(value) ? t.success(value) : oneOr(calculus).validate(value, context),
);

const oneCalculus = codec<t.TypeOf<typeof calculus>>(calculus.name, (value, context) =>
  value === 'all' || value === 'every'
    ? t.failure(value, context, `there is no calculus ${value}; expected one calculus, and not a group`)
    : calculus.validate(value, context),
);

const variant = oneOf(VARIANTS);
const side = oneOf(SIDES);
const pair = bySide(expression);
const proved = flag;
const [onLine, onProgress] = [listener, listener];

const SETTING = { calculus: oneCalculus, variant, limits };
const RUNNING = { ...SETTING, fuel: whole(0) };
const LISTENING = { onLine, onProgress, out: path };
const CHECKING = { ...SETTING, program };
const SEARCHING = { maxGap: whole(1), maxSearch: whole(1), maxListedNodes: whole(1), loose: flag };
const READING = { ...RUNNING, ...CHECKING, ...SEARCHING, onProgress };

const DEMANDS: Fields<Demands> = {
  calculus: calculusName,
  variant,
  program: expression,
  pair,
  limits: checkerLimits,
  records: listOf(withMethods<CastRecord>('what recordsOf gave', 'construct', 'makeCast', 'applyCast')),
};

/** `generate` and `cross` say which features there are. */
const GENERATING = { seed: whole(0), size: whole(1), without: listOf(text as t.Type<Feature>) };

const place = orNull(path);

const SETUP: Fields<SetupOptions> = {
  agda: place,
  stdlib: place,
  mechanization: place,
  abt: place,
  cache: place,
  config: place,
  cwd: path,
  env: satisfying<Environment>(
    'an object of strings, like process.env',
    (value) =>
      isPlainObject(value) && Object.values(value).every((each) => each === undefined || text.is(each)),
  ),
};

const SESSION = { ...SETUP, jobs: whole(1), timeout: positive, heap: whole(1), onProgress };

type NamedProgram = NonNullable<CrossOptions['programs']>[number];

/** The rows of a caller's own table may say more of each program. */
const namedProgram = objectWith<NamedProgram>(
  { name: text, program },
  { required: ['name', 'program'], other: () => t.unknown },
);

/** What `cross` and `compare` share. */
const COMPARING = {
  ...GENERATING,
  without: listOf(text as t.Type<Feature | 'large'>),
  programs: listOf(namedProgram),
  random: whole(0),
  suite: flag,
  minCompared: whole(0),
  time: positive,
  shrink: flag,
  fuel: whole(0),
  out: path,
  limits,
  onProgress,
  onInterrupt: listener,
};

/** `true` asks for Agda as it is set up. */
const agdaOptions = codec<AgdaOptions | undefined>('an object', (value, context) =>
  flag.is(value) ? t.success(value ? {} : undefined) : optionsOf('agda').validate(value, context),
);

const OPTIONS: { readonly [Name in keyof Options]: Fields<Options[Name]> } = {
  run: { ...RUNNING, onLine, proved },
  runAsync: { ...RUNNING, ...LISTENING, proved },
  traceLines: RUNNING,
  parseProgram: { limits },
  parseGrift: { limits },
  loadProgram: { limits },
  check: { ...CHECKING, pair, proved },
  checkFile: { ...CHECKING, pair, onProgress, proved },
  checkLines: DEMANDS,
  startChecking: DEMANDS,
  audit: { ...CHECKING, ...SEARCHING, onLine, proved },
  auditFile: { ...CHECKING, ...SEARCHING, ...LISTENING, proved },
  show: {
    ...READING,
    format: oneOf(['text', 'terms', 'latex']),
    from: bound(0),
    to: bound(0),
    rules: oneOr(oneOf(RULES)),
    label: text,
    hideIdentities: flag,
    detail: oneOf(['brief', 'full']),
    side,
    fold: bound(0),
    width: positive,
    standalone: flag,
  },
  explain: READING,
  slice: { ...READING, step: whole(0), side },
  view: { ...READING, calculus: calculi, pageSteps: bound(0) },
  playground: { calculus: calculi },
  guarantee: { calculus: oneCalculus, limits, fuel: whole(0), onProgress, out: path, names: bySide(text) },
  untyped: { limits },
  programsBetween: { limits, seed: integer },
  safety: { calculus: oneCalculus, limits },
  space: { ...RUNNING, onProgress, onMeasure: listener },
  generate: GENERATING,
  coverage: { calculus: oneCalculus, limits, fuel: whole(0) },
  compare: { ...COMPARING, by: listOf(text as t.Type<NonNullable<CompareOptions['by']>[number]>) },
  cross: {
    ...COMPARING,
    impl: satisfying<NonNullable<CrossOptions['impl']>>(
      'a command line or a function',
      (value) => path.is(value) || typeof value === 'function',
    ),
    adapter: path,
    jobs: whole(1),
    calculus: oneCalculus,
    with: listOf(text as t.Type<DefinitionForm>),
    static: flag,
    typesOnly: flag,
    require: listOf(text as t.Type<Detail>),
    timeout: positive,
    onExchange: listener,
  },
  laws: { count: whole(1), seed: whole(0), require: listOf(text as t.Type<'associative'>), onProgress },
  verify: {
    ...RUNNING,
    ...SEARCHING,
    calculus: calculi,
    jobs: whole(1),
    shard: objectWith<Shard>({ index: whole(1), count: whole(1) }, { required: ['index', 'count'] }),
    agda: agdaOptions,
    proved,
    onProgress,
  },
  agda: {
    ...READING,
    ...SESSION,
    style: oneOf(['derivation', 'reflection']),
    maxSteps: whole(1),
    segmentSteps: whole(1),
    emit: path,
    judge: orNull(withMethods<AgdaJudge>('an AgdaJudge', 'jobs', 'judge')),
    onRead: listener,
    onBatch: listener,
    onSteps: listener,
  },
  AgdaJudge: SESSION,
  doctor: { ...SETUP, save: flag },
};

/** For each key, the codecs that the functions have for it. */
const CODECS = new Map<string, Set<t.Mixed>>();
for (const [key, type] of Object.values(OPTIONS).flatMap((fields) =>
  Object.entries<t.Mixed>(fields as never),
))
  CODECS.set(key, (CODECS.get(key) ?? new Set<t.Mixed>()).add(type));

/** One object may serve several functions, so each takes the keys of the others, with a value that one of them takes. */
function otherKey(key: string, own: readonly string[]): t.Mixed | string {
  const types = [...(CODECS.get(key) ?? [])];
  if (types[0] !== undefined)
    return codec(types[0].name, (value, context) => {
      const results = types.map((type) => type.validate(value, context));
      return results.find(E.isRight) ?? (results[0] as t.Validation<unknown>);
    });
  const limit = nearestKey(key.replace(/^max/, ''), LIMIT_NAMES);
  return unknownKey(key, own, nearestKey(key, [...own, ...CODECS.keys()]) ?? (limit && `limits.${limit}`));
}

/** Every function reads `proved`, since to ignore it would be to pass what the proved checker never saw. */
const NOT_PROVED = {
  proved: satisfying(
    'false, since only run, check, audit and verify can use the proved checker',
    (value) => value === false,
  ),
};

/** The codec for the options of one function. */
function optionsOf<Name extends keyof Options>(
  name: Name,
  ...required: (keyof Options[Name] & string)[]
): t.Type<Options[Name]> {
  const fields: Fields<Options[Name]> = OPTIONS[name];
  const other = (key: string): t.Mixed | string => otherKey(key, Object.keys(fields));
  return objectWith<Options[Name]>({ ...NOT_PROVED, ...fields }, { required, other });
}

/** The last parameter of a function. */
export const options = <Name extends keyof Options>(
  name: Name,
  ...required: (keyof Options[Name] & string)[]
): readonly [string, t.Type<Options[Name]>] => ['options', optionsOf(name, ...required)];
