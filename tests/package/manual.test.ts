import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CASTCERT, scratch } from '../support/cli.js';

const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const blocks = (page, language) =>
  [...readFileSync(page, 'utf8').matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(
    ([, body]) => body,
  );

/** A line of only `...` stands for any number of lines. */
const patternOf = (lines) =>
  new RegExp(
    `^${lines.map((line) => (line.trim() === '...' ? '(?:.*\\n)*?' : `${line.trimEnd().replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')} *\\n`)).join('')}$`,
  );

/** A folder with the examples, where `castcert` is both a command and a package. */
function workplace() {
  const cwd = scratch();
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

describe('the commands that a page shows print what it shows', () => {
  test.each(PAGES.filter((page) => blocks(page, 'console').length > 0))('%s', (page) => {
    const options = workplace();
    for (const session of blocks(page, 'console').flatMap((block) => block.split(/^\$ /m).slice(1))) {
      const [command, ...shown] = session.trimEnd().split('\n');
      expect(spawnSync('sh', ['-c', `exec 2>&1; ${command}`], options).stdout, command).toMatch(
        patternOf(shown),
      );
    }
  });
});

test('the library code that the manual shows prints what its comments say', () => {
  const options = workplace();
  expect(blocks('docs/commands.md', 'js').length).toBeGreaterThan(0);
  for (const input of blocks('docs/commands.md', 'js')) {
    const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module'], { ...options, input });
    expect(stdout + stderr).toBe([...input.matchAll(/\/\/ → (.*\n)/g)].map(([, line]) => line).join(''));
  }
});

test.each(PAGES)('%s links only to what exists', (page) => {
  const anchorsOf = (file) =>
    [...readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, '')
        .replaceAll(' ', '-'),
    );
  const prose = readFileSync(page, 'utf8').replace(/```[^]*?```|`[^`\n]*`/g, 'code');
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, path, anchor]) => {
    const target = path === '' ? page : join(dirname(page), path);
    return !existsSync(target) || (anchor !== '' && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the README lists every page', () => {
  const readme = readFileSync('README.md', 'utf8');
  expect(PAGES.slice(1).filter((page) => !readme.includes(`(${page})`))).toEqual([]);
});
