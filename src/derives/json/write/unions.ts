import { distinct, js, type Code } from "../../../code";
import { allOf, anyOf, literalCode, switchCode, tagCode, type Writer } from "../../../emit/code";
import { UNKNOWN } from "../../../types";
import { titleOf } from "../../shared/requirements";
import { lines, MOST_INLINED_VARIANTS, objectCode, type Test } from "../code";
import { isDeep, isEmpty, isRecursive, reachedFrom } from "../plan";
import type { Case, ChoiceMember, ChoicePlan, FieldPlan, ObjectPlan, Plan, TaggedPlan } from "../plan";
import { writeCode, writtenLiteral } from ".";
import { entriesOf } from "./bodies";
import { TypeTests } from "./type-tests";

/** Whether the JSON of an object is one literal, with all its keys always there. */
function isOneLiteral(object: ObjectPlan): boolean {
  return !object.error && !isRecursive(object) && !object.fields.some((field) => field.mayBeUndefined || field.skipIf);
}

/** The JSON of `value`, which is of this case. */
function writeCase(writer: Writer, union: TaggedPlan, { names, content, variant }: Case): Code {
  const { tagging, tagKey, contentKey, cases } = union;
  const tag = { key: tagKey, code: writtenLiteral(writer, names[0]) };
  const nested = (): Code => writeCode(writer, content, js`value`, isDeep(content) ? js`$deeper(depth)` : js`0`);
  if (tagging === "adjacent")
    return objectCode(content.kind === "unit" ? [tag] : [tag, { key: contentKey, code: nested() }]);
  if (content.kind === "unit" && tagging !== "untagged") return tag.code;
  if (tagging === "external") return objectCode([{ key: String(names[0].value), code: nested() }]);
  if (content.kind === "custom" && tagging !== "untagged")
    return objectCode([tag, { code: js`$flatEntries(${nested()}, ${[tagKey]}, ${`the variant ${variant.name}`})` }]);
  const isInlined = content.kind === "object" && (cases.length <= MOST_INLINED_VARIANTS || isEmpty(content));
  return isInlined && isOneLiteral(content)
    ? objectCode(entriesOf(writer, content))
    : writeCode(writer, content, js`value`);
}

export function writeTagged(writer: Writer, union: TaggedPlan): Code {
  const title = titleOf(union.shape);
  const refusal = (what: string): Code => js`return $unwritable(${what});`;
  const cases = writer.problems.each(union.cases, (each) => ({
    label: literalCode(writer, each.variant.tag!),
    body: js`return ${writeCase(writer, union, each)};`,
  }));
  const skipped = union.skipped.map(({ tag, name }) => ({
    label: literalCode(writer, tag!),
    body: refusal(`the variant ${name} of ${title}, which is skipped`),
  }));
  return switchCode(tagCode(union.shape), [...cases, ...skipped], refusal(`a value that is no variant of ${title}`));
}

function fieldConversions({ name, keys: [key], skipIf, flatten }: FieldPlan): string[] {
  if (skipIf || flatten) return [`${skipIf ? "skip" : "flatten"} ${name}`];
  return key === name ? [] : [`rename ${name} ${key}`];
}

/** What writing a plan does that passing the value through would not, such as hiding a field or printing a bigint. */
function conversionsOf(plan: Plan): string[] {
  return reachedFrom(plan).flatMap((part) => {
    if ("fields" in part)
      return [...part.skipped.map(({ field }) => `skip ${field.name}`), ...part.fields.flatMap(fieldConversions)];
    if (part.kind === "tagged") return part.tagging === "own" ? [] : [`tag ${part.tagging}`];
    if (part.kind === "list") return part.class === "Array" ? [] : [part.class];
    if ("isMap" in part) return part.isMap ? ["Map"] : [];
    return ["bigint", "custom", "text", "converted"].includes(part.kind) ? [part.kind] : [];
  });
}

/**
 * Fails for a value that fits both members, and has a key that only the later one would keep. So
 * `{ meta: { a: 1, b: 2 } }` is written as `{ meta: unknown }`, and not as `{ meta: { a: 1 } }`.
 */
function keepsAsMuchTest(writer: Writer, member: ChoiceMember, later: ChoiceMember): Test {
  const exactTests = new TypeTests(writer, true);
  const fitsExactly = exactTests.test(js`value`, member.type, [later.type]);
  if (!exactTests.hasTestedKeys || !fitsExactly) return undefined;
  const laterConversions = conversionsOf(later.plan);
  if (!conversionsOf(member.plan).every((each) => laterConversions.includes(each))) return undefined;
  const fitsLater = new TypeTests(writer).test(js`value`, later.type, [member.type, UNKNOWN]);
  return fitsLater ? anyOf([fitsExactly, js`!(${fitsLater})`]) : fitsExactly;
}

/** Writes a value as the member of the union that it is. */
export function writeChoice(writer: Writer, union: ChoicePlan): Code {
  const tests = new TypeTests(writer);
  const members = union.members
    .map((member) => ({ ...member, rank: tests.rankOf(member.type) }))
    .sort((a, b) => a.rank - b.rank)
    .map((member) => ({ ...member, json: writeCode(writer, member.plan, js`value`) }));
  // The members at the end that are all written alike need no tests.
  const last = members.at(-1)!.json;
  const tested = members.slice(0, members.findLastIndex(({ json }) => !json.equals(last)) + 1);
  const branches = tested.map((member, index) => {
    const later = members.slice(index + 1);
    const laterTypes = later.map(({ type }) => type);
    const fits = tests.test(js`value`, member.type, laterTypes);
    const all = [fits, ...later.map((each) => keepsAsMuchTest(writer, member, each))];
    return js`if (${allOf(distinct(all.filter((test) => test !== undefined)))}) return ${member.json};`;
  });
  return lines(...branches, js`return ${last};`);
}
