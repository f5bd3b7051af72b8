// A value in memory is its own data: `@serde` changes nothing, and a built-in is tested instead of made.
import { builtInOf } from "../../../built-ins";
import { constraintsIn } from "../../../constraints";
import { only } from "../../../collections";
import { messages } from "../../../diagnostics/catalogue";
import { fail } from "../../../diagnostics/problems";
import type { Target } from "../../../types/inputs/derive-inputs";
import { bareCollection } from "../../../types/model/brands";
import { describe } from "../../../types/model/relate";
import { isNullish, type Type, type Unfolded } from "../../../types/model/type";
import { leavesOf, namesOf, unfold } from "../../../types/model/unfold";
import { bodyOf, displayName, type Field, type Shape, type Variant } from "../../../types/shapes/shape";
import { unbranded, unbrandedVariant } from "./brands";
import { builtInWire } from "./built-ins";
import { classOf, hasTypeArguments, listsDerive } from "./classes";
import { JSON_KINDS, type JsonKind } from "./graph";
import { constrainedChoice } from "./constraints";
import type { Planner, Use } from "./planner";
import type { Case, Guard, Slot, Wire } from "./wire";

const COMPOUND: JsonKind[] = ["array", "object"];

function guard(test: Guard, wanted: string, kinds: readonly JsonKind[]): Wire {
  return { kind: "guard", test, wanted, kinds };
}

function withArticle(name: string): string {
  return `${/^[aeio]/i.test(name) ? "an" : "a"} ${name}`;
}

/** The test of a type that has no parts to look into. */
export function typeGuard(type: Unfolded): Wire {
  const name = type.kind === "array" ? type.typedArray! : type.kind === "function" ? "function" : describe(type);
  const wanted = type.kind === "literal" ? name : withArticle(builtInOf(type)?.isMoment ? `valid ${name}` : name);
  return guard(type, wanted, ["literal", "primitive", "function"].includes(type.kind) ? [] : ["object"]);
}

export function memoryBuiltIn(planner: Planner, type: Unfolded, use: Use): Wire {
  switch (type.kind) {
    case "unknown":
      if (type.problem) throw type.problem;
      return type.text === "object"
        ? guard("compound", "an object", COMPOUND)
        : guard("anything", "a value", JSON_KINDS);
    case "literal":
      return type.value === undefined || typeof type.value === "bigint"
        ? typeGuard(type)
        : builtInWire(planner, type, use);
    case "primitive":
      return type.name === "bigint" || type.name === "symbol" ? typeGuard(type) : builtInWire(planner, type, use);
    case "array":
    case "set":
    case "map":
    case "record":
      return containerWire(planner, type, use);
    default:
      return typeGuard(type);
  }
}

function containerWire(planner: Planner, type: Extract<Unfolded, { item: Type }>, use: Use): Wire {
  if (type.extras && !bareCollection(type)) refuse(use, "it has properties beside its items");
  if (type.kind === "array" && type.typedArray) return typeGuard(type);
  if (type.kind === "array" || type.kind === "record") return builtInWire(planner, type, use);
  const item = planner.wireOf(type.item, use);
  if (type.kind === "set") return { kind: "adapted", adapter: "$inSet", wire: { kind: "list", class: "Array", item } };
  const key = planner.wireOf(type.key, { ...use, repr: undefined });
  return { kind: "adapted", adapter: "$inMap", wire: { kind: "pairs", isMap: true, key, item } };
}

function refuse(
  { label, span }: Use,
  why: string,
  fix = "Change the type, or give the field the type `unknown` and a `@validate`.",
): never {
  fail(span, messages.notCheckable(label, why, fix));
}

function slotOf(planner: Planner, field: Field, use: Use): Slot {
  const isNamed = field.access === "property" || field.access === "private";
  const repr = field.attributes.get("repr")?.integer ?? (isNamed ? undefined : use.repr);
  const label = isNamed ? displayName(field) : (field.label ?? use.label);
  const wire = planner.wireOf(field.declared, { label, span: field.span, repr });
  const missing = field.optional ? "undefined" : undefined;
  return { field, wire, keys: [field.name], missing, nullIsMissing: false, mayBeUndefined: false };
}

/** Only a class's own members can see a `#private` field. Its constructor has seen to the field's type. */
function isVisible(field: Field, isHost: boolean): boolean {
  if (isHost || field.access !== "private") return true;
  if (constraintsIn(field.attributes.comments, field.declared).length === 0) return false;
  refuse({ label: displayName(field), span: field.span }, "only its class can reach it", "List Validate on the class.");
}

function baseOf(planner: Planner, variant: Variant, slots: Slot[], use: Use): Wire | undefined {
  const { class: info, builtIn, tag, index } = variant;
  if (info) return guard({ instanceOf: info }, `an instance of ${info.declaration.name}`, ["object"]);
  if (builtIn) return planner.wireOf(builtIn, use);
  if (tag) return undefined;
  if (slots.some(({ missing }) => !missing)) return guard("object", "an object", ["object"]);
  return slots.length > 0 || index
    ? guard("plain", "a plain object", ["object"])
    : guard("present", "a value", JSON_KINDS.slice(1));
}

function bodyWire(planner: Planner, shape: Shape, variant: Variant, use: Use, isHost = false): Wire {
  if (variant.extras) refuse(use, "it has properties beside its elements");
  if (variant.open && !variant.index && !variant.builtIn && !variant.class)
    refuse(use, "some of its properties cannot be worked out");
  const fields = variant.fields.filter((field) => isVisible(field, isHost));
  const slots = planner.problems.each(fields, (field) => slotOf(planner, field, use));
  const body = { target: { shape }, variant, slots, skipped: [], source: "memory" as const };
  if (variant.form === "literal") return { kind: "unit", ...body };
  if (variant.form === "tuple") return { kind: "tuple", ...body, tag: variant.tag };
  const tag = variant.tag && { key: shape.tagField!, name: variant.tag };
  const index = variant.index && planner.wireOf({ kind: "record", ...variant.index }, use);
  return { kind: "object", ...body, tag, index, base: baseOf(planner, variant, slots, use) };
}

function caseOf(planner: Planner, shape: Shape, variant: Variant, use: Use): Case {
  const members = (variant.members ?? [variant]).map((member) => {
    return { type: shape.type, wire: bodyWire(planner, shape, unbrandedVariant(shape, member), use) };
  });
  return { variant, names: [variant.tag!], content: only(members)?.wire ?? { kind: "choice", members } };
}

/** Whether a member of a union is better checked by its own wire than as a variant. */
function standsAlone(leaf: Unfolded): boolean {
  if (leaf.kind === "literal") return isNullish(leaf) || typeof leaf.value === "bigint";
  return leaf.kind === "object" && Boolean(leaf.builtIn ?? leaf.members.some(({ access }) => access === "private"));
}

function unionWire(planner: Planner, shape: Shape, use: Use): Wire {
  const inner = unfold(shape.type);
  if (shape.kind === "union" && shape.variants.length > 0 && !leavesOf(inner).some(standsAlone)) {
    const variants = shape.variants.filter(({ isAlias }) => !isAlias);
    const cases = planner.problems.each(variants, (variant) => caseOf(planner, shape, variant, use));
    const keys = { tagKey: shape.tagField ?? "", contentKey: "" };
    return { kind: "tagged", tagging: "own", shape, cases, skipped: [], closed: false, ...keys };
  }
  if (inner.kind === "literal") return memoryBuiltIn(planner, inner, use);
  if (inner.kind !== "union") return bodyWire(planner, shape, bodyOf(planner.types.reread({ shape }, "record")), use);
  const members = planner.problems.each(inner.alternatives, ({ type }) => ({ type, wire: planner.wireOf(type, use) }));
  return { kind: "choice", members, takesFirst: true };
}

function recordWire(planner: Planner, shape: Shape, use: Use, isHost: boolean): Wire {
  const choice = constrainedChoice(planner, shape, use);
  if (choice) return choice;
  const body = bodyOf(shape);
  const inner = unfold(shape.type);
  if (inner.kind === "object" && inner.problem && !inner.class) throw inner.problem;
  const type = body.form === "newtype" ? body.fields[0]!.declared : (bareCollection(inner) ?? unbranded(shape.type));
  if (!type) return bodyWire(planner, shape, body, use, isHost);
  const wire = planner.wireOf(type, use);
  return wire.kind === "pending" || wire.declaredAt ? { kind: "choice", members: [{ wire, type }] } : wire;
}

export function memoryDeclaration(planner: Planner, { shape }: Target, given: Use): Wire {
  const { type, attributes, name, span } = shape;
  const use = { ...given, repr: attributes.get("repr")?.integer ?? given.repr };
  const info = classOf(type);
  const isHost = info !== undefined && !hasTypeArguments(type) && listsDerive(planner, info, "Validate");
  const form = shape.kind === "record" ? recordWire(planner, shape, use, isHost) : unionWire(planner, shape, use);
  const names = { title: namesOf(type).length > 0 ? name : undefined, usedAs: use.label, declared: shape };
  return { ...form, ...names, declaredAt: span, host: isHost ? info.declaration : undefined, source: "memory" };
}
