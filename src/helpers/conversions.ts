import { isError, isObject, isPlain, type Bag, type Callable } from "./kinds";

export interface Failure {
  ok: false;
  error: { name: string; message: string; input: unknown; cause?: unknown };
}

function shortened(text: string): string {
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

/** A value in a few words, for a message. It never shows what an object holds, which may be secret or huge. */
export function brief(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(shortened(value));
  if (typeof value === "bigint") return `${shortened(String(value))}n`;
  if (typeof value === "function") return value.name || "a function";
  if (Array.isArray(value)) return `[${value.slice(0, 8).map(typeName).join(", ")}${value.length > 8 ? ", …" : ""}]`;
  return isObject(value) ? (isPlain(value) ? "an object" : `an instance of ${typeName(value)}`) : String(value);
}

function typeName(value: unknown): string {
  if (!isObject(value) || isPlain(value)) return value === null ? "null" : typeof value;
  return String(value instanceof Error ? value.name : value.constructor?.name);
}

export function failure(name: string, message: string, input: unknown): Failure {
  return { ok: false, error: { name, message, input } };
}

/** The failure of a conversion in which the user's code, such as a constructor, threw. */
export function caught(name: string, attempt: string, input: unknown, cause: unknown): Failure {
  return {
    ok: false,
    error: { name, message: `${attempt}: ${isError(cause) ? cause.message : brief(cause)}`, input, cause },
  };
}

export function refuse(what: string, got: unknown): never {
  throw new TypeError(`${what}, but got ${brief(got)}`);
}

/** Tells a wanted type from the index that `map` passes in the same place. */
export function asksForType(wanted: unknown): boolean {
  return Object(wanted) === wanted;
}

export function wantedText(wanted: unknown[]): string {
  return (
    wanted.map((type) => (isObject(type) ? "a companion" : type === undefined ? "" : brief(type))).join(", ") ||
    "nothing"
  );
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

export function wrongVariant(type: string, wanted: string, tag: unknown): string {
  return `Expected the variant ${JSON.stringify(wanted)} of ${type}, but got ${brief(tag)}`;
}

export function twoVariants(operation: string, left: unknown, right: unknown): string {
  return `${operation} needs two values of one variant, but got ${brief(left)} and ${brief(right)}`;
}

export function cannotConvert(type: string, tag: unknown, wanted: unknown[]): string {
  return `The variant ${brief(tag)} of ${type} cannot be converted to ${wantedText(wanted)}`;
}

export function required<T>(value: T | undefined, what: string): T {
  return value === undefined ? refuse(what, value) : value;
}

/** Drops the optional elements at the end of a tuple that were not given. */
export function withoutAbsent(items: unknown[], least: number): unknown[] {
  while (items.length > least && items[items.length - 1] === undefined) items.pop();
  return items;
}
