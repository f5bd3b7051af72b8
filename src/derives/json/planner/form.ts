// A form is decoded to a tree of texts and files, and then read as JSON is. Adapters convert the texts on the way.
import { builtInOf } from "../../../built-ins";
import { fail, messages } from "../../../diagnostics";
import { describe, isNullish, leavesOf, UNDEFINED, unfold } from "../../../types";
import type { Literal, Type, Unfolded } from "../../../types";
import { hasAny, writtenOptions } from "../options";
import { delegatesOf, textLiteral, type Adapter, type Case, type FieldPlan, type Plan } from "../plan";
import { builtInPlan } from "./built-ins";
import { rechecked, wrapDeclared } from "./constraints";
import { typeGuard } from "./memory";
import type { Planner, Usage } from "./planner";

const BOOLEAN_TEXTS = { true: ["on", "yes", "1"], false: ["off", "no", "0"] };

export function adapted(adapter: Adapter, inner: Plan): Plan {
  return { kind: "adapted", adapter, inner };
}

function refuse(type: Type, { label, span, isRoot }: Usage): never {
  const fix = isRoot
    ? "Derive FromForm for an object type that has it as a field."
    : "Leave the field out with `@serde(skip)`, or read it with `@serde(deserialize_with = …)`.";
  fail(span, messages.notInForm(label, describe(type), fix));
}

function isFile(type: Type): boolean {
  return Boolean(builtInOf(unfold(type))?.isFile);
}

function orNull(plan: Plan, type: Type): Plan {
  return leavesOf(type).some(isNullish) ? adapted("formNullable", plan) : plan;
}

function fromText(plan: Plan): Plan {
  const kind = plan.kind === "literal" ? typeof plan.literal.value : plan.kind;
  if (kind === "number") return adapted("formNumber", plan);
  if (kind === "bigint") return adapted("formBigInt", plan);
  if (kind === "boolean") return adapted("formBoolean", plan);
  return plan.kind === "builtIn" && builtInOf(plan.type)!.isMoment ? adapted("formDate", plan) : plan;
}

export function formBuiltIn(planner: Planner, type: Unfolded, usage: Usage): Plan {
  if (isFile(type)) return typeGuard(type);
  const builtIn = builtInOf(type);
  const hasNoText = builtIn ? !builtIn.json && !builtIn.elements : type.kind === "primitive" && type.name === "symbol";
  if (hasNoText || type.kind === "function") refuse(type, usage);
  const plan = builtInPlan(planner, type, usage);
  if (plan.kind === "pairs") refuse(type, usage);
  if (!("item" in plan)) return fromText(plan);
  const itemType = "item" in type ? planner.resolve(type.item, usage) : UNDEFINED;
  const isTypedArray = plan.kind === "list" && plan.class !== "Array" && plan.class !== "Set";
  const collection = { ...plan, item: isTypedArray ? fromText(plan.item) : orNull(plan.item, itemType) };
  return plan.kind === "list" ? adapted(isFile(itemType) ? "formFiles" : "formList", collection) : collection;
}

/** A field whose type has FromStr is one text, unless `@serde` says how else it is read. */
export function formText(planner: Planner, type: Type, usage: Usage): Plan | undefined {
  if (!planner.types.invocationFor(type, ["FromStr"])) return undefined;
  const shape = planner.types.shapeOf(type, usage.span);
  if (hasAny(writtenOptions(shape.attributes), ["from", "with", "deserialize_with"])) return undefined;
  const plan: Plan = { kind: "text", target: { shape }, title: shape.name };
  return planner.isConstrained ? rechecked(planner, plan, type, usage) : plan;
}

/** A tag that is a boolean may be a checkbox, which sends `on` for `true` and nothing for `false`. */
export function readTagsAsText(cases: Case[]): void {
  const taken = new Set(cases.flatMap(({ names }) => names.map(({ value }) => String(value))));
  const textsOf = (name: Literal): Literal[] => {
    const { value } = name;
    if (value == null) return [name];
    const others = typeof value === "boolean" ? BOOLEAN_TEXTS[`${value}`].filter((text) => !taken.has(text)) : [];
    return [...[String(value), ...others].map(textLiteral), ...(value === false ? [UNDEFINED] : [])];
  };
  for (const each of cases)
    if (each.names.some(({ value }) => typeof value !== "string"))
      each.names = each.names.flatMap(textsOf) as Case["names"];
}

/** A form takes a field's `@default` without being asked to. */
export function formField(field: FieldPlan): FieldPlan {
  const { missing, attributes, flatten, madeOptional } = field;
  const hasOwnDefault = typeof missing !== "object" && attributes.get("default") && !flatten && !madeOptional;
  return hasOwnDefault ? { ...field, missing: { kind: "default" } } : field;
}

export function formElement(field: FieldPlan): FieldPlan {
  return { ...field, plan: orNull(field.plan, field.type) };
}

/** The outermost adapter of a tuple, which makes an array of `at[0]` and `at[1]` before anything else reads them. */
export function formTuple(plan: Plan, type: Type): Plan {
  const isTuple = unfold(type).kind === "tuple" && [plan, ...delegatesOf(plan)].some(({ kind }) => kind === "tuple");
  return isTuple ? wrapDeclared(plan, (inner) => adapted("formTuple", inner)) : plan;
}

/** A form is a set of names, so there is no name for a lone text or list. */
export function requireNamedParts(planner: Planner, type: Type, usage: Usage): void {
  const hasNames = (leaf: Unfolded): boolean => ["object", "record", "map", "unknown"].includes(leaf.kind);
  if (!leavesOf(planner.resolve(type, usage)).some(hasNames)) refuse(type, usage);
}
