import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deltaWithDigits, numeral } from '../../calculi/engine/numerals.js';

const near = (base) => fc.bigInt(-2n, 2n).map((offset) => base + offset);

/** Short and long, and at each edge: where a carry runs through every digit, and where the method changes. */
const integer = fc
  .tuple(
    fc.constantFrom(1n, -1n),
    fc.oneof(
      fc.bigInt(0n, 10n ** 16n),
      fc.bigInt(0n, 10n ** 1100n).map((low) => 10n ** 1050n + low),
      ...[0n, 10n ** 14n, 10n ** 1000n, 10n ** 1200n].map(near),
    ),
  )
  .map(([sign, size]) => sign * size);

const operation = fc.tuple(fc.constantFrom('add', 'sub', 'mul', 'quot', 'rem'), integer, fc.boolean());

test('the digits that are worked out from the operands are those of the result', () => {
  const property = fc.property(integer, fc.array(operation, { maxLength: 5 }), (first, operations) => {
    let result = { kind: 'int', value: first };
    for (const [name, value, isLeft] of operations) {
      const other = { kind: 'int', value };
      const partial = deltaWithDigits({ kind: 'prim', name }, isLeft ? other : result);
      result = deltaWithDigits(partial, isLeft ? result : other);
      expect([numeral(partial), numeral(result)]).toEqual([`${partial.value}`, `${result.value}`]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
