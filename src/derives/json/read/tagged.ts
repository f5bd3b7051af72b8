import { js, type Code, type Value } from "../../../code";
import { anyOf, literalCode, switchCode, unitCode, type Writer } from "../../../emit/code";
import { lines, MOST_INLINED_VARIANTS } from "../code";
import { casesByForm, isEmpty, isUndefinedTag, mayAccept, otherKinds } from "../plan";
import type { Body, Case, Plan, TaggedPlan } from "../plan";
import { readCode } from ".";
import { readObject } from "./bodies";
import { readChoice } from "./choices";
import { expectedNames, issueCode } from "./expected";
import { catching, enter, inside, LEAVE, mismatchCode, propertyCode, REQUIRE_OBJECT } from "./steps";

/** The code for the name of a variant, and for the key that the data has it under, unless the data is the name. */
interface Tag {
  name: Code;
  key?: Code;
}

function tagUnder(key: string): Tag {
  return { name: propertyCode(key), key: js`${key}` };
}

/** The statement that returns the one value of a case with no fields. */
function returnUnit(writer: Writer, { content, variant }: Case): Code {
  const statement = js`return ${unitCode(writer, (content as Body).target, variant)};`;
  return variant.class ? catching(statement) : statement;
}

/** The values of a tag that stand for a case. */
export function labelsOf(writer: Writer, { names, variant }: Case): Code[] {
  const mayBeMissing = variant.form === "object" && isUndefinedTag(variant, names[0]);
  return [...names.map((name) => literalCode(writer, name)), ...(mayBeMissing ? [js`undefined`] : [])];
}

/** A `switch` over the tag. The statements that `read` gives must return. */
function byTag(writer: Writer, plan: TaggedPlan, cases: readonly Case[], tag: Tag, read: (each: Case) => Code): Code {
  const labelled = writer.problems.each(cases, (each) => {
    const body = read(each);
    return labelsOf(writer, each).map((label) => ({ label, body }));
  });
  const expected = expectedNames(cases.map(({ names }) => names[0]));
  const issue = tag.key
    ? js`return $mismatchedTag(issues, ${expected}, ${tag.name}, ${tag.key}, key);`
    : js`return $mismatch(issues, ${expected}, ${tag.name}, key);`;
  const tests = otherKinds(plan, cases).map((kind) => js`typeof ${tag.name} === ${kind}`);
  const other = tests.length > 0 && js`if (${anyOf(tests)}) ${returnUnit(writer, plan.other!)}`;
  return switchCode(tag.name, labelled.flat(), lines(other, issue));
}

/** `{ "type": "Move", "x": 1 }` */
function readInternal(writer: Writer, plan: TaggedPlan, cases = plan.cases): Code {
  const read = ({ content }: Case): Code => {
    if (content.kind !== "object" || cases.length > MOST_INLINED_VARIANTS)
      return js`return ${readCode(writer, content)};`;
    return isEmpty(content) ? readObject(writer, content) : js`{\n${readObject(writer, content)}\n}`;
  };
  return lines(REQUIRE_OBJECT, byTag(writer, plan, cases, tagUnder(plan.tagKey), read));
}

/** Each variant has the form that it has in the program: `"Stop"`, `{ "kind": "Move", "x": 1 }` or `["Say", "hi"]`. */
function readOwn(writer: Writer, plan: TaggedPlan): Code {
  const [objects, tuples, bare] = casesByForm(plan);
  if (objects.length > 0 && objects.length === plan.cases.length) return readInternal(writer, plan);
  const first = { name: js`data[0]`, key: js`0` };
  const read = ({ content }: Case): Code => js`return ${readCode(writer, content)};`;
  return lines(
    objects.length > 0 && js`if ($isJsonObject(data)) {\n${readInternal(writer, plan, objects)}\n}`,
    tuples.length > 0 && js`if (Array.isArray(data)) {\n${byTag(writer, plan, tuples, first, read)}\n}`,
    bare.length > 0
      ? byTag(writer, plan, bare, { name: js`data` }, (each) => returnUnit(writer, each))
      : js`return ${issueCode(plan)};`,
  );
}

function returnContent(writer: Writer, content: Plan, data: Code, key: Value): Code {
  return js`return $checkedUnder(${readCode(writer, content, inside(data, key))}, issues, mark, key);`;
}

/** `{ "t": "Move", "c": { "x": 1 } }`. Content that may be `null` may also be left out. */
function readAdjacent(writer: Writer, plan: TaggedPlan): Code {
  const { tagKey, contentKey, closed, cases } = plan;
  const read = ({ content }: Case): Code =>
    returnContent(writer, content, mayAccept(content, "null") ? js`(content ?? null)` : js`content`, contentKey);
  return lines(
    REQUIRE_OBJECT,
    enter(plan),
    closed && lines(js`$denyUnknown(data, issues, ${[tagKey, contentKey]});`, LEAVE),
    js`const content = ${propertyCode(contentKey)};`,
    byTag(writer, plan, cases, tagUnder(tagKey), read),
  );
}

/** `{ "Move": { "x": 1 } }`, and `"Stop"` for a variant with no fields. */
function readExternal(writer: Writer, plan: TaggedPlan): Code {
  const { cases } = plan;
  const hasUnits = cases.some(({ content }) => content.kind === "unit");
  // The name of a variant that has content is not an unknown one.
  const readBare = (each: Case): Code =>
    each.content.kind === "unit" ? returnUnit(writer, each) : js`return ${mismatchCode("an object for this variant")};`;
  const read = ({ content }: Case): Code => returnContent(writer, content, js`data[name]`, js`name`);
  return lines(
    hasUnits && js`if (typeof data === "string") {\n${byTag(writer, plan, cases, { name: js`data` }, readBare)}\n}`,
    hasUnits && js`if (!$isJsonObject(data)) return ${mismatchCode("a string or an object")};`,
    REQUIRE_OBJECT,
    enter(plan),
    js`const names = Object.keys(data);`,
    js`if (names.length !== 1) return $addIssue(issues, \`expected one key, the name of a variant, found \${names.length}\`, key);`,
    js`const name = names[0];`,
    byTag(writer, plan, cases, { name: js`name` }, read),
  );
}

export function readTagged(writer: Writer, plan: TaggedPlan): Code {
  const readers = {
    own: readOwn,
    internal: readInternal,
    adjacent: readAdjacent,
    external: readExternal,
    untagged: readChoice,
  };
  return readers[plan.tagging](writer, plan);
}
