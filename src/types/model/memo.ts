import type { Member, ObjectType, Primitive, Type, Unfolded } from "./type";

/**
 * What has been worked out about one type. It is stored on the type, and so lives exactly as long. Besides saving time,
 * it gives the same object for the same question, which is how a walk over a recursive type comes to an end.
 */
export interface Memo extends Partial<Record<View, Type>> {
  leaves?: Unfolded[];
  primitives?: Set<Primitive | "nullish">;
  membersByName?: Map<string, Member>;
  mayCycle?: boolean;
  deferredParts?: Type[];
  isResolving?: boolean;
  resolved?: Type;
  withResolvedTags?: Type;
  withExtras?: ObjectType;
  /** By the other operand. */
  intersections?: WeakMap<Type, Type>;
}

type View = "readonly" | "loosened" | "exact" | "withCollections";

export function memoOf(type: Pick<Type, "memo">): Memo {
  // Not enumerable, since `{ ...type, item }` is another type and must not copy it.
  if (!type.memo) Object.defineProperty(type, "memo", { value: {} });
  return type.memo!;
}

/** Applies, once for each type, a change that does nothing when applied again: `Readonly<Readonly<T>>` is `Readonly<T>`. */
export function viewOf(type: Type, view: View, make: (type: Type) => Type): Type {
  const memo = memoOf(type);
  const known = memo[view];
  if (known) return known;
  // Set first, since a type may be defined in terms of itself.
  memo[view] = type;
  const result = make(type);
  memoOf(result)[view] = result;
  return (memo[view] = result);
}
