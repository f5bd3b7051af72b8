import { addIssue, attempted, mismatch, type Issues, type Key } from "./issues";
import { isObject, isPlain } from "../../../helpers/kinds";

export function readBigInt(data: unknown, issues: Issues, key?: Key): unknown {
  const isInteger = typeof data === "string" ? /^-?\d+$/.test(data) : Number.isSafeInteger(data);
  if (!isInteger) return mismatch(issues, "an integer in a string", data, key);
  // Engines limit the size of a bigint.
  return attempted(() => BigInt(data as string), issues, key);
}

/** Parses the one form that every engine reads alike. */
function dateFromIso(text: string): Date | false | null {
  const parts = /^((?:\d{4}|[+-]\d{6})-\d\d-(\d\d))T(?!24)\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?(?:Z|[+-]\d\d:\d\d)$/.exec(
    text,
  );
  const date = parts && new Date(text);
  // Some engines take February 30 for a day in March.
  return date && !isNaN(+date) && (+parts[2]! < 29 || new Date(parts[1]!).getUTCDate() === +parts[2]!) && date;
}

/** Rewrites the time and offset that databases and other languages write, and cuts a fraction to milliseconds. */
function asIsoDate(text: string): string {
  return text
    .toUpperCase()
    .replace(
      /[T ]([\d:]+)(?:(\.\d{1,3})\d*)? ?(?:Z|UTC|([+-]\d\d)(?::?(\d\d))?)$/,
      (_, time: string, fraction = "", hours?: string, minutes = "00") =>
        `T${time}${fraction}${hours ? `${hours}:${minutes}` : "Z"}`,
    );
}

export function readDate(data: unknown, issues: Issues, key?: Key): unknown {
  const isText = typeof data === "string";
  const date = isText && (dateFromIso(data) || dateFromIso(asIsoDate(data)));
  if (date) return date;
  const parts = isText && /^\d{4}-\d\d-\d\d(.[\d:.]+)?(.*)/.exec(data);
  if (!parts) return mismatch(issues, "an ISO date-time", data, key);
  const fault = parts[2] ? "an invalid day, time or offset" : parts[1] ? "no time zone offset" : "no time";
  return addIssue(issues, `expected an ISO date-time, found a string with ${fault}`, key);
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
