/** What a conversion or operator that can fail gives. */
export type Result<V, Name extends string = string> = { ok: true; value: V } | { ok: false; error: ResultError<Name> };

export interface ResultError<Name extends string = string> {
  name: Name;
  message: string;
  /** What could not be converted. */
  input: unknown;
  /** What a constructor threw, if that is why it failed. */
  cause?: unknown;
}

/** Reading `value` reads a field, and assigning to it assigns the field. */
export interface View<V> {
  value: V;
}

/** One entry of a derive list, with its type arguments. `unknown` stands for one that was not given. */
export interface Derive<Name extends string = string, A = unknown, B = unknown> {
  readonly name: Name;
  readonly typeArguments: [A, B];
}

/** A derive without type arguments is known by its name alone, which keeps hovers short. */
export type InShort<D> = D extends Derive<infer Name, infer A, infer B> ? (unknown extends A & B ? Name : D) : never;
export type InFull<D> = D extends string ? Derive<D> : D;

export type Primitive = string | number | bigint | boolean | symbol | null | undefined;

// Comparing to a call signature would read return types, which is circular for methods whose types use `this`.
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type
export type AnyFunction = Function;

export type Given<A, Otherwise> = unknown extends A ? Otherwise : A;

export type IsUnion<T, Whole = T> = true extends (T extends unknown ? ([Whole] extends [T] ? false : true) : never)
  ? true
  : false;

export type IsSingle<T> = [T] extends [never] ? false : IsUnion<T> extends true ? false : true;

export type Intersection<U> = (U extends unknown ? (each: U) => void : never) extends (all: infer I) => void
  ? I
  : never;

export type Flat<T> = { [K in keyof T]: T[K] } & {};

/** Whether a type has `unknown` near its surface, as a generic type does where it is derived. */
export type IsGeneric<T> = true extends HoldsUnknown<T, []> ? true : false;

export type HoldsUnknown<T, Depth extends unknown[]> = unknown extends T
  ? true
  : Depth["length"] extends 4
    ? false
    : T extends Primitive | AnyFunction | Error | Date | ArrayBufferView
      ? false
      : T extends Iterable<infer Item>
        ? HoldsUnknown<Item, [...Depth, 0]>
        : { [K in keyof T]-?: HoldsUnknown<T[K], [...Depth, 0]> }[keyof T];
