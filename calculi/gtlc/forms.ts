/** Parses functions, `if`, `case` and `match`. Each function is given the first token, which has been consumed. */
import type { Recursion } from '../../certificates/recursion.js';
import type { Binder } from '../../certificates/syntax.js';
import { atTypeAndDot } from './keywords.js';
import type { Token } from './lexer.js';
import type { Parser, Parsing } from './parser.js';
import { annotated, functionOf, parseParameters, parsePattern, unpacked } from './patterns.js';
import { Site, type Surface } from './surface.js';
import { type Type, UNKNOWN } from './types.js';

export function* functionForm(parser: Parser, first: Token): Parsing {
  const isLambda = first.text === '\\';
  const [head, rest] = [parsePattern(parser), parseParameters(parser)];
  // In OCaml the type in `fun x : T -> e` is that of the result, and `\x y: T. e` could give `x` the type or not.
  if (parser.at(':') && (rest.length > 0 || !(isLambda || atTypeAndDot(parser, 0))))
    throw parser.expected(
      'the body',
      parser.sees(1, ':')
        ? undefined
        : `; write a parameter's type in parentheses: \`${isLambda ? '\\(x : Int) y. …' : 'fun (x : Int) -> …'}\``,
    );
  const parameters = [annotated(parser, head, true), ...rest];
  if (!isLambda || rest.length > 0) parser.isCore = false;
  if (!parser.takeSugar('->') && !parser.takeSugar('=>') && !parser.take('.'))
    throw parser.expected('`.` or `->` after the parameters', '');
  return functionOf(parameters, yield parser.expr(), parser.since(first));
}

export function* ifForm(parser: Parser, first: Token): Parsing {
  const label = parser.label(first);
  const test = yield parser.expr();
  parser.expect('then');
  const yes = yield parser.expr();
  if (!parser.take('else'))
    throw parser.expected('`else`', '; an `if` has two branches, and the next test is written `else if`');
  const no = yield parser.expr();
  return new Site(parser.since(first), label).conditional(test, yes, no);
}

interface Arm {
  readonly binder: Binder<Type>;
  readonly body: Surface;
}

/** `inl x => e`, or `_ -> e` for whichever side is left. */
function* arm(parser: Parser, side: string): Recursion<Arm, Surface> {
  const isWild = parser.takeSugar('_');
  if (!isWild && !parser.take(side)) throw parser.expected(`\`${side}\``, parser.patternHint());
  const pattern = isWild ? null : annotated(parser, parsePattern(parser, 'arm'), true);
  if (!parser.take('=>') && !parser.takeSugar('->'))
    throw parser.expected('`=>` or `->`', parser.patternHint(pattern?.span));
  const body = yield parser.expr();
  return pattern === null
    ? { binder: { name: parser.fresh('other'), type: UNKNOWN }, body }
    : { binder: { name: pattern.name, type: pattern.type }, body: unpacked(pattern, body) };
}

export function* caseForm(parser: Parser, first: Token): Parsing {
  const isMatch = first.text === 'match';
  const label = parser.label(first);
  parser.subjects += Number(isMatch);
  const subject = yield parser.expr();
  parser.subjects -= Number(isMatch);
  parser.expect(isMatch ? 'with' : 'of');
  parser.takeSugar('|');
  if (!parser.sees(0, 'inl', 'inr'))
    throw parser.expected(
      '`inl` or `inr`',
      parser.patternHint() ??
        '; the arms are `inl x -> …` and `inr y -> …`, and a tuple is taken apart by `let (a, b) = … in`',
    );
  const isSwapped = parser.at('inr');
  const other = isSwapped ? 'inl' : 'inr';
  const one = yield* arm(parser, parser.token.text);
  if (isMatch || isSwapped || parser.at(other)) parser.isCore = false;
  if (!parser.take('|') && !parser.at(other)) throw parser.expected(`the other arm, \`| ${other} y -> …\``);
  const two = yield* arm(parser, other);
  const [left, right] = isSwapped ? [two, one] : [one, two];
  return {
    kind: 'case',
    label,
    left: left.binder,
    right: right.binder,
    parts: [subject, left.body, right.body],
    span: parser.since(first),
  };
}
