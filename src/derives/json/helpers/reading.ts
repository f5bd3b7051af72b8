import { addIssue, attempted, mismatch, type Issues, type Key } from "./issues";
import { define, hasOwn, isObject, isPlain, type Bag } from "../../../helpers/kinds";

export function isJsonObject(data: unknown): data is Bag {
  return typeof data === "object" && data !== null && !Array.isArray(data);
}

export function ownProperty(data: Bag, key: string): unknown {
  return hasOwn(data, key) ? data[key] : undefined;
}

export function putEntry(object: Bag, key: string, value: unknown): void {
  if (key in Object.prototype) define(object, key, value);
  else object[key] = value;
}

/** The entries whose keys are among these, or else those whose keys are not. */
export function entriesAmong(data: Bag, keys: string[], isAmong: boolean): Bag {
  const part: Bag = {};
  for (const key of Object.keys(data)) if (keys.includes(key) === isAmong) putEntry(part, key, data[key]);
  return part;
}

/** Which of a field's names the data uses. */
export function spellingIn(data: Bag, issues: Issues, names: string[]): string {
  const [first = names[0]!, second] = names.filter((name) => ownProperty(data, name) !== undefined);
  if (second !== undefined) addIssue(issues, `already given as ${JSON.stringify(first)}`, second);
  return first;
}

export function denyUnknown(data: Bag, issues: Issues, known: string[]): void {
  const most = issues.length + 100;
  for (const key of Object.keys(data)) {
    if (!known.includes(key) && issues.length < most) addIssue(issues, "unknown field", key);
  }
}

/** Adds an entry under a key that has been converted, which another spelling may have given already. */
export function addEntry(
  entries: Bag | Map<unknown, unknown>,
  key: unknown,
  value: unknown,
  issues: Issues,
  name: string,
): void {
  if (key === undefined) return;
  const isMap = entries instanceof Map;
  if (isMap ? entries.has(key) : hasOwn(entries, key as string)) addIssue(issues, "the same key as another", name);
  else if (isMap) entries.set(key, value);
  else putEntry(entries, key as string, value);
}

/** The number that a key spells, or else the key. An integer that would be rounded spells none. */
export function numericKey(key: string): number | string {
  if (/^-?\d{16,}$/.test(key) && String(Number(key)) !== key) return key;
  return /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/.test(key) ? Number(key) : key;
}

export function readString(data: unknown, issues: Issues, key?: Key): unknown {
  return typeof data === "string" ? data : mismatch(issues, "a string", data, key);
}

export function readNumber(data: unknown, issues: Issues, key?: Key): unknown {
  return Number.isFinite(data) ? data : mismatch(issues, "a finite number", data, key);
}

export function readBoolean(data: unknown, issues: Issues, key?: Key): unknown {
  return typeof data === "boolean" ? data : mismatch(issues, "a boolean", data, key);
}

export function readBigInt(data: unknown, issues: Issues, key?: Key): unknown {
  const isInteger = typeof data === "string" ? /^-?\d+$/.test(data) : Number.isSafeInteger(data);
  if (!isInteger) return mismatch(issues, "an integer in a string", data, key);
  // Engines limit the size of a bigint.
  return attempted(() => BigInt(data as string), issues, key);
}

export function readDate(data: unknown, issues: Issues, key?: Key): unknown {
  const parts =
    typeof data === "string" &&
    /^((?:\d{4}|[+-]\d{6})-\d\d-(\d\d))T(?!24)\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/.exec(data);
  const date = parts && new Date(data);
  // Some engines take February 30 for a day in March.
  const exists = date && !isNaN(+date) && (+parts[2]! < 29 || new Date(parts[1]!).getUTCDate() === +parts[2]!);
  return exists ? date : mismatch(issues, "an ISO date-time", data, key);
}

export function readUrl(data: unknown, issues: Issues, key?: Key): unknown {
  try {
    if (typeof data === "string") return new URL(data);
  } catch {
    // Its message may hold the text.
  }
  return mismatch(issues, "an absolute URL", data, key);
}

export function nestsTooDeep(data: unknown, depth: number): boolean {
  if (!isObject(data) || !(Array.isArray(data) || isPlain(data))) return false;
  return depth >= 512 || Object.values(data).some((item) => nestsTooDeep(item, depth + 1));
}

export function readAny(data: unknown, issues: Issues, key?: Key, depth = 0): unknown {
  return nestsTooDeep(data, depth) ? addIssue(issues, "nested more than 512 levels deep", key) : data;
}

/** A function of the user's may recurse, so it is given only data of a safe depth. */
export function readWith(
  read: (data: unknown) => unknown,
  data: unknown,
  issues: Issues,
  key: Key,
  depth: number,
): unknown {
  if (nestsTooDeep(data, depth)) return readAny(data, issues, key, depth);
  return attempted(() => read(data), issues, key);
}
