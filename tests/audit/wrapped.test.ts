import { expect, test } from 'vitest';
import { audit } from '../../oracle/audit.js';
import { inProcess, scratch } from '../support/cli.js';

const loose = { calculus: 'lambda-b2', loose: true };

test.each([
  [['(λx. x ⟨? ⇒ Int⟩ + 1)', '    (2 ⟨Int ⇒ ?⟩)', '⟶ 2 ⟨Int ⇒ ?⟩ ⟨? ⇒ Int⟩ + 1', '⟶ 2 + 1', '⟶ 3']],
  [['    (λx: Int. x + 1)', '    2', '⟶   2', '    + 1', '⟶   3']],
  [['(λx: Int.', '  x + 1) -- the function', '', '  -- and its argument', '  2', '2 + 1', '3']],
  [['  (λx: Int.', '      x + 1) 2', '  2 + 1', '  3']],
  [['(λx: Int. x + 1)', '  2 -->', 'add', '  2', '  1 -->', '3']],
  [['(λx: Int. x + 1)', '  2', '--beta-->', 'add 2', '  1', '-->', '3']],
  [['(2 + 2)', '  - 1', '--> 4', '  - 1', '--> 3']],
  [['if true', '  then 3', '  else 4', '--> 3']],
  [['case inl[Int] 3 of', '    inl x => x', '  | inr y => 0', '--> 3']],
])('a term may go on over indented lines, as in %j', (list) =>
  expect(audit(list, loose)).toMatchObject({ verdict: 'accepted', value: '3' }),
);

test.each([
  [['(1 + 1) + 1', '  2 + 1', '    3']],
  [['  (1 + 1) + 1', '  2 + 1', '  3']],
  [['(1 + 1) + 1', '  2 + 1', '--> 3']],
  [['(1 + 1) + 1', '--> 2 + 1', '    3']],
  [['add 1 (true <Bool => ?> <? => Int>)', '--> add 1 blame', '    blame']],
  [['(1, true <Bool => ?> <? => Int>)', '--> (1, blame)', '    (1, blame[Int])', '     blame']],
])('indented terms stay apart in %j', (list) => expect(audit(list, loose).verdict).toBe('accepted'));

test.each([
  [['(λx: Int. x + 1)', '  2', '--> 2', '  + 7', '--> 3'], { line: 3, step: 1, code: 'illegal-step' }],
  [['(λx: Int. x + 1)', '  2', '--> 2 + 1', '    99', '--> 3'], { line: 4, step: 2, code: 'illegal-step' }],
  [['1 + 2', '--> 3', '    true'], { line: 2, code: 'illegal-step' }],
  [['1 + 2', '--> 3', '    Done.'], { line: 3, code: 'syntax-error' }],
  [['(λx: Int.', '', '  x + y) 2'], { line: 3, column: 7, code: 'syntax-error' }],
  [['(λx: Int. x + 1)', '2', '--> 3'], { line: 2, code: 'illegal-step' }],
  [['1 + 2', '4', '--E-Add--> 3'], { line: 2, code: 'illegal-step' }],
])('%j is rejected with %j', (list, error) =>
  expect(audit(list, loose)).toMatchObject({ verdict: 'rejected', error }),
);

test('with no arrow, a false step that is indented is not taken for an argument', async () => {
  const cwd = scratch({ 'a.terms': '(λx: Int. λy: Int. y) 1\n  2' });
  expect((await inProcess(['run', 'a.terms', '--loose'], { cwd })).status).toBe(1);
});

test('blame may be an argument on a line of its own', () =>
  expect(audit(['not (1 <Int => ?> <? => Bool>)', '--> not', '    blame', '--> blame'], loose).verdict).toBe(
    'accepted',
  ));

test('a label that is left out is named by its own line', () =>
  expect(audit(['1 <Int => ?>', '  <? => Bool>', 'blame'], loose)).toMatchObject({ label: '2:6' }));

test('a strict list has one term a line', () =>
  expect(audit(['not', '  true', '--> false'], { ...loose, loose: false })).toMatchObject({
    verdict: 'rejected',
    error: { line: 2, message: expect.stringContaining('with --loose, this list would pass') },
  }));

test('the lines of one term are held to the limit of one line', () => {
  const lines = (function* () {
    for (yield '(1'; ;) yield '  + 1';
  })();
  expect(audit(lines, { ...loose, limits: { lineLength: 1000 } }).error).toMatchObject({
    code: 'past-limit',
  });
});
