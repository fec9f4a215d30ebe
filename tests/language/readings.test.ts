import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseProgram, run } from '../../api/index.js';
import { inProcess, scratch } from '../support/cli.js';

describe('a program as a PDF or another tool writes it', () => {
  test.each([
    ['(fun x . x + 1) 3', '4'],
    ['(fun x.fun y.x) 1 2', '1'],
    ['(fun x : int -> any . x 1) (fn a b . a) 5', '1'],
    ['let fun = 1 in (fun x . x + fun) 3', '4'],
    ['(𝜆x. x) 1', '1'],
    ['(𝜆𝑥 : 𝖨𝗇𝗍. 𝛌y. 𝑥 + y) 1 2', '3'],
    ['(𝜆𝑥. x) 1', '1'],
    ['(𝜆𝐱. 𝜆𝑥. 𝐱) 1 2', '1'],
    ['𝐢𝐟 𝗍𝗋𝗎𝖾 𝐭𝐡𝐞𝐧 𝟏𝟐 𝐞𝐥𝐬𝐞 0', '12'],
    ['𝑠𝑢𝑐𝑐 1𝑛', '2n'],
    ['let ﬁrst = 1 in first + fﬆ (2, 3)', '3'],
    ['3 − 1', '2'],
    ['3 – 1 ‐ (−1)', '3'],
    ['2 ∗ 3 · 4 ÷ 2', '12'],
    ['(1 ≤ 1, 1 ⩾ 2, 1 ≠ 2, 1 \u0338= 1, 1 =\u0338 2)', '(true, (false, (true, (false, true))))'],
    ['¬ false ∧ (false ∨ 1 ≡ 1)', 'true'],
    ['let ⟨a, b⟩ = \u23291, 2\u232a in \u3008b, a\u3009', '(2, 1)'],
    ['(λf : ℤ −→ 𝔹. f 1) (fun x −> x ＜ 2)', 'true'],
    ['case inl 1 of inl x ⇒ x ∣ inr y =⇒ 2', '1'],
    ["(∗ a comment ∗) let x′ = 1 in x' + x’", '2'],
    ['let f x = x\n(* main *) f 1', '1'],
    ['let a = 1\n{- b -} let b = 2\n(* two\n lines *) (* more *) a + b', '3'],
    ['let rec f x = fn (x - 1) and fn (y : Int) : Int = y in f 3', '2'],
    ['let rec f x = (fun x : Int) and fun y = y in f 3', '3'],
    ['let rec f x =\n  g x = 3\nand g y = y in f 3', 'true'],
  ])('%j gives %s', (source, value) => {
    expect(run(source)).toMatchObject({ verdict: 'accepted', value });
    expect(parseProgram(source).text).toMatch(/^-- Printed in the core language/);
  });

  test('has labels and errors at the places of its own text', () => {
    expect(run('(𝜆𝑥. 𝑛𝑜𝑡 𝑥) 1')).toMatchObject({ outcome: 'blame', label: '1:6' });
    expect(run('(𝜆𝑥. 𝑛𝑜𝑡 1) 1').error).toMatchObject({ code: 'type-error', column: 10 });
    expect(run('let 𝜆 = 1 in not 𝜆').error).toMatchObject({ code: 'type-error', column: 18 });
  });

  test('has a trace that both checkers accept as its own, and as no other', async () => {
    const cwd = scratch({ 'a.gtlc': '(𝜆𝑥. 𝑥 − 1) 3', 'b.gtlc': '(𝜆𝑥. 𝑥 − 2) 3' });
    expect((await inProcess(['run', 'a.gtlc', '--out', 'a.jsonl'], { cwd })).status).toBe(0);
    const check = async (file) =>
      (await inProcess(['check', 'a.jsonl', '--proved', '--program', file], { cwd })).status;
    expect([await check('a.gtlc'), await check('b.gtlc')]).toEqual([0, 1]);
    expect(readFileSync(join(cwd, 'a.jsonl'), 'utf8')).not.toContain('−');
  });
});

describe('a text that the usual reading accepts keeps that reading', () => {
  test.each([
    ['let 𝜆 = 1 in 𝜆', '1'],
    ['let 𝜆x = \\y. y in 𝜆x 2', '2'],
    ['let 𝑥 = 1 in let x = 2 in 𝑥', '1'],
    ['let 𝑡𝑟𝑢𝑒 = false in 𝑡𝑟𝑢𝑒', 'false'],
    ['let 𝑛𝑜𝑡 = \\b. b in (𝑛𝑜𝑡 true, not true)', '(true, false)'],
    ['let ﬁ = 1 in let fi = 2 in ﬁ', '1'],
    ['let fun = \\x. x in let fn = 5 in let True = 6 in (fun fn, True)', '(5, 6)'],
    ['1 -- − 𝜆 ≤', '1'],
  ])('%j gives %s, and is the text of its trace', (source, value) => {
    expect(run(source)).toMatchObject({ verdict: 'accepted', value });
    expect(parseProgram(source).text).toBe(source);
  });

  test.each([
    ['let a = add 1\n(* goes on *) 2\na', '3'],
    ['(* (∗ *) 1 (* ∗) *)', '1'],
    ['let 𝑥 = 3 in let x = 2 in 𝑥 − x', '1'],
  ])('%j gives %s', (source, value) => expect(run(source).value).toBe(value));
});

describe('a reading that ignores the style of letters', () => {
  test.each([
    'let 𝑥 = true in let x = 1 in 𝑥 + 1',
    'let ﬁx = true in let fix = 1 in ﬁx + 1',
    'let 𝐱 = 1 in let 𝑥 = 2 in 𝐱 + x',
    'let 𝑥 = 1 in let x = 2 in (𝜆𝑦. 𝑥 + y) 0',
    'let 𝑠𝑢𝑐𝑐 = \\x: Int. x in succ 1',
    'let 𝑔 = 1\nlet f = 𝑔\n(* goes on *) not\ntrue',
  ])('does not make %j well typed', (source) => expect(run(source).verdict).toBe('rejected'));

  test.each([
    ['let 𝑠𝑢𝑐𝑐 = 𝜆𝑥. 𝑥 + 1 in 𝑠𝑢𝑐𝑐 1', '2'],
    ['(𝜆𝑥. 𝜆𝑥. x) 1 2', '2'],
  ])('still reads %j', (source, value) => expect(run(source).value).toBe(value));
});

test('an assignment is not read as a comparison', () =>
  expect(run('let x = 1 in x ≔ 2').error.message).toContain('there are no references'));

describe('warnings', () => {
  const warned = (source) =>
    run(source).warnings?.map(({ code, line, column }) => `${code} ${line}:${column}`);

  test.each([
    ['case inl false of inl True -> 1 | _ -> 2', 23, 'write `if`'],
    ['match inl 1 with inl None -> 1 | inr y -> 2', 22, 'no options'],
    ['match inl 1 with inl x -> 1 | inr (y, Nil) -> 2', 39, 'no lists'],
    ['match inl 1 with inl Z -> 1 | inr y -> 2', 22, 'the only constructors'],
    ['let f False = 1 in f true', 7, 'write `if`'],
    ['let Some x = 2 in 1', 5, 'no options'],
    ['(fun Leaf -> 1) 2', 6, 'the only constructors'],
  ])('%j binds a variable that looks like a constructor', (source, column, advice) => {
    const { value, warnings } = run(source);
    expect([value, warned(source)]).toEqual(['1', [`constructor-pattern 1:${column}`]]);
    expect(warnings[0].message).toContain('it binds a variable');
    expect(warnings[0].message).toContain(advice);
  });

  test.each(['2028', '2029', '0085', '000B', '000C', '202E', '200B', '00AD', 'FEFF', '001B'])(
    'U+%s in a comment is named',
    (code) => {
      const source = `1 -- note${String.fromCharCode(parseInt(code, 16))} + 1`;
      expect(run(source)).toMatchObject({
        value: '1',
        warnings: [{ message: expect.stringContaining(`U+${code}`) }],
      });
      expect(warned(source)).toEqual(['hidden-character 1:10']);
    },
  );

  test('an invisible part of a name is named', () => {
    expect(warned('let x = 1 in\nlet x\u3164 = 2 in x')).toEqual(['hidden-character 2:6']);
  });

  test('a refused program says what its comment hides', () => {
    expect(run('let x = 1 in -- then\u2028x').error.notes.at(-1)[1]).toContain('U+2028');
  });

  test.each([
    'let True = \\t. \\f. t in let Y = True in Y 1 2',
    '(\\X. \\Y. X) 1 2',
    'case inl 1 of inl X => X | inr Y => Y',
    '-- ✔\ufe0f می\u200cشود\n\f\n1 -- end\u2028',
  ])('%j has none', (source) => {
    expect(run(source).verdict).toBe('accepted');
    expect(run(source)).not.toHaveProperty('warnings');
  });

  const files = {
    'a.gtlc': 'case inl false of inl True -> 1 | _ -> 2',
    'b.grift': '1 ; note\u2028 2',
    'c.terms': '-- calculus: ldc\n1 -- note\u20282',
  };

  test.each([
    ...['run', 'show', 'explain', 'space', 'safety', 'guarantee', 'verify'].map((name) => [
      name,
      'a.gtlc',
      '1:23',
    ]),
    ['run', 'b.grift', '1:9'],
    ['audit', 'c.terms', '2:10'],
    ['verify', 'c.terms', '2:10'],
  ])('%s %s prints its warning once, on standard error', async (command, file, place) => {
    const { status, stdout, stderr } = await inProcess([command, file], { cwd: scratch(files) });
    expect([status, stderr.match(/^\S+ warning:/gm)]).toEqual([0, [`${file}:${place}: warning:`]]);
    expect(stdout).not.toContain('warning');
  });

  test.each(['run', 'explain', 'space', 'safety', 'verify'])(
    '%s --json has it in the object',
    async (command) => {
      const { json } = await inProcess([command, 'a.gtlc', '-c', 'ldc', '--json'], { cwd: scratch(files) });
      expect(json).toMatchObject([
        { verdict: 'accepted', warnings: [{ code: 'constructor-pattern', column: 23 }] },
      ]);
    },
  );

  test('the gate annotates it for GitHub', async () => {
    const { stdout } = await inProcess(['verify', 'a.gtlc', '--github'], { cwd: scratch(files) });
    expect(stdout.match(/^::.*?::/gm)).toEqual(['::warning file=a.gtlc,line=1,col=23::']);
  });
});

test('a vast run of labels after `and` is refused like any other', () =>
  expect(run('and@'.repeat(2e5)).verdict).toBe('rejected'));
