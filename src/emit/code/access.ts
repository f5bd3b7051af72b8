import { groupBy, remember, unique } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { displayName, type Field, type Shape, type Variant } from "../../types/shapes/shape";
import type { Literal } from "../../types/model/type";
import { propertyOf, valueCode, type Code } from "./expressions";
import type { Writer } from "./writer";

export function isAccessible(writer: Writer, variant: Variant, field: Field): boolean {
  return field.access !== "private" || writer.position.insideClass === variant.class?.node;
}

export function fieldCode(writer: Writer, variant: Variant, field: Field, value: Code = "value"): Code {
  if (!isAccessible(writer, variant, field)) {
    fail(field.span, messages.privateField(displayName(field), variant.class!.declaration.name));
  }
  switch (field.access) {
    case "property":
      return propertyOf(value, field.name);
    case "private":
      return `${value}.#${field.name}`;
    case "element":
      return `${value}[${field.name}]`;
    case "rest":
      return `${value}.slice(${field.name})`;
    case "self":
      return value;
  }
}

export function literalCode(writer: Writer, { value, member }: Literal): Code {
  return member?.computed ? propertyOf(writer.declared(member.of), member.key) : valueCode(value);
}

const formsByShape = new WeakMap<Shape, Set<Variant["form"] | "nullish">>();

function formsOf(shape: Shape): Set<Variant["form"] | "nullish"> {
  return remember(formsByShape, shape, () => {
    return new Set(
      shape.variants.map(({ form, tag }) => (form === "literal" && tag!.value == null ? "nullish" : form)),
    );
  });
}

export function hasOnlyObjects(shape: Shape): boolean {
  return formsOf(shape).size === 1 && formsOf(shape).has("object");
}

/** The tag of a value of any variant. A bare literal is its own tag. */
export function tagCode(shape: Shape, value: Code = "value"): Code {
  const forms = formsOf(shape);
  const isBare = forms.has("literal") || forms.has("nullish");
  if (!forms.has("object"))
    return !forms.has("tuple") ? value : isBare ? `(Array.isArray(${value}) ? ${value}[0] : ${value})` : `${value}[0]`;
  const field = propertyOf(value, shape.tagField!);
  const isObject = `typeof ${value} === "object"${forms.has("nullish") ? ` && ${value} !== null` : ""}`;
  const other = isBare ? `(${isObject} ? ${field} : ${value})` : field;
  return forms.has("tuple") ? `(Array.isArray(${value}) ? ${value}[0] : ${other})` : other;
}

export function isVariantCode(writer: Writer, shape: Shape, variant: Variant): Code {
  return `${variant.form === "literal" ? "value" : tagCode(shape)} === ${literalCode(writer, variant.tag!)}`;
}

/** A `switch` in which labels with the same statements share them. */
export function switchCode(discriminant: Code, cases: readonly { label: Code; body: Code }[], otherwise?: Code): Code {
  const groups = [
    ...groupBy(
      cases.filter(({ body }) => body !== otherwise),
      ({ body }) => body,
    ),
  ];
  if (groups.length === 0) return otherwise ?? "";
  const written = groups.map(([body, group]) => {
    const labels = unique(group.map(({ label }) => `case ${label}:`)).join("\n");
    return `${labels}\n${body}`;
  });
  return `switch (${discriminant}) {\n${written.join("\n")}\n${otherwise ? `default: ${otherwise}` : ""}}`;
}

/** Statements that run `write`'s statements for the variant `value` is. These must end in `return` or `throw`. */
export function byVariant(writer: Writer, shape: Shape, write: (variant: Variant) => Code, otherwise?: Code): Code {
  if (shape.kind !== "union") return write(shape.variants[0]!);
  const variants = shape.variants.filter((variant) => !variant.isAlias);
  const cases = writer.problems.each(variants, (variant) => ({
    label: literalCode(writer, variant.tag!),
    body: write(variant),
  }));
  const bodies = unique(cases.map(({ body }) => body));
  return bodies.length === 1 && !otherwise ? bodies[0]! : switchCode(tagCode(shape), cases, otherwise);
}
