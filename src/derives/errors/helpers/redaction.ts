import { hasOwn, isError, isEnumerable, isObject, type Bag } from "../../../helpers/kinds";

// Node prints an uncaught error with inspect hooks off, but it never calls a getter. So a property that must stay out
// of logs is redacted: it becomes an accessor, which spreading and JSON still read.

/** The property keeps its place, and whether it is enumerable. */
export function redactAs<T extends object>(error: T, key: string, value: unknown): T {
  return Object.defineProperty(error, key, {
    get: () => value,
    set(this: object, next: unknown) {
      if (Object.isSealed(this) && !Object.isFrozen(this)) value = next;
      else redactAs(this, key, next);
    },
  });
}

/** Waits, unlisted, for a field that is absent so far. */
function redactAbsent<T extends object>(error: T, key: string): T {
  return Object.defineProperty(error, key, {
    configurable: true,
    get: () => undefined,
    set(this: object, next: unknown) {
      redactAs(Object.defineProperty(this, key, { enumerable: true, configurable: true }), key, next);
    },
  });
}

/** Redacts a property, if the error has it and is not locked. */
export function redact<T extends object>(error: T, key: string): T {
  return hasOwn(error, key) && Object.isExtensible(error) ? redactAs(error, key, (error as Bag)[key]) : error;
}

/** Redacts a field that may be assigned later. */
export function redactOptional<T extends object>(error: T, key: string): T {
  const isAbsent = !isEnumerable(error, key) && (error as Bag)[key] === undefined;
  return isAbsent && key !== "cause" && Object.isExtensible(error) ? redactAbsent(error, key) : redact(error, key);
}

/** Redacts a field that holds plain data in place of an error, which would have redacted its own secrets. */
export function redactPlain<T extends Error>(error: T, key: string): T {
  const held = (error as unknown as Bag)[key];
  if (!isObject(held) || isError(held)) return error;
  return redact((held as unknown) === error.cause ? redact(error, "cause") : error, key);
}

export function isRedacted(error: object, key: string): boolean {
  // Some engines keep the stack behind an accessor of their own, which is not enumerable.
  const { get, enumerable } = Object.getOwnPropertyDescriptor(error, key) ?? {};
  return get !== undefined && (key !== "stack" || enumerable === true);
}

/** Redacts the field that holds the cause, which Node prints anyway. */
export function redactSource<T extends Error>(error: T, key: string): T {
  const source = (error as unknown as Bag)[key];
  return source != null && source === error.cause && Object.isExtensible(error) ? redactAs(error, key, source) : error;
}
