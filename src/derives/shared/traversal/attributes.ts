import type { DeriveContext } from "../../../emit/code";
import { fieldsOf, reaches, type Field, type Type, type Variant } from "../../../types";

export const EQUALITY_DERIVES = ["Eq", "PartialEq"];

/** Ord and Hash obey these too, since they must agree with equality. */
export const EQUALITY_SKIPS = ["partial_eq", "eq"];

/** For each attribute, the derive to ask about a type of another file. Eq answers for `@partial_eq` too. */
const DERIVE_OF: Record<string, string | undefined> = { eq: "Eq", ord: "Ord", hash: "Hash" };

export function isSkipped({ attributes }: Variant | Field, skips: readonly string[]): boolean {
  return skips.some((name) => attributes.option(name, "skip"));
}

export function countedFields(variant: Variant, skips: readonly string[]): Field[] {
  return isSkipped(variant, skips) ? [] : variant.fields.filter((field) => !isSkipped(field, skips));
}

/** Whether one of a type's own variants or fields has one of the attributes. */
export function declaresAttribute({ types, site }: DeriveContext, type: Type, names: readonly string[]): boolean {
  if (type.kind !== "named" && type.kind !== "object" && type.kind !== "tuple") return false;
  const shape = types.shapeOf(type, site.span);
  return [...shape.variants, ...fieldsOf(shape)].some(({ attributes }) => names.some((name) => attributes.get(name)));
}

/** Whether a type has `@with` or one of the attributes, at any depth and in any file. */
export function hasAttribute(context: DeriveContext, type: Type, names: readonly string[]): boolean {
  const derives = names.flatMap((name) => DERIVE_OF[name] ?? []);
  return reaches(
    type,
    (each) =>
      each.kind === "with" ||
      (each.resolve !== undefined && derives.some((derive) => context.types.affectsDerive(each, derive))) ||
      declaresAttribute(context, each, [...names, "with"]),
  );
}
