// A schema describes JSON. It describes the values too, and so can show a default, only where the two look alike.
import { constantOf, writtenConstant, zeroOf } from "../../default/constants";
import { jsonLiteral, mayAccept, reachedFrom, type FieldPlan, type Plan } from "../plan";

/** Whether the values of a plan look like its JSON, leaving aside its parts. */
function looksLikeJson(plan: Plan): boolean {
  if (plan.kind === "literal") return plan.literal.value === undefined || jsonLiteral(plan.literal) === plan.literal;
  if (plan.kind === "list") return plan.class === "Array";
  if (plan.kind === "dictionary") return !plan.isMap;
  if (plan.kind === "tagged")
    return plan.tagging === "own" && plan.cases.every(({ variant, names }) => names[0] === variant.tag);
  if (plan.kind === "unit") return plan.variant.form === "literal";
  if (plan.kind === "object" || plan.kind === "tuple")
    return plan.skipped.length === 0 && !("error" in plan && plan.error);
  return ["string", "number", "boolean", "any", "choice", "constrained"].includes(plan.kind);
}

/** The name of a field or type whose value is not what its JSON is, as with a bigint or a renamed field. */
export function firstConversion(root: Plan): string | undefined {
  const plans = reachedFrom(root);
  const fields = plans.flatMap((plan) => ("fields" in plan ? plan.fields : []));
  const moved = fields.find(({ name, keys, flatten, access }) => flatten || keys[0] !== name || access === "private");
  if (moved) return moved.name;
  const converted = plans.find((plan) => !looksLikeJson(plan));
  if (!converted) return undefined;
  // Names the innermost field that holds it. No plan is searched twice.
  const searched = new Set<Plan>();
  for (const { name, plan } of fields.toReversed()) {
    for (const each of reachedFrom(plan, (part) => searched.has(part))) searched.add(each);
    if (searched.has(converted)) return name;
  }
  return converted.title ?? "the value";
}

function constantDefaultOf(field: FieldPlan): unknown {
  const { missing } = field;
  if (typeof missing !== "object") return undefined;
  if (missing.kind === "value") return constantOf(missing.snippet)?.value;
  return missing.kind === "default" ? (writtenConstant(field) ?? zeroOf(field))?.value : undefined;
}

/** The JSON of a field's default, if that is a constant. */
export function defaultJsonOf(field: FieldPlan): unknown {
  const value = constantDefaultOf(field);
  const isEmptyList = Array.isArray(value) && value.length === 0 && mayAccept(field.plan, "array");
  return value !== undefined && (isEmptyList || firstConversion(field.plan) === undefined) ? value : undefined;
}
