/** Translates Grift's `lambda`, `let`, `letrec` and `repeat`, with Grift's rules for the types that are left out. */
import { unwind } from '../../certificates/recursion.js';
import { INT, type Type, UNKNOWN } from '../gtlc/types.js';
import {
  type Binding,
  type Context,
  type Form,
  type Translated,
  type Translating,
  use,
  variable,
  within,
} from './context.js';
import { type Datum, itemsOf, type Source, symbolOf } from './datum.js';
import {
  type Definition,
  distinct,
  type Lambda,
  type Named,
  named,
  readDefinition,
  readDefinitions,
  readLambda,
} from './declarations.js';
import { Encoder } from './encoding.js';
import { withTailCalls } from './tail-calls.js';
import { functionType } from './types.js';

/** A member of a recursive group. It is `delayed` if it is a function, and so may use the group. */
export type Member = Named & {
  readonly type: Type;
  readonly delayed: boolean;
  readonly value: () => Translating;
};

const typeOfLambda = (source: Source, { at, parameters }: Lambda, result: Type): Type =>
  source.bounded(functionType({ parameters: parameters.map(({ type }) => type), result }), at);

function* translateLambda(context: Context, lambda: Lambda): Translating {
  const { at, parameters, result } = lambda;
  const binders = parameters.map(({ name, type }) => {
    const binder = { name: context.fresh(name), type };
    context.scope.enter(name, variable(binder.name, type));
    return binder;
  });
  const found = yield* context.sequence(at, lambda.body);
  for (const { name } of parameters) context.scope.leave(name);
  const body = context.cast(found, result ?? found.type);
  const type = typeOfLambda(context.source, lambda, body.type);
  const expr = unwind(withTailCalls(body.expr, context.calls));
  return { at, type, expr: new Encoder(at).function(binders, expr) };
}

export const lambdaForm: Form = (context, at, [formals, ...rest]) =>
  translateLambda(context, readLambda(context.source, at, itemsOf(formals), rest));

/** A variable without a type has that of its value. */
export function* define(context: Context, { name, type, bound }: Definition): Translating<Binding> {
  const value = yield* context.one(bound);
  return context.bind(context.cast(value, type ?? value.type), name);
}

export const enter = (context: Context, name: string, binding: Binding): void =>
  context.scope.enter(name, variable(binding.name, binding.value.type));

export const letForm: Form = function* (context, at, [list, ...body]) {
  const definitions = readDefinitions(context.source, at, list);
  const bindings: Binding[] = [];
  for (const definition of definitions) bindings.push(yield* define(context, definition));
  definitions.forEach(({ name }, index) => enter(context, name, bindings[index] as Binding));
  const result = yield* context.sequence(at, body);
  for (const { name } of definitions) context.scope.leave(name);
  return within(at, bindings, result);
};

/** A recursive function without a type has that of its parameters, and returns `Dyn` unless it says otherwise. */
export function functionMember(context: Context, name: Named, lambda: Lambda): Member {
  const result = lambda.result ?? UNKNOWN;
  const type = typeOfLambda(context.source, lambda, result);
  return { ...name, type, delayed: true, value: () => translateLambda(context, { ...lambda, result }) };
}

function memberOf(context: Context, definition: Definition, bound: ReadonlySet<string>): Member {
  const keyword = (datum: Datum | undefined): string | undefined => {
    const name = symbolOf(itemsOf(datum)?.[0]) ?? '';
    return bound.has(name) || context.scope.find(name) ? undefined : name;
  };
  if (definition.type === null && keyword(definition.bound) === 'lambda') {
    const [, formals, ...rest] = itemsOf(definition.bound) ?? [];
    return functionMember(
      context,
      definition,
      readLambda(context.source, definition.bound, itemsOf(formals), rest),
    );
  }
  let inner: Datum | undefined = definition.bound;
  while (keyword(inner) === ':' || keyword(inner) === 'ann') inner = itemsOf(inner)?.[1];
  const [type, delayed] = [definition.type ?? UNKNOWN, keyword(inner) === 'lambda'];
  return { ...definition, type, delayed, value: () => context.one(definition.bound) };
}

/** Binds a recursive group, and leaves its variables in scope. */
export function* recursive(context: Context, at: Datum, members: readonly Member[]): Translating<Binding[]> {
  const { scope, source } = context;
  const group = context.fresh('group');
  const functions = members.filter(({ delayed }) => delayed);
  const indexes = new Map(functions.map((member, index) => [member, index]));
  const names = new Map(members.map((member) => [member, context.fresh(member.name)]));
  const fromGroup = (member: Member, place: Datum): Translated => ({
    at: place,
    type: member.type,
    expr: new Encoder(place).member(group, indexes.get(member) ?? 0, functions.length, member.type),
  });

  let current: Member | undefined;
  for (const [member, name] of names)
    scope.enter(member.name, (place) => {
      if (current?.delayed === false)
        throw source.outside(
          place,
          'a `letrec` binding that is not a `lambda`, but uses a variable of that `letrec`',
        );
      return current && member.delayed ? fromGroup(member, place) : variable(name, member.type)(place);
    });

  const site = new Encoder(at);
  const [plain, makers, made]: [Binding[], Translated['expr'][], Binding[]] = [[], [], []];
  for (const [member, name] of names) {
    current = member;
    const value = context.cast(yield* member.value(), member.type);
    if (member.delayed) {
      makers.push(site.lambda({ name: group, type: UNKNOWN }, value.expr));
      made.push({ name, value: fromGroup(member, member.at) });
    } else plain.push({ name, value });
  }
  current = undefined;
  if (makers.length === 0) return plain;
  return [...plain, { name: group, value: { at, type: UNKNOWN, expr: site.group(makers) } }, ...made];
}

export const letrecForm: Form = function* (context, at, [list, ...body]) {
  const definitions = distinct(context.source, readDefinitions(context.source, at, list));
  const names = new Set(definitions.map(({ name }) => name));
  const members = definitions.map((definition) => memberOf(context, definition, names));
  const bindings = yield* recursive(context, at, members);
  const result = yield* context.sequence(at, body);
  for (const name of names) context.scope.leave(name);
  return within(at, bindings, result);
};

/** `(repeat (i FROM TO) (acc INIT) BODY)`, as a function of `i` and `acc` that calls itself. */
export const repeatForm: Form = function* (context, at, [range, accumulator, body, extra]) {
  const { source, scope } = context;
  const [counter, ...ends] = itemsOf(range) ?? [];
  if (!counter || ends.length !== 2 || !accumulator || !body || extra)
    throw source.expected(at, '`(repeat (NAME FROM TO) (NAME INITIAL) BODY)`');
  const { name: index } = named(source, counter);
  const definition = readDefinition(source, accumulator, itemsOf(accumulator) ?? []);
  const [from, to] = (yield* context.each(ends)).map((end) => context.bind(context.cast(end, INT))) as [
    Binding,
    Binding,
  ];
  const acc = yield* define(context, definition);
  const { type } = acc.value;
  enter(context, index, from);
  enter(context, definition.name, acc);
  const next = context.cast(yield* context.one(body), type);
  for (const name of [definition.name, index]) scope.leave(name);

  const site = new Encoder(at);
  const [group, i, value] = [context.fresh('loop'), use(from).expr, use(acc).expr];
  const loopType = functionType({
    parameters: [INT],
    result: functionType({ parameters: [type], result: type }),
  });
  const loop = site.member(group, 0, 1, source.bounded(loopType, at));
  const again = site.apply(loop, site.primitive('add', i, site.integer(1n)), next.expr);
  const round = site.conditional(site.primitive('lt', i, use(to).expr), again, value);
  const looping = site.lambda({ name: from.name, type: INT }, site.lambda({ name: acc.name, type }, round));
  const expr = site.group([site.lambda({ name: group, type: UNKNOWN }, looping)]);
  const bindings = [from, to, acc, { name: group, value: { at, type: UNKNOWN, expr } }];
  return within(at, bindings, { at, type, expr: site.apply(loop, i, value) });
};
