/** Programs that differ from a given one only in having less precise annotations. */
import { type Recursion, unwind } from '../../certificates/recursion.js';
import type { Binder, Expr } from '../../certificates/syntax.js';
import { exprFields, typeParts } from '../../certificates/walk.js';
import { printProgram } from '../gtlc/print.js';
import { mapParts, type Type, UNKNOWN } from '../gtlc/types.js';
import type { Typed } from '../gtlc/typing.js';
import { annotationsOf } from './sources.js';

/** The text of `more`, with each annotation chosen from its own and that of `less`, which is related to it. */
function reannotated(less: Typed, more: Typed, choose: (less: Type, more: Type) => Type): string {
  function* visit(low: Typed, high: Typed): Recursion<Expr> {
    const lower = annotationsOf(low);
    const next = (type: Type): Type => choose(lower.shift() as Type, type);
    const fields: Record<string, unknown> = {};
    for (const { key, sort, value } of exprFields(high)) {
      if (sort === 'type') fields[key] = next(value as Type);
      if (sort === 'binder') fields[key] = { ...(value as object), type: next((value as Binder<Type>).type) };
    }
    const parts: Expr[] = [];
    for (const [at, part] of high.parts.entries()) parts.push(yield visit(low.parts[at] as Typed, part));
    return { ...high, ...fields, parts } as unknown as Expr;
  }
  return printProgram(unwind(visit(less, more)));
}

/** The text of `program` with every annotation made `?`. */
export const untypedText = (program: Typed): string => reannotated(program, program, () => UNKNOWN);

/** The texts of `program` with just one annotation made `?`. */
export function* textsWithOneUnknown(program: Typed): Generator<string> {
  for (let chosen = 0; ; chosen++) {
    let known = 0;
    const text = reannotated(program, program, (type) =>
      type !== UNKNOWN && known++ === chosen ? UNKNOWN : type,
    );
    if (known <= chosen) return;
    yield text;
  }
}

/** Numbers from 0 up to 1: a counter, scrambled by MurmurHash3's finalizer. */
export function randomFrom(seed: number): () => number {
  let counter = seed;
  return () => {
    let bits = (counter = (counter + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** Texts of programs from `less` up to `more`, without end. Each draws its own share of types to keep. */
export function* textsBetween(less: Typed, more: Typed, seed: number): Generator<string, never> {
  const random = randomFrom(seed);
  for (;;) {
    const share = random();
    yield reannotated(less, more, function between(low: Type, high: Type): Type {
      if (low === high || (low === UNKNOWN && random() >= share)) return low;
      return mapParts(high, (part, index) => between(typeParts(low)[index] ?? UNKNOWN, part));
    });
  }
}
