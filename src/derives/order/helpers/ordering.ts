// Under PartialOrd, 2 stands for "no order" until the end, so that it stops a chain of `||` as -1 and 1 do.
import { enterPair, leavePair } from "../../equality/helpers/equality";

export type Compare<T> = (left: T, right: T) => number;

export function ascending<T>(left: T, right: T): number {
  return left === right ? 0 : left < right ? -1 : 1;
}

export function compareNumbers(left: number, right: number): number {
  return left < right ? -1 : left > right ? 1 : left === right ? 0 : Number(left !== left) - Number(right !== right);
}

export function partialNumbers(left: number, right: number): number {
  return left < right ? -1 : left > right ? 1 : left === right ? 0 : 2;
}

/** For a pair of which at least one is `undefined` or `null`. */
export function absentFirst(left: unknown, right: unknown): number {
  return left === right ? 0 : left === undefined || (left === null && right !== undefined) ? -1 : 1;
}

export function partialOrder(order: number): number | undefined {
  return order === 2 ? undefined : order;
}

/** What a hand-written `compare` or `partialCompare` gave, which may be any number. */
export function ownOrder(result: unknown): number {
  return result === undefined ? 2 : Math.sign(result as number) || 0;
}

export function compareItems<T>(left: ArrayLike<T>, right: ArrayLike<T>, compare: Compare<T>): number {
  for (let index = 0; index < left.length && index < right.length; index++) {
    const order = compare(left[index]!, right[index]!);
    if (order) return order;
  }
  return ascending(left.length, right.length);
}

/** A pair that is met again while it is being compared counts as equal, which is what ends a cycle. */
export function compareOnce<T>(left: T, right: T, compare: Compare<T>): number {
  if (!enterPair(left, right)) return 0;
  try {
    return compare(left, right);
  } finally {
    leavePair();
  }
}
