import { define, hasOwn, type Bag } from "./kinds";

// Node prints an uncaught error with inspect hooks off, but it never calls a getter. So a property that must stay out
// of logs is veiled: it becomes an accessor, which spreading and JSON still read.

interface Veil {
  slot: symbol;
  accessor: PropertyDescriptor;
}

type Slots = Record<symbol, () => unknown>;

/** One accessor for each name, since errors that share their accessors also share a layout in the engine. */
export const veils: Record<string, Veil> = {};

/** The same in every file. It holds a function that gives the value, which even `%o` cannot see into. */
export function slotOf(key: string): symbol {
  return Symbol.for(`derive:veiled:${key}`);
}

export function newVeil(key: string): Veil {
  const slot = slotOf(key);
  const accessor = {
    get(this: Slots): unknown {
      return this[slot]!();
    },
    set(this: Slots, value: unknown): void {
      this[slot] = () => value;
    },
    configurable: true,
  };
  define(veils, key, { slot, accessor });
  return veils[key]!;
}

/** Veils an own property, which keeps its value, its place and whether it is enumerable. */
export function veil<T extends object>(error: T, key: string): T {
  if (!hasOwn(error, key)) return error;
  const value = (error as Bag)[key];
  const { slot, accessor } = hasOwn(veils, key) ? veils[key]! : newVeil(key);
  define(error, slot, () => value, false);
  return Object.defineProperty(error, key, accessor);
}

/** Veils the field that holds the cause, which Node prints anyway. */
export function veilSource<T extends Error>(error: T, key: string): T {
  const source = (error as unknown as Bag)[key];
  return source !== undefined && source !== null && source === error.cause ? veil(error, key) : error;
}

/** Veils the cause of a transparent error, which Node prints as part of its field. It is no secret, so it has no slot. */
export function veilForwarded<T extends Error>(error: T): T {
  let { cause } = error;
  if (cause === undefined) return error;
  return Object.defineProperty(error, "cause", { get: () => cause, set: (value: unknown) => void (cause = value) });
}

/** Veils in a copy what is veiled in its original. */
export function copyVeils<T extends object>(original: object, copy: T): T {
  for (const key of Object.getOwnPropertyNames(original)) if (hasOwn(original, slotOf(key))) veil(copy, key);
  return copy;
}
