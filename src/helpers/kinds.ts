export type Bag = Record<PropertyKey, unknown>;
export type Callable = (...args: unknown[]) => unknown;

export function isObject(value: unknown): value is Bag {
  return typeof value === "object" && value !== null;
}

export function classTag(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** The prototype that names a platform class. Its tag is a constant, where a user's is a getter or a field. */
export function platformPrototype(value: object): Bag | undefined {
  for (let each = value as Bag | null; each; each = Object.getPrototypeOf(each) as Bag | null) {
    const tag = Object.getOwnPropertyDescriptor(each, Symbol.toStringTag);
    if (each !== value && tag?.writable === false && tag.configurable) return each;
  }
  return undefined;
}

/**
 * The built-in that an object is or extends, or else "Object". Unlike `instanceof`, this holds for values from another
 * realm, as Node's own are under Jest.
 */
export function kindOf(value: object): string {
  if (!(Symbol.toStringTag in value)) return classTag(value);
  if (isTypedArray(value)) return Reflect.get(Uint8Array.prototype, Symbol.toStringTag, value);
  const tag = platformPrototype(value)?.[Symbol.toStringTag] as string | undefined;
  return tag ?? [Array, Date, RegExp, Error].find((type) => value instanceof type)?.name ?? "Object";
}

export function isError(value: unknown): value is Error {
  return (
    value instanceof Error || (isObject(value) && "stack" in value && /^(Error|DOMException)$/.test(classTag(value)))
  );
}

export function isTypedArray(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && "length" in value;
}

export function hasOwn(object: object, key: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}

export function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isEnumerable(object: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, key);
}

/** An object's own keys, without the indices of a list or the symbols under which a platform class keeps its state. */
export function keysOf(value: object): (string | symbol)[] {
  const isTyped = isTypedArray(value);
  // Listing keys lists every index too, which for a large buffer costs far more than its contents do.
  if (isTyped && value.length > 4096 && value.constructor.name in globalThis) return [];
  const keys = Reflect.ownKeys(value);
  if (isTyped) return keys.slice(value.length);
  if (Array.isArray(value)) return keys.slice(keys.indexOf("length") + 1);
  const hasSlots = Symbol.toStringTag in value && !/^(Object|Error|Date|Map|Set)$/.test(kindOf(value));
  return hasSlots ? keys.filter((key) => typeof key === "string") : keys;
}

/** The method that an object has from its class. A plain object's functions are data. */
export function methodOf(value: unknown, name: string): Callable | undefined {
  const method = isObject(value) && value[name];
  return typeof method === "function" && !isPlain(value as Bag) ? (method as Callable) : undefined;
}

/** Calls the method that an object has from its class. Undefined if it has none. */
export function viaOwn(value: unknown, name: string, ...args: unknown[]): unknown {
  return methodOf(value, name)?.apply(value, args);
}

/** Whether an instance has these methods from a class, and not from a subclass that accounts for its own fields. */
export function sharesMethods(value: Bag, type: Callable, ...names: string[]): boolean {
  return names.every((name) => value[name] === (type.prototype as Bag)[name]);
}

/** Assigns as a class field would, so that `__proto__` and inherited setters are not triggered. */
export function define(object: object, key: PropertyKey, value: unknown, enumerable = true): void {
  Object.defineProperty(object, key, { value, enumerable, writable: true, configurable: true });
}

/** Whether a value is of the type that a constructor stands for. */
export function isOf(value: unknown, type: unknown): boolean {
  if (value === null || value === undefined || typeof type !== "function") return false;
  return Object(value) instanceof type || (type === Array && Array.isArray(value));
}

/** Whether a value belongs to a `@with` owner rather than to a subclass among its rivals. */
export function belongsTo(value: unknown, owner: unknown, ...rivals: unknown[]): boolean {
  if (typeof owner !== "function") return !isError(value) && !rivals.some((rival) => isOf(value, rival));
  return (
    value instanceof owner &&
    !rivals.some((rival) => isOf(value, rival) && (rival as Callable).prototype instanceof owner)
  );
}

/** The subclass that a static was called on. Handed over as a callback, a static may get any `this`. */
export function receiver(given: unknown, type: Callable): unknown {
  return given !== type && typeof given === "function" && given.prototype instanceof type ? given : type;
}
