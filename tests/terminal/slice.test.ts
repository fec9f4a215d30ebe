import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { check } from '../../runs/check.js';
import { slice } from '../../inspect/slice/slice.js';
import { CALCULI } from '../../certificates/names.js';
import { inProcess } from '../support/cli.js';
import { deepTrace, example, examplePath, linesOf, saved, traceFile, wrongBlame } from './traces.js';

async function sliced(lines, ...args) {
  const path = traceFile(lines);
  const out = `${path}.slice`;
  return Object.assign(await inProcess(['slice', path, '--out', out, ...args]), { out });
}

test('a rejected step is cut out with only the casts that it needs', async () => {
  const { status, stdout, out } = await sliced(wrongBlame());
  expect(status).toBe(1);
  expect(stdout).toContain('rejects it for the same reason');
  const [header, start, step] = readFileSync(out, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect([header.kind, start.skipped, start.terms.length, start.define.casts.length, step.down]).toEqual([
    'slice',
    6,
    3,
    2,
    [],
  ]);
  expect((await inProcess(['check', out, '--json'])).json).toMatchObject([
    { verdict: 'rejected', error: { step: 7 } },
  ]);
});

const PROGRAM = 'case (inl[Int] (1, not) : ?) of inl p: Int * ? => (snd p) (fst p) | inr n: Int => n';

test.each(CALCULI)('the slice of each legal step in %s is incomplete', async (calculus) => {
  const lines = linesOf(PROGRAM, { calculus });
  const path = traceFile(lines);
  for (let step = 1; step <= lines.at(-1).steps; step++) {
    const { text } = (await slice(path, { step })).slice!;
    expect(check(text), `step ${step}`).toMatchObject({ verdict: 'incomplete', kind: 'slice' });
    expect(JSON.parse(text.split('\n')[2]!)).toMatchObject({ step, rule: lines[step + 1].rule });
  }
});

test.each<[string, (line: any) => unknown]>([
  ['another rule', (line) => (line.rule = line.rule === 'beta' ? 'delta' : 'beta')],
  ['a move past the root', (line) => (line.up += 50)],
  ['a frame that does not fit', (line) => line.down.push('inr')],
  ['a term that is not there', (line) => (line.result = 999)],
  ['a cast that is not there', (line) => (line.terms = [...line.terms, ['cast', 999, 0]])],
  ['a type defined twice', (line) => (line.define = { types: [['Int'], ['Int']], casts: [] })],
  ['the wrong number', (line) => line.step++],
])('reproduces %s at every step', async (_, damage) => {
  for (const calculus of ['lambda-b2', 'lambda-s']) {
    const whole = linesOf(PROGRAM, { calculus });
    for (let at = 2; at < whole.length - 1; at++) {
      const lines = structuredClone(whole);
      damage(lines[at]);
      const { report, slice: cut } = await slice(traceFile(lines));
      expect([report.verdict, cut?.reproduces], `${calculus}, line ${at}`).toEqual(['rejected', true]);
      expect(check(cut!.text).verdict).toBe('rejected');
    }
  }
});

test('a step deep in a context leaves the context behind', async () => {
  const lines: any[] = deepTrace(100_000);
  lines[2].terms[0][1][1] = true;
  const { slice: cut } = await slice(traceFile(lines));
  expect(cut?.reproduces).toBe(true);
  expect(cut?.text.length).toBeLessThan(400);
});

test('a wrong witness cannot be reproduced, and the slice says so', async () => {
  const lines = linesOf(example('blame'), { calculus: 'lambda-s' });
  lines[3].space.size++;
  const { status, stderr, out } = await sliced(lines);
  expect(status).toBe(1);
  expect(stderr).toContain('cannot be reproduced');
  expect((await inProcess(['check', out])).status).toBe(2);
});

test('a fault outside the steps gives no slice', async () => {
  const { status, stderr, out } = await sliced(linesOf(example('blame')).slice(0, -1));
  expect([status, existsSync(out)]).toEqual([1, false]);
  expect(stderr).toContain('No slice is written');
});

test('an accepted trace needs a step that it has', async () => {
  const lines = linesOf(example('blame'));
  const statuses = [];
  for (const args of [[], ['--step', '10'], ['--step', '9']])
    statuses.push((await sliced(lines, ...args)).status);
  expect(statuses).toEqual([64, 64, 0]);
});

test('the slice does not replace its input', async () => {
  const path = saved('p.gtlc', example('blame'));
  expect((await inProcess(['slice', path, '--step', '1', '--out', path])).status).toBe(64);
  expect(readFileSync(path, 'utf8')).toBe(readFileSync(examplePath('blame'), 'utf8'));
});
