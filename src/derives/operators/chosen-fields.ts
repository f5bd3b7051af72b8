import type { Writer } from "../../emit/code/writer";
import { only } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { displayName, layersOf, type Field, type Variant } from "../../types/shapes/shape";
import type { Invocation } from "../../types/inputs/derive-inputs";
import { keysIn, leavesOf } from "../../types/model/unfold";
import { snakeCase } from "../../names";
import type { Span } from "../../source";
import { titleOf } from "../shared/requirements";
import { attributeFor, fieldsSeenByTypes, namesCall, requireTypeArgument, selected } from "../shared/selection";

function byComments(invocation: Invocation, { fields }: Variant): Field[] {
  return selected(fields, attributeFor(invocation.derive, fields));
}

/** The call whose type argument names what the comments choose. */
export function callFor(invocation: Invocation, ...rest: string[]): string {
  const isSingle = !invocation.derive.startsWith("As");
  const fields = invocation.shape.variants.flatMap((variant) =>
    byComments(invocation, variant).slice(0, isSingle ? 1 : undefined),
  );
  return namesCall(invocation.derive, fields.map(displayName), ...rest);
}

/** Whether a field is the same to the typings with `forward` as without: it has no fields, and no Deref of its own. */
export function isOwnTarget(writer: Writer, { derive }: Invocation, { type }: Field): boolean {
  const hasFields = leavesOf(type).some(({ kind }) => ["object", "tuple", "with", "unknown"].includes(kind));
  return !hasFields && !writer.types.invocationFor(type, [derive]);
}

/** The second type argument of Deref that says what the comments do, if they ask for `forward` anywhere. */
export function forwardModeOf(writer: Writer, invocation: Invocation): string | undefined {
  if (!invocation.derive.startsWith("Deref")) return undefined;
  const chosen = invocation.shape.variants.flatMap((variant) =>
    byComments(invocation, variant).map((field) => ({ variant, field })),
  );
  const kept = chosen.filter(({ variant, field }) => !forwardOf(invocation, variant, field));
  if (kept.length === chosen.length) return undefined;
  return kept.every(({ field }) => isOwnTarget(writer, invocation, field)) ? '"forward"' : '"forward" | "keep"';
}

function fullCall(writer: Writer, invocation: Invocation): string {
  const mode = forwardModeOf(writer, invocation);
  return mode ? callFor(invocation, mode) : callFor(invocation);
}

/** The fields an access derive works on: those the comments choose, narrowed by the type argument. */
export function chosenFields(writer: Writer, invocation: Invocation, variant: Variant): Field[] {
  const fields = byComments(invocation, variant);
  if (!invocation.typeArguments[0]) {
    const { seen } = fieldsSeenByTypes(writer, variant);
    if (fields.some((field) => !seen.includes(field)))
      requireTypeArgument(
        writer,
        invocation,
        "private fields, nor tell a function from a method",
        fullCall(writer, invocation),
      );
    return fields;
  }
  const names = keysIn(invocation.typeArguments[0]);
  const kept = fields.filter((field) => names?.includes(displayName(field)));
  const isTrue = invocation.shape.kind === "union" ? kept.length > 0 : kept.length === names?.length;
  return isTrue
    ? kept
    : fail(invocation.span, messages.falseTypeArgument(invocation.derive, fullCall(writer, invocation)));
}

export function chosenField(writer: Writer, invocation: Invocation, variant: Variant): Field {
  const isLone = byComments(invocation, variant).length === 1 || invocation.typeArguments.length > 0;
  const field = isLone ? only(chosenFields(writer, invocation, variant)) : undefined;
  if (field) return field;
  const about = messages.chooseField(
    invocation.derive,
    variant.tag ? variant.name : titleOf(invocation.shape),
    snakeCase(invocation.derive),
  );
  fail(variant.tag ? variant.span : invocation.span, about, { span: variant.span, label: "declared here" });
}

/** Where `forward` is asked for a field, if it is. */
export function forwardOf(invocation: Invocation, variant: Variant, field: Field): Span | undefined {
  const layers = [field.attributes, ...layersOf(variant)];
  const attribute = attributeFor(invocation.derive, [
    ...variant.fields,
    ...layers.map((attributes) => ({ attributes })),
  ]);
  return layers.map((attributes) => attributes.option(attribute, "forward")).find(Boolean);
}
