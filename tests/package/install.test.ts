import { execFileSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { blocks, deadLinks, PAGES } from './manual.js';

const root = mkdtempSync(join(tmpdir(), 'castcert-install-'));
const checkout = join(root, 'checkout');
const LONG = 600_000;

// npm passes its own settings down to its scripts, and they would point the installs below at this folder.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name),
    ),
  ),
  NODE_EXTRA_CA_CERTS: inject('certificates'),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_update_notifier: 'false',
};
const sh = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

/** A fresh repository of the working tree, so that building it leaves our own `dist/` alone. */
beforeAll(() => {
  for (const file of sh('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split(
    '\0',
  ))
    if (file !== '' && existsSync(file)) cpSync(file, join(checkout, file));
  sh(checkout, 'git', 'init', '-q');
  sh(checkout, 'git', 'add', '-A');
  sh(
    checkout,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '-qm',
    'Snapshot',
  );
}, LONG);

afterAll(() => sh('.', 'rm', '-rf', root));

test(
  "the README's first commands work in a fresh clone",
  () => {
    const [, command, output] = /```sh\n(npm ci[^]*?)```[^]*?```\n([^]*?)```/.exec(
      readFileSync('README.md', 'utf8'),
    );
    expect(sh(checkout, 'sh', '-ec', command)).toContain(output);
  },
  LONG,
);

/** `npm ci` has just prepared the checkout. That packing does so too shows in the install from git, which packs. */
function tarball() {
  const prepared = existsSync(join(checkout, 'dist/types'));
  return join(
    checkout,
    sh(checkout, 'npm', 'pack', '--silent', `--ignore-scripts=${prepared}`).trim().split('\n').at(-1),
  );
}

const SOURCES = [
  ['a tarball', tarball],
  ['a git URL', () => `git+file://${checkout}`],
];

describe.each(SOURCES)('installed from %s', (name, source) => {
  const project = join(root, name);
  const castcert = (...args) => sh(project, join(project, 'node_modules/.bin/castcert'), ...args);
  const example = 'node_modules/castcert/examples/blame.gtlc';

  beforeAll(() => {
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{"type":"module"}');
    sh(project, 'npm', 'install', source());
    castcert('run', example, '--out', 'blame.jsonl');
  }, LONG);

  test('runs, checks, exports, views and gates', () => {
    expect(castcert('check', 'blame.jsonl', '--program', example)).toContain('accepted');
    expect(() => castcert('agda', 'blame.jsonl', '--emit', 'agda')).toThrow(/nothing was checked/i);
    expect(
      readdirSync(join(project, 'agda'), { recursive: true }).filter((file) => file.endsWith('.agda')).length,
    ).toBeGreaterThan(1);
    castcert('view', 'blame.jsonl', '--out', 'page.html');
    expect(readFileSync(join(project, 'page.html'), 'utf8')).toContain('<script');
    cpSync(join(project, example), join(project, 'programs/a.gtlc'));
    cpSync(join(project, example), join(project, 'programs/b.gtlc'));
    expect(castcert('verify', 'programs', '--jobs', '2', '--json')).toContain('"verdict":"accepted"');
  });

  test('holds the whole manual, with no dead link', () => {
    expect(PAGES.flatMap((page) => deadLinks(join(project, 'node_modules/castcert', page)))).toEqual([]);
  });

  test('holds the schema and the conformance suite', () => {
    for (const file of ['schema/trace-v1.schema.json', 'conformance/runs.jsonl'])
      expect(readFileSync(join(project, 'node_modules/castcert', file), 'latin1')).toBe(
        readFileSync(file, 'latin1'),
      );
  });
});

const STRICT = '--strict --skipDefaultLibCheck --module nodenext --target es2022'.split(' ');
const compile = (files) => sh(root, resolve('node_modules/.bin/tsc'), ...files, ...STRICT);

test('the samples of the manual compile as strict TypeScript', () => {
  const samples = PAGES.flatMap((page) => blocks(page, 'js'));
  const files = samples.map((_, at) => join(root, SOURCES[0][0], `sample-${at}.ts`));
  files.forEach((file, at) => writeFileSync(file, samples[at]));
  expect(samples.length).toBeGreaterThan(0);
  expect(compile(files)).toBe('');
});

test('each is imported with its types', () => {
  const use = `import { run, type Report } from 'castcert';
       import { startChecking } from 'castcert/checker';
       const report: Report = run('not true', { calculus: 'ldc' });
       // @ts-expect-error: there is no such variant
       export const never = () => run('1', { variant: 'cc-x' });
       console.log(report.value, startChecking().finish()._tag);`;
  const files = SOURCES.map(([name]) => join(root, name, 'use'));
  for (const file of files) writeFileSync(`${file}.ts`, use);
  compile(files.map((file) => `${file}.ts`));
  for (const file of files) expect(sh(root, process.execPath, `${file}.js`)).toBe('false Left\n');
});
