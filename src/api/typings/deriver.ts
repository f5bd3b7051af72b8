import type { AnyFunction, Derive } from "./basics";
import type { AbstractClass, Base, Mixin } from "./classes";
import type { Companion } from "./companion";

/** A derive is typed as a function so that it can take type arguments, as in `From<number>`. */
export type Listable = (() => Derive) | ErrorConstructor;

export type DerivesIn<Listed> = Listed extends ErrorConstructor
  ? Derive<"Error">
  : Listed extends () => infer D
    ? D
    : never;

/** A list of derives, ready to be applied. */
export interface Deriver<D> {
  /** As a class decorator. TypeScript cannot see the members that it adds. */
  (target: AnyFunction, context?: unknown): void;

  /** A companion for a type. `X` names the tag field, or is the `typeof` of the enum whose keys name the variants. */
  for<T>(): Companion<D, T>;
  for<T, X extends string | object>(): Companion<D, T, X>;
  /** A companion for an `as const` array, an enum or an `as const` object. */
  for<Values extends readonly unknown[]>(values: Values): Companion<D, Values[number]>;
  for<Values extends object>(values: Values): Companion<D, Values[keyof Values], Values>;

  /** What a class extends to get the members, fully typed. */
  base(): Base<D>;
  base<Parent extends AbstractClass>(parent: Parent): Parent & Mixin<D>;

  /** Shows `tsc` and editors the names that only attributes use. */
  using(...names: unknown[]): this;
}
