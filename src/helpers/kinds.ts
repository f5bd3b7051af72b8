export type Bag = Record<PropertyKey, unknown>;
export type Callable = (...args: unknown[]) => unknown;

export function isObject(value: unknown): value is Bag {
  return typeof value === "object" && value !== null;
}

/** Unlike `instanceof`, this holds for values from another realm, as Node's own are under Jest. */
export function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function isError(value: unknown): value is Error {
  return value instanceof Error || (isObject(value) && kindOf(value) === "Error");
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
