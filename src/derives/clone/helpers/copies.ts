import { classesBelow, hasPrivate, type Class } from "../../../helpers/class-source";
import { builtInState } from "../../../helpers/contents";
import { holdsThis, isSameCode } from "../../../helpers/functions";
import { constructSubclass, isOpaque, withoutArguments } from "../../../helpers/instances";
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
import { isRedacted, redactAs } from "../../errors/helpers/redaction";

type Copy<T> = (item: T) => T;

/** What the declaration says of an object. Whatever it leaves out is copied by what it is. */
interface Copiers {
  fields?: Record<PropertyKey, Copy<unknown>>;
  rest?: Copy<unknown>;
  /** For the contents of an array, map or set. */
  item?: Copy<unknown>;
  key?: Copy<unknown>;
}

/** The same for an instance of a declared class. */
interface InstanceCopiers extends Copiers {
  type: Class;
  /** The arguments for its constructor, which is called only if nothing else will do. */
  args?: () => unknown[];
  isConstructed?: boolean;
  /** Binds the functions of the declared class to the copy, and locks it. */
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
  const type = (platformPrototype(value)?.constructor ?? (globalThis as Bag)[kind]) as Class;
  if (Array.isArray(value)) return new Array(value.length);
  if (kind === "Map" || kind === "Set") return new type();
  if (kind === "FormData") {
    const form = new type() as unknown as FormData;
    (value as unknown as FormData).forEach((item, name) => form.append(name, item));
    return form;
  }
  if (isTypedArray(value) || /^(Date|RegExp|URL|URLSearchParams|Headers)$/.test(kind)) return new type(value);
  if (isError(value)) return kind === "DOMException" ? new type(value.message, value.name) : new Error();
  const buffer = /^(ArrayBuffer|DataView)$/.test(kind) && (builtInState(value, kind) as Uint8Array).slice().buffer;
  return buffer && kind === "DataView" ? new type(buffer) : buffer;
}

/** An object with the prototype of `value` and none of its properties, made without its constructor. */
function bareShell(value: Bag, kind: string): Bag | undefined {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (kind === "Object" && !isError(value)) return Object.create(prototype) as Bag;
  const shell = builtInLike(value, kind);
  return shell ? (Object.setPrototypeOf(shell, prototype) as Bag) : undefined;
}

function hasArrowFields(value: Bag): boolean {
  return keysOf(value).some((key) => holdsThis(value[key]));
}

/** The start of a copy of an object whose class the macro has not read. Undefined if the object must be shared. */
function shellFor(value: Bag, kind: string): Bag | undefined {
  const bare = bareShell(value, kind);
  if (!bare || isPlain(value)) return bare;
  const type = value.constructor as Class;
  // One of Node's timers or ports is a handle, and a copy would be linked into Node's own lists.
  const isHandle = value.hasRef && value.unref;
  if (isHandle || isOpaque(value, kind) || hasPrivate(type, platformPrototype(value)?.constructor)) return undefined;
  const isWanted = classesBelow(type).every((each) => !each.length) && hasArrowFields(value);
  return (isWanted && withoutArguments(type)) || bare;
}

function copyContents(value: Bag, copy: Bag, kind: string, { item = clone, key = clone }: Copiers): void {
  if (Array.isArray(value)) value.forEach((each, index) => (copy[index] = item(each)));
  if (kind !== "Map" && kind !== "Set") return;
  // A subclass may have changed what its own methods do.
  const base = globalThis[kind].prototype as Map<unknown, unknown> & Set<unknown>;
  base.clear.call(copy);
  base.forEach.call(value, (each, at) =>
    kind === "Map" ? base.set.call(copy, key(at), item(each)) : base.add.call(copy, item(each)),
  );
}

function copyProperties(value: Bag, copy: Bag, { fields = {}, rest = clone }: Copiers): void {
  for (const key of keysOf(value)) {
    const item = value[key];
    const isListed = isEnumerable(value, key);
    const made = Object.getOwnPropertyDescriptor(copy, key);
    const isLocked = made?.configurable === false;
    if (isSameCode(made?.value, item) || (isLocked && (made.value === item || isObject(item)))) continue;
    const method = typeof item === "function" && item.name === `bound ${String(key)}` && copy[key];
    const copyItem = hasOwn(fields, key) ? fields[key]! : isListed ? rest : clone;
    const own = typeof method === "function" ? (method as Callable).bind(copy) : item && copyItem(item);
    if (isLocked) copy[key] = own;
    else define(copy, key, own, isListed);
    if (isLocked || !isError(value) || !isRedacted(value, key as string)) continue;
    // The accessor for a secret that is absent so far holds no value, so both errors can have the same one.
    if (isListed || item !== undefined) redactAs(copy, key as string, own);
    else Object.defineProperty(copy, key, Object.getOwnPropertyDescriptor(value, key)!);
  }
}

function fillCopy(value: Bag, copy: Bag, kind: string, copiers: Copiers): void {
  copyContents(value, copy, kind, copiers);
  copyProperties(value, copy, copiers);
}

/** Copies all of an object: its prototype, built-in contents and properties. What cannot be copied is shared. */
export function copyObject(value: Bag, copiers: Copiers = {}): unknown {
  if (!isObject(value) || copies.has(value)) return copies.get(value) ?? value;
  const kind = kindOf(value);
  const shell = shellFor(value, kind);
  if (!shell) return value;
  return copyOnce(
    value,
    () => shell,
    (copy) => fillCopy(value, copy, kind, copiers),
  );
}

/** Only a constructor can give an object `#private` members, or arrow functions that are bound to it. */
function instanceShell(value: Bag, kind: string, { type, args, isConstructed, finish }: InstanceCopiers): Bag {
  const own = value.constructor as Class;
  const bare = bareShell(value, kind);
  if (bare && isPlain(value)) return bare;
  const isNeeded = !bare || isConstructed || hasPrivate(own, platformPrototype(value)?.constructor);
  if (!isNeeded && ((finish && own === type) || !hasArrowFields(value))) return bare;
  const made =
    constructSubclass(own, type, true, args) ?? (isNeeded ? args && Reflect.construct(type, args(), own) : bare);
  if (!made) throw new TypeError(`Only ${own.name} can copy its private members.`);
  return made as Bag;
}

/** As `copyObject`, for an instance of a declared class or of a subclass. Each class copies its own private fields. */
export function copyInstance(value: Bag, copiers: InstanceCopiers): unknown {
  const kind = kindOf(value);
  const fill = (copy: Bag): void => {
    fillCopy(value, copy, kind, copiers);
    const key = Symbol.for("derive:copyPrivate");
    for (const { prototype } of key in value ? classesBelow(value.constructor) : []) {
      if (hasOwn(prototype as Bag, key)) ((prototype as Bag)[key] as Callable).call(value, copy);
    }
    copiers.finish?.(copy);
  };
  return copyOnce(value, () => instanceShell(value, kind, copiers), fill);
}

/** Copies a value whose type is known only now. */
export function clone(value: unknown): unknown {
  return isObject(value) ? (viaOwn(value, "clone") ?? copyObject(value)) : value;
}
