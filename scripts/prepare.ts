/**
 * Builds `dist/`, unless it was built from these very sources. npm asks for this each time that `npx`
 * runs castcert in a clone, and twice in an install from git.
 */
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';

/** Any other build removes it, with the rest of `dist/`. */
const STAMP = 'dist/sources.sha256';

const NOT_SOURCES = ['node_modules', 'dist', 'tests', 'certificates/generated'].map(
  (folder) => `${folder}/**`,
);

/** npm's record of what is installed, which is what the bundles hold. The lock file may be ahead of it. */
const INSTALLED = 'node_modules/.package-lock.json';

const hash = createHash('sha256');
const sources = ['LICENSE', '{package,package-lock,tsconfig*}.json', '*/**/*.{ts,js,mjs,css}', 'examples/**'];
for (const file of globSync(sources, { ignore: NOT_SOURCES }).sort())
  hash.update(`${file}\0`).update(readFileSync(file)).update('\0');
if (existsSync(INSTALLED)) hash.update(readFileSync(INSTALLED));
const digest = hash.digest('hex');

if (![STAMP, 'certificates/generated'].every(existsSync) || readFileSync(STAMP, 'utf8') !== digest) {
  execSync('npm run build', { stdio: 'inherit' });
  writeFileSync(STAMP, digest);
}
