// Users store hashes, so the hash of a value must never change. The first version of the hash read only one side of an
// intersection of collections, by these two rules:
//
// 1. Of arrays, tuples, sets or maps, the items are those of the first. `A[] & B[]` is hashed as `A[]`. The exception is
//    a tuple that is intersected with an array: `[A] & B[]` is hashed as `[A & B]`.
// 2. Of records and index signatures, the items are those of the last. `Record<string, A> & Record<string, B>` is hashed
//    as `Record<string, B>`.
//
// Eq compares all the sides. Values that are equal are equal on each side, so they still hash alike. That fails only for a
// field that the hashed side counts and another side marks `@eq(skip)`.
import { remember } from "../../collections";
import { isIterable, unfold } from "../../types";
import type { Extras, Index, Intersection, Type, Types, Unfolded } from "../../types";

function indexOf(type: Unfolded): Index | undefined {
  return type.kind === "record" ? type : type.kind === "object" ? type.index : undefined;
}

function operandsOf(type: Unfolded & Intersection): readonly Type[] {
  return type.operands ?? [];
}

/** Rule 1. The properties beside the items count, as in `A[] & B[] & { total: number }`. */
function withFirstItems(whole: Unfolded & Extras, sides: Unfolded[]): Intersection {
  const [first, ...others] = sides.filter(isIterable) as [Unfolded, ...Unfolded[]];
  const meetsArray = [...others, ...operandsOf(first).map(unfold)].some(({ kind }) => kind === "array");
  if (first.kind === "tuple" && meetsArray) return whole;
  if (!whole.extras || sides.every(({ kind }) => kind === first.kind)) return first;
  return { ...first, extras: withLastIndex(whole.extras, sides), operands: undefined } as Intersection;
}

/** Rule 2. */
function withLastIndex(whole: Unfolded, sides: Unfolded[]): Intersection {
  const { key, item } = sides.map(indexOf).findLast(Boolean) ?? {};
  if (!key || !item || !indexOf(whole)) return whole;
  const last = { key, item, signatures: undefined };
  return { ...whole, ...(whole.kind === "record" ? last : { index: last }), operands: undefined };
}

function sideOf(types: Types, whole: Unfolded): Type {
  const operands = operandsOf(whole).map(unfold);
  const sides = operands.map((operand) => unfold(hashedSide(types, operand)));
  const hasChoice = sides.filter((side) => isIterable(side) || indexOf(side)).length > 1;
  if (!hasChoice && sides.every((side, at) => side === operands[at])) return whole;
  return isIterable(whole) ? withFirstItems(whole, sides) : withLastIndex(whole, sides);
}

/** The same type must give the same side again, or following a recursive one would not end. */
const knownSides = (): Map<Type, Type> => new Map();

/** The type that a value is hashed as. */
export function hashedSide(types: Types, type: Type): Type {
  const whole = unfold(type);
  if (operandsOf(whole).length < 2) return type;
  const side = remember(types.cached(knownSides), whole, () => sideOf(types, whole));
  return side === whole ? type : side;
}
