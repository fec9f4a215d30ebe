import { expect, onTestFinished, test, vi } from 'vitest';
import { CALCULUS_TABLE } from '../../calculi/casts/table.js';
import { tracksPolarity } from '../../calculi/casts/traits.js';
import { setWatchdog } from '../../calculi/records/guard.js';
import { CALCULI } from '../../certificates/names.js';
import { crossLines } from '../../cli/output/cross-report.js';
import { DEFAULT_LIMITS } from '../../certificates/limits.js';
import { endsWithin } from '../../io/watchdog.js';
import { functionImplementation } from '../../oracle/cross/implementation.js';
import { Reference } from '../../oracle/cross/reference.js';
import { Survey } from '../../oracle/cross/survey.js';
import { parseProgram } from '../../runs/program.js';
import { run } from '../../runs/run.js';
import { EVERY_CALCULUS } from '../../runs/setting.js';
import { changed, lazyD } from '../records/support.js';
import { ask } from './asking.js';

const PROGRAMS = ['(((\\x: Int. x) : ?)@in true)@out', '((\\x: Int. x) : ?) : Bool -> Int'].map(
  (text) => `(${text})`,
);

test('each calculus is described as the paper describes it, and no two alike', async () => {
  const { behaviour } = await ask((program) => run(program), ['1'], { calculus: 'identify' });
  const brief = (id) =>
    [behaviour.calculi[id].blame, behaviour.calculi[id].eagerness].join().replace(/ \(.*?\)/g, '');
  expect(Object.fromEntries(CALCULI.map((id) => [id, brief(id)]))).toEqual({
    ...Object.fromEntries(['eda', 'edi', 'edc'].map((id) => [id, 'D,partially eager'])),
    ldc: 'D,lazy',
    ...Object.fromEntries(
      ['lambda-b1', 'lambda-b2', 'lambda-c', 'lambda-s', 'hyper'].map((id) => [id, 'UD,lazy']),
    ),
  });
  for (const id of CALCULI)
    expect(behaviour.calculi[id].polarity !== 'without polarity', id).toBe(
      tracksPolarity(CALCULUS_TABLE[id]),
    );
  expect(new Set(CALCULI.map((id) => JSON.stringify(behaviour.calculi[id]))).size).toBe(CALCULI.length);
  // One program that all agree on shows nothing of the implementation.
  expect(behaviour.implementation).toEqual({});
});

test('an implementation that is no calculus has a nearest, and words for the difference', async () => {
  const impl = (program) => {
    const [lazy, eager] = ['ldc', 'eager-ud'].map((calculus) => run(program, { calculus }));
    return lazy.outcome === eager.outcome ? lazy : { outcome: 'blame' };
  };
  const more = ['((((\\x: Int. x) : ?)@a : Bool -> Int)@b, 1)', '(((\\x: Int. x) : ?)@a : Int -> Bool)@b'];
  const report = await ask(
    impl,
    [
      ...PROGRAMS,
      ...more,
      '(((\\x: Int. x) : ? -> ?) : Bool -> Int)',
      '((((\\x: Int. x) : ?)@a : Bool -> Int)@b true)@c',
    ],
    {
      calculus: 'identify',
    },
  );
  const lines = crossLines(report);
  expect(report.verdict).toBe('rejected');
  expect(report.behaviour.implementation).toMatchObject({
    blame: expect.stringMatching(/^D /),
    eagerness: expect.stringMatching(/^fully eager /),
    polarity: expect.stringMatching(/^with polarity /),
  });
  expect(lines).toContain(`the nearest calculus is ${report.nearest}`);
  expect(lines.some((line) => new RegExp(`^it is .*, but ${report.nearest} is `).test(line))).toBe(true);
  const shown = lines.filter((line) => line.startsWith('  program'));
  expect(new Set(shown).size).toBe(shown.length);
  expect(new Set(report.findings.map(({ calculus }) => calculus)).size).toBe(EVERY_CALCULUS.length);
});

test.each(['lazy-cast', 'threesomes', 'eager-ud'])('identify names %s', async (calculus) => {
  const programs = [...PROGRAMS, '(((\\x: Int. x) : ? -> ?) : Bool -> Int)', '((1, (2 : ?)) : Int * Bool)'];
  const report = await ask((program) => run(program, { calculus }), programs, {
    calculus: 'identify',
    shrink: false,
  });
  expect(report).toMatchObject({ verdict: 'accepted', agrees: [calculus] });
  expect(report.castOperations).toBe(calculus === 'lazy-cast' ? undefined : 'record');
});

test('a record is compared with, and its fault is thrown and not held against the implementation', async () => {
  const impl = (program) => run(program, { calculus: 'lazy-cast' });
  expect(await ask(impl, PROGRAMS, { calculus: lazyD })).toMatchObject({
    verdict: 'accepted',
    calculus: 'lazy-d',
    compared: 2,
  });
  await expect(ask(impl, PROGRAMS, { calculus: changed(lazyD, { dom: () => 1 }) })).rejects.toThrow(
    /dom\(.* gave 1/,
  );
});

test('a search sets aside a calculus that is ruled out, and counts in full once none is left', async () => {
  const impl = (program) => (program.text === '1' ? { outcome: 'blame' } : run(program, { calculus: 'ldc' }));
  const survey = new Survey(
    functionImplementation(impl, false, DEFAULT_LIMITS),
    new Reference(100, DEFAULT_LIMITS),
    ['eda', 'ldc'],
    { timeout: 1 },
  );
  const against = async (texts, isSearch) => {
    const trials = texts.map((text) => ({ name: text, origin: 'aimed', program: parseProgram(text) }));
    await survey.take(trials, undefined, isSearch);
    return [survey.tally.get('against eda'), survey.tally.get('against ldc')];
  };
  expect(await against(Array(8).fill(PROGRAMS[1]), true)).toEqual([5, 0]);
  expect(await against([PROGRAMS[1]], false)).toEqual([6, 0]);
  expect(await against(['1'], true)).toEqual([10, 1]);
});

test('a finding that needs mixed branches says how to leave those out', async () => {
  const impl = (program) =>
    /if.*\?/.test(program.text) ? { outcome: 'ill-typed' } : run(program, { calculus: 'lambda-b2' });
  const lines = async (text) => crossLines(await ask(impl, [text], { shrink: false })).join('\n');
  expect(await lines('if true then 1 else (1 : ?)')).toContain('give --without mixed-branches');
  expect(await lines('if (true : ?) then 1 else 1')).not.toContain('--without');
});

test('the shipped records cost identify no watchdog, and any other has one', async () => {
  const watchdog = vi.fn(endsWithin);
  setWatchdog(watchdog);
  onTestFinished(() => setWatchdog(endsWithin));
  const impl = (program) => run(program);
  await ask(impl, PROGRAMS, { calculus: 'identify', shrink: false });
  expect(watchdog).not.toHaveBeenCalled();
  await ask(impl, ['1'], { calculus: lazyD });
  expect(watchdog).toHaveBeenCalled();
});
