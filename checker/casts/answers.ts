/** What a record answers, made the checker's own and held to what is due. */
import { isLeft } from 'fp-ts/lib/Either.js';
import { isSome } from 'fp-ts/lib/Option.js';
import { FaultError } from '../../certificates/fault.js';
import type { Limits } from '../../certificates/limits.js';
import { showType } from '../../certificates/notation.js';
import type { CastRecord, DeclaredCast } from '../../certificates/record.js';
import { isCastField, type Type as TypeTree } from '../../certificates/syntax.js';
import { type Cast, type Casts, type CastSyntax, type Field, printCast } from './store.js';
import { HOLDS, type Judged, type Refusal, refuse } from '../judgement.js';
import { kept } from '../memo.js';
import type { Type, Types } from '../syntax/types.js';
import { worded } from '../violation.js';

/** An operation, and its arguments. */
export type Call = readonly [operation: string, ...given: (Type | CastSyntax | string)[]];

const printed = (field: Call[number]): string =>
  typeof field === 'string' ? field : 'source' in field ? printCast(field) : showType(field, 200);

export const callOf = ([operation, ...given]: Call): string =>
  `${operation}(${given.map(printed).join(', ')})`;

/** A record's own faults are thrown through the rules, to `feed`. Those that the checker finds in it go the same way. */
export function stop(refusal: Refusal): never {
  throw new FaultError(worded(refusal.left));
}

function leads(call: Call, answer: Cast, found: Type, due: Type, end: string): Judged {
  if (found === due) return HOLDS;
  return refuse('answer-type', { call: callOf(call), answer: printed(answer), end, due: printed(due) });
}

export class Answers {
  private readonly adopted = new WeakMap<DeclaredCast, Cast>();

  constructor(
    private readonly record: CastRecord,
    private readonly types: Types,
    private readonly limits: Limits,
  ) {}

  /** The checker's cast for one of the record's. */
  adopt(casts: Casts, answer: DeclaredCast): Cast {
    const known = this.adopted.get(answer);
    if (known !== undefined) return known;
    const fields: Field[] = [];
    for (const field of answer.fields)
      if (typeof field === 'string') fields.push(field);
      else fields.push(isCastField<DeclaredCast>(field) ? this.adopt(casts, field) : this.type(field));
    const [A, B] = [this.type(answer.source), this.type(answer.target)];
    return kept(this.adopted, answer, casts.declared(A, B, answer.name, answer.notation, fields));
  }

  /** The casts that `call` gave are whole, and lead from `A` to `B`. */
  chain(casts: Casts, call: Call, answers: readonly DeclaredCast[], A: Type, B: Type): Cast[] {
    const chain = answers.map((answer) => this.adopt(casts, answer));
    const last = chain.at(-1);
    const premises = [
      ...chain.map((c) =>
        this.record.isWhole(c as DeclaredCast)
          ? HOLDS
          : refuse('answer-partial', { call: callOf(call), answer: printCast(c) }),
      ),
      ...chain.map((c, at) => leads(call, c, c.source, chain[at - 1]?.target ?? A, 'source')),
      last ? leads(call, last, last.target, B, 'target') : A === B ? HOLDS : uncast(call, A, B),
    ];
    const broken = premises.find(isLeft);
    return broken === undefined ? chain : stop(broken);
  }

  /** The one cast that `call` gave is whole, and leads from `A` to `B`. */
  between = (casts: Casts, call: Call, answer: DeclaredCast, A: Type, B: Type): Cast =>
    this.chain(casts, call, [answer], A, B)[0] as Cast;

  private type(tree: TypeTree): Type {
    const most = this.limits.typeDepth;
    const type = this.types.fromTree(tree, most);
    return isSome(type) ? type.value : stop(refuse('past-limit', { name: 'typeDepth', most }));
  }
}

const uncast = (call: Call, A: Type, B: Type): Refusal =>
  refuse('answer-empty', { call: callOf(call), found: printed(A), due: printed(B) });
