/** A small interpreter with faults that can be planted in it. It reads the tree of a request, and shares no code with castcert. */
import { Blame, evaluate } from './evaluation.js';
import { IllTyped, typed, typeText } from './typing.js';

const words = (text) => text.trim().split(/\s+/);

/** `core` faults lie in the core fragment, and `full` ones need the rest. */
export const FAULTS = {
  dynamic: {
    core: words(`
      operator-cast-missing argument-cast-missing test-cast-missing then-cast-missing else-cast-missing branch-casts-swapped
      operator-blames-its-operand test-blames-its-operand else-blames-its-operand injection-blamed injects-any-type
      domain-not-checked codomain-not-checked domain-is-covariant projection-stops-at-the-tag round-trip-unwraps
      third-wrapper-dropped polarity-never-turns polarity-turns-once codomain-turns-polarity base-tags-not-compared
      anything-passes-for-a-function false-looks-missing zero-passes-for-false argument-first operator-cast-late
      unused-argument-skipped both-branches-run dynamic-scope outer-binding-wins one-environment frame-reused
      else-loses-its-variables scope-holds-seven sub-reversed sub-stops-at-zero lt-is-le lt-compares-text`),
    full: words(`
      fst-cast-missing snd-cast-missing case-cast-missing inl-branch-cast-missing inr-branch-cast-missing
      pair-left-not-checked pair-right-not-checked sum-left-not-checked sum-right-not-checked pair-left-turns-polarity
      nat-passes-for-int pair-passes-for-sum anything-passes-for-unit pair-right-first fst-skips-the-second
      case-binder-leaks both-case-binders-hide partial-application-shared pred-goes-negative quot-floors
      division-by-zero-crashes integers-wrap integers-round`),
  },
  static: {
    core: words(`
      all-base-types-consistent consistency-ignores-fun-left consistency-ignores-fun-right consistency-stops-two-deep
      unknown-consistent-on-the-right-only unknown-consistent-at-the-top-only anything-can-be-applied argument-not-checked
      test-not-checked test-must-be-bool if-branches-not-compared branches-give-the-first branches-give-the-less-precise
      join-is-shallow join-keeps-the-first-domain unknown-function-gives-its-argument unbound-variable-is-unknown
      type-scope-never-ends type-of-the-outer-binder join-stops-three-deep`),
    full: words(`
      nat-consistent-with-int pair-consistent-with-sum consistency-ignores-pair-right consistency-ignores-sum-left
      fst-of-anything snd-of-anything other-side-is-unknown case-subject-not-checked case-branches-not-compared
      left-binder-seen-on-the-right comparison-gives-int`),
  },
};

/** Faults that small programs do not show. Those `at size` show only in the large programs. */
export const RARE_FAULTS = {
  'at size': words(
    'site-number-is-a-byte checks-stop-after-250 scope-holds-thirty-two thirtieth-wrapper-dropped leaves-six-deep-not-checked',
  ),
  'at depth': ['polarity-stops-three-deep'],
  'in let': words('unused-let-skipped let-leaks let-is-recursive let-forgets-the-type'),
  'in recursion': words('letrec-calls-the-outer-name recursion-shares-a-frame'),
};

const CORE_PRIMITIVES = ['add', 'sub', 'lt'];

const isCoreType = (type) =>
  type.kind
    ? type.kind === 'fun' && isCoreType(type.left) && isCoreType(type.right)
    : ['?', 'Int', 'Bool'].includes(type);

/** Functions, `?`, `Int`, `Bool`, `if`, and three operators with both their operands. */
function isCore(node, operands = 0) {
  if (node.kind === 'prim') return CORE_PRIMITIVES.includes(node.name) && operands >= 2;
  if (node.kind === 'lam') return isCoreType(node.type) && isCore(node.body);
  if (node.kind === 'app') return isCore(node.function, operands + 1) && isCore(node.argument);
  if (node.kind === 'if') return [node.test, node.then, node.else].every((part) => isCore(part));
  return node.kind === 'int' ? /^\d{1,4}$/.test(node.value) : node.kind === 'var' || node.kind === 'bool';
}

function show(value, type) {
  if (value?.tag !== undefined) return show(value.held, value.tag);
  if (typeof value === 'function') return '<fun>';
  if (value?.side) return `in${value.side[0]}(${show(value.held, type[value.side] ?? '?')})`;
  if (value !== null && typeof value === 'object')
    return `(${show(value.left, type.left ?? '?')}, ${show(value.right, type.right ?? '?')})`;
  return value === null ? '()' : `${value}${type === 'Nat' ? 'n' : ''}`;
}

/** From the tree of a request to its reply. It says no more than `keys`. */
export function interpreter({
  faults = [],
  fragment = 'full',
  keys = ['value', 'label', 'complemented'],
}: any) {
  const has = (name) => faults.includes(name);
  function reply(program) {
    let type;
    try {
      const checked = typed(program, has);
      type = typeText(checked.has);
      return { outcome: 'value', value: show(evaluate(checked, has), checked.has), type };
    } catch (error) {
      if (error instanceof IllTyped) return { outcome: 'ill-typed' };
      if (error instanceof Blame)
        return { outcome: 'blame', label: error.label.name, complemented: error.label.complemented, type };
      return { outcome: 'error', message: error.message };
    }
  }
  const said = ['outcome', 'message', ...keys];
  return (program) =>
    fragment === 'core' && !isCore(program)
      ? { outcome: 'declined' }
      : Object.fromEntries(Object.entries(reply(program)).filter(([key]) => said.includes(key)));
}
