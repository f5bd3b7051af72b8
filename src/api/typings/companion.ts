import type { Derive, InFull, Intersection } from "./basics";
import type { AccessFunctions } from "./derives/access";
import type { ConversionFunctions } from "./derives/conversions";
import type { DefinedFunctions } from "./derives/defined";
import type { ErrorFunctions } from "./derives/errors";
import type { JsonFunctions, JsonMethodTable } from "./derives/json";
import type { NumberFunctions } from "./derives/numbers";
import type { OrderFunctions } from "./derives/order";
import type { ValidationFunctions } from "./derives/validation";
import type { ValueFunctions } from "./derives/values";
import type { VariantFunctions } from "./derives/variants";
import type { Chosen } from "./fields";
import type { HasVariants, VariantsOf } from "./tags";
import type { Constructors, RecordConstructor, VariantFields } from "./variants";

export type Field<T, X, A> = HasVariants<T, X> extends true ? VariantFields<VariantsOf<T, X>, A> : Chosen<T, A>;

export type AllConstructors<T, X, Made> = Constructors<VariantsOf<T, X>, Made> &
  (HasVariants<T, X> extends true
    ? unknown
    : X extends string
      ? unknown
      : {
          /** Builds a value from its fields. @example Point.new({ x: 6, y: 4 }) // { x: 6, y: 4 } */
          new: RecordConstructor<T, Made>;
        });

export type DisplayFunctions<T> = {
  /** Text for people. @example Level.display("warn") // "warn" */
  display: (value: T) => string;
  /** The alternate text, as `{:#}` prints it. @example Level.displayAlt("warn") // "warn" */
  displayAlt: (value: T) => string;
};

/** What each other derive gives a companion. `A` and `B` are the derive's type arguments. */
export interface Functions<T, X, A, B, Made>
  extends
    ErrorFunctions<T, X, Made>,
    VariantFunctions<T, X, A, Made>,
    ConversionFunctions<T, X, A, Made>,
    AccessFunctions<T, X, A, B>,
    ValueFunctions<T, Made>,
    OrderFunctions<T>,
    ValidationFunctions<T, Made>,
    JsonFunctions<T, Made> {
  Defined: DefinedFunctions<A, T>;
  Display: DisplayFunctions<T>;
  Debug: {
    /** Text for logs, on one line. @example Point.debug({ x: 6, y: 4 }) // "Point { x: 6, y: 4 }" */
    debug: (value: T) => string;
    /** Text for logs, with a line for each field. @example Point.debugPretty({ x: 6, y: 4 }) */
    debugPretty: (value: T) => string;
  };
}

export type FunctionsOf<D, T, X, Made> =
  D extends Derive<infer Name, infer A, infer B>
    ? Name extends keyof Functions<T, X, A, B, Made>
      ? Functions<T, X, A, B, Made>[Name]
      : Pick<NumberFunctions<T, X, A, Made>, Uncapitalize<Name> & keyof NumberFunctions<T, X, A, Made>>
    : never;

/** What the values that a companion builds are, beside being of its type. */
export type MadeBy<D> =
  Derive<"Error"> extends D
    ? Error & (Derive<"Serialize"> extends D ? JsonMethodTable["Serialize"] : unknown)
    : unknown;

export type AllFunctions<D, T, X> = Intersection<FunctionsOf<D, T, X, MadeBy<D>>>;

/** What `derive(…).for<T>()` gives. `D` is the derives, and `X` the second type argument of `.for`. */
export type Companion<D, T, X = unknown> = {
  readonly [K in keyof AllFunctions<InFull<D>, T, X>]: AllFunctions<InFull<D>, T, X>[K];
} & Standing<InFull<D>, T>;

export interface StandsFor<T> {
  /** Never present. It lets the companion name its type, as in `tryInto(value, Point)`. */
  readonly "~type"?: [T];
}

/** The class behind an error companion is there for `instanceof`, and is not to be constructed. */
export interface ErrorClass<T, Made = Error> extends StandsFor<T> {
  new (useAVariantConstructor: never): T & Made;
}

export type Standing<D, T> = Derive<"Error"> extends D ? ErrorClass<T, MadeBy<D>> : StandsFor<T>;
