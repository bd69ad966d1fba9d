interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The value under a key, which is made and stored if there is none. */
export function getOrCreate<Key, Value>(
  store: Store<Key, Value>,
  key: Key,
  create: () => Value,
): Value {
  let value = store.get(key);
  if (value === undefined) {
    value = create();
    store.set(key, value);
  }
  return value;
}

/** Adds an item to the list under a key. */
export function append<Key, Item>(store: Store<Key, Item[]>, key: Key, item: Item): void {
  const items = store.get(key);
  if (items) items.push(item);
  else store.set(key, [item]);
}

/** Caches a function of an object for as long as that object lives. */
export function memoize<Key extends object, Value extends object>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const results = new WeakMap<Key, Value>();
  return (key) => results.get(key) ?? getOrCreate(results, key, () => compute(key));
}
