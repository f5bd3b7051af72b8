import type { Given, Result } from "../basics";
import type { Attempt } from "../classes";
import type { AllNamed, FieldsOf, FieldTypes, InputOf, TypeName, ViewsOf } from "../fields";
import type { HasVariants, VariantsOf } from "../tags";
import type { VariantFields, VariantInputs } from "../variants";

import type { AllConstructors } from "../companion";

export interface ConversionFunctions<T, X, A, Made> {
  Constructor: AllConstructors<T, X, Made>;
  From: {
    from: (
      input: Given<A, VariantInputs<VariantsOf<T, X>> | (HasVariants<T, X> extends true ? never : InputOf<T>)>,
    ) => T & Made;
  };
  Into: {
    into: {
      <Names extends [TypeName, ...TypeName[]]>(value: T, ...wanted: Names): AllNamed<Names, FieldTypes<T>>;
      (value: T): Given<A, FieldsOf<T>>;
    };
  };
  IntoMut: { intoMut: (value: T) => ViewsOf<T, A> };
  FromStr: { parse: (text: string) => T & Made; tryParse: (text: string) => Attempt<T & Made, "FromStrError", A> };
  TryFrom: { tryFrom: (raw: unknown) => Result<T & Made, "TryFromError"> };
  TryInto: {
    tryInto: <Names extends TypeName[]>(
      value: T,
      ...wanted: Names
    ) => Attempt<AllNamed<Names, VariantFields<VariantsOf<T, X>>>, "TryIntoError", A>;
  };
}
