/** From what a command records to its exit code, with commands that are made for the purpose. */
import { expect, onTestFinished, test } from 'vitest';
import { RecordFault } from '../../calculi/records/guard.js';
import { FaultError, incomplete, rejected } from '../../certificates/fault.js';
import { judgeEach } from '../../cli/cases.js';
import { COMMANDS } from '../../cli/commands/index.js';
import { record, recordFailure } from '../../cli/exit.js';
import { onlyWith } from '../../cli/options/unused-flags.js';
import { announce, announceThrown } from '../../cli/output/reporting.js';
import { AccessError } from '../../io/access.js';
import { UsageError } from '../../runs/usage.js';
import { PASS, withVerdict } from '../../runs/verdict.js';
import { inProcess, scratch } from '../support/cli.js';

const [WRONG, UNSURE] = [withVerdict({}, rejected('wrong')), withVerdict({}, incomplete('unsure'))];

function exitOf(action, args = ['a', 'b']) {
  const define = (command) =>
    onlyWith('x', command.argument('[file...]').option('--x <x>').action(action), () =>
      command.option('--y').option('--z <z>', 'z', 'usual'),
    );
  COMMANDS.made = { summary: '', load: async () => ({ define }) };
  onTestFinished(() => void delete COMMANDS.made);
  return inProcess(['made', ...args]);
}

const passed = () => record(PASS, 'a', 'b');
const thrower = (error) => () => {
  throw error;
};

test.each([
  ['passes its inputs', 0, '', [passed]],
  ['records nothing', 2, 'a was never checked', []],
  ['forgets an input', 2, 'b was never checked', [() => record(PASS, 'a')]],
  ['is unsure, then passes', 2, '', [() => record(UNSURE), passed]],
  ['rejects, then is unsure', 1, '', [() => record(WRONG), () => record(UNSURE), passed]],
  ['is used wrongly, and rejects', 64, '', [() => recordFailure('usage'), () => record(WRONG), passed]],
  ['has both mishaps', 70, '', [() => recordFailure('bug'), () => recordFailure('usage'), passed]],
  ['passes, then crashes', 70, 'internal error: oops', [passed, thrower(new TypeError('oops'))]],
  ['passes, then throws a fault', 70, 'internal error', [passed, thrower(new FaultError(rejected('x')))]],
  ['passes, then cannot write', 64, 'full', [passed, thrower(new AccessError('full'))]],
  ['passes, then finds a misuse', 64, 'misuse', [passed, thrower(new UsageError('misuse'))]],
  ['passes, then meets a faulty record', 1, 'is faulty', [passed, thrower(new RecordFault('mine', 'x'))]],
  ['announces a rejection', 1, 'wrong', [passed, () => announce('a', { calculus: null, ...WRONG })]],
  ['announces a misuse', 64, 'a: misuse', [passed, () => announceThrown('a', new UsageError('misuse'))]],
  ['announces a fault', 1, 'x', [passed, () => announceThrown('a', new FaultError(rejected('x')))]],
  ['announces a bug', 70, 'internal error', [passed, () => announceThrown('a', new Error('x'))]],
])('a command that %s exits %i', async (_, status, message, steps) => {
  expect(await exitOf(() => steps.forEach((step) => step()))).toMatchObject({
    status,
    stdout: '',
    stderr: message === '' ? '' : expect.stringContaining(message),
  });
});

test.each([
  [[], 0],
  [['--x', '1', '--x', '1'], 0],
  [['--x', '1', '--y', '--z', '2'], 0],
  [['--x', '1', '--x', '2'], 64],
  [['--x', ''], 64],
  [['--y'], 64],
  [['--z', 'usual'], 64],
  [['--unknown'], 64],
])('the flags %j exit %i', async (flags, status) => {
  expect((await exitOf(() => record(PASS), flags)).status).toBe(status);
});

test.each([
  [['eda,ldc', 'ldc'], 64],
  [['eda,ldc', 'ldc,edi'], 64],
  [['ldc', 'eda,ldc'], 0],
])('a later list of calculi must hold the earlier: %j exits %i', async (lists, status) => {
  const flags = lists.flatMap((list) => ['-c', list]);
  expect((await inProcess(['run', '-e', '1', ...flags])).status).toBe(status);
});

test.each([[['--version']], [['--help']], [['help', 'run']], [['run', '--help']]])(
  '%j passes, whatever files there are',
  async (args) => {
    const cwd = scratch({ help: '', run: '' });
    expect(await inProcess(args, { cwd })).toMatchObject({ status: 0, stderr: '' });
  },
);

test.each([
  ['in each calculus', (_, calculus) => ({ calculus, ...PASS }), 0, 'aaaa'],
  ['always in one calculus', () => ({ calculus: 'eda', ...PASS }), 2, 'aaaa'],
  [
    'wrong once',
    (file, calculus) => ({ calculus, ...(file + calculus === 'aldc' ? WRONG : PASS) }),
    1,
    'araa',
  ],
  [
    'until it meets a fault',
    (file, calculus) =>
      file + calculus === 'aldc' ? thrower(new FaultError(incomplete('x')))() : { calculus, ...PASS },
    2,
    'aiaa',
  ],
])('a job that answers %s', async (_, judge, status, initials) => {
  const job = { calculi: ['eda', 'ldc'], load: (file) => file, judge };
  const { json, ...result } = await exitOf((files) => judgeEach(files, { ...job, json: true }));
  expect([result.status, json.map(({ verdict }) => verdict[0]).join('')]).toEqual([status, initials]);
  expect((await exitOf((files) => judgeEach(files, { ...job, printAll: () => undefined }))).status).toBe(
    status,
  );
});

test('in words, a file that fails is told once, and never on standard output', async () => {
  const { status, stdout, stderr } = await inProcess(['run', '-e', 'not 1', '-c', 'eda,ldc']);
  expect([status, stdout, stderr.match(/rejected/g)]).toEqual([1, '', ['rejected']]);
});
