import type { Snippet } from "../../syntax/attributes/snippet";
import { groupBy, only } from "../../collections";
import { NOWHERE, type Span } from "../../source";
import type { Types } from "../inputs/types";
import type { Shape, Variant } from "./shape";
import { isContainer, unionOf, UNKNOWN } from "../model/type";
import type { Container, ObjectType, Primitive, Type } from "../model/type";
import { memoOf } from "../model/memo";
import { primitivesOf, unfold } from "../model/unfold";

/** The derive for which a strategy is chosen. */
export interface Purpose {
  /** The derives whose companions or methods do this work. */
  derives: readonly string[];
  /** The method by which a class does that work itself, such as `equals`. */
  method?: string;
}

/** How a value of a type is taken apart. Every derive that walks a value switches on this. */
export type TraversalStrategy =
  /** It is never an object. `kinds` is empty for `never`. */
  | { by: "primitive"; kinds: Set<Primitive | "nullish"> }
  /** A function, which has no parts. */
  | { by: "identity" }
  /** By the object that `@with` names. */
  | { by: "owner"; owner: Snippet }
  /** By the purpose's method, which its class has written, derived or inherited. */
  | { by: "method" }
  /**
   * By the variants and fields of a shape, in a function of its own so that recursion ends. `restOf` says what else a
   * variant holds. The shape of a named array, say, is a newtype, and `strategyOfUntagged` serves an untagged one.
   */
  | { by: "shape"; shape: Shape }
  /** By the items of an array, typed array, set, map or record. */
  | { by: "items"; container: Container }
  /** By its descriptor in `built-ins`. */
  | { by: "builtIn"; name: string }
  /** By the member of a union that it is. `nullable` is set if every other member is null or undefined. */
  | { by: "members"; union: Type; parts: Type[]; nullable?: Type }
  /** By what it turns out to be. */
  | { by: "runTime" };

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

function membersOf(union: Type): TraversalStrategy & { by: "members" } {
  const parts = partsOf(union, (part) => part.kind === "named");
  const kinds = parts.flatMap((part) => [...(primitivesOf(part) ?? [])]);
  const isNullable = kinds.length > 0 && kinds.every((kind) => kind === "nullish");
  const nullable = isNullable ? only(parts.filter((part) => !primitivesOf(part))) : undefined;
  return { by: "members", union, parts, nullable };
}

export function hasMethod(types: Types, type: Type, { derives, method }: Purpose): boolean {
  const inner = unfold(type);
  if (method === undefined || inner.kind !== "object" || !inner.class) return false;
  return inner.class.usableMethods.includes(method) || types.inherited(type, derives) !== undefined;
}

/** `string[] & { total: number }` as the object that it is, with the collection as its built-in. */
export function withExtras(type: Type): ObjectType | undefined {
  const extras = "extras" in type && type.extras;
  if (!extras) return undefined;
  const builtIn: Type = type.kind === "tuple" ? { kind: "array", item: UNKNOWN } : { ...type, extras: undefined };
  return (memoOf(type).withExtras ??= { ...extras, builtIn });
}

/** The strategy for a field's or item's type. Pass the type through `writer.follow` first. */
export function strategyOf(types: Types, type: Type, purpose: Purpose, span: Span): TraversalStrategy {
  const kinds = primitivesOf(type);
  if (kinds) return { by: "primitive", kinds };
  const inner = unfold(type);
  if (inner.kind === "unknown") return { by: "runTime" };
  if (inner.kind === "function") return { by: "identity" };
  if (inner.kind === "with") return { by: "owner", owner: inner.owner };
  if (inner.kind === "instance") return { by: "builtIn", name: inner.name };
  if (hasMethod(types, type, purpose)) return { by: "method" };
  const object = withExtras(inner);
  if (object) return { by: "shape", shape: types.shapeOf(object, span) };
  if (isContainer(type)) return { by: "items", container: type };
  // A named union has a function of its own, which `Tree | null` must call and not repeat.
  const members = type.kind === "union" ? membersOf(type) : undefined;
  if (members?.nullable) return members;
  const shape = types.invocationFor(type, purpose.derives)?.shape ?? types.shapeOf(type, span);
  if (!members) return { by: "shape", shape };
  const isTagged = shape.kind === "union" && shape.variants.filter(({ form }) => form !== "literal").length > 1;
  return isTagged ? { by: "shape", shape } : members;
}

/** The strategy for the inside of an untagged shape's function. */
export function strategyOfUntagged(shape: Shape): TraversalStrategy {
  const inner = unfold(shape.type);
  return inner.kind === "union" ? membersOf(inner) : { by: "runTime" };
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
