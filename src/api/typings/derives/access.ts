import type { View } from "../basics";
import type { Collection, ItemIn, KeyIn, SliceOf, YieldOf } from "../containers";
import type { Chosen, Forwarded, Named, TypeName } from "../fields";

import type { Field } from "../companion";

export interface AccessFunctions<T, X, A, B> {
  AsRef: {
    asRef: {
      /** The field that has the named type, or the only field. @example Stack.asRef({ items: [7] }) // [7] */
      <C extends TypeName>(value: T, wanted: C): Named<C, Chosen<T, A>>;
      (value: T): Chosen<T, A>;
    };
  };
  AsMut: {
    asMut: {
      /**
       * As `asRef`, but as a view: assigning to `value` assigns the field.
       * @example Stack.asMut({ items: [7] }).value = []
       */
      <C extends TypeName>(value: T, wanted: C): View<Named<C, Chosen<T, A>>>;
      (value: T): View<Chosen<T, A>>;
    };
  };
  Deref: {
    /** The field that the type wraps. @example Stack.deref({ items: [7] }) // [7] */
    deref: (value: T) => Forwarded<Field<T, X, A>, B>;
  };
  DerefMut: {
    /**
     * As `deref`, but as a view: assigning to `value` assigns the field.
     * @example Stack.derefMut({ items: [7] }).value = []
     */
    derefMut: (value: T) => View<Forwarded<Field<T, X, A>, B>>;
  };
  Index: {
    /** An item of the collection that the type wraps. @example Stack.get({ items: [7, 8] }, 1) // 8 */
    get: (value: T, key: KeyIn<Collection<Chosen<T, A>>>) => ItemIn<Collection<Chosen<T, A>>>;
    /** A part of the list that the type wraps. @example Stack.slice({ items: [7, 8] }, 1) // [8] */
    slice: (value: T, from?: number, to?: number) => SliceOf<Collection<Chosen<T, A>>>;
  };
  IndexMut: {
    /** Sets an item of the collection that the type wraps. @example Stack.set({ items: [7, 8] }, 1, 9) */
    set: (value: T, key: KeyIn<Collection<Chosen<T, A>>>, item: ItemIn<Collection<Chosen<T, A>>>) => void;
  };
  IntoIterator: {
    /** Iterates over the collection that the type wraps. @example [...Stack.iter({ items: [7, 8] })] // [7, 8] */
    iter: (value: T) => IterableIterator<YieldOf<Collection<Chosen<T, A>>>>;
  };
}
