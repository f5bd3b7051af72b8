import { js, type Code } from "../../../code";
import { literalCode, switchCode, tagCode } from "../../../emit/code/access";
import type { Writer } from "../../../emit/code/writer";
import { titleOf } from "../../shared/requirements";
import { isDeep } from "../plan/graph";
import { isEmpty, type Case, type TaggedWire } from "../plan/wire";
import { MOST_INLINED_VARIANTS, objectCode } from "../routines";
import { writeCode, writtenLiteral } from ".";
import { inlineObject } from "./bodies";

/** The JSON of `value`, which is of this case. */
function caseCode(
  writer: Writer,
  { tagging, tagKey, contentKey, cases }: TaggedWire,
  { names, content, variant }: Case,
): Code {
  const name = writtenLiteral(writer, names[0]);
  const isUnit = content.kind === "unit";
  const wrapped = (): Code => writeCode(writer, content, js`value`, isDeep(content) ? js`$deeper(depth)` : js`0`);
  if (tagging === "adjacent")
    return objectCode([{ key: tagKey, code: name }, ...(isUnit ? [] : [{ key: contentKey, code: wrapped() }])]);
  if (isUnit && tagging !== "untagged") return name;
  if (tagging === "external") return objectCode([{ key: String(names[0].value), code: wrapped() }]);
  if (content.kind === "custom" && tagging !== "untagged") {
    const entries = js`$flatEntries(${wrapped()}, ${[tagKey]}, ${`the variant ${variant.name}`})`;
    return objectCode([{ key: tagKey, code: name }, { code: entries }]);
  }
  const isInlined = content.kind === "object" && (cases.length <= MOST_INLINED_VARIANTS || isEmpty(content));
  return (isInlined ? inlineObject(writer, content) : undefined) ?? writeCode(writer, content, js`value`, js`depth`);
}

export function writeTagged(writer: Writer, wire: TaggedWire): Code {
  const { shape } = wire;
  const refusal = (what: string): Code => js`return $unwritable(${what});`;
  const cases = writer.problems.each(wire.cases, (each) => ({
    label: literalCode(writer, each.variant.tag!),
    body: js`return ${caseCode(writer, wire, each)};`,
  }));
  const skipped = wire.skipped.map(({ tag, name }) => ({
    label: literalCode(writer, tag!),
    body: refusal(`the variant ${name} of ${titleOf(shape)}, which is skipped`),
  }));
  return switchCode(tagCode(shape), [...cases, ...skipped], refusal(`a value that is no variant of ${titleOf(shape)}`));
}
