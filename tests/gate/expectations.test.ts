import { expect, test } from 'vitest';
import { rejected } from '../../certificates/fault.js';
import { CALCULI } from '../../certificates/names.js';
import { applyExpectations } from '../../oracle/gate/meets-expectations.js';
import { verify } from '../../oracle/gate/verify.js';
import { withVerdict } from '../../runs/verdict.js';
import { REFERENCE } from '../support/reference.js';
import { scratch } from '../support/cli.js';
import { verified } from '../support/gate.js';

const PAIR = '(1, true)';
/** In `ldc`, this blames the complement of `b`. */
const BLAME = '((((\\x: Int. x) : ?)@a : ? -> Int)@b true)@c';

test.each([
  ['expect: value (1, true)', PAIR],
  ['expect:value (1,true) : (Int × Bool)', PAIR],
  ['Expect eda, ldc: value', PAIR],
  ['expect: type Int * Bool', PAIR],
  ['expect: value 2\n-- expect ldc: value (1, true)', PAIR],
  ['expect: blame', BLAME],
  ['expect: blame b', BLAME],
  ['expect: blame ~b', BLAME],
  ['expect: blame b (complemented)', BLAME],
  ['expect: blame +"a -- b"', '((1 : ?) : Bool)@"a -- b"'],
  ['expect: ill-typed', 'not 1'],
  ['expect: rejected', 'not ('],
  ['except that we expected more, this is prose', '(not true)@"-- expect: value 1"'],
])('-- %s holds', async (comment, program) => {
  expect(await verified('p.gtlc', `-- ${comment}\n${program}`, { calculus: 'ldc' })).toMatchObject({
    verdict: 'accepted',
  });
});

test.each([
  ['expect: value (1, false)', PAIR, 'but the outcome is value (1, true)'],
  ['expect: value (1, true) : ?', PAIR, 'but the type is Int * Bool'],
  ['expect hyper: value 2', PAIR, 'expected value 2'],
  ['expect: blame', PAIR, 'but the outcome is value'],
  ['expect: value', BLAME, 'but the outcome is blame ~b'],
  ['expect: blame +b', BLAME, 'but the outcome is blame ~b'],
  ['expect: blame a', BLAME, 'but the outcome is blame ~b'],
  ['expect: ill-typed', PAIR, 'but the outcome is'],
  ['expect: ill-typed', 'not (', 'but it is rejected'],
  ['expect: rejected', PAIR, 'but the outcome is'],
  ['expect: value 1 ', '1 -- expect: value 1', 'line 1 already says'],
  ['expect ldx: value', PAIR, 'there is no calculus `ldx`'],
  ['expect ldc value', PAIR, 'has a colon'],
  ['expect: vaule 1', PAIR, 'an expectation is'],
  ['expect:', PAIR, 'an expectation is'],
  ['expect: blame a b', BLAME, 'expected the end of the expectation'],
  ['expect: blame -b', BLAME, 'expected a label'],
  ['expect: type INT', PAIR, 'write `Int`'],
  ['expects: value', PAIR, 'write `expect`'],
  ['expected: 3', PAIR, 'write `expect`'],
  ['exepct ldc: value', PAIR, 'write `expect`'],
  ['except: blame out', PAIR, 'write `expect`'],
  ['expct value 3', PAIR, 'write `expect`'],
  ['expect-ldc: value', PAIR, 'there is no calculus'],
  ['a pair. expect: value', PAIR, 'must be the start'],
  ['calculs: ldc', PAIR, 'write `calculus`'],
  ['calculus: λB', PAIR, 'there is no calculus'],
])('-- %s fails', async (comment, program, message) => {
  const { verdict, cases } = await verified('p.gtlc', `-- ${comment}\n${program}`, { calculus: 'ldc' });
  expect(verdict).toBe('rejected');
  expect(cases.find(({ error }) => error).error).toMatchObject({
    message: expect.stringContaining(message),
    line: expect.any(Number),
  });
});

test('`ill-typed` holds of each ill-typed reference program', async () => {
  const programs = REFERENCE.filter(({ type }) => type === null);
  const files = Object.fromEntries(
    programs.map(({ name, source }) => [`${name}.gtlc`, `-- expect: ill-typed\n${source}`]),
  );
  const { cases } = await verify([scratch(files)], { jobs: 1 });
  expect(cases.map(({ verdict }) => verdict)).toEqual(programs.map(() => 'accepted'));
});

test('a program runs in the calculi that are chosen, and in each that an expectation names', async () => {
  const calculi = async (text, options) =>
    (await verified('p.gtlc', text, options)).cases.map(({ calculus }) => calculus);
  expect(await calculi('1')).toHaveLength(9);
  expect(await calculi('1', { variant: 'cc' })).toHaveLength(7);
  expect(await calculi('1 -- expect hyper: value 1', { calculus: 'eda' })).toEqual(['eda', 'hyper']);
  expect(await calculi('1 -- calculus: ldc', { calculus: 'eda' })).toEqual(['ldc']);
});

test('no expectation makes an incomplete run pass', async () => {
  const omega = '(\\x. x x) (\\x. x x) -- expect: rejected';
  expect((await verified('p.gtlc', omega, { fuel: 10 })).verdict).toBe('incomplete');
});

test('no expectation makes a faulty record pass', () => {
  const report = withVerdict({ calculus: 'mine' }, rejected('it throws', { code: 'faulty-record' }));
  const expectation = { calculus: null, claim: { is: 'rejected' }, text: 'rejected', line: 1 };
  expect(applyExpectations(report, [expectation]).verdict).toBe('rejected');
});

test.each([
  ['-- calculus: ldc\n-- expect ldc: value 1', {}, 'incomplete'],
  ['-- calculus: ldc\n-- expect ldc: value 1', { calculus: 'eda' }, 'incomplete'],
  [`-- expect ${CALCULI.join(', ')}: value 1`, {}, 'incomplete'],
  ['-- expect ldc: value 1', { calculus: 'ldc' }, 'accepted'],
])('a general expectation that %j replaces, with %j, is %s', async (comments, options, verdict) => {
  expect((await verified('p.gtlc', `${comments}\n1 -- expect: value 9`, options)).verdict).toBe(verdict);
});

test('`ill-typed` is not for a term list', async () => {
  const { cases } = await verified('l.terms', '-- calculus: eda\n-- expect: ill-typed\nnot 1');
  expect(cases).toMatchObject([{ verdict: 'rejected', error: { code: 'malformed-directive' } }]);
});

const RIGHT_FIRST = '(not true, not false)\n(not true, true)\n(false, true)';

test.each([
  ['-- calculus: eda\n-- variant: cc\n-- expect eda: value (false, true)', {}, 'accepted'],
  ['', { calculus: 'eda', variant: 'cc' }, 'accepted'],
  ['-- calculus: eda\n-- expect: rejected at step 1', { calculus: 'hyper' }, 'accepted'],
  ['-- calculus: eda\n-- expect: rejected at step 2', {}, 'rejected'],
  ['-- calculus: eda', {}, 'rejected'],
  ['-- calculus: eda\n-- variant: cc\n-- expect ldc: value', {}, 'rejected'],
  ['-- calculus: hyper\n-- variant: cc\n-- expect: rejected', {}, 'rejected'],
  ['-- expect: rejected', {}, 'rejected'],
])('a term list with %j and %j is %s', async (comments, options, verdict) => {
  expect((await verified('l.terms', `${comments}\n${RIGHT_FIRST}`, options)).verdict).toBe(verdict);
});

test.each([
  [';; expect: value 3\n(+ 1 2)', 'accepted'],
  ['(+ 1 2) ; expect: value 4', 'rejected'],
  ['; expect: ill-typed\n(+ 1 #t)', 'accepted'],
  ['; expect: ill-typed\n(+ 1 x)', 'accepted'],
  ['; expect: ill-typed\n(+ 1', 'rejected'],
  ['#| expect: value 3 |#\n(+ 1 2)', 'rejected'],
  ['; expect: rejected\n(box 1)', 'incomplete'],
])('the Grift program %j is %s', async (text, verdict) => {
  expect((await verified('p.grift', text, { calculus: 'ldc' })).verdict).toBe(verdict);
});
