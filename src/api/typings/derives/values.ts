import type { IsGeneric } from "../basics";

export type Overrides<T> = T extends Iterable<unknown> | Date ? never : T extends object ? Partial<T> : never;

export interface ValueFunctions<T, Made> {
  PartialEq: { equals: (value: T, other: T) => boolean };
  Eq: this["PartialEq"];
  Clone: { clone: IsGeneric<T> extends true ? <U extends T>(value: U) => U : (value: T) => T };
  Arbitrary: {
    /**
     * A value that depends on the seed alone, with `overrides` in place of its own fields.
     *
     * @example User.arbitrary(1, { name: "Ada" })
     */
    arbitrary: (seed: number, overrides?: Overrides<T>) => T & Made;
  };
  Default: { default: () => T & Made };
}
