import { describe, expect, test } from 'vitest';
import { variantsOf } from '../../runs/setting.js';
import { CALCULI } from '../../certificates/names.js';
import { explain } from '../../inspect/blame/explain.js';
import { columnsOf, symbol } from '../../inspect/printing/line-breaking.js';
import { audit } from '../../oracle/audit.js';
import { castcert, inProcess } from '../support/cli.js';
import { deepSum, example, examplePath, linesOf, listed, listing, saved, traceFile } from './traces.js';

const FACTORIAL = 'letrec f: Int -> Int = \\n: Int. if n == 0 then 1 else n * f (n - 1) in f 5';

const WIDE = { width: 500 };

const firstTerm = (lines) => lines[1].replace(/^ +term +/, '');

describe('names', () => {
  const TRICKY = [
    // A primitive is substituted under a binder of its own name.
    "(\\g. \\not: Int. \\not': Int. g (not + not' == 0)) not 1 2",
    '(\\with. \\blame. \\x0. \\x1. (with, (blame, x0))) 1 2 3 4',
    // A cast is pushed into the branches, under other binders.
    'case ((inl[Int] 1 : ? + ?) : Int + Int) of inl a: Int => (\\x1: Int. \\b: Int. a) 2 3 | inr b: Int => b',
    '((\\x1: Int. \\x0: Int. x1 : ?) : Int -> Int -> Int) 1 2',
  ];

  test.each(CALCULI)('are never captured, so that --terms feeds audit, in %s', (calculus) => {
    for (const variant of variantsOf(calculus))
      for (const program of TRICKY) {
        const terms = listing(program, { format: 'terms', calculus, variant });
        expect(audit(terms, { calculus, variant, program, maxGap: 1 }).verdict, program).toBe('accepted');
      }
  });

  test('one that would hide a primitive is changed, to none that the source has', () => {
    expect(listing(TRICKY[0], WIDE).join('\n')).toMatch(
      /λ(not_\d): Int\. λnot': Int\. .*\(\1 \+ not' == 0\)/,
    );
  });

  test('a trace has them with no text, and so has Grift', async () => {
    const lines = linesOf('let twice = \\n: Int. n + n in twice 2');
    lines[1].program.text = null;
    expect(firstTerm(await listed(traceFile(lines)))).toBe(
      'let twice: Int -> Int = λn: Int. n + n in twice 2',
    );
    const path = saved('p.grift', '(let ([n 1]) (let ([n (+ n 1)]) n))');
    expect(firstTerm(await listed(path))).toBe('let n: Int = 1 in let n_2: Int = n + 1 in n_2');
  });
});

describe('sugar', () => {
  test.each([
    'let x: Int = 1 in let y: Int = x in y',
    'let x: Int = 1 in x',
    '(λx: Int. x + 1) (2 : Int)',
    '1 - (2 - 3) - 4 * (5 + 6) / 7 % 8 <= (-1)',
    '(1 < 2 || 2 > 3) && 1 != 2 && not (1 == 2) || false',
    'if true then 1 >= 2 else false',
    '(let x: Int = 1 in x + 1) + (if true then 1 else 2)',
    'letrec f: Int -> Int = λn: Int. f n in 0',
    'case inl[Bool] 1 of inl a: Int => (λb: Int. b) | inr c: Bool => λd: Int. d',
  ])('%s is printed as it is written', async (program) => {
    expect(firstTerm(await listed(saved('p.gtlc', program), WIDE))).toBe(program);
  });

  test('a pattern is the lets that it stands for', async () => {
    expect(firstTerm(await listed(saved('p.gtlc', 'let (a, b) = (1, 2) in b'), WIDE))).toMatch(
      /^let (\w+): Int \* Int = \(1, 2\) in let a: Int = fst \1 in let b: Int = snd \1 in b$/,
    );
  });

  test('in full, it keeps the casts on what was written, until a step takes it apart', () => {
    const lines = listing('1 + 2', { detail: 'full', ...WIDE });
    expect(firstTerm(lines)).toBe('1 ⟨Int ⇒ Int @1:3⟩ + 2 ⟨Int ⇒ Int @1:3⟩');
    expect(lines).toContain('  redex   add[1] 2');
  });
});

describe('letrec', () => {
  test.each(CALCULI)('factorial reads as on paper in %s, and every step is counted', (calculus) => {
    const lines = listing(FACTORIAL, { calculus, ...WIDE });
    expect(firstTerm(lines)).toBe(FACTORIAL.replace('\\', 'λ'));
    expect(lines).toContain('  f 3  ⟶  if 3 == 0 then 1 else 3 * f (3 - 1)');
    expect(lines.filter((line) => /[⟨⟪λ]/.test(line))).toEqual([lines[1]]);
    // Six calls, tests and branches, and five subtractions and products.
    const shown = lines.filter((line) => line.startsWith('step')).length;
    const hidden = lines
      .at(-1)!
      .match(/\d+/g)!
      .reduce((sum, count) => sum + Number(count), 0);
    expect([shown, shown + hidden]).toEqual([28, linesOf(FACTORIAL, { calculus }).at(-1).steps]);
  });

  test('in full, the casts of its fixed point are marked, and no others', () => {
    const text = listing(FACTORIAL.replace('letrec', 'letrec@own'), { to: 140, ...WIDE }).join('\n');
    const casts = [...new Set(text.match(/[⟨⟪][^⟩⟫]*/g))];
    expect(casts.filter((cast) => cast.includes('?')).every((cast) => cast.includes('letrec: '))).toBe(true);
    expect(casts.filter((cast) => cast.includes('letrec: ') && !cast.endsWith('@own'))).toEqual([]);
    expect(text).toContain('  letrec  this is the work of its hidden fixed point');
  });

  test('a cast of the fixed point that meets one of the program is not hidden', async () => {
    const program = 'letrec@own f: ? = \\n: Int. f true in f 1';
    const text = listing(program, { calculus: 'ldc', ...WIDE }).join('\n');
    expect(text).toMatch(/⟨letrec: proj\[\? -> \?\]@own⟩ +⟶/);
    expect(text).toMatch(/\(cast\)\n {2}true ⟨fail.* ⟶ {2}blame\[Int\]@~own/);
    const path = saved('p.gtlc', program);
    expect((await explain(path, { calculus: 'ldc' })).blames[0]!.cast.place).toMatchObject({
      fixedPoint: true,
    });
    expect((await inProcess(['explain', path, '-c', 'ldc'])).stdout).toContain(
      "labelled own, in letrec's fixed point",
    );
    expect((await explain(examplePath('blame'))).blames[0]!.cast.place).not.toHaveProperty('fixedPoint');
  });
});

describe('a closed function that recurs', () => {
  const count = (lines, text) => lines.join('\n').split(text).length - 1;

  test('is written out once, by its let or where it is first named', () => {
    const program = 'let inc = \\n: Int. n + 100 in inc (inc 1)';
    expect(count(listing(program), 'n + 100')).toBe(1);
    const later = listing(program, { from: 6, detail: 'brief' });
    expect([count(later, 'n + 100'), later.find((line) => line.includes('where'))]).toEqual([
      1,
      '  where inc = λn: Int. n + 100',
    ]);
  });

  test('has a name of its own for each closure', () => {
    const lines = listing(
      'let plus = \\a: Int. let g = \\b: Int. a + b in g in (\\p. p) (plus 1, plus 2)',
      WIDE,
    );
    expect(lines).toContain('  where g2 = λb: Int. 2 + b');
    expect(lines.join('\n')).toContain('(g, g2)');
  });

  test('is written out where a variable would capture its name', () => {
    const lines = listing('let f = \\n: Int. n + 1 in let h = f in \\f: Int. h f', WIDE);
    expect(lines.join('\n')).toContain('⟶  λf: Int. (λn: Int. n + 1) f');
  });
});

describe('layout', () => {
  test.each([30, 47, 80])('no line is wider than %i columns, and nothing is lost', (width) => {
    const long = `(\\${'界'.repeat(50)}. ${'9'.repeat(150)} + (1 : ?)@${'l'.repeat(90)}) 1`;
    const squeezed = (lines) => lines.join('').replace(/ /g, '');
    for (const [program, options] of [
      [example('even-odd'), { fuel: 200 }],
      [example('even-odd'), { calculus: 'lambda-s', to: 12, fuel: 12 }],
      [long, {}],
    ] as const) {
      const lines = listing(program, { ...options, width });
      expect(lines.filter((line) => columnsOf(symbol(line)) > width)).toEqual([]);
      expect(squeezed(lines)).toBe(squeezed(listing(program, { ...options, width: 1e6 })));
    }
  });

  test('follows COLUMNS, and indents', async () => {
    const { stdout } = await inProcess(['show', '-'], { input: FACTORIAL, env: { COLUMNS: '40' } });
    expect(stdout.split('\n').slice(1, 7)).toEqual([
      '  term  letrec f: Int -> Int =',
      '          λn: Int.',
      '            if n == 0',
      '            then 1',
      '            else n * f (n - 1) in',
      '        f 5',
    ]);
  });

  test('a step deep in a context is as short as one near the top', () => {
    const lines = listing(deepSum(60), { calculus: 'lambda-s' });
    expect(lines).toContain('  in    3 + (2 + (1 + □))  (and 57 more frames)');
  });

  test.each([
    ['a.gtlc', `${'not ('.repeat(2000)}true${')'.repeat(2000)}`, [], '…'],
    ['a.gtlc', `${'let x = 1 in '.repeat(1200)}x`, [], '…'],
    ['a.terms', `-- calculus: lambda-b2\ntrue${' <Bool => Bool @l>'.repeat(2000)}`, ['--latex'], '\\ldots'],
  ])('the most that may be unfolded fits the stack (%#)', (name, text, flags, fold) => {
    // Optimized code has smaller frames, and a process of the tests has long been optimized.
    const args = ['show', saved(name, text), ...flags, '--full', '--fold', '1000', '--fuel', '2'];
    expect(castcert(args, { node: ['--no-opt'] })).toMatchObject({
      status: 2,
      stdout: expect.stringContaining(fold),
      stderr: expect.stringContaining('out of fuel'),
    });
  });
});
