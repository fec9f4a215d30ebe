/** A cache that usually has one key. It keeps the first key in a field, so that finding it takes no hashing. */
export class Memo<Key, Value> {
  private key: Key | undefined = undefined;
  private value: Value | undefined = undefined;
  private others: Map<Key, Value> | undefined = undefined;

  get(key: Key): Value | undefined {
    return key === this.key ? this.value : this.others?.get(key);
  }

  set(key: Key, value: Value): Value {
    if (this.key !== undefined) (this.others ??= new Map()).set(key, value);
    else [this.key, this.value] = [key, value];
    return value;
  }
}
