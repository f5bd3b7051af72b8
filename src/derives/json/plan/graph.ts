// Questions whose answers depend on the plans that a plan leads to.
import { only, unique } from "../../../collections";
import type { Literal } from "../../../types";
import { isNullLiteral, JSON_KINDS, jsonLiteral, nestsContent, NON_NULL_KINDS } from "./nodes";
import type { Adapter, Case, FieldPlan, JsonKind, Plan, TaggedPlan } from "./nodes";

/** The plans that get the same level of the data as this one: a union's members, a flattened field, or what it wraps. */
export function delegatesOf(plan: Plan): Plan[] {
  if ("inner" in plan) return [plan.inner];
  if (plan.kind === "choice") return plan.members.map((member) => member.plan);
  if (plan.kind === "wrapper") return [plan.fields[0]!.plan];
  if (plan.kind === "object") return plan.fields.filter(({ flatten }) => flatten).map((field) => field.plan);
  return plan.kind === "tagged" && !nestsContent(plan) ? plan.cases.map(({ content }) => content) : [];
}

function childrenOf(plan: Plan): Plan[] {
  if (plan.kind === "list") return [plan.item, ...(plan.ending ? [plan.ending.before, ...plan.ending.last] : [])];
  if ("key" in plan) return [plan.key, plan.item, ...(plan.signatures ?? []).map(({ item }) => item)];
  if (plan.kind === "tagged") return plan.cases.map(({ content }) => content);
  if (plan.kind === "constrained" && plan.recheck) return [plan.inner, plan.recheck];
  if (!("fields" in plan)) return delegatesOf(plan);
  const others = plan.kind === "object" ? [plan.index, plan.error, plan.base].filter((each) => each !== undefined) : [];
  return [...plan.fields.map((field) => field.plan), ...others];
}

/** The root and all that it leads to, nearest first. The search does not enter a plan that `isDone`. */
export function reachedFrom(root: Plan, isDone?: (plan: Plan) => boolean): Plan[] {
  const seen = new Set([root]);
  for (const plan of seen) for (const child of childrenOf(plan)) if (!isDone?.(child)) seen.add(child);
  return [...seen];
}

/** A topological sort: each plan comes after those that `next` gives for it. Plans that lead to a cycle are left out. */
export function leavesFirst(plans: readonly Plan[], next: (plan: Plan) => Plan[]): Plan[] {
  const parents = new Map(plans.map((plan): [Plan, Plan[]] => [plan, []]));
  const waiting = new Map<Plan, number>();
  for (const plan of plans) {
    const children = next(plan).filter((child) => parents.has(child));
    waiting.set(plan, children.length);
    for (const child of children) parents.get(child)!.push(plan);
  }
  const sorted = plans.filter((plan) => waiting.get(plan) === 0);
  for (const plan of sorted) {
    for (const parent of parents.get(plan)!) {
      waiting.set(parent, waiting.get(parent)! - 1);
      if (waiting.get(parent) === 0) sorted.push(parent);
    }
  }
  return sorted;
}

function nestingOf(root: Plan): Plan["nesting"] {
  if (root.nesting) return root.nesting;
  const plans = reachedFrom(root, ({ nesting }) => nesting !== undefined);
  for (const plan of leavesFirst(plans, childrenOf)) {
    const below = childrenOf(plan).map(({ nesting }) => nesting);
    const isOpen = ["any", "error", "custom"].includes(plan.kind) || below.includes("unbounded");
    plan.nesting = below.includes("recursive") ? "recursive" : isOpen ? "unbounded" : "bounded";
  }
  // The sort has left out those that lead to a cycle.
  for (const plan of plans) plan.nesting ??= "recursive";
  return root.nesting;
}

/** Whether its JSON can nest without limit, so that its code takes a `depth`. */
export function isDeep(plan: Plan): boolean {
  return nestingOf(plan) !== "bounded";
}

/** Whether it is or holds a recursive type, so that its code must stop at the greatest depth. */
export function isRecursive(plan: Plan): boolean {
  return nestingOf(plan) === "recursive";
}

export function hasConstraints(plan: Plan): boolean {
  return reachedFrom(plan).some(({ kind }) => kind === "constrained");
}

export function kindsOfName(name: Literal): JsonKind[] {
  if (name.member?.computed) return ["number", "string"];
  const { value } = jsonLiteral(name);
  return [value === null ? "null" : (typeof value as JsonKind)];
}

function kindsOfCase({ tagging }: TaggedPlan, { content, names }: Case): JsonKind[] {
  if (tagging === "own" && content.kind === "unit") return names.flatMap(kindsOfName);
  if (tagging === "external") return content.kind === "unit" ? ["string", "object"] : ["object"];
  const isInObject = tagging === "adjacent" || (tagging !== "untagged" && content.kind === "custom");
  return isInObject ? ["object"] : jsonKindsOf(content);
}

/** The kinds of form data that an adapter accepts, if not all: a repeated name is an array, and a group of names an object. */
const ADAPTED_KINDS: Partial<Record<Adapter, JsonKind[]>> = {
  formNumber: ["string"],
  formBigInt: ["string"],
  formDate: ["string"],
  formBoolean: ["string", "array"],
  inSet: ["object"],
  inMap: ["object"],
};

const FIXED_KINDS: Partial<Record<Plan["kind"], readonly JsonKind[]>> = {
  string: ["string"],
  builtIn: ["string"],
  text: ["string"],
  number: ["number"],
  boolean: ["boolean"],
  bigint: ["string", "number"],
  list: ["array"],
  pairs: ["array"],
  tuple: ["array"],
  object: ["object"],
  dictionary: ["object"],
  error: ["object"],
  any: JSON_KINDS,
  custom: JSON_KINDS,
  pending: JSON_KINDS,
};

function ownKinds(plan: Plan): readonly JsonKind[] {
  if (plan.kind === "literal") return kindsOfName(plan.literal);
  if (plan.kind === "unit") return plan.empty ? ["null", plan.empty === "array" ? "array" : "object"] : ["null"];
  if (plan.kind === "any" && plan.only) return plan.only === "compound" ? ["array", "object"] : NON_NULL_KINDS;
  if (plan.kind === "guard") return plan.kinds;
  if (plan.kind === "adapted") return ADAPTED_KINDS[plan.adapter] ?? ["string", "array", "object"];
  if (plan.kind === "tagged") return plan.cases.flatMap((each) => kindsOfCase(plan, each));
  if (plan.kind === "wrapper" && plan.fields[0]!.nullIsMissing) return [...jsonKindsOf(plan.fields[0]!.plan), "null"];
  return FIXED_KINDS[plan.kind] ?? delegatesOf(plan).flatMap(jsonKindsOf);
}

/** The kinds of JSON value that a plan may accept. */
export function jsonKindsOf(plan: Plan): JsonKind[] {
  return (plan.jsonKinds ??= unique(ownKinds(plan)));
}

export function mayAccept(plan: Plan, kind: JsonKind): boolean {
  return jsonKindsOf(plan).includes(kind);
}

/** The kinds of tag that are read as the `other` variant, when none of these cases has the tag. */
export function otherKinds({ other }: TaggedPlan, cases: readonly Case[]): string[] {
  const kinds = other ? cases.flatMap(({ names }) => names.flatMap(kindsOfName)) : [];
  return unique(kinds.filter((kind) => kind === "string" || kind === "number"));
}

/** The members of a union that has no tag to go by, in the order in which they are tried. */
export function membersOf(plan: Plan): Plan[] {
  return plan.kind === "choice" || (plan.kind === "tagged" && plan.tagging === "untagged") ? delegatesOf(plan) : [];
}

/** Whether a union says `untagged`, and so is read as the first member that fits. */
export function takesFirst(union: Plan): boolean {
  return union.kind === "choice" ? Boolean(union.takesFirst) : union.kind === "tagged" && union.tagging === "untagged";
}

export function membersOfKind(union: Plan, kind: JsonKind): Plan[] {
  return membersOf(union).filter((member) => mayAccept(member, kind));
}

/** The `T` of `T | null`, `T | undefined` or a union of `T` alone. */
export function soleMemberOf(plan: Plan): Plan | undefined {
  return plan.kind === "choice" ? only(delegatesOf(plan).filter((member) => !isNullLiteral(member))) : undefined;
}

/** The `T` of `T | null` or `T | undefined`. Any other plan is given back. */
export function nonNullOf(plan: Plan): Plan {
  return soleMemberOf(plan) ?? plan;
}

/** A field's plan, for code that has already tested that the field is not `undefined`. */
export function presentPlan({ plan, mayBeUndefined }: FieldPlan): Plan {
  if (!mayBeUndefined || plan.kind !== "choice") return plan;
  const members = plan.members.filter((each) => !isNullLiteral(each.plan) || each.plan.literal.value === null);
  if (members.length === plan.members.length) return plan;
  return (plan.withoutUndefined ??= only(members)?.plan ?? {
    ...plan,
    members,
    reusable: undefined,
    jsonKinds: undefined,
  });
}

/** Whether a plan is certain to accept `null`. A missing key is then read as `null`. */
export function readsNull(plan: Plan): boolean {
  if (plan.kind === "unit" || isNullLiteral(plan)) return true;
  if (plan.kind === "wrapper") return plan.fields[0]!.nullIsMissing || readsNull(plan.fields[0]!.plan);
  if (plan.kind === "converted" || plan.kind === "constrained") return readsNull(plan.inner);
  return plan.kind === "any" ? !plan.only : membersOf(plan).some(readsNull);
}

/** Whether a field's key may be missing, by its own options or by those of its type. */
export function mayBeMissing({ missing, plan }: FieldPlan): boolean {
  return missing !== undefined || readsNull(plan) || (plan.kind === "wrapper" && mayBeMissing(plan.fields[0]!));
}
