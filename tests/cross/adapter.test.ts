import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseAdapter } from '../../oracle/cross/adapter/file.js';
import { render } from '../../oracle/cross/adapter/render.js';
import { parseGrift, parseProgram } from '../../runs/program.js';
import { run } from '../../runs/run.js';
import { SAMPLE } from '../generate/sample.js';
import { CASTCERT, inProcess, scratch } from '../support/cli.js';
import { changed, crossThrough, ML, SCHEME, withCommand } from './adapters.js';

const written = (text, program) => render(parseProgram(program).expr, parseAdapter(text, 'a')) as any;

const crossWith = (command, programs, options = {}) =>
  crossThrough(withCommand(SCHEME, command), programs, options);

describe('writing a program', () => {
  test.each([
    [
      ML,
      '(\\x1: Int -> ?. x1 (-2)) (\\y. if y then 1 + 2 else 3)',
      '((fun (qa : (int -> ?)) -> (qa (-2))) (fun (y : ?) -> (if y then (1 + 2) else 3)));;\n',
    ],
    [ML, '(1 : ?)', '((fun (x : ?) -> x) 1);;\n'],
    [changed(ML, 'ascribe = ({subject} : {type})@{label}'), '(1 : ?)@a', '(1 : ?)@a;;\n'],
    [changed(ML, 'add = plus'), 'add 1', '(plus 1);;\n'],
    [changed(ML, 'succ = (S {argument})').replace('[types]', 'zero = O\n[types]'), '2n', '(S (S O));;\n'],
    [changed(ML, 'integers = unbounded', 'program = main{newline}{{body}}'), '12345', 'main\n{12345}\n'],
  ])('%#', (adapter, program, text) => expect(written(adapter, program).text).toBe(text));

  test.each([
    ['(1, 2)', 'no template for pair'],
    ['\\x: Nat. x', 'no template for the type Nat'],
    ['add 1', 'needs all its operands'],
    ['12345', 'integers are small'],
  ])('%s is outside the fragment', (program, why) => expect(written(ML, program)).toContain(why));

  test.each([ML, SCHEME])('a starter is sound with all its examples in use %#', (starter) => {
    const all = starter.replace(/^# (?!position|brackets|first-)(?=[\w-]+ = )/gm, '');
    expect(
      written(all, 'case inl[Unit] (fst (1, 2)) of inl x: Int => quot x 2 | inr y: ? => 0').text,
    ).toMatch(/inr/);
  });

  test('the Scheme starter writes programs that mean the same in Grift', async () => {
    const adapter = parseAdapter(SCHEME, 'a');
    const pairs = SAMPLE.slice(0, 400).map((program) => [program, render(program.expr, adapter) as any]);
    const inside = pairs.filter(([, { text }]) => text !== undefined);
    expect(inside.length).toBeGreaterThan(20);
    for (const [program, { text }] of inside) {
      const { outcome, value } = run(program);
      const theirs = run(await parseGrift(text));
      expect([theirs.outcome, theirs.value], text).toEqual([outcome, value]);
    }
  });
});

test.each([
  ['app = {function} {arg}', /:\d+: app has no hole \{arg\}/],
  ['lam = fun {name} -> {body}', /lam lacks \{type\}/],
  ['add = {left} + {left} - {right}', /\{left\} twice/],
  ['command = run "{program}"', /a command has only \{file\} and \{here\}/],
  ['command = run', /extension has no effect/],
  ['position = form', /position has no effect/],
  ['position = there', /must be form or operand/],
  ['number = (', /:\d+: the pattern for number is wrong/],
  ['number = \\d*', /no output at all/],
  ['number = = (\\d+)', /write \(\?<value>…\)/],
  ['blame = (?<lable>\\w+)', /blame has no group lable/],
  ['blame = (?<label>\\w+)', /no template writes a \{label\}/],
  ['var = {name}\nvar = {name}', /var was given on line/],
  ['var = {name}\nlambda = x', /`lambda` is no key of \[forms\]/],
  ['var = {name}\n[form]', /`form` is no section/],
  ['var = {name}\noops', /expected `key = text`/],
  ['blame =', /nothing after its =/],
  ['blame = cast error   # what mine prints', /a:\d+: a comment needs a line of its own/],
  ['blame = cast error # mine', /a:\d+: a comment/],
  ['blame = cast error\t\t#mine', /a:\d+: a comment/],
  ['app = ({function} {argument}) # a call', /a:\d+: a comment/],
  ['Int = int # or Integer', /a:\d+: a comment/],
  ['blame = /cast error/', /a:\d+: write the pattern without the slashes/],
  ['blame = /^cast error/i', /without the slashes/],
  ['number = ^(?<value>[[:digit:]]+)$', /a:\d+: JavaScript patterns have no \[:digit:\]; write \\d/],
  ['number = ^(?P<value>\\d+)$', /a:\d+: JavaScript patterns name a group with \(\?<name>/],
  ['blame = \\Acast error', /a:\d+: \\A means just the letter A here; write \^/],
  ['blame = \\p{L}+ error', /\\p means just/],
  ['blame = cast\u00a0error', /a:\d+: this line has a no-break space \(U\+00A0\)/],
  ['app = ({function}\u00a0{argument})', /no-break space/],
  ['command = ./mine\u00a0{file}', /no-break space/],
  ['blame = cast\u200b error', /cannot be seen \(U\+200B\)/],
])('an adapter with %j is refused', (line, message) => {
  expect(() => parseAdapter(changed(ML, line), 'a')).toThrow(message);
});

test.each([
  'number = ^# - : int = (?<value>\\d+)',
  'number = ^- # it = (?<value>\\d+)',
  'blame = cast error \\# one',
  'blame = \\/a\\/',
  'blame = a\\\\A',
  'blame = cast\\u00a0error',
  'fst = (#1 {subject})',
  'app = ({function} # {argument})',
])('an adapter with %j is sound', (line) => expect(parseAdapter(changed(ML, line), 'a').path).toBe('a'));

describe.each(['a b', "it's", 'a"b', 'a$(echo B)c', 'a`echo B`c', 'a\\b*;{file}'])(
  'in a folder named %s',
  (name) => {
    test.each([
      'sh {here}/run.sh {file}',
      'sh "{here}/run.sh" "{file}"',
      "sh '{here}/run.sh' '{file}'",
      'sh "{here}"/run.sh {file}',
      'cd "{here}" && sh run.sh "{file}"',
      'echo "$(sh "{here}/run.sh" {file})"',
      'echo "`sh {here}/run.sh {file}`"',
      'A="\'" B=\\" sh \'{here}/run.sh\' {file}',
      "sh -c 'sh {here}/run.sh {file}'",
      'sh -c "sh \'{here}/run.sh\' {file}"',
      'eval "sh {here}/run.sh {file}"',
    ])('%s runs', async (command) => {
      expect(
        (await crossWith(command, ['1'], { name, files: { 'run.sh': 'cat "$1"' } }).report).verdict,
      ).toBe('accepted');
    });
  },
);

describe('running the command', () => {
  test.each(['cat', 'cat {file}', 'cat "{file}"'])('%s is given the program', async (command) => {
    expect(await crossWith(command, ['1', 'true']).report).toMatchObject({
      verdict: 'accepted',
      keys: { value: 2 },
    });
  });

  test('a file has its extension, and is gone afterwards', async () => {
    const { folder, report } = crossWith('echo {file} > {here}/path; cat {file}', ['1']);
    await report;
    const path = readFileSync(join(folder, 'path'), 'utf8').trim();
    expect([path.endsWith('.scm'), existsSync(path)]).toEqual([true, false]);
  });

  test('processes run at the same time', async () => {
    const meeting =
      'n=$(cat); touch {here}/$n; until [ -e {here}/1 ] && [ -e {here}/2 ]; do sleep 0.01; done; echo $n';
    expect((await crossWith(meeting, ['1', '2'], { jobs: 2 }).report).verdict).toBe('accepted');
  });

  test.each([
    ['echo what', {}, 'rejected', 'no pattern matches its output: what'],
    ['echo what', { static: true }, 'rejected', 'no pattern matches'],
    ['no-such-interpreter', {}, 'rejected', 'exited with code 127'],
    ['echo 1; sleep 60', { timeout: 0.1 }, 'incomplete', 'no reply in 0.1 s'],
    ['yes 1 | head -n 999', { limits: { lineLength: 500 } }, 'incomplete', '--max-line-length'],
    ['yes tick', {}, 'incomplete', 'stopped after 16000000 bytes'],
    ['yes tick >&2', {}, 'incomplete', 'stopped after'],
  ])('%s with %j is %s', async (command, options, verdict, message) => {
    const report = await crossWith(command, ['1'], options).report;
    expect(report).toMatchObject({ verdict, compared: 0 });
    expect(report.failures[0].message).toContain(message);
  });
});

describe('the command line', () => {
  test('--init writes a starter, and overwrites nothing', async () => {
    const cwd = scratch();
    expect((await inProcess(['cross', '--init', 'scheme'], { cwd })).status).toBe(0);
    expect((await inProcess(['cross', '--init'], { cwd })).status).toBe(64);
    expect((await inProcess(['cross', '--init', '--adapter', 'b', '--static'], { cwd })).status).toBe(64);
    expect([readdirSync(cwd), readFileSync(join(cwd, 'castcert.adapter'), 'utf8')]).toEqual([
      ['castcert.adapter'],
      SCHEME,
    ]);
  });

  test('--debug shows the request, the raw reply and its reading', async () => {
    const cwd = scratch({ a: changed(SCHEME, "command = printf '\\033[1m#f\\r\\n' # {file}") });
    const { status, stdout } = await inProcess(['cross', '--adapter', 'a', '--debug', '-c', 'eda'], { cwd });
    expect([status, stdout.split('\n\n')[0], stdout.match(/^request/gm).length, readdirSync(cwd)]).toEqual([
      1,
      'request\n  ((lambda ([y : Dyn]) ((lambda ([z : Bool]) z) y)) #t)\nraw reply\n  #f\nread as\n  false',
      1,
      ['a'],
    ]);
  });

  test('an ill-typed finding is saved with a command that repeats it', async () => {
    const cwd = scratch({ a: changed(SCHEME, 'command = echo 1 # {file}'), 'p.gtlc': '1' });
    const { json } = await inProcess(
      ['cross', 'p.gtlc', '--adapter', 'a', '--static', '-c', 'eda', '--json'],
      {
        cwd,
      },
    );
    const { command, kind } = json[0].findings[0];
    const again = spawnSync(command.replace('castcert', `node '${CASTCERT}'`), {
      shell: true,
      cwd,
      encoding: 'utf8',
    });
    expect([kind, again.status]).toEqual(['accepts-ill-typed', 1]);
    expect(again.stdout).toContain('accepts an ill-typed program, on 1 program');
    expect(again.stdout).not.toContain('To repeat');
  });
});
