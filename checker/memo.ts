/** Remembering the results of functions. */
type Store<K, V> = { get(key: K): V | undefined; set(key: K, value: V): unknown };

/** Stores `value` under `key`, and returns it. */
export function remember<K, V>(known: Store<K, V>, key: K, value: V): V {
  known.set(key, value);
  return value;
}

/** Calls `make` only once for each key. A function of several keys is a `memo` of `memo`s. */
export function memo<K, V>(make: (key: K) => V, known: Store<K, V> = new Map()): (key: K) => V {
  return (key) => known.get(key) ?? remember(known, key, make(key));
}
