/** The variables in scope. Each operation costs the same, however many there are. */
import { none, type Option, some } from 'fp-ts/lib/Option.js';
import type { Binder, ExprOf } from '../../certificates/syntax.js';
import type { Judging } from '../judgement.js';
import { memo } from '../memo.js';

/** The binder around each part of `node`. */
export function bindersOf<T>(node: ExprOf<T>): readonly (Binder<T> | undefined)[] {
  if (node.kind === 'case') return [undefined, node.left, node.right];
  return node.kind === 'lam' ? [node.binder] : [];
}

export class Scope<T> {
  private depth = 0;
  private readonly bindings = memo<string, { level: number; type: T }[]>(() => []);

  /** `judging`, in the scope of the part `at` of `node`. */
  *inPart<A>(node: ExprOf<T>, at: number, judging: Judging<A>): Judging<A> {
    const binder = bindersOf(node)[at];
    if (binder === undefined) return yield judging;
    this.bindings(binder.name).push({ level: this.depth++, type: binder.type });
    const result = yield judging;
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
