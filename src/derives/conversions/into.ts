import { distinct, js, type Code } from "../../code";
import { unique } from "../../collections";
import { fieldCode, returning, type DeriveContext, type Member, type Writer } from "../../emit/code";
import { bodyOf, type Field, type Invocation, type Variant } from "../../types";
import { eachRequestedCode, fieldsRequestedCode, namesTypeCode } from "../shared/requested-types";
import { requireWritable, titleOf } from "../shared/requirements";
import { viewCode } from "../shared/views";
import { givenFields, planOffers, type Offer } from "./into-plan";

/** The only field, or else a tuple of them. */
function gathered(fields: readonly Field[], codeOf: (field: Field) => Code): Code {
  if (fields.length === 1) return codeOf(fields[0]!);
  return js`${fields.map((field) => (field.access === "rest" ? js`...${codeOf(field)}` : codeOf(field)))}`;
}

function fieldsCode(writer: Writer, variant: Variant, fields: readonly Field[]): Code {
  return gathered(fields, (field) => fieldCode(writer, variant, field));
}

function offerCode(writer: Writer, variant: Variant, { fields, conversions }: Offer): Code {
  if (!conversions)
    return js`if (${fieldsRequestedCode(writer, variant, fields)}) return ${fieldsCode(writer, variant, fields)};`;
  const test = eachRequestedCode(conversions, ({ to }, requested) => namesTypeCode(writer, requested, to));
  const results = conversions.map(({ from, convert }) => convert(writer, fieldsCode(writer, variant, from)));
  return js`if (${test}) return ${results.length === 1 ? results[0]! : results};`;
}

export function intoMember(context: DeriveContext, given: Invocation): Member {
  const { invocation, fields } = givenFields(context, given);
  const variant = bodyOf(invocation.shape);
  const body = (writer: Writer): Code => {
    const offers = planOffers(writer, variant, fields);
    const gives = unique(offers.map(({ description }) => description)).join(" or ");
    return js`if (!$asksForType(wanted[0])) return ${fieldsCode(writer, variant, fields)};
      ${js.join(distinct(offers.map((offer) => offerCode(writer, variant, offer))), "\n")}
      return $refuseType(${`${titleOf(invocation.shape)}.into gives ${gives}`}, wanted);`;
  };
  return { name: "into", parameters: ["value", "...wanted"], body };
}

export function intoMutMember(context: DeriveContext, given: Invocation): Member {
  const { invocation, fields } = givenFields(context, given);
  context.problems.each(fields, (field) => requireWritable(invocation, field, "Into"));
  const variant = bodyOf(invocation.shape);
  const types = variant.fields.map(({ type }) => type);
  return returning("intoMut", ["value"], (writer) =>
    gathered(fields, (field) => viewCode(writer, variant, field, types)),
  );
}

export function intoMembers(context: DeriveContext, invocation: Invocation): Member[] {
  const member = intoMember(context, invocation);
  const body = bodyOf(invocation.shape);
  const isMutable = [body, ...body.fields].some(({ attributes }) => attributes.option("into", "ref_mut"));
  return isMutable ? [member, intoMutMember(context, invocation)] : [member];
}
