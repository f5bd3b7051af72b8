import type { IsSingle, IsUnion } from "./basics";

export type TagValue = string | number | bigint | boolean | null | undefined;

export type ObjectsOf<T> = Exclude<Extract<T, object>, readonly unknown[]>;

/** A type that is not a set of literals becomes an index signature, which `{}` satisfies. */
export type IsLiteral<V> = [V] extends [TagValue]
  ? Record<never, never> extends Record<`${V & TagValue}`, 1>
    ? false
    : true
  : false;

export type LiteralKeys<O, K extends keyof O = keyof O> = K extends unknown
  ? [O] extends [Required<Pick<O, K>>]
    ? IsLiteral<O[K]> extends true
      ? K
      : never
    : never
  : never;

export type ByValue<O, K extends keyof O> = { [V in O as `${V[K] & TagValue}`]: V };

export type AnyIsUnion<Table> = { [K in keyof Table]: IsUnion<Table[K]> }[keyof Table];

export type DistinctKeys<O, K = LiteralKeys<O>> = K extends keyof O
  ? true extends AnyIsUnion<ByValue<O, K>>
    ? never
    : K
  : never;

export type SingleKeys<O, K> = K extends keyof O
  ? false extends (O extends unknown ? IsSingle<O[K]> : never)
    ? never
    : K
  : never;

export type Candidates<O, Distinct = DistinctKeys<O>, Single = SingleKeys<O, Distinct>> = [Single] extends [never]
  ? IsUnion<O> extends true
    ? Distinct
    : never
  : Single;

export type Preferred<K> = "kind" extends K
  ? "kind"
  : "type" extends K
    ? "type"
    : "tag" extends K
      ? "tag"
      : "_tag" extends K
        ? "_tag"
        : IsSingle<K> extends true
          ? K
          : never;

export type VaryingKeys<O, K = LiteralKeys<O>> = K extends keyof O ? (IsUnion<O[K]> extends true ? K : never) : never;

export type OrElse<First, Second> = [First] extends [never] ? Second : First;

/** The tag of a union in which some members share one. */
export type SharedTag<O> =
  IsUnion<O> extends true
    ? OrElse<Preferred<VaryingKeys<O>>, Preferred<Extract<LiteralKeys<O>, "kind" | "type" | "tag" | "_tag">>>
    : never;

export type CertainTag<O> = [Candidates<O>] extends [never] ? SharedTag<O> : Preferred<Candidates<O>>;

export type NonFlags<O, K = SingleKeys<O, VaryingKeys<O>>> = K extends keyof O
  ? [O[K]] extends [boolean]
    ? never
    : K
  : never;

/** The one field of strings that sorts a union, beside any number of flags. */
export type TextTag<O, K = NonFlags<O>> =
  IsSingle<K> extends true
    ? [O[K & keyof O]] extends [string]
      ? IsUnion<O> extends true
        ? K
        : never
      : never
    : never;

/** The field that tags the object variants of `T`. `X` is the second type argument of `.for`. */
export type TagOf<T, X = unknown> = X extends string
  ? X
  : [ObjectsOf<T>] extends [never]
    ? never
    : OrElse<CertainTag<ObjectsOf<T>>, TextTag<ObjectsOf<T>>>;

export type KeysByValue<Enum> = { [K in keyof Enum as `${Enum[K] & TagValue}`]: K };

export type NameOf<Tag, X, Text extends string = `${Tag & TagValue}`> = X extends object
  ? Text extends keyof KeysByValue<X>
    ? `${KeysByValue<X>[Text] & TagValue}`
    : Text
  : Text;

/** One variant: its name, the type of its values, and the key that holds its tag. Members that share a tag
 * have one each, which a type that is mapped by name joins into a union. */
export interface Variant<Name extends string = string, V = unknown, K = unknown, IsShared = boolean> {
  name: Name;
  value: V;
  key: K;
  /** Its object type has other tags too. */
  isShared: IsShared;
}

export type Tagged<V, K, Tags, X, Tag = Tags> = Tag extends unknown
  ? IsUnion<Tags> extends true
    ? Variant<NameOf<Tag, X>, V & Record<K & PropertyKey, Tag>, K, true>
    : Variant<NameOf<Tag, X>, V, K, false>
  : never;

export type VariantsBy<V, K, X> = V extends readonly unknown[]
  ? V extends readonly [infer Tag, ...unknown[]]
    ? IsLiteral<Tag> extends true
      ? Tagged<V, "0", Tag, X>
      : never
    : never
  : V extends TagValue
    ? IsLiteral<V> extends true
      ? Variant<NameOf<V, X>, V, never, false>
      : never
    : K extends keyof V
      ? Tagged<V, K, V[K], X>
      : never;

export type VariantsOf<T, X = unknown> = Extract<VariantsBy<T, TagOf<T, X>, X>, Variant>;

/** Whether the macro reads `T` as a union rather than as a record. */
export type HasVariants<T, X> = [T] extends [boolean]
  ? false
  : IsUnion<T> extends true
    ? true
    : X extends keyof T
      ? IsUnion<T[X]>
      : false;
