import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import * as K from '../../api/checker.js';
import * as C from '../../api/index.js';
import { all, BLAMES, callOf, CALLS, CROSS, FILE, refusal, TRACE } from './calls.js';

test('every exported function is tested here', () => {
  const functions = Object.entries({ ...C, ...K }).filter(
    ([, value]) => typeof value === 'function' && !(value.prototype instanceof Error),
  );
  const withoutOptions = ['limitsWith', 'loadCalculus', 'recordsOf'];
  expect(functions.map(([name]) => name).sort()).toEqual(
    [...CALLS.map(({ name }) => name), ...withoutOptions].sort(),
  );
  expect(functions.filter(([name, value]) => value.name !== name)).toEqual([]);
});

describe.each(CALLS)('$name', (each) => {
  const { name, args } = each;
  const usual = name === 'cross' ? CROSS : {};
  const withOptions = (options) => refusal(each, ...args, { ...usual, ...options });

  test('refuses what is no object of options', async () => {
    // prettier-ignore
    for (const [options, found] of [
      ['ldc', '"ldc"'], ['', '""'], [null, 'null'], [100, '100'], [false, 'false'], [['ldc'], '["ldc", …]'], [[], 'an array'],
      [new Map([['calculus', 'ldc']]), 'an instance of Map'], [() => {}, 'a function'],
      [Promise.resolve({}), 'a promise, which needs `await`'],
    ])
      expect(await refusal(each, ...args, options)).toBe(`${name}: options: expected an object, found ${found}`);
  });

  test('refuses a key that no function has, however it is given', async () => {
    const message = `${name}: options: unknown key "calculas"; did you mean calculus?`;
    expect(await withOptions({ calculas: 'ldc' })).toBe(message);
    expect(await withOptions({ calculas: undefined })).toBe(message);
    expect(await refusal(each, ...args, Object.create({ ...usual, calculas: 'ldc' }))).toBe(message);
    for (const key of ['__proto__', 'constructor', 'toString'])
      expect(await withOptions({ [key]: {} })).toContain(`unknown key "${key}"`);
  });

  test('refuses a wrong value, under a key of its own or of another function', async () => {
    for (const fuel of ['10', null, NaN, -1, 1.5, Infinity, 10n, [10]])
      expect(await withOptions({ fuel })).toMatch(
        `${name}: options.fuel: expected a whole number, 0 or more, found `,
      );
    expect(await withOptions({ limits: { nestng: 5 } })).toBe(
      `${name}: options.limits: unknown key "nestng"; did you mean nesting?`,
    );
    expect(await withOptions({ limits: { nesting: '5' } })).toMatch(
      `${name}: options.limits.nesting: expected`,
    );
    for (const limits of [null, 5, [], new Map()])
      expect(await withOptions({ limits })).toMatch(`${name}: options.limits: expected an object`);
  });

  test('refuses an argument too many', async () => {
    for (const extra of [[{ calculus: 'ldc' }], ['ldc'], [0, ['other']]])
      expect(await refusal(each, ...args, usual, ...extra)).toMatch(
        `${name}: argument ${args.length + 2} is one too many`,
      );
  });

  test.each(args.map((_, at) => at))('refuses a wrong argument at %i', async (at) => {
    for (const wrong of [
      undefined,
      null,
      NaN,
      true,
      { calculus: 'ldc' },
      Promise.resolve(args[at]),
      [null],
      Symbol(),
    ])
      expect(await refusal(each, ...args.with(at, wrong))).toMatch(
        new RegExp(`^${name}: (?!options)[\\w.[\\]]+: expected `),
      );
  });
});

// prettier-ignore
test.each([
  ['run', { Fuel: 1 }, 'did you mean fuel?'],
  ['run', { online: () => {} }, 'did you mean onLine?'],
  ['run', { limit: {} }, 'did you mean limits?'],
  ['run', { nesting: 5 }, 'did you mean limits.nesting?'],
  ['run', { maxTermSize: 5 }, 'did you mean limits.termSize?'],
  ['run', { json: true }, 'the keys are calculus, variant, limits, fuel, onLine'],
  ['audit', { 'max-gap': 5 }, 'did you mean maxGap?'],
  ['show', { rule: 'beta' }, 'did you mean rules?'],
  ['show', { hideIdentity: true }, 'did you mean hideIdentities?'],
  ['check', { programme: '1' }, 'did you mean program?'],
  ['cross', { mincompared: 5 }, 'did you mean minCompared?'],
  ['verify', { agda: { stlye: 'reflection' } }, 'options.agda: unknown key "stlye"; did you mean style?'],
  ['verify', { shard: { index: 1, cuont: 2 } }, 'options.shard: unknown key "cuont"; did you mean count?'],
])('%s says what %o may have meant', async (name, options, hint) => {
  const each = callOf(name);
  expect(await refusal(each, ...each.args, { ...(name === 'cross' && CROSS), ...options })).toContain(hint);
});

// prettier-ignore
test.each([
  ['run', 'calculus', [null, '', 'all', './mine.mjs', ['ldc'], { name: 'ldc' }]],
  ['run', 'variant', [null, 'CC', 1]],
  ['run', 'onLine', [true, 'log', []]],
  ['run', 'limits.nesting', [0, -1, 1.5, NaN, Infinity, 1e9]],
  ['runAsync', 'out', [null, true, 1, 'a\0b']],
  ['check', 'calculus', [null, '', 'all', ['ldc'], {}]],
  ['check', 'variant', [null, 'plain']],
  ['check', 'program', [null, false, 1, {}, C.parseProgram('1').expr, Promise.resolve('1')]],
  ['checkLines', 'program', [null, false, '', '1', C.parseProgram('1')]],
  ['checkLines', 'pair', [null, [], { less: C.parseProgram('1').expr }, { less: '1', more: '1' }]],
  ['checkLines', 'records', [['threesomes'], {}]],
  ['startChecking', 'limits.nesting', [-1, NaN, '5']],
  ['audit', 'loose', ['false', 1, null]],
  ['audit', 'maxGap', [0, 1.5, '2']],
  ['show', 'format', ['tex', true]],
  ['show', 'from', [-1, 1.5, NaN, '1']],
  ['show', 'rules', [['betta'], 'beta,delta', ['beta'].values()]],
  ['show', 'label', [1, ['use']]],
  ['show', 'detail', ['short']],
  ['show', 'side', ['left']],
  ['show', 'width', [NaN, '80']],
  ['slice', 'step', ['1', 0.5]],
  ['view', 'pageSteps', [-1, NaN, '5']],
  ['view', 'calculus', [[null], [['eda']], 'eda,edi']],
  ['guarantee', 'names', [['a', 'b'], { less: 'a' }]],
  ['programsBetween', 'seed', [NaN, 0.5, '1']],
  ['generate', 'without', ['pairs', [1], ['pairs'].values()]],
  ['laws', 'count', [0, '5']],
  ['cross', 'calculus', [undefined]],
  ['cross', 'impl', [['node', 'mine.js'], {}]],
  ['cross', 'programs', ['1', ['1'], [{ name: 'one' }], [{ name: 'one', text: '1' }]]],
  ['cross', 'suite', ['yes', 1]],
  ['cross', 'static', ['true']],
  ['cross', 'minCompared', ['3000', NaN]],
  ['cross', 'timeout', ['5', 0]],
  ['verify', 'shard', ['1/2', { index: 1 }, { index: 0, count: 2 }]],
  ['verify', 'agda', ['agda', 1, { jobs: 0 }]],
  ['agda', 'style', ['lemmas']],
  ['agda', 'judge', [{}, C.AgdaJudge]],
  ['AgdaJudge', 'timeout', [-1, NaN, '5']],
  ['AgdaJudge', 'heap', ['4G', 0.5]],
  ['doctor', 'save', ['false']],
  ['doctor', 'env', [new Map(), { CASTCERT_AGDA: 1 }]],
])('%s refuses a wrong %s', async (name, place, values) => {
  const each = callOf(name);
  for (const value of values) {
    const options = place.split('.').reduceRight((inner, key) => ({ [key]: inner }), value);
    const message = await refusal(each, ...each.args, { ...(name === 'cross' && CROSS), ...options });
    expect(message).toMatch(new RegExp(`^${name}: options\\.${place}\\S*: (there is no calculus .*; )?expected `));
  }
});

test('a line that is no string is refused with its number, in a list of any kind', async () => {
  const lines = [TRACE[0], JSON.parse(TRACE[1])];
  expect(() => C.check(lines)).toThrow(new RangeError('check: trace[1]: expected a string, found an object'));
  expect(() => K.checkLines(lines.values())).toThrow('checkLines: lines[1]: expected a string');
  expect(() => C.audit([1], { calculus: 'eda' })).toThrow('audit: terms[0]: expected a string, found 1');
  await expect(all(C.agda([{ name: 'mine', lines }]))).rejects.toThrow(
    'agda: inputs[0].lines[1]: expected a string',
  );
  expect(() => C.check(Buffer.from(TRACE.join('\n')))).toThrow('found a buffer');
  expect(() => C.check(Readable.from(TRACE))).toThrow('found an async iterable');
});

test('swapped arguments are refused', async () => {
  expect(() => C.run({ calculus: 'ldc' }, BLAMES)).toThrow('run: program: expected a program');
  expect(() => C.check(TRACE, C.parseProgram(BLAMES))).toThrow('check: options: unknown key "expr"');
  await expect(C.guarantee('1', { calculus: 'eda' })).rejects.toThrow('guarantee: more: expected a program');
  expect(() => C.programsBetween('1', '1', { seed: 1 }).next()).toThrow('programsBetween: count: expected');
  await expect(C.generate({ seed: 1 }, 5)).rejects.toThrow('generate: count: expected');
  await expect(C.cross()).rejects.toThrow('cross: options.calculus: expected');
});

test('what takes no options refuses wrong arguments too', async () => {
  expect(() => K.limitsWith({ nestng: 5 })).toThrow(
    'limitsWith: limits: unknown key "nestng"; did you mean nesting?',
  );
  expect(() => K.limitsWith(5)).toThrow('limitsWith: limits: expected an object');
  expect(() => C.recordsOf(['./mine.mjs'])).toThrow('recordsOf: calculi[0]: there is no calculus ./mine.mjs');
  await expect(C.loadCalculus(['a.mjs'])).rejects.toThrow('loadCalculus: path: expected a path');
  await expect(C.loadCalculus('a.mjs', { timeout: 1 })).rejects.toThrow(
    'loadCalculus: argument 2 is one too many',
  );
  await expect(new C.AgdaJudge().judge([FILE])).rejects.toThrow('AgdaJudge.judge: batch[0]: expected');
});

test('a URL that is no file, and a boxed string, are no paths', async () => {
  await expect(C.checkFile(new URL('data:,text'))).rejects.toThrow('checkFile: path: expected a path');
  await expect(C.verify(new String('ab'))).rejects.toThrow('verify: paths: expected a path');
});
