import { groupBy } from "../../collections";
import { NOWHERE } from "../../source";
import type { Shape, Variant } from "./shape";
import { unionOf, UNKNOWN, type ObjectType, type Type } from "../model/type";
import { memoOf } from "../model/memo";
import { unfold } from "../model/unfold";

/** What the values of a variant may hold besides its fields. */
export interface Rest {
  /** The keys that are accounted for: those of the tag and the fields. */
  declared: string[];
  /** The type of any other property. */
  item: Type;
  /** The error, date, array, map or set that the value also is. */
  builtIn?: Type;
}

/** The members of a union, with nested unions spread out unless `isWhole` says to keep one as it is. */
export function partsOf(type: Type, isWhole: (part: Type) => boolean): Type[] {
  if (unfold(type).kind !== "union") return [type];
  const parts: Type[] = [];
  const seen = new Set<Type>();
  const pending = [type];
  for (let each; (each = pending.pop());) {
    const inner = unfold(each);
    if (seen.has(each)) continue;
    seen.add(each);
    if (inner.kind !== "union" || (each !== type && isWhole(each))) parts.push(each);
    else for (const { type: alternative } of inner.alternatives.toReversed()) pending.push(alternative);
  }
  // Unnamed literals of one `typeof` are all handled alike, unless a named type shares that `typeof`.
  const groups = groupBy(parts, (part) => (part.kind === "literal" && part.value != null ? typeof part.value : part));
  return [...groups.values()].map((group) => unionOf(group, NOWHERE));
}

/** `string[] & { total: number }` as the object that it is, with the collection as its built-in. */
export function withExtras(type: Type): ObjectType | undefined {
  const extras = "extras" in type && type.extras;
  if (!extras) return undefined;
  const builtIn: Type = type.kind === "tuple" ? { kind: "array", item: UNKNOWN } : { ...type, extras: undefined };
  return (memoOf(type).withExtras ??= { ...extras, builtIn });
}

/** The keys of a variant's tag and public fields. */
export function declaredKeys({ tagField }: Shape, { tag, fields, form }: Variant): string[] {
  if (form === "tuple") return [...(tag ? ["0"] : []), ...fields.map(({ name }) => name)];
  const names = fields.filter(({ access }) => access === "property").map(({ name }) => name);
  return tag && tagField !== undefined ? [tagField, ...names] : names;
}

/** Undefined if it is proved that the fields are all there is. */
export function restOf(shape: Shape, variant: Variant): Rest | undefined {
  if (variant.isWhole && !variant.members?.some((member) => member.class)) return undefined;
  return { declared: declaredKeys(shape, variant), item: variant.index?.item ?? UNKNOWN, builtIn: variant.builtIn };
}
