import { expect, test } from 'vitest';
import { CALCULUS_TABLE } from '../../calculi/casts/table.js';
import { tracksPolarity } from '../../calculi/casts/traits.js';
import { PAIRED_CALCULI } from '../../calculi/precision/paired-trace.js';
import { CALCULI } from '../../certificates/names.js';

test('the calculi that complement a label in a domain are those that do so in the mechanization', () => {
  expect(CALCULI.filter((id) => tracksPolarity(CALCULUS_TABLE[id]))).toEqual([
    'edc',
    'ldc',
    'lambda-c',
    'lambda-s',
  ]);
});

test('the two variants of λB have paired traces', () => {
  expect(PAIRED_CALCULI).toEqual(['lambda-b1', 'lambda-b2']);
});
