import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inProcess, scratch } from '../support/cli.js';
import { traceText, verified } from '../support/gate.js';

const list = (claim, terms, options) =>
  verified('l.terms', `-- calculus: lambda-b2\n-- expect: ${claim}\n${terms}`, options);

const UNREADABLE = [
  'false;',
  'Traceback (most recent call last):',
  'Killed',
  '["const",["bool",',
  '["boolean",false]',
  '{ error: 1 }',
  '--E-Not--> false',
];

test.each(UNREADABLE)('the line %j is no wrong step, and no wrong first term', async (line) => {
  for (const loose of [false, true])
    for (const [claim, terms, at] of [
      ['rejected at step 1', `not true\n${line}`, 4],
      ['rejected', line, 3],
      ['rejected', `${line}\nnot true\ntrue`, 3],
    ]) {
      const { verdict, cases } = await list(claim, terms, { loose });
      expect([verdict, cases[0].error.code]).toEqual(['rejected', 'unmet-expectation']);
      expect(cases[0].error.message).toContain(`line ${at} cannot be read as a term`);
    }
});

test.each([
  ['rejected at step 1', 'not true\n-->', 'rejected'],
  ['rejected at step 1', 'not true\ntrue', 'accepted'],
  ['rejected at step 1', 'not true\nnot 1', 'accepted'],
  ['rejected', 'not 1', 'accepted'],
  ['rejected', '1 <Int => Bool @a>', 'accepted'],
  ['rejected', 'not true\nfalse;', 'accepted'],
  ['rejected with syntax-error', 'not true;', 'accepted'],
  ['rejected at step 1 with syntax-error', 'not true\nfalse;', 'accepted'],
  ['rejected at step 2 with syntax-error', 'not true\nfalse;', 'rejected'],
  ['rejected with code illegal-step', 'not true\ntrue', 'accepted'],
  ['rejected with illegal-step', 'not true\nfalse;', 'rejected'],
  ['rejected with syntax-error', 'not true\ntrue', 'rejected'],
  ['rejected with illegal-step', 'not true\nfalse', 'rejected'],
  ['rejected with no-term', '', 'rejected'],
  ['rejected with ends-early', 'not true', 'incomplete'],
  ['rejected with', 'not true\ntrue', 'rejected'],
  ['rejected at step 1x', 'not true\ntrue', 'rejected'],
])('`%s` of the list %j is %s', async (claim, terms, verdict) => {
  expect((await list(claim, terms)).verdict).toBe(verdict);
});

test.each([
  ['syntax-error', 'not (', 'accepted'],
  ['type-error', 'not 1', 'accepted'],
  ['syntax-error', 'not 1', 'rejected'],
  ['type-error', 'not (', 'rejected'],
])('`rejected with %s` of the program %j is %s', async (code, program, verdict) => {
  expect((await verified('p.gtlc', `-- expect: rejected with ${code}\n${program}`)).verdict).toBe(verdict);
});

test('the reason for each expected rejection is shown, in words, in JSON and in JUnit', async () => {
  const cwd = scratch({
    'l.terms': '-- expect: rejected at step 1\nnot true\ntrue',
    'p.gtlc': '-- expect: ill-typed\nx',
  });
  const reason = 'as expected, rejected at step 1 with illegal-step: no legal step gives this term';
  const args = ['verify', '.', '-c', 'eda,ldc', '-j', '1'];
  const { status, stdout } = await inProcess([...args, '--junit', 'r.xml'], { cwd });
  expect([status, ...stdout.split('\n').slice(0, -2)]).toEqual([
    0,
    `l.terms:3: ${reason}`,
    expect.stringMatching(/^p.gtlc:2: as expected, rejected with type-error: .*`x`/),
  ]);
  expect(readFileSync(join(cwd, 'r.xml'), 'utf8')).toContain(`<system-out>${reason}</system-out>`);
  const [first] = (await inProcess([...args, '--json'], { cwd })).json;
  expect(first).toMatchObject({ verdict: 'accepted', rejection: { code: 'illegal-step', line: 3, step: 1 } });
  expect(first).not.toHaveProperty('error');
});

test.each([
  [[], 0],
  [['-c', 'every'], 0],
  [['-c', 'all,lazy-cast'], 0],
  [['-c', 'all'], 1],
  [['-c', 'all,eda'], 1],
])('with %j, a trace in lazy-cast exits %i', async (flags, status) => {
  const cwd = scratch({ 't.jsonl': traceText('not true', { calculus: 'lazy-cast' }) });
  for (const command of [
    ['verify', '-j', '1'],
    ['view', '-o', 'page.html'],
  ])
    expect((await inProcess([...command, 't.jsonl', ...flags], { cwd })).status, command[0]).toBe(status);
});
