// The results are a stored format, which docs/order.md specifies. Each seed spells a word of four letters in ASCII.
import { builtInState, comparedKeys } from "../../../helpers/contents";
import { isObject, isTypedArray, kindOf, methodOf, type Bag, type Callable } from "../../../helpers/kinds";

type Hash<T> = (item: T) => number;

export function mixWord(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** The last step of MurmurHash3, after which each bit depends on every bit. */
export function scramble(hash: number): number {
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

export function hashText(text: string, hash = 0x74657874): number {
  for (let index = 0; index < text.length; index++) hash = mixWord(hash, text.charCodeAt(index));
  return scramble(hash);
}

const scratch = { bits: undefined as DataView | undefined };

export function hashNumber(number: number): number {
  if ((number | 0) === number) return scramble(mixWord(0x696e7433, number));
  if (number !== number) return 0x4e614e21;
  const bits = (scratch.bits ??= new DataView(new ArrayBuffer(8)));
  bits.setFloat64(0, number);
  return scramble(mixWord(mixWord(0x7265616c, bits.getInt32(0)), bits.getInt32(4)));
}

export function hashBoolean(flag: boolean): number {
  return flag ? 0x74727565 : 0x66616c73;
}

/** A function or symbol is equal only to itself, and nothing about that lasts from one run to the next. */
export function hashPrimitive(value: unknown): number {
  if (typeof value === "string") return hashText(value);
  if (typeof value === "number") return hashNumber(value);
  if (typeof value === "boolean") return hashBoolean(value);
  if (typeof value === "bigint") return hashText(String(value), 0x62696769);
  return value === null ? 0x6e756c6c : 0;
}

/** A term of the sum for an object or array. It is 0 for `undefined`, as if the item were absent. */
export function hashItem(index: number, hash: number): number {
  return hash && scramble(Math.imul(index, 0x9e3779b1) ^ hash);
}

export function hashField(name: string, hash: number): number {
  return hash && hashItem(hashText(name), hash);
}

export function hashObject(sum: number): number {
  return scramble(0x64696374 + sum);
}

export function hashDate(date: Date): number {
  return hashObject(hashItem(-1, hashNumber(date.getTime())));
}

export const listSeed = 0x6c697374;

export function sumItems<T>(items: ArrayLike<T>, hash: Hash<T>, from = 0): number {
  let sum = listSeed;
  for (let index = from; index < items.length; index++) {
    const item = items[index];
    if (item !== undefined) sum = (sum + hashItem(index, hash(item))) | 0;
  }
  return sum;
}

export function sumSet<T>(items: Set<T>, hash: Hash<T>): number {
  let sum = 0x73657473;
  items.forEach((item) => (sum = (sum + scramble(mixWord(0x73657473, hash(item)))) | 0));
  return sum;
}

export function sumMap<K, T>(items: Map<K, T>, hashKey: Hash<K>, hash: Hash<T>): number {
  let sum = 0x6d617073;
  items.forEach((item, key) => (sum = (sum + scramble(mixWord(mixWord(0x6d617073, hashKey(key)), hash(item)))) | 0));
  return sum;
}

export function sumProperties(object: Bag, hash: Hash<unknown>, declared?: string[]): number {
  let sum = 0;
  for (const key of comparedKeys(object, declared))
    if (typeof key === "string") sum = (sum + hashField(key, hash(object[key]))) | 0;
  return sum;
}

/** The part of an object's sum that is for the array, set, map or other built-in that it is. */
export function sumContents(value: Bag, hash = hashUnknown, hashKey = hashUnknown): number {
  if (Array.isArray(value) || isTypedArray(value)) return sumItems<unknown>(value, hash);
  const kind = kindOf(value);
  if (kind === "Set") return sumSet(value as unknown as Set<unknown>, hash);
  if (kind === "Map") return sumMap(value as unknown as Map<unknown, unknown>, hashKey, hash);
  return hashItem(-1, hashUnknown(builtInState(value, kind)));
}

/** `known` has the hashes of objects by depth. It is kept only once a value has proved deep enough to be a cycle. */
const descent = { depth: 0, known: undefined as Map<unknown, [unknown, number][]>[] | undefined };

/**
 * Hashes an object unless it is too deep. Equal cycles may differ in length, so only a cut at a fixed depth hashes them
 * alike. One object may be hashed as several types, so `reader` names the function that is hashing it.
 */
export function descend(value: unknown, reader: unknown, hash: () => number): number {
  const { depth } = descent;
  if (depth === 64) {
    descent.known ??= [];
    return 0;
  }
  const known = descent.known?.[depth]?.get(value)?.find((entry) => entry[0] === reader);
  if (known) return known[1];
  descent.depth++;
  try {
    const result = hash();
    const level = descent.known && (descent.known[depth] ??= new Map());
    level?.set(value, (level.get(value) ?? []).concat([[reader, result]]));
    return result;
  } finally {
    if (--descent.depth === 0) descent.known = undefined;
  }
}

/** What a hand-written `hash` gave, which need not be a 32-bit integer. */
export function ownHash(result: unknown): number {
  return typeof result === "number" && result >>> 0 === result ? result | 0 : hashPrimitive(result);
}

export function hashByMethod(value: Bag): number | undefined {
  // A string passes for `{}`, or for an interface of its methods.
  if (Object(value) !== value) return hashPrimitive(value);
  const hash = methodOf(value, "hash");
  // One that takes an argument hashes something else.
  return hash?.length === 0 ? ownHash(hash.call(value)) : undefined;
}

/** The hash of an instance that decides its own equality. With no `hash`, any two may be equal, so all hash alike. */
export function hashByOwn(value: Bag): number | undefined {
  return hashByMethod(value) ?? (methodOf(value, "equals") && 0);
}

/** Hashes a value whose type is known only now. */
export function hashUnknown(value: unknown): number {
  if (!isObject(value)) return hashPrimitive(value);
  return (
    hashByOwn(value) ??
    descend(value, hashUnknown, () => hashObject(sumContents(value) + sumProperties(value, hashUnknown)))
  );
}

/** Hashes a value by the companion or class that `@with` names. */
export function hashWith(owner: Bag, value: unknown): number {
  if (typeof owner.hash === "function") return ownHash((owner.hash as Callable).call(owner, value));
  return typeof owner.equals === "function" ? 0 : hashUnknown(value);
}
