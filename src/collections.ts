interface Store<K, V> {
  has(key: K): boolean;
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

export function remember<K, V>(store: Store<K, V>, key: K, compute: () => NoInfer<V>): V {
  const known = store.get(key);
  if (known !== undefined || store.has(key)) return known as V;
  const value = compute();
  store.set(key, value);
  return value;
}

export function once<V>(compute: () => V): () => V {
  let result: { value: V } | undefined;
  return () => (result ??= { value: compute() }).value;
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, [T, ...T[]]> {
  const groups = new Map<K, [T, ...T[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The first two items that share a key. */
export function firstClash<T>(items: Iterable<T>, keyOf: (item: T) => unknown): [T, T] | undefined {
  for (const [first, second] of groupBy(items, keyOf).values()) if (second !== undefined) return [first, second];
  return undefined;
}

export function only<T>(items: readonly T[]): T | undefined {
  return items.length === 1 ? items[0] : undefined;
}

export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

/** The first answer that any of the items gives. */
export function findMap<T, R>(items: Iterable<T>, find: (item: T) => R | undefined): R | undefined {
  for (const item of items) {
    const found = find(item);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Gives one array for each sequence of objects, so that a sequence can be the key of a map. */
export class Sequences<T extends object> {
  private readonly byFirst = new WeakMap<T, (readonly T[])[]>();

  of(items: readonly T[]): readonly T[] {
    const known = remember(this.byFirst, items[0]!, () => []);
    const same = known.find((each) => each.length === items.length && each.every((item, at) => item === items[at]));
    if (!same) known.push(items);
    return same ?? items;
  }
}
