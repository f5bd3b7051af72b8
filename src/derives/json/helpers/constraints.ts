import { addIssue, under, type Issue, type Issues, type Key } from "./issues";
import { classTag, isObject, type Bag } from "../../../helpers/kinds";

export function unmet(issues: Issues, key: Key, code: string, message: string, limit?: unknown): void {
  addIssue(issues, message, key);
  Object.assign(issues.at(-1)!, { code }, limit !== undefined && { limit });
}

export function plainLimit(limit: number | bigint): number | string {
  return typeof limit === "bigint" && !Number.isSafeInteger(Number(limit)) ? String(limit) : Number(limit);
}

/** Whether a text has at least so many code points. Each takes one or two units, so its length mostly tells. */
export function hasCodePoints(text: string, count: number): boolean {
  for (let index = 0; text.length - index < 2 * count; count--) {
    if (text.length - index < count) return false;
    index += text.charCodeAt(index) >= 0xd800 && text.codePointAt(index)! > 0xffff ? 2 : 1;
  }
  return true;
}

/** The digits that a number is written with, and the power of ten that they are multiplied by. */
function decimalOf(number: number | bigint): [digits: bigint, power: number] {
  const [, whole, fraction, power] = /^(-?\d+)\.?(\d*)e?(.*)/.exec(String(number))!;
  return [BigInt(whole! + fraction), +power! - fraction!.length];
}

/** Goes by decimal digits, since in binary 19.99 is no multiple of 0.01. */
export function isMultiple(value: number | bigint, step: number | bigint): boolean {
  if (!step || (typeof value === "number" && !Number.isFinite(value))) return false;
  const [[digits, power], [stepDigits, stepPower]] = [decimalOf(value), decimalOf(step)];
  const zeros = (count: number): bigint => BigInt("1".padEnd(count + 1, "0"));
  return !((digits * zeros(power - stepPower)) % (stepDigits * zeros(stepPower - power)));
}

/** Numbers each value so that equal ones share a number, which takes linear time where comparing pairs would not. */
export function hasUniqueItems(items: Iterable<unknown>): boolean {
  const ids = new Map<unknown, number>();
  const idsByContent = new Map<string, number>();
  function contentOf(value: Bag, idOf: (part: unknown) => number): unknown[] | undefined {
    const tag = classTag(value);
    if (Array.isArray(value) || ArrayBuffer.isView(value)) return Array.from(value as unknown[], idOf);
    if (typeof value.toJSON === "function") return ["json", idOf(value.toJSON())];
    const parts =
      tag === "Object"
        ? Object.entries(value)
        : tag === "Set" || tag === "Map"
          ? [...(value as unknown as unknown[])]
          : undefined;
    return parts && [tag, ...parts.map(idOf).sort()];
  }
  function identify(value: unknown, depth: number): number {
    if (ids.has(value)) return ids.get(value)!;
    const id = ids.size;
    ids.set(value, id);
    const content =
      isObject(value) && depth < 1024 ? contentOf(value, (part) => identify(part, depth + 1))?.join() : undefined;
    if (content !== undefined && idsByContent.has(content)) ids.set(value, idsByContent.get(content)!);
    else if (content !== undefined) idsByContent.set(content, id);
    return ids.get(value)!;
  }
  const all = Array.from(items, (item) => identify(item, 0));
  return new Set(all).size === all.length;
}

/** Why a `@validate` function refuses a value, if it does. A promise must not pass for `true`. */
export function objection(test: (value: unknown) => unknown, value: unknown): string | undefined {
  try {
    const answer = test(value);
    if (!isObject(answer) || typeof answer.then !== "function") return answer === false ? "refused" : undefined;
    answer.then(undefined, () => {});
    return "cannot be checked by a function that gives a promise";
  } catch (thrown) {
    const message = isObject(thrown) ? thrown.message : thrown;
    return (typeof message === "string" && message) || "refused";
  }
}

/** The issue is about `field`, if one is given. */
export function validateWith(
  test: (value: unknown) => unknown,
  value: unknown,
  issues: Issue[],
  key: Key,
  field: Key,
  message?: () => string,
): void {
  const found = objection(test, value);
  if (!found) return;
  unmet(issues, field, "validate", message?.() ?? found);
  under(issues, issues.length - 1, key);
}
