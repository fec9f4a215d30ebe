/** Encodes Grift's tuples, functions of several arguments and recursive groups as GTLC expressions. See `types.ts`. */
import type { Binder } from '../../certificates/syntax.js';
import { Site, type Surface } from '../gtlc/surface.js';
import { asCompound, type Type, UNIT, UNKNOWN } from '../gtlc/types.js';
import type { Datum } from './datum.js';

/** A site at a datum. Its label is the datum's place, unless it is given another. */
export class Encoder extends Site {
  constructor({ start, end, place }: Datum, label: string = place) {
    super({ start, end }, label);
  }

  tuple(components: readonly Surface[]): Surface {
    if (components.length === 0) return this.constant({ kind: 'nat', value: 0n });
    return components.reduceRight((rest, component) => this.pair(component, rest), this.unit());
  }

  component(tuple: Surface, index: number): Surface {
    let rest = tuple;
    for (let passed = 0; passed < index; passed++) rest = this.project('snd', rest);
    return this.project('fst', rest);
  }

  function(parameters: readonly Binder<Type>[], body: Surface): Surface {
    if (parameters.length === 0)
      return this.inject('inr', UNIT, this.lambda({ name: '_', type: UNIT }, body));
    const curried = parameters.reduceRight((inner, binder) => this.lambda(binder, inner), body);
    return parameters.slice(1).reduce((inner) => this.inject('inl', UNIT, inner), curried);
  }

  /** Calls `f`, whose `type` is that of a function of as many parameters as there are `args`. */
  call(f: Surface, type: Type, args: readonly Surface[]): Surface {
    let [curried, rest] = [f, type];
    while (rest.kind === 'sum') {
      const { left, right } = asCompound(rest);
      // The side of type Unit is never taken.
      const branch = (side: Type): Surface =>
        side === UNIT ? this.ascribe(this.variable('f'), UNKNOWN) : this.variable('f');
      curried = {
        kind: 'case',
        left: { name: 'f', type: left },
        right: { name: 'f', type: right },
        parts: [curried, branch(left), branch(right)],
        span: this.span,
        label: this.label,
      };
      rest = left === UNIT ? right : left;
    }
    return this.apply(curried, ...(args.length === 0 ? [this.unit()] : args));
  }

  /**
   * A group of recursive definitions is one value of type `?`: a balanced tree of their makers. A maker is a
   * function from the group to the value that it defines.
   */
  group(makers: readonly Surface[]): Surface {
    const middle = makers.length >> 1;
    const node =
      middle === 0
        ? (makers[0] as Surface)
        : this.pair(this.group(makers.slice(0, middle)), this.group(makers.slice(middle)));
    return this.forFixedPoint().ascribe(node, UNKNOWN);
  }

  /** Definition `index` of the `size` in the group that the variable `group` holds. */
  member(group: string, index: number, size: number, type: Type): Surface {
    const own = this.forFixedPoint();
    let node = own.variable(group);
    for (let [low, high] = [0, size]; high - low > 1;) {
      const middle = (low + high) >> 1;
      node = own.project(index < middle ? 'fst' : 'snd', node);
      [low, high] = index < middle ? [low, middle] : [middle, high];
    }
    return own.ascribe(own.apply(node, own.variable(group)), type);
  }
}
