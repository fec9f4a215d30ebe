import { readFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CALCULI, check, traceLines } from '../../api/index.js';
import { lineCodec } from '../../certificates/codecs.js';
import compiled from '../../certificates/generated/v1.js';
import { VERSIONS } from '../../certificates/versions.js';
import { jsonLines, WELL_TYPED } from '../support/reference.js';

const published = new Ajv2020({ strict: false }).compile(
  JSON.parse(readFileSync('schema/trace-v1.schema.json', 'utf8')),
);

const lines = [
  ...CALCULI.flatMap((calculus) =>
    WELL_TYPED.slice(0, 24).flatMap(({ source }) => [...traceLines(source, { calculus, fuel: 30 })]),
  ),
  ...jsonLines('tests/format/v1/pair.jsonl'),
];

const codec = lineCodec(VERSIONS[0]);
const verdicts = (value) => [published(value), compiled(value), codec.is(value)];

function* places(value) {
  if (typeof value !== 'object' || value === null) return;
  for (const key of Object.keys(value)) {
    yield [value, key];
    yield* places(value[key]);
  }
}

test('the published schema, the compiled validator and the codec take every line that is emitted', () => {
  expect(new Set(lines.flatMap(verdicts))).toEqual(new Set([true]));
});

test('they agree on damaged lines', () => {
  const junk = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.constantFrom(-1, 0.5, 2 ** 53, '', '+', '-0', '01', '1\n', 'cast', 'fun', ['unit'], []),
  );
  const seen = new Set();
  fc.assert(
    fc.property(
      fc.nat(lines.length - 1),
      fc.nat(),
      fc.constantFrom('set', 'drop', 'add'),
      junk,
      (index, place, how, value) => {
        const line = JSON.parse(JSON.stringify(lines[index]));
        const all = [...places(line)];
        const [holder, key] = all[place % all.length];
        if (how === 'set') holder[key] = value;
        else if (Array.isArray(holder)) holder.splice(key, ...(how === 'drop' ? [1] : [0, value]));
        else if (how === 'drop') Reflect.deleteProperty(holder, key);
        else holder[['side', 'rule', 'value', 'extra'][place % 4]] = value;
        const [first, ...others] = verdicts(line);
        seen.add(first);
        expect(others).toEqual([first, first]);
      },
    ),
    { seed: 1, numRuns: 10_000 },
  );
  expect(seen.size).toBe(2);
});

describe('a malformed line is named with its cause', () => {
  const trace = [...traceLines('not true')].map((line) => JSON.stringify(line)).join('\n');
  test.each([
    ['"step":2,', '"step":2,"step":2,', 4, 'the key "step" is repeated'],
    ['"step":2,', '"st\\u0065p":7,"step":2,', 4, 'the key "step" is repeated'],
    ['"active":"id"', '"active":"fun" , "active" :"id"', 4, 'the key "active" is repeated'],
    ['"step":2,', '"step":2,"note":"",', 4, 'unknown key "note"'],
    ['"step":2,', '"step":2,"__proto__":{},', 4, 'unknown key "__proto__"'],
    ['"step":2,', '', 4, 'the key "step" is missing'],
    ['"result":2', '"result":-1', 3, 'result: expected an integer from 0 to 2^53 - 1, found -1'],
    ['"result":2', '"result":9007199254740993', 3, 'result: expected an integer'],
    ['["wrap",0,1]', '["wrap",0]', 3, 'terms[0]: "wrap" takes 2 items after it, not 1'],
    ['"rule":"wrap"', '"rule":"warp"', 3, 'rule: expected one of'],
    ['"steps":6}', '"steps":6', 9, 'cut off'],
    ['\n{"step":2', '\n\n{"step":2', 4, 'a blank line'],
  ])('%s → %s', (before, after, line, message) => {
    expect(trace).toContain(before);
    expect(check(trace.replace(before, after))).toMatchObject({
      verdict: 'rejected',
      error: { line, message: expect.stringContaining(message) },
    });
  });

  test('a later version is incomplete, whatever else its header has', () => {
    expect(check(trace.replace('"version":1', '"version":1000,"new":true'))).toMatchObject({
      verdict: 'incomplete',
      error: { line: 1 },
    });
  });

  test('the format page shows this very trace', () => {
    expect(readFileSync('docs/reference/trace-format.md', 'utf8')).toContain(trace);
  });
});
