// No derive uses these, but programs and their declaration files may name them.
import type { IsGeneric, Result } from "./basics";
import type { Scalar } from "./fields";
import type { HasVariants, Variant, VariantsOf } from "./tags";
import type { Arms, Hint, IsUnit, MatchResult, Raised } from "./variants";

/** @deprecated Take the type from the companion, as in `typeof Shape.match`. */
export type FieldwiseName = "Add" | "Sub" | "BitAnd" | "BitOr" | "BitXor";
/** @deprecated Take the type from the companion, as in `typeof Shape.match`. */
export type FormatName = "Binary" | "Octal" | "LowerHex" | "UpperHex" | "LowerExp" | "UpperExp" | "Pointer";

/** @deprecated Take the type from the companion, as in `typeof Shape.match`. */
export type Operand<Name, T, A> = Name extends FieldwiseName | `${FieldwiseName}Assign`
  ? T
  : A extends "forward"
    ? T
    : Scalar<T>;

/** @deprecated Take the type from the companion, as in `typeof Shape.match`. */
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

/** @deprecated Take the type from the companion, as in `typeof Shape.match`. */
export type NoOtherArms<A, All extends Variant> = {
  [K in keyof A]: `${K & (string | number)}` extends All["name"] | "_" ? unknown : never;
};

/** @deprecated Take the type from the companion, as in `typeof Shape.match`. */
export type Matcher<T, All extends Variant> =
  IsGeneric<T> extends true
    ? <U extends T, A extends Arms<U, All, Hint<R>>, R = unknown>(
        value: U,
        arms: A & NoOtherArms<A, All>,
      ) => MatchResult<A, R>
    : <A extends Arms<T, All, Hint<R>, Raised<U, T>>, R = unknown, U extends T = T>(
        value: U,
        arms: A & NoOtherArms<A, All>,
      ) => MatchResult<A, R>;
