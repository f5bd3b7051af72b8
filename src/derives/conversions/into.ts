import { distinct, FALSE, js, NOTHING, type Code } from "../../code";
import { fieldCode } from "../../emit/code/access";
import { listCode } from "../../emit/code/expressions";
import { returning, type Member } from "../../emit/code/member";
import { eachRequestedCode, isOfRequestedTypeCode, namesTypeCode } from "../../emit/code/requested-types";
import type { Writer } from "../../emit/code/writer";
import { only, unique } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { describe, fits } from "../../types/model/relate";
import { bodyOf, type Field, type Variant } from "../../types/shapes/shape";
import type { Invocation } from "../../types/inputs/derive-inputs";
import type { Type } from "../../types/model/type";
import { unfold } from "../../types/model/unfold";
import { asRecord, requireWritable, titleOf } from "../shared/requirements";
import { attributeFor, fieldsSeenByTypes, requireTypeArgument, selected } from "../shared/selection";
import { viewCode } from "../shared/views";
import { conversion, listedType, typeOfFields, type ListedType } from "./convert";

const FOR_UNIONS = "Which fields there are depends on the variant: derive TryInto or Unwrap.";

/** Whether the typings, which cannot see comments or private fields, would promise other fields than these. */
function isMisread(writer: Writer, body: Variant, fields: Field[]): boolean {
  if (body.form !== "object") return fields.length < body.fields.length;
  if (body.open) return true;
  const { seen, seesMore } = fieldsSeenByTypes(writer, body);
  if (seen.length === 1)
    return seesMore ? fields.length < 2 || !fields.every((field) => seen.includes(field)) : only(fields) !== seen[0];
  return fields.length === 1 || !fields.every((field) => seen.includes(field));
}

/** With `@into` on the type, its unskipped fields can be had together, whichever of them are marked too. */
function fieldsTogether(body: Variant, attribute: string): Field[] | undefined {
  return (
    body.attributes.get(attribute) && body.fields.filter(({ attributes }) => !attributes.option(attribute, "skip"))
  );
}

/** The fields that are given, once it is sure that the typings say the same. */
function givenFields(writer: Writer, invocation: Invocation): Field[] {
  const { derive, shape, span } = invocation;
  const body = bodyOf(shape);
  const attribute = attributeFor(derive, body.fields);
  const fields = selected(body.fields, attribute);
  const [argument] = invocation.typeArguments;
  const isTyped = (given: Field[]): boolean =>
    argument ? fits(typeOfFields(given), argument) : !writer.isTypeScript || !isMisread(writer, body, given);
  const typed = [fields, fieldsTogether(body, attribute) ?? fields].find(isTyped);
  if (typed) return typed;
  const call = `${derive}<${describe(typeOfFields(fields))}>`;
  requireTypeArgument(writer, invocation, "which fields are given", call);
  const isNarrowed = fields.length < body.fields.length;
  const named = isNarrowed ? undefined : only(fields.filter(({ type }) => fits(type, argument!)));
  return named ? [named] : fail(span, messages.falseTypeArgument(derive, call));
}

function gathered(fields: readonly Field[], codeOf: (field: Field) => Code): Code {
  return fields.length === 1
    ? codeOf(fields[0]!)
    : listCode(fields.map((field) => js`${field.access === "rest" ? js`...` : NOTHING}${codeOf(field)}`));
}

export function outputOf(writer: Writer, invocation: Invocation): Type {
  return typeOfFields(givenFields(writer, asRecord(writer, invocation, FOR_UNIONS)));
}

/** One type that `into` can be asked for. */
interface Offer {
  test: Code;
  result: Code;
  text: string;
}

/** The fields as they are, for a caller who names their types. */
function ownOffer(writer: Writer, body: Variant, fields: Field[]): Offer {
  const codeOf = (field: Field): Code => fieldCode(writer, body, field);
  const test = eachRequestedCode(
    fields.map((field) => (wanted) => isOfRequestedTypeCode(writer, wanted, codeOf(field), field.type)),
  );
  return { test, result: gathered(fields, codeOf), text: describe(typeOfFields(fields), 1) };
}

/** The fields as a listed type, if they convert to it. A tuple takes them one by one. */
function convertedOffer(writer: Writer, body: Variant, fields: Field[], { type, span }: ListedType): Offer | undefined {
  const goal = unfold(type);
  const isSpread = fields.length > 1 && goal.kind === "tuple" && goal.members.length === fields.length;
  const steps = isSpread
    ? fields.map((field, index) => ({ from: [field], to: goal.members[index]!.type() }))
    : [{ from: fields, to: type }];
  const conversions = steps.map(({ from, to }) => conversion(writer, typeOfFields(from), to));
  if (!conversions.every((each) => each !== undefined)) return undefined;
  if (steps.some(({ to }) => namesTypeCode(writer, js`wanted`, to).equals(FALSE)))
    fail(
      span,
      messages.badValue("a primitive, a class or a type with a companion", "a caller must be able to ask for it"),
    );
  const results = steps.map(({ from }, index) =>
    conversions[index]!(
      writer,
      gathered(from, (field) => fieldCode(writer, body, field)),
    ),
  );
  const test = eachRequestedCode(
    steps.map(
      ({ to }) =>
        (wanted) =>
          namesTypeCode(writer, wanted, to),
    ),
  );
  return { test, result: isSpread ? listCode(results) : results[0]!, text: describe(type) };
}

/** What `into` gives when it is asked for a type: each listed type from the first group that converts, then the groups. */
function offersFor(writer: Writer, body: Variant, groups: Field[][], owner: Pick<Field, "attributes">): Offer[] {
  const listed = (owner.attributes.get("into")?.types ?? []).map((node) => {
    const goal = listedType(writer, node);
    const offer = groups.reduce<Offer | undefined>(
      (found, fields) => found ?? convertedOffer(writer, body, fields, goal),
      undefined,
    );
    return offer ?? fail(goal.span, messages.noConversion(describe(typeOfFields(groups[0]!)), describe(goal.type)));
  });
  return [...listed, ...groups.map((fields) => ownOffer(writer, body, fields))];
}

/** A field that is skipped in the list may still be marked. */
function isOffered({ access, attributes }: Field): boolean {
  return access !== "self" && [...(attributes.get("into")?.options.keys() ?? [])].some((option) => option !== "skip");
}

export function intoMember(writer: Writer, given: Invocation): Member {
  const invocation = asRecord(writer, given, FOR_UNIONS);
  const body = bodyOf(invocation.shape);
  const fields = givenFields(writer, invocation);
  const write = (inner: Writer): Code => {
    const offers = [
      ...offersFor(inner, body, [fields, fieldsTogether(body, "into") ?? fields], body),
      ...body.fields.filter(isOffered).flatMap((field) => offersFor(inner, body, [[field]], field)),
    ];
    const gives = `${titleOf(invocation.shape)}.into gives ${unique(offers.map(({ text }) => text)).join(" or ")}`;
    return js`if (!$asksForType(wanted[0])) return ${gathered(fields, (field) => fieldCode(inner, body, field))};
      ${js.join(distinct(offers.map(({ test, result }) => js`if (${test}) return ${result};`)), "\n")}
      return $refuseType(${gives}, wanted);`;
  };
  return { name: "into", parameters: ["value", "...wanted"], body: write };
}

export function intoMut(writer: Writer, given: Invocation): Member[] {
  const invocation = asRecord(writer, given, FOR_UNIONS);
  const fields = givenFields(writer, invocation);
  writer.problems.each(fields, (field) => requireWritable(invocation, field, "Into"));
  return [
    returning("intoMut", ["value"], (inner) =>
      gathered(fields, (field) => viewCode(inner, bodyOf(invocation.shape), field)),
    ),
  ];
}

export function into(writer: Writer, invocation: Invocation): Member[] {
  const member = intoMember(writer, invocation);
  const body = bodyOf(invocation.shape);
  const isMutable = [body, ...body.fields].some(({ attributes }) => attributes.option("into", "ref_mut"));
  return isMutable ? [member, ...intoMut(writer, invocation)] : [member];
}
