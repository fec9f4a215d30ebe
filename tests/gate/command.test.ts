import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { traceLines } from '../../runs/trace-lines.js';
import { verify } from '../../oracle/gate/verify.js';
import { castcert, inProcess, scratch } from '../support/cli.js';

const TRACE = [...traceLines('not true')].map((line) => `${JSON.stringify(line)}\n`).join('');

const SUITE = {
  'suite/a.gtlc': '-- expect: value 1\n1',
  'suite/[odd] (name)/b.GTLC': Buffer.from('\uFEFF-- expect: value 2\r\n2', 'utf16le'),
  'suite/c.jsonl': TRACE,
  'suite/d.jsonl.gz': gzipSync(TRACE),
  'suite/e.terms': '-- calculus: hyper\nnot true\nfalse',
  'suite/README.md': 'not an input',
  'suite/node_modules/x.gtlc': 'not 1',
};

const filesOf = (json) => [...new Set(json.map(({ file }) => file))];

test('folders, globs and files are verified once each, whatever the number of workers', () => {
  const cwd = scratch(SUITE);
  const args = ['verify', 'suite', '**/*.gtlc', './suite/a.gtlc', 'suite/[odd] (name)', '--json'];
  const [one, two] = ['1', '2'].map((jobs) => castcert([...args, '--jobs', jobs], { cwd }));
  expect(filesOf(one.json)).toEqual(Object.keys(SUITE).slice(0, 5).sort());
  expect(one.json).toHaveLength(21);
  expect(two.stdout).toBe(one.stdout);
  expect([one.status, two.status]).toEqual([0, 0]);
});

test('a slow program is shared out, and still runs once in each calculus', () => {
  const cwd = scratch({ 'slow.gtlc': '(\\x. x x) (\\x. x x)' });
  const { json, status } = castcert(['verify', '.', '--fuel', '15000', '-j', '2', '--json'], { cwd });
  expect(json.map(({ calculus }) => calculus).join(' ')).toBe(
    'eda edi lambda-b1 lambda-b2 edc ldc lambda-c lambda-s hyper',
  );
  expect(status).toBe(2);
});

test('the examples meet their expectations', async () => {
  expect(await inProcess(['verify', 'examples'])).toMatchObject({ status: 0, stderr: '' });
});

test('every file is in exactly one shard, and an empty shard fails', async () => {
  const paths = [scratch(SUITE)];
  const shard = (index, count) => verify(paths, { jobs: 1, shard: { index, count } });
  const shares = await Promise.all([1, 2, 3].map(async (index) => filesOf((await shard(index, 3)).cases)));
  expect(shares.map(({ length }) => length)).toEqual([2, 2, 1]);
  expect(shares.flat().sort()).toEqual(filesOf((await shard(1, 1)).cases));
  expect(await shard(6, 6)).toMatchObject({ verdict: 'incomplete', cases: [{ unreadable: true }] });
});

test.each([
  [['suite', 'nowhere'], 'nowhere: no program'],
  [['suite', 'suite/*.grift'], 'suite/*.grift: no program'],
  [['suite/README.md'], 'README.md: no program'],
  [['suite', ''], ': no program'],
  [['-'], 'not standard input'],
  [['broken'], 'broken/link.gtlc: it is a link'],
  [['lines/*'], 'a line break in its name'],
  [['suite', '--shard', '6/6'], 'the shard is empty'],
  [['suite', '--shard', '0/2'], 'Expected I/N'],
  [['suite', '--shard', '3/2'], 'Expected I/N'],
  [['--junit', 'suite/a.gtlc', 'suite'], 'not that of an input'],
])('verify %j exits 64', async (args, message) => {
  const cwd = scratch({
    ...SUITE,
    'broken/fine.gtlc': '1',
    'lines/fine.gtlc': '1',
    'lines/a\nb.gtlc': 'not 1',
  });
  symlinkSync('nowhere', join(cwd, 'broken/link.gtlc'));
  const { status, stderr, stdout } = await inProcess(['verify', '-j', '1', ...args], { cwd });
  expect(stderr).toContain(message);
  expect(stdout).not.toContain('passed');
  expect(status).toBe(64);
});

test('JUnit and annotations tell of each failure, and text from an input stays text', async () => {
  const cwd = scratch({
    '::a,%<&">\u001b.gtlc': '\n-- expect: value ]]><x>%0A##[error]\u0001\uFFFF\n1',
    'cut.jsonl': TRACE.split('\n').slice(0, 3).join('\n'),
    'early.terms': 'not true',
    'fine.gtlc': '1',
  });
  const { status, stdout, stderr } = await inProcess(
    ['verify', '.', '-c', 'eda', '-j', '1', '--github', '--junit', 'out/r.xml'],
    { cwd },
  );
  const lines = stdout.trimEnd().split('\n');
  expect(lines).toEqual([
    '::error file=%3A%3Aa%2C%25<&">\\u001b.gtlc,line=2,title=rejected%3A %3A%3Aa%2C%25<&">\\u001b.gtlc in eda::expected value ]]><x>%250A##[error]\\u0001\\uffff, but the outcome is value 1',
    expect.stringMatching(/^::error file=cut.jsonl,/),
    expect.stringMatching(/^::error file=early.terms,line=1,title=incomplete.*%0A {2}possible/),
    '::warning file=%3A%3Aa%2C%25<&">\\u001b.gtlc,line=2,col=36::the character U+0001 is invisible, and is read as part of the name, label or comment that it is in; delete it',
    'failed: 4 files, 4 cases (1 with expectations): 1 accepted, 2 rejected, 1 incomplete',
  ]);
  expect(stderr).not.toMatch(/^\s*::|##\[/m);
  const xml = readFileSync(join(cwd, 'out/r.xml'), 'utf8');
  expect(xml).toContain('<testsuite name="castcert" tests="4" failures="2" errors="1"');
  expect(xml).toContain('classname="::a,%&lt;&amp;&quot;&gt;\\u001b.gtlc"');
  expect(xml).toContain(
    '>expected value ]]&gt;&lt;x&gt;%0A##[error]\\u0001\\uffff, but the outcome is value 1</failure>',
  );
  expect(xml.match(/<\w+/g).join('')).toBe(
    '<testsuites<testsuite<testcase<failure<testcase<failure<testcase<error<testcase',
  );
  expect(status).toBe(1);
});

test.each([
  [['-c', 'ldc'], 'this comment overrides --calculus, so the file is checked in eda, and not in ldc'],
  [
    ['--variant', 'cc-prime'],
    'this comment overrides --variant, so the file is checked in cc, and not in cc-prime',
  ],
  [['-c', 'ldc,eda', '--variant', 'cc'], undefined],
  [[], undefined],
])('with %j, a comment that chooses otherwise is pointed out', async (flags, message) => {
  const cwd = scratch({ 'a.gtlc': '-- calculus: eda\n-- variant: cc\n1' });
  const { status, json } = await inProcess(['verify', '.', '--json', ...flags], { cwd });
  expect([status, json[0].warnings?.map((warning) => warning.message)]).toEqual([0, message && [message]]);
});

test('the report says that a term list may be a run of any program', async () => {
  const cwd = scratch(SUITE);
  const said = async (file) => (await inProcess(['verify', file], { cwd })).stdout;
  expect(await said('suite')).toContain('1 file started from a term with no source program');
  expect(await said('suite/a.gtlc')).not.toContain('no source program');
});

test('an expected type error is told how it is written', async () => {
  const cwd = scratch({ 'a.gtlc': '-- expect: type error\nnot 1' });
  expect(await inProcess(['verify', '.'], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('write `ill-typed`'),
  });
});
