import { js, valueCode, Code } from "../../code";
import { fieldCode, literalCode, switchCode, tagCode } from "../../emit/code/access";
import { unitCode } from "../../emit/code/construct";
import { listCode, okCode } from "../../emit/code/expressions";
import type { Member } from "../../emit/code/member";
import { byMember } from "../../emit/code/shared-tags";
import { eachRequestedCode, isOfRequestedTypeCode } from "../../emit/code/requested-types";
import type { Writer } from "../../emit/code/writer";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { describe } from "../../types/model/relate";
import type { Variant } from "../../types/shapes/shape";
import { derivesError, type Invocation } from "../../types/inputs/derive-inputs";
import { unionOf } from "../../types/model/type";
import { checkErrorType, failureCode } from "../shared/failures";
import { asUnion, titleOf } from "../shared/requirements";
import { selected } from "../shared/selection";

export function tryFrom(writer: Writer, given: Invocation): Member[] {
  const invocation = asUnion(writer, given);
  const units = selected(invocation.shape.variants, "try_from").filter(
    ({ fields, isAlias }) => fields.length === 0 && !isAlias,
  );
  if (units.length === 0)
    fail(
      invocation.span,
      messages.wrongShape("TryFrom", "a union with no unit variant", "To make a variant from its fields, derive From."),
    );
  const tags = units.map(({ tag }) => (tag!.member?.computed ? tag! : { ...tag!, member: undefined }));
  const expected = `Expected ${describe(unionOf(tags, invocation.span), 1)} for ${titleOf(invocation.shape)}, but got `;
  const body = (inner: Writer): Code => {
    const cases = units.map((unit) => {
      return {
        label: literalCode(inner, unit.tag!),
        body: js`return ${okCode(unit.form === "literal" ? js`raw` : unitCode(inner, invocation, unit))};`,
      };
    });
    const lookup = switchCode(js`raw`, cases, js`return $failure("TryFromError", ${expected} + $brief(raw), raw);`);
    if (!units.some((unit) => unit.class) && !derivesError(invocation.input)) return lookup;
    const attempt = valueCode(`Cannot make ${titleOf(invocation.shape)}`);
    return js`try { ${lookup} } catch (thrown) { return $caught("TryFromError", ${attempt}, raw, thrown); }`;
  };
  return [{ name: "tryFrom", parameters: ["raw"], body }];
}

function offerCode(writer: Writer, variant: Variant): Code {
  const fields = variant.fields.filter(({ attributes }) => !attributes.option("try_into", "skip"));
  const codes = fields.map((field) => fieldCode(writer, variant, field));
  const test = eachRequestedCode(
    fields.map(
      ({ type }, index) =>
        (wanted) =>
          isOfRequestedTypeCode(writer, wanted, codes[index]!, type),
    ),
  );
  return js`if (${test}) return ${okCode(codes.length === 1 ? codes[0]! : listCode(codes))};\nbreak;`;
}

/** Members that share a tag each give their own fields, where they can be told apart. */
function offersCode(writer: Writer, variant: Variant): Code {
  const separate = variant.members && byMember(writer, variant.members, (member) => offerCode(writer, member));
  return separate instanceof Code ? separate : offerCode(writer, variant);
}

export function tryInto(writer: Writer, given: Invocation): Member[] {
  const invocation = asUnion(writer, given);
  const { shape } = invocation;
  checkErrorType(writer, invocation);
  const chosen = new Set(selected(shape.variants, "try_into"));
  const body = (inner: Writer): Code => {
    const message = js`$cannotConvert(${titleOf(shape)}, ${tagCode(shape)}, wanted)`;
    const offered = shape.variants.filter((variant) => chosen.has(variant) && !variant.isAlias);
    const cases = inner.problems.each(offered, (variant) => ({
      label: literalCode(inner, variant.tag!),
      body: offersCode(inner, variant),
    }));
    const failure = failureCode(inner, invocation, js`$failure("TryIntoError", ${message}, value)`);
    return js`${switchCode(tagCode(shape), cases)}\nreturn ${failure};`;
  };
  return [{ name: "tryInto", parameters: ["value", "...wanted"], body }];
}
