import type { Given, Result } from "../basics";
import type { Attempt } from "../classes";
import type { AllNamed, FieldsOf, FieldTypes, InputOf, TypeName, ViewsOf } from "../fields";
import type { HasVariants, VariantsOf } from "../tags";
import type { VariantFields, VariantInputs } from "../variants";

import type { AllConstructors } from "../companion";

export interface ConversionFunctions<T, X, A, Made> {
  Constructor: AllConstructors<T, X, Made>;
  From: {
    /** Builds a value from its field, or from a tuple of its fields. @example Point.from([6, 4]) // { x: 6, y: 4 } */
    from: (
      input: Given<A, VariantInputs<VariantsOf<T, X>> | (HasVariants<T, X> extends true ? never : InputOf<T>)>,
    ) => T & Made;
  };
  Into: {
    into: {
      /** The only field, or a tuple of the fields. @example Point.into({ x: 6, y: 4 }) // [6, 4] */
      <Names extends [TypeName, ...TypeName[]]>(value: T, ...wanted: Names): AllNamed<Names, FieldTypes<T>>;
      (value: T): Given<A, FieldsOf<T>>;
    };
  };
  IntoMut: {
    /**
     * As `into`, but as views: assigning to `value` assigns the field.
     * @example Stack.intoMut({ items: [7] }).value // [7]
     */
    intoMut: (value: T) => ViewsOf<T, A>;
  };
  FromStr: {
    /** Reads the text that Display writes, or throws a SyntaxError. @example Level.parse("warn") // "warn" */
    parse: (text: string) => T & Made;
    /** As `parse`, but gives a Result instead of throwing. @example Level.tryParse("loud").ok // false */
    tryParse: (text: string) => Attempt<T & Made, "FromStrError", A>;
  };
  TryFrom: {
    /**
     * The variant without fields that has this value or tag, as a Result.
     * @example Level.tryFrom("warn") // { ok: true, value: "warn" }
     */
    tryFrom: (raw: unknown) => Result<T & Made, "TryFromError">;
  };
  TryInto: {
    /**
     * The fields of the variant, as a Result, if they have the named types.
     * @example Shape.tryInto({ kind: "circle", radius: 2 }, Number) // { ok: true, value: 2 }
     */
    tryInto: <Names extends TypeName[]>(
      value: T,
      ...wanted: Names
    ) => Attempt<AllNamed<Names, VariantFields<VariantsOf<T, X>>>, "TryIntoError", A>;
  };
}
