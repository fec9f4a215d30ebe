/** A right implementation that misbehaves on some programs never passes, and one that is only disturbed always does. */
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseAdapter } from '../../oracle/cross/adapter/file.js';
import { render } from '../../oracle/cross/adapter/render.js';
import { cross } from '../../oracle/cross/cross.js';
import { generate } from '../../oracle/generate/generate.js';
import { scratch } from '../support/cli.js';
import { changed, crossThrough, SCHEME, withCommand } from './adapters.js';
import { block } from './asking.js';
import { implOf } from './faulty/harness.js';

const RUNS = Number(process.env.CASTCERT_DRAWS ?? 1);
const calculus = 'lambda-c';
const KEYS = ['value', 'label', 'complemented', 'type'];
const sound = implOf({ keys: KEYS });
const seeds = fc.integer({ min: 1, max: 1000 });

/** A class of programs, by what they contain. */
const classes = fc.oneof(
  fc
    .constantFrom('', 'if', 'case', 'fst', 'Bool', 'add', '->', 'Nat', 'true')
    .map((word) => ({ word, longest: Infinity })),
  fc.integer({ min: 200, max: 600 }).map((longest) => ({ word: '', longest })),
);
const isIn = ({ word, longest }, text) => text.includes(word) && text.length <= longest;

const outcomes = fc.constantFrom('value', 'blame', 'ill-typed');

/** Each changes a right reply, or leaves it alone where it has no way to. */
const WAYS = {
  'gives up': () => ({ outcome: 'out-of-fuel' }),
  'declines by outcome': () => ({ outcome: 'declined' }),
  crashes: () => JSON.parse('{'),
  ...Object.fromEntries(
    KEYS.map((key) => [`drops ${key}`, (reply) => (key in reply ? { ...reply, [key]: undefined } : reply)]),
  ),
};

test('by the protocol, misbehaving on a class of programs is never a pass', async () => {
  const ways = fc.constantFrom(...Object.keys(WAYS), 'declines by outcome', 'declines by outcome');
  const property = fc.asyncProperty(ways, classes, outcomes, seeds, async (way, some, outcome, seed) => {
    let times = 0;
    const impl = (program) => {
      const reply = sound(program);
      if (reply.outcome !== outcome || !isIn(some, program.text)) return reply;
      times++;
      const changed = WAYS[way](reply);
      if (changed === reply) times--;
      return changed;
    };
    const options = { random: 40, seed, static: outcome === 'ill-typed', require: KEYS, shrink: false };
    const { verdict } = await cross({ impl, calculus, ...options });
    fc.pre(times > 0);
    expect(verdict).not.toBe('accepted');
  });
  await fc.assert(property, { seed: 18, numRuns: 40 * RUNS, endOnFailure: true });
});

const ADAPTER = changed(
  withCommand(SCHEME, '. {here}/$(sha256sum | cut -c1-16)'),
  'app = ({function} {argument} {label})',
  'if = (if {test} {then} {else} {label})',
  'blame = [Bb]lame(?: at (?<label>l\\d+))?',
);
const OUTSIDE = ['pairs', 'sums', 'nat', 'unit', 'primitives', 'large-integers'];

/** An adapter whose command looks up a line of shell for each program. `script` makes that from the right output. */
async function throughTable(seed, script, options = {}) {
  const [adapter, files] = [parseAdapter(ADAPTER, 'a'), {}];
  for (const program of await generate(12, { seed, without: OUTSIDE })) {
    const { outcome, value, label } = sound(program);
    const printed =
      outcome === 'blame'
        ? `blame at ${label}`
        : ({ true: '#t', false: '#f', '<fun>': '#<procedure>' }[value] ?? value);
    const { text }: any = render(program.expr, adapter);
    files[createHash('sha256').update(text).digest('hex').slice(0, 16)] = script(
      printed,
      outcome,
      program.text,
    );
  }
  return crossThrough(ADAPTER, undefined, { files, calculus, random: 12, seed, without: OUTSIDE, ...options })
    .report;
}

const SCRIPTS = {
  'prints another value first': (printed) => `echo 987; echo '${printed}'`,
  'prints another value after': (printed) => `echo '${printed}'; echo 987 >&2`,
  aborts: (printed) => `echo '${printed}'; kill -ABRT $$`,
  'exits as after a signal': (printed) => `echo '${printed}'; exit 139`,
  'has a fault that names blame': () => `echo "NameError: name 'blame' is not defined" >&2; exit 1`,
  'says nothing': () => 'true',
  'drops the label, or adds a fraction': (printed) =>
    `echo '${printed.replace(/ at .*/, '').replace(/[\d>tf]$/, '$&.5')}'`,
};

test('through an adapter, misbehaving on a class of programs is never a pass', async () => {
  const ways = fc.constantFrom(...Object.keys(SCRIPTS));
  const property = fc.asyncProperty(
    ways,
    classes,
    fc.constantFrom('value', 'blame'),
    seeds,
    async (way, some, due, seed) => {
      let times = 0;
      const { verdict } = await throughTable(seed, (printed, outcome, text) =>
        outcome === due && isIn(some, text) ? (times++, SCRIPTS[way](printed)) : `echo '${printed}'`,
      );
      fc.pre(times > 0);
      expect(verdict).not.toBe('accepted');
    },
  );
  await fc.assert(property, { seed: 18, numRuns: 14 * RUNS, endOnFailure: true });
});

/** A process that replies rightly by the protocol, with `REPLY` for how it writes `line`. */
async function protocolTable(seed, reply) {
  const programs = [...(await generate(12, { seed }))];
  const cwd = scratch({
    'replies.json': JSON.stringify(
      Object.fromEntries(programs.map((program) => [program.text, sound(program)])),
    ),
    'impl.cjs': `const replies = require('./replies.json');
      (async () => { for await (const request of require('node:readline').createInterface({ input: process.stdin })) {
        const { id, source } = JSON.parse(request);
        const line = JSON.stringify({ id, ...replies[source] });
        ${reply}
      } })();`,
  });
  const impl = `'${process.execPath}' '${join(cwd, 'impl.cjs')}'`;
  return cross({ impl, calculus, random: 12, seed, require: KEYS, shrink: false });
}

test('by the protocol, replying twice to some request is never a pass', async () => {
  const property = fc.asyncProperty(seeds, fc.integer({ min: 1, max: 12 }), async (seed, id) => {
    const { verdict } = await protocolTable(seed, `console.log(line); if (id === ${id}) console.log(line);`);
    expect(verdict).toBe('rejected');
  });
  await fc.assert(property, { seed: 18, numRuns: 4 * RUNS, endOnFailure: true });
});

const NOISES = {
  banner: (script) => `echo 'Gradual 1.2.3'; ${script}; echo 'took 0.003 s' >&2`,
  colours: (script) => `printf '\\033]0;repl\\007\\033[1m'; ${script}; printf '\\033(B\\033[m'`,
  'line ends': (script) => `(${script}) | sed 's/$/ \\r/'`,
  delay: (script) => `sleep 0.02; ${script}`,
  'a long log': (script) => `${script}; seq -f '    at a.Blame.cast(Blame.java:%g)' 300 >&2`,
  'standard error': (script) => `(${script}) >&2`,
  'the same twice': (script) => `${script}; ${script}`,
};

/** Runs `work` while this thread is blocked most of the time, if it is to be busy. */
async function whileBusy(isBusy, work) {
  const blocker = isBusy ? setInterval(block, 30, 220) : undefined;
  return work().finally(() => clearInterval(blocker));
}

test('through an adapter, noise, delays and a busy parent never cost the pass', async () => {
  const noises = fc.subarray(Object.keys(NOISES));
  const property = fc.asyncProperty(
    noises,
    fc.boolean(),
    fc.integer({ min: 2, max: 6 }),
    seeds,
    async (names, isBusy, jobs, seed) => {
      const script = (printed) => names.reduce((inner, name) => NOISES[name](inner), `echo '${printed}'`);
      const report = await whileBusy(isBusy, () => throughTable(seed, script, { jobs }));
      expect(report).toMatchObject({ verdict: 'accepted', compared: 12 });
    },
  );
  await fc.assert(property, { seed: 18, numRuns: 5 * RUNS, endOnFailure: true });
});

test('by the protocol, noise, delays and a busy parent never cost the pass', async () => {
  const noises = fc.subarray([
    "console.error('evaluating', source);",
    "console.log('');",
    'await new Promise((done) => setTimeout(done, 15));',
    "process.stdout.write(' \\t');",
  ]);
  const property = fc.asyncProperty(noises, fc.boolean(), seeds, async (lines, isBusy, seed) => {
    const report = await whileBusy(isBusy, () =>
      protocolTable(seed, `${lines.join(' ')} console.log(line);`),
    );
    expect(report).toMatchObject({ verdict: 'accepted', compared: 12 });
  });
  await fc.assert(property, { seed: 18, numRuns: 3 * RUNS, endOnFailure: true });
});
