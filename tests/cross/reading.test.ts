/** How what an implementation prints is read through an adapter. */
import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { parseAdapter } from '../../oracle/cross/adapter/file.js';
import { readOutput } from '../../oracle/cross/adapter/output.js';
import { shownText } from '../../oracle/cross/adapter/terminal-text.js';
import { symptomOf } from '../../oracle/cross/compare.js';
import { run } from '../../runs/run.js';
import { changed, crossThrough, ML, OLD_ML, SCHEME, withCommand } from './adapters.js';

const BLAMES = '((1 : ?)@a 2)@b';

const read = (text, output, code = 0): any =>
  readOutput(shownText(output.split('\n')), { code, started: true, how: 'ended' }, parseAdapter(text, 'a'));

const judge = (text, program, output, code = 0) =>
  symptomOf(read(text, output, code), run(program, { calculus: 'lambda-c' }));

describe.each([
  ['the starter', ML],
  ['the first starter', OLD_ML],
])('with %s', (_, text) => {
  test.each([
    ['1 - 3', '- : int = -2', 0, undefined],
    ['1 - 3', '- : int = 2', 0, 'wrong-value'],
    ['true', '- : int = 1', 0, 'wrong-value'],
    ['\\x. x', '# - : ? -> ? = <fun>', 0, undefined],
    [BLAMES, 'Cast error', 1, undefined],
    [BLAMES, 'Cast error', 125, undefined],
    ['1', 'type error', 1, 'refuses-well-typed'],
    ['1', '- : int = 1', 2, 'crash'],
    ...[null, 126, 127, 134, 139, 255].map((code) => [BLAMES, 'Cast error', code, 'crash']),
    ['1', 'one', 0, 'rubbish'],
    ['1', '', 0, 'rubbish'],
    ['1', '- : int = 1\nblame', 0, 'rubbish'],
    ['1', '- : int = 1\n- : int = 1', 0, undefined],
  ])('for %s, %j with exit code %s is %s', (program, output, code, symptom) => {
    expect(judge(text, program, output, code)).toBe(symptom);
  });

  test.each(['3.5', '3.05', '3e9', '3.0e-2', '3/4', '3,5', '3_000', '3x', '3 4', '3 + 1', '3 - : int = 4'])(
    '%s is not 3',
    (printed) => expect(judge(text, '3', `- : int = ${printed}`)).toMatch(/wrong-value|rubbish/),
  );

  test.each([
    '- : int = 3\n- : int = 4',
    '- : int = 4\n- : int = 3',
    '- : int = 4 - : int = 3',
    '- : int = 3\n - : int = 4',
    '- : int = 3\n- : int = 4.5',
    '- : int = 3\n- : bool = true',
    '- : ? -> ? = <fun>\n- : int = 3',
  ])('%j has two values', (output) => {
    expect(read(text, output)).toMatchObject({
      failure: 'rubbish',
      message: expect.stringContaining('two different values'),
    });
  });

  test('a longer word is not true', () => expect(judge(text, 'true', '- : bool = trueish')).toBe('rubbish'));

  test.each([
    '- : int = 3 ',
    '- : int = 3\t\u00a0',
    '   - : int = 3',
    '\u001b]0;my repl\u0007- : int = 3',
    '\u001b]2;a blame calculus, é\u001b\\- : int = 3',
    '\u001b]8;;file:///a\u001b\\- : int = 3\u001b]8;;\u001b\\',
    '\u001b[?2004h\u001b[2K\u001b[1;1H- : int = \u001b[38:5:2m3\u001b(B\u001b[m\u001b[?2004l',
    '\u001b=\u001b7- : int = 3\u001b8\u001b>\u0007\u000f',
    '\u001bP+q544e\u001b\\\u001b[2 q\u0001\u0002- : int = 4\b3',
  ])('%j is 3', (output) => expect(judge(text, '3', output)).toBeUndefined());

  test.each([
    'Traceback (most recent call last):\n  File "/a/eval.py", line 9, in cast\n    raise Blame(label)\n    ^^^^^^^^^^^^^^^^^^\n__main__.Blame: b',
    'Traceback (most recent call last):\n  File "a.py", line 2, in cast\n    raise TypeError("blame " + l)\nTypeError: blame b',
    'Fatal error: exception Eval.Blame(_, 0)\nRaised at Eval.cast in file "eval.ml", line 3, characters 4-9',
    `Exception in thread "main" gradual.BlameException: b${'\n\tat gradual.Eval.eval(Eval.scala:12)'.repeat(1024)}`,
    'Error: blame b: 1 is not a function\n    at cast (file:///a/main.mjs:3:9)\n    at node:internal/main:1:2',
    'Cast error\nCallStack (from HasCallStack):\n  error, called at Eval.hs:4:2 in main:Eval',
    'Traceback (most recent call last):\n  File "a.py", line 2, in cast\n    CASTS[key]\nKeyError: 1\n\nDuring handling of the above exception, another exception occurred:\n\nTraceback (most recent call last):\n  File "a.py", line 4, in cast\n    raise Blame(l)\nBlame: b',
    'cast error: Int cannot be cast to class Bool',
    'sh: 1: tput: not found\ncast error',
  ])('the uncaught exception %# is blame', (output) =>
    expect(judge(text, BLAMES, output, 1)).toBeUndefined(),
  );

  test.each([
    "NameError: name 'Blame' is not defined",
    "Blame: b\n\nDuring handling of the above exception, another exception occurred:\nAttributeError: 'Blame' object has no attribute 'side'",
    "TypeError: Blame.__init__() missing 1 required positional argument: 'label'",
    'Traceback (most recent call last):\n  File "/a/blame.py", line 9, in blame\n    return blame(label)\nRuntimeError: oops',
    'file:///a/main.mjs:3\n  return blame(label);\n  ^\n\nReferenceError: blame is not defined',
    'TypeError: blame is not a function',
    'TypeError: blame.foo is not a function or its return value is not iterable',
    "TypeError: Blame.__init__() got multiple values for argument 'l'",
    'TypeError: Object of type Blame is not JSON serializable',
    'AssertionError: blame label missing',
    'python3: No module named blame',
    'Traceback (most recent call last):\nBlame: b\n\nDuring handling of the above exception, another exception occurred:\n\nTraceback (most recent call last):\nRuntimeError: oops',
    'Error: oops\n    at blame (/a/main.js:3:9)',
    'Exception in thread "main" java.lang.NullPointerException: "blame" is null',
    'Exception in thread "main" java.lang.IllegalStateException\n\tat gradual.Blame.raise(Blame.java:3)',
    'scala.MatchError: Blame(b) (of class Blame)',
    'Fatal error: exception Match_failure("blame.ml", 3, 4)',
    'gtlc: Eval.hs:(3,1)-(9,20): Non-exhaustive patterns in function blame',
    "thread 'main' panicked at src/blame.rs:3:5:\noops",
    "a.rb:3:in `cast': undefined method `blame' for nil (NoMethodError)",
    'blame: undefined;\n cannot reference an identifier before its definition',
    'sh: 1: ./blame-calculus: not found',
    'bash: line 1: blame: command not found',
    "python3: can't open file '/a/blame-calculus/main.py': [Errno 2] No such file or directory",
    'cast error\nSegmentation fault',
    "terminate called after throwing an instance of 'Blame'",
  ])('%j is no blame, whatever the exit code', (output) => {
    expect([judge(text, BLAMES, output, 1), judge(text, BLAMES, output, 0)]).toEqual([
      'crash',
      expect.stringMatching(/crash|rubbish/),
    ]);
  });

  const real = (command, ...args) => {
    const { stdout, stderr, status } = spawnSync(command, args, { encoding: 'utf8' });
    return judge(text, BLAMES, stdout + stderr, status);
  };

  test('Node itself shows the difference', () => {
    const sources = [
      'throw new Error("blame b")',
      'throw new Blame("b")',
      'const blame = (l) => l.a.b; blame(1)',
    ];
    expect(sources.map((source) => real(process.execPath, '-e', source))).toEqual([
      undefined,
      'crash',
      'crash',
    ]);
  });

  test.skipIf(spawnSync('python3', ['-V']).status !== 0)('and so does Python', () => {
    const sources = ['class Blame(Exception): pass\nraise Blame("b")', 'raise Blame()'];
    expect(sources.map((source) => real('python3', '-c', source))).toEqual([undefined, 'crash']);
  });
});

test.each(['3.0', '3.', '3n', '3: int => ?', '3 (12 steps)'])(
  'the first starter still reads %s as 3',
  (printed) => {
    expect(judge(OLD_ML, '3', `- : int = ${printed}`)).toBeUndefined();
  },
);

test.each(['-3', '0.3', '13', '1,003', '.3'])(
  'a pattern that takes the last digit does not read %s as 3',
  (printed) => {
    expect(judge(changed(ML, 'number = (?<value>\\d)$'), '3', printed)).toBe('wrong-value');
  },
);

test.each(['-3', '~3', '(- 3)', '−3'])('%s is minus three', (printed) => {
  expect(judge(changed(ML, 'number = ^(?<value>.*\\d\\)?)$'), '(-3)', printed)).toBeUndefined();
});

test('a pattern may name a fault of the runtime as its way to say something', () => {
  const text = changed(ML, 'ill-typed = [Tt]ype error|KeyError', 'blame = ^NameError');
  expect([read(text, "KeyError: 'x'", 1).outcome, read(text, 'NameError', 1).outcome]).toEqual([
    'ill-typed',
    'blame',
  ]);
});

test('or the class of the exception', () => {
  const output = 'Exception in thread "main" java.lang.ClassCastException: class A cannot be cast to class B';
  expect(judge(changed(ML, 'blame = ClassCastException'), BLAMES, output, 1)).toBeUndefined();
});

test.each([
  ['^ok.* (?<value>-?\\d+)$', 'ok 1 result 3'],
  ['^.* (?<value>-?\\d+)$', '(f 5) (f 6) ==> 3'],
  ['^\\d+,(?<value>\\d+)$', '0,3'],
  ['^~~(?<value>\\d+)$', '~~3'],
  ['^(?<value>\\d+)$', '1.2.3\n3\n0.25 s'],
])('the pattern %s reads %j as 3', (pattern, output) => {
  expect(judge(changed(ML, `number = ${pattern}`), '3', output)).toBeUndefined();
});

test('a number and a boolean on one line are two values', () => {
  expect(judge(OLD_ML, '3', '- : int = 3 - : bool = true')).toBe('rubbish');
});

test('two polarities are no answer, but a heading has none', () => {
  const text = changed(
    ML,
    'app = {function} {argument} {label}',
    'blame = ^blame(?: (?:\\+|(?<complemented>-))(?<label>\\w)?)?',
  );
  expect([read(text, 'blame +\nblame -').failure, read(text, 'blame\nblame -b').complemented]).toEqual([
    'rubbish',
    true,
  ]);
});

test('the name of the executable before a message is no blame', () => {
  const text = changed(OLD_ML, 'command = ./blame-calculus {file}');
  expect(
    ['blame-calculus: oops', 'blame-calculus: blame b'].map((output) => judge(text, BLAMES, output, 1)),
  ).toEqual(['crash', undefined]);
});

test('a value may be compared by its kind', () => {
  const text = changed(ML, 'number = ^S|^O');
  expect([judge(text, '5', 'S O'), judge(text, 'true', 'S O')]).toEqual([undefined, 'wrong-value']);
});

test('a type is read in the spelling of the templates', () => {
  const text = changed(ML, 'type = - : (?<type>.*?) =');
  const symptoms = ['int -> ? -> int', 'int -> ? -> ?'].map((type) =>
    judge(text, '\\x: Int. \\y. x', `- : ${type} = <fun>`),
  );
  expect(symptoms).toEqual([undefined, 'wrong-type']);
});

describe('no line hides another', () => {
  const labelled = (...lines) => changed(ML, 'app = ({function} {argument})@{label}', ...lines);

  test.each([
    [labelled('blame = ^blame\nblame = ^blame (?<label>\\w+)'), BLAMES, 'blame #', 'b', 'a', 'wrong-label'],
    [labelled('blame = ^blame(?: (?<label>\\w+))?'), BLAMES, 'blame\nblame #', 'b', 'a', 'wrong-label'],
    [labelled('blame = ^blame (?<label>\\w+)'), BLAMES, 'blame b\nblame #', 'b', 'a', 'rubbish'],
    [
      changed(ML, 'blame = ^blame\nblame = (?<complemented>context)|term'),
      BLAMES,
      'blame the #',
      'term',
      'context',
      'wrong-polarity',
    ],
    [changed(ML, 'number = ^\\d\nnumber = ^(?<value>\\d+)'), '3', '#', '3', '4', 'wrong-value'],
    [changed(ML, 'number = ^\\d\nboolean = ^-'), 'true', '- : bool = #', 'true', 'false', 'wrong-value'],
    [changed(ML, 'number = ^\\d\nvalue = ^-'), 'true', '- : bool = #', 'true', 'false', 'wrong-value'],
    [
      changed(ML, 'type = ^-(?<type>!)?\ntype = : (?<type>\\w+)'),
      '3',
      '- : # = 3',
      'int',
      'bool',
      'wrong-type',
    ],
    [changed(ML, 'type = : (?<type>\\w+)'), '3', 'type: int\n- : # = 3', 'int', 'bool', 'rubbish'],
  ])('%#', (text, program, output, right, wrong, symptom) => {
    expect([right, wrong].map((word) => judge(text, program, output.replace('#', word)))).toEqual([
      undefined,
      symptom,
    ]);
  });

  test('of two patterns for one line that say as much, the first counts', () => {
    expect(judge(changed(SCHEME, 'function = ^\\(\\)$\npair = ^\\(.*\\)$'), '\\x. x', '()')).toBeUndefined();
  });
});

test.each([
  ['"cast error"', 'cast error', 'needs no quotes'],
  ['cast error #mine', 'cast error', 'a line of its own'],
  ['cast error // mine', 'cast error', 'a line of its own'],
  ['error \\\\d+', 'error 12', 'written once'],
])('the pattern %s is a slip once %j shows it', (pattern, output, why) => {
  const text = changed(ML, `blame = ${pattern}`);
  const line = text.split('\n').findIndex((each) => each.startsWith('blame =')) + 1;
  expect(() => read(text, output)).toThrow(new RegExp(`^a:${line}: .*${why}`));
});

test.each(['^value #t$', '^value #true', '^value -- t$'])('the pattern %s has no comment', (pattern) => {
  expect(read(changed(ML, `true = ${pattern}`), 'value x1')).toMatchObject({ failure: 'rubbish' });
});

test('blame at the head of a long standard error is read', async () => {
  const command =
    "echo 'Exception: cast error' >&2; seq -f '    at a.Eval.eval(Eval.scala:%g)' 9000 >&2; exit 1";
  expect((await crossThrough(withCommand(SCHEME, command), [BLAMES]).report).verdict).toBe('accepted');
});
