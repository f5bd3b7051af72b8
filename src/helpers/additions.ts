// For the properties that a subclass in another file adds. Every exported class carries this code, so it is kept small:
// it knows ordinary data, and takes any other object for its identity.
import { copyOnce } from "../derives/clone/helpers/copies";
import { same } from "../derives/equality/helpers/equality";
import { hasPrivate, type Class } from "./class-source";
import { holdsThis } from "./functions";
import { constructSubclass } from "./instances";
import { define, type Bag } from "./kinds";

type Collection = Map<unknown, unknown> & Set<unknown>;

/** The class of a value that is ordinary data. It goes by name, since the value may be from another realm. */
export function dataKind(value: unknown): string | undefined {
  if (typeof value !== "object" || !value) return undefined;
  const name = Array.isArray(value) ? "Array" : ((Object.getPrototypeOf(value) ?? {}) as Bag).constructor?.name;
  return ["Object", "Array", "Date", "Map", "Set"].includes(name) ? name : undefined;
}

/** A function that the copy's constructor has made is its own, as is all of a frozen copy. */
export function copyAdded(copy: Bag, value: Bag, declared: PropertyKey[]): void {
  for (const key of Reflect.ownKeys({ ...value }))
    if (!declared.includes(key) && typeof copy[key] !== "function") Reflect.set(copy, key, copyData(value[key]));
}

export function copyData(value: unknown): unknown {
  const kind = dataKind(value);
  const data = value as Bag & Collection & unknown[];
  if (!kind) return typeof data?.clone === "function" ? (data.clone as () => unknown)() : value;
  if (kind === "Date") return new Date(+data);
  if (kind === "Map" || kind === "Set")
    return copyOnce(
      data,
      () => new (data.constructor as new () => Collection)(),
      (copy) =>
        (data as Collection).forEach((item, key) =>
          kind === "Map" ? copy.set(copyData(key), copyData(item)) : copy.add(copyData(item)),
        ),
    );
  const shell = (): unknown =>
    kind === "Array" ? data.slice() : Object.setPrototypeOf({ ...data }, Object.getPrototypeOf(data) as Bag);
  return copyOnce(data, shell, (copy) => copyAdded(copy as Bag, data, []));
}

/** The pairs being compared. One that is met again counts as equal, which is what ends a cycle. */
export const openPairs: [Bag, Bag][] = [];

export function equalAdded(left: Bag, right: Bag, total: boolean, declared?: PropertyKey[]): boolean {
  if (openPairs.some((pair) => pair[0] === left && pair[1] === right)) return true;
  openPairs.push([left, right]);
  try {
    if (!declared && ["Map", "Set"].includes(dataKind(left)!)) {
      const unpaired = Array.from(right as unknown as Collection);
      return (
        Array.from(left as unknown as Collection).every((entry) =>
          unpaired.some((other, index) => equalData(entry, other, total) && unpaired.splice(index, 1)),
        ) && !unpaired.length
      );
    }
    return Reflect.ownKeys({ ...left, ...right }).every(
      (key) =>
        declared?.includes(key) ||
        // Each instance has its own arrow functions.
        (declared && typeof left[key] === "function"
          ? String(left[key]) === String(right[key])
          : equalData(left[key], right[key], total)),
    );
  } finally {
    openPairs.pop();
  }
}

export function equalData(left: unknown, right: unknown, total: boolean): boolean {
  const kind = dataKind(left);
  const one = left as Bag & { equals?(other: unknown): boolean };
  const other = right as Bag;
  if (kind !== dataKind(right)) return false;
  if (kind === "Date") return equalData(+one, +other, total);
  if (kind) return (kind !== "Array" || one.length === other.length) && equalAdded(one, other, total);
  if (typeof one?.equals === "function" && one.constructor === other?.constructor) return one.equals(other);
  return total ? same(left, right) : left === right;
}

/** A shallow copy of an instance of a subclass. It is constructed only for `#private` members and arrow fields. */
export function subclassCopy(value: Bag, parent: Class, args?: () => unknown[]): Bag {
  const type = value.constructor as Class;
  const isWanted = hasPrivate(type, parent) || Object.values(value).some(holdsThis);
  const copy = (isWanted && constructSubclass(type, parent, true, args)) || (Object.create(type.prototype) as Bag);
  for (const key of Reflect.ownKeys({ ...value })) if (!holdsThis(copy[key])) define(copy, key, value[key]);
  return copy;
}
