import { firstClash, remember } from "../../../collections";
import { abandon, fail, messages, type Problems } from "../../../diagnostics";
import type { DeriveContext } from "../../../emit/code";
import type { Span } from "../../../source";
import type { Site } from "../../../syntax";
import { describe, type Invocation, type Types } from "../../../types";
import { delegatesOf, keysOf, leavesFirst, mayAccept, reachedFrom } from "../plan";
import type { JsonDerive, ObjectPlan, Plan } from "../plan";
import { listsValidate } from "../validated-types";
import { Planner } from "./planner";

/** The plans of one expansion. */
export class Plans {
  /** The plan of each call that lists Deserialize. */
  readonly deserialized = new Map<Site, Plan>();
  readonly planners = new Map<string, Planner>();

  private readonly checked = new Set<Plan>();

  constructor(readonly types: Types) {}

  planner(problems: Problems, derive: JsonDerive, isConstrained: boolean): Planner {
    const key = `${derive} ${isConstrained}`;
    return remember(this.planners, key, () => new Planner(this, problems, derive, isConstrained));
  }

  /** Runs the checks that need all the parts of a plan, on those parts that have not passed them yet. */
  check(root: Plan, problems: Problems, call: Span): void {
    const plans = reachedFrom(root, (plan) => this.checked.has(plan));
    if (plans.some(({ kind }) => kind === "pending")) abandon();
    const finite = new Set(leavesFirst(plans, delegatesOf));
    const circular = plans.findLast((plan) => plan.title && !finite.has(plan));
    if (circular) fail(circular.declaredAt!, messages.carriedAsItself(circular.title!));
    problems.each(plans, (plan) => checkPlan(plan, call));
    for (const plan of plans) this.checked.add(plan);
  }
}

function checkFlattened(object: ObjectPlan): void {
  const flattened = object.fields.filter(({ flatten }) => flatten);
  for (const { flatten, plan, access, declared } of flattened) {
    if (!keysOf(plan).mayBeNonObject) continue;
    const [option, fix] =
      access === "element" ? ["tag", 'Add `content = "…"`.'] : ["flatten", "Remove it, or change the type."];
    fail(flatten!, messages.unservedOption(option, `\`${describe(declared)}\` is not always an object`, fix));
  }
  // Only one part of an object can take the keys that are left over: its index signature, or one flattened field.
  const surplus = flattened.filter(({ plan }) => keysOf(plan).takesRest)[object.index ? 0 : 1];
  if (surplus)
    fail(surplus.flatten!, messages.unservedOption("flatten", "the other keys are taken already", "Remove it."));
  if (object.closed && keysOf(object).takesRest)
    fail(object.closed, messages.unservedOption("deny_unknown_fields", "this object takes every key", "Remove it."));
}

function checkKeysDiffer({ fields, tag, variant }: ObjectPlan): void {
  const owners = fields.flatMap(({ flatten, plan, keys, span }) =>
    (flatten ? keysOf(plan).keys : keys).map((key) => ({ key, span })),
  );
  if (tag) owners.unshift({ key: tag.key, span: variant.span });
  const [first, second] = firstClash(owners, ({ key }) => key) ?? [];
  if (!first || !second) return;
  const what = first.key === tag?.key ? "properties, a field and the tag," : "fields";
  fail(second.span, messages.sameJsonName(JSON.stringify(second.key), what), { span: first.span, label: "the other" });
}

function checkPlan(plan: Plan, call: Span): void {
  if (plan.kind === "object") {
    checkFlattened(plan);
    checkKeysDiffer(plan);
  }
  if (plan.kind === "dictionary" && !mayAccept(plan.key, "string") && !mayAccept(plan.key, "number")) {
    const { title = "the key", declaredAt = call } = plan.key;
    fail(declaredAt, messages.notJson("a key", title, "a key must be carried as a string or a number", false));
  }
}

const newPlans = (types: Types): Plans => new Plans(types);

export function plansOf(types: Types): Plans {
  return types.cached(newPlans);
}

/** Plans a derived type, and reports all that is wrong with its `@serde` options and constraints. */
export function planFor({ types, problems }: DeriveContext, invocation: Invocation, derive: JsonDerive): Plan {
  const { input, span } = invocation;
  const plans = plansOf(types);
  const plan = plans.planner(problems, derive, derive !== "Serialize" && listsValidate(input)).root(invocation);
  plans.check(plan, problems, span);
  if (derive === "Deserialize" && input) plans.deserialized.set(input.site, plan);
  return plan;
}
