import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { COMMANDS as REAL } from '../../cli/commands/index.js';
import { inProcess, scratch } from '../support/cli.js';
import { COMMANDS, FILES } from './falsehoods.js';

/** How many times each falsehood is drawn, for every command that it suits. */
const DRAWS = Number(process.env.CASTCERT_DRAWS ?? 1);

async function exitOf(name, falsehood, { flags, place, choice }, isFalse) {
  const { lies, needs = () => [], beside } = COMMANDS[name];
  const lie = (wrong, right) => (isFalse ? wrong : right);
  const [file, content, own = []] = lies[falsehood](lie, (options) => options[choice % options.length]);
  const files = [[file], [file, beside], [beside, file]][place].filter(Boolean);
  const cwd = scratch({ ...FILES, [file ?? 'input']: content });
  const { status, stderr } = await inProcess(
    [...name.split(' '), ...files, ...own, ...needs(), ...flags.flat()],
    {
      cwd,
    },
  );
  return { status, stderr };
}

test('every command has falsehoods to meet', () => {
  expect(Object.keys(COMMANDS).map((name) => name.split(' ')[0])).toEqual(
    expect.arrayContaining(Object.keys(REAL)),
  );
});

describe.each(Object.keys(COMMANDS).map((name, seed) => [name, seed]))('%s', (name, seed) => {
  const draws = fc.record({
    flags: fc.shuffledSubarray(COMMANDS[name].flags),
    place: fc.nat(2),
    choice: fc.nat(99),
  });

  test.each(Object.keys(COMMANDS[name].lies).map((each, at) => [each, at]))(
    '%s is no pass, though its true twin is',
    async (falsehood, at) => {
      const property = fc.asyncProperty(draws, async (draw) => {
        expect((await exitOf(name, falsehood, draw, true)).status).toBeOneOf([1, 2, 64]);
        expect(await exitOf(name, falsehood, draw, false)).toMatchObject({ status: 0 });
      });
      await fc.assert(property, { seed: 100 * seed + at, numRuns: DRAWS, endOnFailure: true });
    },
  );
});

test.each([
  [['check', 'good.jsonl', '-p', 'other.gtlc', '-p', 'good.gtlc'], '--program is given twice'],
  [['verify', 'good.jsonl', '-c', 'ldc', '-c', 'lambda-b2'], 'with commas between'],
  [['verify', 'good.jsonl', '--max-steps', '1'], '--max-steps needs --agda'],
  [['verify', 'good.jsonl', '--mechanization', '.'], '--mechanization needs --agda'],
  [['verify', 'good.jsonl', '--agda', '--cache', ''], '--cache is given an empty value'],
  [['verify', '--help', 'good.jsonl'], 'good.jsonl was not checked'],
  [['check', '-', '--help'], '- was not checked'],
  [['check', 'good.jsonl', '-V'], 'good.jsonl was not checked'],
])('%j is refused', async (args, message) => {
  expect(await inProcess(args, { cwd: scratch(FILES) })).toMatchObject({
    status: 64,
    stderr: expect.stringContaining(message),
  });
});
