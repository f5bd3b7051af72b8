import type * as define from "../../define";

export const ATTRIBUTES = { arbitrary: { with: "expression" } } as const;
type Schema = typeof ATTRIBUTES;

export type Input = define.Input<Schema>;
export type Type = define.Type<Schema>;
export type Field = define.Field<Schema>;
export type Variant = define.Variant<Schema>;
export type Union = Type & { kind: "union" };

/** The user's function from `@arbitrary(with = …)`. */
export function makerOf(place: Type | Field | Variant): define.Code | undefined {
  return place.attributes.arbitrary?.with;
}
