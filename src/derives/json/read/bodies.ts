import { js, type Code } from "../../../code";
import { anyOf, literalCode, type Writer } from "../../../emit/code";
import { depthArgument, every, guardedBy, keyListCode, lines } from "../code";
import { hasInheritedErrors, isEmpty, keyFilterOf, keysOf, lengthsOf, nonIndexKeys, nonNullOf } from "../plan";
import type { Body, EmptyForm, ErrorPlan, FieldPlan, KeyFilter, ObjectPlan, Plan, PlanOf, TuplePlan } from "../plan";
import { readCode, readerOf } from ".";
import { issueCode } from "./expected";
import { FieldReader } from "./fields";
import { failureTest } from "./simple-tests";
import {
  enter,
  inside,
  LEAVE,
  MARK,
  mismatchCode,
  PARAMETERS,
  partOfObject,
  propertyCode,
  REQUIRE_ARRAY,
  REQUIRE_OBJECT,
  REQUIRE_PLAIN_OBJECT,
  STOP_AT_ISSUE,
} from "./steps";
import { returnValue } from "./values";

/** Those of the keys that count for the variants which `data` has. */
function keysInData(writer: Writer, object: ObjectPlan, keys: string[]): Code {
  return keyListCode(object, keys, (_, { tagKey }, { names }) =>
    anyOf(names.map((name) => js`${propertyCode(tagKey)} === ${literalCode(writer, name)}`)),
  );
}

function entriesCode(writer: Writer, object: ObjectPlan, { keys, isAmong }: KeyFilter): Code {
  return js`$entriesAmong(data, ${keysInData(writer, object, keys)}, ${isAmong})`;
}

/** Whether a plan looks at its own keys alone, and so may be shown the keys of others. */
function ignoresOtherKeys(plan: Plan): boolean {
  return plan.kind === "object" && !plan.closed && !plan.index && !plan.fields.some(({ flatten }) => flatten);
}

/** An optional or nullable flattened field is absent if the data has none of its keys. */
function readFlattened(writer: Writer, object: ObjectPlan, field: FieldPlan): Code {
  const filter = keyFilterOf(object, field);
  const plan = nonNullOf(field.plan);
  const data = filter.isAmong && ignoresOtherKeys(plan) ? js`data` : entriesCode(writer, object, filter);
  const present = readCode(writer, plan, partOfObject(data));
  if (!filter.isAmong || typeof field.missing !== "string") return present;
  const isMissing = object.source === "form" ? js`$isBlank(data[name])` : js`$ownProperty(data, name) === undefined`;
  const absent = field.missing === "null" ? js`null` : js`undefined`;
  return js`${filter.keys}.every((name) => ${isMissing}) ? ${absent} : ${present}`;
}

/** Reads the name, message and cause of an object that is an error into `state`. */
function readErrorState(writer: Writer, object: ObjectPlan, error: ErrorPlan): Code {
  const { texts, ofClass } = error;
  if (!ofClass) return js`const state = ${readCode(writer, error, partOfObject(js`data`))};`;
  const data = ofClass.isDerived && texts.length > 0 ? js`{ message: "", ...data }` : js`data`;
  return lines(
    js`const state = $readErrorState(${data}, issues, depth, ${texts});`,
    hasInheritedErrors(object) && js`state.errors = $readCauses(data, issues, depth);`,
  );
}

function requireObject(writer: Writer, { base, tag, fields, source }: ObjectPlan): Code | false {
  const isWrong = base && failureTest(writer, base);
  if (isWrong) return js`if (${isWrong}) return ${issueCode(base)};`;
  if (base) return js`if (${readCode(writer, base)} === undefined) return;`;
  if (tag) return false;
  if (source === "form") return js`if (!$isJsonObject(data)) return ${mismatchCode("an object")};`;
  return fields.some(({ missing }) => !missing) ? REQUIRE_OBJECT : REQUIRE_PLAIN_OBJECT;
}

export function readObject(writer: Writer, plan: ObjectPlan): Code {
  const { index, error, closed } = plan;
  const reader = new FieldReader(writer, plan);
  const fields = writer.problems.each(plan.fields, (field) =>
    field.flatten
      ? js`const ${reader.declare(field)} = ${readFlattened(writer, plan, field)};`
      : reader.readProperty(field),
  );
  const rest = index && partOfObject(entriesCode(writer, plan, { keys: nonIndexKeys(plan), isAmong: false }));
  const steps = lines(
    error && readErrorState(writer, plan, error),
    reader.destructured.length > 0 && js`const { ${js.join(reader.destructured)} } = data;`,
    ...fields,
    index && js`const rest = ${readCode(writer, index, rest)};`,
    closed && js`$denyUnknown(data, issues, ${keysInData(writer, plan, keysOf(plan).keys)});`,
  );
  return lines(
    requireObject(writer, plan),
    !isEmpty(plan) && lines(enter(plan), steps, LEAVE),
    returnValue(writer, plan, reader.values),
  );
}

function requireLength(plan: TuplePlan): Code | undefined {
  const [least, most] = lengthsOf(plan);
  const isOpen = most === Infinity;
  if (least === 0 && isOpen) return undefined;
  const expected = least === most ? js`${least}` : isOpen ? js`at least ${least}` : js`${least} to ${most}`;
  const bounds = [least > 0 && js`data.length < ${least}`, !isOpen && js`data.length > ${most}`];
  const test = least === most ? js`data.length !== ${least}` : anyOf(bounds.filter((bound) => bound !== false));
  const items = least === 1 && (isOpen || most === 1) ? js`item` : js`items`;
  return js`if (${test}) return $addIssue(issues, \`expected ${expected} ${items}, found \${data.length}\`, key);`;
}

export function readTuple(writer: Writer, plan: TuplePlan): Code {
  const reader = new FieldReader(writer, plan);
  const elements = writer.problems.each(plan.fields, (field, index) => {
    const at = index + (plan.tag ? 1 : 0);
    if (field.access !== "rest") return reader.read(field, inside(js`data[${at}]`, at));
    const rest = js`$readRest(${readerOf(writer, field.plan)}, data, issues, ${at}${depthArgument(field.plan)})`;
    return js`const ${reader.declare(field)} = ${rest};`;
  });
  return lines(
    !plan.tag && REQUIRE_ARRAY,
    requireLength(plan),
    elements.length > 0 && lines(enter(plan), ...elements, LEAVE),
    returnValue(writer, plan, reader.values),
  );
}

const EMPTY_FORMS: Record<EmptyForm, [test: Code, expected: string]> = {
  array: [js`Array.isArray(data) && data.length === 0`, "null or an empty array"],
  object: [js`$isJsonObject(data)`, "null or an object"],
  "closed object": [js`$isJsonObject(data) && Object.keys(data).length === 0`, "null or an empty object"],
};

export function readUnit(writer: Writer, plan: PlanOf<"unit">): Code {
  const [test, expected = "null"] = plan.empty ? EMPTY_FORMS[plan.empty] : [];
  const isWrong = every(js`data != null`, test && js`!(${test})`);
  return lines(guardedBy(isWrong, js`return ${mismatchCode(expected)};`), returnValue(writer, plan, new Map()));
}

export function readWrapper(writer: Writer, body: Body): Code {
  const reader = new FieldReader(writer, body);
  return lines(MARK, reader.read(body.fields[0]!, PARAMETERS), STOP_AT_ISSUE, returnValue(writer, body, reader.values));
}
