import { bytesOf } from "../../equality/helpers/equality";
import {
  classesBelow,
  hasPrivate,
  holdsThis,
  isSameCode,
  takesSameArguments,
  type Class,
} from "../../../helpers/instances";
import {
  define,
  hasOwn,
  isEnumerable,
  isError,
  isObject,
  isPlain,
  isTypedArray,
  keysOf,
  kindOf,
  platformPrototype,
  viaOwn,
  type Bag,
  type Callable,
} from "../../../helpers/kinds";
import { copyRedactions } from "../../errors/helpers/redaction";

type Copy<T> = (item: T) => T;

/** What the declaration says of an object. Whatever it leaves out is copied by what it is. */
interface Copiers {
  fields?: Record<PropertyKey, Copy<unknown>>;
  rest?: Copy<unknown>;
  /** For the contents of an array, map or set. */
  item?: Copy<unknown>;
  key?: Copy<unknown>;
  /** The declared class, and the arguments for its constructor, which is called only if nothing else will do. */
  type?: Class;
  args?: () => unknown[];
  isConstructed?: boolean;
  finish?: (copy: Bag) => void;
}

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
  const fill = (copy: Bag): void => {
    for (const key of Reflect.ownKeys(items)) {
      const item = items[key];
      define(copy, key, item === undefined ? item : copyItem(item), isEnumerable(items, key));
    }
  };
  return copyOnce(items, () => Object.create(Object.getPrototypeOf(items) as object | null) as Bag, fill);
}

/** A built-in like `value`, with its contents unless they are items. Undefined if they cannot be seen. */
function builtInLike(value: Bag, kind: string): unknown {
  if (Array.isArray(value)) return new Array(value.length);
  if (isTypedArray(value)) return new (globalThis as unknown as Record<string, Class>)[kind]!(value);
  if (kind === "Map" || kind === "Set") return kind === "Map" ? new Map() : new Set();
  if (kind === "Date") return new Date(Date.prototype.getTime.call(value));
  if (kind === "RegExp") return Object.assign(new RegExp(value as never), { lastIndex: value.lastIndex });
  if (kind === "ArrayBuffer") return bytesOf(value).slice().buffer;
  if (kind === "DataView") return new DataView(bytesOf(value).slice().buffer);
  const type = platformPrototype(value)?.constructor as Class;
  if (kind === "DOMException") return new type(value.message, value.name);
  if (kind === "FormData") {
    const form = new type() as unknown as FormData;
    (value as unknown as FormData).forEach((item, name) => form.append(name, item));
    return form;
  }
  if (/^(URL|URLSearchParams|Headers)$/.test(kind)) return new type(value);
  return isError(value) ? new Error() : undefined;
}

/** An object with the prototype of `value` and none of its properties, made without its constructor. */
function bareShell(value: Bag, kind: string): Bag | undefined {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (kind === "Object" && !isError(value)) return Object.create(prototype) as Bag;
  const shell = builtInLike(value, kind);
  return shell ? (Object.setPrototypeOf(shell, prototype) as Bag) : undefined;
}

/** Only a constructor can give an object `#private` members, or arrow functions that are bound to it. */
function shellFor(value: Bag, kind: string, { type, args, isConstructed, finish }: Copiers): Bag | undefined {
  const bare = bareShell(value, kind);
  if (isPlain(value)) return bare;
  // One of Node's timers or ports is a handle, and a copy would be linked into Node's own lists.
  if (!type && [value.hasRef, value.unref].every((each) => typeof each === "function")) return undefined;
  const own = value.constructor as Class;
  const isSealed = !bare || hasPrivate(own, platformPrototype(value)?.constructor);
  const hasArrows =
    !(finish && own === type) && kind !== "Array" && !isTypedArray(value) && Object.values(value).some(holdsThis);
  if (!isSealed && !isConstructed && !hasArrows) return bare;
  if (args && takesSameArguments(own, type)) return new own(...args());
  if (isSealed && !type) return undefined;
  if (classesBelow(own).every((each) => each.length === 0) || (type && own !== type && own.length === 0)) {
    try {
      return new own();
    } catch {
      // It needed arguments after all.
    }
  }
  if (!isSealed && !isConstructed) return bare;
  if (args && !hasPrivate(own, type)) return Reflect.construct(type!, args(), own) as Bag;
  throw new TypeError(`Only ${own.name} can copy its private members. Let it derive Clone, or give it a clone method.`);
}

function copyContents(value: Bag, copy: Bag, kind: string, { item = clone, key = clone }: Copiers): void {
  const [from, to] = [value, copy] as unknown as [Map<unknown, unknown>, Map<unknown, unknown> & Set<unknown>];
  if (Array.isArray(value)) value.forEach((each, index) => (copy[index] = item(each)));
  if (kind !== "Map" && kind !== "Set") return;
  // A subclass may have changed what its own methods do.
  const base = (kind === "Map" ? Map.prototype : Set.prototype) as typeof to;
  base.clear.call(to);
  base.forEach.call(from, (each, at) =>
    kind === "Map" ? base.set.call(to, key(at), item(each)) : base.add.call(to, item(each)),
  );
}

function copyProperties(value: Bag, copy: Bag, { fields = {}, rest = clone }: Copiers): void {
  for (const key of keysOf(value)) {
    const item = value[key];
    const made = Object.getOwnPropertyDescriptor(copy, key);
    if (made && (isSameCode(made.value, item) || (!made.configurable && (made.value === item || isObject(item)))))
      continue;
    const method = typeof item === "function" && item.name === `bound ${String(key)}` && copy[key];
    const copyItem = hasOwn(fields, key) ? fields[key]! : isEnumerable(value, key) ? rest : clone;
    const own =
      typeof method === "function" ? (method as Callable).bind(copy) : item === undefined ? item : copyItem(item);
    if (made?.configurable === false) copy[key] = own;
    else define(copy, key, own, isEnumerable(value, key));
  }
}

/** Copies all of an object: its prototype, built-in contents and properties. What cannot be copied is shared. */
export function copyObject(value: Bag, copiers: Copiers = {}): unknown {
  if (copies.has(value)) return copies.get(value);
  const kind = kindOf(value);
  const shell = shellFor(value, kind, copiers);
  if (!shell) return value;
  const fill = (copy: Bag): void => {
    copyContents(value, copy, kind, copiers);
    copyProperties(value, copy, copiers);
    if (isError(value)) copyRedactions(value, copy);
    const key = Symbol.for("derive:copyPrivate");
    for (const { prototype } of key in value ? classesBelow(value.constructor) : []) {
      if (hasOwn(prototype as Bag, key)) ((prototype as Bag)[key] as Callable).call(value, copy);
    }
    copiers.finish?.(copy);
  };
  return copyOnce(value, () => shell, fill);
}

/** Copies a value whose type is known only now. */
export function clone(value: unknown): unknown {
  return isObject(value) ? (viaOwn(value, "clone") ?? copyObject(value)) : value;
}
