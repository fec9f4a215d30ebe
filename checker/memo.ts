/** The value under `key`, which `make` supplies the first time. */
export function remembered<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** A map from pairs of keys. */
export class PairMap<A, B, V> {
  private readonly rows = new Map<A, Map<B, V>>();

  get(a: A, b: B): V | undefined {
    return this.rows.get(a)?.get(b);
  }

  set(a: A, b: B, value: V): V {
    remembered(this.rows, a, () => new Map<B, V>()).set(b, value);
    return value;
  }
}
