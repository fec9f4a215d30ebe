/** What a blamed position points at is worked out for each form. */
import { expect, test } from 'vitest';
import { crossLines } from '../../cli/output/cross-report.js';
import { packageFile } from '../../io/package-files.js';
import { parseAdapter } from '../../oracle/cross/adapter/file.js';
import { PROBED, probesOf } from '../../oracle/cross/adapter/position-probes.js';
import { Positions } from '../../oracle/cross/adapter/positions.js';
import { render } from '../../oracle/cross/adapter/render.js';
import { parseProgram } from '../../runs/program.js';
import { run } from '../../runs/run.js';
import { EVERY_CALCULUS } from '../../runs/setting.js';
import { changed, crossThrough, ML, SCHEME, withCommand } from './adapters.js';

const PROGRAMS = [
  '(\\y: Int. (y : Int)) (((\\z. z) true : Int))',
  '(\\y: Int. 1) ((\\z. (z : ?)) true)',
  '(\\f: ?. (\\z: Int. f z) 2) 1',
  '(\\f: ?. f true) (\\y: Int. 1)',
];

async function through(args, settings = [], programs = PROGRAMS, options = {}) {
  const text = changed(
    withCommand(SCHEME, `'${process.execPath}' '${packageFile('tests/cross/positioned.mjs')}' ${args}`),
    'ascribe = (: {subject} {type})',
    'blame = ^blame at (?<column>\\d+)',
    ...settings,
  );
  const report = await crossThrough(text, programs, options).report;
  return { ...report, text: crossLines(report).join('\n') };
}

test('an implementation may blame the form of an ascription and the operand of a call, and that is said', async () => {
  const { verdict, keys, text } = await through('app=operand');
  expect([verdict, keys.label]).toEqual(['accepted', PROGRAMS.length]);
  expect(text).toContain('in app, blame points at the operand');
  expect(text).toContain('in ascribe, blame points at the form');
});

test('one form may have a convention for each operand, or point at its own word', async () => {
  const { verdict, text } = await through(
    'app=operand callee=form add=word',
    [],
    [...PROGRAMS.slice(1), '1 + (\\z. z) true'],
  );
  expect(verdict).toBe('accepted');
  expect(text).toContain('the form if {function} is cast, and the operand if {argument} is cast');
  expect(text).toContain('in ascribe, add, blame points at the form');
});

test('a wrong site is still found', async () => {
  const deep = '(\\a: Int. (\\b: Int. (\\c: Int. (\\d: ?. d 1) c) b) a) 1';
  expect(await through('far', [], [deep])).toMatchObject({
    verdict: 'rejected',
    findings: [{ kind: 'wrong-label' }],
    text: expect.stringMatching(/\n {2}sent as +\(\((?:fun|lambda) /),
  });
});

test.each([
  ['shift=500', [], undefined],
  ['shift=-1', [], 'first-column = 0'],
  ['app=operand', ['position = form'], 'no setting for position'],
])('with %s and %j no convention fits, and no site is called wrong', async (args, settings, advice) => {
  const report = await through(args, settings, PROGRAMS.slice(2));
  expect(report).toMatchObject({ verdict: 'incomplete', findings: [], notCompared: { label: 2 } });
  expect(report.error.message).toMatch(/^sites were not compared/);
  expect(report.positions.find(({ form }) => form === 'app').advice).toBe(advice);
  expect(report.text).toMatch(/\n {2}request +\(/);
  expect(report.text).toMatch(/of its operand: line 1, column \d+ or line 1, column \d+\n/);
  expect(report.text).toContain(advice ?? 'take the groups line, column and end out');
});

test('identify calls it UD, and shows the program that says so', async () => {
  const { agrees, behaviour, text } = await through('app=operand', [], PROGRAMS.slice(3), {
    calculus: 'identify',
    without: undefined,
  });
  expect(agrees).toContain('lambda-b2');
  expect(behaviour.implementation.blame).toMatch(/^UD/);
  expect(text).toContain(`${behaviour.evidence.blame[0].source}  gives  blame in`);
});

test('each probe blames its site in every calculus that has labels', () => {
  const whole = ML.replace(/^# (?!position|brackets|first-)(?=[\w-]+ = )/gm, '').replace(
    '[types]',
    '[types]\nNat = nat',
  );
  const adapter = parseAdapter(whole, 'a');
  for (const [form, holes] of Object.entries(PROBED)) {
    const probes = probesOf(form, adapter);
    expect(probes.length, form).toBe(['toInt', 'lam'].includes(form) ? 0 : 2 * Object.keys(holes).length);
    for (const { program } of probes)
      for (const calculus of EVERY_CALCULUS.filter((id) => id !== 'threesomes'))
        expect(run(program, { calculus }).label, program.text).toBe('site');
  }
});

// In `((((fun (x : ?) -> x) 1) 2) 3);;` the inner call starts in column 2, and its operator in column 3.
test.each([
  [[], { column: '2' }, ['b']],
  [[], { column: '1' }, ['c']],
  [[], { column: '99' }, []],
  [[], { line: '3', column: '2' }, []],
  [['first-column = 0'], { column: '1' }, ['b']],
  [['position = operand'], { column: '3' }, ['b']],
  [['position = operand'], { column: '2' }, ['c']],
  [['position = operand', 'brackets = skipped'], { column: '5', end: '24' }, ['b']],
  [['position = operand', 'brackets = skipped'], { column: '5', end: '27' }, ['c']],
  // Some parsers start a function at its parameter.
  [['position = operand', 'brackets = skipped'], { column: '9', end: '24' }, ['b']],
])('with %j, the position %j is that of %j', async (settings, position, labels) => {
  const adapter = parseAdapter(changed(ML, 'blame = at (?<column>\\d+)', ...settings), 'a');
  const positions = new Positions(adapter, async () => ({ outcome: 'value' }));
  const rendered: any = render(parseProgram('(((1 : ?)@a 2)@b 3)@c').expr, adapter);
  expect((await positions.labelsAt(position, rendered)).labels).toEqual(labels);
});

test('an operand may be blamed without an ascription that changes no type', async () => {
  const text = changed(
    SCHEME,
    'ascribe = (: {subject} {type})',
    'blame = (?<column>\\d+)',
    'position = operand',
  );
  const adapter = parseAdapter(text, 'a');
  const rendered: any = render(parseProgram('(((1 : ?)@a : ?)@b 2)@c').expr, adapter);
  const positions = new Positions(adapter, async () => ({ outcome: 'value' }));
  const labels = async (column) => (await positions.labelsAt({ column }, rendered)).labels;
  expect([rendered.text, await labels('5'), await labels('8')]).toEqual([
    '((: (: 1 Dyn) Dyn) 2)\n',
    ['b', 'c'],
    ['a'],
  ]);
});

test('a cast may have the position of its operand without any ascription', async () => {
  const adapter = parseAdapter(
    changed(SCHEME, 'ascribe = (: {subject} {type})', 'blame = (?<column>\\d+)'),
    'a',
  );
  // In each probe the operand that fails is `v`, or a literal under an ascription.
  const ask = async ({ text }) => ({
    outcome: 'blame',
    position: { column: `${text.search(/(?<!\[)\bv\b|(?<=\(: )(#t|1) Dyn/) + 1}` },
  });
  const positions = new Positions(adapter, ask as any);
  const rendered: any = render(parseProgram('((1 : ?)@a 2)@c').expr, adapter);
  expect((await positions.labelsAt({ column: '5' }, rendered)).labels).toEqual(['a', 'c']);
  expect(positions.conventions.find(({ form }) => form === 'app').roles.function).toBe('bare operand');
});
