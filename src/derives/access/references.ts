// AsRef, Deref and their `Mut` forms.
import { js, type Code } from "../../code";
import { byVariant, fieldCode, type DeriveContext, type Member, type Writer } from "../../emit/code";
import { uncapitalize } from "../../names";
import { bodyOf, describe, type Invocation, type Variant } from "../../types";
import { delegateCode } from "../shared/delegate";
import { isOfRequestedTypeCode } from "../shared/requested-types";
import { asRecord, titleOf, withValidShape } from "../shared/requirements";
import { viewCode } from "../shared/views";
import { offeredFields, planAsRef, planDeref, type Reference } from "./plan";

function referenceCode(writer: Writer, variant: Variant, { field, viewedAs }: Reference): Code {
  return viewedAs ? viewCode(writer, variant, field, viewedAs) : fieldCode(writer, variant, field);
}

export function asRefMember(context: DeriveContext, given: Invocation): Member {
  const invocation = asRecord(context, given, "Derive TryInto, or Deref if each variant has one field.");
  const name = uncapitalize(invocation.derive);
  const variant = bodyOf(invocation.shape);
  const fields = offeredFields(context, invocation);
  const body = (writer: Writer): Code => {
    const { offers, forward } = planAsRef(writer, invocation, fields);
    const statements = writer.problems.each(offers, (offer) => {
      const test = isOfRequestedTypeCode(writer, js`wanted`, fieldCode(writer, variant, offer.field), offer.field.type);
      return js`if (${test}) return ${referenceCode(writer, variant, offer)};`;
    });
    if (offers.length === 1)
      statements.unshift(js`if (!$asksForType(wanted)) return ${referenceCode(writer, variant, offers[0]!)};`);
    const gives = `${titleOf(invocation.shape)}.${name} gives ${fields.map(({ type }) => describe(type, 1)).join(" or ")}`;
    const otherwise = forward
      ? delegateCode(writer, forward, name, asRefMember, [fieldCode(writer, variant, fields[0]!), js`wanted`])
      : js`$refuseType(${gives}, [wanted])`;
    return js`${js.join(statements, "\n")}\nreturn ${otherwise};`;
  };
  return { name, parameters: ["value", "wanted"], body };
}

export function derefMember(_: DeriveContext, invocation: Invocation): Member {
  const { derive, shape } = withValidShape(invocation);
  const name = uncapitalize(derive);
  const body = (writer: Writer): Code => {
    const references = planDeref(writer, invocation);
    return byVariant(writer, shape, (variant) => {
      const reference = references.get(variant)!;
      const code = referenceCode(writer, variant, reference);
      return js`return ${reference.delegate ? delegateCode(writer, reference.delegate, name, derefMember, [code]) : code};`;
    });
  };
  return { name, parameters: ["value"], body };
}
