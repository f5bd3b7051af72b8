import { hidesState, isBehaviour, isSameCode } from "../../../helpers/instances";
import {
  hasOwn,
  isEnumerable,
  isError,
  isObject,
  isPlain,
  isTypedArray,
  keysOf,
  kindOf,
  platformPrototype,
  viaOwn,
  type Bag,
} from "../../../helpers/kinds";

type Equal<T> = (left: T, right: T) => boolean;

/** What the declaration says of an object. Whatever it leaves out is compared by what it is. */
interface Comparers {
  /** The keys that are compared elsewhere, or skipped. */
  declared?: PropertyKey[];
  rest?: Equal<unknown>;
  /** For the contents of an array, map or set. */
  item?: Equal<unknown>;
  key?: Equal<unknown>;
  /** The declaration accounts for the `#private` fields. */
  isPrivateKnown?: boolean;
}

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

export function equalRecords<T>(left: Record<string, T>, right: Record<string, T>, equalItems: Equal<T>): boolean {
  for (const key of Object.keys(left)) {
    const one = left[key];
    const other = hasOwn(right, key) ? right[key] : undefined;
    if (one === undefined || other === undefined ? one !== other : !equalItems(one, other)) return false;
  }
  return Object.keys(right).every((key) => hasOwn(left, key) || right[key] === undefined);
}

export function bytesOf(value: unknown): Uint8Array {
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value as ArrayBuffer);
}

/** Two realms have two of each built-in class. A Buffer counts as the Uint8Array that it is. */
function isSameClass(left: Bag, right: Bag, kind: string): boolean {
  if (kind !== kindOf(right)) return false;
  if (Object.getPrototypeOf(left) === Object.getPrototypeOf(right) || isTypedArray(left)) return true;
  if (kind === "Object") return isPlain(left) && isPlain(right);
  const name = left.constructor?.name;
  return name === right.constructor?.name && name in globalThis;
}

/** Undefined for a built-in whose contents cannot be seen, such as a promise. */
function equalContents(
  left: Bag,
  right: Bag,
  kind: string,
  any: Equal<unknown>,
  comparers: Comparers,
): boolean | undefined {
  const { declared = [], item = any, key = any } = comparers;
  if (Array.isArray(left) || isTypedArray(left)) {
    if (left.length !== right.length) return false;
    for (let index = 0; index < left.length; index++) if (!item(left[index], right[index])) return false;
    return true;
  }
  const [one, other] = [left, right] as unknown as [
    Map<unknown, unknown> & Set<unknown>,
    Map<unknown, unknown> & Set<unknown>,
  ];
  if (kind === "Set") return equalSets(one, other, item);
  if (kind === "Map") return equalMaps(one, other, item, key);
  if (kind === "Headers" || kind === "FormData") return any(Array.from(one), Array.from(other));
  if (/^(Date|Number|String|Boolean|BigInt)$/.test(kind)) return any(left.valueOf(), right.valueOf());
  if (/^(RegExp|URL|URLSearchParams|Temporal\..*)$/.test(kind))
    return String(left) === String(right) && left.lastIndex === right.lastIndex;
  if (/^(ArrayBuffer|DataView)$/.test(kind)) return any(bytesOf(left), bytesOf(right));
  if (!isError(left)) return kind === "Object" || undefined;
  return ["name", "message", "cause", "errors"].every(
    (each) => declared.includes(each) || any(left[each], right[each]),
  );
}

function equalProperties(left: Bag, right: Bag, any: Equal<unknown>, { declared, rest = any }: Comparers): boolean {
  const isErrorState = (key: PropertyKey): boolean =>
    isError(left) && /^(name|message|cause|errors|stack)$/.test(String(key));
  const isLeft = (value: Bag, key: PropertyKey): boolean =>
    isEnumerable(value, key) && !declared?.includes(key) && !isErrorState(key);
  const isEqual = (key: PropertyKey): boolean => {
    const [one, other] = [left[key], hasOwn(right, key) ? right[key] : undefined];
    if (one === undefined || other === undefined) return one === other;
    const isOwnCopy = isBehaviour(left, one, Boolean(declared)) || isBehaviour(right, other, Boolean(declared));
    return isOwnCopy ? isSameCode(one, other) : rest(one, other);
  };
  return (
    keysOf(left).every((key) => !isLeft(left, key) || isEqual(key)) &&
    keysOf(right).every((key) => isEnumerable(left, key) || !isLeft(right, key) || right[key] === undefined)
  );
}

/** The pairs whose rests are being compared. They are apart from `pairs`, where the caller may have noted the same. */
export const openRests: [Bag, Bag][] = [];

/** Compares what two objects hold besides their declared fields. */
export function equalRest(left: Bag, right: Bag, total: boolean, comparers: Comparers): boolean {
  if (!isObject(left) || !isObject(right)) return equal(left, right, total);
  if (openRests.some((pair) => pair[0] === left && pair[1] === right)) return true;
  if (left !== right && !comparers.isPrivateKnown && hidesState(left)) return false;
  const kind = kindOf(left);
  const any: Equal<unknown> = (one, other) => equal(one, other, total);
  // A subclass of EventTarget, say, is there for its own fields. A bare stream is all unseen state.
  const isUnseenEqual = (): boolean => left === right || Object.getPrototypeOf(left) !== platformPrototype(left);
  openRests.push([left, right]);
  try {
    return (
      isSameClass(left, right, kind) &&
      (equalContents(left, right, kind, any, comparers) ?? isUnseenEqual()) &&
      equalProperties(left, right, any, comparers)
    );
  } finally {
    openRests.pop();
  }
}

/** Compares values whose type is known only now. Under `total`, NaN equals NaN. */
export function equal(left: unknown, right: unknown, total?: boolean): boolean {
  if (!isObject(left) || !isObject(right)) return total ? same(left, right) : left === right;
  const kind = kindOf(left);
  if (!isSameClass(left, right, kind)) return false;
  const own = viaOwn(left, "equals", right);
  if (own !== undefined) return Boolean(own);
  if (left !== right && hidesState(left)) return false;
  if (!enterPair(left, right)) return true;
  const any: Equal<unknown> = (one, other) => equal(one, other, total);
  try {
    return (equalContents(left, right, kind, any, {}) ?? left === right) && equalProperties(left, right, any, {});
  } finally {
    leavePair();
  }
}
