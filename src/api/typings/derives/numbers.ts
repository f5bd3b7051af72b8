import type { Result } from "../basics";
import type { Scalar } from "../fields";
import type { HasVariants, VariantsOf } from "../tags";
import type { IsUnit } from "../variants";

export type ScalarOperand<T, Mode> = Mode extends "forward" ? T : Scalar<T>;

/** On a union it can fail, since the variants may differ or have no fields. */
export type BinaryResult<T, X, Made> =
  HasVariants<T, X> extends true ? Result<T & Made, "WrongVariantError" | "UnitError"> : T & Made;

export type UnaryResult<T, X, Made> =
  HasVariants<T, X> extends true
    ? true extends IsUnit<VariantsOf<T, X>>
      ? Result<T & Made, "UnitError">
      : T & Made
    : T & Made;

/** The operators and number formats. Each of these derives gives the one function that has its name. */
export interface NumberFunctions<T, X, A, Made> {
  /** The number in binary. @example Id.binary(5) // "101" */
  binary: (value: T) => string;
  /** The number in octal. @example Id.octal(8) // "10" */
  octal: (value: T) => string;
  /** The number in lower-case hexadecimal. @example Id.lowerHex(255) // "ff" */
  lowerHex: (value: T) => string;
  /** The number in upper-case hexadecimal. @example Id.upperHex(255) // "FF" */
  upperHex: (value: T) => string;
  /** The number with an exponent. @example Id.lowerExp(1500) // "1.5e3" */
  lowerExp: (value: T) => string;
  /** The number with an exponent and a capital E. @example Id.upperExp(1500) // "1.5E3" */
  upperExp: (value: T) => string;
  /** Text that identifies an object, as `{:p}` prints it. @example Stack.pointer({ items: [] }) */
  pointer: (value: T) => string;
  /** Applies `+` field by field. @example Point.add({ x: 6, y: 4 }, { x: 3, y: 2 }) // { x: 9, y: 6 } */
  add: (value: T, other: T) => BinaryResult<T, X, Made>;
  /** Applies `+=` field by field. @example Point.addAssign(position, { x: 3, y: 2 }) */
  addAssign: (value: T, other: T) => void;
  /** Applies `-` field by field. @example Point.sub({ x: 6, y: 4 }, { x: 3, y: 2 }) // { x: 3, y: 2 } */
  sub: (value: T, other: T) => BinaryResult<T, X, Made>;
  /** Applies `-=` field by field. @example Point.subAssign(position, { x: 3, y: 2 }) */
  subAssign: (value: T, other: T) => void;
  /** Applies `&` field by field. @example Point.bitAnd({ x: 6, y: 4 }, { x: 3, y: 2 }) // { x: 2, y: 0 } */
  bitAnd: (value: T, other: T) => BinaryResult<T, X, Made>;
  /** Applies `&=` field by field. @example Point.bitAndAssign(position, { x: 3, y: 2 }) */
  bitAndAssign: (value: T, other: T) => void;
  /** Applies `|` field by field. @example Point.bitOr({ x: 6, y: 4 }, { x: 3, y: 2 }) // { x: 7, y: 6 } */
  bitOr: (value: T, other: T) => BinaryResult<T, X, Made>;
  /** Applies `|=` field by field. @example Point.bitOrAssign(position, { x: 3, y: 2 }) */
  bitOrAssign: (value: T, other: T) => void;
  /** Applies `^` field by field. @example Point.bitXor({ x: 6, y: 4 }, { x: 3, y: 2 }) // { x: 5, y: 6 } */
  bitXor: (value: T, other: T) => BinaryResult<T, X, Made>;
  /** Applies `^=` field by field. @example Point.bitXorAssign(position, { x: 3, y: 2 }) */
  bitXorAssign: (value: T, other: T) => void;
  /** Applies `*` to each field. @example Point.mul({ x: 6, y: 4 }, 2) // { x: 12, y: 8 } */
  mul: (value: T, other: ScalarOperand<T, A>) => BinaryResult<T, X, Made>;
  /** Applies `*=` to each field. @example Point.mulAssign(position, 2) */
  mulAssign: (value: T, other: ScalarOperand<T, A>) => void;
  /** Applies `/` to each field. @example Point.div({ x: 6, y: 4 }, 2) // { x: 3, y: 2 } */
  div: (value: T, other: ScalarOperand<T, A>) => BinaryResult<T, X, Made>;
  /** Applies `/=` to each field. @example Point.divAssign(position, 2) */
  divAssign: (value: T, other: ScalarOperand<T, A>) => void;
  /** Applies `%` to each field. @example Point.rem({ x: 6, y: 4 }, 4) // { x: 2, y: 0 } */
  rem: (value: T, other: ScalarOperand<T, A>) => BinaryResult<T, X, Made>;
  /** Applies `%=` to each field. @example Point.remAssign(position, 2) */
  remAssign: (value: T, other: ScalarOperand<T, A>) => void;
  /** Applies `<<` to each field. @example Point.shl({ x: 6, y: 4 }, 2) // { x: 24, y: 16 } */
  shl: (value: T, other: ScalarOperand<T, A>) => BinaryResult<T, X, Made>;
  /** Applies `<<=` to each field. @example Point.shlAssign(position, 2) */
  shlAssign: (value: T, other: ScalarOperand<T, A>) => void;
  /** Applies `>>` to each field. @example Point.shr({ x: 6, y: 4 }, 2) // { x: 1, y: 1 } */
  shr: (value: T, other: ScalarOperand<T, A>) => BinaryResult<T, X, Made>;
  /** Applies `>>=` to each field. @example Point.shrAssign(position, 2) */
  shrAssign: (value: T, other: ScalarOperand<T, A>) => void;
  /** Applies `~` to each number and `!` to each boolean. @example Point.not({ x: 6, y: 4 }) // { x: -7, y: -5 } */
  not: (value: T) => UnaryResult<T, X, Made>;
  /** Negates each field. @example Point.neg({ x: 6, y: 4 }) // { x: -6, y: -4 } */
  neg: (value: T) => UnaryResult<T, X, Made>;
  /** Adds up a list, field by field. @example Point.sum([{ x: 6, y: 4 }, { x: 3, y: 2 }]) // { x: 9, y: 6 } */
  sum: (items: Iterable<T>) => T & Made;
  /** Multiplies a list, field by field. @example Point.product([{ x: 6, y: 4 }, { x: 3, y: 2 }]) // { x: 18, y: 8 } */
  product: (items: Iterable<T>) => T & Made;
}
