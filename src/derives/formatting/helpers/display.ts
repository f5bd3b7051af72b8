import { dateText, debug, guarded, joinItems } from "../../debug/helpers/debug";
import { isError, isObject, isTypedArray, kindOf, type Bag, type Callable } from "../../../helpers/kinds";

/** The text an object gives itself, if it gives any. */
export function ownText(value: object, alternate?: boolean): string | undefined {
  try {
    const { toAltString, toString } = value as Bag;
    const isDerived = typeof toAltString === "function";
    if (!isDerived && isError(value)) return String(value.message);
    if (!isDerived && kindOf(value) === "Date") return dateText(value as Date);
    const text = ((isDerived && alternate ? toAltString : toString) as Callable | undefined)?.call(value);
    return typeof text === "string" && (isDerived || !/^\[object .*\]$/.test(text)) ? text : undefined;
  } catch {
    return undefined;
  }
}

export function display(value: unknown, alternate?: boolean, separator?: string): string {
  if (typeof value !== "function" && !isObject(value)) return String(value);
  try {
    if ((Array.isArray(value) || isTypedArray(value)) && !("toAltString" in value)) {
      return guarded(value, () => joinItems<unknown>(value, (item) => display(item, alternate), separator));
    }
  } catch {
    return "[Unprintable]";
  }
  return (typeof value === "object" ? ownText(value, alternate) : undefined) ?? debug(value);
}

/** A value that is not a number under `{:x}` and its like: the method its class derives, or else its Display. */
export function viaMethod(value: unknown, method: string): string {
  const own = isObject(value) && value[method];
  return typeof own === "function" ? String((own as Callable).call(value)) : display(value);
}

/** The registry is on `globalThis` because an id must be the same in every file. */
export function pointer(value: unknown): string {
  if (Object(value) !== value) return "0x0";
  const shared = globalThis as Record<symbol, { ids: WeakMap<object, number>; last: number } | undefined>;
  const registry = (shared[Symbol.for("derive:pointers")] ??= { ids: new WeakMap(), last: 0 });
  if (!registry.ids.has(value as object)) registry.ids.set(value as object, ++registry.last);
  return `0x${registry.ids.get(value as object)!.toString(16)}`;
}
