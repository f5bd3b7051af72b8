import type { IsGeneric } from "../basics";
import type { VariantsOf } from "../tags";
import type { GenericMatcher, Guards, IsBare, Matcher, Picked, TryUnwrappers, Unwrappers } from "../variants";

export interface VariantFunctions<T, X, A, Made> {
  IsVariant: Guards<T, Picked<VariantsOf<T, X>, A>, Made>;
  Unwrap: Unwrappers<T, Picked<VariantsOf<T, X>, A>>;
  TryUnwrap: TryUnwrappers<T, Picked<VariantsOf<T, X>, A>>;
  Match: { match: IsGeneric<T> extends true ? GenericMatcher<T, X> : Matcher<T, X> };
  Variants: { readonly variants: readonly VariantsOf<T, X>["name"][] } & (false extends IsBare<VariantsOf<T, X>>
    ? unknown
    : { readonly values: readonly T[] });
}
