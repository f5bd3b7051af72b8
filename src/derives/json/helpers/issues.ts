import { classTag, isObject } from "../../../helpers/kinds";

export type Key = string | number | undefined;

export interface Issue {
  /** Innermost first until the reading ends, so that each level only appends. */
  path: (string | number)[];
  message: string;
}

export type Issues = Issue[];

/** Gives the value for `data`, which its parent has under `key`. After adding an issue, what it gives means nothing. */
export type Reader = (data: unknown, issues: Issues, key?: Key, depth?: number) => unknown;

export function addIssue(issues: Issues, message: string, key?: Key): undefined {
  issues.push({ path: key === undefined ? [] : [key], message });
}

/** Names the kind of the data, or its built-in class, but never its value. */
export function mismatch(issues: Issues, expected: string, data: unknown, key?: Key): undefined {
  const kind = Array.isArray(data)
    ? "array"
    : isObject(data)
      ? classTag(data).replace("Object", "object")
      : typeof data;
  const found =
    data === undefined
      ? "nothing"
      : data === null || Object.is(data, NaN)
        ? data
        : (/^[aeio]/i.test(kind) ? "an " : "a ") + kind;
  addIssue(issues, `expected ${expected}, found ${found}`, key);
}

export function expectedString(data: unknown, issues: Issues, key?: Key): undefined {
  return mismatch(issues, "a string", data, key);
}

export function expectedNumber(data: unknown, issues: Issues, key?: Key): undefined {
  return mismatch(issues, "a finite number", data, key);
}

export function expectedBoolean(data: unknown, issues: Issues, key?: Key): undefined {
  return mismatch(issues, "a boolean", data, key);
}

/** Places the issues from `mark` on under a key, and keeps at most 100 of them. */
export function under(issues: Issues, mark: number, key: Key): undefined {
  if (issues.length > mark + 100) issues.length = mark + 100;
  if (key !== undefined) for (let index = mark; index < issues.length; index++) issues[index]!.path.push(key);
}

export function checkedUnder(value: unknown, issues: Issues, mark: number, key: Key): unknown {
  return issues.length > mark ? under(issues, mark, key) : value;
}

export function mismatchedTag(issues: Issues, expected: string, tag: unknown, tagKey: Key, key: Key): undefined {
  mismatch(issues, expected, tag, tagKey);
  under(issues, issues.length - 1, key);
}

/** After 100 issues a recursive type is not entered again. That ends the reading of data that holds itself. */
export function isTooDeep(issues: Issues, key: Key, depth: number): boolean {
  if (depth < 512 && issues.length < 100) return false;
  addIssue(issues, "nested more than 512 levels deep", key);
  return true;
}

/** What a function of the user's threw. Another validator's issues keep their paths. */
export function addThrown(issues: Issues, thrown: unknown, key: Key): undefined {
  const mark = issues.length;
  const inner = isObject(thrown) && Array.isArray(thrown.issues) && thrown.issues.length ? thrown.issues : [thrown];
  for (const each of inner.slice(0, 100)) {
    const message: unknown = isObject(each) ? each.message : each;
    const steps: unknown[] = each !== thrown && Array.isArray(each?.path) ? each.path : [];
    issues.push({
      path: steps.map((step) => (isObject(step) ? step.key : step) as string).reverse(),
      message: typeof message === "string" && message ? message : "refused",
    });
  }
  under(issues, mark, key);
}

export function attempted(work: () => unknown, issues: Issues, key?: Key): unknown {
  try {
    return work();
  } catch (thrown) {
    return addThrown(issues, thrown, key);
  }
}
