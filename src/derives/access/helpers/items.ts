import { brief } from "../../../helpers/conversions";
import { define, hasOwn, isPlain, isTypedArray, type Bag, type Callable } from "../../../helpers/kinds";

export function absentKey(key: unknown): never {
  throw new RangeError(`There is no item at ${brief(key)}`);
}

export function checkIndex(index: number, length: number): number {
  if (Number.isInteger(index) && index >= 0 && index < length) return index;
  throw new RangeError(`Index ${brief(index)} is out of range for length ${length}`);
}

export function sliceOf<T extends { length: number; slice(from: number, to: number): T }>(
  items: T,
  from = 0,
  to = items.length,
): T {
  if (Number.isInteger(from) && Number.isInteger(to) && from >= 0 && from <= to && to <= items.length)
    return items.slice(from, to);
  throw new RangeError(`Range ${brief(from)} to ${brief(to)} is out of range for length ${items.length}`);
}

/** Reads from a container whose kind is known only now. */
export function itemAt(items: Bag, key: never): unknown {
  if (Array.isArray(items) || isTypedArray(items)) return items[checkIndex(key, items.length)];
  if (typeof items.get !== "function" || isPlain(items)) return hasOwn(items, key) ? items[key] : absentKey(key);
  const isAbsent = typeof items.has === "function" && !(items.has as Callable).call(items, key);
  return isAbsent ? absentKey(key) : (items.get as Callable).call(items, key);
}

export function setItem(items: Bag, key: never, item: never): void {
  if (Array.isArray(items) || isTypedArray(items)) items[checkIndex(key, items.length)] = item;
  else if (typeof items.set === "function" && !isPlain(items)) (items.set as Callable).call(items, key, item);
  else define(items, key, item);
}

export function iterate(items: Partial<Iterable<unknown>>): Iterator<unknown> {
  return (items[Symbol.iterator] ? (items as Iterable<unknown>) : Object.entries(items))[Symbol.iterator]();
}
