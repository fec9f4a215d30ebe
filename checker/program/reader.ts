/** The grammar of `docs/language.md`. It recurses on the heap. */
import { constantFrom } from '../../certificates/entries.js';
import type { Limits } from '../../certificates/limits.js';
import { ATOMIC_TYPES, PRIMITIVES } from '../../certificates/names.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import type { Binder, Type } from '../../certificates/syntax.js';
import { within } from '../premise.js';
import type { Written } from './compare.js';
import { Scope } from './scope.js';
import { app, ascribe, constant, lam, letrec, OPERATORS, UNANNOTATED, variable } from './sugar.js';
import { type Token, Tokens } from './tokens.js';

/** From loosest to tightest. */
// prettier-ignore
const CONNECTIVES = [['->', 'fun'], ['+', 'sum'], ['*', 'pair']] as const;

const ATOM_STARTS = new Set(['name', 'int', 'nat', 'true', 'false', '(']);

class Reader {
  private readonly scope = new Scope();
  /** The application that `(…)@l` may label: the last one read by juxtaposition or as an operator. */
  private bare: Written | undefined;

  constructor(
    private readonly tokens: Tokens,
    private readonly limits: Limits,
  ) {}

  *expr(): Recursion<Written> {
    const { tokens } = this;
    if (tokens.take('\\')) {
      const binder = this.binder(UNANNOTATED);
      tokens.expect('.');
      return lam(binder, yield this.under(binder));
    }
    const keyword = tokens.take('if') ?? tokens.take('case') ?? tokens.take('let') ?? tokens.take('letrec');
    if (keyword === undefined) return yield this.operators(0);
    const label = this.label(keyword);
    if (keyword.kind === 'if') {
      const parts = [yield this.before('then'), yield this.before('else'), yield this.expr()] as const;
      return { kind: 'if', label, parts };
    }
    if (keyword.kind === 'case') {
      const subject = yield this.before('of');
      const left = this.pattern('inl');
      const first = yield this.under(left);
      tokens.expect('|');
      const right = this.pattern('inr');
      return { kind: 'case', label, left, right, parts: [subject, first, yield this.under(right)] };
    }
    if (keyword.kind === 'let') {
      const binder = this.binder(null);
      tokens.expect('=');
      const bound = yield this.before('in');
      return app(label, lam(binder, yield this.under(binder)), bound);
    }
    const binder = this.binder(UNANNOTATED);
    tokens.expect('=');
    if (tokens.next.kind !== '\\') tokens.fail('a function');
    const bound = yield this.under(binder);
    tokens.expect('in');
    return letrec(label, binder, bound, yield this.under(binder));
  }

  /** An expression, and then this token. */
  private *before(kind: string): Recursion<Written> {
    const expr = yield this.expr();
    this.tokens.expect(kind);
    return expr;
  }

  private *under({ name }: Binder<unknown>): Recursion<Written> {
    this.scope.enter(name);
    const body = yield this.expr();
    this.scope.leave(name);
    return body;
  }

  /** Operands joined by operators of at least this level. */
  private *operators(level: number): Recursion<Written> {
    const { tokens } = this;
    let left = yield this.operand();
    for (;;) {
      const operator = OPERATORS.get(tokens.next.kind);
      if (operator === undefined || operator.level < level) return left;
      const { place } = tokens.expect(tokens.next.kind);
      const right = yield this.operators(operator.level + (operator.groups === 'right' ? 0 : 1));
      left = this.bare = operator.meaning(place, left, right);
      if (operator.groups === 'never' && OPERATORS.get(tokens.next.kind)?.level === operator.level)
        tokens.fail('no second comparison');
    }
  }

  private *operand(): Recursion<Written> {
    const { tokens } = this;
    const first = tokens.next;
    const { kind } = first;
    if (kind === 'fst' || kind === 'snd')
      return { kind, label: this.label(tokens.expect(kind)), parts: [yield this.atom()] };
    if (kind === 'inl' || kind === 'inr') {
      tokens.expect(kind);
      tokens.expect('[');
      const other = unwind(this.type(0));
      tokens.expect(']');
      return { kind, other, parts: [yield this.atom()] };
    }
    let applied = yield this.atom();
    while (ATOM_STARTS.has(tokens.next.kind))
      applied = this.bare = app(first.place, applied, yield this.atom());
    return applied;
  }

  private *atom(): Recursion<Written> {
    const { tokens } = this;
    if (!ATOM_STARTS.has(tokens.next.kind)) tokens.fail('an expression');
    const token = tokens.expect(tokens.next.kind);
    const { kind, text } = token;
    if (kind === 'int' || kind === 'nat') return constant(constantFrom([kind, text], this.limits));
    if (kind === 'true' || kind === 'false') return constant({ kind: 'bool', value: kind === 'true' });
    if (kind === '(') return yield this.parenthesized(token);
    const name = PRIMITIVES.find((primitive) => primitive === text);
    return name && this.scope.indexOf(text) === undefined ? constant({ kind: 'prim', name }) : variable(text);
  }

  private *parenthesized(opening: Token): Recursion<Written> {
    const { tokens } = this;
    if (tokens.take(')')) return constant({ kind: 'unit' });
    if (tokens.take('-')) {
      const { text } = tokens.expect('int');
      tokens.expect(')');
      return constant(constantFrom(['int', `-${text}`], this.limits));
    }
    const inner = yield this.expr();
    if (tokens.take(',')) return { kind: 'pair', parts: [inner, yield this.before(')')] };
    const type = tokens.take(':') && unwind(this.type(0));
    tokens.expect(')');
    if (type !== undefined) return ascribe(this.label(opening), inner, type);
    const isBare = inner === this.bare;
    this.bare = undefined;
    if (tokens.next.kind !== 'label') return inner;
    if (!isBare || inner.kind !== 'app')
      return tokens.fail('an application in the parentheses before this label');
    return { ...inner, label: this.label(opening) };
  }

  /** The label that comes next, or else the place of `site`. */
  private label(site: Token): string {
    return this.tokens.take('label')?.text ?? site.place;
  }

  private binder<Default>(otherwise: Default): Binder<Type | Default> {
    const name = this.tokens.expect('name').text;
    return { name, type: this.tokens.take(':') ? unwind(this.type(0)) : otherwise };
  }

  private pattern(side: 'inl' | 'inr'): Binder<Type> {
    this.tokens.expect(side);
    const binder = this.binder(UNANNOTATED);
    this.tokens.expect('=>');
    return binder;
  }

  /** A type whose connectives are of at least this level. */
  private *type(level: number): Recursion<Type> {
    const { tokens } = this;
    const connective = CONNECTIVES[level];
    if (connective !== undefined) {
      const left = yield this.type(level + 1);
      return tokens.take(connective[0]) ? { kind: connective[1], left, right: yield this.type(level) } : left;
    }
    if (tokens.take('(')) {
      const inner = yield this.type(0);
      tokens.expect(')');
      return inner;
    }
    const { kind, text } = tokens.next;
    const atomic =
      ATOMIC_TYPES.find((name) => name === (kind === 'name' ? text : kind)) ?? tokens.fail('a type');
    tokens.expect(kind);
    return { kind: atomic };
  }
}

export function readProgram(text: string, limits: Limits): Written {
  within(limits, 'programLength', text.length);
  const tokens = new Tokens(text, limits);
  const program = unwind(new Reader(tokens, limits).expr());
  tokens.expect('end');
  return program;
}
