// What Eq, Ord, Hash, Clone and Debug all see of an object whose type is known only at run time.
import { isEnumerable, isError, keysOf, type Bag } from "./kinds";

/** What a built-in holds, if it is no collection and lets that be seen. */
export function builtInState(value: Bag, kind: string): unknown {
  if (/^(Date|Number|String|Boolean|BigInt)$/.test(kind)) return value.valueOf();
  if (/^(RegExp|URL|URLSearchParams|Temporal\..*)$/.test(kind)) return String(value);
  if (kind === "Headers" || kind === "FormData") return Array.from(value as unknown as Iterable<unknown>);
  if (kind === "ArrayBuffer") return new Uint8Array(value as unknown as ArrayBuffer);
  const view = value as unknown as DataView;
  return kind === "DataView" ? new Uint8Array(view.buffer, view.byteOffset, view.byteLength) : undefined;
}

/** The keys that count for equality. An error's name counts though it is inherited, and its stack never does. */
export function comparedKeys(value: Bag, declared?: PropertyKey[]): (string | symbol)[] {
  const ofError = isError(value) ? (["stack", "name", "message", "cause", "errors"] as PropertyKey[]) : undefined;
  const counts = (key: PropertyKey): boolean => !declared?.includes(key) && value[key] !== undefined;
  const own = keysOf(value).filter((key) => isEnumerable(value, key) && !ofError?.includes(key) && counts(key));
  return ofError ? own.concat(ofError.slice(1).filter(counts) as string[]) : own;
}
