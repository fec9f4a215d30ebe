import { describe, expect, test } from 'vitest';
import { smallPrograms } from '../../oracle/generate/enumerate.js';
import { featuresOf, lacking } from '../../oracle/generate/fragment.js';
import { FEATURES } from '../../oracle/generate/forms.js';
import { madeIllTyped } from '../../oracle/generate/ill-typed.js';
import { sitesTested } from '../../oracle/generate/sites.js';
import { parseProgram } from '../../runs/program.js';
import { run } from '../../runs/run.js';
import { SAMPLE } from './sample.js';

test.each([
  ['\\x. x', ''],
  ['\\x: Int * Unit. x', 'pairs int unit'],
  ['\\x. \\y. \\x. y', 'shadowing'],
  ['(\\x. x) (\\x. x)', ''],
  ['\\x. case x of inl y: ? => y | inr x: ? => x', 'sums shadowing'],
  ['\\x. if x then x else x', 'bool if'],
  ['if true then (false : ?) else 0', 'int bool if mixed-branches'],
  ['lt (-1) 10000', 'int bool primitives lt negatives large-integers'],
  ['add 1', 'int primitives add partial-primitives'],
])('%s uses: %s', (text, features) => {
  const used = featuresOf(parseProgram(text).expr);
  expect(FEATURES.filter((feature) => used.has(feature)).join(' ')).toBe(features);
});

test('what needs a feature goes with it', () => {
  expect(lacking(['bool']).join(' ')).toBe('bool if eq lt le gt ge not iszero');
});

test.each([
  ['(1 : ?) 2', [], 'operator'],
  ['not (1 : ?)', [], 'argument'],
  ['if (true : ?) then (false : ?) else 0', ['test'], 'then-branch'],
  ['if false then 0 else (1 : ?)', ['else-branch'], undefined],
  ['if true then 0 else (true : ?)', [], undefined],
  ['((\\x: Int. x) : ? -> ?) true', [], 'domain'],
  ['((\\x: ?. x) : Bool -> Int) true', [], 'codomain'],
  ['snd (((1 : ?), (1 : ?)) : Int * Bool)', ['pair-left'], 'pair-right'],
  ['case (inr[?] 1 : ?) of inl x: ? => true | inr y: ? => y', ['case'], 'inr-branch'],
])('in %s, casts pass at %j and fail at %s', (text, passed, failed) => {
  expect(sitesTested(parseProgram(text))).toEqual({ passed: new Set(passed), failed });
});

describe('enumeration', () => {
  const without = lacking(['pairs', 'sums', 'nat', 'unit', 'primitives']);

  test('gives every program up to a size', () => {
    // 2 constants; 3 annotations on a function of 3 bodies; each constant at ?.
    const { size, programs } = smallPrograms(without, 13);
    expect([size, new Set(programs.map(({ text }) => text)).size]).toEqual([2, 13]);
    expect(smallPrograms(without, 12).size).toBe(1);
  });

  test('reaches an application of a number, and an if', () => {
    const texts = smallPrograms(without, 800).programs.map(({ text }) => text.replace(/@\w+/g, ''));
    expect(texts).toEqual(expect.arrayContaining(['((1 : ?) true)', 'if true then 1 else 1']));
  });
});

test('an edit makes nearly every program ill typed', () => {
  const edits = SAMPLE.slice(0, 50).flatMap(({ expr }, at) => madeIllTyped(expr, at, []) ?? []);
  expect(edits.length).toBeGreaterThan(45);
  for (const { text } of edits) expect(run(text).error.code, text).toBe('type-error');
});
