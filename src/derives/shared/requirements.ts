import type { DeriveContext } from "../../emit/code";
import { firstClash } from "../../collections";
import { fail, messages } from "../../diagnostics";
import { describe, displayName, type Field, type Invocation, type Shape, type Variant } from "../../types";

export function titleOf(shape: Shape): string {
  return shape.name || describe(shape.type);
}

export function labelOf(shape: Shape, field: Field): string {
  return field.access === "self" ? titleOf(shape) : (field.label ?? displayName(field));
}

/** Gives the invocation back if its type is a record or a tagged union, and otherwise reports why it is neither. */
export function withValidShape(invocation: Invocation): Invocation {
  if (invocation.shape.problem) throw invocation.shape.problem;
  return invocation;
}

/** The invocation with its type read as a tagged union. */
export function asUnion(context: DeriveContext, invocation: Invocation): Invocation {
  if (withValidShape(invocation).shape.kind === "union") return invocation;
  const shape = invocation.input?.site.kind === "class" ? invocation.shape : context.types.reread(invocation, "union");
  if (shape.kind === "union") return { ...invocation, shape };
  const fix = "Derive it for a tagged union or an enum, with `.for<Union>()`.";
  fail(
    invocation.span,
    messages.wrongShape(invocation.derive, `\`${titleOf(invocation.shape)}\`, which has no variants`, fix),
  );
}

/** The invocation with its type read as a record. `instead` is the fix to suggest for a union. */
export function asRecord(context: DeriveContext, invocation: Invocation, instead: string): Invocation {
  const shape =
    invocation.shape.kind === "union" && invocation.shape.variants.length === 1
      ? context.types.reread(invocation, "record")
      : invocation.shape;
  if (shape.kind === "record") return { ...invocation, shape };
  fail(invocation.span, messages.wrongShape(invocation.derive, `the union \`${titleOf(shape)}\``, instead), {
    span: shape.span,
    label: "the union",
  });
}

/** The typings see the values of an enum and not its keys, unless the call names the enum itself. */
export function requireVisibleNames(context: DeriveContext, { derive, shape, span }: Invocation): void {
  const hidden = shape.variants.find((variant) => variant.nameIsHidden);
  if (!hidden || !context.isTypeScript) return;
  const owner = hidden.tag!.member!.of.name;
  const call = shape.name === owner ? `.for(${owner})` : `.for<${titleOf(shape)}, typeof ${owner}>()`;
  fail(span, messages.hiddenNames(derive, call));
}

/** For a derive that makes a member per variant. */
export function requirePascalNames(context: DeriveContext, invocation: Invocation, variants: readonly Variant[]): void {
  requireVisibleNames(context, invocation);
  const nameless = variants.find(({ pascal }) => !pascal);
  if (nameless)
    fail(nameless.span, messages.unusableName(invocation.derive, nameless.name, "its name is only punctuation"));
  const [first, second] = firstClash(variants, ({ pascal }) => pascal) ?? [];
  if (!first || !second) return;
  const why = `\`${first.name}\` has the Pascal name \`${first.pascal}\` too`;
  fail(second.span, messages.unusableName(invocation.derive, second.name, why), {
    span: first.span,
    label: "the other variant",
  });
}

/** `instead` is the read-only derive to suggest. */
export function requireWritable({ derive, shape, span }: Invocation, field: Field, instead: string): void {
  if (field.access === "self" || field.access === "rest") {
    const what = field.access === "self" ? `\`${titleOf(shape)}\`, which has no field to change` : "a rest element";
    fail(span, messages.wrongShape(derive, what, `Wrap the value in an object, or derive ${instead} instead.`));
  }
  if (field.readonly) fail(field.span, messages.readonlyField(derive, labelOf(shape, field), instead));
}

export function refuseField({ derive, shape }: Invocation, field: Field, fix: string): never {
  fail(field.span, messages.unservedField(derive, labelOf(shape, field), describe(field.type), fix));
}
