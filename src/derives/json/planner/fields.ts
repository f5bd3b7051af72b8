import * as t from "@babel/types";
import { unique } from "../../../collections";
import { recase, type Casing } from "../../../names";
import type { Snippet } from "../../../syntax/attributes";
import { pathOf } from "../../../syntax";
import { applyOwners, describe, displayName, isAnyObject, leavesOf, namesOf, surfaceOf } from "../../../types";
import type { Field, Target, Type, Variant } from "../../../types";
import { refuseUnfitDefault } from "../../default/written-default";
import { optionsAt, refuseOptions, type Options } from "../options";
import type { Body, CustomPlan, Fallback, FieldPlan, Plan } from "../plan";
import { checkClass } from "./classes";
import { docOf } from "./declarations";
import { inheritedOptions, keyRenaming } from "./inheritance";
import type { Planner, Usage } from "./planner";

export function isSkipped(planner: Planner, options: Options): boolean {
  return Boolean(options.skip ?? (planner.isWriting ? options.skip_serializing : options.skip_deserializing));
}

/** Whether an object is the companion or class of a part of a type, as `Point` is of `Point[] | null`. */
function ownsPartOf(type: Type, owner: Snippet): boolean {
  const name = pathOf(owner.node)?.at(-1);
  const hasThatName = (part: Type): boolean => describe(part).replace(/<.*/, "").split(".").at(-1) === name;
  const isWhole = [type, ...namesOf(type)].some((each) => each.kind !== "union" && hasThatName(each));
  return !isWhole && surfaceOf(type).some((part) => part.kind !== "union" && hasThatName(part));
}

/** The function or object of the user's that converts in this direction. */
export function converterOf(planner: Planner, options: Options): CustomPlan["by"] | undefined {
  if (options.with) return { owner: options.with.value };
  const own = planner.isWriting ? options.serialize_with : options.deserialize_with;
  return own && { function: own.value };
}

export function customPlan(planner: Planner, options: Options, type: Type, usage: Usage): Plan | undefined {
  if (options.with && ownsPartOf(type, options.with.value))
    return planner.planOf(applyOwners(type, [options.with.value]), usage);
  const by = converterOf(planner, options);
  return by && { kind: "custom", by };
}

/** Whether `Partial` or the like made a field optional. For a type from the checker, only its declaration shows that. */
function isMadeOptional(field: Field): boolean {
  if (field.madeOptional || !field.optional) return Boolean(field.madeOptional);
  const nodes = field.member?.annotated ?? [];
  const isRequired = (node: t.Node): boolean =>
    (t.isTSPropertySignature(node) || t.isClassProperty(node)) && !node.optional;
  return nodes.length > 0 && nodes.every(isRequired);
}

/** A `Partial` is there to tell a missing field from a given one, so it takes no default. */
function fallbackOf(own: Options, outer: Options, isPartial: boolean): Fallback | undefined {
  if (isPartial && !outer.default) return undefined;
  if (own.default_value) return { kind: "value", snippet: own.default_value.value };
  const given = own.default ?? outer.default;
  if (!given?.value) return given && { kind: "default" };
  return { kind: own.default ? "call" : "whole", snippet: given.value };
}

/** How a field's type lets it be absent. */
function absenceOf(field: Field, type: Type): Pick<FieldPlan, "missing" | "nullIsMissing" | "mayBeUndefined"> {
  // Leaving out an element would move those after it.
  if (!isNamed(field) && !field.optional) return {};
  const leaves = leavesOf(type);
  const isAnything = leaves.some((leaf) => leaf.kind === "unknown" && !leaf.problem && !isAnyObject(leaf));
  const admits = (value: null | undefined): boolean =>
    isAnything || leaves.some((leaf) => leaf.kind === "literal" && leaf.value === value && !leaf.member);
  if (field.optional || admits(undefined))
    return { missing: "undefined", nullIsMissing: !admits(null), mayBeUndefined: true };
  return admits(null) ? { missing: "null" } : {};
}

/** Serde takes a field's name to be in snake case already, so these casings keep each of its underscores. */
const OF_SNAKE_CASE: Partial<Record<Casing, (snake: string) => string>> = {
  snake_case: (snake) => snake,
  SCREAMING_SNAKE_CASE: (snake) => snake.toUpperCase(),
  "kebab-case": (snake) => snake.replaceAll("_", "-"),
  "SCREAMING-KEBAB-CASE": (snake) => snake.toUpperCase().replaceAll("_", "-"),
};

/** The key of a field under `rename_all`. A sign that starts the name, as in `$ref` or `@type`, stays. */
function fieldKey(name: string, casing: Casing): string {
  if (casing === "lowercase") return name.toLowerCase();
  if (casing === "UPPERCASE") return name.toUpperCase();
  const [, sign = "", rest = ""] = /^([$@]*)(.*)$/s.exec(name)!;
  const snake = rest.replace(/[^_]+/g, (piece) => recase(piece, "snake_case"));
  return sign + (OF_SNAKE_CASE[casing]?.(snake) ?? recase(rest, casing));
}

function keyNamesOf(planner: Planner, field: Field, own: Options, outer: Options): FieldPlan["keys"] {
  const renaming = keyRenaming(planner, field);
  const casing = planner.sideOf(outer.rename_all);
  const key = planner.sideOf(own.rename) ?? (casing ? fieldKey(field.name, casing) : (renaming?.name ?? field.name));
  return [key, ...unique(own.alias?.value ?? renaming?.aliases ?? []).filter((alias) => alias !== key)];
}

function isNamed({ access }: Field): boolean {
  return access === "property" || access === "private";
}

/** The elements of a tuple share its label and its `@repr`. */
export function usageOf(field: Field, outer: Usage): Usage {
  const label = isNamed(field) ? displayName(field) : (field.label ?? outer.label);
  const repr = field.attributes.get("repr")?.integer ?? (isNamed(field) ? undefined : outer.repr);
  return { label, span: field.span, repr };
}

function fieldPlan(planner: Planner, field: Field, own: Options, outer: Options, usage: Usage): FieldPlan {
  const custom = customPlan(planner, own, field.declared, usage);
  // The spreads are last, since V8 is slow to add keys to an object that starts as one.
  return {
    plan: custom ?? planner.planOf(field.declared, usage),
    keys: keyNamesOf(planner, field, own, outer),
    skipIf: own.skip_serializing_if?.value,
    flatten: own.flatten?.span,
    doc: docOf(field.attributes),
    ...absenceOf(field, custom ? field.declared : planner.resolve(field.declared, field)),
    ...field,
  };
}

/** Plans each field of a record or variant, under the options that its type has for fields. */
export function planFields(planner: Planner, target: Target, variant: Variant, options: Options, usage: Usage): Body {
  const body: Body = { target, variant, fields: [], skipped: [] };
  if (variant.class) checkClass(planner, target.shape.type, variant, usage);
  planner.problems.each(variant.fields, (field) => {
    const own = optionsAt(field.attributes, variant.form === "tuple" ? "element" : "field");
    if (own.default_value) refuseUnfitDefault(own.default_value.value, field, "@serde(default_value = …)");
    if (own.flatten) refuseOptions(own, ["default"], "a flattened field is never missing", "Put it on that type.");
    const inherited = inheritedOptions(planner, variant, field);
    const outer = { ...inherited, ...options };
    body.inheritsClosed ??= inherited.deny_unknown_fields?.span;
    const isPartial = isMadeOptional(field);
    const fallback = fallbackOf(own, outer, isPartial);
    if (isSkipped(planner, own)) {
      body.skipped.push({ field, fallback: fallback ?? (isPartial ? undefined : { kind: "default" }) });
      return;
    }
    const planned = fieldPlan(planner, field, own, outer, usageOf(field, usage));
    if (fallback && field.access !== "rest") planned.missing = fallback;
    body.fields.push(planned);
  });
  return body;
}
