import { js, raw, valueCode, type Code } from "../../../code";
import { literalCode, switchCode } from "../../../emit/code/access";
import { unitCode } from "../../../emit/code/construct";
import { anyOf } from "../../../emit/code/expressions";
import type { Writer } from "../../../emit/code/writer";
import { casesByForm, mayLackContent, otherKinds, unitsOf } from "../plan/cases";
import { isEmpty, isUndefinedTag, type Body, type Case, type TaggedWire, type Tagging } from "../plan/wire";
import { lines, MOST_INLINED_VARIANTS } from "../routines";
import { readCode } from ".";
import { readObject } from "./bodies";
import { refusalCode, wantedNames } from "./checks";
import { readChoice } from "./choices";
import { enter, GIVEN, guarded, inside, LEAVE, mismatchCode, propertyCode, REQUIRE_OBJECT, type Input } from "./steps";

/** The code for the name of a variant, and for the key that the data has it under, unless the data is the name. */
interface Tag {
  name: Code;
  key?: Code;
}

function tagUnder(key: string): Tag {
  return { name: propertyCode(key), key: valueCode(key) };
}

/** The statement that returns the one value of a case with no fields. */
function returnUnit(writer: Writer, { content, variant }: Case): Code {
  const statement = js`return ${unitCode(writer, (content as Body).target, variant)};`;
  return variant.class ? guarded(statement) : statement;
}

/** The values of a tag that stand for a case. */
export function labelsOf(writer: Writer, { names, variant }: Case): Code[] {
  const mayBeMissing = variant.form === "object" && isUndefinedTag(variant, names[0]);
  return [...names.map((name) => literalCode(writer, name)), ...(mayBeMissing ? [js`undefined`] : [])];
}

/** A `switch` over the tag. The statements that `read` gives must return. */
function byName(writer: Writer, wire: TaggedWire, cases: readonly Case[], tag: Tag, read: (each: Case) => Code): Code {
  const labelled = writer.problems.each(cases, (each) => {
    const body = read(each);
    return labelsOf(writer, each).map((label) => ({ label, body }));
  });
  const wanted = valueCode(wantedNames(cases.map(({ names }) => names[0])));
  const refusal = tag.key
    ? js`return $mismatchedTag(issues, ${wanted}, ${tag.name}, ${tag.key}, key);`
    : js`return $mismatch(issues, ${wanted}, ${tag.name}, key);`;
  const tests = otherKinds(wire, cases).map((kind) => js`typeof ${tag.name} === ${kind}`);
  const other = tests.length > 0 && js`if (${anyOf(tests)}) ${returnUnit(writer, wire.other!)}`;
  return switchCode(tag.name, labelled.flat(), lines(other, refusal));
}

/** Reads `data`, an object that holds its tag, as one of these cases. */
function readByTagKey(writer: Writer, wire: TaggedWire, cases: readonly Case[]): Code {
  return byName(writer, wire, cases, tagUnder(wire.tagKey), ({ content }) => {
    if (content.kind !== "object" || cases.length > MOST_INLINED_VARIANTS)
      return js`return ${readCode(writer, content, GIVEN)};`;
    const statements = readObject(writer, content);
    return isEmpty(content) ? statements : js`{\n${statements}\n}`;
  });
}

/** Each variant has the form that it has in the program: `"Stop"`, `{ "kind": "Move", "x": 1 }` or `["Say", "hi"]`. */
function readOwn(writer: Writer, wire: TaggedWire): Code {
  const [objects, tuples, bare] = casesByForm(wire);
  if (objects.length > 0 && objects.length === wire.cases.length) return readInternal(writer, wire);
  const readTuple = ({ content }: Case): Code => js`return ${readCode(writer, content, GIVEN)};`;
  return lines(
    objects.length > 0 &&
      js`if ($isJsonObject(data)) {\n${raw(REQUIRE_OBJECT)}\n${readByTagKey(writer, wire, objects)}\n}`,
    tuples.length > 0 &&
      js`if (Array.isArray(data)) {\n${byName(writer, wire, tuples, { name: js`data[0]`, key: js`0` }, readTuple)}\n}`,
    bare.length > 0
      ? byName(writer, wire, bare, { name: js`data` }, (each) => returnUnit(writer, each))
      : js`return ${refusalCode(wire)};`,
  );
}

/** `{ "type": "Move", "x": 1 }` */
function readInternal(writer: Writer, wire: TaggedWire): Code {
  return lines(raw(REQUIRE_OBJECT), readByTagKey(writer, wire, wire.cases));
}

function returnContent(writer: Writer, { content }: Case, input: Input): Code {
  return js`return $checkedUnder(${readCode(writer, content, input)}, issues, mark, key);`;
}

/** `{ "t": "Move", "c": { "x": 1 } }` */
function readAdjacent(writer: Writer, wire: TaggedWire): Code {
  const { tagKey, contentKey, closed } = wire;
  const readCase = (each: Case): Code =>
    returnContent(
      writer,
      each,
      inside(mayLackContent(each) ? js`(content ?? null)` : js`content`, valueCode(contentKey)),
    );
  return lines(
    raw(REQUIRE_OBJECT),
    enter(wire),
    closed && lines(js`$denyUnknown(data, issues, ${[tagKey, contentKey]});`, raw(LEAVE)),
    js`const content = ${propertyCode(contentKey)};`,
    byName(writer, wire, wire.cases, tagUnder(tagKey), readCase),
  );
}

/** `{ "Move": { "x": 1 } }`, and `"Stop"` for a variant with no fields. */
function readExternal(writer: Writer, wire: TaggedWire): Code {
  const units = unitsOf(wire);
  // The name of a variant that has content is not an unknown one.
  const readBare = (each: Case): Code =>
    units.includes(each) ? returnUnit(writer, each) : js`return ${mismatchCode("an object for this variant")};`;
  return lines(
    units.length > 0 &&
      lines(
        js`if (typeof data === "string") {\n${byName(writer, wire, wire.cases, { name: js`data` }, readBare)}\n}`,
        js`if (!$isJsonObject(data)) return ${mismatchCode("a string or an object")};`,
      ),
    raw(REQUIRE_OBJECT),
    enter(wire),
    js`const names = Object.keys(data);`,
    js`if (names.length !== 1) return $addIssue(issues, \`expected one key, the name of a variant, found \${names.length}\`, key);`,
    js`const name = names[0];`,
    byName(writer, wire, wire.cases, { name: js`name` }, (each) =>
      returnContent(writer, each, inside(js`data[name]`, js`name`)),
    ),
  );
}

const READERS: Record<Tagging, (writer: Writer, wire: TaggedWire) => Code> = {
  own: readOwn,
  internal: readInternal,
  adjacent: readAdjacent,
  external: readExternal,
  untagged: (writer, wire) => readChoice(writer, wire),
};

export function readTagged(writer: Writer, wire: TaggedWire): Code {
  return READERS[wire.tagging](writer, wire);
}
