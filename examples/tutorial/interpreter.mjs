// The interpreter of docs/tutorial.md. It has functions, integers, booleans, `add` and `not`, and is meant to agree
// with lambda-c. It has ONE FAULT, on purpose, for `castcert cross` to find.
import { createInterface } from 'node:readline';

// A type is '?', 'Int', 'Bool' or { kind: 'fun', left, right }.
const fun = (left, right) => ({ kind: 'fun', left, right });
const DYNAMIC_FUNCTION = fun('?', '?');
const ground = (type) => (type.kind === 'fun' ? DYNAMIC_FUNCTION : type);

const PRIMITIVES = {
  add: { type: fun('Int', fun('Int', 'Int')), run: () => (a) => (b) => a + b },
  not: { type: fun('Bool', 'Bool'), run: () => (a) => !a },
};

// A run that gives no value ends by throwing its reply.
function decline() {
  throw { outcome: 'declined' };
}

const complement = (blame) => ({ label: blame.label, complemented: true });

// A value of type ? is { tag, value }, where the tag is a ground type.
function cast(value, from, to, blame) {
  if (from === to) return value;
  if (to === '?') return { tag: ground(from), value: cast(value, from, ground(from), blame) };
  if (from === '?') {
    if (value.tag !== ground(to)) throw { outcome: 'blame', ...blame };
    return cast(value.value, value.tag, to, blame);
  }
  return (argument) => {
    const result = value(cast(argument, to.left, from.left, complement(blame)));
    return cast(result, from.right, to.right, blame);
  };
}

// Gives the type of a node of the program, and a function from an environment to its value.
function compile(node, types) {
  switch (node.kind) {
    case 'int':
      return { type: 'Int', run: () => BigInt(node.value) };
    case 'bool':
      return { type: 'Bool', run: () => node.value };
    case 'prim':
      return PRIMITIVES[node.name] ?? decline();
    case 'var':
      return { type: types.get(node.name), run: (env) => env.get(node.name) };
    case 'lam': {
      if (/Nat|Unit|pair|sum/.test(JSON.stringify(node.type))) decline();
      const body = compile(node.body, new Map(types).set(node.name, node.type));
      const run = (env) => (argument) => body.run(new Map(env).set(node.name, argument));
      return { type: fun(node.type, body.type), run };
    }
    case 'app': {
      const [callee, argument] = [compile(node.function, types), compile(node.argument, types)];
      const type = callee.type === '?' ? DYNAMIC_FUNCTION : callee.type;
      const blame = { label: node.label, complemented: false };
      const run = (env) => {
        const f = cast(callee.run(env), callee.type, type, blame);
        return f(cast(argument.run(env), argument.type, type.left, blame));
      };
      return { type: type.right, run };
    }
  }
  return decline();
}

function show(value, type) {
  if (type === '?') return show(value.value, value.tag);
  return type.kind === 'fun' ? '<fun>' : String(value);
}

function reply(program) {
  try {
    const { type, run } = compile(program, new Map());
    return { outcome: 'value', value: show(run(new Map()), type) };
  } catch (thrown) {
    if (thrown instanceof Error) throw thrown;
    return thrown;
  }
}

// castcert writes one request a line, and reads one reply a line.
for await (const line of createInterface({ input: process.stdin })) {
  const { id, program } = JSON.parse(line);
  console.log(JSON.stringify({ id, ...reply(program) }));
}
