import { bytesOf } from "./equality";
import { define, isError, isObject, isPlain, isTypedArray, kindOf, type Bag, type Callable } from "./kinds";

type Copy<T> = (item: T) => T;

/** The copy of each object that the clone under way has met. */
export const copies = new Map<unknown, unknown>();

/** Notes a copy before filling it, so that a cycle in the original becomes the same cycle in the copy. */
export function copyOnce<T>(value: unknown, shell: () => T, fill: (copy: T) => void): T {
  if (copies.has(value)) return copies.get(value) as T;
  const isOutermost = copies.size === 0;
  const copy = shell();
  copies.set(value, copy);
  try {
    fill(copy);
    return copy;
  } finally {
    if (isOutermost) copies.clear();
  }
}

export function cloneArray<T>(items: T[], copyItem: Copy<T>): T[] {
  return copyOnce(
    items,
    () => items.slice(),
    (copy) => items.forEach((item, index) => (copy[index] = copyItem(item))),
  );
}

export function cloneSet<T>(items: Set<T>, copyItem: Copy<T>): Set<T> {
  return copyOnce(
    items,
    () => new Set<T>(),
    (copy) => items.forEach((item) => copy.add(copyItem(item))),
  );
}

export function cloneMap<K, T>(items: Map<K, T>, copyKey: Copy<K>, copyItem: Copy<T>): Map<K, T> {
  return copyOnce(
    items,
    () => new Map<K, T>(),
    (copy) => items.forEach((item, key) => copy.set(copyKey(key), copyItem(item))),
  );
}

export function cloneRecord(items: Bag, copyItem: Copy<unknown>): Bag {
  const shell = (): Bag => {
    const prototype = Object.getPrototypeOf(items) as object | null;
    return (isError(items) ? Object.setPrototypeOf(new Error(), prototype) : Object.create(prototype)) as Bag;
  };
  return copyOnce(items, shell, (copy) => {
    for (const key of Reflect.ownKeys(items)) {
      const item = items[key];
      define(
        copy,
        key,
        item === undefined ? item : copyItem(item),
        Object.prototype.propertyIsEnumerable.call(items, key),
      );
    }
  });
}

/** Copies a value whose type is known only now. What cannot be copied, such as a promise, is shared. */
export function clone(value: unknown): unknown {
  if (!isObject(value)) return value;
  if (Array.isArray(value)) return cloneArray<unknown>(value, clone);
  if (isTypedArray(value)) return (Object.getPrototypeOf(Uint8Array.prototype) as Uint8Array).slice.call(value);
  const kind = kindOf(value);
  if (kind === "Object" || isError(value)) {
    return typeof value.clone === "function" && !isPlain(value)
      ? (value.clone as Callable).call(value)
      : cloneRecord(value, clone);
  }
  if (kind === "Set") return cloneSet(value as unknown as Set<unknown>, clone);
  if (kind === "Map") return cloneMap(value as unknown as Map<unknown, unknown>, clone, clone);
  if (kind === "ArrayBuffer") return bytesOf(value).slice().buffer;
  if (kind === "DataView") return new DataView(bytesOf(value).slice().buffer);
  return /^(Date|RegExp|URL|URLSearchParams)$/.test(kind)
    ? new (value.constructor as new (from: unknown) => unknown)(value)
    : value;
}

/** Copies the fields that a subclass has added. A function stays as the constructor made it, bound to the copy. */
export function copyRest(value: Bag, copy: Bag, declared: string[]): void {
  for (const key of Object.keys(value)) {
    if (!declared.includes(key) && typeof copy[key] !== "function") define(copy, key, clone(value[key]));
  }
}
