import type { Member } from "../../code/member";
import type { Writer } from "../../code/writer";
import { messages } from "../../diagnostics/catalogue";
import { formatMember } from "../../format/members";
import { descendsFromError } from "../../model/classes";
import { describe } from "../../model/relate";
import { bodyOf, fieldsOf } from "../../model/shape";
import { derivesError, type Job } from "../../model/subjects";
import { leavesOf } from "../../model/unfold";
import { followingMessage, printsGivenMessage } from "./given-message";

export function display(writer: Writer, { shape, subject }: Job): Member[] {
  for (const { notes, type } of fieldsOf(shape)) {
    const separator = notes.option("display", "separator");
    if (!separator || leavesOf(type).some(({ kind }) => kind === "array" || kind === "tuple" || kind === "unknown"))
      continue;
    writer.problems.report(
      separator,
      messages.wrongFormatType("`separator`", describe(type), "Put it on an array field."),
    );
  }
  const isTold = derivesError(subject) && subject!.site.kind === "class" && printsGivenMessage(writer, bodyOf(shape));
  return [false, true].map((isAlternate) => {
    const member = formatMember(writer, shape, "Display", isAlternate);
    return isTold ? followingMessage(bodyOf(shape), member, isAlternate) : member;
  });
}

export function debug(writer: Writer, { shape, subject }: Job): Member[] {
  const isError =
    descendsFromError(shape.type) || derivesError(subject) || writer.model.subjects.inherited(shape.type, ["Error"]);
  const inspect: Member = {
    name: '[Symbol.for("nodejs.util.inspect.custom")]',
    parameters: isError ? ["value", "depth", "options", "inspect"] : ["value"],
    isClassOnly: true,
    body: () =>
      isError ? "return $logged(value.toDebugString(), value, options, inspect);" : "return value.toDebugString();",
  };
  return [formatMember(writer, shape, "Debug"), formatMember(writer, shape, "Debug", true), inspect];
}

/** Binary, Octal, LowerHex, UpperHex, LowerExp, UpperExp and Pointer. */
export function otherFormat(writer: Writer, { shape, derive }: Job): Member[] {
  return [formatMember(writer, shape, derive)];
}
