import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { show } from '../../inspect/listing/show.js';
import { auditFile } from '../../oracle/audit.js';
import { verify } from '../../oracle/gate/verify.js';
import { check } from '../../runs/check.js';
import { termListSource } from '../../audit/auditor.js';
import { inProcess, scratch } from '../support/cli.js';
import { listOf, TEXTBOOK } from './lists.js';

const LIST = readFileSync('examples/projection.terms', 'utf8');

test('a list as people save it gives the clean result', async () => {
  const files = {
    'marked.terms': `\uFEFF${LIST}`,
    'utf 16.terms': Buffer.from(`\uFEFF${LIST.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'unended.terms': LIST.trimEnd(),
    'padded.terms': `\n${LIST.replaceAll(' (', '\t\u00a0(')}\n\n  \n`,
    'latin.terms': Buffer.from(`-- caf\u00e9\n${LIST}`, 'latin1'),
    'accented.terms': LIST.replaceAll('\\x', '\\é').replaceAll('(x', '(e\u0301'),
    'packed.terms.gz': gzipSync(LIST),
  };
  const { status, json } = await inProcess(
    ['audit', ...Object.keys(files), '-', '-c', 'lambda-b2', '--json'],
    {
      cwd: scratch(files),
      input: LIST,
    },
  );
  expect(json).toEqual(
    [...Object.keys(files), '-'].map((file) => ({
      file,
      calculus: 'lambda-b2',
      verdict: 'accepted',
      kind: 'terms',
      type: 'Bool',
      outcome: 'blame',
      label: 'out',
      complemented: false,
      steps: 4,
    })),
  );
  expect(status).toBe(0);
});

test('--out keeps a trace that check accepts, and an illegal list spoils no earlier one', async () => {
  const cwd = scratch({ 'a.terms': LIST, 'b.terms': 'not true\ntrue\n' });
  expect((await inProcess(['audit', 'a.terms', '-c', 'lambda-b2', '-o', 't.jsonl'], { cwd })).status).toBe(0);
  const trace = readFileSync(join(cwd, 't.jsonl'), 'utf8');
  expect((await inProcess(['check', 't.jsonl', '--json'], { cwd })).json).toMatchObject([
    { verdict: 'accepted', steps: 4 },
  ]);
  expect((await inProcess(['audit', 'b.terms', '-c', 'lambda-b2', '-o', 't.jsonl'], { cwd })).status).toBe(1);
  expect(readFileSync(join(cwd, 't.jsonl'), 'utf8')).toBe(trace);
  expect(readdirSync(cwd).sort()).toEqual(['a.terms', 'b.terms', 't.jsonl']);
});

test.each([
  [['a.terms'], 64, '--calculus'],
  [['a.terms', '-c', 'hyper', '--variant', 'cc'], 64, 'hyper runs in sc'],
  [['a.terms', '-c', 'eda', '--max-gap', '0'], 64, 'whole number from 1'],
  [['a.terms', '-c', 'eda', '-o', 'a.terms'], 64, 'would overwrite'],
  [['a.terms', '-c', 'eda', '-p', 'p.gtlc', '-o', 'p.gtlc'], 64, 'would overwrite'],
  [['p.gtlc', '-c', 'eda'], 64, 'is a program'],
  [['none.terms', '-c', 'eda'], 64, 'no such file'],
  [['a.terms', '-c', 'eda'], 2, 'ends before a value or blame'],
  [['a.terms', '-c', 'eda', '-p', 'p.gtlc'], 1, 'not the compilation'],
  [['escape.terms', '-c', 'eda'], 1, '@"\\u001b[2J"'],
])('audit %j exits %i', async (args, code, message) => {
  const cwd = scratch({
    'a.terms': 'not true\n',
    'p.gtlc': 'not true\n',
    'escape.terms': 'not true\nblame[Bool]@"\\u001b[2J"',
  });
  const { status, stderr } = await inProcess(['audit', ...args], { cwd });
  expect(stderr).toContain(message);
  expect(status).toBe(code);
});

test('--loose is for every command that reads a list, and each verdict says what was filled in', async () => {
  const cwd = scratch({ 'a.terms': `-- calculus: lambda-b2\n${TEXTBOOK} -- expect: blame` });
  const filled = 'read loosely, with 3 wrap steps, 2 frames that blame leaves, 13 labels filled in';
  for (const command of ['audit', 'verify', 'show'])
    expect(await inProcess([command, 'a.terms', '--loose'], { cwd }), command).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(filled),
    });
});

test('the gate reads a directive after an arrow, and an arrow in a program is still a comment', async () => {
  const folder = scratch({
    'a.terms': '-- calculus: eda\nnot true\n--delta--> false -- expect: value true',
    'b.gtlc': 'not true\n--> expect: value true',
  });
  const { cases } = await verify([folder], { calculus: 'eda', jobs: 1 });
  expect(cases.map(({ error }) => error?.code)).toEqual(['unmet-expectation', 'unmet-expectation']);
});

test('run reduces one term in the calculus of its comment, to a trace of kind terms', async () => {
  const cwd = scratch({
    'a.terms': '-- calculus: ldc\nnot (1 <inj[Int]> <proj[Bool]@out>)',
    'b.terms': 'not 1',
    'c.terms': '(\\x: ?. (x <? => ? -> ? @a>) x) ((\\x: ?. (x <? => ? -> ? @a>) x) <? -> ? => ? @b>)',
  });
  const { json, status } = await inProcess(
    ['run', 'a.terms', 'b.terms', 'c.terms', '--fuel', '50', '-o', 'out', '--json'],
    { cwd },
  );
  expect(json).toMatchObject([
    { calculus: 'ldc', verdict: 'accepted', kind: 'terms', outcome: 'blame', label: 'out', steps: 4 },
    { calculus: 'lambda-b2', verdict: 'rejected', error: { line: 1 } },
    { verdict: 'incomplete', outcome: 'out-of-fuel', type: '?', steps: 50 },
  ]);
  expect(status).toBe(1);
  const lines = readFileSync(join(cwd, 'out/a.ldc.jsonl'), 'utf8');
  expect(check(lines)).toMatchObject({ verdict: 'accepted', kind: 'terms', steps: 4 });
});

test('the commands that run an input reduce one term, and those that audit do not', async () => {
  const file = join(scratch({ 'a.terms': 'not (not true)' }), 'a.terms');
  const shown = [];
  for await (const text of show(file, { format: 'terms' })) shown.push(text);
  expect(shown).toEqual(['not (not true)', 'not false', 'true']);
  expect((await auditFile(file, { calculus: 'eda' })).error.code).toBe('ends-early');
  expect((await verify([file], { calculus: 'eda', jobs: 1 })).verdict).toBe('incomplete');
});

test('a long search lets its reader pause', () => {
  const [omega] = listOf('(\\x. x x) (\\x. x x)', { fuel: 0 });
  const lines = termListSource({ maxGap: 1e9 }).linesOf([omega, 'blame[?]@l'])[Symbol.iterator]();
  expect(Array.from({ length: 50 }, () => lines.next().value).slice(2)).toEqual(Array(48).fill(null));
});

test('auditing loads none of Node, so that it runs in a browser', () => {
  const bundled = buildSync({
    entryPoints: ['audit/auditor.ts'],
    bundle: true,
    platform: 'browser',
    write: false,
  });
  expect(bundled.outputFiles[0].text).not.toMatch(/\bprocess\.|\bBuffer\b/);
});
