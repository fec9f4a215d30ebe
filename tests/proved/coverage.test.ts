/** `--proved` may accept only what has a proof. That Agda accepts the proofs is for `npm run test:agda`. */
import { expect, test } from 'vitest';
import { readSources } from '../../agda-export/setup/sources.js';
import { COVERED_SETTINGS } from './support.js';

const SOURCES = readSources('agda-export/agda');
const THEOREM = SOURCES.get('Castcert/Soundness/Theorem.agda');

test('the calculi and variants that are covered are those that the theorem lists', () => {
  const listed = [...THEOREM.matchAll(/^\S+ : Sound \{T\.language (.*) T\.(\S+)\} /gm)].map(
    ([, variant, calculus]) => `${calculus} ${variant}`,
  );
  // The languages that `proved/index.ts` makes.
  const covered = COVERED_SETTINGS.map(
    ({ calculus, variant }) =>
      `${calculus} ${variant === 'sc' ? `(T.sc T.${calculus}-composition)` : `T.${variant}`}`,
  );
  expect(covered.toSorted()).toEqual(listed.toSorted());
});

test('every module of ours that the theorem needs is there', () => {
  const needed = new Set(['Castcert/Soundness/Theorem.agda']);
  for (const file of needed) {
    expect([...SOURCES.keys()]).toContain(file);
    for (const [, module] of SOURCES.get(file).matchAll(/^ *(?:open )?import (Castcert[.\w]*)/gm))
      needed.add(`${module.replaceAll('.', '/')}.agda`);
  }
  expect(needed).toContain('Castcert/Checker/Traces.agda');
});
