import type { IsGeneric } from "../basics";
import type { VariantsOf } from "../tags";
import type {
  GenericMatchFunction,
  Guards,
  IsBare,
  MatchFunction,
  Picked,
  TryUnwrappers,
  Unwrappers,
} from "../variants";

export interface VariantFunctions<T, X, A, Made> {
  IsVariant: Guards<T, Picked<VariantsOf<T, X>, A>, Made>;
  Unwrap: Unwrappers<T, Picked<VariantsOf<T, X>, A>>;
  TryUnwrap: TryUnwrappers<T, Picked<VariantsOf<T, X>, A>>;
  Match: {
    /**
     * Calls the arm for the value's variant. Give an arm for each variant, or `_` for the rest.
     * @example Shape.match({ kind: "circle", radius: 2 }, { circle: ({ radius }) => radius, _: () => 0 }) // 2
     */
    match: IsGeneric<T> extends true ? GenericMatchFunction<T, X> : MatchFunction<T, X>;
  };
  Variants: {
    /** The names of the variants, in order. @example Shape.variants // ["circle", "square"] */
    readonly variants: readonly VariantsOf<T, X>["name"][];
  } & (false extends IsBare<VariantsOf<T, X>>
    ? unknown
    : {
        /** Every value of the type, in order. @example Level.values // ["info", "warn"] */
        readonly values: readonly T[];
      });
}
