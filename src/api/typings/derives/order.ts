/** Less, equal or greater. */
export type Ordering = -1 | 0 | 1;

export interface OrderFunctions<T> {
  PartialOrd: {
    /** Gives -1, 0 or 1, or `undefined` if a NaN decides. @example Id.partialCompare(1, NaN) // undefined */
    partialCompare: (value: T, other: T) => Ordering | undefined;
  };
  Ord: {
    /** Gives -1, 0 or 1, so it can be passed to `sort`. @example Point.compare({ x: 6, y: 4 }, { x: 3, y: 2 }) // 1 */
    compare: (value: T, other: T) => Ordering;
  };
  Hash: {
    /** An unsigned 32-bit integer, the same for equal values. @example Point.hash({ x: 6, y: 4 }) */
    hash: (value: T) => number;
  };
}

// Not `other: this`, which a method of the class could not call with another instance.

export interface PartialOrdMethods {
  /** Gives -1, 0 or 1, or `undefined` if a NaN decides. @example new Cents(6).partialCompare(new Cents(3)) // 1 */
  partialCompare<T extends PartialOrdMethods>(this: T, other: T): Ordering | undefined;
}
export interface OrdMethods {
  /** Gives -1, 0 or 1, so it can be passed to `sort`. @example new Cents(6).compare(new Cents(3)) // 1 */
  compare<T extends OrdMethods>(this: T, other: T): Ordering;
}
export interface HashMethods {
  /** An unsigned 32-bit integer, the same for equal values. @example new Cents(6).hash() */
  hash(): number;
}

export interface OrderMethodTable {
  PartialOrd: PartialOrdMethods;
  Ord: OrdMethods;
  Hash: HashMethods;
}
