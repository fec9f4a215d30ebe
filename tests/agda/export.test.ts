import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { judgeAll } from '../../agda-export/batch.js';
import { SETTINGS, traceOf } from '../checker/support.js';
import { inProcess, scratch } from '../support/cli.js';
import { changed, inputOf, reportsOf, withoutProgram } from './traces.js';

const exported = async (lines, options = {}) =>
  (await reportsOf({ t: lines }, { emit: scratch(), ...options })).t;
const textOf = (lines) => inputOf('', lines).lines.join('\n');

describe('slips of bookkeeping are rejected with no help from Agda', () => {
  test.each([
    ['empty', (lines) => lines.splice(0), /empty/, undefined],
    ['no header', (lines) => lines.shift(), /begins with its header/, 1],
    ['a variant of another calculus', ([header]) => (header.variant = 'sc'), /does not run in sc/, 1],
    ['no safe labels', ([, start]) => delete start.safe, /has the key "safe"/, 2],
    ['a witness out of place', ([header]) => (header.variant = 'cc'), /has no key "safe"/, 2],
    ['a type twice', ([, start]) => start.define.types.push(['Bool']), /defined twice/, 2],
    ['an unbound variable', ([, start]) => (start.program.nodes[2] = ['var', 0, 'x']), /not bound/, 2],
    ['a partial constant', ([, start]) => (start.program.nodes[1][2] = ['partial', 'add', '1']), /partly/, 2],
    ['a frame on a rule that leaves none', (lines) => (lines[2].frame = 'if'), /key "frame"/, 3],
    ['a side', (lines) => (lines[2].side = 'less'), /has a side/, 3],
    ['a dropped step', (lines) => lines.splice(3, 1), /step 2 is due/, 4],
    ['a dangling reference', (lines) => (lines[2].result = 9), /term 9 is referred to/, 3],
    ['an idle term', (lines) => lines[2].terms.push(['fst', 0]), /never used/, 3],
    ['a term opened twice', (lines) => lines[2].open.push(0), /open already/, 3],
    ['no end', (lines) => lines.pop(), /cut off/, 8],
    ['a line after the end', (lines) => lines.push(lines.at(-1)), /after the end/, 10],
    ['a wrong count', (lines) => lines.at(-1).steps++, /claims 7 steps/, 9],
    ...['False', '-0', '01', '-1n', '(1,2)', 'inl(1', 'false '].map((value) => [
      `the value "${value}"`,
      (lines) => (lines.at(-1).value = value),
      /not written as values print/,
      9,
    ]),
  ])('%s', async (_, change, message, line) => {
    const { verdict, error } = await exported(changed('not true', {}, change));
    expect([verdict, error.line]).toEqual(['rejected', line]);
    expect(error.message).toMatch(message);
  });
});

test('a false step is exported, since it is for Agda to judge', async () => {
  for (const change of [
    (lines) => (lines[2].rule = 'compose'),
    (lines) => (lines[2].down = ['if']),
    (lines) => (lines[2].up = 5),
  ])
    expect((await exported(changed('not true', {}, change))).emitted).toMatch(/Trace-t\.agda$/);
});

test.each(SETTINGS)(
  'what is emitted for $calculus in $variant stands alone and assumes nothing',
  async (setting) => {
    const emit = scratch();
    const label = '-} postulate {-# evil';
    await reportsOf({ t: traceOf(`((\\évil. évil) 1)@${JSON.stringify(label)}`, setting) }, { emit });
    const files = readdirSync(emit, { recursive: true }).filter((file) => file.endsWith('.agda'));
    expect(readFileSync(join(emit, 'Trace-t', 'Certificate.agda'), 'utf8')).not.toMatch(/vil/);
    for (const text of files.map((file) => readFileSync(join(emit, file), 'utf8'))) {
      const code = text.replace(/^\{-# OPTIONS --safe #-\}$|^ *-- .*|ℓ-\S*|évil/gm, '');
      expect(code).not.toMatch(/postulate|\{-#|\{!|trustMe|vil/);
      // A question mark is a hole, except in one of the checker's messages or in a comment after code.
      expect(code.replace(/"[^"\n]*"| -- .*/g, '')).not.toMatch(/\s\?\s/);
      for (const [, module] of text.matchAll(/import (Castcert[.\w]*)/g))
        expect(files).toContain(`${join(...module.split('.'))}.agda`);
    }
  },
);

test('the style goes by length and number, unless one is asked for', async () => {
  const [short, long] = [traceOf('not true'), traceOf('(\\x. x x) (\\x. x x)', { fuel: 101 })];
  expect((await exported(short)).style).toBe('derivation');
  expect((await exported(long)).style).toBe('reflection');
  expect((await exported(long, { style: 'derivation' })).style).toBe('derivation');
  const many = Object.fromEntries(Array.from({ length: 11 }, (_, at) => [at, short]));
  expect((await reportsOf(many, { emit: scratch() }))[0].style).toBe('reflection');
});

test('a pair doubled sixty times, and a run that is too long, meet a limit', async () => {
  const [header] = withoutProgram(traceOf('1'));
  const terms = [['const', ['unit']], ...Array.from({ length: 60 }, (_, at) => ['pair', at, at])];
  const vast = await exported([header, { terms, start: 60 }, { outcome: 'value', value: '()', steps: 0 }]);
  expect([vast.verdict, vast.error.message]).toEqual([
    'incomplete',
    expect.stringContaining('--max-term-size'),
  ]);
  const long = await exported(traceOf('not true'), { maxSteps: 5 });
  expect([long.verdict, long.error.message]).toEqual(['incomplete', expect.stringContaining('--max-steps')]);
});

test('a term 100,000 deep is exported without the native stack', async () => {
  const [header] = withoutProgram(traceOf('1'));
  const terms = [['const', ['unit']], ...Array.from({ length: 100_000 }, (_, at) => ['inl', 0, at])];
  const value = `${'inl('.repeat(100_000)}()${')'.repeat(100_000)}`;
  const start = { define: { types: [['Unit']], casts: [] }, terms, start: 100_000 };
  expect((await exported([header, start, { outcome: 'value', value, steps: 0 }])).emitted).toBeDefined();
});

describe('a batch', () => {
  const section = (word) => ({
    imports: [],
    passages: [{ lines: [word], fault: () => ({ verdict: 'rejected', message: word }) }],
  });
  /** Stands for an Agda that finds an error on a line that says `bad`, and never gets past one that says `slow`. */
  const session = {
    number: 1,
    async check({ name, text }) {
      const lines = text.split('\n');
      const at = lines.findIndex((line) => /bad|slow/.test(line));
      if (at < 0) return { kind: 'ok' };
      if (lines[at].includes('slow')) return { kind: 'no-judgement', cause: 'timeout', message: 'late' };
      return { kind: 'error', module: name, line: at + 1, column: 1, message: '' };
    },
  };

  test('gives each trace its own verdict', async () => {
    const sections = ['good', 'bad1', 'good', 'slow', 'bad2', 'good'].map(section);
    const faults = await judgeAll(session, sections);
    expect(sections.map((each) => faults.get(each))).toEqual([
      undefined,
      { verdict: 'rejected', message: 'bad1' },
      undefined,
      { verdict: 'incomplete', code: 'no-judgement', message: 'late' },
      { verdict: 'rejected', message: 'bad2' },
      undefined,
    ]);
  });

  test('loses only the trace that does not parse, and those that import a broken module', async () => {
    let loads = 0;
    const picky = {
      check: async ({ text }) =>
        (loads++, /garbled|import Broken/.test(text))
          ? { kind: 'no-judgement', cause: 'setup', message: 'broken' }
          : { kind: 'ok' },
    };
    const doomed = Array.from({ length: 20 }, () => ({ ...section('good'), imports: ['Broken'] }));
    const sections = [...['good', 'garbled', 'good'].map(section), ...doomed];
    const faults = await judgeAll(picky, sections);
    expect(sections.map((each) => faults.has(each))).toEqual([false, true, false, ...doomed.map(() => true)]);
    expect(loads).toBeLessThan(10);
  });

  test('judges none when the set-up is broken', async () => {
    const broken = { check: async () => ({ kind: 'no-judgement', cause: 'setup', message: 'broken' }) };
    const faults = await judgeAll(broken, ['good', 'bad'].map(section));
    expect([...faults.values()].map(({ verdict }) => verdict)).toEqual(['incomplete', 'incomplete']);
  });
});

describe('the command', () => {
  const files = () =>
    scratch({ 'a b.jsonl': textOf(traceOf('not true')), 'cut.jsonl': textOf(traceOf('1').slice(0, -1)) });

  test('--emit says that nothing was checked', async () => {
    const cwd = files();
    const { status, json } = await inProcess(['agda', 'a b.jsonl', '--emit', 'out', '--json'], { cwd });
    expect([status, json[0].verdict, json[0].checked]).toEqual([2, 'incomplete', undefined]);
    expect(json[0].error.message).toMatch(/nothing was checked/);
    expect(existsSync(join(cwd, 'out', 'Trace-a-b.agda'))).toBe(true);
  });

  test('with no Agda a trace is incomplete, and the others are still tried', async () => {
    const args = ['agda', 'a b.jsonl', 'cut.jsonl', '--agda-bin', './no-agda', '--json'];
    const { status, json } = await inProcess(args, { cwd: files() });
    expect([status, ...json.map(({ verdict }) => verdict)]).toEqual([1, 'incomplete', 'rejected']);
    expect((await inProcess([...args, 'missing.jsonl'], { cwd: files() })).status).toBe(64);
  });
});
