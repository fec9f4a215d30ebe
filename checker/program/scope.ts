/** The variables in scope in a program. Each operation takes constant time, however many there are. */
import { none, type Option, some } from 'fp-ts/lib/Option.js';
import type { Binder, ExprOf } from '../../certificates/syntax.js';
import { memo } from '../memo.js';
import type { Checking } from '../result.js';
import { LAYOUTS } from '../syntax/forms.js';

export class Scope<T> {
  private depth = 0;
  private readonly bindings = memo<string, { level: number; type: T }[]>(() => []);

  /** Runs `check` in the scope of the part `at` of `node`. */
  *inPart<A>(node: ExprOf<T>, at: number, check: Checking<A>): Checking<A> {
    const binding = LAYOUTS[node.kind].binders[at];
    if (!binding) return yield check;
    const binder = (node as unknown as Record<string, Binder<T>>)[binding.field] as Binder<T>;
    this.bindings(binder.name).push({ level: this.depth++, type: binder.type });
    const result = yield check;
    this.bindings(binder.name).pop();
    this.depth--;
    return result;
  }

  /** The de Bruijn index of `name` and its type, if it is bound. */
  find(name: string): Option<{ index: number; type: T }> {
    const binding = this.bindings(name).at(-1);
    return binding ? some({ index: this.depth - 1 - binding.level, type: binding.type }) : none;
  }
}
