import type { Derive, Intersection, Result } from "./basics";
import type { AccessFunctions } from "./derives/access";
import type { ConversionFunctions } from "./derives/conversions";
import type { DefinedFunctions } from "./derives/defined";
import type { ErrorFunctions } from "./derives/errors";
import type { JsonFunctions, JsonMethodTable } from "./derives/json";
import type { OrderFunctions } from "./derives/order";
import type { ValueFunctions } from "./derives/values";
import type { VariantFunctions } from "./derives/variants";
import type { Chosen, Scalar } from "./fields";
import type { HasVariants, VariantsOf } from "./tags";
import type { Constructors, IsUnit, RecordConstructor, VariantFields } from "./variants";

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

export type DisplayFunctions<T> = { display: (value: T) => string; displayAlt: (value: T) => string };

/** What each other derive gives a companion. `A` and `B` are the derive's type arguments. */
export interface Functions<T, X, A, B, Made>
  extends
    ErrorFunctions<T, X, Made>,
    VariantFunctions<T, X, A, Made>,
    ConversionFunctions<T, X, A, Made>,
    AccessFunctions<T, X, A, B>,
    ValueFunctions<T, Made>,
    OrderFunctions<T>,
    JsonFunctions<T, Made> {
  Defined: DefinedFunctions<A, T>;
  Display: DisplayFunctions<T>;
  Debug: { debug: (value: T) => string; debugPretty: (value: T) => string };
}

export type FunctionsOf<D, T, X, Made> =
  D extends Derive<infer Name, infer A, infer B>
    ? Name extends keyof Functions<T, X, A, B, Made>
      ? Functions<T, X, A, B, Made>[Name]
      : Family<Name, T, X, A, Made>
    : never;

/** What the values that a companion builds are, beside being of its type. */
export type MadeBy<D> =
  Derive<"Error"> extends D
    ? Error & (Derive<"Serialize"> extends D ? JsonMethodTable["Serialize"] : unknown)
    : unknown;

export type AllFunctions<D, T, X> = Intersection<FunctionsOf<D, T, X, MadeBy<D>>>;

/** What `derive(…).for<T>()` gives. `D` is the derives, and `X` the second type argument of `.for`. */
export type Companion<D, T, X = unknown> = {
  readonly [K in keyof AllFunctions<D, T, X>]: AllFunctions<D, T, X>[K];
} & Standing<D, T>;

export interface StandsFor<T> {
  /** Never present. It lets the companion name its type, as in `tryInto(value, Point)`. */
  readonly "~type"?: [T];
}

/** The class behind an error companion is there for `instanceof`, and is not to be constructed. */
export interface ErrorClass<T, Made = Error> extends StandsFor<T> {
  new (useAVariantConstructor: never): T & Made;
}

export type Standing<D, T> = Derive<"Error"> extends D ? ErrorClass<T, MadeBy<D>> : StandsFor<T>;
