import { forgetPairs, pairs } from "../../equality/helpers/equality";
import { builtInState, comparedKeys } from "../../../helpers/contents";
import { isBehaviour, isSameCode } from "../../../helpers/functions";
import { hidesState, isOpaque } from "../../../helpers/instances";
import {
  isError,
  isObject,
  isPlain,
  isTypedArray,
  kindOf,
  methodOf,
  type Bag,
  type Callable,
} from "../../../helpers/kinds";
import {
  absentFirst,
  ascending,
  compareItems,
  compareNumbers,
  compareOnce,
  ownOrder,
  partialNumbers,
  type Compare,
} from "./ordering";

const classesMet = { ranks: new WeakMap<object, number>(), count: 0 };

function rankOfClass(type: object): number {
  if (!classesMet.ranks.has(type)) classesMet.ranks.set(type, classesMet.count++);
  return classesMet.ranks.get(type)!;
}

/** Instances of two classes are never equal. Classes go by name, and those of one name in the order they were met. */
export function compareClasses(left: object, right: object): number {
  const [one, other] = [isPlain(left) ? Object : left.constructor, isPlain(right) ? Object : right.constructor];
  if (one === other || isTypedArray(left)) return 0;
  // Two realms have two of each built-in class.
  const isBuiltIn = kindOf(left) !== "Object" && one.name in globalThis;
  return ascending(one.name, other.name) || (isBuiltIn ? 0 : ascending(rankOfClass(one), rankOfClass(other)));
}

function unordered(what: string): never {
  throw new TypeError(`${what} has no order. Mark the field that holds it with @ord(skip).`);
}

/** The order of two objects if either has a `compare`. Those that have come after those that have not. */
export function compareByMethod(left: object, right: object, partial?: boolean): number | undefined {
  // A string passes for `{}`, or for an interface of its methods.
  if (!isObject(left) || !isObject(right)) return compareUnknown(left, right, partial);
  const one = (partial && methodOf(left, "partialCompare")) || methodOf(left, "compare");
  const other = (partial && methodOf(right, "partialCompare")) || methodOf(right, "compare");
  if (!one || !other) return one ? 1 : other && -1;
  return compareClasses(left, right) || compareOnce(left, right, () => ownOrder(one.call(left, right)));
}

/** The same for an `equals`, which leaves unequal instances with no order. */
export function compareByEquals(left: object, right: object): number | undefined {
  const [one, other] = [methodOf(left, "equals"), methodOf(right, "equals")];
  if (!one || !other) return one ? 1 : other && -1;
  return compareClasses(left, right) || (one.call(left, right) ? 0 : unordered("A class with equals and no compare"));
}

/** Sorting goes on after a pair has differed, so each comparison takes back what it assumed. */
function sortedItems(items: Iterable<unknown>): unknown[][] {
  // Boxed, because `sort` would put `undefined` last without asking.
  return Array.from(items, (item) => [item]).sort((left, right) => {
    const assumed = pairs.trail.length;
    const order = compareUnknown(left[0], right[0]);
    forgetPairs(assumed);
    return order;
  });
}

function contentsOf(value: Bag): ArrayLike<unknown> {
  if (Array.isArray(value) || isTypedArray(value)) return value;
  const kind = kindOf(value);
  if (kind === "Set" || kind === "Map") return sortedItems(value as unknown as Iterable<unknown>);
  return kind === "RegExp" ? [String(value), value.lastIndex] : [builtInState(value, kind)];
}

/** Compares what two objects hold as the array, set, map or other built-in that they are. */
export function compareContents(left: Bag, right: Bag, partial?: boolean, compare?: Compare<unknown>): number {
  return compareItems(
    contentsOf(left),
    contentsOf(right),
    compare ?? ((one, other) => compareUnknown(one, other, partial)),
  );
}

/** Compares the properties that are not declared, in the order of their names. */
export function compareProperties(left: Bag, right: Bag, partial?: boolean, declared?: string[]): number {
  const [ofLeft, ofRight] = [new Set(comparedKeys(left, declared)), new Set(comparedKeys(right, declared))];
  const keys = Array.from(ofLeft).concat(Array.from(ofRight).filter((key) => !ofLeft.has(key)));
  for (const key of keys.sort((one, other) => ascending(String(one), String(other)))) {
    const [one, other] = [ofLeft.has(key) ? left[key] : undefined, ofRight.has(key) ? right[key] : undefined];
    const isOwnCopy = isBehaviour(left, one, declared) || isBehaviour(right, other, declared);
    if (isOwnCopy && isSameCode(one, other)) continue;
    const order =
      isOwnCopy && typeof one === typeof other
        ? ascending(String(one), String(other))
        : compareUnknown(one, other, partial);
    if (order) return order;
  }
  return 0;
}

function compareObjects(left: Bag, right: Bag, partial?: boolean): number {
  const kind = kindOf(left);
  const order = ascending(kind, kindOf(right)) || compareClasses(left, right);
  if (order) return order;
  const isSeen = /Object|Array$|^Set|^Map/.test(kind) || isError(left) || builtInState(left, kind) !== undefined;
  if (left !== right && (hidesState(left) || isOpaque(left, kind)))
    unordered("A class with private fields and no compare");
  if (!isSeen && left !== right) unordered(`A ${kind}`);
  return compareOnce(
    left,
    right,
    () => compareContents(left, right, partial) || compareProperties(left, right, partial),
  );
}

/** Compares values whose type is known only now. Those of different types go by the name of the type. */
export function compareUnknown(left: unknown, right: unknown, partial?: boolean): number {
  if (left == null || right == null) return absentFirst(left, right);
  const type = typeof left;
  if (type !== typeof right) return ascending(type, typeof right);
  if (isObject(left) && isObject(right))
    return (
      compareByMethod(left, right, partial) ?? compareByEquals(left, right) ?? compareObjects(left, right, partial)
    );
  if (type === "number") return (partial ? partialNumbers : compareNumbers)(left as number, right as number);
  return left !== right && (type === "function" || type === "symbol") ? unordered(`A ${type}`) : ascending(left, right);
}

/** Compares values by the companion or class that `@with` names. */
export function compareWith(owner: Bag, left: unknown, right: unknown, partial?: boolean): number {
  const compare = (partial && owner.partialCompare) || owner.compare;
  if (typeof compare === "function") return ownOrder((compare as Callable).call(owner, left, right));
  if (typeof owner !== "function") unordered("A type whose companion does not derive Ord");
  return compareUnknown(left, right, partial);
}
