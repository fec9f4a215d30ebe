/** A user's program, written against release 0.1.0 and, in its last part, against f15b077. It names every export, every option and every key of a result. */
import { deepStrictEqual as equal, ok, rejects, throws } from 'node:assert';
import * as C from 'castcert';
import * as R from 'castcert/calculus';
import * as K from 'castcert/checker';

/** Compiles when `T` has all these keys. */
type Has<T, Keys extends keyof T> = Pick<T, Keys>;
type Run = 'type' | 'outcome' | 'value' | 'label' | 'complemented' | 'steps' | 'peakSize' | 'height';
type Reported = Run | 'calculus' | 'verdict' | 'variant' | 'kind' | 'less' | 'more' | 'guarantee' | 'error';
type Blame = C.Explained['blames'][number];

export type Keys = [
  Has<C.Fault | K.Fault, 'verdict' | 'message' | 'line' | 'column' | 'step' | 'rule' | 'notes'>,
  Has<C.RunSummary, Run>,
  Has<C.Report, Reported>,
  Has<C.AgdaReport, Reported | 'style' | 'checked' | 'unchecked' | 'caveats' | 'emitted'>,
  Has<
    C.DoctorReport,
    'agda' | 'stdlib' | 'mechanization' | 'abt' | 'verdict' | 'cache' | 'config' | 'warnings' | 'saved'
  >,
  Has<C.GuaranteeReport, Reported | 'witness'>,
  Has<C.SafetyReport, Reported | 'criterion' | 'safe' | 'unsafe'>,
  Has<C.SpaceReport, Reported | 'peakStep' | 'leak' | 'bound' | 'samples'>,
  Has<C.Measure, 'step' | 'rule' | 'size' | 'ideal' | 'real' | 'height'>,
  Has<
    Blame,
    | 'label'
    | 'complemented'
    | 'step'
    | 'redex'
    | 'cause'
    | 'cast'
    | 'injection'
    | 'atFault'
    | 'sideText'
    | 'side'
  >,
  Has<NonNullable<C.Sliced['slice']>, 'step' | 'text' | 'reproduces'>,
  Has<C.VerifyCase, Reported | 'expected' | 'file' | 'seconds' | 'unreadable' | 'trace' | 'agda'>,
  Has<
    C.CrossReport,
    'verdict' | 'error' | 'calculus' | 'programs' | 'compared' | 'declined' | 'failed' | 'outOfFuel'
  >,
  Has<C.CrossReport, 'untried' | 'notCompared' | 'disagreed' | 'agrees' | 'findings' | 'failures'>,
  Has<
    C.CrossReport['findings'][number],
    'name' | 'calculus' | 'source' | 'nodes' | 'expected' | 'got' | 'file' | 'trace' | 'command'
  >,
  Has<
    C.CoverageReport,
    'verdict' | 'error' | 'calculus' | 'programs' | 'missed' | 'rules' | 'applyCast' | 'compose'
  >,
  Has<C.Header, 'format' | 'version' | 'calculus' | 'variant' | 'kind'>,
  Has<C.Start, 'side' | 'define' | 'program' | 'terms' | 'start' | 'safe' | 'space' | 'skipped'>,
  Has<
    C.Step,
    | 'side'
    | 'step'
    | 'rule'
    | 'up'
    | 'down'
    | 'frame'
    | 'define'
    | 'evidence'
    | 'open'
    | 'terms'
    | 'result'
    | 'space'
  >,
  Has<C.End, 'outcome' | 'side' | 'steps'>,
  Has<C.Precision, 'precision' | 'up' | 'down' | 'open' | 'derivations' | 'result'>,
  Has<C.PairEnd, 'guarantee' | 'steps'>,
  Has<K.RunFacts, 'type' | 'outcome' | 'steps' | 'peakSize' | 'height' | 'safe' | 'bound'>,
];

const ignore = (): void => undefined;
const SOURCE = '(((\\x: ?. (not x)@use) : ?)@f 4)@call';

function blamed(report: C.RunSummary): void {
  const outcome: C.Outcome['outcome'] | undefined = report.outcome;
  const label: string | undefined = report.label;
  equal([outcome, label], ['blame', 'use']);
}

function accepted({ verdict }: { readonly verdict: C.Verdict }): void {
  const known: 'accepted' | 'rejected' | 'incomplete' = verdict;
  equal(known, 'accepted');
}

// Programs and limits
// prettier-ignore
const limits: C.Limits & K.Limits = K.limitsWith({
  programLength: 9000, programSize: 9000, nesting: 900, lineLength: 90000, integerDigits: 9,
  typeDepth: 90, typeSize: 900, termSize: 90000, definitions: 9000, output: 9000,
});
const limited: C.LimitOptions = { limits };
equal([limits.nesting, C.DEFAULT_LIMITS.nesting], [900, 10_000]);
const calculi: readonly C.CalculusId[] = C.CALCULI;
equal(calculi.join(' '), 'eda edi lambda-b1 lambda-b2 edc ldc lambda-c lambda-s hyper');
const program: C.TypedProgram = C.parseProgram(SOURCE, limited);
const grift: C.ProgramInput = await C.parseGrift('(+ 1 2)', limited);
equal([program.text, C.run(grift).value], [SOURCE, '3']);
blamed(C.run(await C.loadProgram('blame.gtlc', limited)));
throws(
  () => C.parseProgram('not 1'),
  (error) => error instanceof C.FaultError && error.fault.line === 1,
);
const fault: C.Fault = { verdict: 'rejected', message: 'mine' };
equal(new C.FaultError(fault).fault.message, 'mine');
await rejects(C.loadProgram('missing.gtlc'), C.AccessError);
throws(() => C.run(program, { fuel: -1 }), RangeError);

// Running and checking
const variant: C.Variant = 'cc';
const setting: C.RunOptions = { calculus: 'ldc', variant, fuel: 900, limits };
const lines: (C.Line & K.Line)[] = [];
const report: C.Report = C.run(program, { ...setting, onLine: (line) => lines.push(line) });
accepted(report);
equal([...C.traceLines(SOURCE, setting)], lines);
const [rule, frames]: [C.Rule, readonly C.Frame[]] = [(lines[2] as C.Step).rule, (lines[2] as C.Step).down];
ok(typeof rule === 'string' && Array.isArray(frames));
const toFile: C.RunAsyncOptions = { ...setting, out: 'run.jsonl', onProgress: ignore };
equal(await C.runAsync(program, toFile), report);
const texts = lines.map((line) => JSON.stringify(line));
const demanded: C.CheckOptions = { calculus: 'ldc', variant, program, limits };
equal(C.check(texts, demanded), report);
equal(C.check(texts.join('\n')), report);
equal(await C.checkFile('run.jsonl', { ...demanded, onProgress: ignore }), report);

// The checker alone
const demands: K.Demands = { calculus: 'ldc', variant, program: program.expr, limits };
const checker: K.Checker = K.startChecking(demands);
for (const line of lines) equal(checker.feed(line)._tag, 'Right');
for (const result of [checker.finish(), K.checkLines(texts, demands)]) {
  ok(result._tag === 'Right');
  const theorem: K.Accepted = result.right;
  ok(theorem.kind === 'run');
  equal([theorem.calculus, theorem.variant], ['ldc', 'cc']);
  blamed(theorem.run);
}
for (const result of [
  K.startChecking({ calculus: 'eda' }).feed(lines[0] as K.Line),
  K.checkLines(texts.slice(0, -1)),
]) {
  ok(result._tag === 'Left');
  const { verdict, message }: K.Fault = result.left;
  equal([verdict, typeof message], ['rejected', 'string']);
}

// Agda, with nothing set up
const places = { agda: './none', stdlib: 'none', mechanization: 'none', abt: 'none', cache: 'cache' };
const setup: C.DoctorOptions = { ...places, config: 'config.json', env: {}, cwd: '.', save: false };
equal((await C.doctor(setup)).verdict, 'incomplete');
// prettier-ignore
const exporting: C.AgdaOptions = {
  agda: './none', stdlib: 'none', mechanization: 'none', abt: 'none', cache: 'cache', config: 'config.json', env: {}, cwd: '.',
  style: 'reflection', emit: 'emitted', maxSteps: 900, timeout: 9, heap: 900, limits, onBatch: ignore, onProgress: ignore,
};
const inputs: C.AgdaInput[] = ['run.jsonl', { name: 'lines', lines: texts }];
const results: C.AgdaResult[] = [];
for await (const result of C.agda(inputs, exporting)) results.push(result);
equal(
  results.map(({ name, report }) => [name, report instanceof C.AccessError || report.verdict]),
  [
    ['run.jsonl', 'incomplete'],
    ['lines', 'incomplete'],
  ],
);

// The theorems
const names = { less: 'untyped', more: 'typed' };
const pairing: C.GuaranteeOptions = {
  calculus: 'lambda-b1',
  fuel: 900,
  limits,
  out: 'pair.jsonl',
  names,
  onProgress: ignore,
};
const loose: C.TypedProgram = C.untyped('(\\x: Int. \\y: Int. x) 1 2', limited);
const [between] = C.programsBetween(loose, '(\\x: Int. \\y: Int. x) 1 2', 1, { seed: 1, limits });
const paired = await C.guarantee(loose, between ?? '', pairing);
equal([paired.verdict, paired.guarantee, paired.witness], ['accepted', 'both-values', true]);
ok((await C.safety(program, { calculus: 'ldc', limits })).unsafe?.some(({ label }) => label === 'use'));
const measures: C.Measure[] = [];
const measuring: C.SpaceOptions = {
  ...setting,
  onMeasure: (measure) => measures.push(measure),
  onProgress: ignore,
};
equal((await C.space(program, measuring)).steps, measures.at(-1)?.step);

// Reading a run
const reading: C.InputOptions = { ...setting, onProgress: ignore };
const showing: C.ShowOptions = {
  ...reading,
  format: 'text',
  from: 0,
  to: 90,
  rules: ['cast'],
  label: 'use',
  hideIdentities: true,
  fold: 9,
};
let shown = '';
for await (const text of C.show('run.jsonl', showing)) shown += text;
ok(shown.includes('@use'));
equal(
  (await C.explain('blame.gtlc', reading)).blames.map(({ label }) => label),
  ['use'],
);
const slicing: C.SliceOptions = { step: 1, side: 'less' };
equal((await C.slice('pair.jsonl', slicing)).slice?.step, 1);
await rejects(C.slice('run.jsonl', { step: 900 }), C.SelectionError);
const viewing: C.ViewOptions = { calculus: 'all', pageSteps: 9 };
const { html, reports }: C.Viewed = await C.view(['blame.gtlc'], viewing);
equal([html.includes('<script'), reports.length, reports[0]?.file], [true, 9, 'blame.gtlc']);

// The oracle
const auditing: C.AuditOptions = {
  calculus: 'eda',
  variant,
  maxGap: 9,
  maxSearch: 9000,
  program: '((\\x: Int. x) 1)@l',
  limits,
};
accepted(
  C.audit(['((\\x: Int. x) <Int -> Int => Int -> Int @l>) (1 <Int => Int @l>)', '1'], {
    ...auditing,
    onLine: ignore,
  }),
);
const auditingFile: C.AuditFileOptions = { ...auditing, out: 'audit.jsonl', onProgress: ignore };
accepted(await C.auditFile('gap.terms', auditingFile));
const gating: C.VerifyOptions = {
  ...setting,
  maxGap: 9,
  maxSearch: 9000,
  jobs: 1,
  shard: { index: 1, count: 1 },
  agda: undefined,
  onProgress: ignore,
};
const gate: C.VerifyReport = await C.verify(['suite'], gating);
equal(
  [gate.verdict, gate.files, gate.cases.map(({ verdict }) => verdict)],
  ['rejected', 2, ['accepted', 'rejected']],
);
const drawing: C.GenerateOptions = { seed: 1, size: 5, without: ['pairs'] };
const drawn: C.TypedProgram[] = [...(await C.generate(3, drawing))];
equal(C.coverage(drawn, { calculus: 'hyper', fuel: 900, limits }).programs, 3);
// prettier-ignore
const crossing: C.CrossOptions = {
  ...drawing, calculus: 'ldc', programs: [{ name: 'mine', program }], random: 3, suite: false, shrink: true,
  fuel: 900, timeout: 100, out: 'found', limits, onProgress: ignore,
  impl(asked) {
    const { outcome, value, label, complemented } = C.run(asked, { calculus: 'ldc' });
    return outcome === 'blame' ? { outcome, label, complemented } : { outcome: 'value', value };
  },
};
const crossed = await C.cross(crossing);
equal([crossed.verdict, crossed.compared, crossed.agrees], ['accepted', 4, ['ldc']]);

// What f15b077 added
type Filled = 'wrapSteps' | 'identitySteps' | 'blameSteps' | 'operatorSteps' | 'otherSteps';
export type LaterKeys = [
  Has<C.Fault, 'code'>,
  Has<C.Header, 'record'>,
  Has<C.Report, 'record' | 'castOperations' | 'filledIn'>,
  Has<C.FilledIn, Filled | 'identityCasts' | 'labels'>,
  Has<C.VerifyReport, 'verdict' | 'files' | 'passedOver' | 'cases'>,
  Has<
    C.LawsReport,
    'calculus' | 'verdict' | 'error' | 'proved' | 'seed' | 'tested' | 'laws' | 'theorems' | 'findings'
  >,
  Has<C.LawsReport['laws'][number], 'name' | 'result' | 'counterexample' | 'program' | 'less'>,
  Has<
    C.CrossReport,
    'record' | 'castOperations' | 'origins' | 'keys' | 'fragment' | 'notReached' | 'nearest' | 'behaviour'
  >,
  Has<C.CrossOptions, 'adapter' | 'jobs' | 'static' | 'minCompared' | 'onExchange'>,
  Has<
    C.AgdaOptions,
    'jobs' | 'judge' | 'onSteps' | 'segmentSteps' | 'calculus' | 'variant' | 'fuel' | 'program' | 'loose'
  >,
  Has<R.ComposableCasts, keyof R.CastStruct | 'compose' | 'height' | 'size' | 'sizeHeight'>,
];

equal(C.EVERY_CALCULUS.slice(9), ['lazy-cast', 'threesomes', 'eager-ud']);
const onFunctions: R.Compound = R.Fun(R.Int, R.Unknown);
const atoms: R.Type[] = [R.Nat, R.Int, R.Bool, R.Unit];
ok(atoms.every((type) => R.isAtomic(type) && R.isBase(type) && R.isGround(type) && !R.isCompound(type)));
equal(R.show(R.compound('pair', R.Sum(R.Nat, R.Bool), R.Pair(R.Unit, R.Int))), '(Nat + Bool) * (Unit * Int)');
ok(R.groundOf(onFunctions) === R.Fun(R.Unknown, R.Unknown));
ok(R.consistent(onFunctions, R.Unknown) && R.lessPrecise(R.Unknown, onFunctions));
ok(R.join(onFunctions, R.Fun(R.Unknown, R.Bool)) === R.Fun(R.Int, R.Bool));
const label: R.Label = R.complement(R.complement('+l'));
equal([label, R.push().does], ['+l', 'push']);

const fields = { source: 'type', target: 'type', label: 'label' } as const;
const declaration: R.Declaration<typeof fields> = { fields, print: '{source} ⇒ {target} @{label}' };
const casts: R.Casts<'cast'> = R.defineCasts({ cast: declaration });
const Inert = (c: R.Cast): boolean => c.source !== R.Unknown && c.target === R.Unknown;
const Cross = (c: R.Cast): boolean => R.isCompound(c.source) && c.source.kind === c.target.kind;
const part =
  (side: 'left' | 'right', from = 'source', to = 'target') =>
  (c: R.Cast) =>
    casts.cast(c[from][side], c[to][side], c['label']);
// prettier-ignore
const structure: R.PreCastStruct = {
  casts, makeCast: casts.cast, Inert, Active: (c) => !Inert(c), Cross,
  dom: part('left', 'target', 'source'), cod: part('right'),
  fst: part('left'), snd: part('right'), inl: part('left'), inr: part('right'),
};
function applyCast(c: R.Cast, injection: R.Cast | null): R.Answer<R.Cast> {
  if (Cross(c)) return R.eta();
  if (c.source === c.target) return R.recast();
  if (c.source !== R.Unknown || injection === null) return R.blame(c['label']);
  return R.project(casts.cast(injection.source, c.target, c['label']));
}
const definition: R.Definition = { name: 'mine', ...structure, applyCast };
const mine: R.DefinedCalculus = R.defineCalculus(definition);
const own: C.GivenCalculus = await C.loadCalculus('own.mjs');
for (const calculus of [mine, own]) {
  const trace = [...C.traceLines(SOURCE, { calculus })].map((line) => JSON.stringify(line));
  blamed(C.check(trace, { calculus }));
  equal(K.checkLines(trace, { records: C.recordsOf([calculus]) })._tag, 'Right');
}
const testing: C.LawsOptions = { count: 1, seed: 1, onProgress: ignore };
await rejects(C.laws('no-such-calculus', testing), RangeError);

const filledIn: C.FilledIn | undefined = (
  await C.auditFile('textbook.terms', { calculus: 'lambda-b2', loose: true })
).filledIn;
ok(filledIn !== undefined && filledIn.labels > 0);
const briefly: C.ShowOptions = { detail: 'brief', width: 60, standalone: false, loose: true };
for await (const text of C.show('textbook.terms', briefly)) shown = text;
ok(shown.includes('blame'));
ok(C.playground().includes('<script'));

const judge = new C.AgdaJudge({ ...places, env: {}, jobs: 1 });
equal(await judge.jobs(), 1);
for await (const { report } of C.agda(['blame.gtlc'], { judge, calculus: 'eda', onSteps: ignore }))
  equal(report instanceof C.AccessError || report.verdict, 'incomplete');
await judge.close();

console.log('done');
