import { js } from "../../code";
import { symbolNamed, type Member } from "../../emit/code/member";
import type { Writer } from "../../emit/code/writer";
import { messages } from "../../diagnostics/catalogue";
import { formatMember } from "../../format/members";
import { descendsFromError } from "../../types/from-syntax/classes";
import { describe } from "../../types/model/relate";
import { bodyOf, fieldsOf } from "../../types/shapes/shape";
import { derivesError, type Invocation } from "../../types/inputs/derive-inputs";
import { leavesOf } from "../../types/model/unfold";
import { followingMessage, printsGivenMessage } from "./given-message";

export function display(writer: Writer, { shape, input }: Invocation): Member[] {
  for (const { attributes, type } of fieldsOf(shape)) {
    const separator = attributes.option("display", "separator");
    if (!separator || leavesOf(type).some(({ kind }) => kind === "array" || kind === "tuple" || kind === "unknown"))
      continue;
    writer.problems.report(
      separator,
      messages.wrongFormatType("`separator`", describe(type), "Put it on an array field."),
    );
  }
  const usesGivenMessage =
    derivesError(input) && input!.site.kind === "class" && printsGivenMessage(writer, bodyOf(shape));
  return [false, true].map((isAlternate) => {
    const member = formatMember(writer, shape, "Display", isAlternate);
    return usesGivenMessage ? followingMessage(bodyOf(shape), member, isAlternate) : member;
  });
}

export function debug(writer: Writer, { shape, input }: Invocation): Member[] {
  const isError = descendsFromError(shape.type) || derivesError(input) || writer.types.isErrorClass(shape.type);
  const inspect: Member = {
    ...symbolNamed(js`Symbol.for("nodejs.util.inspect.custom")`),
    parameters: isError ? ["value", "depth", "options", "inspect"] : ["value"],
    isClassOnly: true,
    body: () =>
      isError ? js`return $logged(value.toDebugString(), value, options, inspect);` : js`return value.toDebugString();`,
  };
  return [formatMember(writer, shape, "Debug"), formatMember(writer, shape, "Debug", true), inspect];
}

/** Binary, Octal, LowerHex, UpperHex, LowerExp, UpperExp and Pointer. */
export function otherFormat(writer: Writer, { shape, derive }: Invocation): Member[] {
  return [formatMember(writer, shape, derive)];
}
