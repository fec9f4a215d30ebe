import { expect, test } from 'vitest';
import { Tracer } from '../../calculi/run.js';
import { FaultError, incomplete } from '../../certificates/fault.js';
import { DEFAULT_FUEL } from '../../runs/defaults.js';
import { checkSync } from '../../runs/drive.js';
import { lookingAhead } from '../../runs/look-ahead.js';
import { programSource } from '../../runs/program-source.js';
import { parseProgram } from '../../runs/program.js';
import { settingOf } from '../../runs/setting.js';
import { traceSource } from '../../runs/source.js';
import { traceText } from '../support/gate.js';

const setting = settingOf({});

test.each([
  ['program', 'not false', setting],
  ['calculus', 'not true', settingOf({ calculus: 'eda' })],
  ['variant', 'not true', settingOf({ variant: 'cc' })],
])('an engine that runs another %s is a bug, and no verdict', (_, text, other) => {
  const source = programSource(
    parseProgram('not true'),
    setting,
    9,
    () => new Tracer(parseProgram(text), other, 9),
  );
  expect(() => checkSync(source)).toThrow("the checker rejects the engine's own trace");
});

test("an engine's trace that stops short is a bug, and no verdict", () => {
  const program = parseProgram('not true');
  const source = programSource(program, setting, 9, () => [...new Tracer(program, setting, 9)].slice(0, -1));
  expect(() => checkSync(source)).toThrow("the checker rejects the engine's own trace");
});

test.each([
  [700, new RangeError('Maximum call stack size exceeded'), 'incomplete'],
  [500, new RangeError('Maximum call stack size exceeded'), undefined],
  [700, new RangeError('Invalid array length'), undefined],
  [700, new Error('call stack'), undefined],
])('with types of %i levels, %s is a bug unless it is %s', (typeDepth, error, verdict) => {
  const source = programSource(parseProgram('1'), settingOf({ limits: { typeDepth } }), 9, () => {
    throw error;
  });
  if (verdict === undefined) expect(() => checkSync(source)).toThrow(error);
  else expect(checkSync(source)).toMatchObject({ verdict, error: { code: 'past-limit' } });
});

test('the first line that the checker refuses ends the feed, and gives no outcome', () => {
  const lines = traceText('not true', { fuel: 2 }).trim().split('\n');
  const reportOf = (texts, onLine) => checkSync(traceSource({ limits: setting.limits }), texts, { onLine });
  expect(reportOf(lines)).toMatchObject({ verdict: 'incomplete', outcome: 'out-of-fuel' });
  const passed = [];
  expect(reportOf(lines.toSpliced(3, 1), (line) => passed.push(line))).toEqual({
    calculus: 'lambda-b2',
    verdict: 'rejected',
    error: expect.objectContaining({ line: 4 }),
  });
  expect(passed).toHaveLength(3);
});

test('a fault that a listener meets on the last line is no pass', () => {
  const report = checkSync(programSource(parseProgram('1'), setting, 9), [], {
    onLine(line) {
      if ('outcome' in line) throw new FaultError(incomplete('too long'));
    },
  });
  expect(report).toMatchObject({ verdict: 'incomplete', error: { message: 'too long' } });
});

test('looking ahead at a program that ends loses no line', () => {
  const lines = Array.from({ length: 60_000 }, (_, step) => ({ rule: 'beta', step }));
  const given = [
    ...lookingAhead(lines, 0, { programs: [parseProgram('not true')], setting, fuel: DEFAULT_FUEL }),
  ];
  expect(given.length).toBeGreaterThan(lines.length);
  expect(
    given
      .filter(Boolean)
      .map(({ step }) => step)
      .join(),
  ).toBe(lines.map(({ step }) => step).join());
});
