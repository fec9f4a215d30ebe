import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { incomplete, rejected } from '../../certificates/fault.js';
import { annotations, escapeLogCommands, junit } from '../../oracle/gate/ci-formats.js';
import { withVerdict } from '../../runs/verdict.js';
import { inProcess, scratch } from '../support/cli.js';

const SUITE = {
  'sub/suite/apart.gtlc': '-- expect: value 1\n((((\\x: Int. x) : ?)@a : ? -> Int)@b true)@c',
  'sub/suite/sum.gtlc': '1 + 1\n-- expect: value 3',
  'sub/suite/notes.txt': '',
};

test('a wrong expectation is told once, and a file has one annotation, placed from the workspace', async () => {
  const [root, link] = [scratch(SUITE), join(scratch(), 'link')];
  symlinkSync(root, link);
  const { status, stdout, stderr } = await inProcess(['verify', 'suite', '-c', 'eda,edi,ldc', '--github'], {
    cwd: join(root, 'sub'),
    env: { GITHUB_WORKSPACE: link },
  });
  expect(status).toBe(1);
  expect(stderr.split('\n')).toEqual([
    'suite/apart.gtlc:1: rejected: in eda, edi, expected value 1, but the outcome is blame +b',
    '  and  in ldc, the outcome is blame ~b',
    'suite/sum.gtlc:2: rejected: in eda, edi, ldc, expected value 3, but the outcome is value 2',
    '1 other file passed over: hidden, or no program, term list or trace',
    '',
  ]);
  expect(stdout.split('\n').map((line) => line.split(',title')[0])).toEqual([
    '::error file=sub/suite/apart.gtlc,line=1',
    '::error file=sub/suite/sum.gtlc,line=2',
    'failed: 2 files, 6 cases (6 with expectations): 6 rejected',
    '',
  ]);
});

test.each([
  ['::error::x', '\\u003a:error::x'],
  ['  ::stop-commands::x', '  \\u003a:stop-commands::x'],
  ['a ##[error]', 'a ##\\u005berror]'],
  [':a ::b', ':a ::b'],
])('the log line %j is written %j', (line, written) => {
  expect(escapeLogCommands(line)).toBe(written);
});

test('JUnit and an annotation give the calculus, the place, the step and the notes', () => {
  const notes = [
    ['in', 'x'],
    ['redex', 'y'],
  ];
  const cases = [
    withVerdict({ file: 'a', calculus: null, seconds: 1 }, incomplete('unsure', { step: 1 })),
    withVerdict(
      { file: 'b', calculus: 'eda', variant: 'cc', seconds: 2 },
      rejected('wrong', { line: 3, column: 4, step: 2, rule: 'beta', notes }),
    ),
  ];
  expect(junit(cases, 'n').split('\n').slice(2, -3)).toEqual([
    '  <testsuite name="n" tests="2" failures="1" errors="1" time="3.000">',
    '    <testcase name="a" classname="a" file="a" time="1.000">',
    '      <error type="incomplete" message="step 1: unsure">step 1: unsure</error>',
    '    </testcase>',
    '    <testcase name="b in eda (cc)" classname="b" file="b" line="3" time="2.000">',
    '      <failure type="rejected" message="step 2 (beta): wrong">step 2 (beta): wrong',
    '  in     x',
    '  redex  y</failure>',
    '    </testcase>',
  ]);
  expect(annotations(cases, undefined)).toEqual([
    '::error file=a,title=incomplete%3A a::step 1: unsure',
    '::error file=b,line=3,col=4,title=rejected%3A b in eda (cc)::step 2 (beta): wrong%0A  in     x%0A  redex  y',
  ]);
});
