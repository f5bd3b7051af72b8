import type { Derive, Given, Intersection, IsGeneric, Result, View } from "./basics";
import type { Collection, ItemIn, KeyIn, SliceOf, YieldOf } from "./containers";
import type {
  AllNamed,
  Chosen,
  FieldsOf,
  FieldTypes,
  Forwarded,
  InputOf,
  Named,
  Scalar,
  TypeName,
  ViewsOf,
} from "./fields";
import type { HasVariants, VariantsOf } from "./tags";
import type {
  Constructors,
  Guards,
  IsUnit,
  Matcher,
  Picked,
  RecordConstructor,
  TryUnwrappers,
  Unwrappers,
  VariantFields,
  VariantInputs,
} from "./variants";

export type FieldwiseName = "Add" | "Sub" | "BitAnd" | "BitOr" | "BitXor";
export type FormatName = "Binary" | "Octal" | "LowerHex" | "UpperHex" | "LowerExp" | "UpperExp" | "Pointer";

export type Operand<Name, T, A> = Name extends FieldwiseName | `${FieldwiseName}Assign`
  ? T
  : A extends "forward"
    ? T
    : Scalar<T>;

export type Field<T, X, A> = HasVariants<T, X> extends true ? VariantFields<VariantsOf<T, X>, A> : Chosen<T, A>;

export type AllConstructors<T, X, Made> = Constructors<VariantsOf<T, X>, Made> &
  (HasVariants<T, X> extends true ? unknown : X extends string ? unknown : { new: RecordConstructor<T, Made> });

/** The functions of the derives that come in families. */
export type Family<Name extends string, T, X, A, Made> = Record<
  Uncapitalize<Name>,
  Name extends FormatName
    ? (value: T) => string
    : Name extends `${string}Assign`
      ? (value: T, other: Operand<Name, T, A>) => void
      : Name extends "Sum" | "Product"
        ? (items: Iterable<T>) => T & Made
        : Name extends "Not" | "Neg"
          ? (
              value: T,
            ) => HasVariants<T, X> extends true
              ? true extends IsUnit<VariantsOf<T, X>>
                ? Result<T & Made, "UnitError">
                : T & Made
              : T & Made
          : (
              value: T,
              other: Operand<Name, T, A>,
            ) => HasVariants<T, X> extends true ? Result<T & Made, "WrongVariantError" | "UnitError"> : T & Made
>;

/** What each other derive gives a companion. `A` and `B` are the derive's type arguments. */
export interface Functions<T, X, A, B, Made> {
  Display: { display: (value: T) => string; displayAlt: (value: T) => string };
  Debug: { debug: (value: T) => string; debugPretty: (value: T) => string };
  Error: this["Display"] & this["Constructor"] & { source: (error: T) => unknown };
  Constructor: AllConstructors<T, X, Made>;
  From: {
    from: (
      input: Given<A, VariantInputs<VariantsOf<T, X>> | (HasVariants<T, X> extends true ? never : InputOf<T>)>,
    ) => T & Made;
  };
  Into: {
    into: {
      <Names extends [TypeName, ...TypeName[]]>(value: T, ...wanted: Names): AllNamed<Names, FieldTypes<T>>;
      (value: T): Given<A, FieldsOf<T>>;
    };
  };
  IntoMut: { intoMut: (value: T) => ViewsOf<T, A> };
  FromStr: { parse: (text: string) => T & Made; tryParse: (text: string) => Result<T & Made, "FromStrError"> };
  TryFrom: { tryFrom: (raw: unknown) => Result<T & Made, "TryFromError"> };
  TryInto: {
    tryInto: <Names extends TypeName[]>(
      value: T,
      ...wanted: Names
    ) => Result<AllNamed<Names, VariantFields<VariantsOf<T, X>>>, "TryIntoError">;
  };
  IsVariant: Guards<T, Picked<VariantsOf<T, X>, A>, Made>;
  Unwrap: Unwrappers<T, Picked<VariantsOf<T, X>, A>>;
  TryUnwrap: TryUnwrappers<T, Picked<VariantsOf<T, X>, A>>;
  Match: { match: Matcher<T, VariantsOf<T, X>> };
  Variants: { readonly variants: readonly VariantsOf<T, X>["name"][] };
  AsRef: { asRef: { <C extends TypeName>(value: T, wanted: C): Named<C, Chosen<T, A>>; (value: T): Chosen<T, A> } };
  AsMut: {
    asMut: { <C extends TypeName>(value: T, wanted: C): View<Named<C, Chosen<T, A>>>; (value: T): View<Chosen<T, A>> };
  };
  Deref: { deref: (value: T) => Forwarded<Field<T, X, A>, B> };
  DerefMut: { derefMut: (value: T) => View<Forwarded<Field<T, X, A>, B>> };
  Index: {
    get: (value: T, key: KeyIn<Collection<Chosen<T, A>>>) => ItemIn<Collection<Chosen<T, A>>>;
    slice: (value: T, from?: number, to?: number) => SliceOf<Collection<Chosen<T, A>>>;
  };
  IndexMut: { set: (value: T, key: KeyIn<Collection<Chosen<T, A>>>, item: ItemIn<Collection<Chosen<T, A>>>) => void };
  IntoIterator: { iter: (value: T) => IterableIterator<YieldOf<Collection<Chosen<T, A>>>> };
  PartialEq: { equals: (value: T, other: T) => boolean };
  Eq: this["PartialEq"];
  Clone: { clone: IsGeneric<T> extends true ? <U extends T>(value: U) => U : (value: T) => T };
  Default: { default: () => T & Made };
}

export type FunctionsOf<D, T, X, Made> =
  D extends Derive<infer Name, infer A, infer B>
    ? Name extends keyof Functions<T, X, A, B, Made>
      ? Functions<T, X, A, B, Made>[Name]
      : Family<Name, T, X, A, Made>
    : never;

export type AllFunctions<D, T, X> = Intersection<FunctionsOf<D, T, X, Derive<"Error"> extends D ? Error : unknown>>;

/** What `derive(…).for<T>()` gives. `D` is the derives, and `X` the second type argument of `.for`. */
export type Companion<D, T, X = unknown> = {
  readonly [K in keyof AllFunctions<D, T, X>]: AllFunctions<D, T, X>[K];
} & Standing<D, T>;

export interface StandsFor<T> {
  /** Never present. It lets the companion name its type, as in `tryInto(value, Point)`. */
  readonly "~type"?: [T];
}

/** The class behind an error companion is there for `instanceof`, and is not to be constructed. */
export interface ErrorClass<T> extends StandsFor<T> {
  new (useAVariantConstructor: never): T & Error;
}

export type Standing<D, T> = Derive<"Error"> extends D ? ErrorClass<T> : StandsFor<T>;
