import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { audit } from '../../oracle/audit.js';
import { faultOf } from '../../certificates/fault.js';
import { DEFAULT_LIMITS } from '../../certificates/limits.js';
import { CALCULI } from '../../certificates/names.js';
import { readLine } from '../../audit/parsing/line-parser.js';
import { TermParser } from '../../audit/parsing/term-parser.js';
import { inAscii, inJson, listOf, printed, termsOf } from './lists.js';

const read = (text) => printed(readLine(text, 1, new TermParser(DEFAULT_LIMITS)).term);

function faultIn(text) {
  try {
    readLine(text, 7, new TermParser(DEFAULT_LIMITS));
  } catch (error) {
    return faultOf(error);
  }
}

const SAMPLE = `case (inl[Nat] (\\x: Int. (x - 3, ()), 2n) : ?)@"a ⟩ -- b" of
  inl p: (? -> ? * Unit) * ? => (if iszero (snd p) then 0 else fst ((fst p) 1)) | inr n: Nat => ((true : ?) : Int)@3:1`;

describe('what is printed reads back', () => {
  test.each(CALCULI)('in %s, as text, ASCII and JSON', (calculus) => {
    for (const term of termsOf(SAMPLE, { calculus })) {
      const text = printed(term);
      expect(read(text)).toBe(text);
      expect(read(inAscii(text).replaceAll('"a > --', '"a ⟩ --'))).toBe(text);
      expect(read(`\t${JSON.stringify(inJson(term))} -- a comment`)).toBe(text);
    }
  });
});

test.each([
  ['\\é: Int. \\let: Int. \\é: Bool. (é, let)', 'λx0: Int. λx1: Int. λx2: Bool. (x2, x1)'],
  ['\\add: Int. (add, add[-3])', 'λx0: Int. (x0, add[-3])'],
  ['\\blame: Int. (blame, blame[Int]@~in)', 'λx0: Int. (x0, blame[Int]@~in)'],
  ['not true <Bool => ? @a><<? => ? @b>>', '(not true) ⟨Bool ⇒ ? @a⟩ ⟪? ⇒ ? @b⟫'],
  ['1 <inj[Int] ; proj[Int]@a>', '1 ⟨(inj[Int] ; proj[Int]@a)⟩'],
  ['1 <((Int) -> Int) * ? => ? @a>', '1 ⟨(Int -> Int) * ? ⇒ ? @a⟩'],
  [
    'case inl[Bool] 1 of inl a => a | inr b => 2',
    'case inl[Bool] 1 of inl x0: Int => x0 | inr x0: Bool => 2',
  ],
  ['["lam","f",["Int"],["lam","Bool",["pair",["var","f"],["var",0]]]]', 'λx0: Int. λx1: Bool. (x0, x1)'],
  [
    '["case",["inr","Nat",["const",["unit"]]],"a",["var","a"],"b",["const",["nat","2"]]]',
    'case inr[Nat] () of inl x0: Nat => x0 | inr x0: Unit => 2n',
  ],
  ['["pair",["const",["int","-007"]],["const",["nat","00"]]]', '((-7), 0n)'],
])('%s', (text, meaning) => expect(read(text)).toBe(meaning));

test.each([
  ['(1, 2', 6, 'expected `)`, found the end of the line'],
  ['\\x: INT. x', 5, 'write `Int`'],
  ['\\x. x', 3, 'expected `:`'],
  ['λx: Int. y', 10, 'the variable `y` is not bound'],
  ['1 <Int => ?>', 12, 'expected a label'],
  ['1 <Int => ? @a>>', 15, 'expected `>` to close the cast'],
  ['1 <id[Int] ; id[Int] ; id[Int]>', 22, 'expected `>`'],
  ['-2', 1, 'a negative number is written `(-2)`'],
  ['blame@l', 6, 'blame[Int]@l'],
  ['case inl[Int] 1 of inl x: Bool => 1 | inr y => 2', 27, 'gives `x` the type Int'],
  ['["var" 0]', 8, 'not JSON'],
])('%s is an error, with a caret', (text, column, message) => {
  const fault = faultIn(text);
  expect(fault).toMatchObject({
    verdict: 'rejected',
    line: 7,
    column,
    message: expect.stringContaining(message),
  });
  expect(fault.notes[0]).toEqual(['7 |', text]);
  expect(fault.notes[1][1].indexOf('^')).toBe(column - 1);
});

test.each([
  ['["fst",["const",["int",2]]]', '[1][1][1]: expected an integer in a string'],
  ['["lam","Int",["var",1]]', '[2][1]: the variable 1 is not bound'],
  ['["app",["const",["unit"]]]', '"app" takes 2 items after it, not 1'],
  ['["lam","Int"]', '"lam" takes 2 or 3 items after it, not 1'],
  ['["lam","int",["var",0]]', '[1]: expected one of "?", "Nat"'],
  ['["lam","Int",["var",0.5]]', '[2][1]: expected a name or a de Bruijn index, found 0.5'],
  ['["lam","Int",["var",-1]]', 'the variable -1 is not bound'],
  ['["lam","Int",["var",""]]', 'expected a name'],
  ['["const",["nat","-1"]]', 'expected a natural number'],
  ['["cast",["seq",["id","Int"],7],["const",["unit"]]]', '[1][2]: expected a cast'],
  ['["constructor"]', 'expected a term'],
  ['["blame","Int","l"]', 'a label with its sign'],
  ['[["const",["unit"]]]', 'write one term a line'],
  ['[', 'each line must hold one whole term'],
  ['{"format":"castcert-trace"}', 'castcert check'],
])('%s names its cause', (text, message) => expect(faultIn(text).message).toContain(message));

test.each([
  ['--max-nesting', `${'('.repeat(200_000)}1${')'.repeat(200_000)}`],
  ['--max-nesting', '['.repeat(1e6) + ']'.repeat(1e6)],
  ['--max-type-depth', `1 <${'('.repeat(200_000)}id[Int]${')'.repeat(200_000)}>`],
  ['--max-type-depth', `${'(1, '.repeat(5000)}1${')'.repeat(5000)}`],
  ['--max-type-depth', `["blame",${'["fun","?",'.repeat(5000)}"?"${']'.repeat(5000)},"+l"]`],
  ['--max-listed-nodes', `1${' <Int => Int @a>'.repeat(200_000)}`],
  ['--max-integer-digits', '9'.repeat(100_001)],
  ['--max-line-length', ' '.repeat(16e6 + 1)],
])('past %s', (flag, text) =>
  expect(faultIn(text)).toMatchObject({ verdict: 'incomplete', message: expect.stringContaining(flag) }),
);

test('a fault deep in a JSON term is placed by the end of the way to it', () =>
  expect(
    faultIn(`${'["fst",'.repeat(9000)}["app",["const",["unit"]],null]${']'.repeat(9000)}`).message,
  ).toMatch(/^…(\[1\]){17}\[2\]: expected a term.*found null$/));

test('a damaged list gets a verdict, and nothing is thrown', () => {
  const lists = CALCULI.flatMap((calculus) => {
    const source = '((fst ((\\x: Int. inl[Bool] x, 1) : ?)@a) true)@b';
    const json = termsOf(source, { calculus }).map((term) => JSON.stringify(inJson(term)));
    return [listOf(source, { calculus }), json].map((lines) => ({
      calculus,
      tokens: lines
        .slice(0, 4)
        .join('\n')
        .match(/\w+|[^\w]/g),
    }));
  });
  const verdicts = new Set();
  const damage = fc.property(
    fc.constantFrom(...lists),
    fc.nat(),
    fc.nat(),
    fc.boolean(),
    ({ calculus, tokens }, at, from, alike) => {
      const words = alike
        ? tokens.flatMap((token, index) => (/\w|\?/.test(token) ? [index] : []))
        : [...tokens.keys()];
      const text = tokens.with(words[at % words.length], tokens[words[from % words.length]]).join('');
      verdicts.add(audit(text, { calculus, loose: from % 2 === 0 }).verdict);
    },
  );
  fc.assert(damage, { seed: 4, numRuns: Number(process.env.FUZZ_RUNS ?? 1000) });
  expect(verdicts).toContain('rejected');
  expect(verdicts).toContain('incomplete');
});
