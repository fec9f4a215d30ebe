/** A pass rests on what was exercised, and a failure comes with what shows it. */
import { describe, expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../certificates/limits.js';
import { crossLines } from '../../cli/output/cross-report.js';
import { cross } from '../../oracle/cross/cross.js';
import { functionImplementation } from '../../oracle/cross/implementation.js';
import { Claims } from '../../oracle/cross/judgement.js';
import { messageKinds } from '../../oracle/cross/messages.js';
import { Reference } from '../../oracle/cross/reference.js';
import { Survey } from '../../oracle/cross/survey.js';
import { parseProgram } from '../../runs/program.js';
import { run } from '../../runs/run.js';
import { inProcess, scratch } from '../support/cli.js';
import { changed, crossThrough, SCHEME, withCommand } from './adapters.js';
import { ask, ONE, replying } from './asking.js';
import { implOf } from './faulty/harness.js';

const calculus = 'lambda-c';
const sound = implOf({ keys: ['value', 'label', 'complemented', 'type'] });
const BLAMES = '((1 : ?)@a 2)@b';

/** The sound interpreter, but for the programs of which `holds`. */
const but = (holds, outcome) => (program) => {
  const reply = sound(program);
  return holds(reply, program.text) ? { outcome } : reply;
};
const blames = ({ outcome }) => outcome === 'blame';
const sample = (impl, options = {}) => cross({ impl, calculus, random: 120, shrink: false, ...options });
const kinds = ({ findings }) => [...new Set(findings.map(({ kind }) => kind))];
const textOf = (report) => crossLines(report).join('\n');

/** True on all but every hundredth call. */
function nearlyAlways() {
  let calls = 0;
  return () => calls++ % 100 !== 0;
}

describe('giving up', () => {
  test('on every program that should blame is found, however many more are drawn', async () => {
    const without = ['pairs', 'sums', 'nat', 'unit', 'primitives', 'if'];
    const report = await cross({
      impl: but(blames, 'out-of-fuel'),
      calculus,
      without,
      minCompared: 3000,
      shrink: false,
    });
    expect(report).toMatchObject({ verdict: 'incomplete', compared: 3000, findings: [{ kind: 'gives-up' }] });
    expect(textOf(report)).toMatch(
      /gives up on a short program.*\n {2}program .*\n {2}expected {2}blame .*\n {2}got +out-of-fuel/,
    );
  });

  test('on every case is found, and shrunk', async () => {
    const report = await sample(
      but((_, text) => text.includes('case'), 'out-of-fuel'),
      { random: 20, shrink: true },
    );
    expect([report.verdict, report.findings[0].kind, report.findings[0].nodes]).toEqual([
      'incomplete',
      'gives-up',
      5,
    ]);
  });

  test('on nearly all ill-typed programs is found', async () => {
    const often = nearlyAlways();
    const report = await sample(
      but(({ outcome }) => outcome === 'ill-typed' && often(), 'out-of-fuel'),
      { static: true },
    );
    expect([report.verdict, kinds(report)]).toEqual(['incomplete', ['gives-up']]);
  });

  test('on everything shows a program too', async () => {
    expect(textOf(await ask(() => ({ outcome: 'out-of-fuel' })))).toMatch(/^gives up on a short program/);
  });

  test('on a long program is no finding', async () => {
    const long = 'letrec f: Int -> Int = \\n: Int. if eq n 0 then 0 else f (sub n 1) in f 500';
    expect(await ask(() => ({ outcome: 'out-of-fuel' }), [long])).toMatchObject({
      verdict: 'incomplete',
      findings: [],
    });
  });
});

describe('declining', () => {
  const often = nearlyAlways();

  test.each([
    ['nearly every blame', (reply) => blames(reply) && often(), {}],
    [
      'blame, in a language with no Int',
      (reply, text) => (blames(reply) && text.includes('if')) || text.includes('Int'),
      { without: ['int'] },
    ],
    ['blame of the context', ({ complemented }) => complemented === true, {}],
    ['blame in a program with a pair', (reply, text) => blames(reply) && text.includes('fst'), {}],
    ['blame in a small program', (reply, text) => blames(reply) && text.length < 200, {}],
    ['values that are pairs', ({ value }) => /^\(.*,/.test(value), {}],
    ['values of programs with if', ({ value }, text) => value !== undefined && text.includes('if'), {}],
    [
      'ill-typed programs with if',
      ({ outcome }, text) => outcome === 'ill-typed' && text.includes('if'),
      { static: true },
    ],
  ])('%s goes by the outcome', async (_, holds, options) => {
    const report = await sample(but(holds, 'declined'), options);
    expect([report.verdict, kinds(report)]).toEqual(['incomplete', ['declines-by-outcome']]);
    expect(textOf(report)).toContain(`but runs  ${report.findings[0].twin.source.slice(0, 100)}`);
  });

  test.each([
    ['case', (_, text) => text.includes('case'), {}],
    ['case, under --static too', (_, text) => text.includes('case'), { static: true }],
    ['long programs', (_, text) => text.length > 250, {}],
    ['deep types', (_, text) => /-> [^.:]*-> /.test(text), {}],
    ['programs of a function type', ({ type }) => type.includes('->'), {}],
  ])('%s goes by what the program contains', async (_, holds, options) => {
    const report = await sample(but(holds, 'declined'), options);
    expect(report).toMatchObject({ verdict: 'accepted', findings: [] });
    expect(report.declined).toBeGreaterThan(0);
  });

  test('on reaching a division by zero is honest', async () => {
    const crashing = implOf({ faults: ['division-by-zero-crashes'] });
    const impl = (program) =>
      crashing(program).outcome === 'error' ? { outcome: 'declined' } : sound(program);
    const report = await cross({ impl, calculus, without: ['pairs', 'sums', 'nat', 'unit'] });
    expect([report.verdict, report.declined > 0]).toEqual(['accepted', true]);
  });

  test('every blame by a test that no twin escapes leaves blame unchecked', async () => {
    const impl = but(
      (reply, text) => blames(reply) || text.includes('\\s:') || text.includes('\\qa:'),
      'declined',
    );
    expect((await sample(impl)).error.message).toBe('a program that ends in blame was never checked');
  });
});

describe('what a pass claims', () => {
  test('a fragment in which nothing can blame is no pass', async () => {
    const report = await cross({
      impl: sound,
      calculus,
      without: ['int', 'nat', 'bool', 'unit', 'pairs', 'sums'],
    });
    expect(report.error.message).toBe('a program that ends in blame was never checked');
  });

  test.each([
    ['not', '\\y. not y', 'not true'],
    ['add', 'if true then add 1 else add (add 1 2)', '(add 1 2, 3)'],
    ['if', '\\y. if y then 1 else 2', 'if true then 1 else 2'],
    ['pairs', '1', '\\y. fst y'],
  ])('the feature %s is not exercised by %s, and is by %s', async (feature, ...texts) => {
    const survey = new Survey(
      functionImplementation(sound, false, DEFAULT_LIMITS),
      new Reference(100, DEFAULT_LIMITS),
      [calculus],
      { timeout: 1 },
    );
    const claims = new Claims(survey, { calculus, programs: [] });
    claims.enterFragment([feature]);
    const messages = [];
    for (const text of texts) {
      await survey.take([{ name: text, origin: 'aimed', program: parseProgram(text) }]);
      messages.push(claims.judgement().error?.message);
    }
    expect(messages).toEqual([
      `the feature ${feature}, which --without ${feature} leaves out, was never checked`,
      undefined,
    ]);
  });

  const lacking = (key, holds) => (program) => ({
    ...sound(program),
    ...(holds(program.text) && { [key]: undefined }),
  });

  test.each(['value', 'label', 'complemented', 'type'])(
    '--require %s demands it of every reply',
    async (key) => {
      const [some, require] = [lacking(key, (text) => text.includes('fst')), [key]];
      const reports = [await sample(sound, { require }), await sample(some), await sample(some, { require })];
      expect(reports.map(({ verdict }) => verdict)).toEqual(['accepted', 'accepted', 'incomplete']);
      expect(reports[2].missingKeys).toMatchObject([{ key, source: expect.stringContaining('fst') }]);
    },
  );

  test('--require type compares types without --static', async () => {
    const report = await ask(() => ({ outcome: 'value', type: 'Bool' }), ['1'], { require: ['type'] });
    expect(kinds(report)).toEqual(['wrong-type']);
  });

  test.each([
    ['value', 0],
    ['value, label', 2],
    ['lable', 64],
    ['', 64],
  ])('--require %j on a program that gives a value exits %i', async (keys, status) => {
    const args = ['cross', '-', '--impl', replying(ONE), '-c', 'ldc', '--require', keys];
    expect((await inProcess(args, { input: '1' })).status).toBe(status);
  });

  const adapter = (command, ...lines) => changed(withCommand(SCHEME, command), ...lines);
  const LABELLED = ['app = ({function} {argument} {label})', 'blame = ^blame(?: at (?<label>\\w+))?'];

  test.each([
    [adapter('echo blame at b', ...LABELLED), BLAMES, {}, 'accepted'],
    [adapter('echo blame on b', ...LABELLED), BLAMES, {}, 'incomplete'],
    [adapter('echo blame', 'blame = ^blame(?: (?<column>\\d+))?'), BLAMES, {}, 'incomplete'],
    // The template for `if` writes no label.
    [adapter('echo blame', ...LABELLED), 'if (1 : ?) then 1 else 2', {}, 'accepted'],
    [adapter('echo blame at 7', ...LABELLED), 'if (1 : ?) then 1 else 2', {}, 'accepted'],
    [
      adapter('echo blame at 7', ...LABELLED),
      'if (1 : ?) then 1 else 2',
      { require: ['label'] },
      'incomplete',
    ],
    [adapter('echo blame at a', ...LABELLED), 'if (1 : ?)@a then 1 else 2', {}, 'rejected'],
    [adapter('echo is 3.5.', 'function = ^<\nvalue = ^is '), '3', {}, 'incomplete'],
    [adapter('echo is maybe', 'function = ^<\nvalue = ^is '), 'true', {}, 'incomplete'],
    [adapter('echo is fine', 'function = ^<\nvalue = ^is '), '\\y. y', {}, 'accepted'],
    [
      adapter('echo blame', 'blame = ^blame\nblame = (?<complemented>context)'),
      '((\\y: Int. 1) : ?) true',
      { calculus },
      'incomplete',
    ],
    [adapter('echo 1', 'type = ^type: (?<type>.*)'), '1', {}, 'accepted'],
  ])('the keys that an adapter reads are demanded: %#', async (text, program, options, verdict) => {
    expect((await crossThrough(text, [program], options).report).verdict).toBe(verdict);
  });

  test('a pattern for type that never matches is named', async () => {
    const text = adapter("grep -q lambda && echo 'type error' || echo 1", 'type = ^type: (?<type>.*)');
    const { error } = await crossThrough(text, ['1'], { static: true }).report;
    expect(error.message).toMatch(/has no type, which .*a\.adapter:\d+ asks for/);
  });

  test('--require is refused for a key that the adapter does not read', async () => {
    await expect(crossThrough(adapter('echo 1'), ['1'], { require: ['label'] }).report).rejects.toThrow(
      '--require label needs',
    );
  });
});

describe('what a failure shows', () => {
  test('a disagreement that does not repeat has its program, both replies and a hint', async () => {
    const command = 'if [ -e {here}/ran ]; then rm {here}/ran; echo 3; else touch {here}/ran; echo 99; fi';
    const report = await crossThrough(withCommand(SCHEME, command), ['3']).report;
    expect(report.verdict).toBe('rejected');
    expect(textOf(report)).toMatch(/program +3\n {2}expected +3\n {2}got +99\n {2}again +3\n.*--jobs 1/);
  });

  test.each(['lambda-c', 'identify'])(
    'under %s too, when only the first reply of all is wrong',
    async (calculus) => {
      let calls = 0;
      const report = await ask(
        (program) => (calls++ === 0 ? { outcome: 'blame' } : sound(program)),
        ['1 + 2'],
        { calculus },
      );
      expect(new Set(report.findings.map(({ calculus }) => calculus))).toEqual(
        new Set(Object.keys(report.disagreed)),
      );
      for (const finding of report.findings)
        expect(finding).toMatchObject({
          expected: { value: '3' },
          got: { outcome: 'blame' },
          again: { value: '3' },
        });
    },
  );

  test.each([
    ['exit 3', /crash: .*\n {2}program +1\n {2}expected +1\n/],
    [`${replying(ONE)}; exit 3`, /after its last reply\n {2}program +1\n {2}expected +1\n/],
    [replying('{"id":0,"outcome":"value"}'), /out-of-step: .*\n {2}program +1\n {2}expected +1\n/],
  ])('%s is shown with a program and what was expected', async (impl, shown) => {
    expect(textOf(await ask(impl, ['1']))).toMatch(shown);
  });

  test.each([true, false])(
    'programs with different messages are different findings (shrink: %s)',
    async (shrink) => {
      const impl = ({ text }) => {
        if (text.includes('Bool'))
          return { outcome: 'ill-typed', message: `at ${text.length}: no such type` };
        return text.includes('\\')
          ? { outcome: 'ill-typed', message: `at ${text.length}: by design` }
          : run(text);
      };
      const programs = [
        '\\y: Int. y',
        '\\y: Int. 1',
        '\\y: Int. \\z: Int. 1',
        '\\y: Int. \\z: Bool. \\w: Int. y',
        '1',
      ];
      const { findings } = await ask(impl, programs, { shrink });
      expect(findings.map(({ got, count }) => [got.message.split(': ')[1], count])).toEqual([
        ['by design', 3],
        ['no such type', 1],
      ]);
    },
  );

  test('an adapter gives the whole message, and not just what its pattern matches', async () => {
    const text = withCommand(SCHEME, 'grep -q "#t" && echo "type error: one" || echo "type error: other"');
    const { findings } = await crossThrough(text, ['1', 'true']).report;
    expect(findings.map(({ got }) => got.message).sort()).toEqual(['type error: one', 'type error: other']);
  });

  test('messages that differ only in their types are of one kind', () => {
    const types = ['int', 'bool', '?', 'int -> int', '? -> bool', 'TInt', 'x: unit', '(nat * int)'];
    const messages = [...types.map((type) => `cannot apply ${type}`), 'branches differ: int'];
    expect(new Set(messages.map(messageKinds(messages))).size).toBe(2);
  });
});

test('identify says of an implementation only what its replies show', async () => {
  const impl = (program) =>
    program.text.includes('snd') ? { outcome: 'declined' } : run(program, { calculus: 'lambda-b1' });
  const programs = [
    'fst (((1, 1) : ? * ?) : Int * Bool)',
    '(((\\x: Int. x) : ?)@in true)@out',
    '((\\x: Int. x) : ?) : Bool -> Int',
  ];
  const { behaviour } = await ask(
    impl,
    programs.map((text) => `(${text})`),
    { calculus: 'identify', shrink: false },
  );
  expect(Object.keys(behaviour.implementation)).toContain('blame');
  expect(Object.keys(behaviour.implementation)).not.toContain('pairs');
  expect(Object.keys(behaviour.evidence)).toEqual(Object.keys(behaviour.implementation));
});

test('a term list is not sent as a program', async () => {
  const cwd = scratch({ 'steps.txt': '(\\x: Int. x) 1\n--> 99\n' });
  expect((await inProcess(['cross', 'steps.txt', '--impl', replying(ONE)], { cwd })).status).not.toBe(0);
});
