// Where the data is its own value, as a string is, reading it is one test.
import { builtInOf } from "../../../built-ins";
import { js, TRUE, type Code } from "../../../code";
import { only } from "../../../collections";
import { anyOf, builtInClass, literalCode, matchesCode, testOf, type Writer } from "../../../emit/code";
import type { Instance, Literal } from "../../../types";
import { every, type Test } from "../code";
import { isAnyString, jsonLiteral, readableRange } from "../plan";
import type { Guard, JsonKind, NumberPlan, Plan } from "../plan";

/** More literals than this are worth a function of their own. */
const MOST_INLINED = 6;

export function kindTest(kind: JsonKind): Code {
  if (kind === "null") return js`data == null`;
  if (kind === "array") return js`Array.isArray(data)`;
  return kind === "object" ? js`$isJsonObject(data)` : js`typeof data === ${kind}`;
}

/** Holds for a number or bigint that its `@repr` or its typed array has room for. */
export function rangeTest({ kind, repr, overflow }: NumberPlan, code: Code): Test {
  if (!repr) return overflow ? js`Math.abs(${code}) < ${overflow}` : undefined;
  if (kind === "bigint") return js`BigInt.${repr.signed ? js`asIntN` : js`asUintN`}(${repr.bits}, ${code}) === ${code}`;
  const [least, most] = readableRange(kind, repr);
  return js`Number.isInteger(${code}) && ${code} >= ${Number(least)} && ${code} <= ${Number(most)}`;
}

function literalTest(writer: Writer, literal: Literal, data: Code): Code | undefined {
  return jsonLiteral(literal) === literal ? js`${data} === ${literalCode(writer, literal)}` : undefined;
}

function eitherOf<T>(members: readonly T[], testOf: (member: T) => Code | undefined): Code | undefined {
  const tests = members.length <= MOST_INLINED && members.map(testOf);
  return tests && tests.every((test) => test !== undefined) ? anyOf(tests) : undefined;
}

/** `instanceof` alone would refuse a value of another realm, as Node's own are under Jest. */
function instanceTest(writer: Writer, type: Instance, data: Code): Code {
  const { test, isMoment, isError, polyfills } = builtInOf(type)!;
  if (isMoment) return js`$isValidDate(${data})`;
  if (type.name === "Error") return js`$isError(${data})`;
  if (test && !isError) return test(data);
  return isError || polyfills
    ? js`${data} instanceof ${builtInClass(writer, type)}`
    : js`$isBuiltIn(${data}, ${type.name})`;
}

function guardTest(writer: Writer, guard: Guard, data: Code): Code {
  if (guard === "anything") return TRUE;
  if (guard === "present") return js`${data} != null`;
  if (guard === "compound") return js`Object(${data}) === ${data}`;
  if (guard === "object") return js`$isJsonObject(${data})`;
  if (guard === "plain") return js`(${data}?.constructor === Object || $classTag(${data}) === "Object")`;
  if ("instanceOf" in guard) {
    const { insideClass, receiver } = writer.position;
    const { node, declaration } = guard.instanceOf;
    return js`${data} instanceof ${(insideClass === node && receiver) || writer.names.declaration(declaration)}`;
  }
  if (guard.kind === "instance") return instanceTest(writer, guard, data);
  if (guard.kind === "array") return js`$isBuiltIn(${data}, ${guard.typedArray!})`;
  return guard.kind === "with"
    ? js`$isOwnedBy(${data}, ${writer.names.expression(guard.owner)})`
    : testOf(writer, data, guard);
}

/** The whole test of a plan whose data is its value, if the test is short. Undefined for any other plan. */
export function simpleTest(writer: Writer, plan: Plan, data: Code = js`data`): Code | undefined {
  if (plan.kind === "string")
    return every(js`typeof ${data} === "string"`, plan.pattern && matchesCode(data, plan.pattern));
  if (plan.kind === "boolean") return js`typeof ${data} === "boolean"`;
  if (plan.kind === "number") return every(!plan.repr && js`Number.isFinite(${data})`, rangeTest(plan, data));
  if (plan.kind === "literal") return literalTest(writer, plan.literal, data);
  if (plan.kind === "guard") return guardTest(writer, plan.test, data);
  if (plan.kind === "choice") return eitherOf(plan.members, (member) => simpleTest(writer, member.plan, data));
  if (plan.kind !== "tagged" || plan.other || plan.skipped.length > 0 || plan.tagging !== "own") return undefined;
  return eitherOf(plan.cases, ({ variant: { form, tag }, names }) =>
    form === "literal" && only(names) === tag ? literalTest(writer, tag!, data) : undefined,
  );
}

/** The opposite of `simpleTest`. */
export function failureTest(writer: Writer, plan: Plan, data: Code = js`data`): Code | undefined {
  if (isAnyString(plan) || plan.kind === "boolean") return js`typeof ${data} !== ${plan.kind}`;
  const test = simpleTest(writer, plan, data);
  return test && js`!(${test})`;
}

/** Whether it is `unknown` in memory, or a union that has it. */
export function acceptsAnything(plan: Plan): boolean {
  if (plan.kind === "choice") return plan.members.some((member) => !member.plan.title && acceptsAnything(member.plan));
  return plan.kind === "guard" && plan.test === "anything";
}
