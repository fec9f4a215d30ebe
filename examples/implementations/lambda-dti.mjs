// Connects your own build of lambda-dti (https://github.com/ymyzk/lambda-dti) to `castcert cross`, by the protocol.
// It annotates every parameter, so type inference is not tested. It declines pairs, sums, Nat and integers beyond ±2³⁰.
//   castcert cross --impl "node lambda-dti.mjs PATH-OF-LDTI" --calculus lambda-c
import { spawnSync } from 'node:child_process';
import { createInterface } from 'node:readline';

class Unsupported extends Error {}

function decline(what) {
  throw new Unsupported(`lambda-dti has no ${what}`);
}

function typeText(type) {
  if (type.kind === 'fun') return `(${typeText(type.left)} -> ${typeText(type.right)})`;
  return (
    { '?': '?', Int: 'int', Bool: 'bool', Unit: 'unit' }[type.kind ?? type] ??
    decline(`${type.kind ?? type} type`)
  );
}

// Its integers wrap at 63 bits. So that a wrong sum is never taken for an outcome, arithmetic that leaves
// these bounds makes it exit with the status TOO_LARGE, and the program is declined.
const BOUND = 2n ** 30n;
const TOO_LARGE = 42;

const binary = (body) => `(fun (a : int) -> fun (b : int) -> ${body})`;
const bounded = (result) =>
  binary(
    `(fun (r : int) -> if r > ${BOUND} || r < 0 - ${BOUND} then (exit ${TOO_LARGE}; 0) else r) (${result})`,
  );

const PRIMITIVES = {
  add: bounded('a + b'),
  sub: bounded('a - b'),
  mul: bounded('a * b'),
  // It stops at a division by zero, which has a value here.
  quot: binary('if b = 0 then 0 else a / b'),
  rem: binary('if b = 0 then a else a mod b'),
  eq: binary('a = b'),
  lt: binary('a < b'),
  le: binary('a <= b'),
  gt: binary('a > b'),
  ge: binary('a >= b'),
  not: '(fun (a : bool) -> if a then false else true)',
};

const PRELUDE = Object.entries(PRIMITIVES)
  .map(([name, definition]) => `let prim_${name} = ${definition} in`)
  .join(' ');

/**
 * Writes a program on one line. lambda-dti blames the range of the expression that a cast is on, so `labels` maps the
 * range of each such expression to the label of the site around it. Its ranges leave out enclosing parentheses, and
 * an application runs from the start of its function's range to the end of its argument's.
 */
function translate(program) {
  const [labels, names] = [new Map(), new Map()];
  let text = '';
  const spelt = (name) => names.get(name) ?? names.set(name, `v${names.size}`).get(name);

  function token(word) {
    text += word;
    return [text.length - word.length, text.length];
  }

  function subject(node, label) {
    text += '(';
    const range = write(node);
    text += ')';
    labels.set(range.join(), label);
    return range;
  }

  /** Gives the range that lambda-dti has for the node. */
  function write(node) {
    switch (node.kind) {
      case 'var':
        return token(spelt(node.name));
      case 'bool':
        return token(`${node.value}`);
      case 'unit':
        return token('()');
      case 'int':
        if (BigInt(node.value) > BOUND || BigInt(node.value) < -BOUND) decline('unbounded integers');
        return token(node.value);
      case 'prim':
        return token(node.name in PRIMITIVES ? `prim_${node.name}` : decline('Nat type'));
      case 'lam':
        return [token(`fun (${spelt(node.name)} : ${typeText(node.type)}) -> `)[0], write(node.body)[1]];
      case 'app':
        return [subject(node.function, node.label)[0], subject(node.argument, node.label)[1]];
      case 'if': {
        const [start] = token('if ');
        subject(node.test, node.label);
        token(' then ');
        subject(node.then, node.label);
        token(' else ');
        return [start, subject(node.else, node.label)[1]];
      }
      default:
        return decline({ nat: 'Nat type', pair: 'pairs', fst: 'pairs', snd: 'pairs' }[node.kind] ?? 'sums');
    }
  }

  write(program);
  return { text, labels };
}

function reply(binaryPath, program) {
  const { text, labels } = translate(program);
  // The primitives have a line of their own, which moves no range in the program's.
  const input = `${PRELUDE}\n${text};;\n`;
  const { error, status, stdout, stderr } = spawnSync(binaryPath, { input, encoding: 'utf8' });
  if (error !== undefined && error.code !== 'EPIPE') {
    console.error(`cannot run ${binaryPath}: ${error.code}`);
    process.exit(1);
  }
  if (status === TOO_LARGE) decline('unbounded integers');
  const blame =
    /Blame on the (expression|environment) side:\s+line 2, character (\d+) -- line 2, character (\d+)/.exec(
      stdout,
    );
  const label = blame && labels.get(`${blame[2]},${blame[3]}`);
  if (status === 0 && typeof label === 'string')
    return { outcome: 'blame', label, complemented: blame[1] === 'environment' };
  // A value of type ? prints with its tag, as in `4: int => ?`.
  const value = /^(?:# )?- : [^=]* = (-?\d+|true|false|\(\)|<fun>)(?::.*)?$/m.exec(stdout);
  if (status === 0 && value !== null) return { outcome: 'value', value: value[1] };
  return { outcome: 'error', message: `${stdout}${stderr}`.trim() };
}

const [binaryPath] = process.argv.slice(2);
if (binaryPath === undefined) {
  console.error('usage: node lambda-dti.mjs PATH-OF-LDTI');
  process.exit(64);
}

for await (const line of createInterface({ input: process.stdin })) {
  const { id, program } = JSON.parse(line);
  try {
    console.log(JSON.stringify({ id, ...reply(binaryPath, program) }));
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    console.log(JSON.stringify({ id, outcome: 'declined', message: error.message }));
  }
}
