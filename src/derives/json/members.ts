import { js, NOTHING, propertyOf, type Code } from "../../code";
import { lambda, okCode, parameterList, returning } from "../../emit/code";
import type { DeriveContext, Member, Writer } from "../../emit/code";
import { lists } from "../../syntax";
import { bodyOf, type Invocation } from "../../types";
import { lines } from "./code";
import { hasConstraints, isDeep, isRecursive, reachedFrom, type Plan } from "./plan";
import { planFor } from "./planner";
import { readBody, readerOf, readStatic, staticReader } from "./read";
import { requireConstructible } from "./read/instances";
import { predicateBody, predicateOf, predicateParameters, TEST_STATIC } from "./read/predicates";
import { schemaCode } from "./schema";
import { firstConversion } from "./schema/values";
import { WRITE_METHOD, writeBody, writeCode } from "./write";

function isClass({ input }: Invocation): boolean {
  return input?.site.kind === "class";
}

function titleOfType({ shape }: Invocation): string {
  return shape.name || "data";
}

/** Inside a class, the receiver reads itself, so that a subclass gets an instance of its own. */
function rootReader(writer: Writer, plan: Plan): Code {
  const { receiver } = writer.position;
  return receiver ? staticReader(receiver, plan) : readerOf(writer, plan);
}

/** The static by which a class reads itself. A companion has none. */
function readerStatics(invocation: Invocation, plan: Plan): Member[] {
  const parameters = ["data", "issues", "key", ...(isDeep(plan) ? ["depth"] : [])];
  const body = (writer: Writer): Code =>
    lines(
      plan.source !== "memory" && requireConstructible(writer, bodyOf(invocation.shape).class!),
      readBody(writer, plan),
    );
  return isClass(invocation) ? [{ name: readStatic(plan), parameters, body }] : [];
}

/** A member that another member of the same type calls. */
function callable(name: string, parameters: string[], result: (writer: Writer) => Code): Member {
  return { ...returning(name, parameters, result), key: name };
}

function callCode(writer: Writer, { shape }: Invocation, member: Member): Code {
  const { receiver } = writer.position;
  const callee = receiver ? propertyOf(receiver, member.name) : writer.shared(shape, member);
  return js`${callee}(${parameterList(member.parameters)})`;
}

export function serialize(context: DeriveContext, invocation: Invocation): Member[] {
  const plan = planFor(context, invocation, "Serialize");
  const inner = (writer: Writer): Code => lambda([js`value`, js`depth`], writeCode(writer, plan, js`value`, js`depth`));
  const member = {
    ...returning("serialize", ["value"], (writer) => writeCode(writer, plan, js`value`, js`0`)),
    method: "toJSON",
    inner: isDeep(plan) ? inner : undefined,
  };
  if (!isClass(invocation)) return [member];
  // Only code inside a class can reach its private fields.
  const body = (writer: Writer): Code => writeBody(writer, plan);
  if (!isDeep(plan)) return [{ ...member, body }];
  return [
    { ...member, body: () => js`return value[${WRITE_METHOD}](0);` },
    { name: WRITE_METHOD, parameters: ["value", "depth"], body },
  ];
}

export function deserialize(context: DeriveContext, invocation: Invocation): Member[] {
  const plan = planFor(context, invocation, "Deserialize");
  const args = (writer: Writer): Code => js`${titleOfType(invocation)}, ${rootReader(writer, plan)}`;
  return [
    {
      ...returning("deserialize", ["data"], (writer) => js`$deserialized(${args(writer)}, data)`),
      inner: (writer) => rootReader(writer, plan),
      wholeCompanion: (writer) => js`$deserializer(${args(writer)})`,
    },
    returning("tryDeserialize", ["data"], (writer) => js`$triedDeserializing(${args(writer)}, data)`),
    standardMember(invocation),
    ...readerStatics(invocation, plan),
  ];
}

function schemaMember(plan: Plan): Member {
  return callable("jsonSchema", ["target"], (writer) => schemaCode(writer, plan));
}

export function jsonSchema(context: DeriveContext, invocation: Invocation): Member[] {
  return [schemaMember(planFor(context, invocation, "JsonSchema")), standardMember(invocation)];
}

/** Standard Schema and Standard JSON Schema share one property, which has the parts of whichever derives are listed. */
function standardMember(invocation: Invocation): Member {
  const site = invocation.input?.site;
  const body = (writer: Writer): Code => {
    const reader = (): Code => rootReader(writer, planFor(writer, invocation, "Deserialize"));
    if (!lists(site, "JsonSchema")) return js`$pure($standardSchema(${reader()}))`;
    const validate = lists(site, "Deserialize") ? js`validate: (data) => $validated(${reader()}, data), ` : NOTHING;
    const plan = planFor(writer, invocation, "JsonSchema");
    const input = js`(options) => ${writer.call(invocation, schemaMember(plan), [js`options.target`])}`;
    const converted = firstConversion(plan);
    const output = converted === undefined ? input : js`() => $noOutputSchema(${converted})`;
    return js`({ version: 1, vendor: "derive-macro", ${validate}jsonSchema: { input: ${input}, output: ${output} } })`;
  };
  return { name: "~standard", parameters: [], isConstant: true, body };
}

/** Valid values cost only the predicate. The reader runs to say what is wrong with the others. */
export function validate(context: DeriveContext, invocation: Invocation): Member[] {
  const plan = planFor(context, invocation, "Validate");
  const isValid = (writer: Writer): Code => {
    const { receiver } = writer.position;
    return js`${receiver ? js`${receiver}[${TEST_STATIC}]` : predicateOf(writer, plan)}(data)`;
  };
  const failure = (writer: Writer): Code =>
    js`$triedReading("ValidateError", ${titleOfType(invocation)}, ${rootReader(writer, plan)}, data)`;
  const result = (writer: Writer): Code => js`${isValid(writer)} ? ${okCode(js`data`)} : ${failure(writer)}`;
  const attempt = callable("tryValidate", ["data"], result);
  const validator = (writer: Writer): Code =>
    js`$pure($validatorOf(${lambda([js`data`], callCode(writer, invocation, attempt))}))`;
  const members: Member[] = [
    {
      ...returning("validate", ["data"], (writer) => js`${isValid(writer)} ? data : $valueOrThrow(${failure(writer)})`),
      inner: (writer) => rootReader(writer, plan),
    },
    attempt,
    {
      ...returning("is", ["data"], isValid),
      inner: isRecursive(plan) ? (writer) => predicateOf(writer, plan) : undefined,
    },
    { name: "validator", parameters: [], isConstant: true, body: validator },
  ];
  if (isClass(invocation))
    members.push({
      name: TEST_STATIC,
      parameters: predicateParameters(plan),
      body: (writer) => predicateBody(writer, plan),
    });
  return [...members, ...readerStatics(invocation, plan)];
}

export function fromForm(context: DeriveContext, invocation: Invocation): Member[] {
  const plan = planFor(context, invocation, "FromForm");
  // A class of another file may have dates that cannot be seen from here.
  const hasDates = reachedFrom(plan).some((each) =>
    each.kind === "adapted" ? each.adapter === "formDate" : each.kind === "custom" && each.ownerClass,
  );
  const attempt = callable("tryFromForm", hasDates ? ["source", "options"] : ["source"], (writer) => {
    const reader = js`$formReader(${rootReader(writer, plan)})`;
    const zoned = hasDates ? js`$inTimeZone(${reader}, options)` : reader;
    return js`$triedReading("FromFormError", ${titleOfType(invocation)}, ${zoned}, source)`;
  });
  const result = (writer: Writer): Code => js`$valueOrThrow(${callCode(writer, invocation, attempt)})`;
  return [
    { ...returning("fromForm", attempt.parameters, result), inner: (writer) => rootReader(writer, plan) },
    attempt,
    ...readerStatics(invocation, plan),
  ];
}

export function readerOfConstraints(
  context: DeriveContext,
  invocation: Invocation,
): ((writer: Writer) => Code) | undefined {
  const plan = planFor(context, invocation, "Validate");
  return hasConstraints(plan) ? (writer) => readerOf(writer, plan) : undefined;
}
