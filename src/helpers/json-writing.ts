import { nestsTooDeep } from "./json-reading";
import { isError, isObject, type Bag, type Callable } from "./kinds";

export function finite(value: number, what: string): number {
  if (Number.isFinite(value)) return value;
  throw new RangeError(`Cannot serialize ${what}: JSON has only finite numbers`);
}

export function withinRepr<T>(value: T, fits: boolean, what: string, repr: string): T {
  if (fits) return value;
  throw new RangeError(`Cannot serialize ${what}: it is not an integer in the range of ${repr}`);
}

export function deeper(depth: number): number {
  if (depth < 512) return depth + 1;
  throw new RangeError("Cannot serialize a value that is nested more than 512 levels deep, or that holds itself");
}

export function unwritable(what: string): never {
  throw new TypeError(`Cannot serialize ${what}`);
}

export function writeAny(value: unknown, depth: number): unknown {
  if (nestsTooDeep(value, depth)) deeper(512);
  return value ?? null;
}

export function writeError({ name, message, cause }: Error, depth: number): Bag {
  const inner = deeper(depth);
  if (cause === undefined) return { name, message };
  return { name, message, cause: writeCause(cause, inner) };
}

export function writeCause(cause: unknown, depth: number): unknown {
  return isError(cause) ? writeError(cause, depth) : writeAny(cause, depth);
}

/** By a companion's `serialize`, or else the `toJSON` of a class's instance. */
export function writeWith(owner: Bag, value: Bag, name: string): unknown {
  if (typeof owner.serialize === "function") return (owner.serialize as Callable)(value);
  if (typeof value?.toJSON === "function") return (value.toJSON as Callable)();
  return unwritable(`by ${name}, which has no \`serialize\``);
}

/** The entries that a flattened field adds, none of which may replace a key that is `taken`. */
export function flatEntries(json: unknown, taken: string[], what: string): unknown {
  if (json === null) return json;
  if (!isObject(json) || Array.isArray(json)) unwritable(`${what}: only an object can be flattened`);
  const twice = Object.keys(json).find((key) => taken.includes(key));
  return twice === undefined ? json : unwritable(`${what}: the key ${JSON.stringify(twice)} belongs to another field`);
}

/** Flattened, an externally tagged unit has no place for its name but a key. */
export function unitAsKey(json: unknown): unknown {
  return typeof json === "string" ? { [json]: null } : json;
}
