// The words after "expected" in an issue.
import { js, type Code } from "../../../code";
import { unique } from "../../../collections";
import { listed } from "../../../diagnostics";
import { describe, describeLiteral, type Literal } from "../../../types";
import { hasOnlyBareTags, isAnyString, jsonKindsOf, jsonLiteral, membersOf, readableRange } from "../plan";
import type { JsonKind, NumberPlan, Plan } from "../plan";
import { mismatchCode, PARAMETERS, type Input } from "./steps";

const KIND_NAMES: Record<JsonKind, string> = {
  null: "null",
  boolean: "a boolean",
  number: "a number",
  string: "a string",
  array: "an array",
  object: "an object",
};

export function expectedNames(names: readonly Literal[]): string {
  const texts = names.map((name) =>
    name.member?.computed ? describe(name) : describeLiteral(jsonLiteral(name).value),
  );
  return texts.length === 0 ? "no value" : (texts.length > 1 ? "one of " : "") + listed(texts, String);
}

function expectedNumber({ kind, repr, overflow }: NumberPlan): string {
  if (!repr) return kind === "bigint" ? "an integer in a string" : overflow ? "a number in range" : "a finite number";
  const [least, most] = readableRange(kind, repr);
  return `an integer from ${least} to ${most}`;
}

function expectedOf(plan: Plan): string {
  if (plan.expecting) return plan.expecting;
  if (plan.kind === "number" || plan.kind === "bigint") return expectedNumber(plan);
  if (plan.kind === "string") return plan.pattern ? `a string of the form ${plan.pattern.text}` : "a string";
  if (plan.kind === "literal") return expectedNames([plan.literal]);
  if (plan.kind === "guard") return plan.expected;
  if (plan.kind === "constrained" || plan.kind === "adapted") return expectedOf(plan.inner);
  if (plan.kind === "builtIn") return plan.form.expected;
  if (plan.kind === "text") return `a string that spells ${plan.title ?? "the value"}`;
  if (plan.kind === "choice") return expectedAmong(membersOf(plan));
  if (plan.kind === "tagged" && hasOnlyBareTags(plan)) return expectedNames(plan.cases.map(({ names }) => names[0]));
  if (plan.kind === "object" && !plan.title) {
    const required = plan.fields.filter(({ missing, flatten }) => !missing && !flatten).map(({ keys }) => keys[0]);
    if (required.length > 0) return `an object with ${listed(required, describeLiteral)}`;
  }
  const kinds = jsonKindsOf(plan).map((kind) => KIND_NAMES[kind]);
  return `${kinds.join(" or ") || "no value"}${plan.title ? ` (${plan.title})` : ""}`;
}

/** What the members of a union accept. Many objects and arrays are summed up by their kinds. */
export function expectedAmong(members: readonly Plan[]): string {
  const each = unique(members.map(expectedOf));
  const kinds = unique(members.flatMap(jsonKindsOf));
  const isSummedUp = each.length > 4 && kinds.every((kind) => kind === "object" || kind === "array");
  return (isSummedUp ? kinds.map((kind) => KIND_NAMES[kind]) : each.slice(0, 12)).join(" or ") || "no value";
}

/** The commonest issues have helpers of their own, which saves bytes. */
function issueHelperOf(plan: Plan): Code | undefined {
  if (plan.kind === "number") return (plan.repr ?? plan.overflow) ? undefined : js`$expectedNumber`;
  return plan.kind === "boolean" ? js`$expectedBoolean` : isAnyString(plan) ? js`$expectedString` : undefined;
}

/** Adds the issue that the data is not what a plan accepts. */
export function issueCode(plan: Plan, input: Input = PARAMETERS): Code {
  const helper = !plan.expecting && issueHelperOf(plan);
  return helper ? js`${helper}(${input.data}, issues, ${input.key})` : mismatchCode(expectedOf(plan), input);
}
