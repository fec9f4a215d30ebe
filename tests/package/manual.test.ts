/** The manual is true: its commands and samples print what it shows, and its links lead somewhere. */
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { describe, expect, test } from 'vitest';
import { CASTCERT, scratch } from '../support/cli.js';
import { blocks, deadLinks, exists, PAGES } from './manual.js';

/** A line of only `...` stands for any number of lines. */
const patternOf = (lines) =>
  new RegExp(
    `^${lines.map((line) => (line.trim() === '...' ? '(?:.*\\n)*?' : `${line.trimEnd().replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')} *\\n`)).join('')}$`,
  );

/** A folder with the examples, where `castcert` is both a command and a package. */
function workplace(files?) {
  const cwd = scratch(files);
  cpSync('examples', join(cwd, 'examples'), { recursive: true });
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
  symlinkSync(CASTCERT, join(cwd, 'node_modules/.bin/castcert'));
  symlinkSync(resolve('.'), join(cwd, 'node_modules/castcert'));
  return {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, PATH: `${join(cwd, 'node_modules/.bin')}${delimiter}${process.env.PATH}` },
  };
}

/** What a reader is told to do, in order: to save a block as a file, or to type the commands of a `console` block. */
const INSTRUCTION =
  /Save this as `(?<file>[^`]+)`:\n\n```\w*\n(?<text>[^]*?)^```|^```console\n(?<session>[^]*?)^```/gm;

describe('the commands that a page shows print what it shows', () => {
  test.each(PAGES.filter((page) => blocks(page, 'console').length > 0))('%s', (page) => {
    const options = workplace();
    for (const { groups } of readFileSync(page, 'utf8').matchAll(INSTRUCTION)) {
      if (groups.file) writeFileSync(join(options.cwd, groups.file), groups.text);
      for (const exchange of groups.session?.split(/^\$ /m).slice(1) ?? []) {
        const [command, ...shown] = exchange.trimEnd().split('\n');
        const { stdout, status } = spawnSync('sh', ['-c', `exec 2>&1; ${command}`], options);
        expect(stdout, command).toMatch(patternOf(shown));
        // `...` matches a failure too, so only a command that is shown to fail may do so.
        if (!/rejected|expected {2}/.test(shown.join('\n'))) expect(status, command).toBe(0);
        if (command.startsWith('cd ')) options.cwd = join(options.cwd, command.slice('cd '.length));
      }
    }
  });
});

test('the library code that the manual shows prints what its comments say', () => {
  const options = workplace();
  expect(blocks('docs/library.md', 'js').length).toBeGreaterThan(0);
  for (const input of blocks('docs/library.md', 'js')) {
    const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module'], { ...options, input });
    expect(stdout + stderr).toBe([...input.matchAll(/\/\/ → (.*\n)/g)].map(([, line]) => line).join(''));
  }
});

test.each([
  ['-- expect: value 2\n1 + 1', 0],
  ['-- expect: value 3\n1 + 1', 1],
])("the gate's workflow judges a project whose one file is %j", (program, status) => {
  const [, command] = /- run: (npx .*)/.exec(blocks('docs/gate.md', 'yaml')[0]);
  const options = workplace({ 'tests/programs/a.gtlc': program });
  expect(spawnSync('sh', ['-c', command], options).status).toBe(status);
});

test('the pages link only to what exists', () => {
  expect(PAGES.flatMap(deadLinks)).toEqual([]);
});

test('comments and messages name only pages that exist', () => {
  const files = globSync('**/*.{ts,js,mjs,py,adapter,agda}', { ignore: ['node_modules', 'dist'] });
  const dead = files.flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/(docs\/[\w/-]+\.md)(?:#([\w-]+))?/g)]
      .filter(([, page, anchor]) => !exists(page, anchor))
      .map(([name]) => `${file}: ${name}`),
  );
  expect(dead).toEqual([]);
});

test('the README lists every page of docs/', () => {
  const readme = readFileSync('README.md', 'utf8');
  expect(PAGES.filter((page) => page.startsWith('docs/') && !readme.includes(`(${page})`))).toEqual([]);
});

test('the manual stays short', () => {
  const words = (pages) => pages.flatMap((page) => readFileSync(page, 'utf8').match(/\S+/g)).length;
  expect(words(PAGES.filter((page) => !page.startsWith('docs/reference/')))).toBeLessThanOrEqual(11_000);
  expect(words(PAGES)).toBeLessThanOrEqual(21_000);
});
