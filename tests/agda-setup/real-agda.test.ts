import { readdirSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { scratch } from '../support/cli.js';
import { agdaPath } from './machine.js';
import { agdaModule, session } from './session.js';

const bit = agdaModule('Lib.Bit', 'data Bit : Set where o i : Bit');
const flip = agdaModule('Lib.Flip', 'open import Lib.Bit', 'flip : Bit → Bit', 'flip o = i', 'flip i = o');
const library = [
  bit,
  flip,
  agdaModule('Broken', 'x : Set', 'x = Set'),
  agdaModule('Open', 'x : Set₁', 'x = _'),
];
const over = (name, ...body) => agdaModule(name, 'open import Lib.Bit', 'open import Lib.Flip', ...body);
const good = over('Good', 'x : Bit', 'x = flip o');
const OK = { kind: 'ok' };

/** Counts to 2^40 in unary. */
const endless = agdaModule(
  'Endless',
  'open import Agda.Builtin.Nat',
  'open import Agda.Builtin.Equality',
  'count : Nat → Nat',
  'count zero = zero',
  'count (suc n) = count n + 1',
  '_ : count 1099511627776 ≡ 0',
  '_ = refl',
);

describe.skipIf(agdaPath === undefined)('real Agda, on modules of our own', () => {
  test.each([
    ['a type error', ['x : Bit', 'x = Set'], 5, /Set₁ !=< Bit/],
    ['an unsolved meta', ['x : Bit', 'x = _'], 5, /Unsolved meta/],
    ['a hole', ['x : Bit', 'x = ?'], 5, /hole/],
    ['a loop', ['x : Bit', 'x = x'], 4, /Termination/],
    ['a missing case', ['x : Bit → Bit', 'x o = o'], 5, /Incomplete pattern/],
    ['a missing definition', ['x : Bit'], 4, /not accompanied/],
    ['a negative type', ['data D : Set where d : (D → D) → D'], 4, /strictly positive/],
  ])(
    '%s is an error at its line, and the next module is judged on its own',
    async (_, body, line, message) => {
      const agda = session(agdaPath, { library });
      expect(await agda.check(over('Bad', ...body))).toMatchObject({
        kind: 'error',
        module: 'Bad',
        line,
        message: expect.stringMatching(message),
      });
      expect(await agda.check(good)).toEqual(OK);
      expect(agda.built).toEqual(['Lib.Bit', 'Lib.Flip']);
    },
  );

  test.each([
    ['a type error', 'x = Set'],
    ['an unsolved meta', 'x = _'],
    ['a loop', 'x = x'],
  ])('%s in a part is an error in that part', async (_, definition) => {
    const part = over('Trace.Part', 'x : Bit', definition);
    const agda = session(agdaPath, { library });
    await agda.check(part);
    const result = await agda.check(agdaModule('Trace', 'import Trace.Part'));
    expect(result).toMatchObject({ kind: 'error', module: 'Trace.Part' });
  });

  test.each([
    ['an error in a library', 'import Broken', /Broken\.agda:3/],
    ['an unsolved meta in a library', 'import Open', /Unsolved metas/],
    ['a library that is not there', 'import Absent', /Failed to find source of module Absent/],
    ['a name that is not there', 'x = absent', /Not in scope/],
    ['text that does not parse', 'x = = (', /Parse error/],
  ])('%s is no judgement', async (_, line, message) => {
    expect(await session(agdaPath, { library }).check(agdaModule('Trace', line))).toEqual({
      kind: 'no-judgement',
      cause: 'setup',
      message: expect.stringMatching(message),
    });
  });

  test('a name used again is judged by its new text, and calls made together each get their own result', async () => {
    const agda = session(agdaPath, { library });
    const results = await Promise.all(
      [good, over('Good', 'x : Bit', 'x = flip'), good].map((m) => agda.check(m)),
    );
    expect(results.map(({ kind }) => kind)).toEqual(['ok', 'error', 'ok']);
  });

  test.each([
    ['timeout', { timeout: 2, heap: 2000 }, /timed out after 2 s \(--agda-timeout\)/],
    ['heap', { heap: 64 }, /64 MB of heap \(--agda-heap\)/],
  ])('%s is no judgement, and Agda starts again', async (cause, options, message) => {
    const agda = session(agdaPath, { library, ...options });
    expect(await agda.check(endless)).toEqual({
      kind: 'no-judgement',
      cause,
      message: expect.stringMatching(message),
    });
    expect(await agda.check(good)).toEqual(OK);
  });

  test('it works in a folder with spaces, quotes and accents, whatever the locale', async () => {
    const cache = scratch();
    vi.stubEnv('TMPDIR', join(scratch({ 'é "1" λ2/keep': '' }), 'é "1" λ2'));
    vi.stubEnv('LC_ALL', 'C');
    onTestFinished(() => void vi.unstubAllEnvs());
    const agda = session(agdaPath, { library, cache });
    expect(await agda.check(good)).toEqual(OK);
    expect(await agda.check(over('Bad', 'x : Bit', 'x = flip'))).toMatchObject({ kind: 'error', line: 5 });
  });

  describe('the cache', () => {
    async function builds(cache, modules) {
      const agda = session(agdaPath, { library: modules, cache });
      expect(await agda.check(good)).toEqual(OK);
      await agda.close();
      return agda.built;
    }
    const edited = (module) => ({ ...module, text: `${module.text}-- edited\n` });

    test('keeps each version of a module, and rebuilds only what an edit reaches', async () => {
      const cache = scratch();
      expect(await builds(cache, [bit, flip])).toEqual(['Lib.Bit', 'Lib.Flip']);
      expect(await builds(cache, [bit, edited(flip)])).toEqual(['Lib.Flip']);
      expect(await builds(cache, [edited(bit), flip])).toEqual(['Lib.Bit', 'Lib.Flip']);
      expect(await builds(cache, [bit, flip])).toEqual([]);
    });

    test('is shared by sessions that run at once', async () => {
      const cache = scratch();
      await Promise.all([1, 2, 3].map(() => builds(cache, [bit, flip])));
      expect(readdirSync(join(cache, 'interfaces'))).toHaveLength(2);
      expect(await builds(cache, [bit, flip])).toEqual([]);
    });

    test('is filled once by jobs that need the same modules', async () => {
      const agda = session(agdaPath, { library, jobs: 2, heap: 256 });
      expect(await Promise.all([good, over('Other')].map(agda.check))).toEqual([OK, OK]);
      expect(agda.built).toEqual(['Lib.Bit', 'Lib.Flip']);
    });

    test('keeps what was finished before a build was cut short', async () => {
      const cache = scratch();
      const agda = session(agdaPath, {
        library: [bit, flip, endless],
        cache,
        onProgress: ({ module }) => module === 'Endless' && void agda.close(),
      });
      expect(await agda.check(over('Trace', 'import Endless'))).toMatchObject({ kind: 'no-judgement' });
      expect(await builds(cache, [bit, flip])).toEqual([]);
    });

    test('mends an interface that was damaged', async () => {
      const cache = scratch();
      await builds(cache, [bit, flip]);
      for (const file of readdirSync(join(cache, 'interfaces')))
        truncateSync(join(cache, 'interfaces', file), 900);
      expect(await builds(cache, [bit, flip])).toEqual(['Lib.Bit', 'Lib.Flip']);
      expect(await builds(cache, [bit, flip])).toEqual([]);
    });

    test('is named when it cannot be written', async () => {
      const cache = join(scratch({ file: '' }), 'file');
      expect(await session(agdaPath, { library, cache }).check(good)).toMatchObject({
        cause: 'setup',
        message: expect.stringContaining(`the cache ${cache} cannot be written`),
      });
    });
  });
});
