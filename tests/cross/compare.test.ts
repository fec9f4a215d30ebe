/** `compare`, and its use in `laws`. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as C from '../../api/calculus.js';
import { compare, laws } from '../../api/index.js';
import { diagnosisBy, differenceOf, DIFFERENCES } from '../../oracle/compare/differences.js';
import { separatingPrograms } from '../../oracle/generate/aimed.js';
import { nearestTo } from '../../oracle/laws/nearest.js';
import { run } from '../../runs/run.js';
import { EVERY_CALCULUS, settingOf } from '../../runs/setting.js';
import { changed, lazyD } from '../records/support.js';
import { inProcess, scratch } from '../support/cli.js';
import { named } from './asking.js';

const programs = named(separatingPrograms());
const few = (first, second, options = {}) => compare(first, second, { programs, shrink: false, ...options });

test.each([
  ['lambda-b2', 'lambda-c', ['polarity']],
  ['lambda-b2', 'hyper', ['outcome', 'label']],
  ['lambda-b1', 'lambda-b2', ['outcome', 'label']],
  ['lazy-cast', lazyD, []],
])('%s and another differ by %j, either way round', async (first, second, ...[differences]) => {
  for (const report of [await few(first, second), await few(second, first)])
    expect([report.verdict, report.differences]).toEqual([
      differences.length > 0 ? 'rejected' : 'accepted',
      differences,
    ]);
});

test('the manual says how each two of the twelve calculi differ, and a few programs show it', () => {
  const ends = EVERY_CALCULUS.map((calculus) => programs.map(({ program }) => run(program, { calculus })));
  const pairs = { outcome: [], label: [], polarity: [] };
  for (const [at, second] of EVERY_CALCULUS.entries())
    for (const [other, first] of EVERY_CALCULUS.slice(0, at).entries()) {
      const found = ends[at].map((end: any, index) =>
        differenceOf(diagnosisBy(DIFFERENCES)(end, ends[other][index])),
      );
      pairs[DIFFERENCES.find((by) => found.includes(by))].push(`\`${first}\` and \`${second}\``);
    }
  expect(readFileSync('docs/reference/calculi.md', 'utf8')).toContain(
    `| label | ${pairs.label.join('; ')} |\n| polarity alone | ${pairs.polarity.join('; ')} |\n`,
  );
});

test('--by chooses what counts, and what nothing could show is no pass', async () => {
  expect(await few('lambda-b2', 'lambda-c', { by: ['outcome', 'label'] })).toMatchObject({
    verdict: 'accepted',
    by: ['outcome', 'label'],
  });
  expect((await few('threesomes', 'threesomes')).by).toEqual(['outcome', 'ending']);
  expect((await few('threesomes', 'threesomes', { by: ['label'] })).verdict).toBe('incomplete');
  expect((await few('threesomes', 'eager-ud', { by: ['label'] })).differences).toEqual(['label']);
  await expect(few('eda', 'edi', { by: [] })).rejects.toThrow(RangeError);
});

describe('a run that does not end', () => {
  const loop = named(['(\\u: ?. (\\y: ?. y y) (\\y: ?. y y)) (((\\x: Int. x) : ?) : Bool -> Int)']);

  test('differs from one that ends soon, either way round', async () => {
    for (const calculi of [
      ['eda', 'ldc'],
      ['ldc', 'eda'],
    ])
      expect((await few(...calculi, { programs: loop, fuel: 2000 })).differences).toEqual(['ending']);
  });

  test.each([[{ by: ['outcome'] }], [{ fuel: 50 }]])('is never a pass with %j', async (options) => {
    for (const calculi of [
      ['eda', 'ldc'],
      ['ldc', 'eda'],
      ['ldc', 'ldc'],
    ])
      expect((await few(...calculi, { programs: loop, fuel: 2000, ...options })).verdict).toBe('incomplete');
  });

  test('is found among the usual programs', async () => {
    const { differences } = await compare('eda', 'ldc', {
      by: ['ending'],
      fuel: 2000,
      time: 0.001,
      shrink: false,
    });
    expect(differences).toEqual(['ending']);
  });
});

test('a faulty record is no pass on either side', async () => {
  const faulty = changed(lazyD, { applyCast: () => C.recast() });
  await expect(few('lazy-cast', faulty)).rejects.toThrow(/applyCast/);
  await expect(few(faulty, 'lazy-cast')).rejects.toThrow(/applyCast/);
});

test('the command shows a shrunk program, and saves a command that repeats it', async () => {
  const cwd = scratch({ 'p.gtlc': '(1, ((\\n: Int. n) : ? -> ?)@wrap true)' });
  const { status, stdout } = await inProcess(
    ['compare', 'lambda-b2', 'lambda-c', 'p.gtlc', '--out', 'found'],
    { cwd },
  );
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^they differ by polarity, on 1 program\n {2}\(+\\.*\n {2}in lambda-b2 +blame wrap\n {2}in lambda-c +blame wrap \(complemented\)\n/,
  );
  const again = /repeat +castcert (.*)/.exec(stdout)[1].split(' ');
  expect((await inProcess(again, { cwd })).status).toBe(1);
  expect((await inProcess(['compare', 'lambda-b2', 'hyper', 'p.gtlc'], { cwd })).status).toBe(0);
});

test('the nearest calculus is told apart by how two failures are composed', async () => {
  const { calculus, differences } = await nearestTo('hyper', settingOf({ calculus: 'hyper' }), []);
  expect([calculus, differences.label > 0]).toEqual(['lambda-b2', true]);
});

test('laws can require that compose is associative', async () => {
  const result = async (calculus) => {
    const report = await laws(calculus, { count: 20, require: ['associative'] });
    return [report.verdict, report.laws.find(({ name }) => name === 'associative').result];
  };
  expect([await result('hyper'), await result('eager-ud')]).toEqual([
    ['accepted', 'passed'],
    ['rejected', 'failed'],
  ]);
  await expect(laws('eda', { require: ['associative'] })).rejects.toThrow('which eda does not have');
});
