/** A reusable buffer for building short arrays. Pushing to a new array would make V8 allocate room for sixteen items. */
export class ListBuffer<T> {
  length = 0;
  private readonly items: T[] = [];

  push(item: T): void {
    this.items[this.length++] = item;
  }

  /** Empties the list into an array. Most are short, and a literal is much quicker to make than a slice. */
  take(): T[] {
    const { items, length } = this;
    this.length = 0;
    if (length === 0) return [];
    if (length === 1) return [items[0]] as T[];
    if (length === 2) return [items[0], items[1]] as T[];
    return length === 3 ? ([items[0], items[1], items[2]] as T[]) : items.slice(0, length);
  }
}
