import { describe, expect, test } from 'vitest';
import { audit, EVERY_CALCULUS } from '../../api/index.js';
import { DEFAULT_LIMITS } from '../../certificates/limits.js';
import { rowsOf } from '../../inspect/printing/line-breaking.js';
import { NamedReplay } from '../../inspect/printing/naming.js';
import { ON_PAPER } from '../../inspect/printing/notations.js';
import { TermPrinter } from '../../inspect/printing/term-printer.js';
import { Visibility } from '../../inspect/printing/visibility.js';
import { parseProgram } from '../../runs/program.js';
import { traceLines } from '../../runs/trace-lines.js';
import { inProcess, scratch } from '../support/cli.js';
import { WELL_TYPED } from '../support/reference.js';

/** Each term of a run as the pages show it, with `~` for the bar over a label. */
function onPaper(source, calculus) {
  const [program, lines] = [parseProgram(source), []];
  const printer = new TermPrinter(new Visibility('nothing'), ON_PAPER);
  let replay;
  for (const line of traceLines(program, { calculus, fuel: 60 })) {
    if ('start' in line) replay = new NamedReplay(line, DEFAULT_LIMITS, program);
    else if ('rule' in line) replay.step(line);
    else if (line.outcome === 'out-of-fuel') return null;
    else continue;
    const words = rowsOf(printer.term(replay.term(), 1e6), Infinity).flatMap((row) => row.words);
    lines.push(words.map(({ text, complemented }) => (complemented ? `~${text}` : text)).join(''));
  }
  return lines;
}

const SOURCES = [
  ...WELL_TYPED.slice(0, 25).map(({ source }) => source),
  'let g = \\y: Int. y != 3 in (\\f. (f true, 2n)) (\\x: Int. if x <= 1 && g x then x - (-1) else x * 2)',
  '((\\b: Bool. not b : ?)@in : Int -> ?) 1',
  'case (inl[Unit] 1 : ?) of inl x: Bool => x || false | inr y => true',
].filter((source) => !/letrec|@"/.test(source));

describe.each(EVERY_CALCULUS.map((calculus) => [calculus.name ?? calculus, calculus]))(
  'in %s',
  (_, calculus) => {
    test('what the pages print reads back as the run of its program', () => {
      let read = 0;
      for (const program of SOURCES) {
        const lines = onPaper(program, calculus);
        if (lines === null) continue;
        const { verdict, error } = audit(lines, { calculus, loose: true, program });
        expect([verdict, error], lines.join('\n')).toEqual(['accepted', undefined]);
        read++;
      }
      expect(read).toBeGreaterThan(15);
    });

    test('each first term has all its types, unless it has a failure', () => {
      for (const program of SOURCES) {
        const [first] = onPaper(program, calculus) ?? [];
        if (first === undefined) continue;
        const { verdict, error } = audit(first, { calculus, loose: true });
        if (first.includes('⊥')) expect(error.message).toContain('`⊥` does not say which types');
        else expect(verdict, first).not.toBe('rejected');
      }
    });
  },
);

const verdictOf = (calculus, text, loose = true) => audit(text, { calculus, loose });

test.each([
  ['ldc', 'true ⟨Bool!⟩ ⟨Int?l⟩', 'l'],
  ['ldc', 'true <Bool!> <Int?@l>', 'l'],
  ['ldc', 'true ⟨Bool!⟩ ⟨Int?^{l}⟩', 'l'],
  ['ldc', 'true \u2329𝖡𝗈𝗈𝗅!\u232a \u3008Int?1 :38 \u3009', '1:38'],
  ['lambda-s', '(−1) ⟨id ; Int!⟩ ⟨Bool?in ; id⟩', 'in'],
  ['lambda-c', '((𝜆𝑥: Int. 𝑥) ⟨Int?~f −→ id⟩) (true ⟨⟨Bool!⟩⟩)', 'f'],
  ['lambda-b2', 'true ⟨⟨Bool ⇒a ⋆⟩⟩ ⟨⋆ =⇒b\u0305 Int⟩', 'b'],
  ['eager-ud', 'true ⟨(id[Bool] ; inj[Bool])⟩ ⟨(proj[Int]l ; id[Int])⟩', 'l'],
])('in %s, %s needs no --loose', async (calculus, term, label) => {
  const { json } = await inProcess(['run', 'a.terms', '-c', calculus, '--json'], {
    cwd: scratch({ 'a.terms': term }),
  });
  expect(json).toMatchObject([{ verdict: 'accepted', label, complemented: /~|\u0305/.test(term) }]);
});

const FROM_PDF = `
             (λf : ⋆. ((f ⟨(⋆ → ⋆)?1 :38 ⟩) (true ⟨Bool!⟩), 1 ̸= 2 ∧ 1 ≤ 2 − 1))
               (not ⟨(Bool → Bool)!⟩)
   wrap ∗
  −−−→ (λf : ⋆. ((f ⟨(⋆ → ⋆)?1 :38 ⟩) (true ⟨Bool!⟩), 1 ̸= 2 ∧ 1 ≤ 2 − 1))
               (not ⟨⟨(Bool → Bool)!⟩⟩)
     beta
    −−→ ((not ⟨⟨(Bool → Bool)!⟩⟩ ⟨(⋆ → ⋆)?1 :38 ⟩) (true ⟨Bool!⟩), 1 ̸= 2 ∧ 1 ≤ 2 − 1)`;

test('a chain from a PDF has the name of each rule on a line above its arrow', () => {
  expect(verdictOf('ldc', FROM_PDF).error).toMatchObject({ code: 'ends-early', line: 8 });
  expect(verdictOf('ldc', FROM_PDF.replace('beta', 'delta')).error.message).toContain('the arrow says delta');
  expect(verdictOf('ldc', '(λcast: Int.\n   cast\n ) 1\n−−→ 1').verdict).toBe('accepted');
});

test.each([
  'case inl[Int] 1 of\ninl x: Int ⇒ x\n| inr y: Int ⇒ 0\n−−→ 1',
  '  let x: Int =\n     1 in\n  x\n−−→ 1',
  '(λx: Int.\nx) 1\n1',
  'if true\nthen 1\nelse 2\n1',
])('lines that cannot stand alone are joined without indentation: %j', (text) => {
  expect(verdictOf('ldc', text)).toMatchObject({ verdict: 'accepted', value: '1', steps: 1 });
  expect(verdictOf('ldc', text.replace(/1$/, '2')).error.code).toBe('illegal-step');
});

test('a fault in a later line of a term is reported there', () => {
  const { error } = verdictOf('ldc', '(λb: Bool. b) true\n−−→ (λb: Bool. b)\n      (fn1 true)');
  expect(error).toMatchObject({ line: 3, message: expect.stringContaining('`fn1` is not bound') });
});

describe('what is printed must still be right', () => {
  const list = (second, last = 'blamel') => `true ⟨⟨Bool!⟩⟩ ⟨Int?l⟩\n${second}\n${last}`;

  test('the list itself is', () => expect(verdictOf('ldc', list('true ⟨⊥l⟩')).verdict).toBe('accepted'));

  test.each([
    ['true ⟨⊥m⟩'],
    ['true ⟨⊥~l⟩'],
    ['false ⟨⊥l⟩'],
    ['true ⟨id⟩'],
    ['true ⟨Bool!⟩ ⟨⊥l⟩'],
    ['true ⟨Int!⟩ ⟨Int?l⟩'],
    ['true ⟨⊥l⟩', 'blamem'],
    ['true ⟨⊥l⟩', 'blame~l'],
  ])('%s, %s is not', (...lines) => {
    expect(verdictOf('ldc', list(...lines))).toMatchObject({
      verdict: 'rejected',
      error: { code: 'illegal-step' },
    });
  });

  test.each(['––', '−−→', '––>', '－－', '-−', '−-', '﹣﹣'])('%s never becomes a comment', (dashes) => {
    for (const loose of [true, false])
      expect(verdictOf('ldc', `(𝜆x: Int. x) 1\n1 ${dashes} 5`, loose).verdict).toBe('rejected');
  });

  test('a line that could be read before keeps its names', () => {
    expect(verdictOf('ldc', '(λ𝜆: Int. λ𝑥: Int. λx: Int. λblamel: Int. 𝜆) 1 2 3 4', false).error.code).toBe(
      'ends-early',
    );
    expect(verdictOf('ldc', '(λlet: Int. λin: Int. add let in) 1 2').error.code).toBe('ends-early');
  });
});

describe('what a printed term leaves out is named', () => {
  test.each([
    ['true ⟨⊥l⟩', true, '`fail[Int ⇒ Bool]@l`'],
    ['true ⟨⊥l⟩', false, '`fail[Int ⇒ Bool]@l`'],
    ['blamel ⟨id⟩', true, 'give its blame a type'],
    ['not blamel', false, 'the type of the blame'],
    ['true ⟨Bool!⟩ ⟨Int?⟩', false, 'expected a label'],
    ['not ⟨Bool → Bool!⟩', true, '`(? -> ?)!`'],
    ['(λx: ★. …) 1', true, 'a part that a listing left out'],
    ['(fn1 ⟨Int! → id⟩) 1', true, 'after `where`'],
    ['letrec f: ★ = λx: ★. x in 1', true, 'hides the casts of its fixed point'],
    ['(not\ntrue)', true, 'indent its later lines'],
  ])('%j, loosely: %s', (text, loose, message) => {
    expect(verdictOf('ldc', text, loose)).toMatchObject({
      verdict: 'rejected',
      error: { message: expect.stringContaining(message) },
    });
  });

  test('the bar over a label', () => {
    const list = (label) => `not ⟨⟨(Bool → Bool)!⟩⟩ ⟨(★ → Bool)?f⟩\nnot ⟨Bool?${label} → id⟩`;
    const [lost, kept] = [verdictOf('ldc', list('f'), false), verdictOf('ldc', list('~f'), false)];
    expect([lost.error.code, kept.error.code]).toEqual(['illegal-step', 'ends-early']);
    expect(lost.error.message).toContain('write `~` before each label that had one');
    expect(kept.warnings).toMatchObject([{ code: 'label-without-bar', line: 1 }]);
    expect(verdictOf('ldc', 'true ⟨Bool!⟩ ⟨Int?@a⟩').warnings).toBeUndefined();
  });
});

test('a vast word in mathematical letters is refused like any other', () => {
  expect(verdictOf('ldc', `1 − ${'𝑥'.repeat(3e6)} ${'⟨ '.repeat(1e5)}`).error.message).toContain(
    'is not bound',
  );
});

test('a variable in mathematical letters does not hide the primitive of that name', () => {
  const list = (body) => [`(𝜆𝑛𝑜𝑡: Bool → Bool. ${body} true) (𝜆x: Bool. x)`, '(𝜆x: Bool. x) true', 'true'];
  expect(['𝑛𝑜𝑡', 'not'].map((body) => audit(list(body), { calculus: 'lambda-b2' }).verdict)).toEqual([
    'accepted',
    'rejected',
  ]);
});

test('a vast line that starts with the name of a rule is refused like any other', () => {
  expect(verdictOf('ldc', `1\nbeta${' '.repeat(1e6)}x`).verdict).toBe('rejected');
});
