import type { View } from "../basics";
import type { Collection, ItemIn, KeyIn, SliceOf, YieldOf } from "../containers";
import type { Chosen, Forwarded, Named, TypeName } from "../fields";

import type { Field } from "../companion";

export interface AccessFunctions<T, X, A, B> {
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
}
