// What Ord and Hash see of a value at run time, which is what `equal` compares.
import { bytesOf } from "./equality";
import { isEnumerable, isError, isObject, isPlain, keysOf, type Bag, type Callable } from "../../../helpers/kinds";

export function methodOf(value: unknown, name: string): Callable | undefined {
  const method = isObject(value) && value[name];
  return typeof method === "function" && !isPlain(value as Bag) ? (method as Callable) : undefined;
}

/** Whether an instance has these methods from a class, and not from a subclass that accounts for its own fields. */
export function sharesMethods(value: Bag, type: Callable, ...names: string[]): boolean {
  return names.every((name) => value[name] === (type.prototype as Bag)[name]);
}

/** What a built-in holds, if it is no collection and lets that be seen. */
export function builtInState(value: Bag, kind: string): unknown {
  if (/^(Date|Number|String|Boolean|BigInt)$/.test(kind)) return value.valueOf();
  if (/^(RegExp|URL|URLSearchParams|Temporal\..*)$/.test(kind)) return String(value);
  if (kind === "Headers" || kind === "FormData") return Array.from(value as unknown as Iterable<unknown>);
  return /^(ArrayBuffer|DataView)$/.test(kind) ? bytesOf(value) : undefined;
}

export function comparedKeys(value: Bag, declared: PropertyKey[] = []): (string | symbol)[] {
  const ofError: PropertyKey[] = isError(value) ? ["stack", "name", "message", "cause", "errors"] : [];
  const own = keysOf(value).filter((key) => isEnumerable(value, key) && !ofError.includes(key));
  return own.concat(ofError.slice(1) as string[]).filter((key) => !declared.includes(key));
}
