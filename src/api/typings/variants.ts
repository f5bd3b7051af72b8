import type { AnyFunction, Flat, Given, IsGeneric, IsSingle, IsUnion, Primitive, Result } from "./basics";
import type { DataKeys, FieldTypes, Chosen, InputOf, IsNewtype, Tail, Unbranded } from "./fields";
import type { PascalName } from "./names";
import type { Variant, VariantsOf } from "./tags";

/** What a constructor takes. A function may be a method of a class, so only run time can insist on one. */
export type Arguments<V, K> = Flat<
  { [P in keyof V as P extends K ? never : P extends DataKeys<V> ? P : string extends P ? P : never]: V[P] } & {
    [P in Exclude<keyof V, DataKeys<V> | K | symbol> as string extends P ? never : number extends P ? never : P]?: V[P];
  }
>;

/** `V`, with the types that were given where it has type parameters. */
export type Keeping<V, K, Fields> = {
  [P in keyof V]: P extends K
    ? V[P]
    : IsGeneric<V[P]> extends true
      ? P extends keyof Fields
        ? Fields[P]
        : never
      : V[P];
} & {};

/** `Made` is `Error` where the constructors build errors. */
export type ObjectConstructor<V, K, Made, Fields = Arguments<V, K>> = [keyof Fields] extends [never]
  ? {
      /** Builds a variant that has no fields. @example Step.Stop() // { kind: "stop" } */
      (): V & Made;
    }
  : IsGeneric<Fields> extends true
    ? Record<never, never> extends Fields
      ? {
          /** Builds it from its fields. @example Shape.Circle({ radius: 2 }) */
          <F extends Fields = Record<never, never> & Fields>(fields?: F): Keeping<V, K, F> & Made;
        }
      : {
          /** Builds it from its fields. @example Shape.Circle({ radius: 2 }) */
          <F extends Fields>(fields: F): Keeping<V, K, F> & Made;
        }
    : Record<never, never> extends Fields
      ? {
          /** Builds it from its fields. @example Shape.Circle({ radius: 2 }) */
          (fields?: Fields): V & Made;
        }
      : {
          /** Builds it from its fields. @example Shape.Circle({ radius: 2 }) */
          (fields: Fields): V & Made;
        };

export type KeysOfAny<V> = V extends unknown ? keyof V : never;

export type ArgumentsOfAny<V, K> = V extends unknown
  ? [keyof Arguments<V, K>] extends [never]
    ? Record<string, never>
    : Arguments<V, K>
  : never;

export type MadeFrom<V, K, F> = V extends unknown
  ? F extends ArgumentsOfAny<V, K>
    ? IsGeneric<V> extends true
      ? Keeping<V, K, F>
      : V
    : never
  : never;

/** For members that share a tag: it takes the fields of any one of them. */
export type SharedConstructor<V, K, Made, Fields = ArgumentsOfAny<V, K>> =
  IsGeneric<V> extends true
    ? {
        /** Builds it from its fields. @example Shape.Circle({ radius: 2 }) */
        <F extends Fields>(fields: F): MadeFrom<V, K, F> & Made;
      }
    : {
        /** Builds it from its fields. @example Shape.Circle({ radius: 2 }) */
        (...fields: Record<never, never> extends Fields ? [fields?: Fields] : [fields: Fields]): V & Made;
      };

export type TupleConstructor<V, Head extends unknown[], Items extends unknown[]> =
  IsGeneric<Items> extends true
    ? {
        /** Builds the tuple from its items. @example Step.Move(1, 2) // ["move", 1, 2] */
        <F extends Items>(...fields: F): [...Head, ...F];
      }
    : {
        /** Builds the tuple from its items. @example Step.Move(1, 2) // ["move", 1, 2] */
        (...fields: Items): V;
      };

export type VariantConstructor<V, K, Made> = [V] extends [Primitive]
  ? {
      /** Gives this variant. @example Level.Warn() // "warn" */
      (): V;
    }
  : [V] extends [readonly unknown[]]
    ? TupleConstructor<V, [V[0]], Tail<V>>
    : IsUnion<V> extends true
      ? SharedConstructor<V, K, Made>
      : ObjectConstructor<V, K, Made>;

export type RecordConstructor<T, Made> =
  IsNewtype<T> extends true
    ? (field: Unbranded<T>) => T
    : [T] extends [readonly unknown[]]
      ? TupleConstructor<T, [], [...T]>
      : ObjectConstructor<T, never, Made>;

export type Constructors<All extends Variant, Made> = {
  [V in All as Exclude<PascalName<V["name"]>, "">]: VariantConstructor<V["value"], V["key"], Made>;
};

export type Picked<All extends Variant, Names> = All extends unknown
  ? Extract<All["name"], Given<Names, string>> extends infer Name extends string
    ? [Name] extends [never]
      ? never
      : Variant<Name, All["value"], All["key"], All["isShared"]>
    : never
  : never;

/** The members of `U` that are this variant. */
export type Narrowed<U, V extends Variant> = true extends V["isShared"]
  ? Extract<U & V["value"], U>
  : Extract<U, V["value"]>;

export type Guards<T, All extends Variant, Made> = {
  [V in All as `is${PascalName<V["name"]>}`]: true extends IsGeneric<V["value"]> | (unknown extends Made ? false : true)
    ? {
        /** Whether the value is this variant. @example shapes.filter(Shape.isCircle) */
        <U extends T | null | undefined>(value: U): value is Narrowed<U, V>;
      }
    : {
        /** Whether the value is this variant. @example shapes.filter(Shape.isCircle) */
        (value: T | null | undefined): value is Extract<V["value"], T>;
      };
};

/** What unwrapping gives of `U`, a value of the variant `V`: the only field, a tuple's payload, or else itself. */
export type Payload<V, K, U = V> = [V] extends [Primitive]
  ? U
  : [V] extends [readonly unknown[]]
    ? Tail<V> extends [unknown]
      ? Tail<U>[0]
      : Tail<U>
    : string extends keyof V
      ? U
      : [IsSingle<Exclude<keyof V, K>>, KeysOfAny<V>] extends [true, keyof V]
        ? U[Exclude<keyof V, K> & keyof U]
        : U;

export type Unwrappers<T, All extends Variant> = {
  [V in All as `unwrap${PascalName<V["name"]>}`]: IsGeneric<V["value"]> extends true
    ? {
        /** What this variant holds. Throws on any other. @example Shape.unwrapCircle(circle) */
        <U extends T>(value: U): Payload<V["value"], V["key"], Narrowed<U, V>>;
      }
    : {
        /** What this variant holds. Throws on any other. @example Shape.unwrapCircle(circle) */
        (value: T): Payload<V["value"], V["key"]>;
      };
};

export type TryUnwrappers<T, All extends Variant> = {
  [V in All as `tryUnwrap${PascalName<V["name"]>}`]: IsGeneric<V["value"]> extends true
    ? {
        /** What this variant holds, as a Result. @example Shape.tryUnwrapCircle(circle).ok // true */
        <U extends T>(value: U): Result<Payload<V["value"], V["key"], Narrowed<U, V>>, "TryUnwrapError">;
      }
    : {
        /** What this variant holds, as a Result. @example Shape.tryUnwrapCircle(circle).ok // true */
        (value: T): Result<Payload<V["value"], V["key"]>, "TryUnwrapError">;
      };
};

/** `Also` is what is known of the value beside its variant. */
export type EveryArm<U, All extends Variant, R = unknown, Also = unknown> = {
  [V in All as V["name"]]: (value: (IsGeneric<V["value"]> extends true ? Narrowed<U, V> : V["value"]) & Also) => R;
};

export type Arms<U, All extends Variant, R = unknown, Also = unknown> =
  | (EveryArm<U, All, R, Also> & { _?: (value: U & Also) => R })
  | (Partial<EveryArm<U, All, R, Also>> & { _: (value: U & Also) => R });

/** `Error`, if the value is known to be one and its type alone does not say so. */
export type Raised<U, T> = [T] extends [Error] ? unknown : [U] extends [Error] ? Error : unknown;

declare const notYetInferred: unique symbol;

/** What `match` may be given. TypeScript takes this for the arms until it has inferred them, which the symbol shows. */
export type PossibleArms<U, T, X, R, Also = unknown> = Partial<EveryArm<U, VariantsOf<T, X>, Hint<R>, Also>> & {
  _?: (value: U & Also) => Hint<R>;
  [notYetInferred]?: never;
};

export type ArmNames<A> = keyof { [K in keyof A as A[K] extends AnyFunction ? `${K & (string | number)}` : never]: 0 };

/** Errors show this name, with the variants that have no arm. */
export type MissingArms<Names extends string> = { [Name in Names]: AnyFunction };

/** Is `unknown`, and so does not show, if each variant has an arm and each arm a variant. */
export type CheckedArms<A, Names extends string> = typeof notYetInferred extends keyof A
  ? unknown
  : `${keyof A & (string | number)}` extends Names | "_"
    ? "_" extends ArmNames<A>
      ? unknown
      : [Names] extends [ArmNames<A>]
        ? unknown
        : MissingArms<Exclude<Names, ArmNames<A>>>
    : { [K in keyof A as `${K & (string | number)}` extends Names | "_" ? never : K]: "no variant has this name" };

export type ArmResult<A> = {
  [K in keyof A]-?: NonNullable<A[K]> extends (value: never) => infer R ? R : never;
}[keyof A];

/**
 * Any value at all, with its literals read as `R` would have them. The context is no more than a hint, since what it
 * wants of `match(…) ?? 0` or `match(…) as T` is not what the arms must give.
 */
export type Hint<R> = NoInfer<R> | NonNullable<unknown> | null | undefined | void;

/** The arms' results. The other branch is there only so that `R` is inferred from the context. */
export type MatchResult<A, R> = [A] extends [never] ? R : ArmResult<A>;

export interface MatchFunction<T, X = unknown> {
  <A extends PossibleArms<T, T, X, R, Raised<U, T>>, R = unknown, U extends T = T>(
    value: U,
    arms: A & CheckedArms<A, VariantsOf<T, X>["name"]>,
  ): MatchResult<A, R>;
}

export interface GenericMatchFunction<T, X = unknown> {
  <U extends T, A extends PossibleArms<U, T, X, R>, R = unknown>(
    value: U,
    arms: A & CheckedArms<A, VariantsOf<T, X>["name"]>,
  ): MatchResult<A, R>;
}

export type IsUnit<V extends Variant> = V extends unknown
  ? V["value"] extends Primitive | readonly [unknown]
    ? true
    : [Exclude<DataKeys<V["value"]>, V["key"]>] extends [never]
      ? true
      : false
  : never;

/** Whether a variant is nothing but its tag. Unlike a unit, it has no methods either. */
export type IsBare<V extends Variant> = V extends unknown
  ? V["value"] extends Primitive | readonly [unknown]
    ? true
    : [Exclude<keyof V["value"], V["key"]>] extends [never]
      ? true
      : false
  : never;

export type VariantInputs<V extends Variant> = V extends unknown
  ? IsUnit<V> extends true
    ? never
    : InputOf<V["value"], V["key"]>
  : never;

export type VariantFields<V extends Variant, A = unknown> = V extends unknown
  ? IsUnit<V> extends true
    ? never
    : unknown extends A
      ? FieldTypes<V["value"], V["key"]>
      : Chosen<V["value"], A, V["key"]>
  : never;
