/** The paper's theorems, on generated programs. */
import { expect, test } from 'vitest';
import { CALCULI } from '../../certificates/names.js';
import { guarantee, programsBetween, untyped } from '../../oracle/theorems/guarantee.js';
import { parseProgram } from '../../runs/program.js';
import { run } from '../../runs/run.js';
import { hasBlameTheorem, safety } from '../../oracle/theorems/safety.js';
import { space } from '../../inspect/space/space.js';
import { isLessPrecise } from '../../calculi/gtlc/types.js';
import { PAIRED_CALCULI } from '../../calculi/precision/paired-trace.js';
import { samplePrograms } from '../../oracle/generate/arbitrary.js';

const BLAME_CALCULI = CALCULI.filter(hasBlameTheorem);

const PROGRAMS = [...samplePrograms(80, 3)].map(({ text }) => parseProgram(text));
const INERT_SUMS = ['edi', 'lambda-b1'];
const fuel = 5000;
const loosened = (program, seed) => [
  untyped(program),
  ...programsBetween(untyped(program), program, 1, { seed }),
];

test('the static guarantee: a less precise program is well typed, at a less precise type', () => {
  for (const [seed, more] of PROGRAMS.entries())
    for (const less of loosened(more, seed))
      expect(isLessPrecise(less.expr.type, more.expr.type), less.text).toBe(true);
});

test.each(PAIRED_CALCULI)('the dynamic guarantee has a witness in %s', async (calculus) => {
  const parts = new Set();
  for (const [seed, more] of PROGRAMS.entries())
    for (const less of loosened(more, seed)) {
      const report = await guarantee(less, more, { calculus, fuel });
      expect(report.witness, more.text).toBe(report.guarantee !== 'out-of-fuel');
      parts.add(report.guarantee);
    }
  expect([...parts]).toEqual(expect.arrayContaining(['both-values', 'more-blames', 'both-blame']));
});

test.each(BLAME_CALCULI)('a safe label is never blamed in %s', async (calculus) => {
  const blamed = PROGRAMS.map((program) => [program, run(program, { calculus, fuel }).label]).filter(
    ([, label]) => label,
  );
  expect(blamed.length).toBeGreaterThan(5);
  for (const [program, label] of blamed) {
    const { safe, unsafe } = await safety(program, { calculus });
    expect(
      safe.map((about) => about.label),
      program.text,
    ).not.toContain(label);
    expect(unsafe.find((about) => about.label === label).casts).not.toHaveLength(0);
  }
});

test.each(['lambda-s', 'hyper'])('the space bounds hold in %s', async (calculus) => {
  for (const program of PROGRAMS) {
    const measures = [];
    const { leak, bound, height } = await space(program, {
      calculus,
      fuel,
      onMeasure: (measure) => measures.push(measure),
    });
    const isBounded = (at) =>
      at.size <= 3 + 10 * at.ideal &&
      at.height <= height &&
      at.real <= bound.constant + bound.factor * at.ideal;
    expect(leak, program.text).toBeNull();
    expect(measures.length).toBeGreaterThan(0);
    expect(
      measures.filter((at) => !isBounded(at)),
      program.text,
    ).toEqual([]);
  }
});

function ending(program, calculus, variant, onLine?) {
  const { verdict, outcome, value, label, complemented } = run(program, { calculus, variant, fuel, onLine });
  return { verdict, outcome, value, label, complemented };
}

test.each(BLAME_CALCULI)('CC and CC′ end alike in %s, unless a case goes through a cast', (calculus) => {
  let compared = 0;
  for (const program of PROGRAMS) {
    const rules = new Set();
    const expected = ending(program, calculus, 'cc-prime', (line) => rules.add(line.rule));
    if (rules.has('case-cast')) continue;
    expect(ending(program, calculus, 'cc'), program.text).toEqual(expected);
    compared++;
  }
  expect(compared).toBeGreaterThanOrEqual(INERT_SUMS.includes(calculus) ? 20 : PROGRAMS.length);
});

// The mechanization's two `case-cast` rules differ: CC casts the payload before the branch, and CC′ at each use.
test.each(INERT_SUMS)('in %s only CC casts a payload that the branch does not use', (calculus) => {
  const program = 'case@l inl[Int] (true : ?) of inl x: Int => 0 | inr y: Int => y';
  expect(ending(program, calculus, 'cc-prime')).toMatchObject({ outcome: 'value', value: '0' });
  expect(ending(program, calculus, 'cc')).toMatchObject({ outcome: 'blame', label: 'l' });
});
