// Which field a derive reaches. Comments choose it, and a type argument must say the same, since the typings cannot see them.
import { findMap, only } from "../../collections";
import { fail, messages } from "../../diagnostics";
import type { DeriveContext } from "../../emit/code";
import { snakeCase } from "../../names";
import type { Span } from "../../source";
import { displayName, keysIn, layersOf, leavesOf, type Field, type Invocation, type Variant } from "../../types";
import { titleOf } from "../shared/requirements";
import { attributeFor, fieldsSeenByTypes, namesCall, selected } from "../shared/selection";

function byComments({ derive }: Invocation, { fields }: Variant): Field[] {
  return selected(fields, attributeFor(derive, fields));
}

/** Where `forward` is asked for one of these fields, if it is. */
export function forwardOf({ derive }: Invocation, variant: Variant, fields: readonly Field[]): Span | undefined {
  const outer = layersOf(variant).map((attributes) => ({ attributes }));
  const attribute = attributeFor(derive, [...variant.fields, ...outer]);
  const askedBy = ({ attributes }: Pick<Field, "attributes">): Span | undefined =>
    attributes.option(attribute, "forward");
  return findMap(fields, (field) => findMap([field, ...outer], askedBy));
}

/** Whether `forward` has nowhere to go, so that the typings give the field itself: it has no fields and no Deref. */
export function isOwnTarget({ types }: DeriveContext, { derive }: Invocation, { type }: Field): boolean {
  const hasFields = leavesOf(type).some(({ kind }) => ["object", "tuple", "with", "unknown"].includes(kind));
  return !hasFields && !types.invocationFor(type, [derive]);
}

/** The second type argument of Deref that says what the comments do, if they ask for `forward` anywhere. */
export function forwardModeOf(context: DeriveContext, invocation: Invocation): string | undefined {
  if (!invocation.derive.startsWith("Deref")) return undefined;
  const chosen = invocation.shape.variants.flatMap((variant) =>
    byComments(invocation, variant).map((field) => ({ variant, field })),
  );
  const kept = chosen.filter(({ variant, field }) => !forwardOf(invocation, variant, [field]));
  if (kept.length === chosen.length) return undefined;
  return kept.every(({ field }) => isOwnTarget(context, invocation, field)) ? '"forward"' : '"forward" | "keep"';
}

/** The derive with the type arguments that say what the comments do, such as `Deref<"inner", "forward">`. */
export function suggestedCall(invocation: Invocation, mode: string | undefined): string {
  const most = invocation.derive.startsWith("As") ? Infinity : 1;
  const fields = invocation.shape.variants.flatMap((variant) => byComments(invocation, variant).slice(0, most));
  return namesCall(invocation.derive, fields.map(displayName), mode);
}

/** The fields that the comments choose, narrowed by the type argument. */
export function chosenFields(context: DeriveContext, invocation: Invocation, variant: Variant): Field[] {
  const { derive, shape, span, typeArguments } = invocation;
  const call = (): string => suggestedCall(invocation, forwardModeOf(context, invocation));
  const fields = byComments(invocation, variant);
  if (!typeArguments[0]) {
    const seen = new Set(fieldsSeenByTypes(context, variant).seen);
    if (!context.isTypeScript || fields.every((field) => seen.has(field))) return fields;
    fail(span, messages.needsTypeArgument("private fields, nor tell a function from a method", call()));
  }
  const names = keysIn(typeArguments[0]);
  const kept = fields.filter((field) => names?.includes(displayName(field)));
  const agrees = shape.kind === "union" ? kept.length > 0 : kept.length === names?.length;
  return agrees ? kept : fail(span, messages.falseTypeArgument(derive, call()));
}

export function chosenField(context: DeriveContext, invocation: Invocation, variant: Variant): Field {
  const { derive, shape, span, typeArguments } = invocation;
  const mayBeOne = byComments(invocation, variant).length === 1 || typeArguments.length > 0;
  const field = mayBeOne && only(chosenFields(context, invocation, variant));
  if (field) return field;
  const about = messages.chooseField(derive, variant.tag ? variant.name : titleOf(shape), snakeCase(derive));
  fail(variant.tag ? variant.span : span, about, { span: variant.span, label: "declared here" });
}
