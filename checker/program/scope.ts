/** The variables in scope. Each operation costs the same, however many there are. */
import { remembered } from '../memo.js';

export class Scope {
  private depth = 0;
  private readonly levels = new Map<string, number[]>();

  enter(name: string): void {
    remembered(this.levels, name, () => []).push(this.depth++);
  }

  leave(name: string): void {
    this.levels.get(name)?.pop();
    this.depth--;
  }

  /** The de Bruijn index of `name`, if it is bound. */
  indexOf(name: string): number | undefined {
    const level = this.levels.get(name)?.at(-1);
    return level === undefined ? undefined : this.depth - 1 - level;
  }
}
