import { hasOwn, isError, isEnumerable, isObject, type Bag } from "./kinds";

// Node prints an uncaught error with inspect hooks off, but it never calls a getter. So a property that must stay out
// of logs is veiled: it becomes an accessor, which spreading and JSON still read.

/** The property keeps its place, and whether it is enumerable. */
export function veilAs<T extends object>(error: T, key: string, value: unknown): T {
  return Object.defineProperty(error, key, {
    get: () => value,
    set(this: object, next: unknown) {
      if (Object.isSealed(this) && !Object.isFrozen(this)) value = next;
      else veilAs(this, key, next);
    },
  });
}

/** Waits, unlisted, for a field that is absent so far. */
function veilAbsent<T extends object>(error: T, key: string): T {
  return Object.defineProperty(error, key, {
    configurable: true,
    get: () => undefined,
    set(this: object, next: unknown) {
      veilAs(Object.defineProperty(this, key, { enumerable: true, configurable: true }), key, next);
    },
  });
}

/** Veils a property, if the error has it and is not locked. */
export function veil<T extends object>(error: T, key: string): T {
  return hasOwn(error, key) && Object.isExtensible(error) ? veilAs(error, key, (error as Bag)[key]) : error;
}

/** Veils a field that may be assigned later. */
export function veilOptional<T extends object>(error: T, key: string): T {
  const isAbsent = !isEnumerable(error, key) && (error as Bag)[key] === undefined;
  return isAbsent && key !== "cause" && Object.isExtensible(error) ? veilAbsent(error, key) : veil(error, key);
}

/** Veils a field that holds plain data in place of an error, which would have veiled its own secrets. */
export function veilPlain<T extends Error>(error: T, key: string): T {
  const held = (error as unknown as Bag)[key];
  if (!isObject(held) || isError(held)) return error;
  return veil((held as unknown) === error.cause ? veil(error, "cause") : error, key);
}

export function isVeiled(error: object, key: string): boolean {
  // Some engines keep the stack behind an accessor of their own, which is not enumerable.
  const { get, enumerable } = Object.getOwnPropertyDescriptor(error, key) ?? {};
  return get !== undefined && (key !== "stack" || enumerable === true);
}

/** Veils the field that holds the cause, which Node prints anyway. */
export function veilSource<T extends Error>(error: T, key: string): T {
  const source = (error as unknown as Bag)[key];
  return source !== undefined && source !== null && source === error.cause && Object.isExtensible(error)
    ? veilAs(error, key, source)
    : error;
}

/** Veils in a copy what is veiled in its original. */
export function copyVeils<T extends object>(original: object, copy: T): T {
  for (const key of Object.getOwnPropertyNames(original)) if (isVeiled(original, key)) veilOptional(copy, key);
  return copy;
}
