import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { parseProgram } from '../../runs/program.js';
import { settingOf } from '../../runs/setting.js';
import { pairedTrace, PAIRED_CALCULI } from '../../calculi/precision/paired-trace.js';
import { hasMechanization } from '../agda-setup/machine.js';
import { said } from '../checker/support.js';
import { scratch } from '../support/cli.js';
import { reportsOf } from './traces.js';

function pairOf([less, more], calculus = 'lambda-b2', fuel = 1000) {
  const lines = pairedTrace(parseProgram(less), parseProgram(more), settingOf({ calculus }), fuel);
  return JSON.parse(JSON.stringify([...lines]));
}

const IDENTITY = ['(\\x. x) 1', '(\\x: Int. x) 1'];
const PAIRS = {
  identity: [IDENTITY, 'both-values'],
  functions: [['(\\f: ? -> ?. f 1) (add 2)', '(\\f: Int -> Int. f 1) (add 2)'], 'both-values'],
  products: [['(\\p. (fst p, snd p)) (1, true)', '(\\p: Int * ?. (fst p, snd p)) (1, true)'], 'both-values'],
  sums: [
    [
      'case inl[?] true of inl x => if x then inr[?] x else inr[?] x | inr y => y',
      'case inl[?] true of inl x: Bool => if x then inr[Int] x else inr[Int] x | inr y => y',
    ],
    'both-values',
  ],
  'more blames': [['(\\x. x) (true : ?)', '(\\x: Int. x) (true : ?)'], 'more-blames'],
  'both blame': [['not (1 : ?)', 'not (1 : ?)'], 'both-blame'],
};

const precisions = (lines) => lines.filter((line) => 'precision' in line);

/** A forged trace, and the number of the line that `forge` returns. */
function forged(lines, forge) {
  const line = forge(lines);
  return { lines, line: lines.indexOf(line) + 1 };
}

/** Renames the first use of a rule after the given number of precision lines. */
const renaming =
  (from, to, skipped = 0) =>
  (lines) => {
    const uses = ([rule]) => rule === from;
    const line = precisions(lines)
      .slice(skipped)
      .find(({ derivations }) => derivations.some(uses));
    line.derivations.find(uses)[0] = to;
    return line;
  };

/** Two true runs of the same shape, one of each program. */
function spliced(less, more) {
  const other = pairOf([more, more]);
  const lines = pairOf([less, less]).map((line, at) => (line.side === 'more' ? other[at] : line));
  return { lines, line: 3 };
}

const claiming = (guarantee) => (lines) => Object.assign(lines.at(-1), { guarantee });
const of = (name, calculus) => pairOf(PAIRS[name][0], calculus);

function withoutRound(lines) {
  const [, dropped, ...later] = precisions(lines);
  lines.splice(lines.indexOf(dropped), 1);
  for (const line of later) line.precision--;
  return later[0];
}

function withIdleRound(lines) {
  const [first, ...later] = precisions(lines);
  const idle = { precision: 1, up: 0, down: [], open: [], derivations: [], result: 0 };
  lines.splice(lines.indexOf(first) + 1, 0, idle);
  for (const line of later) line.precision++;
  return idle;
}

const FORGERIES = {
  'another rule': [forged(of('identity'), renaming('lam', 'fst')), /rule "fst"/],
  'blame for a constant': [forged(of('identity'), renaming('const', 'blame')), /rule "blame"/],
  'a wrap on the wrong side': [
    forged(of('functions'), renaming('wrap-left', 'wrap-right', 1)),
    /rule "wrap-right"/,
  ],
  'a cast for a wrap, in lambda-b1': [
    forged(of('products', 'lambda-b1'), renaming('wrap', 'cast', 1)),
    /rule "cast"/,
  ],
  'casts peeled one by one, where the types forbid it': [
    forged(pairOf(['(\\x. x) 1', '(\\x. x) 1']), (lines) => {
      const [line] = precisions(lines);
      line.derivations = [
        ['var'],
        ['lam', 0],
        ['cast', 1],
        ['const'],
        ['cast-right', 3],
        ['cast-left', 4],
        ['app', 2, 5],
      ];
      return Object.assign(line, { result: 6 });
    }),
    // The outer rule already asks for Int ⊑ ?.
    /rule "cast-left"/,
  ],
  'a dangling result': [
    forged(of('identity'), (lines) => Object.assign(precisions(lines)[1], { result: 99 })),
    /outside/,
  ],
  'a move past the root': [
    forged(of('identity'), (lines) => Object.assign(precisions(lines)[1], { up: 2 ** 53 - 1 })),
    /outside/,
  ],
  'two steps of more in a round': [forged(pairOf(['not true', 'not true']), withoutRound), /at most one/],
  'a round of no steps': [forged(of('identity'), withIdleRound), /at least one step/],
  'other constants': [spliced('1', '2'), /not related by ⊑ᴳ/],
  'other primitives': [spliced('add', 'sub'), /not related by ⊑ᴳ/],
  'primitives that agree on equal arguments': [spliced('le', 'ge'), /constants that differ/],
  'the more precise program first': [spliced('\\x: Int. x', '\\x. x'), /not related by ⊑ᴳ/],
  'blame claimed of a value': [forged(of('identity'), claiming('more-blames')), /part of the guarantee/],
  'a value claimed of blame': [forged(of('more blames'), claiming('both-values')), /part of the guarantee/],
  'out of fuel claimed of finished runs': [
    forged(of('identity'), claiming('out-of-fuel')),
    /part of the guarantee/,
  ],
  'a wrong result on one side': [
    forged(of('identity'), (lines) =>
      Object.assign(
        lines.find(({ side, rule }) => side === 'more' && rule === 'cast'),
        { open: [], result: 0 },
      ),
    ),
    /result is not the one/,
  ],
  'a wrong frame on one side': [
    forged(of('identity'), (lines) =>
      Object.assign(
        lines.find(({ side, rule }) => side === 'less' && rule),
        { down: ['fst'] },
      ),
    ),
    /does not have the frame/,
  ],
};

describe.skipIf(!hasMechanization)('Agda, on paired traces', () => {
  const honest = PAIRED_CALCULI.flatMap((calculus) =>
    Object.entries(PAIRS).map(([name, [, guarantee]]) => [
      `${name} in ${calculus}`,
      of(name, calculus),
      guarantee,
    ]),
  );
  let reports;

  // The first run on a machine builds the mechanization's proofs of the gradual guarantee.
  beforeAll(async () => {
    reports = await reportsOf({
      ...Object.fromEntries(Object.entries(FORGERIES).map(([name, [{ lines }]]) => [name, lines])),
      ...Object.fromEntries(honest),
      unfinished: pairOf(IDENTITY, 'lambda-b2', 2),
    });
  }, 3_600_000);

  test.each(honest)('accepts %s', (name, lines, guarantee) => {
    expect(reports[name]).toMatchObject({
      verdict: 'accepted',
      kind: 'pair',
      guarantee,
      steps: lines.at(-1).steps,
    });
  });

  test.each(PAIRED_CALCULI)('has met every rule of ⊑ᶜ in %s', (calculus) => {
    const lines = Object.keys(PAIRS).flatMap((name) => precisions(of(name, calculus)));
    expect(new Set(lines.flatMap(({ derivations }) => derivations.map(([rule]) => rule))).size).toBe(18);
  });

  test('gives no judgement on a pair that is out of fuel', () => {
    expect(reports.unfinished).toMatchObject({ verdict: 'incomplete', guarantee: 'out-of-fuel' });
  });

  test.each(Object.entries(FORGERIES))('rejects %s, as the checker does', (name, [{ lines, line }, why]) => {
    expect(reports[name]).toMatchObject({
      verdict: 'rejected',
      error: { line, message: expect.stringMatching(why) },
    });
    expect(reports[name].error.message).toMatch(/^Agda refutes it/);
    expect(said(lines)).toMatch(/^rejected/);
  });
});

describe('the export of a pair', () => {
  const swap = (lines, at) => lines.splice(at, 0, ...lines.splice(at, 2).reverse());
  test.each([
    ['more starts first', (lines) => swap(lines, 1), /start line of less is due/],
    ['a step comes before precision line 0', (lines) => swap(lines, 3), /precision line 0 is due/],
    ['the last round has no precision line', (lines) => lines.splice(-4, 1), /a precision line is due/],
    [
      'a precision line is misnumbered',
      (lines) => precisions(lines)[1].precision++,
      /precision line 1 is due/,
    ],
    ['a step has no side', (lines) => delete lines[4].side, /has a side/],
    ['more ends first', (lines) => swap(lines, lines.length - 3), /end line of less is due/],
    ['the steps are miscounted', (lines) => lines.at(-1).steps++, /last line claims/],
    ['the last line is missing', (lines) => lines.pop(), /cut off/],
    ['a line follows the last', (lines) => lines.push(lines.at(-1)), /after the last/],
    ['the calculus has no precision', (lines) => (lines[0].calculus = 'eda'), /lambda-b1 or lambda-b2/],
  ])('rejects a trace in which %s', async (_, damage, message) => {
    const lines = of('identity');
    damage(lines);
    const { trace } = await reportsOf({ trace: lines }, { emit: scratch() });
    expect(trace).toMatchObject({ verdict: 'rejected', error: { message: expect.stringMatching(message) } });
  });

  test('holds no name or label of the trace in its certificate, and assumes nothing', async () => {
    const lines = pairOf([
      '((\\postulate. postulate) 1)@postulate',
      '((\\postulate: Int. postulate) 1)@postulate',
    ]);
    const { trace } = await reportsOf({ trace: lines }, { emit: scratch() });
    const text = readFileSync(trace.emitted.replace(/\.agda$/, '/Certificate.agda'), 'utf8');
    expect(text).toContain('guarantee : Rounds both-values Less.compiled More.compiled');
    expect(text).not.toMatch(/postulate|\{-#|\{!|\s\?\s/);
  });
});
