import { hasOwn, type Bag } from "./kinds";

// Node prints an uncaught error with inspect hooks off, but it never calls a getter. So a property that must stay out
// of logs is veiled: it becomes an accessor, which spreading and JSON still read.

/** The property keeps its place, and whether it is enumerable. */
export function veilAs<T extends object>(error: T, key: string, value: unknown): T {
  return Object.defineProperty(error, key, {
    get: () => value,
    set(this: object, next: unknown) {
      veilAs(this, key, next);
    },
  });
}

export function veil<T extends object>(error: T, key: string): T {
  return hasOwn(error, key) ? veilAs(error, key, (error as Bag)[key]) : error;
}

export function isVeiled(error: object, key: string): boolean {
  // Some engines keep the stack behind an accessor of their own, which is not enumerable.
  const { get, enumerable } = Object.getOwnPropertyDescriptor(error, key) ?? {};
  return get !== undefined && (key !== "stack" || enumerable === true);
}

/** Veils the field that holds the cause, which Node prints anyway. */
export function veilSource<T extends Error>(error: T, key: string): T {
  const source = (error as unknown as Bag)[key];
  return source !== undefined && source !== null && source === error.cause ? veilAs(error, key, source) : error;
}

/** Veils in a copy what is veiled in its original. */
export function copyVeils<T extends object>(original: object, copy: T): T {
  for (const key of Object.getOwnPropertyNames(original)) if (isVeiled(original, key)) veil(copy, key);
  return copy;
}
