import { mismatch, under, type Issues, type Key, type Reader } from "./issues";
import { classTag, type Bag, type Callable } from "../../../helpers/kinds";

/** Whether a value is of a global class, which this runtime may lack, or of that class in another realm. */
export function isBuiltIn(value: unknown, name: string): boolean {
  const type = (globalThis as Bag)[name];
  return (typeof type === "function" && value instanceof type) || classTag(value) === name;
}

export function isValidDate(value: unknown): boolean {
  try {
    return typeof value === "object" && !isNaN(Date.prototype.getTime.call(value));
  } catch {
    return false;
  }
}

/** The test of a type that `@with` leaves to a companion or class. */
export function isOwnedBy(value: unknown, owner: Callable & { is?: Callable }): unknown {
  return owner.is || typeof owner !== "function" ? owner.is!(value) : value instanceof owner;
}

export function inSet(readItems: Reader, data: Set<unknown>, issues: Issues, key: Key, depth?: number): unknown {
  return isBuiltIn(data, "Set") ? readItems([...data], issues, key, depth) : mismatch(issues, "a Set", data, key);
}

/** An entry's issues are placed under its key, where that can stand in a path. */
export function inMap(
  readEntries: Reader,
  data: Map<unknown, unknown>,
  issues: Issues,
  key: Key,
  depth?: number,
): unknown {
  if (!isBuiltIn(data, "Map")) return mismatch(issues, "a Map", data, key);
  const [mark, entries] = [issues.length, [...data]];
  readEntries(entries, issues, undefined, depth);
  for (const { path } of issues.slice(mark)) {
    const name = entries[path.at(-1) as number]?.[0];
    if (typeof name === "string" || typeof name === "number") path.splice(-2, 2, name);
  }
  return issues.length > mark ? under(issues, mark, key) : data;
}

export function fitsReader(read: Reader, data: unknown, depth = 0): boolean {
  const issues: Issues = [];
  read(data, issues, undefined, depth);
  return !issues.length;
}

export function validatorOf(attempt: (value: unknown) => { error?: { issues: Issues } }): object {
  const validate = (value: unknown): object => {
    const { error } = attempt(value);
    return error ? { issues: error.issues } : { value };
  };
  return { "~standard": { version: 1, vendor: "derive-macro", validate } };
}
