// Which fields `into` gives, and which other types it can be asked for.
import { findMap, only } from "../../collections";
import { fail, messages } from "../../diagnostics";
import type { DeriveContext } from "../../emit/code";
import type { Span } from "../../source";
import { bodyOf, describe, fits, unfold, type Field, type Invocation, type Type, type Variant } from "../../types";
import { isRequestable } from "../shared/requested-types";
import { asRecord } from "../shared/requirements";
import { attributeFor, fieldsSeenByTypes, requireTypeArgument, selected } from "../shared/selection";
import { conversion, listedType, typeOfFields, type Conversion } from "./convert";

/** One type that `into` can be asked for. */
export interface Offer {
  fields: Field[];
  description: string;
  /** Absent if the fields are given as they are. With several, the result is a tuple. */
  conversions?: { from: Field[]; to: Type; convert: Conversion }[];
}

/** Whether the typings, which cannot see comments or private fields, would promise other fields than these. */
function isMisread(context: DeriveContext, body: Variant, fields: Field[]): boolean {
  if (body.form !== "object") return fields.length < body.fields.length;
  if (body.open) return true;
  const { seen, seesMore } = fieldsSeenByTypes(context, body);
  if (seen.length === 1 && !seesMore) return only(fields) !== seen[0];
  const visible = new Set(seen);
  const isTooFew = seen.length === 1 ? fields.length < 2 : fields.length === 1;
  return isTooFew || !fields.every((field) => visible.has(field));
}

/** With `@into` on the type, its unskipped fields can be had together, whichever of them are marked too. */
function fieldsTogether(body: Variant, attribute: string): Field[][] {
  if (!body.attributes.get(attribute)) return [];
  return [body.fields.filter(({ attributes }) => !attributes.option(attribute, "skip"))];
}

/** The fields that a plain `into(value)` gives, once it is sure that the typings say the same. */
export function givenFields(context: DeriveContext, given: Invocation): { invocation: Invocation; fields: Field[] } {
  const invocation = asRecord(
    context,
    given,
    "Which fields there are depends on the variant: derive TryInto or Unwrap.",
  );
  const { derive, shape, span } = invocation;
  const [argument] = invocation.typeArguments;
  const body = bodyOf(shape);
  const attribute = attributeFor(derive, body.fields);
  const chosen = selected(body.fields, attribute);
  const isTyped = (fields: Field[]): boolean =>
    argument ? fits(typeOfFields(fields), argument) : !context.isTypeScript || !isMisread(context, body, fields);
  const fields = [chosen, ...fieldsTogether(body, attribute)].find(isTyped);
  if (fields) return { invocation, fields };
  const call = `${derive}<${describe(typeOfFields(chosen))}>`;
  requireTypeArgument(context, invocation, "which fields are given", call);
  // Where the comments choose nothing, the type argument may pick one field.
  const named = chosen.length === body.fields.length ? chosen.filter(({ type }) => fits(type, argument!)) : [];
  return named.length === 1 ? { invocation, fields: named } : fail(span, messages.falseTypeArgument(derive, call));
}

export function outputOf(context: DeriveContext, invocation: Invocation): Type {
  return typeOfFields(givenFields(context, invocation).fields);
}

/** The fields as a listed type, if they convert to it. A tuple takes them one by one. */
function convertedOffer(context: DeriveContext, fields: Field[], type: Type, span: Span): Offer | undefined {
  const goal = unfold(type);
  const isSpread = fields.length > 1 && goal.kind === "tuple" && goal.members.length === fields.length;
  const steps = isSpread
    ? fields.map((field, index) => ({ from: [field], to: goal.members[index]!.type() }))
    : [{ from: fields, to: type }];
  const conversions = steps.flatMap(({ from, to }) => {
    const convert = conversion(context, typeOfFields(from), to);
    return convert ? { from, to, convert } : [];
  });
  if (conversions.length < steps.length) return undefined;
  if (steps.every(({ to }) => isRequestable(context, to))) return { fields, description: describe(type), conversions };
  const expected = "a primitive, a class or a type with a companion";
  fail(span, messages.badValue(expected, "a caller must be able to ask for it"));
}

/** Each type that `owner` lists, from the first group of fields that converts to it, and then the groups themselves. */
function offersFor(context: DeriveContext, groups: Field[][], owner: Variant | Field): Offer[] {
  const listed = (owner.attributes.get("into")?.types ?? []).map((written) => {
    const type = listedType(context, written);
    const offer = findMap(groups, (fields) => convertedOffer(context, fields, type, written.span));
    return offer ?? fail(written.span, messages.noConversion(describe(typeOfFields(groups[0]!)), describe(type)));
  });
  return [...listed, ...groups.map((fields) => ({ fields, description: describe(typeOfFields(fields), 1) }))];
}

/** A field that is skipped in the list may still be marked. */
function isOffered({ access, attributes }: Field): boolean {
  return access !== "self" && [...(attributes.get("into")?.options.keys() ?? [])].some((option) => option !== "skip");
}

export function planOffers(context: DeriveContext, body: Variant, given: Field[]): Offer[] {
  return [
    ...offersFor(context, [given, ...fieldsTogether(body, "into")], body),
    ...body.fields.filter(isOffered).flatMap((field) => offersFor(context, [[field]], field)),
  ];
}
