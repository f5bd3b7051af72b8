import { isError, isObject, isPlain, type Bag, type Callable } from "./kinds";

export interface Failure {
  ok: false;
  error: { name: string; message: string; input: unknown };
}

/** A value in a few words, for a message. It never shows what an object holds, which may be secret or huge. */
export function brief(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === "bigint") return `${String(value).replace(/^(.{60}).+/, "$1…")}n`;
  if (typeof value === "function") return value.name || "a function";
  if (Array.isArray(value)) return `[${value.slice(0, 8).map(typeName).join(", ")}${value.length > 8 ? ", …" : ""}]`;
  return isObject(value) ? (isPlain(value) ? "an object" : `an instance of ${typeName(value)}`) : String(value);
}

function typeName(value: unknown): string {
  if (!isObject(value)) return value === null ? "null" : typeof value;
  return isPlain(value) ? "object" : String(isError(value) ? value.name : value.constructor?.name);
}

export function failure(name: string, message: string, input: unknown): Failure {
  return { ok: false, error: { name, message, input } };
}

export function refuse(what: string, got: unknown): never {
  throw new TypeError(`${what}, but got ${brief(got)}`);
}

/** Tells a wanted type from the index that `map` passes in the same place. */
export function asksForType(wanted: unknown): boolean {
  return Object(wanted) === wanted;
}

export function wantedText(wanted: unknown[]): string {
  return wanted.map((type) => (isObject(type) ? "a companion" : brief(type))).join(", ") || "nothing";
}

export function refuseType(what: string, wanted: unknown[]): never {
  throw new TypeError(`${what}, but was asked for ${wantedText(wanted)}`);
}

export function view<T>(get: () => T, set: (item: T) => void): { value: T } {
  return {
    get value() {
      return get();
    },
    set value(item) {
      set(item);
    },
  };
}

/** Calls a derived member for a type from another file: on its companion or class, or else on the value. */
export function callDerived(owner: unknown, name: string, value: unknown, ...args: unknown[]): unknown {
  const shared = (owner as Bag | undefined)?.[name];
  if (typeof shared === "function") return (shared as Callable).call(owner, value, ...args);
  const method = (value as Bag | undefined)?.[name];
  if (typeof method === "function") return (method as Callable).apply(value, args);
  throw new TypeError(`Expected a value that derives \`${name}\`, but got ${brief(value)}. A companion needs @with.`);
}

export function absentKey(key: unknown): never {
  throw new RangeError(`There is no item at ${brief(key)}`);
}

export function checkIndex(index: number, length: number): number {
  if (Number.isInteger(index) && index >= 0 && index < length) return index;
  throw new RangeError(`Index ${brief(index)} is out of range for length ${length}`);
}

export function sliceOf<T extends { length: number; slice(from: number, to: number): T }>(items: T, from = 0, to = items.length): T {
  if (Number.isInteger(from) && Number.isInteger(to) && from >= 0 && from <= to && to <= items.length) return items.slice(from, to);
  throw new RangeError(`Range ${brief(from)} to ${brief(to)} is out of range for length ${items.length}`);
}
