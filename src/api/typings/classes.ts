import type { Derive, Flat, Given, Intersection, ResultError } from "./basics";
import type { DefinedStatics } from "./derives/defined";
import type { ErrorArguments, ErrorStaticTable, OwnFields } from "./derives/errors";
import type { JsonStaticTable } from "./derives/json";
import type { ValidationStaticTable } from "./derives/validation";
import type { DataKeys, InputOf } from "./fields";
import type { Methods } from "./methods";

export interface ClassOf<I> {
  prototype: I;
}

export type LastOf<U> = Intersection<U extends unknown ? () => U : never> extends () => infer Last ? Last : never;

export type CountOf<U, Counted extends unknown[] = []> = [U] extends [never]
  ? Counted["length"]
  : CountOf<Exclude<U, LastOf<U>>, [...Counted, 0]>;

/**
 * What `new` takes. Types show neither private fields nor initialisers, so unless there is one constructor parameter
 * for each public field, it is left to run time to insist on those that are needed.
 */
export type NewFields<I, Parameters extends readonly unknown[]> =
  CountOf<DataKeys<I>> extends Required<Parameters>["length"]
    ? Flat<Pick<I, DataKeys<I>>>
    : Flat<Partial<Pick<I, DataKeys<I>>>> & Record<string, unknown>;

export interface ErrorStatics {
  /** The error that caused this one, if any. @example Timeout.source(new Timeout()) // undefined */
  source<I>(this: ClassOf<I>, error: NoInfer<I>): unknown;
}

export interface ConstructorStatics {
  /** Builds a value from its fields. @example Cents.new({ value: 6 }).value // 6 */
  "new"<I, P extends readonly unknown[] = never>(
    this: ClassOf<I> & (AbstractClass<P> | object),
    ...fields: NewArguments<NewFields<NoInfer<I>, P>>
  ): I;
}

export type AbstractClass<P extends readonly unknown[] = never> = abstract new (...args: P) => object;

export type NewArguments<Fields> = Record<never, never> extends Fields ? [fields?: Fields] : [fields: Fields];

export type InputOfClass<I> = I extends Error ? InputOf<OwnFields<I>> : InputOf<I>;

export interface FromStatics<A> {
  /** Builds a value from its field, or from a tuple of its fields. @example Cents.from(6).value // 6 */
  from<I>(this: ClassOf<I>, input: Given<A, NoInfer<InputOfClass<I>>>): I;
}

/** A Result whose error is `E`, where a derive's type argument gives one. */
export type Attempt<V, Name extends string, E> =
  { ok: true; value: V } | { ok: false; error: Given<E, ResultError<Name>> };

export interface FromStrStatics<A = unknown> {
  /** Reads the text that Display writes, or throws a SyntaxError. @example Cents.parse("6").value // 6 */
  parse<I>(this: ClassOf<I>, text: string): I;
  /** As `parse`, but gives a Result instead of throwing. @example Cents.tryParse("six").ok // false */
  tryParse<I>(this: ClassOf<I>, text: string): Attempt<I, "FromStrError", A>;
}

export interface SumStatics {
  /** Adds up a list, field by field. @example Cents.sum([new Cents(6), new Cents(3)]).value // 9 */
  sum<I>(this: ClassOf<I>, items: Iterable<NoInfer<I>>): I;
}

export interface ProductStatics {
  /** Multiplies a list, field by field. @example Cents.product([new Cents(6), new Cents(3)]).value // 18 */
  product<I>(this: ClassOf<I>, items: Iterable<NoInfer<I>>): I;
}

export interface DefaultStatics {
  /** A new value, with each field at its default. @example Cents.default().value // 0 */
  default<I>(this: ClassOf<I>): I;
}

export interface ArbitraryStatics {
  /**
   * A value that depends on the seed alone, with `overrides` in place of its own fields.
   * @example Cents.arbitrary(1, { value: 6 }).value // 6
   */
  arbitrary<I>(this: ClassOf<I>, seed: number, overrides?: Partial<NoInfer<I>>): I;
}

export interface Statics<A = unknown> extends ErrorStaticTable, JsonStaticTable, ValidationStaticTable {
  Defined: DefinedStatics<A>;
  Error: ErrorStatics;
  Constructor: ConstructorStatics;
  From: FromStatics<A>;
  FromStr: FromStrStatics<A>;
  Sum: SumStatics;
  Product: ProductStatics;
  Default: DefaultStatics;
  Arbitrary: ArbitraryStatics;
}

export type InstanceOf<D> = object &
  Intersection<D extends Derive<infer Name extends keyof Methods, infer A, infer B> ? Methods<A, B>[Name] : never>;

export type StaticsOf<D> = Intersection<
  D extends Derive<infer Name extends keyof Statics, infer A> ? Statics<A>[Name] : never
>;

/** What `derive(…).base()` gives. */
export type Base<D> = (new (...args: Derive<"Error"> extends D ? ErrorArguments : []) => InstanceOf<D>) & StaticsOf<D>;

/** What `derive(…).base(Parent)` adds to the parent. */
// TypeScript merges two constructors only if one takes exactly `...args: any[]`.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Mixin<D> = (new (...args: any[]) => InstanceOf<D>) & StaticsOf<D>;
