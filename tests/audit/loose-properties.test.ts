import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { show } from '../../inspect/listing/show.js';
import { audit } from '../../oracle/audit.js';
import { runAsync } from '../../runs/run.js';
import { SETTINGS } from '../checker/support.js';
import { scratch } from '../support/cli.js';
import { WELL_TYPED } from '../support/reference.js';
import { termsOf } from './lists.js';
import { inTextbookStyle } from './textbook.js';

// AUDIT_ALL=1 takes in more and longer runs, which need minutes.
const [MOST_STEPS, RUNS, PROGRAMS] = process.env.AUDIT_ALL ? [80, 2000, Infinity] : [30, 80, 3];

const shortIn = (calculus) =>
  WELL_TYPED.filter(
    ({ runs }) =>
      runs[calculus].outcome !== 'out-of-fuel' &&
      runs[calculus].steps <= MOST_STEPS &&
      runs[calculus].steps > 0,
  );

const outcomeOf = ({ outcome, value, label, complemented }) => ({ outcome, value, label, complemented });

/** The label of an identity cast, `A ⇒ A @l`, or the coercion `id`. */
const IDENTITY = /[⟨⟪](?:([^⟨⟪⇒]*) ⇒ \1 @[^⟩⟫]*|(?:id\[[^\]]*\]|[() →×+])+)[⟩⟫]/;

describe('show --terms --hide-identity, then audit --loose', () => {
  test.each(SETTINGS)('in $calculus $variant', async (setting) => {
    const file = join(scratch(), 'trace.jsonl');
    const all = shortIn(setting.calculus);
    const programs =
      PROGRAMS === Infinity ? all : fc.sample(fc.constantFrom(...all), { seed: 11, numRuns: PROGRAMS });
    // The identity casts on a pair, a sum and a function of these are η-expanded in some calculi.
    for (const { source } of [
      ...programs,
      {
        source:
          'case (\\p: (Int -> Int) * (Int + Int). snd p) (add 1, inl[Int] 2) of inl x: Int => x | inr y: Int => y',
      },
    ]) {
      const ran = await runAsync(source, { ...setting, out: file });
      const list = [];
      for await (const text of show(file, { format: 'terms', hideIdentities: true })) list.push(text);
      expect(list.join('\n'), source).not.toMatch(IDENTITY);
      for (const program of [undefined, source]) {
        const report = audit(list, { ...setting, loose: true, program });
        expect({ error: report.error, ...outcomeOf(report) }, source).toEqual(outcomeOf(ran));
        if (program !== undefined && setting.variant === 'cc-prime') expect(report.steps).toBe(ran.steps);
      }
    }
  });
});

/** A run, with things left out of its lines at random. With no program, its first line keeps its labels and casts. */
const looseLists = fc
  .record({
    setting: fc.constantFrom(...SETTINGS),
    pick: fc.nat(),
    hasProgram: fc.boolean(),
    coins: fc.array(fc.boolean(), { minLength: 31, maxLength: 61 }),
  })
  .map(({ setting, pick, hasProgram, coins }) => {
    const all = shortIn(setting.calculus);
    const { source } = all[pick % all.length];
    let tossed = 0;
    const toss = () => coins[tossed++ % coins.length];
    const terms = termsOf(source, setting);
    const list = terms.flatMap((term, at) => {
      const isWhole = at === 0 && !hasProgram;
      const text = inTextbookStyle(
        term,
        (what) => toss() && !(isWhole && ['label', 'identity'].includes(what)),
      );
      return at === 0 ? text : `--> ${text}`;
    });
    return {
      list,
      last: terms.at(-1),
      options: { ...setting, loose: true, program: hasProgram ? source : undefined },
    };
  });

/** Each way to make one constant, label or outcome wrong. */
function falsehoods({ list, last, options }) {
  const changes = [
    ['constant', /(?<![\w:@~]|blame )\d+(?![\d:])/g, (digits) => `${BigInt(digits) + 1n}`],
    ['constant', /\b(?:true|false)\b/g, (word) => `${word !== 'true'}`],
    ['label', /(?<=@|blame )~?[\w:]+/g, () => 'wrong'],
    ['label', /(?<=@|blame )~?[\w:]+/g, (label) => (label.startsWith('~') ? label.slice(1) : `~${label}`)],
  ];
  // With no program the first line is the given: another first line may well have the same steps after it.
  const within = list.flatMap((text, at) =>
    at === 0 && options.program === undefined
      ? []
      : changes.flatMap(([kind, pattern, change]) =>
          [...text.matchAll(pattern)].map(({ 0: old, index }) => ({
            kind,
            at,
            text: () => text.slice(0, index) + change(old) + text.slice(index + old.length),
          })),
        ),
  );
  return [
    ...within,
    { kind: 'outcome', at: list.length - 1, text: () => (last.kind === 'blame' ? '--> 0' : '--> blame') },
  ];
}

test('a loose list is accepted, and one wrong constant, label or outcome anywhere in it is rejected and shown', () => {
  const tried = { constant: 0, label: 0, outcome: 0 };
  const property = fc.property(looseLists, fc.nat(), (drawn, pick) => {
    const { list, options } = drawn;
    expect(audit(list, options).error).toBeUndefined();
    const all = falsehoods(drawn);
    for (const kind of Object.keys(tried)) {
      const ofKind = all.filter((falsehood) => falsehood.kind === kind);
      if (ofKind.length === 0) continue;
      const { at, text } = ofKind[pick % ofKind.length];
      const { verdict, error } = audit(list.with(at, text()), options);
      expect({ verdict, line: error?.line }, text()).toEqual({ verdict: 'rejected', line: at + 1 });
      const { expected, found } = Object.fromEntries(error.notes);
      expect([expected, found]).toEqual([expect.stringMatching(/\w|\(\)/), expect.stringMatching(/\w|\(\)/)]);
      expect(found).not.toBe(expected);
      tried[kind]++;
    }
  });
  fc.assert(property, { seed: 11, numRuns: RUNS, endOnFailure: true });
  expect(Math.min(...Object.values(tried))).toBeGreaterThan(RUNS / 2);
});

test('neither indenting its lines nor wrapping its terms changes the outcome of a loose list', () => {
  const draws = fc.array(fc.nat(11), { minLength: 31, maxLength: 61 });
  const property = fc.property(looseLists, draws, ({ list, options }, numbers) => {
    let drawn = 0;
    const draw = () => numbers[drawn++ % numbers.length];
    const indented = list.map(
      (text) => ' '.repeat(draw() % 4) + (draw() % 2 ? text : text.replace('--> ', '')),
    );
    // A line that starts with `=>` starts with an arrow.
    const wrapped = list.map((text) =>
      text.replace(/(?<!-->) (?![=⇒→-])/g, () => (draw() === 0 ? '\n    ' : ' ')),
    );
    const { verdict, outcome, value, steps } = audit(list, options);
    for (const text of [indented.join('\n'), wrapped.join('\n')])
      expect(audit(text, options), text).toMatchObject({ verdict, outcome, steps, ...(value && { value }) });
  });
  fc.assert(property, { seed: 12, numRuns: RUNS, endOnFailure: true });
});
