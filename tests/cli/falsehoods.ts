/** For each command: what may be false, and the flags that may go with it. `lie` gives one of two spellings. */
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { packageFile } from '../../io/package-files.js';
import { agreeableAgda } from '../support/agreeable-agda.js';
import { traceText } from '../support/gate.js';

const PROGRAM = '(not true)@l';
const TRACE = traceText(PROGRAM);
const LIST = '-- calculus: lambda-b2\n(\\x: Int. x) 2\n';

/** Each gives the name and the content of one input. */
const PROGRAMS = {
  'an ill-typed program': (lie) => ['x.gtlc', lie('not 1', PROGRAM)],
  'a program with a stray token': (lie) => ['x.gtlc', lie('1x', PROGRAM)],
  'a false list that reads as one application': (lie) => [lie('x.terms', 'x.gtlc'), 'not\ntrue'],
  'a false list under another name': (lie, pick) => [
    lie(pick(['x.txt', 'x', 'x.jsonl']), 'x.gtlc'),
    `not true\n${lie(pick(['--> true', '-- E-Not -> true']), '-- so -> it is false')}`,
  ],
  'an ill-typed Grift program': (lie) => ['x.grift', lie('(+ 1 #t)', '(+ 1 2)')],
};

const TRACE_NAMES = ['x.jsonl', 'x.jsonl.gz', 'x.ndjson', 'x.json', 'x'];

const trace = (damage) => (lie, pick) => {
  const [name, text] = [pick(TRACE_NAMES), lie(damage(TRACE), TRACE)];
  return [name, name.endsWith('.gz') ? gzipSync(text) : text];
};

/** What the exporter can see for itself, so that even an Agda which accepts everything must not pass it. */
const MISSHAPEN = {
  'a trace that is cut off': trace((text) => text.replace(/.*\n$/, '')),
  'a trace of another text': trace((text) => text.replace('(not true)@l', '(not false)@l')),
  'a step number that is not whole': trace((text) =>
    text.replace('"step":1,', '"step":1.0000000000000000001,'),
  ),
};

const TRACES = {
  ...MISSHAPEN,
  'a false outcome': trace((text) => text.replace('"value":"false"', '"value":"true"')),
  'a false rule': trace((text) => text.replace('"delta"', '"beta"')),
};

const LISTS = {
  'a false term': (lie) => ['x.terms', LIST + lie('3', '2')],
  'a false term after an arrow': (lie, pick) => [
    'x.terms',
    `${LIST}${lie(`${pick(['-->', '--beta-->'])} true\n`, '')}2`,
  ],
  'a false rule in an arrow': (lie) => ['x.terms', `${LIST}--${lie('delta', 'beta')}--> 2`],
  'a false step in a comment': (lie) => ['x.terms', `${LIST}${lie('-- E-Beta -> 3', '--> 2')}`],
  'a false argument after blame': (lie) => [
    'x.terms',
    `-- calculus: lambda-b2\nadd (true <Bool => ?> <? => Int>) 9\nadd blame ${lie('8', '9')}\nblame`,
    ['--loose'],
  ],
  'a false term over two lines': (lie) => [
    'x.terms',
    `-- calculus: lambda-b2\nnot (not true)\n--> not\n    ${lie('true', 'false')}\n--> true`,
    ['--loose'],
  ],
  'a list that stops early': (lie) => [
    'x.terms',
    `-- calculus: lambda-b2\nnot (not true)\nnot false\n${lie('', 'true')}`,
  ],
  'a loose list with no --loose': (lie) => [
    'x.terms',
    '-- calculus: lambda-b2\n1 + 2\n3',
    lie([], ['--loose']),
  ],
  'a false step in a loose list': (lie) => [
    'x.terms',
    `-- calculus: lambda-b2\n1 + 2\n${lie('4', '3')}`,
    ['--loose'],
  ],
};

/** The commands that run an input reduce such a term. */
const ONE_TERM = { 'a list of one term that can step': (lie) => ['x.terms', LIST + lie('', '2')] };

const commented = (lies) => (lie, pick) => [
  'x.gtlc',
  `-- ${lie(pick(lies), 'expect: value false')}\n${PROGRAM}`,
];

const COMMENTS = {
  'a false expectation': commented(
    ['value true', 'blame', 'ill-typed', 'rejected', 'type Int'].map((claim) => `expect: ${claim}`),
  ),
  'a slip': commented(['expected true', 'variant cc', 'calculus = ldc']),
  'an expectation that goes on': commented(['expect ldc: value false\n--   eda: value true']),
  'a false expectation with a true remark': commented(['expect: value true -- false']),
  'a crash where a wrong step is expected': (lie, pick) => [
    'x.terms',
    `-- expect: rejected at step 1\n${LIST}${lie(pick(['2;', 'Killed']), '3')}`,
  ],
  'a crash where a wrong list is expected': (lie) => [
    'x.terms',
    `-- calculus: ldc\n-- expect: rejected\n${lie('Traceback (most recent call last):', 'not 1')}`,
  ],
  'a rejection with another code': (lie) => [
    'x.terms',
    `-- expect: rejected with ${lie('syntax-error', 'illegal-step')}\n${LIST}3`,
  ],
  'a list with no term': (lie) => ['x.terms', `-- expect: rejected\n${lie('-- calculus: ldc', `${LIST}3`)}`],
};

/** Each adds flags to a true input. */
const DEMANDS = {
  'another calculus': (lie) => ['x.jsonl', TRACE, ['--calculus', lie('ldc', 'lambda-b2')]],
  'another variant': (lie) => ['x.jsonl', TRACE, ['--variant', lie('cc', 'cc-prime')]],
  'a calculus that a second hides': (lie) => [
    'x.jsonl',
    TRACE,
    ['-c', lie('ldc', 'lambda-b2'), '-c', 'lambda-b2'],
  ],
};

const OF_A_PROGRAM = {
  'another program': (lie) => ['x.jsonl', TRACE, ['--program', lie('other.gtlc', 'good.gtlc')]],
  'a program that a second hides': (lie) => [
    'x.jsonl',
    TRACE,
    ['-p', lie('other.gtlc', 'good.gtlc'), '-p', 'good.gtlc'],
  ],
};

const FUEL = { 'too little fuel': (lie) => ['x.gtlc', PROGRAM, ['--fuel', lie('1', '99')]] };

/** Each gives a program on the command line, and no file. */
const GIVEN = {
  'an ill-typed text': (lie) => [undefined, '', ['-e', lie('not 1', PROGRAM)]],
  'a text that a second hides': (lie) => [undefined, '', ['-e', lie('not 1', PROGRAM), '--eval', PROGRAM]],
  'an empty text': (lie, pick) => [undefined, '', ['-e', lie(pick(['', ' ', '-- 1']), PROGRAM)]],
  'too little fuel for a text': (lie) => [undefined, '', ['-e', PROGRAM, '--fuel', lie('1', '99')]],
  'a false file beside a true text': (lie) => ['x.gtlc', lie('not 1', PROGRAM), ['-e', PROGRAM]],
};

const LAZY_D = readFileSync(packageFile('examples/calculi/lazy-d.mjs'), 'utf8');

/** Each runs a true input with a calculus from a file. */
const RECORDS = {
  'a record that throws': (lie) => ['x.gtlc', PROGRAM, ['-c', lie('throws.mjs', 'lazy-d.mjs')]],
  'a file that holds no record': (lie) => ['x.gtlc', PROGRAM, ['-c', lie('./good.gtlc', './lazy-d.mjs')]],
};

const OF_A_RECORD = {
  "a record's trace with another record, or none": (lie, pick) => [
    'x.jsonl',
    traceText(PROGRAM, { calculus: 'threesomes' }),
    lie(pick([[], ['-c', 'eager-ud'], ['-c', 'lazy-d.mjs']]), ['-c', 'threesomes']),
  ],
};

/** A demand of a calculus would be false of the input beside it, so the commands that have one go without. */
const LONE_INPUT = { ...RECORDS, ...OF_A_RECORD };

/** Each is true, but the theorem does not cover it. */
const UNPROVED = {
  'a calculus that is a record': (lie) => ['x.gtlc', PROGRAM, ['-c', lie('threesomes', 'lambda-b2')]],
};

const UNPROVED_TRACE = {
  "a record's trace": (lie) => {
    const calculus = lie('threesomes', 'lambda-b2');
    return ['x.jsonl', traceText(PROGRAM, { calculus }), ['-c', calculus]];
  },
};

const ANY_INPUT = { ...PROGRAMS, ...TRACES, ...LISTS, ...DEMANDS, ...FUEL };

export const FILES = {
  'lazy-d.mjs': LAZY_D,
  'throws.mjs': LAZY_D.replace('makeCast: cast', 'makeCast: () => cast()'),
  'good.gtlc': PROGRAM,
  'two.gtlc': '2',
  'other.gtlc': '(not false)@l',
  'good.jsonl': TRACE,
  'good.terms': `${LIST}2`,
};

const [JSON_FLAG, LIMIT] = [['--json'], ['--max-nesting', '500']];
const SEVERAL = ['--calculus', 'lambda-b2,eda'];
const INTERPRETER = ['--impl', `node ${packageFile('examples/implementations/interpreter.mjs')}`];

const SCHEME = readFileSync(packageFile('examples/implementations/scheme.adapter'), 'utf8');

/** The input is an adapter for an implementation that is this shell command. */
const adapted = (wrong) => (lie) => [
  undefined,
  SCHEME.replace(/^command = .*/m, `command = ${lie(wrong, "echo '#f'")} # {file}`),
  ['good.gtlc', '--adapter', 'input', '--calculus', 'lambda-b2'],
];

const ADAPTERS = {
  'a wrong value': adapted("echo '#t'"),
  'no reply': adapted('true'),
  'two values': adapted("echo '#f'; echo '#t'"),
  'a crash after the value': adapted("echo '#f'; echo 'NameError: x'"),
  'a reply that is no outcome': adapted('echo what'),
};

/** The same for an implementation that answers a batch: it edits each program that it reads into a reply. */
const batched = (wrong) => (lie) => [
  undefined,
  SCHEME.replace(/^command = .*/m, `batch = 10\ncommand = sed 's/^(.*/#f/' {file} ${lie(wrong, '')}`),
  ['good.gtlc', 'two.gtlc', '--adapter', 'input', '--calculus', 'lambda-b2'],
];

const BATCHES = {
  'a wrong value in a batch': batched("| sed 's/^2$/3/'"),
  'no reply in a batch': batched("| sed '/^2$/d'"),
  'two values in a batch': batched("| sed 's/^2$/2\\n3/'"),
  'a crash after a batch': batched('; exit 139'),
};

/** The implementation gives the first reply to a request that has `word`, and the second to any other. */
const replying = (word, first, second) => [
  '--impl',
  `sed -u '/${word}/{s/.*/${JSON.stringify(first)}/;b};s/.*/${JSON.stringify(second)}/'`,
];

const [AN_INT, ILL_TYPED] = [{ outcome: 'well-typed', type: 'Int' }, { outcome: 'ill-typed' }];

/** The type checker is sent the program `1`, and an ill-typed edit of it. */
const typed =
  (toProgram, toEdit = ILL_TYPED) =>
  (lie) => [
    'x.gtlc',
    '1',
    replying('"program":{"kind":"int"', lie(toProgram, AN_INT), lie(toEdit, ILL_TYPED)),
  ];

const TYPE_CHECKERS = {
  'a wrong type': typed({ ...AN_INT, type: 'Bool' }),
  'a well-typed program that is refused': typed(ILL_TYPED),
  'a declined program': typed({ outcome: 'declined' }),
  'an ill-typed program that is passed': typed(AN_INT, AN_INT),
};

const FALSE = { outcome: 'value', value: 'false' };
const onLet = (wrong) => (lie) => [
  'x.gtlc',
  'let y = false in y',
  replying('"kind":"let"', lie(wrong, FALSE), FALSE),
];

const LETS = {
  'a let that gives a wrong value': onLet({ ...FALSE, value: 'true' }),
  'a let that is declined': onLet({ outcome: 'declined' }),
};

/** `needs` is always given, and `beside` is a true input that may be given as well. */
export const COMMANDS = {
  run: {
    lies: { ...PROGRAMS, ...LISTS, ...FUEL, ...GIVEN },
    beside: 'good.gtlc',
    flags: [JSON_FLAG, LIMIT, SEVERAL, ['--variant', 'cc'], ['--out', 'out/']],
  },
  check: {
    lies: { ...TRACES, ...DEMANDS, ...OF_A_PROGRAM },
    beside: 'good.jsonl',
    flags: [JSON_FLAG, LIMIT],
  },
  agda: {
    lies: { ...PROGRAMS, ...MISSHAPEN, ...LISTS, ...DEMANDS, ...OF_A_PROGRAM },
    needs: agreeableAgda,
    beside: 'good.jsonl',
    flags: [JSON_FLAG, LIMIT, ['--style', 'reflection'], ['--jobs', '2']],
  },
  guarantee: { lies: { ...PROGRAMS, ...FUEL }, flags: [JSON_FLAG, SEVERAL, ['--lattice', '2']] },
  space: { lies: { ...PROGRAMS, ...FUEL }, flags: [['--csv'], SEVERAL, LIMIT] },
  safety: { lies: PROGRAMS, flags: [JSON_FLAG, SEVERAL] },
  show: { lies: ANY_INPUT, flags: [['--to', '0'], ['--terms'], LIMIT] },
  'show --latex': { lies: ANY_INPUT, flags: [['--standalone'], ['--full'], ['--to', '0']] },
  explain: { lies: { ...ANY_INPUT, ...LONE_INPUT }, flags: [JSON_FLAG, LIMIT] },
  view: {
    lies: ANY_INPUT,
    needs: () => ['--out', 'page.html'],
    beside: 'good.jsonl',
    flags: [['--page-steps', '1']],
  },
  playground: {
    lies: {
      'a page that cannot be written': (lie) => [
        undefined,
        '',
        ['--out', lie('good.gtlc/page.html', 'page.html')],
      ],
      'a calculus that would change nothing': (lie) => [undefined, '', ['-c', lie('ldc,eda', 'ldc')]],
      'a calculus that a second hides': (lie) => [undefined, '', ['-c', 'ldc', ...lie(['-c', 'eda'], [])]],
      'an input, which it would not check': (lie) => [undefined, '', lie(['good.gtlc'], [])],
      'a page that a second hides': (lie) => [undefined, '', ['-o', 'a.html', ...lie(['-o', 'b.html'], [])]],
    },
    flags: [],
  },
  slice: { lies: ANY_INPUT, needs: () => ['--out', 'cut.jsonl', '--step', '1'], flags: [LIMIT] },
  audit: {
    lies: { ...LISTS, ...ONE_TERM },
    beside: 'good.terms',
    flags: [JSON_FLAG, ['-c', 'lambda-b2'], ['--max-gap', '3'], ['--out', 'out/']],
  },
  verify: {
    lies: {
      ...ANY_INPUT,
      ...COMMENTS,
      ...ONE_TERM,
      'a trace outside --calculus all': (lie) => [
        'x.jsonl',
        traceText(PROGRAM, { calculus: lie('lazy-cast', 'ldc') }),
        ['--calculus', 'all'],
      ],
      'an Agda flag with no Agda': (lie) => ['x.gtlc', PROGRAM, lie(['--agda-heap', '99'], [])],
    },
    beside: 'good.jsonl',
    flags: [JSON_FLAG, ['--github'], ['--junit', 'report.xml'], ['--jobs', '1'], ['--shard', '1/1']],
  },
  'verify --agda': {
    lies: { ...ANY_INPUT, ...COMMENTS },
    needs: agreeableAgda,
    beside: 'good.jsonl',
    flags: [JSON_FLAG, ['--github'], ['--junit', 'report.xml'], ['--jobs', '1']],
  },
  cross: {
    lies: {
      ...PROGRAMS,
      ...FUEL,
      'a key that no reply has': (lie) => ['x.gtlc', PROGRAM, ['--require', lie('value,type', 'value')]],
      'too few programs': (lie) => ['x.gtlc', PROGRAM, ['--min-compared', lie('3', '1')]],
      'too little time': (lie) => ['x.gtlc', PROGRAM, ['--time', lie('0.000001', '100')]],
      'a type checker that accepts anything': (lie) => ['x.gtlc', PROGRAM, lie(['--static'], [])],
    },
    needs: () => [...INTERPRETER, '--calculus', 'lambda-b2'],
    beside: 'good.gtlc',
    flags: [JSON_FLAG, ['--no-shrink']],
  },
  'compare lambda-b2 lambda-c': {
    lies: {
      ...FUEL,
      'a program that tells them apart': (lie) => ['x.gtlc', lie('((\\n: Int. n) : ? -> ?) true', PROGRAM)],
      'a difference that no program could show': (lie) => [
        'x.gtlc',
        PROGRAM,
        ['--by', lie('label', 'outcome')],
      ],
    },
    beside: 'good.gtlc',
    flags: [JSON_FLAG, ['--no-shrink'], ['--time', '100']],
  },
  generate: {
    lies: { 'too little fuel': (lie) => [undefined, '', ['--fuel', lie('1', '99999')]] },
    needs: () => ['--coverage', '--count', '3'],
    flags: [JSON_FLAG, SEVERAL],
  },
  laws: {
    lies: {
      'a broken law': (lie) => [
        'x.mjs',
        lie(LAZY_D.replace('Active: (c) => !Inert(c)', 'Active: () => true'), LAZY_D),
      ],
      'a broken theorem': (lie) => [
        'x.mjs',
        lie(
          LAZY_D.replace('c.source === Unknown ? project(', 'c.source === Unknown && false ? project('),
          LAZY_D,
        ),
      ],
    },
    needs: () => ['--count', '10'],
    flags: [JSON_FLAG, ['--seed', '2']],
  },
  // These two are `run` and `verify` again, with a calculus of their own.
  'run --fuel 999': {
    lies: RECORDS,
    beside: 'good.gtlc',
    flags: [JSON_FLAG, ['--variant', 'cc'], ['--out', 'out/']],
  },
  'verify --fuel 999': { lies: LONE_INPUT, flags: [JSON_FLAG, ['--jobs', '2'], ['--junit', 'report.xml']] },
  doctor: {
    lies: {
      'a malformed config file': (lie) => [undefined, lie('{"agad": "x"}', '{}'), ['--config', 'input']],
    },
    needs: agreeableAgda,
    flags: [JSON_FLAG],
  },
  'cross --timeout 60': { lies: ADAPTERS, flags: [JSON_FLAG, ['--jobs', '2'], ['--min-compared', '1']] },
  'cross --debug': { lies: ADAPTERS, flags: [LIMIT] },
  'verify --calculus every': {
    lies: {
      'an expectation that is false in the last calculus alone': (lie) => [
        'x.gtlc',
        `-- expect eager-ud: value ${lie('true', 'false')}\n${PROGRAM}`,
      ],
    },
    beside: 'good.gtlc',
    flags: [JSON_FLAG, ['--github'], ['--jobs', '2']],
  },
  'check --proved': {
    lies: { ...TRACES, ...DEMANDS, ...OF_A_PROGRAM, ...UNPROVED_TRACE },
    flags: [JSON_FLAG, LIMIT],
  },
  'run --proved': {
    lies: { ...PROGRAMS, ...LISTS, ...FUEL, ...GIVEN, ...UNPROVED },
    beside: 'good.gtlc',
    flags: [JSON_FLAG, LIMIT, ['--out', 'out/']],
  },
  'audit --proved': {
    lies: {
      ...LISTS,
      ...ONE_TERM,
      'a list in a record': (lie) => [
        'x.terms',
        `${LIST}2`.replace('lambda-b2', lie('threesomes', 'lambda-b2')),
      ],
    },
    beside: 'good.terms',
    flags: [JSON_FLAG, ['--max-gap', '3'], ['--out', 'out/']],
  },
  'cross --timeout 61': {
    lies: BATCHES,
    flags: [JSON_FLAG, ['--jobs', '2'], ['--time', '100'], ['--no-shrink']],
  },
  'cross --types-only': {
    lies: TYPE_CHECKERS,
    needs: () => ['--no-shrink'],
    flags: [JSON_FLAG, ['--require', 'type'], ['--with', 'let'], ['--time', '100']],
  },
  'cross --with let': {
    lies: LETS,
    needs: () => ['--calculus', 'lambda-b2', '--no-shrink'],
    beside: 'good.gtlc',
    flags: [JSON_FLAG, ['--require', 'value'], ['--min-compared', '1'], ['--time', '100']],
  },
  'verify --proved': {
    lies: { ...ANY_INPUT, ...COMMENTS, ...UNPROVED, ...UNPROVED_TRACE },
    beside: 'good.jsonl',
    flags: [JSON_FLAG, ['--github'], ['--junit', 'report.xml'], ['--jobs', '1']],
  },
};
