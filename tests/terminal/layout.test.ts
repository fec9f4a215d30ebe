import { expect, test } from 'vitest';
import { pieces, printWith } from '../../certificates/layout.js';

const nested = (depth) => (depth === 0 ? ['x'] : pieces`(${depth - 1})`);

test('a tree may be deeper than the native stack', () => {
  expect(printWith(nested, 200_000).text).toBe(`${'('.repeat(200_000)}x${')'.repeat(200_000)}`);
});

test('a vast tree is cut at the budget, and a text that just fits is complete', () => {
  const doubled = (depth) => (depth === 0 ? ['ab'] : [depth - 1, depth - 1]);
  expect(printWith(doubled, 100, 5)).toEqual({ text: 'ababa', complete: false });
  expect(printWith(doubled, 1, 4)).toEqual({ text: 'abab', complete: true });
});

test('a notation may take the text of a part and write something else', () => {
  function* measured(depth, output) {
    if (depth === 0) return yield 'abc';
    yield '<';
    const inner = yield* output.capture([depth - 1]);
    yield `${inner}:${inner.length}>`;
  }
  expect(printWith(measured, 2).text).toBe('<<abc:3>:7>');
});
