// How Eq, Clone, Ord and Hash take a value apart. A plan covers one function: a nested shape has a plan of its own.
import type { BuiltIn } from "../../../built-ins";
import type { Test } from "../../../emit/code";
import type { Span } from "../../../source";
import type { Snippet } from "../../../syntax/attributes";
import type { Container, Field, Primitive, Shape, Type, Unfolded, Variant } from "../../../types";

/** What a problem with a value is reported against: a field, or else the whole shape. */
export interface Blamed {
  shape: Shape;
  field?: Field;
  span: Span;
}

/** How one value is handled. */
export type ValuePlan =
  | { by: "primitive"; type: Type; kinds: Set<Primitive | "nullish"> }
  /** It is taken as it is, as a function is. */
  | { by: "identity" }
  /** By the object that `@with` names. */
  | { by: "owner"; owner: Snippet }
  /** By a method of its class. One that `isWritten` by hand may give what a derived one never would. */
  | { by: "method"; type: Type; name: string; isWritten: boolean }
  /** By the shape's function, unless it `mayHaveMethod` from a class that the shape does not name, and does have it. */
  | { by: "shape"; shape: Shape; blamed: Blamed; mayHaveMethod: boolean }
  | { by: "items"; container: Container; item: ValuePlan; key?: ValuePlan }
  | { by: "builtIn"; builtIn: BuiltIn }
  /** It is null, undefined or a value of one other type. */
  | { by: "nullable"; present: ValuePlan }
  /** By the member of a union that it is. Each has its own `rank`, by which Ord sorts them. */
  | { by: "members"; union: Type; branches: { test: Test; rank: number; plan: ValuePlan }[] }
  /** By a helper that looks at what it turns out to be, after the `declared` plan if there is one. */
  | { by: "runTime"; declared?: ValuePlan };

export type PlanBy<By extends ValuePlan["by"]> = Extract<ValuePlan, { by: By }>;

/** What an object may hold besides its fields. */
export interface RestPlan {
  /** The keys that are handled as fields, or skipped. */
  declared: string[];
  /** Only an instance of a subclass holds more than its fields. */
  isAdded: boolean;
  /** For any other property. */
  other: ValuePlan;
  /** The error, date, array, map or set that the object also is. */
  builtIn?: Unfolded;
  /** For the contents of that built-in. */
  item?: ValuePlan;
  key?: ValuePlan;
}

export interface VariantPlan {
  shape: Shape;
  variant: Variant;
  /** The function is a method of the variant's class, and so can read its `#private` fields. */
  isMethod: boolean;
  /** The fields that count, in their order. */
  fields: Map<Field, ValuePlan>;
  rest?: RestPlan;
}

/** A variant that is declared under a name is left to the function of its `owner`, which many unions can share. */
export type Case<V> = { variant: Variant; plan: V } | { variant: Variant; owner: PlanBy<"shape"> };

/** What the function of a shape does. */
export type BodyPlan<V> = ValuePlan | { by: "variants"; shape: Shape; cases: Case<V>[] };

export const AT_RUN_TIME: ValuePlan = { by: "runTime" };

/** The plan for a value that may also be null or undefined. The run-time helpers take those as they are. */
export function orAbsent(present: ValuePlan): ValuePlan {
  return present === AT_RUN_TIME || present.by === "nullable" ? present : { by: "nullable", present };
}
