/** The forms that implementations have besides the core's, type checkers alone, batches, and a bound on time. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { crossLines } from '../../cli/output/cross-report.js';
import { parseAdapter } from '../../oracle/cross/adapter/file.js';
import { render } from '../../oracle/cross/adapter/render.js';
import { cross } from '../../oracle/cross/cross.js';
import { fragmentOf } from '../../oracle/cross/probing.js';
import { lacking } from '../../oracle/generate/fragment.js';
import { definitionPrograms } from '../../oracle/generate/definitions.js';
import { parseProgram } from '../../runs/program.js';
import { run } from '../../runs/run.js';
import { EVERY_CALCULUS } from '../../runs/setting.js';
import { inProcess, scratch } from '../support/cli.js';
import { changed, crossThrough, ML, SCHEME, withCommand } from './adapters.js';
import { ask, ONE, replying } from './asking.js';
import { implOf, treeOf } from './faulty/harness.js';

const calculus = 'lambda-c';
const sound = implOf({ keys: ['value', 'label', 'complemented', 'type'] });
const LET = 'let y = 1 in y';
const LETREC = 'letrec g: Int -> Int = \\n: Int. ((n : ?)@a : Int)@b in g 1';

describe('let and letrec', () => {
  async function sent(text, options) {
    const trees = [];
    await ask((program) => (trees.push(treeOf(program)), sound(program)), [text], options);
    return trees[0];
  }

  test('are forms of a request only if they are asked for', async () => {
    expect([(await sent(LET, {})).kind, (await sent(LETREC, { with: ['let'] })).kind]).toEqual([
      'app',
      'app',
    ]);
    expect(await sent(LET, { with: ['let'] })).toEqual({
      kind: 'let',
      name: 'y',
      type: 'Int',
      bound: { kind: 'int', value: '1' },
      body: { kind: 'var', name: 'y' },
    });
    expect(await sent(LETREC, { with: ['letrec'] })).toMatchObject({
      kind: 'letrec',
      name: 'g',
      bound: { kind: 'lam', name: 'n' },
    });
  });

  test.each(['let y: ? = 1 in y', 'letrec g: Int -> Int = \\n: ?. n in g 1'])(
    '%s casts, and so stays an application',
    async (text) => {
      expect((await sent(text, { with: ['let', 'letrec'] })).kind).toBe('app');
    },
  );

  test('every generated recursion ends, and its outcome does not depend on the hidden casts', () => {
    const programs = definitionPrograms(['let']).filter((_, at) => at % 7 === 0);
    expect(programs.length).toBeGreaterThan(30);
    for (const program of programs) {
      const [, hidden] = /letrec@(\w+)/.exec(program.text);
      for (const calculus of EVERY_CALCULUS) {
        const { verdict, label } = run(program, { calculus, fuel: 5000 });
        expect([verdict, label === hidden], program.text).toEqual(['accepted', false]);
      }
    }
  });

  test('--random has both, and a form that is asked for and always declined is no pass', async () => {
    const options = { calculus, random: 24, with: ['let', 'letrec'] };
    expect(await cross({ ...options, impl: sound })).toMatchObject({ verdict: 'accepted', compared: 24 });
    const impl = (program) => (program.text.includes('letrec') ? { outcome: 'declined' } : sound(program));
    expect((await cross({ ...options, impl })).error.message).toBe('a program with letrec was never checked');
  });

  test('a finding keeps its let as it is shrunk, and its command asks for let', async () => {
    const impl = implOf({ faults: ['let-leaks'] });
    const program = 'let y = 1 in add 5 ((\\u: Int. y) (let y = 2 in y))';
    const { findings } = await ask(impl, [program], { with: ['let'] });
    expect(findings).toMatchObject([
      { uses: expect.arrayContaining(['let']), source: expect.stringContaining('let@') },
    ]);
    const { json } = await inProcess(
      ['cross', '-', '--impl', replying(ONE), '--with', 'let', '-c', 'ldc', '--no-shrink', '--json'],
      {
        input: 'let y = 2 in y',
        cwd: scratch(),
      },
    );
    expect(json[0].findings[0].command).toContain('--with let');
  });
});

describe('templates', () => {
  const SUMS = [
    'inl = (inl {subject})',
    'case = (match {subject} with {left-name} -> {left-body} | {right-name} -> {right-body})',
    'sum = ({left} + {right})',
  ];
  const RESULT = 'lam = (fun ({name} : {type}) : {result} -> {body})';

  test.each([
    [['let = (let {name} = {bound} in {body})'], LET, '(let y = 1 in y)'],
    [
      ['letrec = (rec {name} : {type} = {function} in {body})', 'ascribe = ({subject} : {type})'],
      LETREC,
      '(rec g : (int -> int) = (fun (n : int) -> ((n : ?) : int)) in (g 1))',
    ],
    [
      [
        'letrec = (rec {name} ({parameter} : {parameter-type}) : {result} = {definition} in {body})',
        'ascribe = ({subject} : {type})',
      ],
      LETREC,
      '(rec g (n : int) : int = (n : ?) in (g 1))',
    ],
    [[RESULT], '\\y: Bool. 1', '(fun (y : bool) : int -> 1)'],
    // The annotation of the result is what casts the body.
    [[RESULT], '\\y: ?. (y : Int)', '(fun (y : ?) : int -> y)'],
    [
      SUMS,
      '\\s: ?. case s of inl y: ? => y | inr z: ? => z',
      '(fun (s : ?) -> (match s with y -> y | z -> z))',
    ],
    [
      [...SUMS, 'ascribe = ({subject} : {type})'],
      '\\s: ?. case s of inl y: Int => y | inr z: ? => z',
      '(fun (s : ?) -> (match (s : (int + ?)) with y -> y | z -> z))',
    ],
  ])('%j write %s', (lines, program, text) => {
    const rendered: any = render(parseProgram(program).expr, parseAdapter(changed(ML, ...lines), 'a'));
    expect(rendered.text).toBe(`${text};;\n`);
  });

  test.each([
    ['letrec = (rec {name} in {body})', 'needs either {function}'],
    ['case = {subject} {left-name} {left-type} {left-body} {right-name} {right-body}', 'lacks {right-type}'],
    ['batch = many', 'batch must be a whole number'],
  ])('%s is refused', (line, message) => expect(() => parseAdapter(changed(ML, line), 'a')).toThrow(message));

  test('--random and --suite stay inside the forms of an adapter', async () => {
    const report = await crossThrough(withCommand(SCHEME, 'echo 1'), undefined, {
      random: 20,
      suite: true,
      fuel: 999,
    }).report;
    expect([report.declined, report.origins.random, report.origins.suite > 10]).toEqual([0, 20, true]);
  });
});

describe('--types-only', () => {
  const checker = (faults) => {
    const whole = implOf({ faults, keys: ['type'] });
    return (program) => {
      const { outcome, type } = whole(program);
      return outcome === 'ill-typed' ? { outcome } : { outcome: 'well-typed', type };
    };
  };
  const options = { calculus: 'identify', random: 40, typesOnly: true };

  test('passes a right type checker, and says what it compared', async () => {
    const report = await cross({ ...options, impl: checker([]) });
    expect(crossLines(report).at(-1)).toMatch(
      /^accepted: .* with the typing rules on \d+ programs, by acceptance and type$/,
    );
  });

  test.each(['argument-not-checked', 'branches-give-the-first'])('finds that %s', async (fault) => {
    expect((await cross({ ...options, impl: checker([fault]), shrink: false })).verdict).toBe('rejected');
  });

  test.each(['ill-typed', 'well-typed'])('declining some %s programs is no pass', async (due) => {
    const impl = (program) =>
      checker([])(program).outcome === due && program.text.includes('Bool ->')
        ? { outcome: 'declined' }
        : checker([])(program);
    expect((await cross({ ...options, impl })).findings).toMatchObject([{ kind: 'declines-by-outcome' }]);
  });

  test('an evaluator is asked only for its types, and a type checker is no evaluator', async () => {
    expect(
      (await cross({ ...options, impl: implOf({ faults: ['sub-reversed', 'argument-first'] }) })).verdict,
    ).toBe('accepted');
    expect((await ask(checker([]))).findings).toMatchObject([{ kind: 'not-run' }]);
  });

  test('an adapter needs no pattern for a run', async () => {
    const text = withCommand(SCHEME, "grep -q lambda && echo 'type error' || echo 'type: Int'")
      .replace(/^(number|true|false|function|blame) = \^.*/gm, '')
      .replace('# type =', 'type =');
    const verdicts = ['1', 'true'].map(
      async (program) => (await crossThrough(text, [program], { typesOnly: true }).report).verdict,
    );
    expect(await Promise.all(verdicts)).toEqual(['accepted', 'rejected']);
  });
});

test.each(['primitives', 'bool', 'int', 'pairs'])(
  'leaving out %s hides no other feature from the probes',
  async (feature) => {
    const without = lacking([feature, 'large-integers']);
    expect(await fragmentOf(() => true, without)).toEqual(without);
  },
);

describe('batch', () => {
  const NUMBERS = ['1', '2', '3', '4', '5'];
  const BLAMES = '(1 : ?) 2';

  async function batched(script, programs, options = {}) {
    const text = changed(withCommand(SCHEME, `echo >> {here}/starts; ${script}`), 'batch = 10');
    const { folder, report } = crossThrough(text, programs, { timeout: 1, ...options });
    return { ...(await report), starts: readFileSync(join(folder, 'starts'), 'utf8').length };
  }

  test.each([
    ['a REPL', "sed 's/.*lambda.*/blame/'", 1],
    [
      'one that blames on standard error',
      'while read -r line; do case "$line" in *lambda*) echo blame >&2;; *) echo "$line";; esac; done',
      1,
    ],
    ['one that ends at blame', "sed '/lambda/{s/.*/blame/;q1}'", 2],
    ['one that reads one program only', "sed 's/.*lambda.*/blame/;q'", 8],
  ])('%s passes', async (_, script, starts) => {
    expect(await batched(script, ['7', BLAMES, ...NUMBERS])).toMatchObject({
      verdict: 'accepted',
      compared: 7,
      starts,
    });
  });

  test('a type error in a file that is checked as a whole is not laid to its first program', async () => {
    const script =
      'p=$(cat); case "$p" in *"(0 0)"*) echo type error;; *) echo "$p" | sed s/.*lambda.*/0/;; esac';
    const { findings } = await batched(script, ['(\\y: Bool. 0) 0', '0 0'], { static: true });
    expect(findings).toMatchObject([{ kind: 'accepts-ill-typed' }]);
  });

  test.each(['cat; exit 139', 'cat; exit 3', 'cat; echo Segmentation fault'])(
    '%s does not pass',
    async (script) => {
      expect(await batched(script, NUMBERS)).toMatchObject({ verdict: 'rejected', compared: 0 });
    },
  );

  test('a wrong reply is asked again alone, and only that reply counts', async () => {
    expect(await batched("sed 's/^3$/9/'", NUMBERS)).toMatchObject({
      verdict: 'rejected',
      findings: [{ source: '3', got: { value: '9' } }],
    });
    expect(await batched("sed '2,$s/^3$/9/'", NUMBERS)).toMatchObject({ verdict: 'accepted', starts: 2 });
  });

  test.each([
    ['says nothing', "sed '/^3$/d'", 'rejected'],
    ['prints twice', "sed 's/^3$/3\\n9/'", 'rejected'],
    ['crashes', "sed '/^3$/q9'", 'rejected'],
    ['hangs', 'while read -r line; do [ "$line" = 3 ] && sleep 60; echo "$line"; done', 'incomplete'],
  ])('one that %s for a program does not pass', async (_, script, verdict) => {
    expect(await batched(script, NUMBERS)).toMatchObject({
      verdict,
      compared: 4,
      failures: [{ source: '3' }],
    });
  });

  test('after a hang, the rest of the batch is asked alone', async () => {
    const script =
      'while read -r line; do [ "$line" = 1 ] || [ "$line" = 3 ] && sleep 60; echo "$line"; done';
    const { starts } = await batched(script, ['7', ...NUMBERS], { shrink: false });
    // One batch, five programs alone, and the hang once more to confirm it.
    expect(starts).toBe(7);
  });
});

describe('--time', () => {
  afterEach(() => vi.restoreAllMocks());

  /** An hour passes in the reply that follows so many. */
  function slowAfter(count) {
    const now = performance.now.bind(performance);
    return (program) => {
      if (count-- === 0) vi.spyOn(performance, 'now').mockImplementation(() => now() + 3600_000);
      return sound(program);
    };
  }

  test('passes on what was exercised, and says that it stopped', async () => {
    const report = await cross({ impl: slowAfter(400), calculus, time: 3000, without: ['primitives'] });
    expect([report.error, report.compared <= 401]).toEqual([undefined, true]);
    expect(crossLines(report).at(-1)).toMatch(/, until the 3000 s of --time were up$/);
  });

  test('claims no fragment if it is up before that is known, and says that time was the reason', async () => {
    const report = await cross({ impl: slowAfter(3), calculus, time: 3000, with: ['let'] });
    expect(report).not.toHaveProperty('fragment');
    expect(crossLines(report).at(-1)).toMatch(
      /^incomplete: .*first hundred.*, since the 3000 s of --time were up$/,
    );
  });

  test.each([
    [400, { minCompared: 1000 }, 'fewer than the 1,000 of --min-compared'],
    [50, {}, 'the first hundred or so of the usual programs'],
    [20, { random: 5000 }, 'a part of the chosen programs'],
    [20, { suite: true }, 'a part of the chosen programs'],
    [0, { programs: ['1', '2'].map((program) => ({ name: program, program })) }, 'a named program'],
  ])('is incomplete if it is up after %i programs of %j', async (count, options, reason) => {
    const { verdict, error } = await cross({ impl: slowAfter(count), calculus, time: 3000, ...options });
    expect([verdict, error.message]).toEqual(['incomplete', expect.stringContaining(reason)]);
  });
});
