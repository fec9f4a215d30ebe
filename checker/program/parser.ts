/** The checker's own parser of programs, for the grammar of `docs/reference/language.md`. It recurses on the heap. */
import type { Limits } from '../../certificates/limits.js';
import { ATOMIC_TYPES } from '../../certificates/names.js';
import type { Binder, Type } from '../../certificates/syntax.js';
import { type Checking, decide, premise } from '../result.js';
import { constantOf } from '../syntax/constants.js';
import { app, ascribe, constant, lam, letrec, OPERATORS, type Parsed, UNKNOWN, variable } from './sugar.js';
import { type Token, tokenize, type Tokens } from './tokens.js';

/** From loosest to tightest. */
// prettier-ignore
const CONNECTIVES = [['->', 'fun'], ['+', 'sum'], ['*', 'pair']] as const;

const ATOM_STARTS = new Set(['name', 'int', 'nat', 'true', 'false', '(']);

class Parser {
  /** The application that `(…)@l` may label: the last one read by juxtaposition or as an operator. */
  private unlabelled: Parsed | undefined;

  constructor(
    private readonly tokens: Tokens,
    private readonly limits: Limits,
  ) {}

  *expr(): Checking<Parsed> {
    const { tokens } = this;
    if (tokens.take('\\')) return lam(yield* this.binder(UNKNOWN, '.'), yield this.expr());
    const keyword = tokens.take('if') ?? tokens.take('case') ?? tokens.take('let') ?? tokens.take('letrec');
    if (keyword === undefined) return yield this.operators(0);
    const label = this.label(keyword);
    if (keyword.kind === 'if') {
      const parts = [yield this.before('then'), yield this.before('else'), yield this.expr()] as const;
      return { kind: 'if', label, parts };
    }
    if (keyword.kind === 'case') {
      const subject = yield this.before('of');
      const [left, first] = [yield* this.pattern('inl'), yield this.before('|')];
      const right = yield* this.pattern('inr');
      return { kind: 'case', label, left, right, parts: [subject, first, yield this.expr()] };
    }
    if (keyword.kind === 'let') {
      const [binder, bound] = [yield* this.binder(null, '='), yield this.before('in')];
      return app(label, lam(binder, yield this.expr()), bound);
    }
    const binder = yield* this.binder(UNKNOWN, '=');
    if (tokens.next.kind !== '\\') yield tokens.expected('a function');
    return letrec(label, binder, yield this.before('in'), yield this.expr());
  }

  /** An expression, and then this token. */
  private *before(kind: string): Checking<Parsed> {
    const expr = yield this.expr();
    yield* this.tokens.expect(kind);
    return expr;
  }

  /** Operands joined by operators of at least this level. */
  private *operators(level: number): Checking<Parsed> {
    const { tokens } = this;
    let left = yield this.operand();
    for (;;) {
      const operator = OPERATORS.get(tokens.next.kind);
      if (operator === undefined || operator.level < level) return left;
      const { place } = yield* tokens.expect(tokens.next.kind);
      const right = yield this.operators(operator.level + (operator.groups === 'right' ? 0 : 1));
      left = this.unlabelled = operator.meaning(place, left, right);
      if (operator.groups === 'never' && OPERATORS.get(tokens.next.kind)?.level === operator.level)
        yield tokens.expected('no second comparison');
    }
  }

  private *operand(): Checking<Parsed> {
    const { tokens } = this;
    const first = tokens.next;
    const { kind } = first;
    if (kind === 'fst' || kind === 'snd')
      return { kind, label: this.label(yield* tokens.expect(kind)), parts: [yield this.atom()] };
    if (kind === 'inl' || kind === 'inr') {
      yield* tokens.expect(kind);
      yield* tokens.expect('[');
      const other = yield* this.annotation();
      yield* tokens.expect(']');
      return { kind, other, parts: [yield this.atom()] };
    }
    let applied = yield this.atom();
    while (ATOM_STARTS.has(tokens.next.kind))
      applied = this.unlabelled = app(first.place, applied, yield this.atom());
    return applied;
  }

  private *atom(): Checking<Parsed> {
    const { tokens } = this;
    if (!ATOM_STARTS.has(tokens.next.kind)) yield tokens.expected('an expression');
    const token = yield* tokens.expect(tokens.next.kind);
    const { kind, text } = token;
    if (kind === 'int' || kind === 'nat') return yield* this.number(kind, text);
    if (kind === 'true' || kind === 'false') return constant({ kind: 'bool', value: kind === 'true' });
    return kind === '(' ? yield this.parenthesized(token) : variable(text);
  }

  private *parenthesized(opening: Token): Checking<Parsed> {
    const { tokens } = this;
    if (tokens.take(')')) return constant({ kind: 'unit' });
    if (tokens.take('-')) {
      const { text } = yield* tokens.expect('int');
      yield* tokens.expect(')');
      return yield* this.number('int', `-${text}`);
    }
    const inner = yield this.expr();
    if (tokens.take(',')) return { kind: 'pair', parts: [inner, yield this.before(')')] };
    const type = tokens.take(':') && (yield* this.annotation());
    yield* tokens.expect(')');
    if (type !== undefined) return ascribe(this.label(opening), inner, type);
    const takesLabel = inner === this.unlabelled;
    this.unlabelled = undefined;
    if (tokens.next.kind !== 'label') return inner;
    if (!takesLabel || inner.kind !== 'app')
      yield tokens.expected('an application in the parentheses before this label');
    return { ...inner, label: this.label(opening) } as Parsed;
  }

  private *number(kind: 'int' | 'nat', digits: string): Checking<Parsed> {
    return constant(yield* premise(constantOf([kind, digits], this.limits)));
  }

  /** The label that comes next, or else the place of `site`. */
  private label(site: Token): string {
    return this.tokens.take('label')?.text ?? site.place;
  }

  /** A binder, and then this token. */
  private *binder<Default>(otherwise: Default, end: string): Checking<Binder<Type | Default>, Parsed> {
    const name = (yield* this.tokens.expect('name')).text;
    const type = this.tokens.take(':') ? yield* this.annotation() : otherwise;
    yield* this.tokens.expect(end);
    return { name, type };
  }

  private *pattern(side: 'inl' | 'inr'): Checking<Binder<Type>, Parsed> {
    yield* this.tokens.expect(side);
    return yield* this.binder(UNKNOWN, '=>');
  }

  private annotation(): Checking<Type, Parsed> {
    return premise(decide(this.type(0)));
  }

  /** A type whose connectives are of at least this level. */
  private *type(level: number): Checking<Type> {
    const { tokens } = this;
    const connective = CONNECTIVES[level];
    if (connective !== undefined) {
      const left = yield this.type(level + 1);
      return tokens.take(connective[0]) ? { kind: connective[1], left, right: yield this.type(level) } : left;
    }
    if (tokens.take('(')) {
      const inner = yield this.type(0);
      yield* tokens.expect(')');
      return inner;
    }
    const { kind, text } = tokens.next;
    const atomic = ATOMIC_TYPES.find((name) => name === (kind === 'name' ? text : kind));
    if (atomic === undefined) return yield tokens.expected('a type');
    yield* tokens.expect(kind);
    return { kind: atomic };
  }
}

export function* parseProgram(text: string, limits: Limits): Checking<Parsed> {
  const tokens = yield* tokenize(text, limits);
  const program = yield new Parser(tokens, limits).expr();
  yield* tokens.expect('end');
  return program;
}
