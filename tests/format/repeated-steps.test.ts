/** The reader that remembers steps, against the plain one. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_LIMITS, limitsWith } from '../../certificates/limits.js';
import { RepeatedStepReader } from '../../certificates/repeated-steps.js';
import { check } from '../../runs/check.js';
import { readBothWays } from '../../scripts/fuzz-targets.js';
import { traceOf } from '../checker/support.js';

const BODY = '"rule":"beta","up":0,"down":["cast"],"open":[0],"terms":[],"result":1';
const space = ([n, size, ideal, real, height]) =>
  `,"space":{"n":${n},"size":${size},"ideal":${ideal},"real":${real},"height":${height}}`;
const SPACE = space([1, 2, 3, 4, 5]);
const line = (step, middle = BODY, tail = '') => `{"step":${step},${middle}${tail}}`;

test('both readers give the same line or the same fault, whatever came before', () => {
  const odd = [
    '',
    '00',
    '07',
    '-1',
    '-0',
    '1.0',
    '1e2',
    '1.5',
    ' 1',
    '"1"',
    '999999999999999',
    '9007199254740991',
    '9007199254740993',
  ];
  const number = fc.oneof({ weight: 12, arbitrary: fc.nat() }, fc.constantFrom(...odd));
  const middle = fc.constantFrom(
    BODY,
    `${BODY}}`,
    `${BODY},"step":1`,
    `${BODY}${SPACE}`,
    `${BODY}${SPACE}}`,
    `${SPACE.slice(1)},${BODY}`,
    `${BODY},"evidence":{"cast":0,"consistent":"base"}`,
    `${BODY},"evidence":{"cast":0,"consistent":"base"`,
    `${BODY},"frame":"if"`,
    `${BODY},"side":"less"`,
    `${BODY},"define":{"types":[["Int"]],"casts":[]}`,
    BODY.replace('[],', `[["blame",0,${JSON.stringify(`+${SPACE}}`)}]],`),
    BODY.replace('[],', '[["const",["int","1000"]]],'),
    `${BODY},"\\`,
  );
  const tail = fc.oneof(fc.constant(''), fc.array(number, { minLength: 5, maxLength: 5 }).map(space));
  const end = fc.constantFrom('}', '}', '}', '}', '', '}}', '} ', '}\n');
  const text = fc.tuple(number, middle, tail, end).map(([n, ...rest]) => `{"step":${n},${rest.join('')}`);
  const limits = fc.constantFrom(DEFAULT_LIMITS, limitsWith({ lineLength: line(1000).length }));
  fc.assert(
    fc.property(fc.array(text, { minLength: 80, maxLength: 80 }), limits, (texts, within) => {
      expect(readBothWays(texts, within)).not.toBe('accepted');
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('a step that comes again is not parsed again, until many others have come', () => {
  let parsed = 0;
  const steps = new RepeatedStepReader((text) => (parsed++, JSON.parse(text)), Infinity);
  const texts = [line(1), line(2, BODY, SPACE), line(30), line(40, BODY, space([50, 60, 70, 80, 90]))];
  expect(texts.map((text) => steps.read(text))).toEqual(texts.map((text) => JSON.parse(text)));
  expect(parsed).toBe(2);
  for (let up = 1; up <= 5000; up++) steps.read(line(1, BODY.replace('"up":0', `"up":${up}`)));
  steps.read(line(1));
  expect(parsed).toBe(5003);
});

test.each(['step', 'n', 'size', 'ideal', 'real', 'height'])(
  'a false %s is found in a step that was seen before',
  (key) => {
    const source = 'letrec f: Int -> Int = \\n: Int. if n == 0 then 0 else f (n - 1) in f 3';
    const texts = traceOf(source, { calculus: 'lambda-s' }).map((each) => JSON.stringify(each));
    const middles = texts.map((text) => text.replace(/^\{"step":\d+|,"space".*/g, ''));
    const at = middles.findLastIndex((middle, index) => middles.indexOf(middle) < index);
    const damaged = texts[at].replace(new RegExp(`(?<="${key}":)\\d+`), (digits) => Number(digits) + 1);
    expect(check(texts).verdict).toBe('accepted');
    expect(check(texts.with(at, damaged))).toMatchObject({ verdict: 'rejected', error: { line: at + 1 } });
  },
);
