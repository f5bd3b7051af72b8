import type { AnyFunction, IsSingle, Primitive, View } from "./basics";

/** The keys of an object that hold data rather than functions. */
export type DataKeys<T> = keyof {
  [
    K in keyof T as K extends symbol
      ? never
      : 0 extends 1 & T[K]
        ? K
        : [NonNullable<T[K]>] extends [AnyFunction]
          ? [T[K]] extends [null | undefined]
            ? K
            : never
          : K
  ]: 0;
} &
  keyof T;

export type Tail<T> = T extends readonly [unknown, ...infer Rest] ? Rest : never;

export type IsTuple<T> = T extends readonly unknown[]
  ? "0" extends keyof T
    ? true
    : number extends T["length"]
      ? false
      : true
  : false;

/** A type that is its own only field: a primitive, a brand, a collection or a built-in class. */
export type IsNewtype<T> = T extends readonly unknown[]
  ? IsTuple<T> extends true
    ? false
    : true
  : T extends
        | Primitive
        | AnyFunction
        | ReadonlyMap<unknown, unknown>
        | ReadonlySet<unknown>
        | ArrayBufferView
        | Date
        | RegExp
        | Promise<unknown>
    ? true
    : string extends keyof T
      ? true
      : number extends keyof T
        ? true
        : false;

export type Unbranded<T> = T extends object ? BaseOf<T> : T;

export type BaseOf<T> = T extends string
  ? string
  : T extends number
    ? number
    : T extends bigint
      ? bigint
      : T extends boolean
        ? boolean
        : T extends (infer Item)[]
          ? Item[]
          : T extends readonly (infer Item)[]
            ? readonly Item[]
            : T;

/** The types of all the fields of `V`, as a union. `K` is the key of its tag, if it has one. */
export type FieldTypes<V, K = never> = V extends unknown
  ? IsNewtype<V> extends true
    ? Unbranded<V>
    : V extends readonly unknown[]
      ? [K] extends [never]
        ? V[number]
        : Tail<V>[number]
      : V[Exclude<DataKeys<V>, K>]
  : never;

export type Gathered<Items> = Items extends readonly [infer Only] ? Only : Items;

/** The only field, or else a list of all. An object's keys have no order here, so its list is an array. */
export type FieldsOf<V, K = never> =
  IsNewtype<V> extends true
    ? Unbranded<V>
    : V extends readonly unknown[]
      ? [K] extends [never]
        ? [...Required<V>] extends [unknown]
          ? V[0]
          : [...V]
        : [...Required<Tail<V>>] extends [unknown]
          ? Tail<V>[0]
          : Tail<V>
      : IsSingle<Exclude<DataKeys<V>, K>> extends true
        ? FieldTypes<V, K>
        : FieldTypes<V, K>[];

export type RequiredKeys<V> = keyof { [K in keyof V as Record<never, never> extends Pick<V, K> ? never : K]: 0 };

/** What `from` may take. Where only one field is required, `@from` may mark it. */
export type InputOf<V, K = never> =
  | FieldsOf<V, K>
  | (V extends Primitive | readonly unknown[]
      ? never
      : true extends
            | IsNewtype<V>
            | (Exclude<RequiredKeys<V> & DataKeys<V>, K | "backtrace"> extends infer Keys
                ? [Keys] extends [never]
                  ? false
                  : IsSingle<Keys> extends true
                    ? false
                    : true
                : never)
        ? never
        : FieldTypes<V, K>);

/** The field that the type argument `A` names, or without one any field. */
export type Chosen<V, A, K = never> = unknown extends A
  ? FieldTypes<V, K>
  : V extends unknown
    ? IsNewtype<V> extends true
      ? Unbranded<V>
      : [Extract<A, keyof V>] extends [never]
        ? unknown
        : [K] extends [never]
          ? A extends keyof V
            ? V[A]
            : unknown
          : V[Extract<A, keyof V>]
    : never;

export type Forwarded<Field, Mode> = Mode extends "forward" ? FieldTypes<Field> : Field;

/** `IsList` is false where the only field is itself an array. */
export type Views<Fields, IsList> = IsList extends true ? { [K in keyof Fields]: View<Fields[K]> } : View<Fields>;

export type ViewsOf<T, A> = unknown extends A
  ? Views<
      FieldsOf<T>,
      FieldsOf<T> extends FieldTypes<T>
        ? IsSingle<DataKeys<T>> extends true
          ? false
          : T extends readonly [unknown]
            ? false
            : true
        : true
    >
  : Views<
      A,
      [A] extends [readonly unknown[]]
        ? true extends (FieldTypes<T> extends infer F ? (F extends A ? true : false) : never)
          ? false
          : true
        : false
    >;

/** A constructor, class or companion, by which a caller names a type. */
export type TypeName = AnyFunction | { readonly "~type"?: unknown };

/** The type that a `TypeName` names. An array is narrowed to those among `Fields`. */
export type Named<C, Fields = never> = "~type" extends keyof C
  ? C extends { readonly "~type"?: [infer T] }
    ? T
    : never
  : C extends StringConstructor
    ? string
    : C extends NumberConstructor
      ? number
      : C extends BigIntConstructor
        ? bigint
        : C extends BooleanConstructor
          ? boolean
          : C extends SymbolConstructor
            ? symbol
            : C extends ArrayConstructor
              ? [Extract<Fields, readonly unknown[]>] extends [never]
                ? unknown[]
                : Extract<Fields, readonly unknown[]>
              : C extends { prototype: infer Instance }
                ? Instance
                : unknown;

export type AllNamed<Names extends readonly unknown[], Fields> = Gathered<{
  -readonly [K in keyof Names]: Named<Names[K], Fields>;
}>;

/** A scalar may be a bigint where a field is. */
export type Scalar<T> = [Extract<FieldTypes<T>, bigint>] extends [never] ? number : number | bigint;
