import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { check } from '../../runs/check.js';
import { run } from '../../runs/run.js';
import { EVERY_CALCULUS } from '../../runs/setting.js';
import { examples } from '../../viewer/examples.js';
import { FUELS, MODES } from '../../viewer/jobs.js';
import { WorkerClient } from '../../viewer/playground/worker-client.js';
import { syntaxOf } from '../../viewer/playground/introduction.js';
import { DEFAULT_INPUT, linkTo, targetOf } from '../../viewer/playground/link.js';
import { work } from '../../viewer/worker/work.js';
import { castcert, scratch } from '../support/cli.js';

/** The events of a job, as far as its first `runs` runs. */
function eventsOf(job, runs = Infinity, isStopped = () => false) {
  const all: any[] = [];
  for (const event of work({ ...DEFAULT_INPUT, ...job }, isStopped)) {
    if (event?.is === 'run' && runs-- === 0) break;
    all.push(event);
  }
  const of = (kind) => all.filter(({ is }) => is === kind);
  const byCalculus = Object.fromEntries(of('run').map((event) => [event.trace.name, event]));
  return { reading: of('parsed')[0], runs: byCalculus, guarantee: of('guarantee')[0], last: all.at(-1) };
}

function firstReport(job, isStopped = () => false) {
  for (const event of work({ ...DEFAULT_INPUT, ...job }, isStopped))
    if (event?.is === 'run') return event.trace.report;
}

const inputOf = (title) => examples().find((example) => example.title.includes(title))!.input;
const spanOf = (text, part) => ({ start: text.indexOf(part), end: text.indexOf(part) + part.length });

describe('the worker', () => {
  test('tells how a long run ends before it gives the run, which is whole all the same', () => {
    const events = [];
    for (const one of work({ ...DEFAULT_INPUT, ...inputOf('pile up') }, () => false))
      if (one.is !== 'running' && events.push(one) === 3) break;
    expect(events.map(({ is }) => is)).toEqual(['parsed', 'ending', 'run']);
    const [, { report }, { trace }] = events;
    expect(report).toMatchObject({ verdict: 'accepted', value: 'true' });
    expect(trace.report).toEqual(report);
    expect(trace.runs[0].sizes).toHaveLength(report.steps + 1);
    expect(check(JSON.parse(trace.lines).map((line) => JSON.stringify(line))).verdict).toBe('accepted');
  });

  test('gives, in every calculus, the report that `run` gives, and the chosen one first', () => {
    const { text } = inputOf('D and UD');
    const { reading, runs } = eventsOf({ text, calculus: 'ldc' });
    expect(reading.type).toBe('Bool');
    expect(Object.keys(runs)).toEqual(['ldc', ...EVERY_CALCULUS.filter((id) => id !== 'ldc')]);
    for (const calculus of EVERY_CALCULUS)
      expect(runs[calculus].trace.report).toEqual(run(text, { calculus }));
  });

  test('finds the first step at which two runs part', () => {
    const { text } = inputOf('caller is at fault');
    const { runs } = eventsOf({ text });
    const stepsIn = (id) => JSON.parse(runs[id].trace.lines).filter((line) => 'rule' in line);
    const blaming = stepsIn('lambda-b2').find(({ evidence }) => evidence?.case === 'proj-blame').step;
    expect(runs['lambda-b1'].divergences['lambda-b2']).toBeNull();
    expect(runs['lambda-c'].divergences['lambda-b2']).toEqual({
      step: blaming,
      does: { 'lambda-b2': 'steps by cast to blame wrap', 'lambda-c': 'steps by cast to blame ~wrap' },
    });
    expect(runs.eda.divergences['lambda-b2']).toEqual({
      step: 1,
      does: { 'lambda-b2': 'steps by wrap', eda: 'steps by cast' },
    });
  });

  test('does not say that runs never part when it has not seen them end', () => {
    const { runs } = eventsOf({ text: '(\\x. x x) (\\x. x x)', fuel: 20 });
    expect(runs['lambda-b1'].divergences).not.toHaveProperty('lambda-b2');
  });

  test.each([
    ['A first blame', { outcome: 'blame', label: 'check' }],
    ['calculi disagree', { outcome: 'blame', label: '5:1' }],
    ['A pair', { value: '(2n, 3n)', type: 'Nat * Nat' }],
    ['untyped identity', { value: '4n' }],
    ['untyped branch', { value: 'false', type: 'Bool' }],
    ['η-expanded', { value: '<fun>', steps: 1 }],
    ['CC′ and CC', { value: '0' }],
    ['Three casts', { value: '1' }],
    ['three in a body', { value: '8' }],
    ['two on a variable', { value: '1' }],
    ['textbook', { outcome: 'blame', filledIn: { wrapSteps: 3 } }],
  ])('the example “%s” gives %j', (title, expected) => {
    expect(firstReport(inputOf(title))).toMatchObject({ verdict: 'accepted', ...expected });
  });

  test('accepts every example but the wrong list', () => {
    const failing = examples().filter(({ input }) => firstReport(input)?.verdict !== 'accepted');
    expect(failing.map(({ title }) => title)).toEqual(['A list with a wrong label']);
    expect(firstReport({ ...inputOf('CC′ and CC'), plain: true })).toMatchObject({
      variant: 'cc',
      label: 'ℓ',
    });
    expect(eventsOf(inputOf('Precision'), 1).guarantee.report.guarantee).toBe('both-values');
  });

  test.each([
    'letrec fib: Int -> Int = fun (n : Int) -> if n < 2 then n else fib (n - 1) + fib (n - 2) in fib 14',
    'let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib 14',
  ])('the default fuel is enough for %s', (text) => {
    // None of the twelve calculi takes more steps on it than this one.
    const report = firstReport({ text, calculus: 'eda' });
    expect(report).toMatchObject({ verdict: 'accepted', value: '377' });
    expect(DEFAULT_INPUT.fuel).toBeGreaterThan(2 * report.steps);
  });

  test('takes every sample of the syntax card', () => {
    const settings = [['program', 'lambda-c'], ...EVERY_CALCULUS.map((calculus) => ['term', calculus])];
    for (const [mode, calculus] of settings)
      for (const [name, ...samples] of syntaxOf(mode, calculus))
        for (const sample of samples) {
          const text = name === 'types' ? `\\x: ${sample}. x` : sample;
          expect(firstReport({ mode, text, calculus })?.error, `${text} in ${calculus}`).toBeUndefined();
        }
  });

  test('audits a list of one term, and reduces a term', () => {
    expect(firstReport({ mode: 'list', text: 'not true' })).toMatchObject({ error: { code: 'ends-early' } });
    expect(firstReport({ mode: 'term', text: 'not true' })).toMatchObject({
      verdict: 'accepted',
      value: 'false',
    });
    expect(firstReport({ ...inputOf('textbook'), loose: false }).verdict).toBe('rejected');
    expect(eventsOf({ mode: 'list', text: '-- calculus: none\n1' }).reading.refusal.error.line).toBe(1);
  });

  test('makes a type ? without moving a label, and has the pair checked in λB alone', () => {
    const text = '(\\f: Int\n  -> Int. not (f 1 : ?)) (\\n. n)';
    const job = { text, unknown: [spanOf(text, 'Int\n  -> Int'), { start: 0, end: 3 }] };
    const { runs, guarantee } = eventsOf(job, 1);
    expect(runs['lambda-b2'].trace.report.label).toBe(run(text).label);
    expect(runs['lambda-b2'].trace.runs[0].source.text).toBe('(\\f: ?  \n        . not (f 1 : ?)) (\\n. n)');
    expect(guarantee.pair.report).toMatchObject({
      verdict: 'accepted',
      kind: 'pair',
      guarantee: 'both-blame',
    });
    expect(eventsOf({ ...job, calculus: 'ldc' }, 1).guarantee).toEqual({
      is: 'guarantee',
      isTyped: true,
      report: expect.objectContaining({ verdict: 'accepted', guarantee: 'both-blame' }),
    });
  });

  test('claims no guarantee of a program that is ill typed, out of fuel or stopped', () => {
    const [ill, loop] = ['(\\x: Int. x) true', '(\\y: Int. (\\x. x x) (\\x. x x)) 1'];
    const verdictOf = (text, rest, isStopped?) =>
      eventsOf({ text, unknown: [spanOf(text, 'Int')], fuel: 50, ...rest }, 1, isStopped).guarantee.report
        .verdict;
    expect(verdictOf(ill, {})).toBe('rejected');
    for (const calculus of ['lambda-b2', 'eda']) {
      expect(verdictOf(loop, { calculus })).toBe('incomplete');
      expect(verdictOf('(\\x: Int. x) 1', { calculus }, () => true)).toBe('incomplete');
    }
  });

  test.each([
    ['term', 'letrec f: ? -> ? = \\p. f (p, p) in f 1', 'nodes in a term, counted without sharing'],
    ['integer', 'letrec f: Int -> Int = \\n: Int. f (n * n) in f 2', 'digits in an integer'],
  ])('stops at a limit when a %s grows for ever', (_, text, what) => {
    const report = firstReport({ text, fuel: FUELS.at(-1) });
    expect(report).toMatchObject({ verdict: 'incomplete', error: { code: 'past-limit' } });
    expect(report.error.message).toMatch(new RegExp(`${what}$`));
  });

  test('gives a whole trace to download, or none', () => {
    const { text } = inputOf('A first blame');
    const trace = eventsOf({ text, calculus: 'hyper', download: 'trace' }).last.parts.join('');
    expect(check(trace, { program: text, calculus: 'hyper' }).verdict).toBe('accepted');
    const pair = eventsOf({ ...inputOf('Precision'), paired: true, download: 'trace' }).last.parts.join('');
    expect(check(pair)).toMatchObject({ verdict: 'accepted', kind: 'pair' });
    for (const download of ['trace', 'latex'])
      expect(eventsOf({ ...inputOf('wrong label'), download }).last).toMatchObject({ is: 'error' });
  });

  test('gives LaTeX as a whole document, and says when it leaves steps out', () => {
    const whole = eventsOf({ ...inputOf('calculi disagree'), download: 'latex' }).last;
    expect(whole.parts.join('')).toMatch(/\\documentclass[^]*negate[^]*\\end\{document\}\n$/);
    expect(whole.note).toBe('');
    const cut = eventsOf({ text: '(\\x. x x) (\\x. x x)', fuel: 1200, download: 'latex' }).last;
    expect(cut.note).toBe('It has the first 1,000 of the 1,200 steps. The run is incomplete.');
  });
});

describe('a link', () => {
  const read = (hash) => targetOf(new URLSearchParams(hash.slice(1)));

  test('holds the sheet, whatever its text', () => {
    const input = fc.record({
      mode: fc.constantFrom(...MODES),
      text: fc.oneof(fc.string(), fc.string({ unit: 'binary' })),
      unknown: fc.array(fc.record({ start: fc.nat(), end: fc.nat() })),
      calculus: fc.constantFrom(...EVERY_CALCULUS),
      plain: fc.boolean(),
      loose: fc.boolean(),
      fuel: fc.constantFrom(...FUELS),
    });
    const place = fc.record({ input, step: fc.option(fc.nat(), { nil: undefined }), paired: fc.boolean() });
    fc.assert(
      fc.property(place, (given) => {
        const loose = given.input.loose && given.input.mode !== 'program';
        expect(read(linkTo(given))).toEqual({
          place: { ...given, input: { ...given.input, loose } },
          unread: [],
        });
      }),
      { seed: 1 },
    );
  });

  test('of the first release means what it did', () => {
    expect(read('#program=1').place!.input).toMatchObject({
      calculus: 'lambda-b2',
      plain: false,
      loose: false,
    });
    for (const fuel of [1000, 10000, 100000, 1000000])
      expect(
        read(`#term=1&calculus=eda&fuel=${fuel}&step=2&variant=cc&loose=yes&paired=yes&unknown=12-15.20-24`),
      ).toEqual({
        place: {
          input: {
            mode: 'term',
            text: '1',
            calculus: 'eda',
            fuel,
            plain: true,
            loose: true,
            unknown: [
              { start: 12, end: 15 },
              { start: 20, end: 24 },
            ],
          },
          step: 2,
          paired: true,
        },
        unread: [],
      });
  });

  test('names a calculus file only if the page has it', () => {
    const address = new URLSearchParams('program=1&calculus=mine');
    expect(targetOf(address).unread).toEqual(['calculus']);
    expect(targetOf(address, ['mine']).place!.input.calculus).toBe('mine');
  });

  test('names each key that it cannot read', () => {
    const { place, unread } = read('#program=1&list=2&calculus=__proto__&fuel=1e99&step=-1&unknown=a&x=');
    expect(place!.input).toEqual({ ...DEFAULT_INPUT, text: '1' });
    expect(unread).toEqual(['list', 'calculus', 'fuel', 'step', 'unknown', 'x']);
  });
});

test('a worker that does not listen is killed, and the latest job goes to a new one', () => {
  const workers: any[] = [];
  class Deaf {
    orders: any[] = [];
    isKilled = false;
    constructor() {
      workers.push(this);
    }
    postMessage = (request) => this.orders.push(request);
    terminate = () => (this.isKilled = true);
  }
  vi.stubGlobal('Worker', Deaf).useFakeTimers();
  onTestFinished(() => void vi.unstubAllGlobals().useRealTimers());
  const [client, heard] = [new WorkerClient('blob:'), [] as any[]];
  client.start({ ...DEFAULT_INPUT, text: '1' }, () => heard.push('an event of the old job'));
  workers[0].onmessage({ data: { number: 1 } });
  client.start({ ...DEFAULT_INPUT, text: '2' }, ({ is }) => heard.push(is));
  workers[0].onmessage({ data: { number: 1, event: { is: 'done' } } });
  vi.advanceTimersByTime(1000);
  expect(workers.map(({ isKilled, orders }) => [isKilled, orders.at(-1).job.text])).toEqual([
    [true, '2'],
    [false, '2'],
  ]);
  client.stop();
  vi.advanceTimersByTime(1000);
  expect([workers[1].isKilled, heard]).toEqual([true, ['done']]);
});

test('`castcert playground` writes one file and says so, and the licences of its code are in the notices', () => {
  const cwd = scratch();
  const { status, stdout } = castcert(['playground'], { cwd });
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/^Wrote castcert-playground\.html\..*\n {2}file:\/\//),
  ]);
  expect(existsSync(join(cwd, 'castcert-playground.html'))).toBe(true);
  for (const file of ['LICENSES.txt', 'playground-licenses.txt'])
    expect(readFileSync(`dist/${file}`, 'utf8')).toMatch(/@codemirror\/view[^]*Marijn Haverbeke/);
});
