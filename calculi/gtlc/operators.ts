/** Parses the infix operators by precedence, and desugars them to primitives and `if`. */
import type { BinaryPrimitive, Primitive } from '../../certificates/names.js';
import type { Token } from './lexer.js';
import type { Parser, Parsing } from './parser.js';
import { placeOf } from './source.js';
import { Site, type Surface } from './surface.js';

/** What operators are made of, in a program or in a term. */
export interface Forms<T> {
  primitive(name: Primitive, ...operands: T[]): T;
  boolean(value: boolean): T;
  conditional(test: T, yes: T, no: T): T;
}

interface Operator {
  /** Higher binds tighter. */
  readonly level: number;
  readonly groups: 'left' | 'right' | 'never';
  readonly isCore: boolean;
  readonly build: <T>(site: Forms<T>, left: T, right: T) => T;
}

const primitive = (
  level: number,
  groups: Operator['groups'],
  name: BinaryPrimitive,
  isCore = true,
): Operator => ({
  level,
  groups,
  isCore,
  build: (site, left, right) => site.primitive(name, left, right),
});

const logical = (level: number, build: Operator['build']): Operator => ({
  level,
  groups: 'right',
  isCore: true,
  build,
});

const UNEQUAL: Operator = {
  level: 2,
  groups: 'never',
  isCore: false,
  build: (site, left, right) => site.primitive('not', site.primitive('eq', left, right)),
};

export const OPERATORS: ReadonlyMap<string, Operator> = new Map([
  ['||', logical(0, (site, a, b) => site.conditional(a, site.boolean(true), b))],
  ['&&', logical(1, (site, a, b) => site.conditional(a, b, site.boolean(false)))],
  ['==', primitive(2, 'never', 'eq')],
  ['=', primitive(2, 'never', 'eq', false)],
  ['!=', UNEQUAL],
  ['/=', UNEQUAL],
  ['<>', UNEQUAL],
  ['<', primitive(2, 'never', 'lt')],
  ['<=', primitive(2, 'never', 'le')],
  ['>', primitive(2, 'never', 'gt')],
  ['>=', primitive(2, 'never', 'ge')],
  ['+', primitive(3, 'left', 'add')],
  ['-', primitive(3, 'left', 'sub')],
  ['*', primitive(4, 'left', 'mul')],
  ['/', primitive(4, 'left', 'quot', false)],
  ['%', primitive(4, 'left', 'rem', false)],
]);

/** The operator that each primitive is printed as. */
// prettier-ignore
export const SIGNS: Readonly<Record<BinaryPrimitive, string>> = {
  add: '+', sub: '-', mul: '*', quot: '/', rem: '%', eq: '==', lt: '<', le: '<=', gt: '>', ge: '>=',
};

/** Operands with operators between them. */
export function* operatorChain(parser: Parser): Parsing {
  const waiting: { left: Surface; operator: Operator; token: Token }[] = [];
  for (let right = yield* parser.operand(); ; right = yield* parser.operand()) {
    const isOperator = parser.token.kind === 'symbol' && !(parser.at('-') && parser.atMargin());
    const next = isOperator ? OPERATORS.get(parser.token.text) : undefined;
    for (let last; (last = waiting.at(-1)) && last.operator.level >= (next?.level ?? 0); waiting.pop()) {
      if (last.operator.level === next?.level) {
        if (next.groups === 'never')
          throw parser.expected(
            'the end of the comparison',
            '; comparisons do not chain: write `a < b && b < c`',
          );
        if (next.groups === 'right') break;
      }
      right = last.operator.build(
        new Site(parser.since(last.left.span), placeOf(last.token)),
        last.left,
        right,
      );
      parser.bare.add(right);
    }
    if (next === undefined) return right;
    parser.isCore &&= next.isCore;
    waiting.push({ left: right, operator: next, token: parser.advance() });
  }
}
