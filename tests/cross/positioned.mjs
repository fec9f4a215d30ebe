// An interpreter for the Scheme starter's functions, ascriptions, `if` and `+`, with UD casts and lazy functions. It
// blames a column. Its arguments are such as `app=operand`, and say what that is of in each form; `far` is a fault.
import { readFileSync } from 'node:fs';

const options = Object.fromEntries(process.argv.slice(2).map((word) => word.split('=')));
const tokens = [...readFileSync(0, 'utf8').matchAll(/[()[\]]|[^\s()[\]]+/g)];

function parse() {
  const { 0: word, index } = tokens.shift();
  const node = Object.assign([], { word, column: index + 1 });
  if (word !== '(' && word !== '[') return node;
  while (!/[)\]]/.test(tokens[0][0])) node.push(parse());
  tokens.shift();
  return node;
}

const typeOf = (node) => (node.length === 0 ? node.word : [typeOf(node[0]), typeOf(node[2])]);
const ground = (type) => (Array.isArray(type) ? ['Dyn', 'Dyn'] : type);
const join = (a, b) =>
  a === 'Dyn' ? b : Array.isArray(a) && Array.isArray(b) ? a.map((part, at) => join(part, b[at])) : a;

function cast(value, from, to, column) {
  if (from === to) return value;
  if (to === 'Dyn') return { tag: ground(from), held: cast(value, from, ground(from), column) };
  if (from !== 'Dyn')
    return (argument) => cast(value(cast(argument, to[0], from[0], column)), from[1], to[1], column);
  if (`${value.tag}` === `${ground(to)}`) return cast(value.held, value.tag, to, column);
  console.log(`blame at ${column + Number(options.shift ?? 0)}`);
  process.exit(1);
}

function compile(node, types, depth = 0) {
  const part = (at) => ({ node: node[at], ...compile(node[at], types, depth + 1) });
  const as = (form, operand, to, role = options[form] ?? 'form') => {
    // The fault: deep in a program, it blames the outermost form.
    const column =
      'far' in options && depth > 3 ? 1 : { form: node, operand: operand.node, word: node[0] }[role].column;
    return (env) => cast(operand.run(env), operand.type, to, column);
  };
  if (/^-?\d/.test(node.word)) return { type: 'Int', run: () => Number(node.word) };
  if (node.word[0] === '#') return { type: 'Bool', run: () => node.word === '#t' };
  if (node.length === 0) return { type: types[node.word], run: (env) => env[node.word] };
  if (node[0].word === 'lambda') {
    const [name, type] = [node[1][0][0].word, typeOf(node[1][0][2])];
    const body = compile(node[2], { ...types, [name]: type }, depth + 1);
    return { type: [type, body.type], run: (env) => (argument) => body.run({ ...env, [name]: argument }) };
  }
  if (node[0].word === ':') return { type: typeOf(node[2]), run: as('ascribe', part(1), typeOf(node[2])) };
  if (node[0].word === '+')
    return { type: 'Int', run: (env) => as('add', part(1), 'Int')(env) + as('add', part(2), 'Int')(env) };
  if (node[0].word === 'if') {
    const type = join(part(2).type, part(3).type);
    return { type, run: (env) => as('if', part(as('if', part(1), 'Bool')(env) ? 2 : 3), type)(env) };
  }
  const [callee, argument] = [part(0), part(1)];
  const type = callee.type === 'Dyn' ? ['Dyn', 'Dyn'] : callee.type;
  return {
    type: type[1],
    run: (env) => as('app', callee, type, options.callee)(env)(as('app', argument, type[0])(env)),
  };
}

const show = (value) =>
  value.tag
    ? show(value.held)
    : ({ function: '#<procedure>', boolean: value ? '#t' : '#f' }[typeof value] ?? `${value}`);

console.log(show(compile(parse(), {}).run({})));
