import type { IsGeneric } from "../basics";

export type Overrides<T> = T extends Iterable<unknown> | Date ? never : T extends object ? Partial<T> : never;

export interface ValueFunctions<T, Made> {
  PartialEq: {
    /** Whether two values have the same content. @example Point.equals({ x: 6, y: 4 }, { x: 6, y: 4 }) // true */
    equals: (value: T, other: T) => boolean;
  };
  Eq: this["PartialEq"];
  Clone: {
    /** A deep copy. @example Point.clone({ x: 6, y: 4 }) // { x: 6, y: 4 } */
    clone: IsGeneric<T> extends true ? <U extends T>(value: U) => U : (value: T) => T;
  };
  Arbitrary: {
    /**
     * A value that depends on the seed alone, with `overrides` in place of its own fields.
     * @example Point.arbitrary(1, { x: 6 }).x // 6
     */
    arbitrary: (seed: number, overrides?: Overrides<T>) => T & Made;
  };
  Default: {
    /** A new value, with each field at its default. @example Point.default() // { x: 0, y: 0 } */
    default: () => T & Made;
  };
}
