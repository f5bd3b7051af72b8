import { namesOf, type Alternative, type Shape, type Type } from "../../../types";
import {
  commentsOfType,
  commentsOn,
  constraintsIn,
  fieldConstraints,
  refuseBrokenDefault,
  typeConstraints,
  valueKindsOf,
} from "../../constraints";
import { expressionsOf, type Constraint, type ValueKind } from "../../constraints/constraint";
import { constraintTagsIn } from "../../constraints/parse";
import { constantOf, zeroOf } from "../../default/constants";
import type { Body, ChoicePlan, FieldPlan, Plan } from "../plan";
import { checksItself } from "../validated-types";
import type { Planner, Usage } from "./planner";
import { alternativesOf } from "./unions";

/** One tag may be reached by several ways, as an alias and as an operand of `&`. */
function withoutRepeats(constraints: Constraint[]): Constraint[] {
  return [...new Map(constraints.map((each) => [`${each.span.file.filename} ${each.span.start}`, each])).values()];
}

function constrain(planner: Planner, plan: Plan, written: Constraint[], valueKinds: ReadonlySet<ValueKind>): Plan {
  const { derive, source } = planner;
  const constraints = derive === "JsonSchema" ? written.filter(({ tag }) => tag !== "validate") : written;
  if (constraints.length === 0) return plan;
  // The constraints go inside a form's adapter, so that FromForm and Deserialize can share the inner reader.
  if (plan.kind === "adapted" && source === "form" && !plan.declaredAt)
    return { ...plan, inner: constrain(planner, plan.inner, constraints, valueKinds) };
  if (plan.kind === "constrained" && !plan.declaredAt)
    return { ...plan, constraints: withoutRepeats([...plan.constraints, ...constraints]) };
  return { kind: "constrained", inner: plan, constraints, valueKinds, source };
}

function withNameHint(plan: Plan, nameHint: string | undefined): Plan {
  return plan.kind === "adapted" ? { ...plan, inner: withNameHint(plan.inner, nameHint) } : { ...plan, nameHint };
}

/** Adds the constraints of a type's aliases. */
export function withTypeConstraints(planner: Planner, plan: Plan, type: Type, label?: string): Plan {
  if (!planner.isConstrained) return plan;
  const constrained = constrain(planner, plan, typeConstraints(type), valueKindsOf(type));
  return constrained === plan ? plan : withNameHint(constrained, namesOf(type)[0]?.declaration.name ?? label);
}

/** For a value that other code makes. That code knows nothing of constraints, so the value is checked in memory afterwards. */
export function rechecked(planner: Planner, plan: Plan, type: Type, usage: Usage): Plan {
  const { derive, source } = planner;
  if (derive === "JsonSchema") return plan;
  const recheck = planner.planAs("Validate", true, type, usage);
  const inner = plan.kind === "text" ? { ...plan, isConstrained: true } : plan;
  return { kind: "constrained", inner, constraints: [], valueKinds: valueKindsOf(type), recheck, source };
}

function constrainedField(planner: Planner, field: FieldPlan): FieldPlan {
  const { plan, name, span } = field;
  const isCustom = plan.kind === "custom" && !plan.declaredAt;
  if (isCustom && planner.derive === "JsonSchema") return field;
  const type = planner.resolve(field.declared, field);
  const own = fieldConstraints(field, type);
  const fallback = typeof field.missing === "object" ? field.missing : undefined;
  const constant =
    fallback?.kind === "value" ? constantOf(fallback.snippet) : fallback?.kind === "default" && zeroOf(field);
  if (constant) refuseBrokenDefault(constant, [...typeConstraints(type), ...own]);
  const read = isCustom ? rechecked(planner, plan, type, { label: name, span }) : plan;
  const constrained = constrain(planner, read, own, valueKindsOf(type));
  return constrained === plan ? field : { ...field, plan: withNameHint(constrained, field.label ?? name) };
}

export function constrainedFields(planner: Planner, fields: FieldPlan[]): FieldPlan[] {
  return planner.isConstrained ? planner.problems.each(fields, (field) => constrainedField(planner, field)) : fields;
}

/** Adds the constraints that stand before a variant, or on the types that it is made from. */
export function withVariantConstraints(planner: Planner, content: Plan, { target: { shape }, variant }: Body): Plan {
  if (!planner.isConstrained || content.kind === "unit") return content;
  const comments = [variant.attributes, ...variant.unions.slice(0, -1)].flatMap((attributes) => attributes.comments);
  const ofTypes = variant.object ? typeConstraints(variant.object) : [];
  const constraints = withoutRepeats([...ofTypes, ...constraintsIn(comments, shape.type)]);
  const constrained = constrain(planner, content, constraints, new Set([variant.form === "tuple" ? "array" : "other"]));
  return constrained === content ? content : withNameHint(constrained, variant.name);
}

function hasConstraintTags({ type, annotated }: Alternative): boolean {
  const comments = [...commentsOn(annotated), ...commentsOfType(type)];
  return comments.some((each) => constraintTagsIn(each).length > 0) || alternativesOf(type).some(hasConstraintTags);
}

/** A union of aliases of one type, such as `Email | Uuid`, has the shape of that type. But each alias has its own constraints. */
export function constrainedChoice(planner: Planner, { type }: Shape, usage: Usage): Plan | undefined {
  const members = planner.isWriting ? [] : alternativesOf(type);
  if (members.length < 2 || !members.some(hasConstraintTags)) return undefined;
  return { kind: "choice", members: members.map(({ type }) => ({ type, plan: planner.planOf(type, usage) })) };
}

/** Adds the constraints that stand before one member of a union. */
function constrainMembers(planner: Planner, { members }: ChoicePlan, union: Type): void {
  const annotated = new Map(alternativesOf(union).map((each) => [each.type, each.annotated]));
  for (const member of members.filter(({ type }) => annotated.has(type))) {
    const constraints = constraintsIn(commentsOn(annotated.get(member.type)!), member.type);
    member.plan = constrain(planner, member.plan, constraints, valueKindsOf(member.type));
  }
}

/** Whether the constraints of an alias use names of another file, which only its companion's Validate can reach. */
function needsItsOwnFile({ types, derive }: Planner, plan: Plan, type: Type): boolean {
  const isForeign = (each: Constraint): boolean =>
    !types.isLocal(each.span) && expressionsOf(each).some(({ references }) => references.length > 0);
  const isRead = derive === "Deserialize" || derive === "FromForm";
  return isRead && !("fields" in plan) && plan.kind !== "tagged" && typeConstraints(type).some(isForeign);
}

/** Puts another plan around that of a declared type. The outer one then stands for the type. */
export function wrapDeclared(plan: Plan, wrap: (inner: Plan) => Plan): Plan {
  const { reusable, declaredAt, ownerClass, doc, ...inner } = plan;
  const outer = wrap(inner);
  const { title, nameHint, source } = inner;
  return outer === inner ? plan : { ...outer, title, nameHint, source, reusable, declaredAt, ownerClass, doc };
}

/**
 * Adds the constraints of a declared type itself. Unless the type lists Validate, its own companion or class ignores
 * them. The companion is then not reused, and what the class has read is checked again.
 */
export function constrainedDeclaration(planner: Planner, given: Plan, { type, name: label, span }: Shape): Plan {
  if (given.kind === "choice") constrainMembers(planner, given, type);
  const isOwnCodeChecked = checksItself(planner.types, type);
  const plan = isOwnCodeChecked ? given : { ...given, reusable: undefined };
  if (planner.source !== "memory" && plan.ownerClass && !isOwnCodeChecked)
    return { ...rechecked(planner, plan, type, { label, span }), declaredAt: span };
  const isMadeElsewhere =
    ["custom", "text", "converted"].includes(plan.kind) || (isOwnCodeChecked && needsItsOwnFile(planner, plan, type));
  return wrapDeclared(plan, (inner) =>
    isMadeElsewhere ? rechecked(planner, inner, type, { label, span }) : withTypeConstraints(planner, inner, type),
  );
}
