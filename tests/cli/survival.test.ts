/** One bad program costs its own case, and nothing more. */
import { execFileSync, spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { castcert, scratch } from '../support/cli.js';

const FILES = { 'grows.gtlc': '(\\x. x x x) (\\x. x x x)', 'ok.gtlc': '1' };
const node = ['--max-old-space-size=48'];
const NAMES_THE_LIMIT = /incomplete: .*past the limit of 48 megabytes of memory \(NODE_OPTIONS/;

test.each([['run', '--out', 't.jsonl'], ['space'], ['explain'], ['guarantee']])(
  '%s ends a program that outgrows the heap as incomplete, and leaves no draft',
  (command, ...flags) => {
    const cwd = scratch(FILES);
    expect(castcert([command, 'grows.gtlc', ...flags], { cwd, node })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(NAMES_THE_LIMIT),
    });
    expect(readdirSync(cwd)).toEqual(Object.keys(FILES));
  },
);

test('a machine of any speed stops such a program in time', () => {
  const fastest = [...node, '--import', 'data:text/javascript,Date.now=()=>0'];
  expect(castcert(['space', 'grows.gtlc'], { cwd: scratch(FILES), node: fastest })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(NAMES_THE_LIMIT),
  });
});

/** Makes the program see a container with so many megabytes. */
const inContainer = (megabytes) => [
  '--import',
  `data:text/javascript,process.constrainedMemory=()=>${megabytes}*2**20`,
];

test.each([
  ['a nursery that is larger than the heap', [...node, '--max-semi-space-size=64'], '', '48 megabytes'],
  ['a heap that NODE_OPTIONS sets', [], '--max_old_space_size=40', '40 megabytes'],
  ['a flag that overrides NODE_OPTIONS', node, '--max-old-space-size=4000', '48 megabytes'],
  ['a limit on the whole heap', ['--max-heap-size=96', '--max-semi-space-size=16'], '', '48 megabytes'],
  ['a heap that is larger than the container', inContainer(64), '', '48 megabytes of memory (all that this'],
])('an endless program is incomplete with %s, in a worker too', (_, flags, NODE_OPTIONS, limit) => {
  const options = { cwd: scratch(FILES), node: flags, env: { NODE_OPTIONS } };
  const stopped = {
    verdict: 'incomplete',
    error: { code: 'out-of-memory', message: expect.stringContaining(limit) },
  };
  expect(castcert(['run', 'grows.gtlc', '--json'], options)).toMatchObject({ status: 2, json: [stopped] });
  expect(castcert(['verify', '.', '-c', 'lambda-b2', '-j', '1', '--json'], options)).toMatchObject({
    status: 2,
    json: [stopped, { verdict: 'accepted' }],
  });
});

test('an endless program is incomplete with a heap of 512 megabytes', () => {
  const options = { cwd: scratch(FILES), node: ['--max-old-space-size=512'] };
  expect(castcert(['run', 'grows.gtlc'], options)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('past the limit of 512 megabytes'),
  });
});

/** A machine with four cores and so many megabytes. Each worker that starts on it says so. */
const machine = (free, container) => `
  Object.assign(require('node:os'), { availableParallelism: () => 4, freemem: () => ${free} * 2 ** 20 });
  process.constrainedMemory = () => ${container} * 2 ** 20;
  const threads = require('node:worker_threads');
  threads.Worker = class extends threads.Worker {
    constructor(...args) {
      super(...args);
      console.error('a worker starts');
    }
  };
  require('node:module').syncBuiltinESMExports();`;

test.each([
  { free: 64_000, container: 0, flags: [], workers: 4 },
  { free: 2500, container: 0, flags: [], workers: 2 },
  { free: 64_000, container: 2500, flags: [], workers: 2 },
  { free: 100, container: 0, flags: [], workers: 1 },
  { free: 100, container: 0, flags: ['-j', '3'], workers: 3 },
])(
  'with $free megabytes free, a container of $container and $flags, the gate has $workers workers of 1000 megabytes',
  ({ free, container, flags, workers }) => {
    const cwd = scratch({ 'a.gtlc': '1', 'b.gtlc': '2', '.machine.cjs': machine(free, container) });
    const node = ['--max-heap-size=1000', '--require', join(cwd, '.machine.cjs')];
    const { status, stderr } = castcert(['verify', '.', ...flags], { cwd, node });
    expect([status, stderr.match(/a worker starts/g)?.length]).toEqual([0, workers]);
  },
);

function gate(cwd, flags, more) {
  const { status, json } = castcert(['verify', '.', ...flags, '--json', '--junit', 'r.xml'], {
    cwd,
    node: more,
  });
  const cases = json.map(({ file, calculus, error }) => `${file} ${calculus} ${error?.code ?? 'accepted'}`);
  return { status, cases, xml: readFileSync(join(cwd, 'r.xml'), 'utf8') };
}

test('the gate reports the other files', () => {
  expect(gate(scratch(FILES), ['-c', 'lambda-b2', '-j', '1'], node)).toEqual({
    status: 2,
    cases: ['grows.gtlc lambda-b2 out-of-memory', 'ok.gtlc lambda-b2 accepted'],
    xml: expect.stringContaining('tests="2" failures="0" errors="1"'),
  });
});

/** Loaded into every thread: it does `harm` when the summary of a run in SC is made, and its value is 666. */
const saboteur = (harm) => `
  const { fromEntries } = Object;
  Object.fromEntries = (entries) => {
    const made = fromEntries(entries);
    if (made.value === '666' && 'peakSize' in made) { ${harm} }
    return made;
  };`;

test.each([
  ['runs out of memory', 'for (let all = null; ; ) all = { all };', 2, 'out-of-memory'],
  ['meets a bug', "throw new Error('planted');", 70, 'internal-error'],
])('a worker that %s loses its own cases only', (_, harm, status, code) => {
  const cwd = scratch({
    ...FILES,
    'grows.gtlc': '2',
    'doomed.gtlc': '(666 : Int)',
    '.harm.cjs': saboteur(harm),
  });
  expect(
    gate(cwd, ['-c', 'lambda-b2,lambda-s', '-j', '1'], [...node, '--require', join(cwd, '.harm.cjs')]),
  ).toEqual({
    status,
    cases: [
      `doomed.gtlc lambda-b2 accepted`,
      `doomed.gtlc lambda-s ${code}`,
      ...['grows', 'ok'].flatMap((name) => [
        `${name}.gtlc lambda-b2 accepted`,
        `${name}.gtlc lambda-s accepted`,
      ]),
    ],
    xml: expect.stringContaining('tests="6" failures="0" errors="1"'),
  });
});

/** Loaded into every thread: the machine is so slow that a second passes between two readings of the clock. */
const SLOW_MACHINE = 'let now = 0; performance.now = () => (now += 1000);';

test.each([
  ['on a slow machine', SLOW_MACHINE, 0, ['accepted', 'accepted']],
  ['by a worker that meets a bug', saboteur("throw new Error('planted');"), 70, ['incomplete']],
])('a pipe that the gate reads %s is not opened again', (_, preloaded, status, verdicts) => {
  const cwd = scratch({ '.preloaded.cjs': preloaded });
  execFileSync('mkfifo', ['p.gtlc'], { cwd });
  const writer = spawn('sh', ['-c', 'echo 666 > p.gtlc'], { cwd });
  onTestFinished(() => void writer.kill());
  const args = ['verify', 'p.gtlc', '-c', 'lambda-b2,lambda-s', '-j', '2', '--json'];
  const result = castcert(args, { cwd, node: ['--require', join(cwd, '.preloaded.cjs')], timeout: 150_000 });
  expect([result.status, result.json.map(({ verdict }) => verdict)]).toEqual([status, verdicts]);
});
