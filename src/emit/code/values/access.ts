import { distinct, identifier, js, NOTHING, propertyOf, valueCode, type Code } from "../../../code";
import { groupBy } from "../../../collections";
import { fail, messages } from "../../../diagnostics";
import { displayName, type Field, type Literal, type Shape, type Variant } from "../../../types";
import type { Writer } from "../writer";

export function isAccessible(writer: Writer, variant: Variant, field: Field): boolean {
  return field.access !== "private" || writer.position.insideClass === variant.class?.node;
}

export function fieldCode(writer: Writer, variant: Variant, field: Field, value: Code = js`value`): Code {
  if (!isAccessible(writer, variant, field))
    fail(field.span, messages.privateField(displayName(field), variant.class!.declaration.name));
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
  return member?.computed ? propertyOf(writer.names.declaration(member.of), member.key) : valueCode(value);
}

export function hasOnlyObjects({ forms }: Shape): boolean {
  return forms.size === 1 && forms.has("object");
}

/** The tag of a value of any variant. A bare literal is its own tag. */
export function tagCode({ forms, tagField }: Shape, value: Code = js`value`): Code {
  const hasLiterals = forms.has("literal") || forms.has("nullish");
  const ofTuple = js`${value}[0]`;
  const orTuple = (other: Code): Code =>
    forms.has("tuple") ? js`(Array.isArray(${value}) ? ${ofTuple} : ${other})` : other;
  if (!forms.has("object")) return forms.has("tuple") && !hasLiterals ? ofTuple : orTuple(value);
  const ofObject = propertyOf(value, tagField!);
  if (!hasLiterals) return orTuple(ofObject);
  const isNotNull = forms.has("nullish") ? js` && ${value} !== null` : NOTHING;
  return orTuple(js`(typeof ${value} === "object"${isNotNull} ? ${ofObject} : ${value})`);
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
