/** Traces of a user's record: what is asked of the header, of the entries, and of the record's answers. */
import { describe, expect, test } from 'vitest';
import { FaultError, rejected } from '../../certificates/fault.js';
import { limitsWith } from '../../certificates/limits.js';
import { WELL_TYPED } from '../support/reference.js';
import { edit, judge, traceOf } from './support.js';

const NOTATION = '{0} to {1} @{2}';
const [INT, UNIT] = ['Int', 'Unit'].map((kind) => ({ kind }));
const made = (source, target, label) => ({
  kind: 'declared',
  source,
  target,
  name: 'to',
  notation: NOTATION,
  fields: [source, target, label],
});
const isCross = ({ source, target }) => 'left' in source && source.kind === target.kind;
const below = (A, B) =>
  B.kind === '?' ||
  (A.kind === B.kind &&
    (!('left' in A) ||
      ((A.kind === 'fun' ? below(B.left, A.left) : below(A.left, B.left)) && below(A.right, B.right))));

/** Lazy D casts. */
const LAZY = {
  name: 'mine',
  digest: `sha256:${'a'.repeat(64)}`,
  construct: (name, fields) => (name === 'to' && fields.length === 3 ? made(...fields) : null),
  isWhole: () => true,
  makeCast: made,
  isInert: ({ source, target }) => target.kind === '?' && source.kind !== '?',
  isCross,
  components: ({ fields: [A, B, label] }) => [
    A.kind === 'fun' ? made(B.left, A.left, label) : made(A.left, B.left, label),
    made(A.right, B.right, label),
  ],
  applyCast(c, injection) {
    const [A, B, label] = c.fields;
    if (isCross(c)) return { does: 'eta' };
    if (A.kind === B.kind) return { does: 'recast', casts: [] };
    return injection
      ? { does: 'project', casts: [made(injection.source, B, label)] }
      : { does: 'blame', label };
  },
  unsafeFor: ({ fields: [A, B, label] }) => (below(A, B) ? [] : [label.slice(1)]),
};

const entry = (A, B, label) => [
  'declared',
  A,
  B,
  'to',
  NOTATION,
  [
    ['type', A],
    ['type', B],
    ['label', label],
  ],
];
const CASES = { id: 'recast', 'proj-coerce': 'project', fail: 'blame' };

/** The trace of `lazy-cast`, rewritten as one of `LAZY`. */
function declared(source, variant = 'cc-prime') {
  const lines = traceOf(source, { calculus: 'lazy-cast', variant });
  for (const { define, evidence } of lines) {
    if (define) define.casts = define.casts.map(([, ...rest]) => entry(...rest));
    for (const key of ['active', 'inert'])
      if (/^(id|inj|proj|fail)$/.test(evidence?.[key])) evidence[key] = 'declared';
    if (evidence?.case in CASES) evidence.case = CASES[evidence.case];
  }
  return edit(lines, 0, { calculus: LAZY.name, record: LAZY.digest });
}

const withRecord = (changes = {}) => ({ records: [{ ...LAZY, ...changes }] });
const good = declared('((\\f. (f true)@use) not)@call');
const blamed = declared('((\\x. (not x)@use) 1)@call');

test.each(['cc-prime', 'cc'])('a record that is lazy-cast has its facts, in %s', (variant) => {
  for (const { source } of WELL_TYPED.slice(4, 19)) {
    const { run } = judge(traceOf(source, { calculus: 'lazy-cast', variant }));
    const found = judge(declared(source, variant), withRecord());
    expect(found).toEqual({
      verdict: 'accepted',
      calculus: 'mine',
      variant,
      record: LAZY.digest,
      kind: 'run',
      run,
    });
  }
});

describe('the header', () => {
  const builtIn = traceOf('1', { calculus: 'lazy-cast' });
  test.each([
    [
      'no record',
      good,
      {},
      'incomplete no-record',
      /needs the calculus file of mine \(sha256:a+\), but was given none/,
    ],
    [
      'another digest',
      good,
      withRecord({ digest: 'sha256:b' }),
      'incomplete no-record',
      /given mine \(sha256:b\): if you have edited/,
    ],
    [
      'another name',
      good,
      { ...withRecord({ name: 'b' }), calculus: 'b' },
      'incomplete no-record',
      /given b /,
    ],
    ['a built-in demand', good, { calculus: 'eda' }, 'rejected unmet-demand', /eda is demanded/],
    ['another demand', good, { ...withRecord(), calculus: 'b' }, 'rejected unmet-demand', /b is demanded/],
    ['a demanded record', builtIn, { ...withRecord(), calculus: 'mine' }, 'rejected unmet-demand', /mine is/],
    [
      'no digest',
      edit(good, 0, { record: undefined }),
      withRecord(),
      'rejected wrong-header',
      /is not built in/,
    ],
    [
      'a needless digest',
      edit(builtIn, 0, { record: LAZY.digest }),
      {},
      'rejected wrong-header',
      /is built in/,
    ],
    ['version 1', edit(good, 0, { version: 1 }), withRecord(), 'rejected wrong-header', /format/],
    ['SC', edit(good, 0, { variant: 'sc' }), withRecord(), 'rejected wrong-header', /variant sc/],
    ['a pair', edit(good, 0, { kind: 'pair' }), withRecord(), 'rejected wrong-header', /no precision/],
  ])('with %s', (_, lines, demands, expected, message) => {
    const fault = judge(lines, demands);
    expect([`${fault.verdict} ${fault.code}`, fault.line]).toEqual([expected, 1]);
    expect(fault.message).toMatch(message);
  });
});

describe('a declared cast', () => {
  const { types, casts } = good[1].define;
  const first = (change) => edit(good, 1, { define: { types, casts: casts.with(0, change(casts[0])) } });
  test.each([
    ['source', (c) => c.with(1, (c[1] + 1) % types.length), /does not have the types, notation and fields/],
    ['target', (c) => c.with(2, (c[2] + 1) % types.length), /does not have the types, notation and fields/],
    ['name', (c) => c.with(3, 'other'), /has no cast other/],
    ['notation', (c) => c.with(4, '{1} to {0} @{2}'), /does not have the types, notation and fields/],
    ['number of fields', (c) => c.with(5, c[5].slice(1)), /has no cast to/],
    ['type', (c) => c.with(5, c[5].with(0, ['type', 99])), /type 99 is referred to/],
    ['part', (c) => c.with(5, c[5].with(0, ['cast', 0])), /cast 0 is referred to/],
    ['kind', (c) => ['cast', c[1], c[2], '+call'], /has no casts of the kind cast/],
  ])('is rejected with a wrong %s', (_, change, message) => {
    const expected = { verdict: 'rejected', line: 2, message: expect.stringMatching(message) };
    expect(judge(first(change), withRecord())).toMatchObject(expected);
  });

  test('is rejected if the record builds another', () => {
    const construct = (_, [A, B]) => made(A, B, '+other');
    expect(judge(good, withRecord({ construct }))).toMatchObject({ code: 'ill-formed-cast' });
  });

  test('is in no built-in calculus', () => {
    const lines = edit(good, 0, { calculus: 'lazy-cast', record: undefined });
    expect(judge(lines, withRecord())).toMatchObject({ code: 'ill-formed-cast', line: 2 });
  });
});

const answering = (action) => ({ applyCast: (c, i) => action(c, i) ?? LAZY.applyCast(c, i) });
const recast = (...casts) => ({ does: 'recast', casts });

test.each([
  [{ makeCast: (_, B, l) => made(UNIT, B, l) }, /makeCast\(.*\) gives Unit to .* whose source is not/],
  [{ makeCast: (A, _, l) => made(A, UNIT, l) }, /makeCast\(.*\) gives .* to Unit .* whose target is not/],
  [{ isWhole: () => false }, /makeCast\(.*only a part/],
  [{ isCross: () => true }, /isCross\(.*\) holds/],
  [{ isInert: () => true }, /isInert\(.*\) holds/],
  [{ components: (c) => [c, LAZY.components(c)[1]] }, /dom\(.*whose source/],
  [{ components: (c) => [LAZY.components(c)[0], c] }, /cod\(.*whose source/],
  [answering((c, i) => (i ? recast() : undefined)), /applyCast\(.*, .*\) gives a value of type \?, not/],
  [
    answering((c) => recast(made(c.source, UNIT, '+l'), made(INT, c.target, '+l'))),
    /whose source is not Unit/,
  ],
  [answering((c, i) => (i ? { does: 'project', casts: [c] } : undefined)), /applyCast\(.*whose source/],
  [answering(() => ({ does: 'project', casts: [] })), /gives project, which needs a value of type \?/],
  [answering(() => ({ does: 'eta' })), /gives eta, which needs a cross cast/],
  [answering(() => ({ does: 'push' })), /gives push, which needs a cross cast on pairs or sums/],
])('a wrong answer is the fault of the record: %#', (changes, message) => {
  const expected = { verdict: 'rejected', code: 'faulty-record', message: expect.stringMatching(message) };
  expect(judge(good, withRecord(changes))).toMatchObject(expected);
});

test("a record's own fault is given with its place, and hides no other", () => {
  const demands = withRecord({
    applyCast() {
      throw new FaultError(rejected('applyCast threw', { code: 'faulty-record' }));
    },
  });
  expect(judge(good, demands)).toMatchObject({ message: 'applyCast threw', line: 3, step: 1, rule: 'cast' });
  expect(judge(edit(good, 2, { rule: 'beta' }), demands)).toMatchObject({ code: 'unmet-premise' });
});

test('a type that a record makes is held to the limits', () => {
  const deep = Array.from({ length: 30 }).reduce((A) => ({ kind: 'pair', left: A, right: A }), INT);
  const demands = {
    ...withRecord(answering((c) => recast(made(c.source, deep, '+l')))),
    limits: limitsWith({ typeDepth: 20 }),
  };
  expect(judge(good, demands)).toMatchObject({ verdict: 'incomplete', code: 'past-limit' });
});

test('the record says which labels are safe, and every step is held to that', () => {
  expect(judge(blamed, withRecord({ unsafeFor: () => [] }))).toMatchObject({ code: 'wrong-safety', line: 2 });
  const claimed = edit(blamed, 1, { safe: ['call', 'use'] });
  expect(judge(claimed, withRecord({ unsafeFor: () => [] })).message).toMatch(
    /not safe for the safe label use/,
  );
  expect(judge(blamed, withRecord({ unsafeFor: undefined })).message).toMatch(/"safe" does not belong/);
});

describe('blame without a label', () => {
  const start = { define: { types: [['Int']], casts: [] }, terms: [['blame', 0, '']], start: 0 };
  const lines = [{ ...good[0], kind: 'terms' }, start, { outcome: 'blame', steps: 0 }];
  test('ends a run of a record', () => {
    expect(judge(lines, withRecord()).run).toEqual({ outcome: 'blame', type: 'Int', steps: 0 });
  });
  test('is in no built-in calculus', () => {
    expect(judge(edit(lines, 0, { calculus: 'eda', record: undefined })).message).toMatch(
      /blame has a label/,
    );
  });
  test('is not blame with one', () => {
    const labelled = edit(lines, -1, { label: 'l', complemented: false });
    const bare = blamed.with(-1, { outcome: 'blame', steps: blamed.at(-1).steps });
    expect([labelled, bare].map((each) => judge(each, withRecord()).code)).toEqual([
      'wrong-end',
      'wrong-end',
    ]);
  });
});

describe('a record that composes', () => {
  const composable = {
    compose: (c, d) => made(c.source, d.target, d.fields[2]),
    height: () => 1,
    size: () => 3,
    sizeHeight: [1, 2],
  };
  const composing = (changes = {}) => withRecord({ composable: { ...composable, ...changes } });
  // 1 ⟨Int to ?⟩ ⟨? to Int⟩  ⟶  1 ⟨Int to Int⟩
  const lines = [
    { ...good[0], variant: 'sc', kind: 'terms' },
    {
      define: { types: [['Int'], ['?']], casts: [entry(0, 1, '+a'), entry(1, 0, '+b'), entry(0, 0, '+b')] },
      terms: [
        ['const', ['int', '1']],
        ['cast', 0, 0],
        ['cast', 1, 1],
      ],
      start: 2,
    },
    {
      step: 1,
      rule: 'compose',
      up: 0,
      down: [],
      open: [0, 1],
      terms: [['cast', 2, 2]],
      result: 3,
      evidence: { cast: 0, consistent: 'unknown-right', then: 1, case: 'declared' },
    },
    { outcome: 'out-of-fuel', steps: 1 },
  ];

  test('gives the cast, and the checker its type', () => {
    expect(judge(lines, composing()).code).toBe('out-of-fuel');
    expect(judge(lines, composing({ compose: (c) => c })).message).toMatch(
      /compose\(.*whose target is not Int/,
    );
    expect(judge(lines, composing({ size: () => -1 })).message).toMatch(/size\(.*not a natural number/);
  });

  test('has both witnesses, with its own constants', () => {
    const [header, start] = traceOf('(1 : ?)@l', { calculus: 'lazy-cast' });
    const define = { ...start.define, casts: start.define.casts.map(([, ...rest]) => entry(...rest)) };
    const run = [
      { ...header, calculus: 'mine', variant: 'sc', record: LAZY.digest },
      { ...start, define, space: { n: 0, size: 6, ideal: 4, real: 10, height: 1 } },
      { outcome: 'out-of-fuel', steps: 0 },
    ];
    expect(judge(run, composing()).code).toBe('out-of-fuel');
    expect(judge(run, composing({ sizeHeight: [2, 2] })).message).toMatch(/too large for its height/);
    expect(judge(run, composing({ height: () => 2 })).message).toMatch(/height = 1, but the term has 2/);
    expect(judge(edit(run, 1, { safe: undefined }), composing()).message).toMatch(/"safe" is missing/);
  });
});
