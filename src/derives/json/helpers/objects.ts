import { addIssue, mismatch, type Issues, type Key } from "./issues";
import { classTag, define, hasOwn, isObject, type Bag } from "../../../helpers/kinds";

export function isJsonObject(data: unknown): data is Bag {
  return isObject(data) && !Array.isArray(data);
}

/** A platform's class, such as `Response`, is refused: its getters are not the data that it holds. */
export function refuseNonObject(data: unknown, issues: Issues, key: Key): boolean {
  const tag = classTag(data);
  if (isObject(data) && (tag === "Object" || tag === "Error" || !(tag in globalThis))) return false;
  mismatch(issues, "an object", data, key);
  return true;
}

/** Where no key is required, any built-in would pass for an empty object. */
export function refuseNonPlain(data: unknown, issues: Issues, key: Key): boolean {
  if (classTag(data) === "Object") return false;
  mismatch(issues, "a plain object", data, key);
  return true;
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

/** Which of a field's key and aliases the data uses. */
export function usedKey(data: Bag, issues: Issues, names: string[]): string {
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
