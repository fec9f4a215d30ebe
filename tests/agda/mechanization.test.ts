import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { agda } from '../../oracle/agda/agda.js';
import { AgdaJudge } from '../../oracle/agda/judge.js';
import { check } from '../../runs/check.js';
import { hasMechanization } from '../agda-setup/machine.js';
import { SETTINGS, traceOf } from '../checker/support.js';
import { WELL_TYPED } from '../support/reference.js';
import { changed, inputOf, withoutProgram } from './traces.js';

const SUM = '((\\x. add x 2) 1)@a';
const BLAME = '(not ((\\x. x) 1)@a)@b';
/** Casts on pairs and sums, both branches of each test, and signed division. */
const SHAPES = [
  'case ((inl[Bool] (1, 2n) : ?) : (Int * ?) + ?) of inl p => (snd p, fst p) | inr y => y',
  'case (inr[Int] true : ? + ?) of inl x => 0 | inr y => if y then (if false then 1 else quot (-7) 2) else rem 7 0',
];

/** Steps that move two functions, or a number. */
const MOVES = '(\\f: Int -> Int. \\g: Int -> Int. (f, g)) (\\x: Int. add x 1) (\\y: Int. sub y 1)';
const BINDERS = ['constant', 'branch', 'abstraction', ...'abcdefghijklmnopqrstuvwxyz', 'x', 'cons_1'];
const NAMES = `(\\with. ${BINDERS.map((name) => `\\${name}. `).join('')}(case with of inl l => 1 | inr r => 2, ${'9'.repeat(120)})) 1n`;

const stepBy = (lines, rule) => lines.findLast((line) => line.rule === rule);

/** Each way to be wrong: a program, a change to its trace that gives the line at fault, and what Agda must refute. */
const WRONG = {
  rule: [SUM, (lines) => Object.assign(stepBy(lines, 'beta'), { rule: 'beta-fst' }), /not a redex of this rule/],
  frame: [SUM, (lines) => Object.assign(lines[2], { down: ['pair-left'] }), /does not have the frame/],
  result: [
    SUM,
    (lines) => (
      (stepBy(lines, 'delta').terms[0][1][1] = '4'),
      (lines.at(-1).value = '4'),
      stepBy(lines, 'delta')
    ),
    /result is not the one/,
  ],
  primitive: [
    SUM,
    (lines) => {
      const step = lines.find(({ rule }) => rule === 'delta');
      step.terms[0][1][1] = 'mul';
      return step;
    },
    /result is not the one/,
  ],
  evidence: [
    SUM,
    (lines) => ((stepBy(lines, 'cast').evidence.case = 'seq'), stepBy(lines, 'cast')),
    /evidence/,
  ],
  compilation: [SUM, ([, start]) => ((start.program.nodes.at(-1)[2][1] = '5'), start), /first term/],
  value: [SUM, (lines) => Object.assign(lines.at(-1), { value: '3n' }), /last term/],
  label: [BLAME, (lines) => Object.assign(lines.at(-1), { label: 'a' }), /last term/],
  polarity: [
    BLAME,
    (lines) => Object.assign(lines.at(-1), { complemented: !lines.at(-1).complemented }),
    /last term/,
  ],
  'end of fuel': [
    SUM,
    (lines) => (lines[lines.length - 1] = { outcome: 'out-of-fuel', steps: lines.at(-1).steps }),
    /last term/,
  ],
};

const FORGED = {
  'cc-prime': { 'safe label': [BLAME, ([, start]) => (start.safe.push('b'), start), /listed as safe is not safe/] },
  cc: {},
  sc: Object.fromEntries(
    ['n', 'size', 'ideal', 'real', 'height'].map((key) => [
      key,
      [SUM, (lines) => (lines[3].space[key]++, lines[3]), /space/],
    ]),
  ),
};

/** Wrong in ways that no calculus has a say in. */
const WRONG_ONCE = {
  'lambda-b2 cc-prime': {
    typing: [
      SUM,
      ([, start]) => (
        start.program.nodes.at(-1)[1]++,
        (start.program.nodes.at(-1)[1] %= start.define.types.length),
        start
      ),
      /wrong type/,
    ],
    // `mul 0` and `quot 0` are the same function, but not the same constant.
    'primitive that computes the same': [
      'mul 0 1',
      (lines) => {
        const step = lines.find(({ rule }) => rule === 'delta');
        step.terms[0][1][1] = 'quot';
        return step;
      },
      /result is not the one/,
    ],
    'function among two that are moved': [
      MOVES,
      (lines) => {
        const step = stepBy(lines, 'beta');
        const pair = step.terms.at(-1);
        [pair[1], pair[2]] = [pair[2], pair[1]];
        return step;
      },
      /result is not the one/,
    ],
    'number that is moved': [
      '(\\x: Int. 1) 17',
      (lines) =>
        Object.assign(stepBy(lines.slice(0, -3), 'cast'), {
          open: [],
          terms: [['const', ['int', '0']]],
          result: 1,
        }),
      /result is not the one/,
    ],
    'evidence in a step that is repeated': [
      '(\\f: Int -> Int. f (f 1)) (add 1)',
      (lines) => {
        const step = lines.findLast(({ rule }) => rule === 'fun-cast');
        step.evidence.consistent = 'base';
        return step;
      },
      /evidence/,
    ],
    'list of safe labels': [BLAME, ([, start]) => Object.assign(start, { safe: [] }), /safe label is not listed/],
    'repeat of a safe label': [SUM, ([, start]) => (start.safe.push(start.safe[0]), start), /twice/],
    'foreign safe label': [SUM, ([, start]) => (start.safe.push('other'), start), /not the program's/],
  },
  'lambda-s sc': { 'first size': [SUM, ([, start]) => (start.space.size++, start), /space/] },
};

/** Both styles judge by the same certificate, so the derivation style gets fewer traces: these, once in each variant. */
const IN_BOTH_STYLES = ['rule', 'frame', 'result', 'compilation', 'label', 'safe label', 'size', 'typing'];
const SHAPES_DERIVED = { 'lambda-b1 cc-prime': 0, 'edi cc': 0, 'hyper sc': 1 };

function wrongTraces(setting, style) {
  const ways = {
    ...WRONG,
    ...FORGED[setting.variant],
    ...WRONG_ONCE[`${setting.calculus} ${setting.variant}`],
  };
  const taken = ([what]) =>
    style === 'reflection' ||
    (['lambda-b2', 'lambda-s'].includes(setting.calculus) && IN_BOTH_STYLES.includes(what));
  return Object.entries(ways)
    .filter(taken)
    .map(([what, [source, change, message]]) => {
      let line;
      const lines = changed(source, setting, (all) => (line = all.indexOf(change(all)) + 1));
      return {
        what: `rejects a wrong ${what}`,
        lines,
        expected: { verdict: 'rejected', error: { line, message: expect.stringMatching(message) } },
      };
    });
}

function trueTraces(setting, style) {
  const at = SETTINGS.indexOf(setting);
  const sample = WELL_TYPED.filter(
    ({ runs }, index) => index % 128 === at && runs[setting.calculus].outcome !== 'out-of-fuel',
  );
  const sources =
    style === 'derivation'
      ? [BLAME, SHAPES[SHAPES_DERIVED[`${setting.calculus} ${setting.variant}`]], at === 0 && NAMES].filter(
          Boolean,
        )
      : [SUM, BLAME, MOVES, ...SHAPES, ...sample.map(({ source }) => source)];
  const traces = sources.map((source, index) => [`run ${index + 1}`, traceOf(source, setting)]);
  traces.push([
    'a term with no program',
    withoutProgram(traceOf(style === 'derivation' ? '(1 : ?)' : SHAPES[0], setting)),
  ]);
  return traces.map(([what, lines]) => ({
    what: `accepts ${what}`,
    lines,
    expected: { ...check(inputOf('', lines).lines), verdict: 'accepted', style },
  }));
}

function idleCast(setting) {
  const lines = changed('not true', setting, ([, { define }]) => define.casts.push(['cast', 0, 1, '+a']));
  const error = { message: expect.stringMatching(/never used, is ill formed/) };
  return {
    what: 'rejects an ill-formed cast that no term has',
    lines,
    expected: { verdict: 'rejected', error },
  };
}

/** Coercions that are only ever parts of a cast, defined and left idle. Type 0 is `Bool`, and type 1 `Bool -> Bool`. */
function idleParts(setting) {
  const parts = [
    [['inj', 0], true],
    [['proj', 0, '+a'], true],
    [['inj', 1], false],
    [['proj', 1, '+a'], false],
    [['fail', 1, 0, '+a'], setting.calculus === 'hyper'],
  ];
  return parts.map(([part, wellFormed]) => ({
    what: `${wellFormed ? 'accepts' : 'rejects'} an idle ${part.join(' ')}`,
    lines: changed('not true', setting, (lines) => (lines.at(-2).define = { types: [], casts: [part] })),
    expected: { verdict: wellFormed ? 'accepted' : 'rejected' },
  }));
}

function partialTraces(setting) {
  const slice = withoutProgram(traceOf('not true', setting), 'slice');
  slice[1].skipped = 0;
  const incomplete = (message) => ({
    verdict: 'incomplete',
    error: { message: expect.stringMatching(message) },
  });
  return [
    {
      what: 'stops short of accepting a slice',
      lines: slice,
      expected: incomplete(/accepts every step.*slice/),
    },
    {
      what: 'stops short of accepting a run out of fuel',
      lines: traceOf(SUM, { ...setting, fuel: 3 }),
      expected: incomplete(/accepts every step.*fuel/),
    },
  ];
}

const judge = new AgdaJudge({ timeout: 3600 });
afterAll(() => judge.close());

describe.skipIf(!hasMechanization).each(['reflection', 'derivation'])('Agda, by %s,', (style) => {
  const cases = SETTINGS.flatMap((setting, at) =>
    [
      ...wrongTraces(setting, style),
      ...trueTraces(setting, style),
      ...(at === 0 ? [...partialTraces(setting), idleCast(setting)] : []),
      ...(setting.variant === 'sc' && style === 'reflection' ? idleParts(setting) : []),
    ].map((each) => ({ ...each, ...setting })),
  );
  const reports = [];
  beforeAll(async () => {
    const inputs = cases.map(({ what, lines }) => inputOf(what, lines));
    for await (const { report } of agda(inputs, { style, judge })) reports.push(report);
  }, 3_600_000);

  test.each(cases.map((each, at) => ({ ...each, at })))(
    'in $calculus and $variant $what',
    ({ expected, at }) => {
      expect(reports[at]).toMatchObject(expected);
    },
  );
});
