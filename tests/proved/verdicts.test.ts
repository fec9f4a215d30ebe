/** What `--proved` adds to a verdict. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { audit, check, run, show } from '../../api/index.js';
import { DEFAULT_LIMITS } from '../../certificates/limits.js';
import { applyExpectations } from '../../oracle/gate/meets-expectations.js';
import { ProvedChecker } from '../../proved/index.js';
import { Feed } from '../../runs/feed.js';
import { provedChecker } from '../../runs/proved.js';
import { traceSource } from '../../runs/source.js';
import { checkerDigest } from '../../scripts/proved-sources.js';
import { withoutProgram } from '../agda/traces.js';
import { edit, traceOf } from '../checker/support.js';
import { castcert, inProcess, scratch } from '../support/cli.js';
import { checkBoth } from './support.js';

const TRUE = traceOf('not true');
const PROVED = { verdict: 'accepted', proved: { verdict: 'accepted' } };
const unproved = (code) => ({ verdict: 'incomplete', error: { code }, proved: { verdict: 'incomplete' } });

test('the generated file was made from the sources that are here', () => {
  expect(readFileSync('proved/generated/checker.js', 'utf8').split('\n')[1]).toContain(checkerDigest());
});

test('without the option, a report has no such key', () => {
  expect(run('not true')).not.toHaveProperty('proved');
});

test('a false step is rejected by each checker on its own', () => {
  expect(checkBoth(edit(TRUE, 6, { terms: [['const', ['bool', true]]] }))).toMatchObject({
    verdict: 'rejected',
    error: { step: 5, code: 'wrong-term' },
    proved: { verdict: 'rejected', step: 5, error: { line: 7, message: expect.stringContaining('result') } },
  });
});

test('the words say that both checkers reject a step, and only if both do', async () => {
  const text = (lines) => lines.map((line) => JSON.stringify(line)).join('\n');
  const cwd = scratch({
    'false.jsonl': text(edit(TRUE, 6, { terms: [['const', ['bool', true]]] })),
    'unused.jsonl': text(edit(TRUE, 3, { terms: [['fst', 0]] })),
  });
  const said = async (...args) => (await inProcess(['check', ...args], { cwd })).stderr;
  expect(await said('false.jsonl', '--proved')).toContain('the proved checker rejected it too, at step 5');
  expect(await said('false.jsonl')).not.toContain('proved');
  expect(await said('unused.jsonl', '--proved')).not.toContain('rejected it too');
});

test('what only the proved checker rejects is rejected, and meets no expectation', () => {
  const second = provedChecker(DEFAULT_LIMITS);
  const misled = { ...second, feed: (line) => second.feed(line.step === 2 ? { ...line, up: 9 } : line) };
  const texts = TRUE.map((line) => JSON.stringify(line));
  const report = new Feed(traceSource({ limits: DEFAULT_LIMITS }), undefined, misled).whole(texts).report();
  expect(report).toMatchObject({ verdict: 'rejected', error: { step: 2, code: 'checkers-disagree' } });
  expect(applyExpectations(report, [{ claim: { is: 'rejected' }, text: 'rejected' }]).verdict).toBe(
    'rejected',
  );
});

test('a later rejection by both does not hide one that only the proved checker made', () => {
  const second = provedChecker(DEFAULT_LIMITS);
  const feed = (line, ...rest) => second.feed(line.step === 2 ? { ...line, up: 9 } : line, ...rest);
  const texts = edit(TRUE, 6, { terms: [['const', ['bool', true]]] }).map((line) => JSON.stringify(line));
  const report = new Feed(traceSource({ limits: DEFAULT_LIMITS }), undefined, { ...second, feed })
    .whole(texts)
    .report();
  expect(applyExpectations(report, [{ claim: { is: 'rejected' }, text: 'rejected' }])).toMatchObject({
    verdict: 'rejected',
    error: { code: 'checkers-disagree', step: 2 },
  });
});

test('a fault of bookkeeping is rejected, and the proved checker does not claim to have passed it', () => {
  expect(checkBoth(edit(TRUE, 3, { terms: [['fst', 0]] }))).toMatchObject({
    verdict: 'rejected',
    proved: { verdict: 'incomplete', error: { code: 'not-checked' } },
  });
});

test.each(['False', '-0', '01', '(1,2)', 'inl(false', 'false '])('the value %j is not read', (value) => {
  expect(checkBoth(edit(TRUE, 8, { value })).proved.error.message).toMatch(/not written as values print/);
});

test.each(['quot', 'rem', 'add', 'sub', 'mul', 'eq', 'lt', 'le', 'gt', 'ge'])(
  'the primitives of the compiled code compute %s for every sign and size',
  (operator) => {
    const numbers = ['0', '1', '7', '(-1)', '(-7)', '2', '(-2)', '9'.repeat(30), `(-${'8'.repeat(25)})`];
    for (const a of numbers)
      for (const b of numbers) expect(run(`${operator} ${a} ${b}`, { proved: true })).toMatchObject(PROVED);
  },
);

describe('what the theorem does not cover is incomplete', () => {
  test('a record', () => {
    expect(run('not true', { calculus: 'threesomes', proved: true })).toMatchObject(unproved('not-proved'));
  });

  test('a paired trace', async () => {
    const cwd = scratch({ 'a.gtlc': '(\\x: Int. x) 1' });
    await inProcess(['guarantee', 'a.gtlc', '--out', 'pair.jsonl'], { cwd });
    const { status, json } = await inProcess(['check', 'pair.jsonl', '--proved', '--json'], { cwd });
    expect([status, json]).toMatchObject([2, [unproved('not-proved')]]);
  });

  test('a slice', () => {
    const slice = edit(withoutProgram(TRUE, 'slice'), 1, { skipped: 0 });
    expect(checkBoth(slice).proved).toMatchObject({ verdict: 'incomplete', error: { code: 'not-proved' } });
  });

  test('a run that is out of fuel', () => {
    expect(run('not true', { fuel: 2, proved: true })).toMatchObject(unproved('out-of-fuel'));
  });

  test('but a false step in it is still rejected', () => {
    const lines = traceOf('not true', { calculus: 'threesomes' });
    expect(checkBoth(edit(lines, 2, { rule: 'beta' }), { calculus: 'threesomes' }).verdict).toBe('rejected');
  });
});

describe('limits', () => {
  const [header] = withoutProgram(TRUE);

  test('a term that is too deep for the stack is incomplete', () => {
    // Each function is cast to ?, so that its type stays small.
    const nested = Array.from({ length: 100_001 }, (_, at) => [at % 2 === 0 ? 'lam' : 'cast', 0, at]);
    const define = { types: [['?'], ['fun', 0, 0]], casts: [['cast', 1, 0, '+l']] };
    const start = { define, terms: [['blame', 0, '+l'], ...nested], start: nested.length };
    const lines = [header, start, { outcome: 'value', value: '<fun>', steps: 0 }];
    const cwd = scratch({ 't.jsonl': lines.map((line) => JSON.stringify(line)).join('\n') });
    expect(castcert(['check', 't.jsonl'], { cwd }).status).toBe(0);
    expect(castcert(['check', 't.jsonl', '--proved', '--json'], { cwd })).toMatchObject({
      status: 2,
      json: [unproved('past-limit')],
    });
  });

  test('a term that is vast without its sharing is incomplete, and no hang', () => {
    const checker = new ProvedChecker(DEFAULT_LIMITS);
    const doubled = Array.from({ length: 60 }, (_, at) => ['pair', at, at]);
    checker.feed(header);
    checker.feed({ terms: [['const', ['unit']], ...doubled], start: 60 });
    expect(checker.finish()).toMatchObject({ verdict: 'incomplete', code: 'past-limit' });
  });

  test('so is a vast type', () => {
    const checker = new ProvedChecker(DEFAULT_LIMITS);
    const types = [['?'], ...Array.from({ length: 60 }, (_, at) => ['pair', at, at])];
    checker.feed(header);
    checker.feed({ define: { types, casts: [] }, terms: [['blame', 60, '+l']], start: 0 });
    expect(checker.finish()).toMatchObject({ verdict: 'incomplete', code: 'past-limit' });
  });
});

describe('the library', () => {
  test('proves a run, a trace and a term list', () => {
    expect(run('not true', { proved: true })).toMatchObject(PROVED);
    expect(
      check(
        TRUE.map((line) => JSON.stringify(line)),
        { proved: true },
      ),
    ).toMatchObject(PROVED);
    expect(audit('(\\x: Int. x) 1\n1', { proved: true })).toMatchObject(PROVED);
  });

  test('refuses the option where it would prove nothing', async () => {
    await expect(show('not true', { proved: true }).next()).rejects.toThrow(
      /only run, check, audit and verify/,
    );
    const byGetter = Object.defineProperty({}, 'proved', { get: () => true });
    await expect(show('not true', Object.create(byGetter)).next()).rejects.toThrow(RangeError);
    expect(() => run('not true', { proved: 'yes' })).toThrow(RangeError);
  });
});

describe('the gate', () => {
  const SUITE = {
    'a.gtlc': 'not true',
    'b.jsonl': TRUE.map((line) => JSON.stringify(line)).join('\n'),
    'c.terms': '(\\x: Int. x) 1\n1',
    'd.gtlc': 'not 1 -- expect: ill-typed',
  };

  test('says what was proved and what was not, with workers', () => {
    const args = ['verify', '.', '-c', 'lambda-b2', '--proved', '--jobs', '2'];
    const { status, stdout } = castcert(args, { cwd: scratch(SUITE) });
    expect(status).toBe(0);
    expect(stdout).toContain(
      'the proved checker accepted 3 runs; it does not vouch for the 1 expected rejection',
    );
  });

  test('does not pass an expected rejection in a record', async () => {
    const cwd = scratch({ 'a.terms': '-- expect: rejected\n(\\x: Int. x) 1\n2' });
    const args = ['verify', '.', '-c', 'threesomes'];
    expect((await inProcess(args, { cwd })).status).toBe(0);
    expect((await inProcess([...args, '--proved'], { cwd })).status).toBe(2);
  });
});

test('a table of runs says why one is not proved', async () => {
  const { status, stdout, stderr } = await inProcess([
    'run',
    '-e',
    'not true',
    '-c',
    'lambda-b2,threesomes',
    '--proved',
  ]);
  expect(status).toBe(2);
  expect(stdout).toContain('the proved checker accepted 1 of the 2 runs');
  expect(stderr).toContain('the theorem does not cover a calculus file');
});
