// For the properties that a subclass in another file adds. Every exported class carries this code, so it is kept small:
// it knows ordinary data, and takes any other object for its identity.
import { copyOnce } from "../derives/clone/helpers/copies";
import { hasPrivate, holdsThis, takesSameArguments, type Class } from "./instances";
import { define, isObject, isPlain, viaOwn, type Bag } from "./kinds";

type Collection = Map<unknown, unknown> & Set<unknown>;

/** A function that the copy's constructor has made is its own, as is all of a frozen copy. */
export function copyAdded(copy: Bag, value: Bag, declared: PropertyKey[]): void {
  for (const key of Object.isFrozen(copy) ? [] : Reflect.ownKeys({ ...value })) {
    const isOwn = typeof copy[key] === "function" && !isPlain(copy);
    if (!declared.includes(key) && !isOwn) define(copy, key, copyData(value[key]));
  }
}

export function copyData(value: unknown): unknown {
  if (!isObject(value)) return value;
  const type: unknown = value.constructor;
  if (type === Date) return new Date(+value);
  if (type === Map || type === Set) {
    const fill = (copy: Collection): void =>
      (value as unknown as Collection).forEach((item, key) =>
        type === Map ? copy.set(copyData(key), copyData(item)) : copy.add(copyData(item)),
      );
    return copyOnce(value, () => new (type as new () => Collection)(), fill);
  }
  const isList = Array.isArray(value);
  if (!isList && !isPlain(value)) return viaOwn(value, "clone") ?? value;
  const shell = (): Bag => (isList ? value.slice() : Object.create(Object.getPrototypeOf(value) as Bag)) as Bag;
  return copyOnce(value, shell, (copy) => copyAdded(copy, value, []));
}

/** The pairs being compared. One that is met again counts as equal, which is what ends a cycle. */
export const openPairs: [Bag, Bag][] = [];

export function equalAdded(left: Bag, right: Bag, total: boolean, declared: PropertyKey[]): boolean {
  if (openPairs.some((pair) => pair[0] === left && pair[1] === right)) return true;
  const isEqual = (key: PropertyKey): boolean =>
    declared.includes(key) ||
    // Each instance has its own arrow functions.
    (typeof left[key] === "function" && !isPlain(left) && !Array.isArray(left)
      ? String(left[key]) === String(right[key])
      : equalData(left[key], right[key], total));
  openPairs.push([left, right]);
  try {
    if (left.constructor !== Map && left.constructor !== Set)
      return Reflect.ownKeys({ ...left, ...right }).every(isEqual);
    const unpaired = Array.from(right as unknown as Collection);
    return Array.from(left as unknown as Collection).every((entry) => {
      const index = unpaired.findIndex((other) => equalData(entry, other, total));
      return index >= 0 && unpaired.splice(index, 1);
    });
  } finally {
    openPairs.pop();
  }
}

export function equalData(left: unknown, right: unknown, total: boolean): boolean {
  if (!isObject(left) || !isObject(right)) return left === right || (total && left !== left && right !== right);
  if (isPlain(left) && isPlain(right)) return equalAdded(left, right, total, []);
  const type: unknown = left.constructor;
  if (type !== right.constructor) return false;
  if (type === Date) return equalData(+left, +right, total);
  if (type === Map || type === Set || Array.isArray(left))
    return left.size === right.size && left.length === right.length && equalAdded(left, right, total, []);
  return Boolean(viaOwn(left, "equals", right) ?? left === right);
}

/** A shallow copy of an instance of a subclass. It is constructed only for `#private` members and arrow fields. */
export function subclassCopy(value: Bag, parent: Class, args?: () => unknown[]): Bag {
  const type = value.constructor as Class;
  const isSealed = hasPrivate(type, parent);
  const own = takesSameArguments(type, parent) ? args : type.length === 0 && ((): unknown[] => []);
  if (isSealed && !own) throw new TypeError(`Only ${type.name} can copy its private members.`);
  const isConstructed = own && (isSealed || Object.values(value).some(holdsThis));
  const copy = isConstructed ? new type(...own()) : (Object.create(Object.getPrototypeOf(value) as object) as Bag);
  for (const key of Reflect.ownKeys({ ...value })) if (!holdsThis(copy[key])) define(copy, key, value[key]);
  return copy;
}
