import { addIssue, checkedUnder, mismatch, under, type Issues, type Key, type Reader } from "./issues";
import { putEntry, refuseNonPlain } from "./objects";
import { hasOwn, type Bag } from "../../../helpers/kinds";

// Each loop stops at 100 issues, the most that are reported.

export function readList(readItem: Reader, data: unknown, issues: Issues, key: Key, depth = 0): unknown {
  if (!Array.isArray(data)) return mismatch(issues, "an array", data, key);
  const mark = issues.length;
  const items = new Array(data.length);
  for (let index = 0; index < data.length && issues.length - mark < 100; index++)
    items[index] = readItem(data[index], issues, index, depth + 1);
  return issues.length > mark ? under(issues, mark, key) : items;
}

/** Reads a list whose last items each have a type of their own. */
export function readEnding(
  readBefore: Reader,
  last: Reader[],
  data: unknown,
  issues: Issues,
  key: Key,
  depth = 0,
): unknown {
  const start = Array.isArray(data) ? data.length - last.length : 0;
  if (start < 0) return addIssue(issues, `expected ${-start} more ${start < -1 ? "items" : "item"}`, key);
  const readItem: Reader = (item, _, index) =>
    (last[(index as number) - start] ?? readBefore)(item, issues, index, depth + 1);
  return readList(readItem, data, issues, key);
}

/** Reads the rest of a tuple, whose items the data has from `start` on. */
export function readRest(read: Reader, data: unknown[], issues: Issues, start: number, depth?: number): unknown {
  const mark = issues.length;
  const rest = read(data.slice(start), issues, undefined, depth);
  for (const { path } of issues.slice(mark)) if (path.length) path.push((path.pop() as number) + start);
  return rest;
}

export function readRecord(readItem: Reader, data: Bag, issues: Issues, key: Key, depth = 0): unknown {
  if (data?.constructor !== Object && refuseNonPlain(data, issues, key)) return;
  const mark = issues.length;
  const record: Bag = {};
  for (const name of Object.keys(data))
    if (issues.length - mark < 100) putEntry(record, name, readItem(data[name], issues, name, depth + 1));
  return issues.length > mark ? under(issues, mark, key) : record;
}

/** Fills a Map or record whose keys are checked or converted, so that two names may give the same key. */
export function readEntries(
  entries: Bag | Map<unknown, unknown>,
  readKey: Reader,
  readItem: Reader,
  data: Bag,
  issues: Issues,
  key: Key,
  depth = 0,
): unknown {
  if (refuseNonPlain(data, issues, key)) return;
  const mark = issues.length;
  const isMap = entries instanceof Map;
  for (const name of Object.keys(data)) {
    if (issues.length - mark >= 100) break;
    const own = readKey(name, issues, name, depth + 1) as string | undefined;
    const item = readItem(data[name], issues, name, depth + 1);
    if (own === undefined) continue;
    if (isMap ? entries.has(own) : hasOwn(entries, own)) addIssue(issues, "the same key as another", name);
    else if (isMap) entries.set(own, item);
    else putEntry(entries, own, item);
  }
  return checkedUnder(entries, issues, mark, key);
}

/** `1` for the key `"1"`. A key that is no number, or an integer that would be rounded, stays a string. */
export function numericKey(key: string): number | string {
  if (/^-?\d{16,}$/.test(key) && String(Number(key)) !== key) return key;
  return /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/.test(key) ? Number(key) : key;
}

export function readPairs(
  readKey: Reader,
  readItem: Reader,
  data: unknown,
  issues: Issues,
  key: Key,
  depth = 0,
): unknown {
  const readPair: Reader = (pair, _, index) => {
    if (!Array.isArray(pair) || pair.length !== 2)
      return mismatch(issues, "an array of a key and a value", pair, index);
    const mark = issues.length;
    const entry = [readKey(pair[0], issues, 0, depth + 2), readItem(pair[1], issues, 1, depth + 2)];
    return checkedUnder(entry, issues, mark, index);
  };
  const pairs = readList(readPair, data, issues, key) as [unknown, unknown][] | undefined;
  return pairs && new Map(pairs);
}
