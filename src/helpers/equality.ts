import { hasOwn, isError, isObject, isPlain, isTypedArray, kindOf, type Bag, type Callable } from "./kinds";

type Equal<T> = (left: T, right: T) => boolean;

export function same(left: unknown, right: unknown): boolean {
  return left === right || (left !== left && right !== right);
}

/** The pairs taken as equal so far. They are noted only once a comparison is deep enough to be a cycle. */
export const pairs = {
  depth: 0,
  unnoted: 32,
  partners: new Map<unknown, Set<unknown>>(),
  trail: [] as [unknown, unknown][],
};

/** False if the pair has been met before. */
export function notePair(left: unknown, right: unknown): boolean {
  const partners = pairs.partners.get(left) ?? new Set();
  if (partners.has(right)) return false;
  pairs.partners.set(left, partners.add(right));
  pairs.trail.push([left, right]);
  pairs.unnoted = 0;
  return true;
}

/** False if the pair has been met before. Otherwise `leavePair` must follow. */
export function enterPair(left: unknown, right: unknown): boolean {
  if (pairs.depth >= pairs.unnoted && !notePair(left, right)) return false;
  pairs.depth++;
  return true;
}

export function leavePair(): void {
  if (--pairs.depth > 0 || pairs.unnoted > 0) return;
  pairs.unnoted = 32;
  pairs.partners.clear();
  pairs.trail.length = 0;
}

/** Starts functions that count their own depth in a parameter, which costs less than entering each pair. */
export function comparing<T>(compare: (left: T, right: T, depth: number) => boolean, left: T, right: T): boolean {
  try {
    return compare(left, right, pairs.depth++);
  } finally {
    leavePair();
  }
}

/** Pairs off the items of two lists of one length. A pairing that fails takes back what it assumed. */
export function equalUnordered<T>(left: T[], right: T[], equalItems: Equal<T>): boolean {
  return left.every((item) => {
    const index = right.findIndex((candidate) => {
      const assumed = pairs.trail.length;
      if (equalItems(item, candidate)) return true;
      for (const pair of pairs.trail.splice(assumed)) pairs.partners.get(pair[0])!.delete(pair[1]);
      return false;
    });
    return index >= 0 && right.splice(index, 1).length > 0;
  });
}

export function equalSets<T>(left: Set<T>, right: Set<T>, equalItems?: Equal<T>): boolean {
  if (left.size !== right.size) return false;
  for (const item of left) if ((!equalItems || !isObject(item)) && !right.has(item)) return false;
  return (
    !equalItems || equalUnordered(Array.from(left).filter(isObject), Array.from(right).filter(isObject), equalItems)
  );
}

export function equalMaps<K, T>(
  left: Map<K, T>,
  right: Map<K, T>,
  equalItems: Equal<T>,
  equalKeys?: Equal<K>,
): boolean {
  if (left.size !== right.size) return false;
  for (const entry of left) {
    if (equalKeys && isObject(entry[0])) continue;
    if (!right.has(entry[0]) || !equalItems(entry[1], right.get(entry[0])!)) return false;
  }
  const byObject = (map: Map<K, T>): [K, T][] => Array.from(map).filter((entry) => isObject(entry[0]));
  return (
    !equalKeys ||
    equalUnordered(byObject(left), byObject(right), (a, b) => equalKeys(a[0], b[0]) && equalItems(a[1], b[1]))
  );
}

export function equalRecords<T>(
  left: Record<string, T>,
  right: Record<string, T>,
  equalItems: Equal<T>,
  except?: string[],
): boolean {
  for (const key of Object.keys(left)) {
    if (except?.includes(key) || (except && typeof left[key] === "function" && !isPlain(left))) continue;
    const one = left[key];
    const other = hasOwn(right, key) ? right[key] : undefined;
    if (one === undefined || other === undefined ? one !== other : !equalItems(one, other)) return false;
  }
  return Object.keys(right).every((key) => hasOwn(left, key) || right[key] === undefined || except?.includes(key));
}

export function bytesOf(value: unknown): Uint8Array {
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value as ArrayBuffer);
}

function equalContents(left: Bag, right: Bag, kind: string, equalItems: Equal<unknown>): boolean {
  if (Array.isArray(left) || isTypedArray(left)) {
    if (left.length !== right.length) return false;
    for (let index = 0; index < left.length; index++) if (!equalItems(left[index], right[index])) return false;
    return true;
  }
  const [one, other] = [left, right] as unknown as [
    Map<unknown, unknown> & Set<unknown>,
    Map<unknown, unknown> & Set<unknown>,
  ];
  if (kind === "Set") return equalSets(one, other, equalItems);
  if (kind === "Map") return equalMaps(one, other, equalItems, equalItems);
  if (/^(Date|Number|String|Boolean|BigInt)$/.test(kind)) return equalItems(left.valueOf(), right.valueOf());
  if (/^(RegExp|URL|URLSearchParams|Temporal\..*)$/.test(kind)) return String(left) === String(right);
  if (/^(ArrayBuffer|DataView)$/.test(kind)) return equalItems(bytesOf(left), bytesOf(right));
  if (isError(left) && !["name", "message", "cause", "errors"].every((key) => equalItems(left[key], right[key])))
    return false;
  // What a promise, a weak map and their like hold cannot be seen.
  return kind === "Object" || isError(left) || Object.keys(left).length > 0
    ? equalRecords(left, right, equalItems)
    : left === right;
}

/** Compares values whose type is known only now. Under `total`, NaN equals NaN. */
export function equal(left: unknown, right: unknown, total?: boolean): boolean {
  if (!isObject(left) || !isObject(right)) return total ? same(left, right) : left === right;
  const kind = kindOf(left);
  if (kind !== kindOf(right)) return false;
  if (kind === "Object" ? !(isPlain(left) && isPlain(right)) : isError(left)) {
    if (Object.getPrototypeOf(left) !== Object.getPrototypeOf(right)) return false;
    if (typeof left.equals === "function") return Boolean((left.equals as Callable).call(left, right));
  }
  if (!enterPair(left, right)) return true;
  try {
    return equalContents(left, right, kind, (one, other) => equal(one, other, total));
  } finally {
    leavePair();
  }
}
