import { js, type Code } from "../../code";
import { byBranch, fieldCode, literalCode, okCode, planMembers, switchCode, tagCode, unitCode } from "../../emit/code";
import type { DeriveContext, Member, Writer } from "../../emit/code";
import { derivesError, describe, unionOf, type Invocation, type Variant } from "../../types";
import { checkErrorType } from "../shared/error-option";
import { failureCode } from "../shared/failures";
import { fieldsRequestedCode } from "../shared/requested-types";
import { asUnion, titleOf } from "../shared/requirements";
import { selected } from "../shared/selection";
import { unitVariantsOf } from "./from-plan";

export function tryFromMember(context: DeriveContext, given: Invocation): Member {
  const invocation = asUnion(context, given);
  const units = unitVariantsOf(invocation);
  const body = (writer: Writer): Code => {
    const title = titleOf(invocation.shape);
    const cases = units.map((unit) => ({
      label: literalCode(writer, unit.tag!),
      body: js`return ${okCode(unit.form === "literal" ? js`raw` : unitCode(writer, invocation, unit))};`,
    }));
    // The message shows an enum's values, which is what the caller has, and not its keys.
    const tags = units.map(({ tag }) => (tag!.member?.computed ? tag! : { ...tag!, member: undefined }));
    const expected = `Expected ${describe(unionOf(tags, invocation.span), 1)} for ${title}, but got `;
    const lookup = switchCode(js`raw`, cases, js`return $failure("TryFromError", ${expected} + $brief(raw), raw);`);
    if (!units.some((unit) => unit.class) && !derivesError(invocation.input)) return lookup;
    return js`try { ${lookup} } catch (thrown) { return $caught("TryFromError", ${`Cannot make ${title}`}, raw, thrown); }`;
  };
  return { name: "tryFrom", parameters: ["raw"], body };
}

/** Members that share a tag each give their own fields, where they can be told apart. */
function offerCode(writer: Writer, variant: Variant): Code {
  const branches = variant.members && planMembers(writer, variant.members);
  if (Array.isArray(branches)) return byBranch(writer, branches, (member) => offerCode(writer, member));
  const fields = variant.fields.filter(({ attributes }) => !attributes.option("try_into", "skip"));
  const codes = fields.map((field) => fieldCode(writer, variant, field));
  const result = okCode(codes.length === 1 ? codes[0]! : js`${codes}`);
  return js`if (${fieldsRequestedCode(writer, variant, fields)}) return ${result};\nbreak;`;
}

export function tryIntoMember(context: DeriveContext, given: Invocation): Member {
  const invocation = asUnion(context, given);
  const { shape } = invocation;
  checkErrorType(context, invocation);
  const body = (writer: Writer): Code => {
    const offered = selected(shape.variants, "try_into").filter(({ isAlias }) => !isAlias);
    const cases = writer.problems.each(offered, (variant) => ({
      label: literalCode(writer, variant.tag!),
      body: offerCode(writer, variant),
    }));
    const failure = js`$failure("TryIntoError", $cannotConvert(${titleOf(shape)}, ${tagCode(shape)}, wanted), value)`;
    return js`${switchCode(tagCode(shape), cases)}\nreturn ${failureCode(writer, invocation, failure)};`;
  };
  return { name: "tryInto", parameters: ["value", "...wanted"], body };
}
