import { distinct, identifier, js, NOTHING, propertyOf, valueCode, type Code } from "../../code";
import { groupBy, remember } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { displayName, type Field, type Literal, type Shape, type Variant } from "../../types";
import type { Writer } from "./writer";

export function isAccessible(writer: Writer, variant: Variant, field: Field): boolean {
  return field.access !== "private" || writer.position.insideClass === variant.class?.node;
}

export function fieldCode(writer: Writer, variant: Variant, field: Field, value: Code = js`value`): Code {
  if (!isAccessible(writer, variant, field)) {
    fail(field.span, messages.privateField(displayName(field), variant.class!.declaration.name));
  }
  switch (field.access) {
    case "property":
      return propertyOf(value, field.name);
    case "private":
      return js`${value}.#${identifier(field.name)}`;
    case "element":
      return js`${value}[${Number(field.name)}]`;
    case "rest":
      return js`${value}.slice(${Number(field.name)})`;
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
export function tagCode(shape: Shape, value: Code = js`value`): Code {
  const forms = formsOf(shape);
  const isBare = forms.has("literal") || forms.has("nullish");
  if (!forms.has("object"))
    return !forms.has("tuple")
      ? value
      : isBare
        ? js`(Array.isArray(${value}) ? ${value}[0] : ${value})`
        : js`${value}[0]`;
  const field = propertyOf(value, shape.tagField!);
  const isObject = js`typeof ${value} === "object"${forms.has("nullish") ? js` && ${value} !== null` : NOTHING}`;
  const other = isBare ? js`(${isObject} ? ${field} : ${value})` : field;
  return forms.has("tuple") ? js`(Array.isArray(${value}) ? ${value}[0] : ${other})` : other;
}

export function isVariantCode(writer: Writer, shape: Shape, variant: Variant): Code {
  return js`${variant.form === "literal" ? js`value` : tagCode(shape)} === ${literalCode(writer, variant.tag!)}`;
}

/** A `switch` in which labels with the same statements share them. */
export function switchCode(discriminant: Code, cases: readonly { label: Code; body: Code }[], otherwise?: Code): Code {
  const groups = [
    ...groupBy(
      cases.filter(({ body }) => !body.equals(otherwise)),
      ({ body }) => body.text,
    ).values(),
  ];
  if (groups.length === 0) return otherwise ?? NOTHING;
  const written = groups.map((group) => {
    const labels = js.join(distinct(group.map(({ label }) => js`case ${label}:`)), "\n");
    return js`${labels}\n${group[0]!.body}`;
  });
  return js`switch (${discriminant}) {\n${js.join(written, "\n")}\n${otherwise ? js`default: ${otherwise}` : NOTHING}}`;
}

/** Statements that run `write`'s statements for the variant `value` is. These must end in `return` or `throw`. */
export function byVariant(writer: Writer, shape: Shape, write: (variant: Variant) => Code, otherwise?: Code): Code {
  if (shape.kind !== "union") return write(shape.variants[0]!);
  const variants = shape.variants.filter((variant) => !variant.isAlias);
  const cases = writer.problems.each(variants, (variant) => ({
    label: literalCode(writer, variant.tag!),
    body: write(variant),
  }));
  const bodies = distinct(cases.map(({ body }) => body));
  return bodies.length === 1 && !otherwise ? bodies[0]! : switchCode(tagCode(shape), cases, otherwise);
}
