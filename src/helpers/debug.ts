import { isError, isPlain, isTypedArray, kindOf, type Bag, type Callable } from "./kinds";
import { indent, quote } from "./text";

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
  for (const item of items) text = text === undefined ? show(item) : text + separator + show(item);
  return text ?? "";
}

/** One item per line, for the inside of a pair of brackets. */
export function stackItems<T>(items: Iterable<T>, show: Show<T>): string {
  let text = "";
  for (const item of items) text += `\n    ${indent(show(item))},`;
  return text && `${text}\n`;
}

export function debugKey(key: string): string {
  // Roughly the identifiers. The Babel in Next.js cannot compile `\p{…}`.
  return /^(?!\d)[\w$\xc0-\u02af\u0370-\u1fff\u3041-\ud7ff]+$/.test(key) ? key : quote(key);
}

export function debugEntries<T>(object: Record<string, T>, show: Show<T>, pretty?: boolean): string {
  const keys = Object.keys(object);
  const entry = (key: string): string => `${debugKey(key)}: ${show(object[key]!)}`;
  return keys.length === 0 ? "{}" : pretty ? `{${stackItems(keys, entry)}}` : `{ ${joinItems(keys, entry)} }`;
}

export function dateText(date: Date): string {
  return Number.isNaN(date.getTime()) ? "Invalid Date" : date.toISOString();
}

function debugObject(value: Bag, show: Show<unknown>, pretty?: boolean): string {
  const list = pretty ? stackItems : joinItems;
  const kind = kindOf(value);
  if (isError(value)) return `${String(value.name)}(${list([value.message], show)})`;
  if (Array.isArray(value) || isTypedArray(value)) return `[${list<unknown>(value, show)}]`;
  if (kind === "Set") return `{${list(value as unknown as Set<unknown>, show)}}`;
  if (kind === "Map")
    return `{${list(value as unknown as Map<unknown, unknown>, (pair) => pair.map(show).join(": "))}}`;
  if (kind === "Date") return dateText(value as unknown as Date);
  if (kind === "RegExp" || kind === "URL") return String(value);
  const name = isPlain(value) ? "" : value.constructor?.name;
  const fields = debugEntries(value, show, pretty);
  return !name ? fields : fields === "{}" ? name : `${name} ${fields}`;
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

/** What Node prints for an error that derives Debug: that text, then the frames of its stack. */
export function withFrames(text: string, error: Error): string {
  return text + (/\n {4}at [^]*/.exec(error.stack ?? "")?.[0] ?? "");
}
