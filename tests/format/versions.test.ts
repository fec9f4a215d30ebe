import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { lineCodec } from '../../certificates/codecs.js';
import { LineDecoder } from '../../certificates/decoder.js';
import { READERS } from '../../certificates/generated/readers.js';
import { DEFAULT_LIMITS } from '../../certificates/limits.js';
import { BUILT_IN_CALCULI, CALCULI } from '../../certificates/names.js';
import { lineSchema } from '../../certificates/schema.js';
import { natural, oneOf, tagged, when } from '../../certificates/shape.js';
import { EXPR_KINDS, TERM_KINDS, TYPE_KINDS } from '../../certificates/signature.js';
import { isHeaderOfAVersion, versionFor, VERSIONS } from '../../certificates/versions.js';

test('each version has its schema, its validator and its frozen samples', () => {
  expect(READERS.map(({ version }) => version)).toEqual(VERSIONS);
  for (const version of VERSIONS) {
    const schema = readFileSync(`schema/trace-v${version.number}.schema.json`, 'utf8');
    expect(JSON.parse(schema)).toEqual(lineSchema(version));
    expect(readdirSync(`tests/format/v${version.number}`)).not.toEqual([]);
  }
});

test("every calculus has a version, and the paper's are written in the first", () => {
  for (const calculus of BUILT_IN_CALCULI) {
    expect(isHeaderOfAVersion({ calculus, version: versionFor(calculus) })).toBe(true);
    expect(isHeaderOfAVersion({ calculus, version: 1000 })).toBe(false);
  }
  expect(isHeaderOfAVersion({ calculus: 'next', version: 1 })).toBe(false);
  expect(new Set(CALCULI.map(versionFor))).toEqual(new Set([1]));
});

test('every version has every form, as long as the calculus alone chooses the version', () => {
  const kindsOf = ({ cases }) => new Set(cases.flatMap(({ tags }) => tags));
  for (const { type, term, node } of VERSIONS)
    expect([type, term, node].map(kindsOf)).toEqual(
      [TYPE_KINDS, TERM_KINDS, EXPR_KINDS].map((kinds) => new Set(kinds)),
    );
});

describe('beside one more version', () => {
  const number = VERSIONS.at(-1).number + 1;
  const cast = tagged('cast', ...VERSIONS[0].cast.cases, when(['middle'], natural));
  const next = { ...VERSIONS[0], number, calculus: oneOf(['next']), header: { extra: natural }, cast };

  function decode(lines) {
    const decoder = new LineDecoder(DEFAULT_LIMITS, [
      ...READERS,
      { version: next, validate: lineCodec(next).is },
    ]);
    return lines.map((text) => decoder.decode(text));
  }

  const header = (fields) =>
    JSON.stringify({
      format: 'castcert-trace',
      version: 1,
      calculus: 'eda',
      variant: 'cc',
      kind: 'run',
      ...fields,
    });
  const newHeader = header({ version: number, calculus: 'next', extra: 1 });
  const newStart = JSON.stringify({ define: { types: [], casts: [['middle', 0]] }, terms: [], start: 0 });

  test.each(readdirSync('tests/format/v1'))('the frozen %s opens', (name) => {
    const lines = readFileSync(`tests/format/v1/${name}`, 'utf8').trim().split('\n');
    expect(decode(lines)).toEqual(lines.map((text) => JSON.parse(text)));
  });

  test('what it adds is read under its header alone', () => {
    expect(decode([newHeader, newStart])[1].define.casts).toEqual([['middle', 0]]);
    expect(() => decode([header({}), newStart])).toThrow('define.casts[0]: expected a cast');
    expect(() => decode([header({ calculus: 'next' })])).toThrow('calculus: expected one of');
    expect(() => decode([header({ extra: 1 })])).toThrow('unknown key "extra"');
  });

  test('a second header does not change the version', () => {
    expect(() => decode([header({}), header({ version: number })])).toThrow('version: expected 1');
  });

  test('a version after it is too new', () => {
    expect(() => decode([header({ version: number + 1 })])).toThrow(`reads up to ${number}`);
  });
});
