import { byVariant, fieldCode, literalCode, switchCode, tagCode } from "../../code/access";
import { unitCode } from "../../code/construct";
import { listCode, okCode, stringCode, type Code } from "../../code/expressions";
import type { Member } from "../../code/member";
import { byMember } from "../../code/shared-tags";
import { eachWantedCode, isWantedCode } from "../../code/wanted";
import type { Writer } from "../../code/writer";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { describe } from "../../model/relate";
import type { Variant } from "../../model/shape";
import { derivesError, type Job } from "../../model/subjects";
import { unionOf } from "../../model/type";
import { checkErrorType, failureCode } from "../shared/failures";
import { asUnion, titleOf } from "../shared/requirements";
import { selected } from "../shared/selection";

export function tryFrom(writer: Writer, given: Job): Member[] {
  const job = asUnion(writer, given);
  const units = selected(job.shape.variants, "try_from").filter(
    ({ fields, isAlias }) => fields.length === 0 && !isAlias,
  );
  if (units.length === 0)
    fail(
      job.span,
      messages.wrongShape("TryFrom", "a union with no unit variant", "To make a variant from its fields, derive From."),
    );
  const tags = units.map(({ tag }) => (tag!.member?.computed ? tag! : { ...tag!, member: undefined }));
  const expected = `Expected ${describe(unionOf(tags, job.span), 1)} for ${titleOf(job.shape)}, but got `;
  const body = (inner: Writer): Code => {
    const cases = units.map((unit) => {
      return {
        label: literalCode(inner, unit.tag!),
        body: `return ${okCode(unit.form === "literal" ? "raw" : unitCode(inner, job, unit))};`,
      };
    });
    const lookup = switchCode(
      "raw",
      cases,
      `return $failure("TryFromError", ${stringCode(expected)} + $brief(raw), raw);`,
    );
    if (!units.some((unit) => unit.class) && !derivesError(job.subject)) return lookup;
    const attempt = stringCode(`Cannot make ${titleOf(job.shape)}`);
    return `try { ${lookup} } catch (thrown) { return $caught("TryFromError", ${attempt}, raw, thrown); }`;
  };
  return [{ name: "tryFrom", parameters: ["raw"], body }];
}

function offerCode(writer: Writer, variant: Variant): Code {
  const fields = variant.fields.filter(({ notes }) => !notes.option("try_into", "skip"));
  const codes = fields.map((field) => fieldCode(writer, variant, field));
  const test = eachWantedCode(
    fields.map(
      ({ type }, index) =>
        (wanted) =>
          isWantedCode(writer, wanted, codes[index]!, type),
    ),
  );
  return `if (${test}) return ${okCode(codes.length === 1 ? codes[0]! : listCode(codes))};\nbreak;`;
}

/** Members that share a tag each give their own fields, where they can be told apart. */
function offersCode(writer: Writer, variant: Variant): Code {
  const separate = variant.members && byMember(writer, variant.members, (member) => offerCode(writer, member));
  return typeof separate === "string" ? separate : offerCode(writer, variant);
}

export function tryInto(writer: Writer, given: Job): Member[] {
  const job = asUnion(writer, given);
  const { shape } = job;
  checkErrorType(writer, job);
  const chosen = new Set(selected(shape.variants, "try_into"));
  const body = (inner: Writer): Code => {
    const message = `$cannotConvert(${stringCode(titleOf(shape))}, ${tagCode(shape)}, wanted)`;
    const offers = byVariant(
      inner,
      shape,
      (variant) => (chosen.has(variant) ? offersCode(inner, variant) : "break;"),
      "break;",
    );
    const failure = failureCode(inner, job, `$failure("TryIntoError", ${message}, value)`);
    return `${offers.replace(/^break;$/, "")}\nreturn ${failure};`;
  };
  return [{ name: "tryInto", parameters: ["value", "...wanted"], body }];
}
