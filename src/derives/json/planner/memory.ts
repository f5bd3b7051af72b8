// The plans of Validate. A value in memory is its own data: `@serde` changes nothing, and a built-in is tested, not made.
import { builtInOf } from "../../../built-ins";
import { only } from "../../../collections";
import { fail, messages } from "../../../diagnostics";
import {
  bareCollection,
  bodyOf,
  describe,
  displayName,
  isAnyObject,
  isNullish,
  leavesOf,
  primitiveOf,
  unfold,
} from "../../../types";
import type { Container, Field, Shape, Unfolded, Variant } from "../../../types";
import { constraintsIn } from "../../constraints";
import { JSON_KINDS, NON_NULL_KINDS } from "../plan";
import type { Body, Case, FieldPlan, Guard, JsonKind, Plan } from "../plan";
import { unbranded, unbrandedVariant } from "./brands";
import { builtInPlan } from "./built-ins";
import { classOf, hasTypeArguments, listsDerive } from "./classes";
import { constrainedChoice, constrainedFields, withVariantConstraints } from "./constraints";
import { aliasOf } from "./declarations";
import { usageOf } from "./fields";
import { adapted } from "./form";
import type { Planner, Usage } from "./planner";

const CHANGE_TYPE = "Change the type, or give the field the type `unknown` and a `@validate`.";

function refuseUncheckable({ label, span }: Usage, why: string, fix = CHANGE_TYPE): never {
  fail(span, messages.notCheckable(label, why, fix));
}

function guard(test: Guard, expected: string, kinds: readonly JsonKind[] = ["object"]): Plan {
  return { kind: "guard", test, expected, kinds };
}

function withArticle(name: string): string {
  return `${/^[aeio]/i.test(name) ? "an" : "a"} ${name}`;
}

/** The test of a type that has no parts to look into. */
export function typeGuard(type: Unfolded): Plan {
  const name = type.kind === "array" ? type.typedArray! : type.kind === "function" ? "function" : describe(type);
  const expected = type.kind === "literal" ? name : withArticle(builtInOf(type)?.isMoment ? `valid ${name}` : name);
  return guard(type, expected, ["literal", "primitive", "function"].includes(type.kind) ? [] : ["object"]);
}

function memoryContainer(planner: Planner, type: Container, usage: Usage): Plan {
  if (type.extras && !bareCollection(type)) refuseUncheckable(usage, "it has properties beside its items");
  if (type.kind === "array" && type.typedArray) return typeGuard(type);
  // Entries are found by their string keys, so those under symbols are not checked.
  if (type.kind === "record" && !type.signatures && primitiveOf(planner.resolve(type.key, usage)) === "symbol")
    return guard("plain", "a plain object");
  if (type.kind === "array" || type.kind === "record") return builtInPlan(planner, type, usage);
  const item = planner.planOf(type.item, usage);
  if (type.kind === "set") return adapted("inSet", { kind: "list", class: "Array", item });
  const key = planner.planOf(type.key, { ...usage, repr: undefined });
  return adapted("inMap", { kind: "pairs", isMap: true, key, item });
}

/** Whether JSON has the values of a type as they are. */
function isJsonScalar(type: Unfolded): boolean {
  if (type.kind === "literal") return type.value !== undefined && typeof type.value !== "bigint";
  return type.kind === "primitive" && type.name !== "bigint" && type.name !== "symbol";
}

export function memoryBuiltIn(planner: Planner, type: Unfolded, usage: Usage): Plan {
  if ("item" in type) return memoryContainer(planner, type, usage);
  if (type.kind !== "unknown") return isJsonScalar(type) ? builtInPlan(planner, type, usage) : typeGuard(type);
  if (type.problem) throw type.problem;
  return isAnyObject(type)
    ? guard("compound", "an object", ["array", "object"])
    : guard("anything", "a value", JSON_KINDS);
}

function memoryField(planner: Planner, field: Field, usage: Usage): FieldPlan {
  const plan = planner.planOf(field.declared, usageOf(field, usage));
  return { plan, keys: [field.name], missing: field.optional ? "undefined" : undefined, ...field };
}

/** Outside its class, a `#private` field is not checked. One with a constraint is refused, as that would be ignored. */
function isPublic(field: Field): boolean {
  if (field.access !== "private") return true;
  if (constraintsIn(field.attributes.comments, field.declared).length === 0) return false;
  const usage = { label: displayName(field), span: field.span };
  refuseUncheckable(usage, "only its class can reach it", "List Validate on the class.");
}

/** What an object must be before its fields are looked at. A variant has been tested by its union. */
function baseOf(planner: Planner, { variant, fields }: Body, usage: Usage): Plan | undefined {
  const { class: info, builtIn, tag, index } = variant;
  if (info) return guard({ instanceOf: info }, `an instance of ${info.declaration.name}`);
  if (builtIn) return planner.planOf(builtIn, usage);
  if (tag) return undefined;
  if (fields.some(({ missing }) => !missing)) return guard("object", "an object");
  return fields.length > 0 || index ? guard("plain", "a plain object") : guard("present", "a value", NON_NULL_KINDS);
}

function memoryBody(planner: Planner, shape: Shape, variant: Variant, usage: Usage, isInClass = false): Plan & Body {
  if (variant.extras) refuseUncheckable(usage, "it has properties beside its elements");
  if (variant.open && !variant.index && !variant.builtIn && !variant.class)
    refuseUncheckable(usage, "some of its properties cannot be worked out");
  const visible = isInClass ? variant.fields : variant.fields.filter(isPublic);
  const planned = planner.problems.each(visible, (field) => memoryField(planner, field, usage));
  const fields = constrainedFields(planner, planned);
  const body: Body = { target: { shape }, variant, fields, skipped: [], source: "memory" };
  if (variant.form === "literal") return { kind: "unit", ...body };
  if (variant.form === "tuple") return { kind: "tuple", ...body, tag: variant.tag };
  const tag = variant.tag && { key: shape.tagField!, name: variant.tag };
  const index = variant.index && planner.planOf({ kind: "record", ...variant.index }, usage);
  return { kind: "object", ...body, tag, index, base: baseOf(planner, body, usage) };
}

function memoryCase(planner: Planner, shape: Shape, variant: Variant, usage: Usage): Case {
  const members = (variant.members ?? [variant]).map((member) => {
    const body = memoryBody(planner, shape, unbrandedVariant(planner, member), usage);
    return { type: shape.type, plan: withVariantConstraints(planner, body, body) };
  });
  return { variant, names: [variant.tag!], content: only(members)?.plan ?? { kind: "choice", members } };
}

/** Whether a member of a union is better checked by its own plan than as a variant. */
function standsAlone(leaf: Unfolded): boolean {
  if (leaf.kind === "literal") return isNullish(leaf) || typeof leaf.value === "bigint";
  return leaf.kind === "object" && Boolean(leaf.builtIn ?? leaf.members.some(({ access }) => access === "private"));
}

function memoryUnion(planner: Planner, shape: Shape, usage: Usage): Plan {
  const { types, problems } = planner;
  const inner = unfold(shape.type);
  if (shape.kind === "union" && shape.variants.length > 0 && !leavesOf(inner).some(standsAlone)) {
    const variants = shape.variants.filter(({ isAlias }) => !isAlias);
    const cases = problems.each(variants, (variant) => memoryCase(planner, shape, variant, usage));
    const tagKey = shape.tagField ?? "";
    return { kind: "tagged", tagging: "own", shape, cases, skipped: [], closed: false, tagKey, contentKey: "" };
  }
  if (inner.kind === "literal") return memoryBuiltIn(planner, inner, usage);
  if (inner.kind !== "union") return memoryBody(planner, shape, bodyOf(types.reread({ shape }, "record")), usage);
  const members = problems.each(inner.alternatives, ({ type }) => ({ type, plan: planner.planOf(type, usage) }));
  return { kind: "choice", members, takesFirst: true };
}

function memoryRecord(planner: Planner, shape: Shape, usage: Usage, isInClass: boolean): Plan {
  const choice = constrainedChoice(planner, shape, usage);
  if (choice) return choice;
  const body = bodyOf(shape);
  const inner = unfold(shape.type);
  if (inner.kind === "object" && inner.problem && !inner.class) throw inner.problem;
  const type =
    body.form === "newtype" ? body.fields[0]!.declared : (bareCollection(inner) ?? unbranded(planner.types, inner));
  return type ? aliasOf(planner.planOf(type, usage), type) : memoryBody(planner, shape, body, usage, isInClass);
}

export function memoryDeclaration(planner: Planner, shape: Shape, outer: Usage): Plan {
  const { type, attributes } = shape;
  const usage = { ...outer, repr: attributes.get("repr")?.integer ?? outer.repr };
  const info = classOf(type);
  const isInClass = info !== undefined && !hasTypeArguments(type) && listsDerive(planner, info, "Validate");
  const layout =
    shape.kind === "record" ? memoryRecord(planner, shape, usage, isInClass) : memoryUnion(planner, shape, usage);
  return { ...layout, reusable: shape, ownerClass: isInClass ? info.declaration : undefined };
}
