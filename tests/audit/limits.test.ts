import { expect, test } from 'vitest';
import { audit } from '../../oracle/audit.js';
import { castcert, inProcess, scratch } from '../support/cli.js';

const tree = (leaf, join, depth) => (depth === 0 ? leaf : join(tree(leaf, join, depth - 1)));

// Each ends in a syntax error, which a reader that stops at the limit never comes to.
test.each([
  ['operators', `${'1 + '.repeat(200)}$`, 'lambda-b2'],
  ['casts', `1${' <Int => Int>'.repeat(200)} $`, 'lambda-b2'],
  ['a chain of casts', `1 : Int${' => Int'.repeat(200)} $`, 'lambda-b2'],
  ['arguments', `not${' true'.repeat(200)} $`, 'lambda-b2'],
  ['a coercion', `1 <${tree('id[Int]', (c) => `(${c} ; ${c})`, 8)}> . $`, 'lambda-c'],
  ["a record's cast", `1 <${tree('id[Int]', (c) => `(${c} * ${c})`, 8)} $>`, 'eager-ud'],
  ['JSON', `["app",${tree('["const",["unit"]]', (m) => `["app",${m},${m}]`, 8)},null]`, 'lambda-b2'],
])('a term of %s is refused as soon as it is past the limit', (_, line, calculus) => {
  expect(audit([line], { calculus, loose: true }).verdict).toBe('rejected');
  expect(audit([line], { calculus, loose: true, maxListedNodes: 100 })).toMatchObject({
    verdict: 'incomplete',
    error: { line: 1, code: 'past-limit', message: expect.stringContaining('--max-listed-nodes') },
  });
});

test('a long chain of types is refused as soon as it is too deep', () =>
  expect(audit([`\\x: ${'Int -> '.repeat(600)}$`], { calculus: 'eda' }).error.message).toContain(
    '--max-type-depth',
  ));

test('a label of millions of escapes does not exhaust the stack', () =>
  expect(audit([`blame[Int]@"${'\\n'.repeat(6e6)}"`], { calculus: 'eda', loose: true }).verdict).toBe(
    'rejected',
  ));

test('a lower limit on the size of terms holds while a term is read', () => {
  const report = audit([`not${' true'.repeat(200)} $`], { calculus: 'eda', limits: { termSize: 100 } });
  expect(report.error.message).toContain('--max-term-size');
});

test.each(['audit', 'verify', 'run', 'show'])('%s takes the limit', async (command) => {
  const cwd = scratch({ 'a.terms': '-- calculus: eda\nnot true\nfalse' });
  for (const [nodes, status] of [
    ['2', 2],
    ['3', 0],
  ])
    expect((await inProcess([command, 'a.terms', '--max-listed-nodes', nodes], { cwd })).status).toBe(status);
});

test('lines of 12 and 14 MB are refused within a small heap', () => {
  const cwd = scratch({
    'sum.terms': `${'1+'.repeat(6e6)}1`,
    'casts.terms': `1${' <Int => Int>'.repeat(1.1e6)}`,
  });
  const args = ['audit', 'sum.terms', 'casts.terms', '--loose', '-c', 'lambda-b2', '--json'];
  const { status, json } = castcert(args, { cwd, node: ['--max-old-space-size=256'] });
  expect([status, ...json.map(({ error }) => error.code)]).toEqual([2, 'past-limit', 'past-limit']);
});
