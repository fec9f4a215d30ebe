import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { castcert, scratch } from '../support/cli.js';

const LIST = readFileSync('examples/projection.terms', 'utf8');

test('a list as people save it gives the clean result', () => {
  const files = {
    'marked.terms': `\uFEFF${LIST}`,
    'utf 16.terms': Buffer.from(`\uFEFF${LIST.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'unended.terms': LIST.trimEnd(),
    'padded.terms': `\n${LIST.replaceAll(' (', '\t\u00a0(')}\n\n  \n`,
    'latin.terms': Buffer.from(`-- caf\u00e9\n${LIST}`, 'latin1'),
    'accented.terms': LIST.replaceAll('\\x', '\\é').replaceAll('(x', '(e\u0301'),
    'packed.terms.gz': gzipSync(LIST),
  };
  const { status, json } = castcert(['audit', ...Object.keys(files), '-', '-c', 'lambda-b2', '--json'], {
    cwd: scratch(files),
    input: LIST,
  });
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

test('--out keeps a trace that check accepts, and an illegal list spoils no earlier one', () => {
  const cwd = scratch({ 'a.terms': LIST, 'b.terms': 'not true\ntrue\n' });
  expect(castcert(['audit', 'a.terms', '-c', 'lambda-b2', '-o', 't.jsonl'], { cwd }).status).toBe(0);
  const trace = readFileSync(join(cwd, 't.jsonl'), 'utf8');
  expect(castcert(['check', 't.jsonl', '--json'], { cwd }).json).toMatchObject([
    { verdict: 'accepted', steps: 4 },
  ]);
  expect(castcert(['audit', 'b.terms', '-c', 'lambda-b2', '-o', 't.jsonl'], { cwd }).status).toBe(1);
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
])('audit %j exits %i', (args, code, message) => {
  const cwd = scratch({
    'a.terms': 'not true\n',
    'p.gtlc': 'not true\n',
    'escape.terms': 'not true\nblame[Bool]@"\\u001b[2J"',
  });
  const { status, stderr } = castcert(['audit', ...args], { cwd });
  expect(stderr).toContain(message);
  expect(status).toBe(code);
});
