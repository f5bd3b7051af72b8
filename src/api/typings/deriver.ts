import type { AnyFunction, Derive, InFull, InShort } from "./basics";
import type { AbstractClass, Base, Mixin } from "./classes";
import type { Companion } from "./companion";

/** A derive is typed as a function so that it can take type arguments, as in `From<number>`. */
export type Listable = (() => Derive) | ErrorConstructor;

export type DerivesIn<Listed> = Listed extends ErrorConstructor
  ? "Error"
  : Listed extends () => infer D
    ? InShort<D>
    : never;

/** A list of derives, ready to be applied. */
export interface Deriver<D> {
  /** As a class decorator. TypeScript cannot see the members that it adds. */
  (target: AnyFunction, context?: unknown): void;

  /** The derived functions of a type. @example derive(Eq).for<Id>().equals(1, 1) // true */
  for<T>(): Companion<D, T>;
  /**
   * `X` names the tag field, or is the `typeof` of the enum whose keys name the variants.
   * @example derive(Variants).for<Shape, "kind">().variants // ["circle", "square"]
   */
  for<T, X extends string | object>(): Companion<D, T, X>;
  /**
   * The derived functions of the items of an `as const` array.
   * @example derive(FromStr).for(SIZES).parse("S") // "S"
   */
  for<Values extends readonly unknown[]>(values: Values): Companion<D, Values[number]>;
  /**
   * The derived functions of an enum, or of the values of an `as const` object.
   * @example derive(Variants).for(Color).variants // ["Red", "Blue"]
   */
  for<Values extends object>(values: Values): Companion<D, Values[keyof Values], Values>;

  /**
   * What a class extends to get the derives as methods.
   * @example class Note extends derive(Clone).base() { text = "" }
   */
  base(): Base<InFull<D>>;
  /** The same, for a class that has a parent. @example class Tip extends derive(Clone).base(Cents) { note = "" } */
  base<Parent extends AbstractClass>(parent: Parent): Parent & Mixin<InFull<D>>;

  /**
   * Lists the names that only attributes use, so that `tsc` and editors do not take them for unused.
   * @example derive(Debug).using(SIZES).for<Point>()
   */
  using(...names: unknown[]): this;
}
