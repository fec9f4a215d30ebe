/** The variables that are in scope during a walk over an expression, each with a `T`. */
export class Scope<T> {
  private readonly binders = new Map<string, { readonly level: number; readonly value: T }[]>();
  private depth = 0;

  enter(name: string, value: T): void {
    const same = this.binders.get(name) ?? [];
    same.push({ level: this.depth++, value });
    this.binders.set(name, same);
  }

  leave(name: string): void {
    this.binders.get(name)?.pop();
    this.depth--;
  }

  /** The innermost binder of `name`, with its de Bruijn index. */
  find(name: string): { readonly index: number; readonly value: T } | undefined {
    const binder = this.binders.get(name)?.at(-1);
    return binder && { index: this.depth - binder.level - 1, value: binder.value };
  }
}
