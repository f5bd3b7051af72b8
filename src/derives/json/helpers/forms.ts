import { addIssue, mismatch, under, type Issues, type Key, type Reader } from "./issues";
import { classTag, isObject, type Bag } from "../../../helpers/kinds";

/** The names that share a start, as `address.city` and `address.street` do. No name can reach a prototype through it. */
function isGroup(data: unknown): data is Bag {
  return isObject(data) && !Object.getPrototypeOf(data);
}

/** A name that is given again becomes a list. */
function addToGroup(group: Bag, name: string, value: unknown): unknown {
  const earlier = group[name];
  if (Array.isArray(earlier)) earlier.push(value);
  else group[name] = earlier === undefined ? value : [earlier, value];
  return value;
}

/** Decodes a form for a reader, so that `address.city=Oslo` becomes `{ address: { city: "Oslo" } }`. */
export function formReader(read: Reader): Reader {
  return (source, issues) => {
    const tag = classTag(source);
    if (!/^(Object|FormData|URLSearchParams)$/.test(tag)) return mismatch(issues, "a form", source);
    const root: Bag = Object.create(null);
    let count = 0;
    for (const [name, given] of tag === "Object" ? Object.entries(source as Bag) : (source as [string, unknown][])) {
      // Node leaves a byte order mark, or the line break after a blank line, on a name from a `.env` file.
      const steps = name.trim().match(/(?<=\[)[^[\]]+(?=])|[^.[\]]+/g) ?? [""];
      const last = steps.pop()!;
      const values = [given ?? []].flat();
      if ((count += values.length) > 1e5 || steps.length > 31)
        return addIssue(issues, "over 100000 entries, or 32 parts in a name");
      let group = root;
      for (const step of steps)
        group = (isGroup(group[step]) ? group[step] : addToGroup(group, step, Object.create(null))) as Bag;
      for (const value of values) addToGroup(group, last, value);
    }
    const value = read(root, issues, undefined, 0);
    // Only a repeated name makes an array. All else was sent as text, so its kind tells nothing, unless a file was wanted.
    for (const issue of issues)
      issue.message = issue.message
        .replace("found an array", "found a repeated name")
        .replace(/(?<!File|Blob), found a (string|number|boolean)$/, "");
    return value;
  };
}

/** For an input that was left alone, a browser sends empty text, or an empty file with no name. */
export function isBlank(data: unknown): boolean {
  if (isGroup(data) || Array.isArray(data)) return Object.values(data).every(isBlank);
  return isObject(data) ? !data.size && /^(|undefined|blob)$/.test(data.name as string) : (data ?? "") === "";
}

/** A number is trimmed, so spaces alone are no number. */
export function isBlankNumber(data: unknown): boolean {
  return typeof data === "string" ? !data.trim() : !data;
}

export function formNullable(read: Reader, data: unknown, issues: Issues, key: Key, depth?: number): unknown {
  return read(isBlank(data) ? null : data, issues, key, depth);
}

export function formNumber(read: Reader, data: unknown, issues: Issues, key: Key): unknown {
  if (typeof data !== "string") return read(data, issues, key);
  if (data.includes(",")) return addIssue(issues, "expected a number with no comma", key);
  if (/^[\s+-]*\d{16,}\s*$/.test(data) && !Number.isSafeInteger(+data)) return addIssue(issues, "too many digits", key);
  // `+` alone would also read `0x1f` and `0b1`.
  return read(!data.trim() ? undefined : /[box]/i.test(data) || isNaN(+data) ? data : +data, issues, key);
}

export function formBigInt(read: Reader, data: unknown, issues: Issues, key: Key): unknown {
  if (typeof data !== "string") return read(data, issues, key);
  if (data.includes(",")) return addIssue(issues, "expected an integer with no comma", key);
  return read(data.trim().replace(/^\+(?=\d)/, "") || undefined, issues, key);
}

/** An unticked checkbox sends nothing, or else the value of a hidden input before it. */
export function formBoolean(read: Reader, data: unknown, issues: Issues, key: Key): unknown {
  const last = [data ?? ""].flat().pop();
  const match = !isObject(last) && /^(?:(true|on|yes|1)|false|off|no|0|)$/i.exec(last as string);
  return read(match ? !!match[1] : last, issues, key);
}

/** Reads numbered names as the items of a list, in order and with no gaps. Issues keep the numbers. */
function readNumbered(read: Reader, data: Bag, issues: Issues, key: Key, depth?: number): unknown {
  const names = Object.keys(data);
  if (!names.every((name) => /^(0|[1-9]\d{0,8})$/.test(name)))
    return addIssue(issues, "expected items numbered from 0 to 999999999", key);
  const mark = issues.length;
  const items = read(Object.values(data), issues, undefined, depth);
  for (const { path } of issues.slice(mark)) if (path.length) path.push(+names[path.pop() as number]!);
  return issues.length > mark ? under(issues, mark, key) : items;
}

export function formList(read: Reader, data: unknown, issues: Issues, key: Key, depth?: number): unknown {
  if (isGroup(data)) return readNumbered(read, data, issues, key, depth);
  const mark = issues.length;
  const items = read([data ?? []].flat(), issues, key, depth);
  // One input that was left empty is an empty list, unless empty text is a valid item.
  return data === "" && issues.splice(mark).length ? read([], issues, key, depth) : items;
}

export function formFiles(read: Reader, data: unknown, issues: Issues, key: Key): unknown {
  if (!isGroup(data))
    return read(
      [data].flat().filter((item) => !isBlank(item)),
      issues,
      key,
    );
  for (const name of Object.keys(data)) if (isBlank(data[name])) delete data[name];
  return readNumbered(read, data, issues, key);
}

/** In a tuple, a gap would move the elements after it. */
export function formTuple(read: Reader, data: unknown, issues: Issues, key: Key, depth?: number): unknown {
  const hasGap = isGroup(data) && Object.keys(data).some((name, index) => name !== String(index));
  return hasGap
    ? addIssue(issues, "expected items numbered from 0, with no gap", key)
    : formList(read, data, issues, key, depth);
}

/** A union gives each member a new list of issues, and hands on only `shared`. So the time zone is kept there. */
type ZonedIssues = Issues & { shared?: { ancestors: unknown[]; timeZone?: string } };

export function inTimeZone(read: Reader, options?: { timeZone?: string }): Reader {
  return (data, issues: ZonedIssues, key, depth) => {
    issues.shared = { ancestors: [], timeZone: options?.timeZone };
    try {
      return read(data, issues, key, depth);
    } finally {
      delete issues.shared;
    }
  };
}

const zoneFormats = new Map<string, Intl.DateTimeFormat>();

/** How far the clocks of a zone are ahead of UTC at some time, in milliseconds. */
function zoneOffset(timeZone: string, time: number): number {
  if (!zoneFormats.has(timeZone)) {
    // Making a format is slow, so they are cached. Clients may name the zone, so the cache is bounded.
    if (zoneFormats.size > 100) zoneFormats.clear();
    zoneFormats.set(timeZone, new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" }));
  }
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT(.)?(\d\d)?:?(\d\d)?:?(\d\d)?/.exec(
    zoneFormats.get(timeZone)!.format(time),
  )!;
  return (sign === "+" ? 1000 : -1000) * (+hours * 3600 + +minutes * 60 + +seconds);
}

/** A time that the clocks show twice is the first of the two. If they skip midnight, the day starts right after the gap. */
function fromWallClock(wall: number, timeZone: string, isDay: boolean): number | undefined {
  const times = [-864e5, 864e5].map((away) => wall - zoneOffset(timeZone, wall + away));
  return times.find((time) => time + zoneOffset(timeZone, time) === wall) ?? (isDay ? times[0] : undefined);
}

export function formDate(read: Reader, data: unknown, issues: ZonedIssues, key: Key): unknown {
  const local = typeof data === "string" && /^(\d{4}-\d\d-\d\d)([T ][\d:.]+)?$/i.exec(data);
  if (!local && /^(\d{4}|[+-]\d{6})-/.test(typeof data === "string" ? data : "")) return read(data, issues, key);
  if (!local) return mismatch(issues, "a date such as 2026-01-31", data || undefined, key);
  const [, day, time] = local;
  const timeZone = issues.shared?.timeZone;
  if (time && !timeZone) return addIssue(issues, "expected a time with an offset, since no time zone is given", key);
  const wall = read(`${day}${time ?? "T00:00"}Z`, issues, key);
  if (!wall || !timeZone) return wall;
  try {
    const found = fromWallClock(+wall, timeZone, !time);
    return found === undefined ? addIssue(issues, "the clocks of the time zone skip this time", key) : new Date(found);
  } catch {
    return addIssue(issues, "the time zone is not known", key);
  }
}
