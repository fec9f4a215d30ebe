/** Parses `let`, `let rec` and `and`, and desugars them to the core language. */
import type { Recursion } from '../../certificates/recursion.js';
import { atAnd, atRec } from './keywords.js';
import type { Token } from './lexer.js';
import type { Parser, Parsing } from './parser.js';
import {
  annotated,
  demandDistinct,
  functionOf,
  parseAnnotation,
  parseParameters,
  parsePattern,
  type Pattern,
  unpacked,
} from './patterns.js';
import type { ProgramCursor } from './program-cursor.js';
import type { Span } from './source.js';
import { Site, type Surface } from './surface.js';
import { compound, matching, type Type, UNIT, UNKNOWN } from './types.js';

interface Definition {
  readonly pattern: Pattern;
  readonly bound: Surface;
  readonly label: string;
}

/** `f x y : R`, as `f` with the type that its parameters and its result give it. */
function signature(
  cursor: ProgramCursor,
  f: Pattern,
  parameters: readonly Pattern[],
  recursive: boolean,
): Pattern {
  cursor.isCore = false;
  const result = cursor.take(':') ? parseAnnotation(cursor) : null;
  if (result === null && (!recursive || parameters.every(({ type }) => type === UNKNOWN))) return f;
  const span = cursor.since(f.span);
  const arrow = (rest: Type, { type }: Pattern): Type => cursor.bounded(compound('fun', type, rest), span);
  return { ...f, type: parameters.reduceRight(arrow, result ?? UNKNOWN), isTyped: true };
}

function* definition(parser: Parser, label: string, recursive: boolean): Recursion<Definition, Surface> {
  const first = parser.token;
  const head = parsePattern(parser, 'definition');
  if (recursive && head.halves)
    throw parser.error(
      head.span,
      'expected the name of a function; for several, write `let rec f … and g …`',
    );
  const parameters = first.kind === 'name' ? parseParameters(parser) : [];
  const pattern =
    parameters.length === 0 ? annotated(parser, head) : signature(parser, head, parameters, recursive);
  parser.expect('=');
  if (recursive && !parser.at('\\')) parser.isCore = false;
  const bound = functionOf(parameters, yield parser.expr(), parser.since(first));
  if (recursive && bound.kind !== 'lam')
    throw parser.error(
      bound.span,
      'expected a function, `\\x. …`, for a recursive definition; for another value, write a plain `let`',
    );
  return { pattern, bound, label };
}

/** Definitions that do not see each other. Several are all evaluated before any is named. */
function plain(
  cursor: ProgramCursor,
  span: Span,
  definitions: readonly Definition[],
  body: Surface,
): Surface {
  const bind = (inner: Surface, { pattern, bound, label }: Definition): Surface =>
    new Site(span, label).let(
      pattern.name,
      pattern.isTyped ? pattern.type : null,
      bound,
      unpacked(pattern, inner, label, bound.span),
    );
  if (definitions.length === 1) return definitions.reduce(bind, body);
  const temporaries = definitions.map((one) => ({ ...one, name: cursor.fresh('value') }));
  return temporaries.reduceRight(
    (inner, { name, bound, label }) => new Site(span, label).let(name, null, bound, inner),
    temporaries.reduceRight(
      (inner, one) => bind(inner, { ...one, bound: new Site(one.bound.span, one.label).variable(one.name) }),
      body,
    ),
  );
}

/** Functions that call each other are one recursive function, from `()` to the tuple of them all. */
function recursive(
  cursor: ProgramCursor,
  span: Span,
  definitions: readonly Definition[],
  body: Surface,
): Surface {
  const { pattern, bound, label } = definitions[0] as Definition;
  if (definitions.length === 1)
    return new Site(span, label).letrec({ name: pattern.name, type: pattern.type }, bound, body);
  const [site, group] = [new Site(span, label).forFixedPoint(), cursor.fresh('group')];
  const type = definitions
    .map(({ pattern }) => pattern.type)
    .reduceRight((right, left) => cursor.bounded(compound('pair', left, right), span));
  const tuple = definitions
    .map(({ pattern, bound, label }) => new Site(bound.span, label).ascribe(bound, pattern.type))
    .reduceRight((right, left) => site.pair(left, right));
  const withMembers = (inner: Surface): Surface =>
    definitions.reduceRight((rest, { pattern: { name, type, span } }, index) => {
      const own = new Site(span, label).forFixedPoint();
      let member = own.apply(own.variable(group), own.unit());
      for (let passed = 0; passed < index; passed++) member = own.project('snd', member);
      if (index < definitions.length - 1) member = own.project('fst', member);
      const parameter = { name: 'v', type: matching(type, 'fun')?.left ?? UNKNOWN };
      return site.let(name, type, own.lambda(parameter, own.apply(member, own.variable('v'))), rest);
    }, inner);
  const maker = site.lambda({ name: cursor.fresh('unit'), type: UNIT }, withMembers(tuple));
  return site.letrec({ name: group, type: compound('fun', UNIT, type) }, maker, withMembers(body));
}

/** What follows the definitions. If they are `outermost`, they may end without `in`. */
function bodyOf(parser: Parser, outermost: boolean): Parsing {
  if (parser.take('in')) return parser.expr(outermost);
  if (outermost && (parser.takeSugar(';;') || parser.atMargin()) && parser.token.kind !== 'end') {
    parser.isCore = false;
    return parser.item();
  }
  if (!outermost)
    throw parser.expected(
      '`in`',
      (!parser.at('let') && parser.hint()) || '; only a definition at the top of a file may go without it',
    );
  const hint =
    parser.token.kind === 'end'
      ? '; a program ends with the expression to run'
      : parser.at('let')
        ? ''
        : undefined;
  throw parser.expected('`in`, or a definition or an expression that starts in column 1', hint);
}

/** `first` is the `let` or `letrec`, which has been taken. */
export function* letForm(parser: Parser, first: Token, outermost: boolean): Parsing {
  const label = parser.label(first);
  const isRecursive = first.text === 'letrec' || (atRec(parser) && parser.takeSugar('rec'));
  const definitions = [yield* definition(parser, label, isRecursive)];
  while (atAnd(parser)) {
    parser.isCore = false;
    definitions.push(yield* definition(parser, parser.label(parser.advance()), isRecursive));
  }
  demandDistinct(
    parser,
    definitions.map(({ pattern }) => pattern),
  );
  const body = yield bodyOf(parser, outermost);
  return (isRecursive ? recursive : plain)(parser, parser.since(first), definitions, body);
}
