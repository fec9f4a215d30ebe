/** The type checker of a small interpreter that shares no code with castcert. `has(name)` says whether a fault is planted. */

export class IllTyped extends Error {}

/** As a spread, which V8 does slowly when the objects have many shapes. */
const added = (node, keys) => Object.assign({}, node, keys);

export const make = (kind, left, right) => ({ kind, left, right });
export const head = (type) => type.kind ?? type;
export const ground = (type) => (type.kind ? make(type.kind, '?', '?') : type);

export const typeText = (type) =>
  type.kind
    ? `(${typeText(type.left)} ${{ fun: '->', pair: '*', sum: '+' }[type.kind]} ${typeText(type.right)})`
    : type;

const binary = (result) => make('fun', 'Int', make('fun', 'Int', result));

const PRIMITIVE_TYPES = {
  ...Object.fromEntries(['add', 'sub', 'mul', 'quot', 'rem'].map((name) => [name, binary('Int')])),
  ...Object.fromEntries(['eq', 'lt', 'le', 'gt', 'ge'].map((name) => [name, binary('Bool')])),
  not: make('fun', 'Bool', 'Bool'),
  succ: make('fun', 'Nat', 'Nat'),
  pred: make('fun', 'Nat', 'Nat'),
  iszero: make('fun', 'Nat', 'Bool'),
  toInt: make('fun', 'Nat', 'Int'),
};

/** Gives the program with a `has` (its type) on every node, and on each operand `to`, the type that it is cast to. */
export function typed(program, has) {
  function consistent(a, b, depth = 0) {
    if (a === '?') return !(has('unknown-consistent-on-the-right-only') && b !== '?');
    if (b === '?') return !(has('unknown-consistent-at-the-top-only') && depth > 0);
    if (has('consistency-stops-two-deep') && depth >= 2) return true;
    if (!a.kind && !b.kind)
      return (
        a === b || has('all-base-types-consistent') || (has('nat-consistent-with-int') && a + b === 'NatInt')
      );
    if (a.kind !== b.kind) return has('pair-consistent-with-sum') && head(a) + head(b) === 'pairsum';
    const side = (name) =>
      has(`consistency-ignores-${a.kind}-${name}`) || consistent(a[name], b[name], depth + 1);
    return side('left') && side('right');
  }

  function join(a, b, depth = 0) {
    if (a === '?' || b === '?') return has('branches-give-the-less-precise') ? '?' : a === '?' ? b : a;
    if (!a.kind || a.kind !== b.kind || has('join-is-shallow')) return a;
    if (has('join-stops-three-deep') && depth === 2) return a;
    const left =
      has('join-keeps-the-first-domain') && a.kind === 'fun' ? a.left : join(a.left, b.left, depth + 1);
    return make(a.kind, left, join(a.right, b.right, depth + 1));
  }

  function demand(holds, unless) {
    if (!holds && !has(unless)) throw new IllTyped();
  }

  function matched(type, kind, unless) {
    demand(type === '?' || type.kind === kind, unless);
    return type.kind === kind ? type : make(kind, '?', '?');
  }

  const leaked = new Map();

  function infer(node, scope) {
    const part = (name) => infer(node[name], scope);
    const under = ({ name, type, body }, outer = scope) => {
      if (has('type-of-the-outer-binder') && outer.has(name)) return infer(body, outer);
      leaked.set(name, type);
      return infer(body, new Map(outer).set(name, type));
    };
    const branches = (a, b, unless) => {
      demand(consistent(a.has, b.has), unless);
      const to = has('branches-give-the-first') ? a.has : join(a.has, b.has);
      return [added(a, { to }), added(b, { to }), to];
    };
    switch (node.kind) {
      case 'var': {
        const type = (has('type-scope-never-ends') ? leaked : scope).get(node.name);
        demand(type !== undefined, 'unbound-variable-is-unknown');
        return added(node, { has: type ?? '?' });
      }
      case 'prim':
        return added(node, {
          has: has('comparison-gives-int') && node.name === 'ge' ? binary('Int') : PRIMITIVE_TYPES[node.name],
        });
      case 'lam': {
        const body = under(node);
        return added(node, { body, has: make('fun', node.type, body.has) });
      }
      case 'let':
      case 'letrec': {
        const sees = node.kind === 'letrec' ? new Map(scope).set(node.name, node.type) : scope;
        const bound = infer(node.bound, sees);
        const body = under({
          ...node,
          type: has('let-forgets-the-type') && node.kind === 'let' ? '?' : bound.has,
        });
        return added(node, { bound, body, has: body.has });
      }
      case 'app': {
        const [f, argument] = [part('function'), part('argument')];
        const to = matched(f.has, 'fun', 'anything-can-be-applied');
        demand(consistent(argument.has, to.left), 'argument-not-checked');
        const result = has('unknown-function-gives-its-argument') && f.has === '?' ? argument.has : to.right;
        return added(node, {
          function: added(f, { to }),
          argument: added(argument, { to: to.left }),
          has: result,
        });
      }
      case 'if': {
        const test = added(part('test'), { to: 'Bool' });
        demand(
          has('test-must-be-bool') ? test.has === 'Bool' : consistent(test.has, 'Bool'),
          'test-not-checked',
        );
        const [yes, no, type] = branches(part('then'), part('else'), 'if-branches-not-compared');
        return added(node, { test, then: yes, else: no, has: type });
      }
      case 'pair': {
        const [left, right] = [part('left'), part('right')];
        return added(node, { left, right, has: make('pair', left.has, right.has) });
      }
      case 'fst':
      case 'snd': {
        const subject = part('subject');
        const to = matched(subject.has, 'pair', `${node.kind}-of-anything`);
        return added(node, {
          subject: added(subject, { to }),
          has: node.kind === 'fst' ? to.left : to.right,
        });
      }
      case 'inl':
      case 'inr': {
        const [subject, other] = [part('subject'), has('other-side-is-unknown') ? '?' : node.other];
        return added(node, {
          subject,
          has: node.kind === 'inl' ? make('sum', subject.has, other) : make('sum', other, subject.has),
        });
      }
      case 'case': {
        const subject = added(part('subject'), { to: make('sum', node.left.type, node.right.type) });
        demand(consistent(subject.has, subject.to), 'case-subject-not-checked');
        const wider = has('left-binder-seen-on-the-right') && !scope.has(node.left.name);
        const right = under(node.right, wider ? new Map(scope).set(node.left.name, node.left.type) : scope);
        const [a, b, type] = branches(under(node.left), right, 'case-branches-not-compared');
        return added(node, {
          subject,
          left: added(node.left, { body: a }),
          right: added(node.right, { body: b }),
          has: type,
        });
      }
      default:
        return added(node, { has: { int: 'Int', nat: 'Nat', bool: 'Bool', unit: 'Unit' }[node.kind] });
    }
  }

  return infer(program, new Map());
}
