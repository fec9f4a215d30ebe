import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { traceLines } from '../../runs/trace-lines.js';
import { hasMechanization } from '../agda-setup/machine.js';
import { traceText } from '../support/gate.js';
import { agreeableAgda } from '../support/agreeable-agda.js';
import { inProcess, scratch } from '../support/cli.js';

const SUITE = {
  'a.gtlc': 'not true',
  'b.jsonl': [...traceLines('not false')].map((line) => JSON.stringify(line)).join('\n'),
  'c.terms': '(\\x: Int. x) 1\n1',
  'd.gtlc': 'not 1 -- expect: ill-typed',
};

async function verified(args, more = {}) {
  const TMPDIR = scratch();
  const result = await inProcess(['verify', ...args, '-c', 'lambda-b2', '--agda', '--json'], {
    cwd: scratch({ ...SUITE, ...more }),
    env: { TMPDIR },
  });
  expect(readdirSync(TMPDIR)).toEqual([]);
  return {
    status: result.status,
    verdicts: result.json.map(({ verdict, agda }) => [verdict, agda?.verdict]),
  };
}

const NO_AGDA = ['--agda-bin', './nowhere'];

test('a missing Agda fails every case that has a trace', async () => {
  const failed = ['incomplete', 'incomplete'];
  expect(await verified(['.', ...NO_AGDA])).toEqual({
    status: 2,
    verdicts: [failed, failed, failed, ['accepted', undefined]],
  });
});

test('a missing Agda fails the gate even if there is no trace', async () => {
  expect((await verified(['d.gtlc', ...NO_AGDA])).status).toBe(2);
});

test.each(['value 4', 'blame', 'ill-typed', 'rejected'])(
  'Agda cannot make `expect: %s` true',
  async (claim) => {
    const cwd = scratch({ 'a.gtlc': `add 1 2 -- expect: ${claim}` });
    const args = ['verify', '.', '-c', 'ldc', '--agda', ...agreeableAgda(), '--json', '--junit', 'out.xml'];
    const { status, json } = await inProcess(args, { cwd });
    expect([status, json]).toMatchObject([1, [{ verdict: 'rejected', agda: { verdict: 'accepted' } }]]);
    expect(readFileSync(join(cwd, 'out.xml'), 'utf8')).toContain('failures="1"');
  },
);

test.each([[['.']], [['d.gtlc', 'e.terms']]])(
  'the cases that Agda never saw are named, in %j',
  async (paths) => {
    const cwd = scratch({ ...SUITE, 'e.terms': '-- expect: rejected\n(\\x: Int. x) 1\n2' });
    const args = ['verify', ...paths, '-c', 'lambda-b2', '--agda', ...agreeableAgda()];
    const { status, stdout } = await inProcess(args, { cwd });
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /Agda never saw 2 cases .*\n {2}d\.gtlc: as expected, .*ill-typed\n {2}e\.terms in lambda-b2: as expected, .*rejected\n/,
    );
    const { json } = await inProcess([...args, '--json'], { cwd });
    expect(json.filter((each) => each.unseenByAgda).map(({ file }) => file)).toEqual(['d.gtlc', 'e.terms']);
  },
);

describe.skipIf(!hasMechanization)('against the mechanization', () => {
  const [passed, LONG] = [['accepted', 'accepted'], { timeout: 1_800_000 }];

  test('Agda accepts the traces of all three kinds of input', LONG, async () => {
    expect(await verified(['.'])).toEqual({
      status: 0,
      verdicts: [passed, passed, passed, ['accepted', undefined]],
    });
  });

  test('Agda accepts a true run, and that makes no falsehood beside it pass', LONG, async () => {
    const claims = ['value 4', 'blame', 'ill-typed', 'rejected', 'type Bool'];
    const more = Object.fromEntries([
      ...claims.map((claim, at) => [`false/${at}.gtlc`, `add 1 2 -- expect: ${claim}`]),
      ['false/a.gtlc', 'add 1 2 -- expected 4'],
      ['false/b.terms', '(\\x: Int. x) 1\n--> 2\n1'],
      ['false/c.ndjson', SUITE['b.jsonl'].replace('not false', 'not true')],
      ['false/d.jsonl', traceText('1', { calculus: 'ldc' })],
    ]);
    expect(await verified(['false'], more)).toEqual({
      status: 1,
      verdicts: [...claims.map(() => ['rejected', 'accepted']), ...Array(4).fill(['rejected', undefined])],
    });
  });
});
