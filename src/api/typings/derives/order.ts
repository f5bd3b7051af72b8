/** Less, equal or greater. */
export type Ordering = -1 | 0 | 1;

export interface OrderFunctions<T> {
  PartialOrd: { partialCompare: (value: T, other: T) => Ordering | undefined };
  Ord: { compare: (value: T, other: T) => Ordering };
  Hash: { hash: (value: T) => number };
}

// Not `other: this`, which a method of the class could not call with another instance.

export interface PartialOrdMethods {
  partialCompare<T extends PartialOrdMethods>(this: T, other: T): Ordering | undefined;
}
export interface OrdMethods {
  compare<T extends OrdMethods>(this: T, other: T): Ordering;
}
export interface HashMethods {
  hash(): number;
}

export interface OrderMethodTable {
  PartialOrd: PartialOrdMethods;
  Ord: OrdMethods;
  Hash: HashMethods;
}
