/** Grift's expressions, typed by Grift's rules and translated to the GTLC. */
import { BOOL, INT, type Type, UNIT, UNKNOWN } from '../gtlc/types.js';
import { lambdaForm, letForm, letrecForm, repeatForm } from './binders.js';
import { type Context, type Form, type Translated, type Translating, use, within } from './context.js';
import { type Datum, itemsOf, symbolOf } from './datum.js';
import { Encoder } from './encoding.js';
import { featureNamed } from './features.js';
import { OPERATIONS } from './primitives.js';
import { componentsOf, functionType, readType, signatureOf, tupleType } from './types.js';

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

const booleanAt = (at: Datum, value: boolean): Translated => ({
  at,
  type: BOOL,
  expr: new Encoder(at).boolean(value),
});

function* exactly(
  context: Context,
  at: Datum,
  operands: readonly Datum[],
  count: number,
): Translating<Translated[]> {
  if (operands.length !== count)
    throw context.source.error(at, `expected ${counted(count, 'operand')}, found ${operands.length}`);
  return yield* context.each(operands);
}

function conditional(
  context: Context,
  at: Datum,
  test: Translated,
  yes: Translated,
  no: Translated,
): Translated {
  const condition = context.cast(test, BOOL).expr;
  const type = context.source.bounded(context.joined(yes.type, no), at);
  const expr = new Encoder(at).conditional(
    condition,
    context.cast(yes, type).expr,
    context.cast(no, type).expr,
  );
  return { at, type, expr };
}

/** `and` goes on while its operands are true, and `or` while they are false. */
const connective = (goesOn: boolean): Form =>
  function* (context, at, operands) {
    const stop = booleanAt(at, !goesOn);
    const tests = (yield* context.each(operands)).map((test) => context.cast(test, BOOL));
    return tests.reduceRight(
      (rest, test) => conditional(context, at, test, goesOn ? rest : stop, goesOn ? stop : rest),
      booleanAt(at, goesOn),
    );
  };

/** The clauses `[GUARD EXPRESSION]` of `cond` or `switch`, and the expression of the last, `[else EXPRESSION]`. */
function clausesOf(
  { source }: Context,
  at: Datum,
  data: readonly Datum[],
): [(readonly [Datum, Datum])[], Datum] {
  const clauses = data.map((clause) => {
    const [guard, body, extra] = itemsOf(clause) ?? [];
    if (!guard || !body || extra) throw source.expected(clause, 'a clause of two parts');
    return [guard, body] as const;
  });
  const last = clauses.pop();
  if (!last || symbolOf(last[0]) !== 'else')
    throw source.error(data.at(-1) ?? at, 'expected a last clause `[else EXPRESSION]`');
  return [clauses, last[1]];
}

const condForm: Form = function* (context, at, operands) {
  const [clauses, otherwise] = clausesOf(context, at, operands);
  const arms: [Translated, Translated][] = [];
  for (const [test, body] of clauses) arms.push([yield* context.one(test), yield* context.one(body)]);
  return arms.reduceRight(
    (rest, arm) => conditional(context, at, ...arm, rest),
    yield* context.one(otherwise),
  );
};

const switchForm: Form = function* (context, at, [subject, ...rest]) {
  const [clauses, otherwise] = clausesOf(context, at, rest);
  const site = new Encoder(at);
  const binding = context.bind(context.cast(yield* context.one(subject as Datum), INT));
  const arms: [Translated['expr'], Translated][] = [];
  for (const [guard, body] of clauses) {
    const cases = itemsOf(guard) ?? [];
    if (cases.length === 0 || !cases.every((item) => item.kind === 'integer'))
      throw context.source.expected(guard, 'a list of integers');
    const tests = cases.map(({ value }) => site.primitive('eq', use(binding).expr, site.integer(value)));
    arms.push([
      tests.reduceRight((others, test) => site.conditional(test, site.boolean(true), others)),
      yield* context.one(body),
    ]);
  }
  const last = yield* context.one(otherwise);
  const type = arms.reduce(
    (sofar, [, body]) => context.source.bounded(context.joined(sofar, body), at),
    last.type,
  );
  const expr = arms.reduceRight(
    (others, [test, body]) => site.conditional(test, context.cast(body, type).expr, others),
    context.cast(last, type).expr,
  );
  return within(at, [binding], { at, type, expr });
};

const ascription: Form = function* (context, at, [inner, written, label, extra]) {
  const { source } = context;
  if (!inner || !written || extra || (label && label.kind !== 'string'))
    throw source.expected(at, 'an ascription, `(: EXPRESSION TYPE)` or `(: EXPRESSION TYPE "LABEL")`');
  const name = label?.text || undefined;
  const why = label ? ` for the ascription ${source.quote(label)}` : '';
  return {
    ...context.cast(yield* context.one(inner), readType(source, written), new Encoder(at, name), why),
    at,
  };
};

const projection: Form = function* (context, at, [inner, index, extra]) {
  const { source } = context;
  if (!inner || index?.kind !== 'integer' || index.value < 0n || extra)
    throw source.expected(at, '`(tuple-proj EXPRESSION INDEX)`, with a literal index from 0');
  const [tuple, position] = [yield* context.one(inner), Number(index.value)];
  const type = tuple.type === UNKNOWN ? UNKNOWN : componentsOf(tuple.type)?.[position];
  if (!type) throw context.mismatch(tuple, `a tuple with a component ${source.quote(index)}`);
  if (position >= source.limits.typeDepth) throw source.pastLimit('typeDepth', index);
  return { at, type, expr: new Encoder(inner).component(tuple.expr, position) };
};

const FORMS = new Map<string, Form>(
  Object.entries({
    lambda: lambdaForm,
    let: letForm,
    letrec: letrecForm,
    repeat: repeatForm,
    and: connective(true),
    or: connective(false),
    cond: condForm,
    switch: switchForm,
    ':': ascription,
    ann: ascription,
    'tuple-proj': projection,
    begin: (context, at, operands) => context.sequence(at, operands),
    *if(context, at, operands) {
      return conditional(
        context,
        at,
        ...((yield* exactly(context, at, operands, 3)) as [Translated, Translated, Translated]),
      );
    },
    *not(context, at, operands) {
      const [test] = (yield* exactly(context, at, operands, 1)) as [Translated];
      return conditional(context, at, test, booleanAt(at, false), booleanAt(at, true));
    },
    *tuple(context, at, operands) {
      const results = yield* context.each(operands);
      const type = context.source.bounded(tupleType(results.map((translated) => translated.type)), at);
      return { at, type, expr: new Encoder(at).tuple(results.map(({ expr }) => expr)) };
    },
    define(context, at) {
      throw context.source.error(at, '`define` may stand only at the top level');
    },
  } satisfies Record<string, Form>),
);

for (const [name, { result, build }] of OPERATIONS)
  FORMS.set(name, function* (context, at, operands) {
    const [a, b] = (yield* exactly(context, at, operands, 2)) as [Translated, Translated];
    const expr = build(at, context.cast(a, INT).expr, context.cast(b, INT).expr);
    if (typeof expr === 'string') throw context.source.outside(at, expr);
    return { at, type: result, expr };
  });

/** The operator and all the operands are evaluated before a `Dyn` operator is cast, or any proxy casts an argument. */
function application(context: Context, at: Datum, f: Translated, args: readonly Translated[]): Translated {
  const dynamic = f.type === UNKNOWN;
  const signature = dynamic
    ? { parameters: args.map(({ type }) => type), result: UNKNOWN }
    : signatureOf(f.type);
  if (signature === null) throw context.mismatch(f, 'a function');
  if (signature.parameters.length !== args.length)
    throw context.mismatch(f, `a function of ${counted(args.length, 'argument')}`);
  const type = context.source.bounded(functionType(signature), at);
  const operands = args.map((arg, index) => context.cast(arg, signature.parameters[index] as Type));

  const site = new Encoder(at);
  const isTrivial = ({ expr }: Translated): boolean => expr.kind === 'var' || expr.kind === 'const';
  const inOrder = operands.slice(dynamic ? 0 : 1).every(isTrivial);
  const bindings = inOrder ? [] : [f, ...operands].map((translated) => context.bind(translated));
  const [callee, ...values] = inOrder
    ? [f, ...operands]
    : (bindings.map(use) as [Translated, ...Translated[]]);
  const expr = site.call(
    context.cast(callee, type, site).expr,
    type,
    values.map((value) => value.expr),
  );
  context.calls.add(expr);
  return within(at, bindings, { at, type: signature.result, expr });
}

export function* translate(context: Context, at: Datum): Translating {
  const { source, scope } = context;
  switch (at.kind) {
    case 'integer':
      return { at, type: INT, expr: new Encoder(at).integer(at.value) };
    case 'boolean':
      return booleanAt(at, at.value);
    case 'string':
      throw source.error(at, 'a string may stand only as the label of an ascription');
    case 'foreign':
      throw source.expected(at, 'a name, a literal or a list');
    case 'outside':
      throw source.outside(at, at.feature);
    case 'symbol': {
      const meaning = scope.find(at.text)?.value;
      if (meaning) return meaning(at);
      if (!FORMS.has(at.text) && !featureNamed(at.text))
        throw source.typeError(at, `expected a bound variable, found ${source.quote(at)}`);
      throw source.error(at, `${source.quote(at)} is not a value: it may stand only at the head of a list`);
    }
    case 'list': {
      const [head, ...operands] = at.items;
      if (!head) return { at, type: UNIT, expr: new Encoder(at).unit() };
      if (head.kind === 'symbol' && !scope.find(head.text)) {
        const form = FORMS.get(head.text);
        if (form) return yield* form(context, at, operands);
        const feature = featureNamed(head.text);
        if (feature) throw source.outside(head, feature);
      }
      return application(context, at, yield* context.one(head), yield* context.each(operands));
    }
  }
}
