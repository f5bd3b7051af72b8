import { putEntry } from "./objects";
import { define, isError, isObject, isPlain, type Bag, type Callable } from "../../../helpers/kinds";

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

type Write = (value: unknown, depth: number) => unknown;

export function writeList(write: Write, items: Iterable<unknown>, depth = 0): unknown[] {
  const inner = deeper(depth);
  const json: unknown[] = [];
  for (const item of items) json.push(write(item, inner));
  return json;
}

/** As an optional field is, an entry that is undefined is left out. */
export function writeRecord(write: Write, record: Bag, depth = 0): Bag {
  const inner = deeper(depth);
  const json: Bag = {};
  for (const key of Object.keys(record)) if (record[key] !== undefined) putEntry(json, key, write(record[key], inner));
  return json;
}

export function writeAny(value: unknown, depth: number): unknown {
  return withErrorsWritten(value, depth) ?? null;
}

/** `JSON.stringify` would make `{}` of an error. Only what holds one is copied. */
function withErrorsWritten(value: unknown, depth: number): unknown {
  if (!isObject(value) || typeof value.toJSON === "function") return value;
  if (isError(value)) return writeError(value, depth);
  if (!Array.isArray(value) && !isPlain(value)) return value;
  const inner = deeper(depth);
  let copy: Bag | undefined;
  for (const key of Object.keys(value)) {
    const item = withErrorsWritten(value[key], inner);
    if (!Object.is(item, value[key]))
      define((copy ??= (Array.isArray(value) ? [...value] : { ...value }) as Bag), key, item);
  }
  return copy ?? value;
}

export function writeError(error: Error, depth: number): Bag {
  const { name, message, cause, errors } = error as AggregateError;
  const inner = deeper(depth);
  const json: Bag = { name, message };
  if (cause !== undefined) json.cause = writeCause(cause, inner);
  if (error instanceof AggregateError || (name === "AggregateError" && Array.isArray(errors)))
    json.errors = writeCauses(errors, inner);
  return json;
}

export function writeCauses(causes: unknown[], depth: number): unknown[] {
  return Array.from(causes, (cause) => writeCause(cause, deeper(depth)));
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

/** To be flattened, the externally tagged `"Stop"` becomes `{ Stop: null }`. */
export function unitAsKey(json: unknown): unknown {
  return typeof json === "string" ? { [json]: null } : json;
}
