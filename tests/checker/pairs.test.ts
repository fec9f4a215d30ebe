import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { guarantee } from '../../api/guarantee.js';
import { judge, said } from './support.js';

async function pairOf(less, more, calculus) {
  const folder = mkdtempSync(join(tmpdir(), 'castcert-pair-'));
  try {
    const out = join(folder, 'pair.jsonl');
    expect(await guarantee(less, more, { calculus, out })).toMatchObject({ verdict: 'accepted' });
    return readFileSync(out, 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const program = (A) =>
  `(\\p: ${A} * ${A}. case (if true then inl[${A}] (fst p) else inr[${A}] (snd p)) of inl x: ${A} => (x : Bool -> Bool) true | inr y => false)`;

test.each(['lambda-b1', 'lambda-b2'])(
  'a pair in %s is accepted, and not if forged',
  async (calculus) => {
    const lines = await pairOf(
      `${program('?')} (not, not)`,
      `${program('(Bool -> Bool)')} (not, not)`,
      calculus,
    );
    expect(judge(lines)).toMatchObject({ verdict: 'accepted', guarantee: 'both-values' });
    expect(said(lines.with(-1, { ...lines.at(-1), guarantee: 'more-blames' }))).toMatch(
      /guarantee that applies/,
    );
    const swapped = lines.toSpliced(1, 2, { ...lines[2], side: 'less' }, { ...lines[1], side: 'more' });
    expect(said(swapped)).toMatch(/programs are not related/);
    expect(said(lines.filter((line) => line.precision !== 1))).toMatch(/^rejected/);

    const seen = new Set();
    lines.forEach((line, at) =>
      line.derivations?.forEach(([rule, ...premises], index) => {
        if (seen.has(rule)) return;
        seen.add(rule);
        const other = [
          [rule === 'var' ? 'const' : 'var'],
          [rule === 'fst' ? 'snd' : 'fst'],
          [rule === 'app' ? 'pair' : 'app'],
          [rule === 'if' ? 'case' : 'if'],
        ][premises.length];
        const forged = { ...line, derivations: line.derivations.with(index, [...other, ...premises]) };
        expect(said(lines.with(at, forged)), rule).toMatch(/does not relate/);
      }),
    );
    expect([...seen]).toEqual(
      expect.arrayContaining('const var lam app if pair fst snd inl inr case cast wrap'.split(' ')),
    );
  },
  30_000,
);
