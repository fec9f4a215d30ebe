/**
 * `node tests/package/released/record.js ROOT NAME` prints the record of release NAME, which is checked out and built in
 * ROOT. It leaves out the lines that an earlier record has. A record is never made from the code under test.
 */
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { CALLS_OF } from './calls.js';
import { digest, observeCall, observePairs, observeTraces, prepare } from './observe.js';

const [root, name] = process.argv.slice(2);
const inRelease = (path) => resolve(root, path);
const jsonLines = (path) =>
  readFileSync(inRelease(path), 'utf8')
    .match(/.+/g)
    .map((line) => JSON.parse(line));
const executable = inRelease('dist/castcert.js');
const help = (...command) =>
  execFileSync(process.execPath, [executable, ...command, '--help'], { encoding: 'utf8' });
const library = await import(inRelease('dist/index.js'));
const folder = mkdtempSync(join(tmpdir(), 'castcert-record-'));
const names = Object.keys(CALLS_OF);
const earlier = names
  .slice(0, names.indexOf(name))
  .flatMap((each) => readFileSync(`tests/package/released/${each}.jsonl`, 'utf8').split('\n'));

function record(entry) {
  if (!earlier.includes(JSON.stringify(entry))) console.log(JSON.stringify(entry));
}

for (const schema of readdirSync(inRelease('schema')).map((file) => `schema/${file}`))
  record({ schema, digest: digest(readFileSync(inRelease(schema))) });
for (const [entry, file] of [
  ['castcert', 'index'],
  ['castcert/checker', 'checker'],
  ['castcert/calculus', 'calculus'],
]) {
  if (!existsSync(inRelease(`dist/${file}.js`))) continue;
  const declared = readFileSync(inRelease(`dist/types/api/${file}.d.ts`), 'utf8');
  const listed = [...declared.matchAll(/^export (?:type )?\{(.*)\}|^export declare function (\w+)/gm)];
  const named = listed.flatMap(([, list, name]) => name ?? list.match(/\w+(?=\s*(?:,|$))/g));
  // The declarations name the types, but not the values that come by `export *`.
  const values = Object.keys(await import(inRelease(`dist/${file}.js`)));
  record({ entry, exports: [...new Set([...named, ...values])] });
}

for (const [, command] of help()
  .split('Commands:')[1]
  .matchAll(/^ {2}(?!help)([a-z]+) /gm))
  record({ command, flags: help(command).match(/(?<=^ {2}(?:-\w, )?)(?!-h,|--help)--?[\w-]+/gm) });

prepare(folder);
const released = (args, options) =>
  spawnSync(process.execPath, [executable, ...args], { ...options, encoding: 'utf8' });
for (const call of CALLS_OF[name]) record({ call: call[1], ...(await observeCall(released, folder, call)) });

const sources = jsonLines('conformance/runs.jsonl').flatMap(({ source, type }) =>
  type === null ? [] : source,
);
for (const calculus of library.EVERY_CALCULUS ?? library.CALCULI)
  for (const variant of ['lambda-s', 'hyper', 'threesomes', 'eager-ud'].includes(calculus) ? ['sc'] : ['cc-prime', 'cc'])
    record({ calculus, variant, digest: observeTraces(library, sources, calculus, variant) });

const pairs = jsonLines('tests/reference/precision-pairs.jsonl');
for (const paired of ['lambda-b1', 'lambda-b2'])
  record({ paired, digest: await observePairs(library, pairs, paired, join(folder, 'out.jsonl')) });
rmSync(folder, { recursive: true });
