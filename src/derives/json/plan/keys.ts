// Which keys of an object belong to which field. That matters for `flatten`, index signatures and `deny_unknown_fields`.
import { unique } from "../../../collections";
import { delegatesOf, nonNullOf } from "./graph";
import { hasErrorList, hasInheritedErrors, isNullLiteral } from "./nodes";
import type { FieldPlan, ObjectPlan, Plan, TaggedPlan } from "./nodes";

interface ObjectKeys {
  keys: string[];
  /** It also takes every key that nothing else has, as a `Record` does. */
  takesRest: boolean;
  /** Some of its data is no object, so it cannot be flattened. */
  mayBeNonObject: boolean;
}

/** The keys that a plan has apart from those of its fields and members. Undefined if its data is no object. */
function ownKeys(plan: Plan): string[] | undefined {
  if (plan.kind === "error")
    return [...plan.texts, "cause", ...(hasErrorList(plan) && !plan.ofClass ? ["errors"] : [])];
  if (plan.kind === "object") {
    const errorKeys = [...(plan.error ? ownKeys(plan.error)! : []), ...(hasInheritedErrors(plan) ? ["errors"] : [])];
    return [plan.tag?.key, ...errorKeys, plan.ignoredKey].filter((key) => key !== undefined);
  }
  if (plan.kind !== "tagged")
    return takesRest(plan) || ["choice", "wrapper", "converted", "constrained"].includes(plan.kind) ? [] : undefined;
  if (plan.tagging === "adjacent") return [plan.tagKey, plan.contentKey];
  return plan.tagging === "external" ? plan.cases.flatMap(({ names }) => names.map(({ value }) => String(value))) : [];
}

function takesRest(plan: Plan): boolean {
  return plan.kind === "object" ? plan.index !== undefined : ["dictionary", "any", "custom"].includes(plan.kind);
}

export function keysOf(root: Plan): ObjectKeys {
  const found: ObjectKeys = { keys: [], takesRest: false, mayBeNonObject: false };
  const seen = new Set<Plan>();
  const visit = (plan: Plan): void => {
    if (seen.has(plan)) return;
    seen.add(plan);
    const own = ownKeys(plan);
    found.keys.push(...(own ?? []));
    found.takesRest ||= takesRest(plan);
    found.mayBeNonObject ||= !own;
    if (plan.kind !== "object")
      return delegatesOf(plan)
        .filter((each) => !isNullLiteral(each))
        .forEach(visit);
    for (const field of plan.fields) {
      if (field.flatten) visit(field.plan);
      else found.keys.push(...field.keys);
    }
  };
  visit(root);
  return { ...found, keys: unique(found.keys) };
}

/** Which entries of an object a flattened field gets: those whose keys are among these, or else all the others. */
export interface KeyFilter {
  keys: string[];
  isAmong: boolean;
}

export function keyFilterOf(object: ObjectPlan, flattened: FieldPlan): KeyFilter {
  const { keys, takesRest } = keysOf(flattened.plan);
  if (!takesRest) return { keys, isAmong: true };
  return { keys: keysOf(object).keys.filter((key) => !keys.includes(key)), isAmong: false };
}

/** The keys that are no entries of an index signature: those that fields have in the JSON, or in the value. */
export function nonIndexKeys(object: ObjectPlan): string[] {
  const { variant, target } = object;
  const tagField = variant.tag && target.shape.tagField ? [target.shape.tagField] : [];
  return unique([...keysOf(object).keys, ...variant.fields.map(({ name }) => name), ...tagField]);
}

/**
 * The union of a flattened field, if its variant decides which keys are left over. That matters only to an object that
 * refuses those keys or collects them.
 */
export function varyingUnionOf(object: ObjectPlan, field: FieldPlan): TaggedPlan | undefined {
  const plan = field.flatten && nonNullOf(field.plan);
  if (plan?.kind !== "tagged" || plan.other || plan.cases.length < 2) return undefined;
  const hasTagKey = plan.tagging === "own" || plan.tagging === "internal";
  const usesOtherKeys = object.closed !== undefined || keysOf(object).takesRest;
  return hasTagKey && usesOtherKeys && !keysOf(plan).takesRest ? plan : undefined;
}
