/** The text of the readable style. That Agda accepts it is for mechanization.test.ts. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { comment, fitted } from '../../agda-export/derivation/layout.js';
import { variableName } from '../../agda-export/identifiers.js';
import { traceOf } from '../checker/support.js';
import { scratch } from '../support/cli.js';
import { WELL_TYPED } from '../support/reference.js';
import { reportsOf } from './traces.js';

async function derived(source, setting) {
  const { t } = await reportsOf({ t: traceOf(source, setting) }, { emit: scratch(), style: 'derivation' });
  return readFileSync(t.emitted, 'utf8');
}
const unbroken = (text) => text.replace(/\n +/g, ' ');

test('it starts with the program, names what the source names, and ends with the theorem', async () => {
  const source = '((\\flag. \\other_one. (not flag)@test) 4)@call\n  true';
  const text = await derived(source, { calculus: 'ldc' });
  expect(
    text.startsWith('-- ((\\flag. \\other_one. (not flag)@test) 4)@call\n--   true\n\nmodule Trace-t where'),
  ).toBe(true);
  expect(text).toMatch(/\ntheorem : start —↠ blame ℓ-test\ntheorem = reduction\n$/);
  expect(text).toContain('(¬ (start —↠ blame ℓ-call)) × (¬ (start —↠ blame (flip ℓ-call)))');
  expect(unbroken(text)).toMatch(/ƛ flag′ ∶ ⋆ ˙ \(ƛ other-one′ ∶ ⋆ ˙ .*\(` \(S flag′\)\)/);
  expect(text.match(/^step-\d+ :/gm)).toHaveLength(traceOf(source, { calculus: 'ldc' }).at(-1).steps);
  expect(text).toContain('import Trace-t.Certificate');
  expect(text).not.toMatch(/word|decode|certificate|\(pos /);
});

test('a name stays with a binder that substitution copies', async () => {
  const text = unbroken(await derived('(\\a: Int. \\b: Int. case inl[Int] b of inl c => a | inr d => a) 1'));
  const last = text.slice(text.lastIndexOf(': beta'));
  expect(last).toMatch(/ƛ b ∶ .*\(c ↦ .*\(d ↦ /);
  expect(last).toMatch(/× \(print M\d+ ≡ <fun>\)\ntheorem = reduction and value and refl\n$/);
});

test('names that Agda has, and labels that differ only in what a name cannot hold, are kept apart', async () => {
  const text = unbroken(await derived('((\\with. \\x. \\x. (with x)@"a b") 1)@"a_b"'));
  expect(text).toMatch(/ƛ with′ ∶ ⋆ ˙ \(ƛ x ∶ ⋆ ˙ \(ƛ x′3 ∶/);
  expect(text).toMatch(
    /-- The label "a b"\.\nℓ-a-b : Label\nℓ-a-b = pos 0\n-- The label "a_b"\.\nℓ-a-b′1 : Label/,
  );
});

test.each(['constant', 'branch', 'abstraction', 'c1', 'S', 'Set', 'λ'])(
  'the variable %s hides no name of Agda',
  (name) => expect(variableName(name)).toBe(`${name}′`),
);

test('no line is longer than 100 columns', async () => {
  const long = [
    `-- ${'long'.repeat(80)}\n(\\${'v'.repeat(200)}. ${'7'.repeat(300)}) 1`,
    `${'(1, '.repeat(60)}()${')'.repeat(60)}`,
  ];
  const sample = WELL_TYPED.filter(({ runs }, at) => at % 12 === 0 && runs.hyper.steps < 60).map(
    ({ source }) => source,
  );
  for (const [at, source] of [...long, ...sample].entries()) {
    const lines = (await derived(source, { calculus: ['lambda-b1', 'hyper', 'edc'][at % 3] })).split('\n');
    expect(lines.filter((line) => [...line].length > 100)).toEqual([]);
  }
});

test('breaking a line changes only its spaces, and keeps the rest indented', () => {
  const line = `  M = ${'ξ {F = F-if _ _} ('.repeat(50)}δ${')'.repeat(50)}`;
  const [first, ...rest] = fitted(line);
  expect([first, ...rest].join('').replaceAll(' ', '')).toBe(line.replaceAll(' ', ''));
  expect(rest.filter((each) => !each.startsWith('   '))).toEqual([]);
});

test('nothing that Agda takes for the end of a line gets out of a comment', () => {
  expect(comment('a\fb\u0085c\u2028d\u2029e\rf\r\n\ng')).toEqual([
    '-- a\\u{c}b\\u{85}c\\u{2028}d\\u{2029}e',
    '-- f',
    '--',
    '-- g',
  ]);
});
