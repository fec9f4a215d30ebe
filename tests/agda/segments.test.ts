import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { agdaProgress } from '../../cli/output/agda-progress.js';
import { AgdaJudge } from '../../oracle/agda/judge.js';
import { prepare } from '../../oracle/agda/prepare.js';
import { hasMechanization } from '../agda-setup/machine.js';
import { traceOf } from '../checker/support.js';
import { scratch } from '../support/cli.js';
import { agreeable, reportOf } from './agreeable.js';
import { changed, inputOf } from './traces.js';

const sum = (from) =>
  `(\\fix: ?. fix (\\sum: Int -> Int. \\n: Int. if eq n 0 then 0 else add n (sum (sub n 1))) ${from})
   (\\f: ?. (\\x: ?. f (\\v: ?. x x v)) (\\x: ?. f (\\v: ?. x x v)))`;
const segmentSteps = 100;

test('a long run is emitted as segments, and every step is in one of them', async () => {
  const [emit, lines] = [scratch(), traceOf(sum(4))];
  await reportOf(inputOf('t', lines), { emit, segmentSteps });
  const { exported } = await prepare(inputOf('t', lines), 'Run', { segmentSteps }, false);
  expect(exported.segments.map(({ steps }) => steps)).toEqual([100, 100, 100, lines.at(-1).steps - 300]);
  expect(readdirSync(join(emit, 'Trace-t'))).toEqual([1, 2, 3, 4].map((at) => `Segment${at}.agda`));
});

test('the steps done are counted segment by segment', async () => {
  const [counts, lines] = [[], traceOf(sum(4))];
  const { steps } = lines.at(-1);
  await reportOf(inputOf('t', lines), {
    ...agreeable(),
    segmentSteps,
    onSteps: (...count) => counts.push(count),
  });
  expect(counts).toEqual([0, 100, 200, 300, steps, steps].map((done) => [done, steps]));
});

test('progress names the module or the steps, and the time left', () => {
  let now = 0;
  const said = [];
  const { onProgress, onSteps } = agdaProgress(
    {},
    () => now,
    (line) => said.push(line),
  );
  onProgress({ module: 'Types', library: true, unbuilt: 30 });
  now = 100;
  onProgress({ module: 'GTLC', library: true, unbuilt: 20 });
  onSteps(0, 100_000);
  now = 121;
  onSteps(25_000, 100_000);
  onSteps(100_000, 100_000);
  expect(said.slice(2)).toEqual([
    '  GTLC (20 modules to go, about 3 min left)',
    'Agda has done 25,000 of 100,000 steps, about 15 s left',
  ]);
});

describe.skipIf(!hasMechanization)('Agda, on a run in segments,', () => {
  const judge = new AgdaJudge({});
  afterAll(() => judge.close());
  const judged = (lines) => reportOf(inputOf('t', lines), { judge, segmentSteps });

  // The steps of `hyper` have a witness.
  test.each(['lambda-b2', 'hyper'])(
    'accepts it in %s',
    { timeout: 3_600_000 },
    async (calculus) => {
      expect(await judged(traceOf(sum(4), { calculus }))).toMatchObject({
        verdict: 'accepted',
        value: '10',
        checked: expect.arrayContaining([expect.stringContaining('segments starts at the term')]),
      });
    },
  );

  test.each([
    ['a false number', ['int', '5']],
    ['a result that leaves the last term of its segment ill typed', ['bool', true]],
  ])('rejects %s in a late segment, at its step', async (_, constant) => {
    let step;
    const lines = changed(sum(4), {}, (all) => {
      step = all.findLast(
        (line) => line.rule === 'delta' && line.step < 200 && line.terms[0][1][0] === 'int',
      );
      step.terms[0][1] = constant;
    });
    expect(step.step).toBeGreaterThan(segmentSteps);
    expect(await judged(lines)).toMatchObject({
      verdict: 'rejected',
      error: { step: step.step, line: step.step + 2, message: expect.stringContaining('result is not the one') },
    });
  });

  test('rejects true segments that do not meet', async () => {
    const exportOf = (from) =>
      prepare(inputOf('t', traceOf(sum(from), { fuel: 150 })), 'Run', { segmentSteps }, false);
    const [four, five] = [await exportOf(4), await exportOf(5)];
    const segments = [four.exported.segments[0], five.exported.segments[1]];
    const [{ report }] = await judge.judge([{ ...four, exported: { ...four.exported, segments } }], {
      onBegin() {},
      onSegment() {},
    });
    expect(report).toMatchObject({
      verdict: 'rejected',
      error: {
        step: 101,
        message: expect.stringContaining('does not start at the term at which the last one ended'),
      },
    });
  });
});
