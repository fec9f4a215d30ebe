/** The evaluator of the small interpreter: closures, and lazy UD casts with polarity. With no fault it is lambda-c. */
import { ground, head } from './typing.js';

export class Blame {
  constructor(readonly label: { name: string; complemented: boolean }) {}
}

const sameType = (a, b) => JSON.stringify(a) === JSON.stringify(b);

export function evaluate(program, has) {
  let checks = 0;
  const flip = (label) => ({
    ...label,
    complemented: has('polarity-never-turns') ? false : has('polarity-turns-once') || !label.complemented,
  });

  function sameTag(a, b) {
    const both = [head(a), head(b)].sort().join(' ');
    return (
      head(a) === head(b) ||
      (has('base-tags-not-compared') && !a.kind && !b.kind) ||
      (has('nat-passes-for-int') && both === 'Int Nat') ||
      (has('pair-passes-for-sum') && both === 'pair sum') ||
      (has('anything-passes-for-unit') && b === 'Unit') ||
      (has('anything-passes-for-a-function') && b.kind === 'fun')
    );
  }

  function project(value, to, label) {
    if (value.tag === undefined) throw new Error('stuck: no tag');
    if (has('false-looks-missing') && value.held === false) throw new Blame(label);
    if (has('zero-passes-for-false') && value.held === 0n && to === 'Bool') return false;
    if (!sameTag(value.tag, to)) throw new Blame(has('injection-blamed') ? value.label : label);
    if (head(value.tag) !== head(to) || (has('projection-stops-at-the-tag') && to.kind)) return value.held;
    return cast(value.held, value.tag, to, label);
  }

  function wrap(f, from, to, label, depth) {
    if (has('thirtieth-wrapper-dropped') && f.depth >= 29 && sameType(f.from, to)) return f.inner;
    if (has('round-trip-unwraps') && f.from && sameType(f.from, to)) return f.inner;
    if (has('third-wrapper-dropped') && f.depth >= 2 && sameType(f.from, to)) return f.inner;
    const wrapper = (argument) => {
      const domain = has('domain-is-covariant') ? [from.left, to.left] : [to.left, from.left];
      const turned = has('polarity-stops-three-deep') && depth >= 3 ? label : flip(label);
      const skipped =
        has('domain-not-checked') && to.left === '?' && argument.tag && !from.left.kind && from.left !== '?';
      const result = f(skipped ? argument.held : cast(argument, ...domain, turned, depth + 1));
      if (has('codomain-not-checked') && from.right === '?' && to.right !== '?' && !to.right.kind)
        return result.held;
      return cast(
        result,
        from.right,
        to.right,
        has('codomain-turns-polarity') ? flip(label) : label,
        depth + 1,
      );
    };
    return Object.assign(wrapper, { inner: f, from, depth: (f.depth ?? 0) + 1 });
  }

  function cast(value, from, to, label, depth = 0) {
    if (from === to) return value;
    if (has('leaves-six-deep-not-checked') && depth >= 6 && from === '?') return value.held;
    if (has('checks-stop-after-250') && from === '?' && ++checks > 250) return value.held;
    if (from === '?') return project(value, to, label);
    if (to === '?') {
      const tag = has('injects-any-type') ? from : ground(from);
      return { tag, held: cast(value, from, tag, label), label };
    }
    if (!from.kind || from.kind !== to.kind) return value;
    if (to.kind === 'fun') return wrap(value, from, to, label, depth);
    const part = (held, side) =>
      has(`${to.kind}-${side}-not-checked`) && from[side] === '?' && to[side] !== '?' && !to[side].kind
        ? held.held
        : cast(
            held,
            from[side],
            to[side],
            has('pair-left-turns-polarity') && side === 'left' && to.kind === 'pair' ? flip(label) : label,
            depth + 1,
          );
    if (to.kind === 'sum') return { side: value.side, held: part(value.held, value.side) };
    return { left: part(value.left, 'left'), right: part(value.right, 'right') };
  }

  const fit = (n) =>
    has('integers-wrap') ? BigInt.asIntN(32, n) : has('integers-round') ? BigInt(Number(n)) : n;
  const floor = (a, b) => (a % b !== 0n && a < 0n !== b < 0n ? a / b - 1n : a / b);
  const BINARY = {
    add: (a, b) => fit(a + b),
    sub: (a, b) => (has('sub-reversed') ? b - a : has('sub-stops-at-zero') && a < b ? 0n : fit(a - b)),
    mul: (a, b) => fit(a * b),
    quot: (a, b) =>
      b === 0n && !has('division-by-zero-crashes') ? 0n : has('quot-floors') ? floor(a, b) : a / b,
    rem: (a, b) => (b === 0n ? a : a % b),
    eq: (a, b) => a === b,
    lt: (a, b) => (has('lt-is-le') ? a <= b : has('lt-compares-text') ? `${a}` < `${b}` : a < b),
    le: (a, b) => a <= b,
    gt: (a, b) => a > b,
    ge: (a, b) => a >= b,
  };
  const UNARY = {
    not: (a) => !a,
    succ: (n) => n + 1n,
    pred: (n) => (n === 0n && !has('pred-goes-negative') ? n : n - 1n),
    iszero: (n) => n === 0n,
    toInt: (n) => n,
  };

  function primitive(name) {
    let latest;
    return (
      UNARY[name] ??
      ((a) => ((latest = a), (b) => BINARY[name](has('partial-application-shared') ? latest : a, b)))
    );
  }

  let [caller, fuel] = [new Map(), 200_000];
  const frames = new Map();

  function bind(env, name, value) {
    if (has('outer-binding-wins') && env.has(name)) return env;
    if (has('scope-holds-thirty-two') && env.size >= 32) return new Map([...env].slice(1)).set(name, value);
    if (has('scope-holds-seven') && env.size >= 7) return new Map([...env].slice(1)).set(name, value);
    return (has('one-environment') ? env : new Map(env)).set(name, value);
  }

  function run(node, env) {
    if (fuel-- === 0) throw new RangeError('no end');
    const name = has('site-number-is-a-byte')
      ? node.label?.replace(/^l(\d+)$/, (_, n) => `l${n % 256}`)
      : node.label;
    const label = { name, complemented: false };
    const finish = (operand, value, site, to = operand.to) => {
      if (has(`${site}-cast-missing`)) return operand.has === '?' && to !== '?' ? value.held : value;
      const borrowed = has(`${site}-blames-its-operand`) && operand.label;
      return cast(value, operand.has, to, borrowed ? { ...label, name: borrowed } : label);
    };
    const operand = (inner, site, scope = env) => finish(inner, run(inner, scope), site);
    switch (node.kind) {
      case 'var':
        if (!env.has(node.name)) throw new Error(`stuck: ${node.name} is free`);
        return env.get(node.name);
      case 'prim':
        return primitive(node.name);
      case 'lam':
        return (argument) => {
          const outer = has('dynamic-scope') ? new Map([...env, ...caller]) : env;
          if (!has('frame-reused')) return run(node.body, bind(outer, node.name, argument));
          const frame = frames.get(node) ?? frames.set(node, new Map()).get(node);
          for (const [name, value] of bind(outer, node.name, argument)) frame.set(name, value);
          return run(node.body, frame);
        };
      case 'let': {
        if (has('unused-let-skipped') && !JSON.stringify(node.body).includes(`"name":"${node.name}"`))
          return run(node.body, env);
        const inner = has('let-leaks') ? env : new Map(env);
        return run(node.body, inner.set(node.name, run(node.bound, has('let-is-recursive') ? inner : env)));
      }
      case 'letrec': {
        const [inner, { name: parameter, body }] = [new Map(env), node.bound];
        const sees = has('letrec-calls-the-outer-name') && env.has(node.name) ? new Map(env) : inner;
        const frame = () => (has('recursion-shares-a-frame') ? sees : new Map(sees));
        return run(
          node.body,
          inner.set(node.name, (argument) => run(body, frame().set(parameter, argument))),
        );
      }
      case 'app': {
        const { function: f, argument } = node;
        if (
          has('unused-argument-skipped') &&
          f.kind === 'lam' &&
          !JSON.stringify(f.body).includes(`"name":"${f.name}"`)
        )
          return run(f.body, env);
        const early = has('argument-first') ? [operand(argument, 'argument')] : [];
        const raw = run(f, env);
        const middle = has('operator-cast-late') ? [run(argument, env)] : [];
        const callee = finish(f, raw, 'operator');
        const value =
          early.length > 0
            ? early[0]
            : finish(argument, middle.length > 0 ? middle[0] : run(argument, env), 'argument');
        caller = env;
        return callee(value);
      }
      case 'if': {
        const [taken, other] = operand(node.test, 'test') ? ['then', 'else'] : ['else', 'then'];
        if (has('both-branches-run')) operand(node[other], other);
        if (has('branch-casts-swapped')) return cast(run(node[taken], env), node[other].has, node.has, label);
        return operand(
          node[taken],
          taken,
          has('else-loses-its-variables') && taken === 'else' ? new Map() : env,
        );
      }
      case 'pair': {
        const early = has('pair-right-first') ? [run(node.right, env)] : [];
        return { left: run(node.left, env), right: early.length > 0 ? early[0] : run(node.right, env) };
      }
      case 'fst':
        if (has('fst-skips-the-second') && node.subject.kind === 'pair') return run(node.subject.left, env);
        return operand(node.subject, 'fst').left;
      case 'snd':
        return operand(node.subject, 'snd').right;
      case 'inl':
      case 'inr':
        return { side: node.kind === 'inl' ? 'left' : 'right', held: run(node.subject, env) };
      case 'case': {
        const { side, held } = operand(node.subject, 'case');
        const { name, body } = node[side];
        const hidden =
          has('both-case-binders-hide') && new Map([...env].filter(([bound]) => bound !== node.left.name));
        const scope = has('case-binder-leaks') ? env.set(name, held) : bind(hidden || env, name, held);
        return operand(body, side === 'left' ? 'inl-branch' : 'inr-branch', scope);
      }
      default:
        return node.kind === 'unit' ? null : node.kind === 'bool' ? node.value : BigInt(node.value);
    }
  }

  return run(program, new Map());
}
