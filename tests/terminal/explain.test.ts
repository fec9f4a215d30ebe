import { expect, test } from 'vitest';
import { explain } from '../../inspect/blame/explain.js';
import { traceLines } from '../../runs/trace-lines.js';
import { variantsOf } from '../../runs/setting.js';
import { DEFAULT_LIMITS } from '../../certificates/limits.js';
import { CALCULI } from '../../certificates/names.js';
import { Replay } from '../../certificates/replay.js';
import { termFormOf } from '../../certificates/signature.js';
import { explanationOf } from '../../inspect/blame/explanation.js';
import { Provenance } from '../../inspect/blame/provenance.js';
import { Renumbering } from '../../inspect/slice/renumbering.js';
import { sourceOf } from '../../inspect/blame/sites.js';
import { castcert, inProcess } from '../support/cli.js';
import { parsed, WELL_TYPED } from '../support/reference.js';
import { example, examplePath, linesOf, saved, traceFile, wrongBlame } from './traces.js';

const blameOf = async (path, options = {}) => (await explain(path, options)).blames[0]!;

/** The text that the carets are under. */
function marked({ place }: any) {
  const [line, carets] = place.excerpt;
  return line.slice(carets.indexOf('^'), carets.length);
}

/** Whether a tree has all that a plain one has. The steps of a run share most of their nodes, and each is compared once. */
function likeness() {
  const known = new Map();
  return function same(tree, plain) {
    if (typeof plain !== 'object' || plain === null) return tree === plain;
    if (known.get(tree) === plain) return true;
    known.set(tree, plain);
    return tree?.length === plain.length && Object.keys(plain).every((key) => same(tree?.[key], plain[key]));
  };
}

test.each(CALCULI)('every reference blame in %s leads to a site with its label', (calculus) => {
  const blamed = WELL_TYPED.filter(({ runs }) => runs[calculus].outcome === 'blame');
  expect(blamed.length).toBeGreaterThan(50);
  for (const { name, source, runs } of blamed)
    for (const variant of variantsOf(calculus)) {
      const [, start, ...rest] = [...traceLines(parsed(source), { calculus, variant })] as any[];
      const [traced, plain] = [new Provenance(start, DEFAULT_LIMITS), new Replay(start, DEFAULT_LIMITS)];
      const same = likeness();
      const parting = rest
        .slice(0, -1)
        .find((line) => !same(traced.step(line).result, plain.step(line).result));
      expect(parting, name).toBeUndefined();
      const found = explanationOf(calculus, traced.focus, sourceOf(traced.program, source, DEFAULT_LIMITS))!;
      const { label, complemented } = variant === 'cc' ? rest.at(-1) : runs[calculus];
      expect(found.cast.place?.label, name).toBe(label);
      expect(found.injection?.place, name).toBeDefined();
      // The side comes from counting domains, and must agree with the mechanization's polarity.
      if (['edc', 'ldc', 'lambda-c'].includes(calculus))
        expect(found.atFault, name).toBe(complemented ? 'context' : 'expression');
      else if (calculus !== 'lambda-s') expect(found.atFault, name).toBeNull();
    }
});

test.each(CALCULI)('sites that share a label and a cast are told apart in %s', async (calculus) => {
  const program = 'let f = \\a. \\b. ((not a)@l, (not b)@l) in (f (true : ?)@l) ((1, (2 : ?)@l) : ? * ?)@l';
  const { cast, injection } = await blameOf(saved('p.gtlc', program), { calculus });
  expect([marked(cast), marked(injection)]).toEqual(['b', '((1, (2 : ?)@l) : ? * ?)@l']);
  const nested = 'let p = ((1, 2) : ? * Int)@l in let q = (p : ? * ?)@l in (not (snd q))@l';
  const second = await blameOf(saved('p.gtlc', nested), { calculus });
  expect([marked(second.cast), marked(second.injection)]).toEqual(['(snd q)', 'p']);
});

test.each([
  ['eda', '(inc : ?)@in', 'start', null],
  ['edi', '(inc : ?)@in', 'start', null],
  ['lambda-b1', 'inc', 'dom factor start', null],
  ['lambda-b2', 'inc', 'dom factor start', null],
  ['edc', '(inc : ?)@in', 'start', 'expression'],
  ['ldc', '(inc : ?)@in', 'dom project start', 'context'],
  ['lambda-c', 'inc', 'dom seq start', 'context'],
  ['lambda-s', 'inc', 'dom clash start', null],
  ['hyper', 'inc', 'dom clash start', null],
])('d-versus-ud in %s', async (calculus, expression, links, atFault) => {
  const blame = await blameOf(examplePath('d-versus-ud'), { calculus });
  expect(marked(blame.cast)).toBe(expression);
  expect(blame.cast.links.map(({ how }) => how).join(' ')).toBe(links);
  expect(blame.atFault).toBe(atFault);
});

/** The same steps, with nothing opened. Equal subterms of a result are then one entry, whatever their origins. */
function writtenInFull(start, steps) {
  const replay = new Replay(start, DEFAULT_LIMITS);
  return steps.map((line) => {
    const { result } = replay.step(line);
    const tables = new Renumbering();
    replay.types.forEach(tables.types.indexOf);
    replay.casts.forEach(tables.casts.indexOf);
    // Entry 0 is the redex, so each reference to a term moves up by one.
    const terms = tables
      .terms(result)
      .map((entry: any) =>
        entry.map((field, at) => (at <= termFormOf(entry[0]).term.length ? field : field + 1)),
      );
    return { ...line, open: [], terms, result: terms.length };
  });
}

test('a trace that writes each result in full has the same explanation', async () => {
  const [header, start, ...rest] = linesOf(example('d-versus-ud'));
  const steps = writtenInFull(start, rest.slice(0, -1));
  const { report, blames } = await explain(traceFile([header, start, ...steps, rest.at(-1)]));
  expect(report.verdict).toBe('accepted');
  expect(blames).toEqual((await explain(examplePath('d-versus-ud'))).blames);
});

const TWINS = [
  'if false then (not (1 : ?)@l)@l else (not (1 : ?)@l)@l',
  '(not (snd (((1 : ?)@l, (1 : ?)@l) : ?)@l))@l',
  '(not (fst (((1, (1 : ?)@l) : ? * ?)@l : ?)@l))@l',
  'case@l (inr[?] (1 : ?)@l : ?)@l of inl x: Bool => x | inr x: Bool => x',
  'case@l (inl[Bool] 1 : ? + ?)@l of inl x: ? => (not x)@l | inr x: ? => (not x)@l',
];

test.each([...CALCULI, 'lazy-cast'])(
  'results in full keep the origins of equal parts apart in %s',
  (calculus) => {
    for (const program of TWINS)
      for (const variant of variantsOf(calculus)) {
        const [, start, ...rest] = linesOf(program, { calculus, variant });
        const steps = rest.slice(0, -1);
        const [opened, full] = [steps, writtenInFull(start, steps)].map((lines) => {
          const replay = new Provenance(start, DEFAULT_LIMITS);
          lines.forEach((line) => replay.step(line));
          return explanationOf(calculus, replay.focus, sourceOf(replay.program, program, DEFAULT_LIMITS));
        });
        expect(opened?.cast.place, program).toBeDefined();
        expect(full, program).toEqual(opened);
      }
  },
);

test('a trace without its text is explained in a printed program', async () => {
  const lines = linesOf(example('blame'));
  lines[1].program.text = null;
  const { cast, injection } = await blameOf(traceFile(lines));
  expect([marked(cast), marked(injection)]).toEqual(['x', '4']);
});

test('a rejected trace is not explained', async () => {
  const lines = linesOf(example('blame'));
  lines.at(-1).steps++;
  for (const damaged of [lines, wrongBlame()]) {
    const { status, stdout } = await inProcess(['explain', traceFile(damaged)]);
    expect([status, stdout]).toEqual([1, '']);
  }
});

test('a value, an ill-typed program and a missing file each get their answer', async () => {
  expect((await inProcess(['explain', examplePath('factorial')])).stdout).toContain('Nothing is blamed');
  expect((await inProcess(['explain', '-'], { input: 'not 4' })).status).toBe(1);
  expect((await inProcess(['explain', 'no-such-file'])).status).toBe(64);
});

test('the words fit the terminal', () => {
  const { stdout } = castcert(['explain', examplePath('d-versus-ud')], { env: { COLUMNS: '50' } });
  const [, ...lines] = stdout.split('\n');
  expect(lines).toContain('The cast that is blamed: line 6, column 3,');
  expect(lines.filter((line) => line.length > 50)).toEqual([]);
});

test('control characters in the source stay text', async () => {
  const { status, stdout } = await inProcess(['explain', '-'], { input: '((\\x. not x) 4) -- \u001b[2J' });
  expect(status).toBe(0);
  expect(stdout).toContain('-- \\u001b[2J');
  expect(stdout).not.toContain('\u001b');
});

test.each([
  ['(\\x. succ x) 1', '`1` is an `Int`: write `1n` for the `Nat`.'],
  ['let y = 7 in (\\x. iszero x) y', '`7` is an `Int`: write `7n` for the `Nat`.'],
  ['let y = 3 - 1 in (\\x. iszero x) y', '`iszero` takes a `Nat`: for an `Int`, write `x == 0`.'],
  ['(\\x. pred x) (1 + 2)', '`pred` takes a `Nat`: for an `Int`, write `x - 1`.'],
  ['(\\x. toInt x) (-1)', '`toInt` takes a `Nat`: for an `Int`, leave it out.'],
  ['(\\x. add x 2) 1n', '`1n` is a `Nat`: write `1` for the `Int`, or `toInt n` to convert any `Nat`.'],
  ['(\\x. not x) 1', undefined],
])('the blame of %s has the hint %s', async (input, hint) => {
  for (const calculus of ['lambda-b2', 'eda', 'ldc', 'lambda-s', 'hyper']) {
    const { json } = await inProcess(['explain', '-', '-c', calculus, '--json'], { input });
    expect(json[0].blames[0].hint).toBe(hint);
  }
  expect((await inProcess(['explain', '-'], { input })).stdout).toContain(hint ?? 'projected to Bool.\n\n');
});
