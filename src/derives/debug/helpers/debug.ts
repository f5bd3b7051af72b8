import { builtInState } from "../../../helpers/contents";
import {
  isEnumerable,
  isError,
  isPlain,
  isTypedArray,
  keysOf,
  kindOf,
  type Bag,
  type Callable,
} from "../../../helpers/kinds";
import { indent, quote } from "../../../helpers/text";

type Show<T> = (item: T) => string;

/** The objects being printed, outermost first. */
export const printing: unknown[] = [];

export function guarded(value: unknown, print: () => string): string {
  if (printing.includes(value)) return "[Circular]";
  printing.push(value);
  try {
    return print();
  } finally {
    printing.pop();
  }
}

export function joinItems<T>(items: Iterable<T>, show: Show<T>, separator = ", "): string {
  let text: string | undefined;
  for (const item of items) {
    // An array of any type may have holes.
    const shown = item === undefined ? "undefined" : show(item);
    text = text === undefined ? shown : text + separator + shown;
  }
  return text ?? "";
}

/** One item per line, for the inside of a pair of brackets. */
export function stackItems<T>(items: Iterable<T>, show: Show<T>): string {
  let text = "";
  for (const item of items) text += `\n    ${item === undefined ? item : indent(show(item))},`;
  return text && `${text}\n`;
}

/** An array that may hold itself. */
export function debugArray<T>(items: T[], show: Show<T>, pretty?: boolean): string {
  return guarded(items, () => `[${(pretty ? stackItems : joinItems)(items, show)}]`);
}

export function debugKey(key: string): string {
  // Roughly the identifiers. The Babel in Next.js cannot compile `\p{…}`.
  return /^(?!\d)[\w$\xc0-\u02af\u0370-\u1fff\u3041-\ud7ff]+$/.test(key) ? key : quote(key);
}

export function debugEntries<T>(object: Record<string, T>, show: Show<T>, pretty?: boolean): string {
  const keys = Object.keys(object);
  const entry = (key: string): string =>
    `${debugKey(key)}: ${object[key] === undefined ? undefined : show(object[key])}`;
  return keys.length === 0 ? "{}" : pretty ? `{${stackItems(keys, entry)}}` : `{ ${joinItems(keys, entry)} }`;
}

export function dateText(date: Date): string {
  return Number.isNaN(date.getTime()) ? "Invalid Date" : date.toISOString();
}

/** `Name { a: 1 }`, from entries that are false where a field is absent. */
export function debugFields(head: string, entries: (string | false)[], pretty?: boolean): string {
  const present = entries.filter((entry) => entry !== false);
  if (present.length === 0) return head || "{}";
  const body = pretty ? stackItems(present, String).replace(/^( {4}\.\.),\n$/m, "$1\n") : ` ${present.join(", ")} `;
  return `${head && `${head} `}{${body}}`;
}

/** The entries for an object's properties, other than those that are `declared`. */
export function restEntries(value: Bag, show: Show<unknown>, declared?: PropertyKey[]): string[] {
  const isShown = (key: string | symbol): boolean => {
    const own = Object.getOwnPropertyDescriptor(value, key)!;
    if (declared?.includes(key) || (declared && typeof own.value === "function" && !isPlain(value))) return false;
    if (!isError(value)) return isEnumerable(value, key);
    // An accessor on an error hides a secret, or what is shown elsewhere.
    if (own.get || key === "message" || key === "stack") return false;
    if (key === "name") return Boolean(declared) && value.name !== value.constructor.name;
    return key === "cause" || key === "errors" || isEnumerable(value, key);
  };
  const entry = (key: string | symbol): string => {
    const label = typeof key === "string" ? debugKey(key) : `[${String(key)}]`;
    try {
      return `${label}: ${value[key] === undefined ? undefined : show(value[key])}`;
    } catch {
      return `${label}: [Unprintable]`;
    }
  };
  return (typeof value === "object" ? keysOf(value) : []).filter(isShown).map(entry);
}

/** The text of an instance whose class derives Debug, and so knows what to hide. Its own guard takes over from ours. */
export function derivedDebug(value: Bag, pretty?: boolean): string | undefined {
  if (typeof value.toPrettyString !== "function" || typeof value.toDebugString !== "function") return undefined;
  const ours = printing.splice(printing.length - Number(printing[printing.length - 1] === value));
  try {
    return debug(value, pretty);
  } finally {
    printing.push(...ours);
  }
}

/** The contents of the built-in that an object is or extends, or else nothing. */
export function contentsText(value: Bag, show: Show<unknown>, pretty?: boolean): string {
  const list = pretty ? stackItems : joinItems;
  const kind = kindOf(value);
  const items = value as unknown as Map<unknown, unknown>;
  if (isError(value)) return `${String(value.name)}(${list([value.message], show)})`;
  if (Array.isArray(value) || isTypedArray(value)) return `[${list(items, show)}]`;
  if (kind === "Set") return `{${list(items, show)}}`;
  if (/^(Map|Headers|URLSearchParams|FormData)$/.test(kind))
    return `${kind === "Map" ? "" : `${kind} `}{${list(items, (pair) => pair.map(show).join(": "))}}`;
  if (kind === "Date") return dateText(value as unknown as Date);
  const state = builtInState(value, kind);
  if (state === undefined) return "";
  if (isTypedArray(state)) return `${kind} [${list(state, show)}]`;
  return /^(RegExp|URL|Temporal)/.test(kind) ? (state as string) : `${kind}(${show(state)})`;
}

/** A type's name, with the contents of whatever built-in the value turns out to be. */
export function debugHead(name: string, value: Bag, show: Show<unknown>, pretty?: boolean): string {
  if (typeof value !== "object") return name ? `${name}(${show(value)})` : show(value);
  const contents = name && isError(value) ? show(value.message) : contentsText(value, show, pretty);
  return name && contents ? `${name}(${contents})` : name || contents;
}

/** An object of a type that lists some of its properties. `entries` are the texts of those, and the rest follow. */
export function debugOpen(
  name: string,
  value: Bag,
  entries: (string | false)[],
  declared: string[],
  pretty?: boolean,
): string {
  const show = (item: unknown): string => debug(item, pretty);
  const head = debugHead(name, value, show, pretty);
  return debugFields(head, entries.concat(restEntries(value, show, declared)), pretty);
}

function debugObject(value: Bag, show: Show<unknown>, pretty?: boolean): string {
  const head = contentsText(value, show, pretty) || (isPlain(value) ? "" : (value.constructor?.name ?? ""));
  return debugFields(head, restEntries(value, show), pretty);
}

/** The Debug form of a value whose type is known only now. `leaf` spells numbers, if the format has flags for them. */
export function debug(value: unknown, pretty?: boolean, leaf?: Show<number | bigint>): string {
  if (typeof value === "string") return quote(value);
  if (leaf && (typeof value === "number" || typeof value === "bigint")) return leaf(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `[Function ${value.name || "anonymous"}]`;
  if (typeof value !== "object" || value === null) return String(value);
  try {
    const own = (value as Bag)[pretty ? "toPrettyString" : "toDebugString"];
    if (typeof own === "function") return String((own as Callable).call(value));
    if (printing.length > 500) return "..";
    return guarded(value, () => debugObject(value as Bag, (item) => debug(item, pretty, leaf), pretty));
  } catch {
    return "[Unprintable]";
  }
}
