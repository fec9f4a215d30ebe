import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CALCULI } from '../../api/index.js';
import { EVERY_CALCULUS } from '../../api/index.js';
import { COMMANDS } from '../../cli/commands/index.js';
import { castcert, inProcess, scratch } from '../support/cli.js';

const PROGRAMS = {
  'value.gtlc': '((\\x: ?. x) 4)@a',
  'blame.gtlc': '((\\x: ?. (not x)@use) 4)@call',
  'omega.gtlc': '(\\x. x x) (\\x. x x)',
  'ill.gtlc': 'let n = 1 in\nnot n',
};

describe('run', () => {
  test('prints the keys of the contract, one object for each input and calculus', async () => {
    const { status, json, stderr } = await inProcess(
      ['run', 'value.gtlc', 'blame.gtlc', '--calculus', 'all', '--json'],
      { cwd: scratch(PROGRAMS) },
    );
    expect([status, stderr]).toEqual([0, '']);
    expect(json.map(({ calculus }) => calculus)).toEqual([...CALCULI, ...CALCULI]);
    expect(json[3]).toEqual({
      file: 'value.gtlc',
      calculus: 'lambda-b2',
      verdict: 'accepted',
      type: '?',
      outcome: 'value',
      value: '4',
      steps: 6,
    });
    expect(json[17]).toEqual({
      file: 'blame.gtlc',
      calculus: 'hyper',
      verdict: 'accepted',
      type: 'Bool',
      outcome: 'blame',
      label: 'use',
      complemented: false,
      steps: 7,
      peakSize: 11,
      height: 1,
    });
  });

  test('shows a type error at its place, with a caret', async () => {
    const { status, stdout, stderr } = await inProcess(['run', 'ill.gtlc'], { cwd: scratch(PROGRAMS) });
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toBe(
      'ill.gtlc:2:5: rejected: expected a type consistent with Bool, but this has type Int\n  2 |  not n\n           ^\n',
    );
  });

  test.each([
    [['omega.gtlc', 'value.gtlc'], 2, ['incomplete', 'accepted']],
    [['omega.gtlc', 'ill.gtlc', 'value.gtlc'], 1, ['incomplete', 'rejected', 'accepted']],
    [['ill.gtlc', 'omega.gtlc'], 1, ['rejected', 'incomplete']],
    [
      ['missing.gtlc', 'ill.gtlc', '.', 'value.gtlc'],
      64,
      ['incomplete', 'rejected', 'incomplete', 'accepted'],
    ],
  ])('tries all of %j, and exits %i', async (files, code, verdicts) => {
    const { status, json } = await inProcess(['run', ...files, '--fuel', '100', '--json'], {
      cwd: scratch(PROGRAMS),
    });
    expect([status, json.map(({ verdict }) => verdict)]).toEqual([code, verdicts]);
  });

  test('writes a file for one run and a folder for several, with the same bytes each time', async () => {
    const cwd = scratch(PROGRAMS);
    await inProcess(['run', 'blame.gtlc', '-c', 'ldc', '--out', 'one.jsonl'], { cwd });
    await inProcess(['run', 'value.gtlc', 'blame.gtlc', '-c', 'all', '--out', 'all traces'], { cwd });
    const names = ['blame', 'value'].flatMap((name) => CALCULI.map((id) => `${name}.${id}.jsonl`));
    expect(readdirSync(join(cwd, 'all traces')).sort()).toEqual(names.sort());
    expect(readFileSync(join(cwd, 'all traces/blame.ldc.jsonl'))).toEqual(
      readFileSync(join(cwd, 'one.jsonl')),
    );
    expect((await inProcess(['check', ...names], { cwd: join(cwd, 'all traces') })).status).toBe(0);
  });

  test('runs plain CC in the seven calculi that have it', async () => {
    const { status, json } = await inProcess(
      ['run', 'value.gtlc', '-c', 'all', '--variant', 'cc', '--json'],
      {
        cwd: scratch(PROGRAMS),
      },
    );
    expect([status, json.map(({ calculus, variant, value }) => [calculus, variant, value])]).toEqual([
      0,
      CALCULI.slice(0, 7).map((id) => [id, 'cc', '4']),
    ]);
  });
});

describe('check', () => {
  test.each([
    [[], 0],
    [['--program', 'blame.gtlc', '--calculus', 'lambda-b2'], 0],
    [['--program', 'value.gtlc'], 1],
    [['--program', 'ill.gtlc'], 1],
    [['--program', 'missing.gtlc'], 64],
    [['--calculus', 'lambda-b1'], 1],
    [['--variant', 'cc'], 1],
  ])('with %j exits %i', async (flags, code) => {
    const cwd = scratch(PROGRAMS);
    await inProcess(['run', 'blame.gtlc', '--out', 't.jsonl'], { cwd });
    expect((await inProcess(['check', 't.jsonl', ...flags], { cwd })).status).toBe(code);
  });

  test('never passes a run that was out of fuel', async () => {
    const cwd = scratch(PROGRAMS);
    expect((await inProcess(['run', 'omega.gtlc', '--fuel', '20', '--out', 't.jsonl'], { cwd })).status).toBe(
      2,
    );
    const { status, json } = await inProcess(['check', 't.jsonl', '--json'], { cwd });
    expect([status, json]).toMatchObject([2, [{ verdict: 'incomplete', outcome: 'out-of-fuel', steps: 20 }]]);
  });

  test('names the line, the step and the rule of an illegal step', async () => {
    const cwd = scratch(PROGRAMS);
    await inProcess(['run', 'value.gtlc', '--out', 't.jsonl'], { cwd });
    const input = readFileSync(join(cwd, 't.jsonl'), 'utf8').replace('"rule":"beta"', '"rule":"delta"');
    expect((await inProcess(['check', '-'], { input })).stderr).toMatch(/^-:7: step 5 \(delta\) rejected: /);
    expect((await inProcess(['check', '-', '--json'], { input })).json[0].error).toEqual({
      line: 7,
      step: 5,
      rule: 'delta',
      code: 'unmet-premise',
      message: expect.any(String),
    });
  });
});

describe('wrong usage exits 64, says why, and changes nothing', () => {
  test.each([
    [[], 'Usage'],
    [['rnu'], 'Did you mean run?'],
    [['run'], 'run needs a file'],
    [['run', 'value.gtlc', '--calculus', 'λB'], 'Did you mean lambda-b1 or lambda-b2?'],
    [['run', 'value.gtlc', '--fuel', '-1'], 'whole number'],
    [['run', 'value.gtlc', '--fuel', '1.5'], 'whole number'],
    [['run', 'value.gtlc', '--max-type-depth', '100000'], 'from 1 to 700'],
    [['run', 'value.gtlc', '-c', 'hyper', '--variant', 'cc'], 'hyper runs in sc'],
    [['run', 'value.gtlc', '--out', './value.gtlc'], 'would overwrite the input'],
    [['run', 'value.gtlc', '-c', 'all', '--out', 'blame.gtlc'], 'must be a folder'],
    [['run', 'value.gtlc', 'other/value.gtlc', '--out', 'traces'], 'the same name'],
    [['check', 'value.gtlc', '--calculus', 'all'], 'The choices are'],
  ])('%j', async (args, message) => {
    const cwd = scratch(PROGRAMS);
    const { status, stdout, stderr } = await inProcess(args, { cwd });
    expect([status, stdout]).toEqual([64, '']);
    expect(stderr).toContain(message);
    expect(
      Object.fromEntries(readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), 'utf8')])),
    ).toEqual(PROGRAMS);
  });
});

test.each(['run', 'check', 'cross', 'compare', 'laws'])(
  '%s --help says what each calculus is',
  async (command) => {
    const { stdout } = await inProcess([command, '--help']);
    for (const id of EVERY_CALCULUS) expect(stdout).toMatch(new RegExp(`^  ${id}  +\\S`, 'm'));
  },
);

test.each(Object.keys(COMMANDS))('%s --help gives its options and the exit codes', async (command) => {
  const { status, stdout } = await inProcess([command, '--help']);
  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`^Usage: castcert ${command} [^]*\\n +(-[^h], )?--[^]*Exit codes`));
});

test('a crash exits 70, with no stack trace', () => {
  const cwd = scratch({
    ...PROGRAMS,
    'sabotage.cjs': 'globalThis.BigInt = () => { throw new TypeError("sabotaged"); };',
  });
  const { status, stderr } = castcert(['run', 'value.gtlc'], { cwd, node: ['--require', './sabotage.cjs'] });
  expect(status).toBe(70);
  expect(stderr).toContain('internal error: sabotaged');
  expect(stderr).not.toMatch(/\n\s+at /);
});
