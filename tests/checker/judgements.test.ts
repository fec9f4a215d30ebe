/** Each rule of Size-OK, of blame safety and of ⊑ᶜ, on terms that no run need reach. */
import { describe, expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../certificates/limits.js';
import { LAMBDA_S } from '../../checker/casts/lambda-s.js';
import { builtInOperations } from '../../checker/casts/built-in.js';
import { decide } from '../../checker/result.js';
import { CALCULUS_TABLE } from '../../checker/casts/index.js';
import { closedTerm } from '../../checker/trace/closed-term.js';
import { Tables } from '../../checker/trace/definitions.js';
import { partsOf } from '../../checker/syntax/terms.js';
import { Types } from '../../checker/syntax/types.js';
import { REDUCTIONS } from '../../checker/rules/variants.js';
import { derive, unverified } from '../../checker/witnesses/precision.js';
import { SafeLabels } from '../../checker/witnesses/safety.js';
import { isSizeOk, SpaceBounds, spaceOf } from '../../checker/witnesses/space.js';
import { SidePosition } from '../../checker/witnesses/side-position.js';
import { faultFor } from '../../checker/violation.js';
import { Zipper } from '../../checker/syntax/zipper.js';
import { startingAt } from './support.js';

/** What a judgement gives. A refusal is thrown, with its wording. */
function must(judged) {
  if (judged._tag === 'Left') throw new Error(faultFor(judged.left).message);
  return judged.right;
}

function termIn(where, text, types = new Types()) {
  const [header, start] = startingAt(where, text);
  const variant = REDUCTIONS[header.variant];
  const calculus = builtInOperations(CALCULUS_TABLE[header.calculus], types, variant);
  const tables = new Tables({ limits: DEFAULT_LIMITS, types, calculus, variant });
  must(tables.define(start.define));
  return must(closedTerm(tables, start));
}

describe('Size-OK', () => {
  const casts = (term, count) => `(${term}${' <id[Int]>'.repeat(count)})`;
  const spaceAt = (text, holes = []) => {
    const zipper = new Zipper(termIn('lambda-s', text));
    for (const hole of holes) zipper.down(hole);
    must(isSizeOk(zipper));
    return spaceOf(zipper);
  };

  // The most casts that the hole takes, on a constant: 3 where ul is false, and 2 where it is true.
  // prettier-ignore
  test.each([
    ['castOK and litOK', '□', 3], ['castulOK and lamOK', '\\x: Int. □', 2],
    ['appOK, left', '(add □) 1', 3], ['appOK, right', 'add 1 □', 3], ['appOK, under a lambda', '\\x: Int. add 1 □', 2],
    ['ifOK, condition', 'if eq □ 0 then 1 else 1', 3], ['ifOK, then', 'if true then □ else 1', 2], ['ifOK, else', 'if true then 1 else □', 2],
    ['consOK, left', '(□, 1)', 3], ['consOK, right', '(1, □)', 3], ['fstOK', 'fst (□, 1)', 3], ['sndOK', 'snd (□, 1)', 3],
    ['inlOK', 'inl[Int] □', 3], ['inrOK', 'inr[Int] □', 3],
    ['caseOK, subject', 'case inl[Int] □ with add[1] | add[1]', 3],
    ['caseOK, left', 'case inl[Int] 1 with (add □) | add[1]', 2], ['caseOK, right', 'case inl[Int] 1 with add[1] | (add □)', 2],
    ['castOK, further down', '(add 1 □) <id[Int]>', 3],
    ['varOK', '\\x: Int. □', 1, 'x'], ['blameOK', '□', 3, 'blame[Int]@l'],
  ])('%s', (_, context, most, inner = '1') => {
    expect(spaceAt(context.replace('□', casts(inner, most))).n).toBe(context === '□' ? most : Number(context.endsWith('>')));
    expect(() => spaceAt(context.replace('□', casts(inner, most + 1)))).toThrow(/not Size-OK/);
  });

  test('a cast frame counts towards the casts of the focus', () => {
    expect(spaceAt(casts(1, 3), [0])).toEqual({ n: 3, size: 4, ideal: 1, real: 1, height: 0 });
    expect(() => spaceAt(casts(1, 4), [0])).toThrow(/not Size-OK/);
  });

  const first = { n: 0, size: 10, ideal: 2, real: 10, height: 1 };
  test.each([
    [{ n: 2 }, { n: 3 }, /n grows/],
    [{ height: 1 }, { height: 2 }, /height grows/],
    [{ size: 21, n: 1 }, { size: 22, n: 1 }, /size is above/],
    [{ real: 54 + 180 * 2 }, { real: 55 + 180 * 2 }, /Space Consumption/],
  ])('a step to %j keeps the bounds, and one to %j does not', (within, past, reason) => {
    const next = (change) => () =>
      must(
        new SpaceBounds(LAMBDA_S.composable.sizeHeight, first).next(
          { ...first, ...change },
          { ...first, ...change },
        ),
      );
    expect(next(within)).not.toThrow();
    expect(next(past)).toThrow(reason);
  });

  test('5 + the size of a cast is at most 9 · 2^height', () => {
    const keep = (size, height) => () =>
      must(
        new SpaceBounds(LAMBDA_S.composable.sizeHeight, first).preservedBy({
          kind: 'cast',
          cast: { size, height },
        }),
      );
    for (const [size, height] of [
      [4, 0],
      [13, 1],
      [31, 2],
    ]) {
      expect(keep(size, height)).not.toThrow();
      expect(keep(size + 1, height)).toThrow(/too large/);
    }
  });
});

describe('blame safety', () => {
  const nodesOf = (term) => [term, ...partsOf(term).flatMap(nodesOf)];
  const on = (source, cast) => `blame[${source}]@other <${cast}>`;
  const typed = (source, target) => on(source, `${source} => ${target} @l`);

  function expectSafety(where, text, isSafe) {
    const { unsafeFor } = builtInOperations(CALCULUS_TABLE[where]);
    const nodes = nodesOf(termIn(where, text));
    const listing = (first, claimed) => {
      const safe = new SafeLabels(unsafeFor, ['l']);
      must(decide(safe.listed(first, claimed)));
      return safe;
    };
    expect([...listing(nodes, isSafe ? ['l'] : []).labels]).toEqual(isSafe ? ['l'] : []);
    expect(() => listing(nodes, isSafe ? [] : ['l'])).toThrow(/listed/);
    const safe = listing([], ['l']);
    const madeByStep = () => nodes.forEach((node) => must(safe.preservedBy(node)));
    if (isSafe) expect(madeByStep).not.toThrow();
    else expect(madeByStep).toThrow(/not safe/);
  }

  // prettier-ignore
  test.each([
    ['Int', 'Int', true, true], ['?', '?', true, true], ['Int', '?', true, true], ['?', 'Int', false, false],
    ['? -> Int', '?', true, true], ['Int -> Int', '?', true, false], ['(Int -> Int) * Int', '?', true, false],
    ['? -> Int', 'Int -> ?', true, true], ['Int -> Int', '? -> Int', false, false], ['Int -> ?', 'Int -> Int', false, false],
    ['Int * Int', '? * ?', true, true], ['? * Int', 'Int * Int', false, false], ['Int * ?', 'Int * Int', false, false],
    ['Int + Int', '? + ?', true, true], ['? + Int', 'Int + Int', false, false], ['Int + ?', 'Int + Int', false, false],
  ])('%s ⇒ %s is safe for its label by D: %s, by UD: %s', (source, target, byD, byUD) => {
    for (const where of ['eda', 'edi']) expectSafety(where, typed(source, target), byD);
    for (const where of ['lambda-b1', 'lambda-b2']) expectSafety(where, typed(source, target), byUD);
  });

  // prettier-ignore
  test.each([
    ['eda', '?', '? => Int @□'], ['edc', '?', 'proj[Int]@□'], ['ldc', 'Int', 'fail[Int => Bool]@□'],
    ['edc', 'Int -> Int', 'proj[Int]@~□ -> id[Int]'], ['edc', '? -> ?', 'inj[Int] -> proj[Int]@□'],
    ['ldc', '? * Int', 'proj[Int]@□ * inj[Int]'], ['ldc', 'Int * ?', 'id[Int] * proj[Int]@□'],
    ['lambda-c', '? + Int', 'proj[Int]@□ + id[Int]'], ['lambda-c', 'Int + ?', 'id[Int] + proj[Int]@□'],
    ['lambda-c', '?', 'proj[Int]@□ ; inj[Int]'], ['lambda-c', 'Int', 'inj[Int] ; proj[Int]@□'],
  ])('in %s, from %s, %s is safe for every label but □', (where, source, cast) => {
    expectSafety(where, on(source, cast.replace('□', 'm')), true);
    expectSafety(where, on(source, cast.replace('□', 'l')), false);
  });

  // prettier-ignore
  test.each([
    'blame[Int]@□', 'blame[Int]@~□', 'not <<Bool -> Bool => ? -> ? @□>>', '\\x: Int. (x, blame[Int]@□)', 'blame[Int -> Int]@□ 1', 'add blame[Int]@□',
    'if blame[Bool]@□ then 1 else 1', 'if true then blame[Int]@□ else 1', 'if true then 1 else blame[Int]@□',
    'fst (blame[Int]@□, 1)', 'snd (1, blame[Int]@□)', 'inl[Int] blame[Int]@□', 'inr[Int] blame[Int]@□', 'blame[Int]@□ <Int => ? @l>',
    'case blame[Int + Int]@□ of inl x => x | inr y => y', 'case inl[Int] 1 of inl x => blame[Int]@□ | inr y => y',
    'case inl[Int] 1 of inl x => x | inr y => blame[Int]@□',
  ])('%s is safe for every label but □', (text) => {
    expectSafety('edi', text.replace('□', 'm'), true);
    expectSafety('edi', text.replace('□', 'l'), false);
  });
});

describe('⊑ᶜ', () => {
  /** `lam(var)` is the rule `lam` with one premise. */
  const derivationOf = (text) => {
    const build = ([rule, ...premises]) => unverified(rule, premises.map(build));
    return build(
      JSON.parse(
        text
          .replace(/[\w-]+/g, '["$&"]')
          .replaceAll('](', ',')
          .replaceAll(')', ']'),
      ),
    );
  };
  const deriving = (derivation, less, more) => () => {
    const types = new Types();
    const [M, N] = [less, more].map((text) => termIn('lambda-b1', text, types));
    return must(derive(CALCULUS_TABLE['lambda-b1'].precision, derivationOf(derivation), M, N));
  };
  const any = (type) => `blame[${type}]@l`;
  const CASE = 'of inl x => 1 | inr y => 1';

  // prettier-ignore
  test.each([
    ['const', '1', '1', ['2', '1n', any('Int')]],
    ['const', 'add', 'add', ['sub']],
    ['lam(lam(var))', '\\x: ?. \\y: Int. x', '\\x: Int. \\y: Int. x', ['\\x: Int. \\y: Int. y', '\\x: Int. \\y: ?. x', '\\x: Int. \\y: Int. 1']],
    ['app(const,const)', 'not true', 'not true', ['not false', '(not, true)']],
    ['if(const,const,const)', 'if true then 1 else 2', 'if true then 1 else 2', ['if false then 1 else 2', 'if true then 2 else 2', 'if true then 1 else 1']],
    ['pair(const,const)', '(not, true)', '(not, true)', ['(add, true)', '(not, false)', 'not true']],
    ['fst(pair(const,const))', 'fst (1, 1)', 'fst (1, 1)', ['snd (1, 1)', 'fst (1, 2)']],
    ['snd(pair(const,const))', 'snd (1, 1)', 'snd (1, 1)', ['fst (1, 1)', 'snd (2, 1)']],
    ['inl(const)', 'inl[? * Int] 1', 'inl[Int * Int] 1', ['inl[Int * ?] 1', 'inl[Int * Int] 2', 'inr[Int * Int] 1']],
    ['inr(const)', 'inr[Int * ?] 1', 'inr[Int * Int] 1', ['inr[? * Int] 1', 'inr[Int * Int] 2', 'inl[Int * Int] 1']],
    ['case(blame,const,const)', `case ${any('? + Int')} ${CASE}`, `case ${any('Int + Int')} ${CASE}`,
      [`case ${any('Int + ?')} ${CASE}`, `case ${any('Int + Int')} of inl x => 1 | inr y => 2`, `if ${any('Bool')} then 1 else 1`]],
    ['blame', '1', any('Int'), [any('?'), any('Bool'), '1']],
    ['cast(const)', '1 <Int => Int @a>', '1 <Int => Int @b>', ['1 <Int => ? @b>', '2 <Int => Int @b>', '1']],
    ['cast(blame)', `1 <Int => ? @a>`, `${any('Int')} <Int => ? @b>`, [`${any('?')} <? => ? @b>`, `${any('Int')} <<Int => ? @b>>`]],
    ['cast-left(blame)', `${any('?')} <? => Int @a>`, any('Int'), [any('?')]],
    ['cast-left(const)', '1 <Int => ? @a>', '1', ['2', 'true']],
    ['cast-right(const)', '1', '1 <Int => Int @b>', ['1 <Int => ? @b>', '2 <Int => Int @b>', 'fst (1, 1)']],
    ['cast-right(blame)', '1', `${any('Int')} <Int => Int @b>`, [`${any('?')} <? => Int @b>`]],
    ['wrap(const)', '1 <<Int => ? @a>>', '1 <<Int => ? @b>>', ['true <<Bool => ? @b>>', '1 <Int => ? @b>']],
    ['wrap(blame)', `${any('? -> ?')} <<? -> ? => ? @a>>`, `${any('? -> ?')} <<? -> ? => ? @b>>`, [`${any('? -> ?')} <<? -> ? => ? -> ? @b>>`]],
    ...['->', '*', '+'].flatMap((by) => [
      ['wrap(blame)', `${any(`? ${by} Int`)} <<? ${by} Int => Int ${by} ? @a>>`, `${any(`Int ${by} Int`)} <<Int ${by} Int => Int ${by} Int @b>>`,
        [`${any(`Int ${by} Int`)} <<Int ${by} Int => ? ${by} Int @b>>`, `${any(`Int ${by} ?`)} <<Int ${by} ? => Int ${by} Int @b>>`]],
      ['wrap-left(blame)', `${any(`? ${by} Int`)} <<? ${by} Int => Int ${by} ? @a>>`, any(`Int ${by} Int`), [any(`? ${by} Int`), any(`Int ${by} ?`)]],
      ['wrap-right(blame)', any(`? ${by} Int`), `${any(`Int ${by} Int`)} <<Int ${by} Int => ? ${by} Int @b>>`,
        [`${any(`Int ${by} Int`)} <<Int ${by} Int => Int ${by} ? @b>>`, `${any(`Int ${by} ?`)} <<Int ${by} ? => Int ${by} Int @b>>`,
          `${any(`Int ${by} Int`)} <Int ${by} Int => ? ${by} Int @b>`]],
    ]),
    ['wrap-left(const)', '1 <<Int => ? @a>>', '1', ['true', '2']],
  ])('%s derives %s ⊑ %s, and nothing near it', (derivation, less, more, others) => {
    expect(deriving(derivation, less, more)).not.toThrow();
    for (const other of others) expect(deriving(derivation, less, other), other).toThrow(/does not relate/);
  });

  // prettier-ignore
  test.each([
    ['wrap-right(blame)', any('?'), `${any('Int')} <<Int => ? @b>>`],
    ['wrap-right(blame)', any('?'), `${any('? -> ?')} <<? -> ? => ? -> ? @b>>`],
    ['wrap-left(const)', '1 <Int => ? @a>', '1'], ['cast-left(const)', '1 <<Int => ? @a>>', '1'],
    ['wrap(const)', '1 <Int => ? @a>', '1 <<Int => ? @a>>'], ['cast(const)', '1 <<Int => ? @a>>', '1 <Int => ? @a>'],
    ['inl(const)', 'inr[Int] 1', 'inl[Int] 1'], ['inr(const)', 'inl[Int] 1', 'inr[Int] 1'], ['fst(blame)', `snd ${any('? * ?')}`, `fst ${any('? * ?')}`],
    ['inl(const)', 'inl[Int] 1', 'inr[Int] 1'], ['inr(const)', 'inr[Int] 1', 'inl[Int] 1'], ['var', 'not true', 'not false'], ['const', any('Int'), any('Int')],
    ['case(blame,const,const)', `case ${any('? + ?')} ${CASE}`, `inl[Int] ${any('? + ?')}`], ['case(blame,const,const)', `inl[Int] ${any('? + ?')}`, `case ${any('? + ?')} ${CASE}`],
    ['cast-right(blame)', any('?'), `${any('Int')} <<Int => ? @b>>`],
    ['const', any('Int'), '1'], ['var', '1', '1'], ['lam(var)', '\\x: Int. 0', '\\x: Int. x'],
    ['case(blame,const,const)', `if ${any('Bool')} then 1 else 1`, `case ${any('? + ?')} ${CASE}`],
  ])('%s does not derive %s ⊑ %s', (derivation, less, more) => {
    expect(deriving(derivation, less, more)).toThrow(new RegExp(`does not relate`));
  });

  test('a derivation that has been verified holds of its own two terms only', () => {
    const verified = deriving('const', '1', '1')();
    const { precision } = CALCULUS_TABLE['lambda-b1'];
    const other = termIn('lambda-b1', '2');
    expect(must(derive(precision, verified, verified.less, verified.more))).toBe(verified);
    expect(() => must(derive(precision, verified, verified.less, other))).toThrow(/does not relate/);
    expect(() => must(derive(precision, verified, other, verified.more))).toThrow(/does not relate/);
  });

  const [L, R] = ['pair-left', 'pair-right'];
  // Each round is the moves of its steps, and then the move of the derivation's position. Only the last is in question.
  // prettier-ignore
  test.each([
    [true, [[[0, L, L], [1, R]], [0, 0]]],
    [true, [[[0, L, L], [2, L, R]], [0, 0]]],
    [false, [[[0, L, L], [2, R, L]], [0, 1]]],
    [false, [[[0, L, L], [2, R, L]], [0, 1, 0]]],
    [false, [[[0, L, L], [1, R]], [0, 0, 1]]],
    [false, [[[0, L], [0, L]], [0, 0, 0]]],
    [false, [[[0, L, L], [2, R, L], [2, L, L]], [0, 0]]],
    [false, [[[0, L, L]], [0, 0, 0]], [[[0]], [2, 1, 0]]],
    [false, [[[0, L, L]], [0, 0, 0]], [[[2, R, L]], [0]]],
    [true, [[[0, L, L]], [0, 0, 0]], [[[2, R, L]], [2, 1]]],
  ])('it is %s that the position covers every step of %j, %j', (covers, ...rounds) => {
    const track = new SidePosition(new Zipper(termIn('lambda-b1', '((1, 2), (3, 4))')));
    const play = ([steps, [up, ...holes]]) => {
      for (const [out, ...down] of steps) track.stepped({ up: out, down });
      for (let left = up; left > 0; left--) track.up();
      for (const hole of holes) track.down(hole);
      must(track.subterm());
    };
    rounds.slice(0, -1).forEach(play);
    if (covers) expect(() => play(rounds.at(-1))).not.toThrow();
    else expect(() => play(rounds.at(-1))).toThrow(/lies outside/);
  });
});
