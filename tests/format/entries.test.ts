/** Writing a tree as entries undoes reading it, and a version takes only the forms that it lists. */
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { codecOf } from '../../certificates/codecs.js';
import { DEFAULT_LIMITS } from '../../certificates/limits.js';
import { signedLabel, termShape } from '../../certificates/line-shapes.js';
import { Replay } from '../../certificates/replay.js';
import { castEntry, nodeEntry, termEntry, typeEntry } from '../../certificates/to-entries.js';

const FILES = ['v1', 'v2'].flatMap((folder) =>
  readdirSync(`tests/format/${folder}`).map((name) => `tests/format/${folder}/${name}`),
);

test.each(FILES)('the start line of %s is written as it was read', (file) => {
  const start = JSON.parse(readFileSync(file, 'utf8').split('\n')[1]);
  const { types, casts, table, program } = new Replay(start, DEFAULT_LIMITS);
  const type = (wanted) => types.findIndex((each) => JSON.stringify(each) === JSON.stringify(wanted));
  const cast = (wanted) => casts.indexOf(wanted);
  const nodes = (node) => [nodeEntry(node, node.type, type), ...node.parts.flatMap(nodes)];
  const partsOf = (term) => term.parts.map((part) => table.indexOf(part));
  expect(types.map((each) => typeEntry(each, type))).toEqual(start.define.types);
  expect(casts.map((each) => castEntry(each, type, cast))).toEqual(start.define.casts);
  expect(table.map((term) => termEntry(term, partsOf(term), type, cast))).toEqual(start.terms);
  expect(program && nodes(program)).toEqual(start.program?.nodes ?? null);
});

test('a form of the signature that a version does not list is refused', () => {
  const { is } = codecOf(termShape(['fst'], signedLabel));
  expect([is(['fst', 0]), is(['snd', 0]), is(['fst', 0, 0])]).toEqual([true, false, false]);
});
