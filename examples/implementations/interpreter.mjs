// A small implementation for `castcert cross`: an interpreter with UD casts, which agrees with lambda-b2.
// It shares no code with castcert, and recurses natively. docs/reference/cross.md describes the protocol.
import { createInterface } from 'node:readline';

const fun = (left, right) => ({ kind: 'fun', left, right });
const head = (type) => type.kind ?? type;
const ground = (type) => (type.kind ? { kind: type.kind, left: '?', right: '?' } : type);
const matching = (type, kind) => (type === '?' ? ground({ kind }) : type);
const join = (a, b) =>
  a === '?'
    ? b
    : a.kind && b.kind
      ? { kind: a.kind, left: join(a.left, b.left), right: join(a.right, b.right) }
      : a;

const binary = (result, operation) => [fun('Int', fun('Int', result)), (a) => (b) => operation(a, b)];
const PRIMITIVES = {
  add: binary('Int', (a, b) => a + b),
  sub: binary('Int', (a, b) => a - b),
  mul: binary('Int', (a, b) => a * b),
  quot: binary('Int', (a, b) => (b === 0n ? 0n : a / b)),
  rem: binary('Int', (a, b) => (b === 0n ? a : a % b)),
  eq: binary('Bool', (a, b) => a === b),
  lt: binary('Bool', (a, b) => a < b),
  le: binary('Bool', (a, b) => a <= b),
  gt: binary('Bool', (a, b) => a > b),
  ge: binary('Bool', (a, b) => a >= b),
  not: [fun('Bool', 'Bool'), (a) => !a],
  succ: [fun('Nat', 'Nat'), (n) => n + 1n],
  pred: [fun('Nat', 'Nat'), (n) => (n === 0n ? n : n - 1n)],
  iszero: [fun('Nat', 'Bool'), (n) => n === 0n],
  toInt: [fun('Nat', 'Int'), (n) => n],
};

/** Its message is the label. */
class Blame extends Error {}

/** A value of type ? is `{ tag, held }`, a pair is `{ left, right }`, and a sum is `{ side, held }`. */
function cast(value, from, to, label) {
  if (from === to) return value;
  if (to === '?') return { tag: ground(from), held: cast(value, from, ground(from), label) };
  if (from === '?') {
    if (head(value.tag) !== head(to)) throw new Blame(label);
    return cast(value.held, value.tag, to, label);
  }
  const part = (held, side) => cast(held, from[side], to[side], label);
  if (to.kind === 'fun') return (argument) => part(value(cast(argument, to.left, from.left, label)), 'right');
  if (to.kind === 'pair') return { left: part(value.left, 'left'), right: part(value.right, 'right') };
  return { side: value.side, held: part(value.held, value.side) };
}

/** Gives the type of a node, and a function from an environment to its value. */
function compile(node, types) {
  const part = (name) => compile(node[name], types);
  const under = ({ name, type, body }) => compile(body, new Map(types).set(name, type));
  const as =
    ([from, run], to) =>
    (env) =>
      cast(run(env), from, to, node.label);
  switch (node.kind) {
    case 'int':
    case 'nat':
      return [node.kind === 'int' ? 'Int' : 'Nat', () => BigInt(node.value)];
    case 'bool':
      return ['Bool', () => node.value];
    case 'unit':
      return ['Unit', () => null];
    case 'prim':
      return [PRIMITIVES[node.name][0], () => PRIMITIVES[node.name][1]];
    case 'var':
      return [types.get(node.name), (env) => env.get(node.name)];
    case 'lam': {
      const [result, body] = under(node);
      return [fun(node.type, result), (env) => (argument) => body(new Map(env).set(node.name, argument))];
    }
    case 'app': {
      const callee = part('function');
      const type = matching(callee[0], 'fun');
      const [f, argument] = [as(callee, type), as(part('argument'), type.left)];
      return [type.right, (env) => f(env)(argument(env))];
    }
    case 'if': {
      const [test, yes, no] = [as(part('test'), 'Bool'), part('then'), part('else')];
      const type = join(yes[0], no[0]);
      return [type, (env) => as(test(env) ? yes : no, type)(env)];
    }
    case 'pair': {
      const [[left, first], [right, second]] = [part('left'), part('right')];
      return [{ kind: 'pair', left, right }, (env) => ({ left: first(env), right: second(env) })];
    }
    case 'fst':
    case 'snd': {
      const [pair, side] = [part('subject'), node.kind === 'fst' ? 'left' : 'right'];
      const type = matching(pair[0], 'pair');
      return [type[side], (env) => as(pair, type)(env)[side]];
    }
    case 'inl':
    case 'inr': {
      const [[type, held], side] = [part('subject'), node.kind === 'inl' ? 'left' : 'right'];
      return [
        { kind: 'sum', left: node.other, right: node.other, [side]: type },
        (env) => ({ side, held: held(env) }),
      ];
    }
    case 'case': {
      const subject = as(part('subject'), { kind: 'sum', left: node.left.type, right: node.right.type });
      const branches = { left: under(node.left), right: under(node.right) };
      const type = join(branches.left[0], branches.right[0]);
      const run = (env) => {
        const { side, held } = subject(env);
        return as(branches[side], type)(new Map(env).set(node[side].name, held));
      };
      return [type, run];
    }
  }
}

function show(value, type) {
  if (type === '?') return show(value.held, value.tag);
  if (type.kind === 'fun') return '<fun>';
  if (type.kind === 'pair') return `(${show(value.left, type.left)}, ${show(value.right, type.right)})`;
  if (type.kind === 'sum') return `in${value.side[0]}(${show(value.held, type[value.side])})`;
  return type === 'Unit' ? '()' : `${value}${type === 'Nat' ? 'n' : ''}`;
}

function reply(program) {
  try {
    const [type, run] = compile(program, new Map());
    return { outcome: 'value', value: show(run(new Map()), type) };
  } catch (error) {
    if (error instanceof Blame) return { outcome: 'blame', label: error.message, complemented: false };
    if (error instanceof RangeError) return { outcome: 'declined', message: error.message };
    throw error;
  }
}

for await (const line of createInterface({ input: process.stdin })) {
  const { id, program } = JSON.parse(line);
  console.log(JSON.stringify({ id, ...reply(program) }));
}
