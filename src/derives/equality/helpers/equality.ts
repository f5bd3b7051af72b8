import { builtInState, comparedKeys } from "../../../helpers/contents";
import { isBehaviour, isSameCode } from "../../../helpers/functions";
import { hidesState, isOpaque } from "../../../helpers/instances";
import {
  hasOwn,
  isEnumerable,
  isError,
  isObject,
  isPlain,
  isTypedArray,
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

/** The pairs taken as equal so far. Noting is slow, so it starts only at the depth `unnoted`, where a cycle is likely. */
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

/** Takes back the pairs noted since the trail had this length, because a comparison that assumed them has failed. */
export function forgetPairs(length: number): void {
  for (const pair of pairs.trail.splice(length)) pairs.partners.get(pair[0])!.delete(pair[1]);
}

/** Compares two maps, or two sets if there is no `equalItems`. Objects as keys are paired off by `equalKeys`. */
export function equalEntries<K, T>(
  left: Map<K, T>,
  right: Map<K, T>,
  equalKeys?: Equal<K>,
  equalItems?: Equal<T>,
): boolean {
  if (left.size !== right.size) return false;
  const unpaired = equalKeys ? Array.from(right.keys()).filter(isObject) : [];
  const haveEqualItems = (key: K, other: K): boolean => !equalItems || equalItems(left.get(key)!, right.get(other)!);
  const pairOff = (key: K): boolean =>
    unpaired.some((other, index) => {
      const noted = pairs.trail.length;
      return equalKeys!(key, other) && haveEqualItems(key, other) ? unpaired.splice(index, 1) : forgetPairs(noted);
    });
  for (const key of left.keys())
    if (!(equalKeys && isObject(key) ? pairOff(key) : right.has(key) && haveEqualItems(key, key))) return false;
  return true;
}

/** For sets of primitives. */
export function equalSets<T>(left: Set<T>, right: Set<T>): boolean {
  if (left.size !== right.size) return false;
  for (const item of left) if (!right.has(item)) return false;
  return true;
}

/** For maps whose keys are primitives. */
export function equalMaps<K, T>(left: Map<K, T>, right: Map<K, T>, equalItems: Equal<T>): boolean {
  if (left.size !== right.size) return false;
  for (const entry of left) if (!right.has(entry[0]) || !equalItems(entry[1], right.get(entry[0])!)) return false;
  return true;
}

export function equalRecords<T>(left: Record<string, T>, right: Record<string, T>, equalItems: Equal<T>): boolean {
  for (const key of Object.keys(left)) {
    const one = left[key];
    const other = hasOwn(right, key) ? right[key] : undefined;
    if (one === undefined || other === undefined ? one !== other : !equalItems(one, other)) return false;
  }
  return Object.keys(right).every((key) => hasOwn(left, key) || right[key] === undefined);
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
  { item = any, key = any }: Comparers,
): boolean | undefined {
  if (Array.isArray(left) || isTypedArray(left)) {
    if (left.length !== right.length) return false;
    for (let index = 0; index < left.length; index++) if (!item(left[index], right[index])) return false;
    return true;
  }
  if (kind === "Object" || isError(left)) return true;
  if (kind === "Set") return equalEntries(left as never, right as never, item);
  if (kind === "Map") return equalEntries(left as never, right as never, key, item);
  const state = builtInState(left, kind);
  return state === undefined ? state : any(state, builtInState(right, kind)) && left.lastIndex === right.lastIndex;
}

function equalProperties(left: Bag, right: Bag, any: Equal<unknown>, { declared, rest = any }: Comparers): boolean {
  const keys = comparedKeys(left, declared);
  const others = comparedKeys(right, declared);
  const isEqual = (key: PropertyKey, index: number): boolean =>
    (key === others[index] || ((isEnumerable(right, key) || isError(right)) && right[key] !== undefined)) &&
    (isBehaviour(left, left[key], declared) ? isSameCode : rest)(left[key], right[key]);
  return keys.length === others.length && keys.every(isEqual);
}

/** The pairs that `equalRest` is comparing. It cannot use `pairs`, where its caller may have just noted the same pair. */
export const openRests: [Bag, Bag][] = [];

/** Compares what two objects hold besides their declared fields. */
export function equalRest(left: Bag, right: Bag, total: boolean, comparers: Comparers): boolean {
  if (!isObject(left) || !isObject(right)) return equal(left, right, total);
  if (openRests.some((pair) => pair[0] === left && pair[1] === right)) return true;
  const kind = kindOf(left);
  if (left !== right && !comparers.isPrivateKnown && hidesState(left)) return false;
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
  if (left !== right && (hidesState(left) || isOpaque(left, kind))) return false;
  if (!enterPair(left, right)) return true;
  const any: Equal<unknown> = (one, other) => equal(one, other, total);
  try {
    return (equalContents(left, right, kind, any, {}) ?? left === right) && equalProperties(left, right, any, {});
  } finally {
    leavePair();
  }
}
