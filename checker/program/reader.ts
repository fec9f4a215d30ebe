/** The grammar of `docs/language.md`. It recurses on the heap. */
import { as, isLeft } from 'fp-ts/lib/Either.js';
import type { Limits } from '../../certificates/limits.js';
import { ATOMIC_TYPES } from '../../certificates/names.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import type { Binder, Type } from '../../certificates/syntax.js';
import { constantOf } from '../syntax/constants.js';
import type { Judged } from '../judgement.js';
import {
  app,
  ascribe,
  constant,
  lam,
  letrec,
  OPERATORS,
  type Reading,
  UNANNOTATED,
  variable,
} from './sugar.js';
import { type Token, Tokens } from './tokens.js';

/** From loosest to tightest. */
// prettier-ignore
const CONNECTIVES = [['->', 'fun'], ['+', 'sum'], ['*', 'pair']] as const;

const ATOM_STARTS = new Set(['name', 'int', 'nat', 'true', 'false', '(']);

class Grammar {
  /** The application that `(…)@l` may label: the last one read by juxtaposition or as an operator. */
  private bare: Reading | undefined;

  constructor(
    private readonly tokens: Tokens,
    private readonly limits: Limits,
  ) {}

  *expr(): Recursion<Reading> {
    const { tokens } = this;
    if (tokens.take('\\')) return lam(this.binder(UNANNOTATED, '.'), yield this.expr());
    const keyword = tokens.take('if') ?? tokens.take('case') ?? tokens.take('let') ?? tokens.take('letrec');
    if (keyword === undefined) return yield this.operators(0);
    const label = this.label(keyword);
    if (keyword.kind === 'if') {
      const parts = [yield this.before('then'), yield this.before('else'), yield this.expr()] as const;
      return { kind: 'if', label, parts };
    }
    if (keyword.kind === 'case') {
      const subject = yield this.before('of');
      const [left, first] = [this.pattern('inl'), yield this.before('|')];
      const right = this.pattern('inr');
      return { kind: 'case', label, left, right, parts: [subject, first, yield this.expr()] };
    }
    if (keyword.kind === 'let') {
      const [binder, bound] = [this.binder(null, '='), yield this.before('in')];
      return app(label, lam(binder, yield this.expr()), bound);
    }
    const binder = this.binder(UNANNOTATED, '=');
    if (tokens.next.kind !== '\\') tokens.fail('a function');
    return letrec(label, binder, yield this.before('in'), yield this.expr());
  }

  /** An expression, and then this token. */
  private *before(kind: string): Recursion<Reading> {
    const expr = yield this.expr();
    this.tokens.expect(kind);
    return expr;
  }

  /** Operands joined by operators of at least this level. */
  private *operators(level: number): Recursion<Reading> {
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

  private *operand(): Recursion<Reading> {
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

  private *atom(): Recursion<Reading> {
    const { tokens } = this;
    if (!ATOM_STARTS.has(tokens.next.kind)) tokens.fail('an expression');
    const token = tokens.expect(tokens.next.kind);
    const { kind, text } = token;
    if (kind === 'int' || kind === 'nat') return this.number(kind, text);
    if (kind === 'true' || kind === 'false') return constant({ kind: 'bool', value: kind === 'true' });
    return kind === '(' ? yield this.parenthesized(token) : variable(text);
  }

  private *parenthesized(opening: Token): Recursion<Reading> {
    const { tokens } = this;
    if (tokens.take(')')) return constant({ kind: 'unit' });
    if (tokens.take('-')) {
      const { text } = tokens.expect('int');
      tokens.expect(')');
      return this.number('int', `-${text || 0}`);
    }
    const inner = yield this.expr();
    if (tokens.take(',')) return { kind: 'pair', parts: [inner, yield this.before(')')] };
    const type = tokens.take(':') && unwind(this.type(0));
    tokens.expect(')');
    if (type !== undefined) return ascribe(this.label(opening), inner, type);
    const isBare = inner === this.bare;
    this.bare = undefined;
    if (tokens.next.kind !== 'label') return inner;
    if (!isBare || inner.kind !== 'app') tokens.fail('an application in the parentheses before this label');
    return { ...inner, label: this.label(opening) } as Reading;
  }

  private number(kind: 'int' | 'nat', digits: string): Reading {
    const k = constantOf([kind, digits], this.limits);
    this.tokens.demand(k);
    return constant(isLeft(k) ? { kind: 'unit' } : k.right);
  }

  /** The label that comes next, or else the place of `site`. */
  private label(site: Token): string {
    return this.tokens.take('label')?.text ?? site.place;
  }

  /** A binder, and then this token. */
  private binder<Default>(otherwise: Default, end: string): Binder<Type | Default> {
    const name = this.tokens.expect('name').text;
    const type = this.tokens.take(':') ? unwind(this.type(0)) : otherwise;
    this.tokens.expect(end);
    return { name, type };
  }

  private pattern(side: 'inl' | 'inr'): Binder<Type> {
    this.tokens.expect(side);
    return this.binder(UNANNOTATED, '=>');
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
    const atomic = ATOMIC_TYPES.find((name) => name === (kind === 'name' ? text : kind));
    if (atomic === undefined) tokens.fail('a type');
    tokens.expect(kind);
    return { kind: atomic ?? '?' };
  }
}

export function readProgram(text: string, limits: Limits): Judged<Reading> {
  const tokens = new Tokens(text, limits);
  const program = unwind(new Grammar(tokens, limits).expr());
  tokens.expect('end');
  return as(tokens.verdict, program);
}
