import { byVariant, fieldCode, literalCode, switchCode, tagCode } from "../../code/access";
import { unitCode } from "../../code/construct";
import { listCode, okCode, stringCode, type Code } from "../../code/expressions";
import type { Member } from "../../code/member";
import { eachWantedCode, isWantedCode } from "../../code/wanted";
import type { Writer } from "../../code/writer";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { describe } from "../../model/relate";
import type { Variant } from "../../model/shape";
import type { Job } from "../../model/subjects";
import { unionOf } from "../../model/type";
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
    return switchCode("raw", cases, `return $failure("TryFromError", ${stringCode(expected)} + $brief(raw), raw);`);
  };
  return [{ name: "tryFrom", parameters: ["raw"], body }];
}

export function tryInto(writer: Writer, given: Job): Member[] {
  const { shape } = asUnion(writer, given);
  const chosen = new Set(selected(shape.variants, "try_into"));
  const body = (inner: Writer): Code => {
    const message = `$cannotConvert(${stringCode(titleOf(shape))}, ${tagCode(shape)}, wanted)`;
    const attempt = (variant: Variant): Code => {
      if (!chosen.has(variant)) return "break;";
      const fields = variant.fields.filter(({ notes }) => !notes.option("try_into", "skip"));
      const codes = fields.map((field) => fieldCode(inner, variant, field));
      const test = eachWantedCode(
        fields.map(
          ({ type }, index) =>
            (wanted) =>
              isWantedCode(inner, wanted, codes[index]!, type),
        ),
      );
      return `if (${test}) return ${okCode(codes.length === 1 ? codes[0]! : listCode(codes))};\nbreak;`;
    };
    return `${byVariant(inner, shape, attempt, "break;").replace(/^break;$/, "")}\nreturn $failure("TryIntoError", ${message}, value);`;
  };
  return [{ name: "tryInto", parameters: ["value", "...wanted"], body }];
}
