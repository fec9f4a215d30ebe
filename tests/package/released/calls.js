/** Command lines of the releases. Between them they use each flag, long and short. They run in order, in one folder. */
import { readFileSync } from 'node:fs';

const example = (path) => readFileSync(`examples/${path}`, 'utf8');

const LIMITS =
  '--max-program-length 9000 --max-program-size 9000 --max-nesting 900 --max-line-length 90000 --max-integer-digits 9 ' +
  '--max-type-depth 90 --max-type-size 900 --max-term-size 90000 --max-definitions 9000 --max-output 9000';

/** Nothing is at these places, so the answer is the same on every machine. */
const PLACES =
  '--agda-bin ./none --stdlib none --mechanization none --abt none --cache cache --config config.json';
const AGDA = `${PLACES} --agda-timeout 9 --agda-heap 900 --max-steps 900`;
const RUN = '--calculus ldc --variant cc --fuel 900';

export const FILES = {
  'blame.gtlc': '(((\\x: ?. (not x)@use) : ?)@f 4)@call',
  'less.gtlc': '((\\x: ?. x) (true : ?)@in)@call',
  'more.gtlc': '((\\x: Int. x) (true : ?)@in)@call',
  'ill.gtlc': 'not 1',
  'one.grift': '((lambda ([x : Int]) x) 1)',
  'suite/a.gtlc': 'not true -- expect: value false',
  'suite/b.gtlc': 'not true -- expect: value true',
  'gap.terms': '((\\x: Int. x) <Int -> Int => Int -> Int @l>) (1 <Int => Int @l>)\n1',
  'wrong.terms': 'not true\ntrue',
  'one.gtlc': '((\\x: Int. x) 1)@l',
  'config.json': '{}',
  'seven.mjs': `import { createInterface } from 'node:readline';
for await (const line of createInterface({ input: process.stdin }))
  console.log(JSON.stringify({ id: JSON.parse(line).id, outcome: 'value', value: '7' }));`,
  'newer.gtlc': 'let half = \\x: ?. quot x 2 in le (half 9) 4',
  'textbook.terms': example('textbook.txt'),
  'own.mjs': example('calculi/lazy-d.mjs'),
  'seven.adapter':
    'command = echo 7\n[forms]\nvar = {name}\nlam = (fun {name} {type} {body})\napp = ({function} {argument})\n' +
    'int = {value}\n[types]\n? = Dyn\nInt = Int\nfun = (-> {left} {right})\n[output]\nnumber = ^(?<value>\\d+)$\nblame = blame\n',
};

/** What is kept of the output. `values`: the JSON. `keys`: its keys and their types. `text`: every byte. `status`: none. */
const FIRST_CALLS = [
  ['status', '--version'],
  ['status', '-V'],
  ['values', `run blame.gtlc ${RUN} --out cc.jsonl --json ${LIMITS}`],
  ['values', 'run blame.gtlc one.grift ill.gtlc -c all -o runs --json'],
  ['values', 'run blame.gtlc --fuel 2 --json'],
  ['status', 'run missing.gtlc'],
  [
    'values',
    `guarantee less.gtlc more.gtlc --calculus lambda-b1 --fuel 900 --out pair.jsonl --json ${LIMITS}`,
  ],
  ['keys', 'guarantee more.gtlc -c lambda-b2 -o untyped.jsonl --lattice 2 --seed 3 --json'],
  ['values', `check cc.jsonl --program blame.gtlc --calculus ldc --variant cc --json ${LIMITS}`],
  ['values', 'check runs/blame.hyper.jsonl runs/blame.eda.jsonl -p blame.gtlc -c hyper --json'],
  ['values', 'check pair.jsonl --json'],
  ['keys', `agda cc.jsonl pair.jsonl --emit emitted --style reflection --json ${AGDA} ${LIMITS}`],
  ['keys', `doctor --save --json ${PLACES}`],
  ['values', `space blame.gtlc ${RUN} --json ${LIMITS}`],
  ['values', 'space blame.gtlc -c lambda-s,hyper --json'],
  ['text', 'space blame.gtlc -c lambda-s --csv'],
  ['values', `safety blame.gtlc --calculus ldc --json ${LIMITS}`],
  ['values', 'safety blame.gtlc -c all --json'],
  ['text', `show blame.gtlc ${RUN} --terms ${LIMITS}`],
  [
    'status',
    'show pair.jsonl -c lambda-b1 --side less --from 1 --to 5 --rule cast,wrap --label in --hide-identity --fold 9 --latex',
  ],
  ['values', `explain blame.gtlc ${RUN} --json ${LIMITS}`],
  ['values', 'explain pair.jsonl -c lambda-b1 --json'],
  ['status', `view blame.gtlc ${RUN} --out page.html --page-steps 9 ${LIMITS}`],
  ['status', 'view pair.jsonl -c lambda-b1 -o pair.html'],
  ['status', `slice blame.gtlc ${RUN} --step 2 --out slice.jsonl ${LIMITS}`],
  ['status', 'slice pair.jsonl -c lambda-b1 --side more --step 1 -o side.jsonl'],
  [
    'values',
    `audit gap.terms --calculus eda --variant cc --max-gap 9 --max-search 9000 --program one.gtlc --out audit.jsonl --json ${LIMITS}`,
  ],
  ['values', 'audit gap.terms -c eda -p one.gtlc -o rejected.jsonl --json'],
  ['values', 'audit wrong.terms -c eda --json'],
  [
    'values',
    `verify suite gap.terms audit.jsonl --calculus eda --variant cc --fuel 900 --max-gap 9 --max-search 9000 --jobs 1 --shard 1/1 --junit junit.xml --json ${LIMITS}`,
  ],
  ['status', 'verify suite -c eda -j 1 --github'],
  ['keys', `verify one.gtlc -c eda --agda --json ${AGDA}`],
  [
    'keys',
    `cross one.gtlc --impl "node seven.mjs" --calculus eda --no-shrink --out found --timeout 100 --fuel 900 --json ${LIMITS}`,
  ],
  [
    'status',
    'cross --impl "node seven.mjs" -c eda --suite --random 2 --seed 3 --size 5 --without pairs --no-shrink --fuel 5 -o more-found',
  ],
  ['keys', 'generate --count 2 --seed 3 --size 5 --without pairs,sums --json'],
  ['status', 'generate -n 1 --out generated'],
  ['keys', 'generate -n 1 --coverage --calculus hyper --fuel 900 -o covered --json'],
  ['keys', 'generate -n 1 --coverage -c all --json'],
];

const LOOSE = '--loose --max-gap 2 --max-search 9000';

/** What f15b077 added. */
const SECOND_CALLS = [
  ['values', 'run newer.gtlc -e "rem 7 2" -c every -o every --json'],
  ['values', 'run newer.gtlc -o newer.jsonl --json'],
  ['values', 'run --eval "(true : ?) 1" -c ./own.mjs -o own.jsonl --json'],
  ['values', `run textbook.terms ${LOOSE} -o textbook.jsonl --json`],
  ['values', 'check own.jsonl -c ./own.mjs --json'],
  ['values', 'check own.jsonl newer.jsonl every/newer.threesomes.jsonl --json'],
  ['keys', `agda textbook.terms --emit from-list ${LOOSE} --json ${PLACES}`],
  ['keys', `agda blame.gtlc --program blame.gtlc ${RUN} --emit from-program --json ${PLACES}`],
  ['keys', `agda cc.jsonl -p blame.gtlc -c ldc --jobs 1 --json ${PLACES}`],
  // A watch never ends by itself, so these two end in a refusal. The test of the help shows that the flag is known.
  ['status', 'agda cc.jsonl -j 1 --watch --emit watched'],
  ['status', 'verify suite --watch --shard 1/2'],
  ['values', 'guarantee less.gtlc more.gtlc -c threesomes --json'],
  ['values', 'safety blame.gtlc -c every --json'],
  ['values', 'space newer.gtlc -c threesomes --json'],
  ['text', 'show blame.gtlc --brief --width 60'],
  ['text', `show textbook.terms ${LOOSE} --full`],
  ['text', 'show one.gtlc --latex --standalone'],
  ['values', `explain textbook.terms ${LOOSE} --json`],
  ['status', `view textbook.terms ${LOOSE} -o list.html`],
  ['status', 'playground --out playground.html'],
  ['status', 'playground -o short.html'],
  ['status', `slice textbook.terms ${LOOSE} --step 1 -o list-slice.jsonl`],
  ['values', 'audit textbook.terms --loose --json'],
  ['values', 'verify textbook.terms newer.gtlc --loose -c lambda-b2 -j 1 --json'],
  [
    'keys',
    'cross one.gtlc --adapter seven.adapter -c eda --no-shrink --jobs 1 --min-compared 1 -o adapted --json',
  ],
  ['status', 'cross one.gtlc --adapter seven.adapter -c eda -j 1 --debug'],
  ['keys', 'cross ill.gtlc --impl "node seven.mjs" -c eda --static --no-shrink -o ill-found --json'],
  ['status', 'cross --init scheme'],
  ['keys', 'laws ldc --count 2 --seed 3 --json'],
  ['status', 'laws no-such-calculus -n 2'],
];

/** The calls that each release takes, by the name of its record. */
export const CALLS_OF = { '0.1.0': FIRST_CALLS, f15b077: [...FIRST_CALLS, ...SECOND_CALLS] };
