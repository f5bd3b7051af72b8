import type { IsGeneric } from "../basics";

export interface ValueFunctions<T, Made> {
  PartialEq: { equals: (value: T, other: T) => boolean };
  Eq: this["PartialEq"];
  Clone: { clone: IsGeneric<T> extends true ? <U extends T>(value: U) => U : (value: T) => T };
  Default: { default: () => T & Made };
}
