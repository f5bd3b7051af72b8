import { js, type Code } from "../../../code";
import { literalCode, type Writer } from "../../../emit/code";
import { formatMember } from "../../../format";
import { excerptOf } from "../../../source";
import type { Literal, Target } from "../../../types";
import { depthArgument, isFromOtherFile, lines, returnObject, routineFor } from "../code";
import {
  boundsOf,
  delegatesOf,
  isDeep,
  isNullLiteral,
  isPlainLiteralUnion,
  isRecursive,
  jsonLiteral,
  membersOf,
  soleMemberOf,
} from "../plan";
import type { CustomPlan, NumberPlan, Plan, Repr } from "../plan";
import { classOfTarget, conversionInto } from "../planner/conversions";
import { rangeTest } from "../read/simple-tests";
import { entriesOf, writeTuple, writeWrapper } from "./bodies";
import { writeCollectionInline, writeDictionary } from "./collections";
import { writeChoice, writeTagged } from "./unions";

/** The method by which an instance of a recursive class writes itself as a part of another value. */
export const WRITE_METHOD = "~write";

/** Goes one level into the JSON. What is written there is at `innerDepth`. */
export function descend(plan: Plan): Code | false {
  return isRecursive(plan) && js`const inner = $deeper(depth);`;
}

export function innerDepth(plan: Plan): Code {
  return isRecursive(plan) ? js`inner` : js`depth + 1`;
}

/** A literal type such as `1e999`, which `JSON.stringify` would turn into `null`. */
function isInfinite({ value }: Literal): boolean {
  return value === Infinity || value === -Infinity;
}

export function writtenLiteral(writer: Writer, literal: Literal): Code {
  const code = literalCode(writer, literal);
  return isInfinite(literal) ? js`$finite(${code}, ${String(literal.value)})` : code;
}

/** Whether a value is its own JSON. */
export function isWrittenAsIs(plan: Plan): boolean {
  if (plan.kind === "literal") return jsonLiteral(plan.literal) === plan.literal && !isInfinite(plan.literal);
  if (plan.kind === "choice") return delegatesOf(plan).every(isWrittenAsIs);
  if (plan.kind !== "tagged") return plan.kind === "string" || plan.kind === "boolean";
  const tags = plan.cases.map(({ variant }) => variant.tag!);
  // TypeScript lets any number pass for a member of a numeric enum, such as `Read | Write`.
  return (
    isPlainLiteralUnion(plan) && !tags.some((tag) => isInfinite(tag) || (tag.member && typeof tag.value !== "string"))
  );
}

function fitsReprTest(plan: NumberPlan, repr: Repr, value: Code): Code {
  if (plan.kind === "bigint") return rangeTest(plan, value)!;
  const [least, beyond] = boundsOf(repr).map(Number) as [number, number];
  return js`Number.isInteger(${value}) && ${value} >= ${least} && ${value} < ${beyond}`;
}

function writeNumber(plan: NumberPlan, value: Code): Code {
  const { kind, repr, label } = plan;
  if (!repr) return kind === "bigint" ? js`String(${value})` : js`$finite(${value}, ${label})`;
  const name = `${repr.signed ? "i" : "u"}${repr.bits}`;
  const checked = js`$withinRepr(${value}, ${fitsReprTest(plan, repr, value)}, ${label}, ${name})`;
  return kind === "bigint" ? js`String(${checked})` : checked;
}

function writeCustom(writer: Writer, { by }: CustomPlan, value: Code): Code {
  if ("function" in by) return js`${writer.names.expression(by.function)}(${value})`;
  if ("named" in by) return js`${value}.toJSON()`;
  return js`$writeWith(${writer.names.expression(by.owner)}, ${value}, ${excerptOf(by.owner.span)})`;
}

function writeText(writer: Writer, target: Target, value: Code): Code {
  const { shape } = target;
  if (classOfTarget(target)?.methods.includes("toString")) return js`${value}.toString()`;
  const invocation = writer.types.invocationFor(shape.type, ["Display", "Error"]);
  return writer.call(invocation ?? { shape }, formatMember(writer, shape, "Display"), [value]);
}

/** The expression that writes a plan, if it needs no statements. */
function writeInline(writer: Writer, plan: Plan, value: Code, depth: Code): Code | undefined {
  if (isWrittenAsIs(plan)) return value;
  if ("item" in plan) return writeCollectionInline(writer, plan, value, depth);
  if (plan.kind === "number" || plan.kind === "bigint") return writeNumber(plan, value);
  if (plan.kind === "literal") return writtenLiteral(writer, jsonLiteral(plan.literal));
  if (plan.kind === "builtIn") return plan.form.write(value);
  if (plan.kind === "any") return js`$writeAny(${value}, ${depth})`;
  if (plan.kind === "error") return js`$writeError(${value}, ${depth})`;
  if (plan.kind === "custom") return writeCustom(writer, plan, value);
  if (plan.kind === "text") return writeText(writer, plan.target, value);
  if (plan.kind === "unit") return js`null`;
  if (plan.kind === "wrapper") return writeWrapper(writer, plan, value, depth);
  const sole = soleMemberOf(plan);
  const present = sole && writeCode(writer, sole, value, depth);
  return present && membersOf(plan).some(isNullLiteral) ? js`(${value} == null ? null : ${present})` : present;
}

/** The JSON of a value that has `depth` levels around it. The code for `value` may be run more than once. */
export function writeCode(writer: Writer, plan: Plan, value: Code, depth: Code = js`depth`): Code {
  if (plan.ownerClass) return isDeep(plan) ? js`${value}[${WRITE_METHOD}](${depth})` : js`${value}.toJSON()`;
  const hasFunction = (isFromOtherFile(writer, plan) && !isWrittenAsIs(plan)) || ("item" in plan && isRecursive(plan));
  const inline = !hasFunction && writeInline(writer, plan, value, depth);
  if (inline) return inline;
  const member = { derive: "Serialize", member: "serialize", inner: isDeep(plan) };
  const callee = routineFor(writer, plan, "write", js`value${depthArgument(plan)}`, member, writeBody);
  return js`${callee}(${value}${depthArgument(plan, depth)})`;
}

/** The statements of the function that writes a plan. */
export function writeBody(writer: Writer, plan: Plan): Code {
  const inline = writeInline(writer, plan, js`value`, js`depth`);
  if (inline) return js`return ${inline};`;
  if (plan.kind === "object") return lines(descend(plan), returnObject(entriesOf(writer, plan), js`json`));
  if (plan.kind === "tuple") return writeTuple(writer, plan);
  if (plan.kind === "dictionary") return writeDictionary(writer, plan);
  if (plan.kind === "choice") return writeChoice(writer, plan);
  if (plan.kind === "tagged") return writeTagged(writer, plan);
  if (plan.kind !== "converted") throw new Error(`A plan of the kind ${plan.kind} is always written in place.`);
  return js`const converted = ${conversionInto(writer, plan)(writer, js`value`)};
    return ${writeCode(writer, plan.inner, js`converted`)};`;
}
