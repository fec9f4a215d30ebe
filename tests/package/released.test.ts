/** What each release did, recorded from that release by `released/record.js`. Every later one must do it too. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import * as library from '../../api/index.js';
import { inProcess, scratch } from '../support/cli.js';
import { jsonLines, parsed, WELL_TYPED } from '../support/reference.js';
import { CALLS_OF } from './released/calls.js';
import { digest, observeCall, observePairs, observeTraces, prepare, wordsOf } from './released/observe.js';

const RECORD = Object.keys(CALLS_OF).flatMap((name) => jsonLines(`tests/package/released/${name}.jsonl`));
const CALLS = Object.values(CALLS_OF).at(-1);
const recorded = (key) => RECORD.filter((entry) => key in entry);

test.each(recorded('schema'))('$schema keeps its bytes', (entry) => {
  expect(digest(readFileSync(entry.schema))).toBe(entry.digest);
});

describe('the traces of the reference programs keep their bytes', () => {
  const programs = WELL_TYPED.map(({ source }) => parsed(source));

  test.each(recorded('variant'))('in $calculus, $variant', (entry) => {
    expect(observeTraces(library, programs, entry.calculus, entry.variant)).toBe(entry.digest);
  });

  test.each(recorded('paired'))('paired, in $paired', async (entry) => {
    const [pairs, out] = [jsonLines('tests/reference/precision-pairs.jsonl'), join(scratch(), 'out.jsonl')];
    expect(await observePairs(library, pairs, entry.paired, out)).toBe(entry.digest);
  });
});

describe('the command line', () => {
  const folder = mkdtempSync(join(tmpdir(), 'castcert-released-'));
  prepare(folder);
  afterAll(() => rmSync(folder, { recursive: true }));

  test.each(recorded('flags'))('the calls use every flag of $command', ({ command, flags }) => {
    const calls = CALLS.map(([, line]) => wordsOf(line)).filter(([name]) => name === command);
    expect(flags.filter((flag) => !calls.flat().includes(flag))).toEqual([]);
  });

  test.each(recorded('flags'))('the help of $command lists each of them', async ({ command, flags }) => {
    const words = (await inProcess([command, '--help'])).stdout.split(/[\s,]+/);
    expect(flags.filter((flag) => !words.includes(flag))).toEqual([]);
  });

  // A later release may add keys.
  test.each(CALLS.map((call) => [call[1].slice(0, 70), call]))('%s', async (_, call) => {
    const entries = RECORD.filter((entry) => entry.call === call[1]);
    const observed = await observeCall(inProcess, folder, call);
    expect(entries).not.toEqual([]);
    for (const entry of entries) {
      // The first release numbered all variables. A list of terms that is read back loses its names, and nothing else.
      const output =
        call[1].includes('--terms') && entry === entries[0]
          ? (await inProcess(wordsOf(call[1]).with(1, '-'), { input: observed.output })).stdout
          : observed.output;
      expect({ call: call[1], ...observed, output }).toMatchObject(entry);
    }
  });
});

describe('a program written against the library', () => {
  const text = readFileSync('tests/package/released/program.ts', 'utf8');

  test.each(recorded('exports'))('names every export of $entry', ({ entry, exports }) => {
    const [, name] = new RegExp(`as (\\w) from '${entry}'`).exec(text);
    expect(exports.filter((each) => !new RegExp(`\\b${name}\\.${each}\\b`).test(text))).toEqual([]);
  });

  test('compiles and runs', () => {
    const cwd = scratch({ 'package.json': '{"type":"module"}' });
    prepare(cwd);
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(resolve('.'), join(cwd, 'node_modules/castcert'));
    const compiled = spawnSync('node_modules/.bin/tsc', ['-p', 'tests/package', '--outDir', cwd], {
      encoding: 'utf8',
    });
    expect([compiled.status, compiled.stdout]).toEqual([0, '']);
    const { stdout, stderr } = spawnSync(process.execPath, ['released/program.js'], {
      cwd,
      encoding: 'utf8',
    });
    expect(stdout + stderr).toBe('done\n');
  });
});
