import type { Snippet } from "../../../syntax/attributes/snippet";
import { unique } from "../../../collections";
import { messages } from "../../../diagnostics/catalogue";
import { fail } from "../../../diagnostics/problems";
import { surfaceOf } from "../../../types/model/deferred";
import { describe } from "../../../types/model/relate";
import { displayName, type Field, type Shape, type Variant } from "../../../types/shapes/shape";
import type { Target } from "../../../types/inputs/derive-inputs";
import type { Type } from "../../../types/model/type";
import { leavesOf, namesOf, unfold } from "../../../types/model/unfold";
import { applyOwners } from "../../../types/model/with-attribute";
import { pathOf } from "../../../syntax/reader/ast";
import { refuseUnfitDefault } from "../../default/written-default";
import { refuseType } from "./built-ins";
import { refuseGenericPrivates, refuseHiddenState } from "./classes";
import { docOf } from "./declared";
import { builtInState } from "./errors";
import { fieldKey } from "./keys";
import { optionsAt, refuseAll, refuseOptions, type Options } from "./options";
import type { Planner, Use } from "./planner";
import { passedRest } from "./rests";
import { inheritedOptions, isMadeOptional, keySpelling, type Spelling } from "./spellings";
import { textLiteral, type Body, type CustomWire, type Fallback, type ObjectWire, type Slot, type Wire } from "./wire";

export function isSkipped(planner: Planner, options: Options): boolean {
  return Boolean(options.skip ?? (planner.isWriting ? options.skip_serializing : options.skip_deserializing));
}

/** Whether an object is the companion or class of a part of a type, as `Point` is of `Point[] | null`. */
function ownsPartOf(type: Type, owner: Snippet): boolean {
  const name = pathOf(owner.node)?.at(-1);
  const isNamesake = (part: Type): boolean => describe(part).replace(/<.*/, "").split(".").at(-1) === name;
  const isWhole = [type, ...namesOf(type)].some((each) => each.kind !== "union" && isNamesake(each));
  return !isWhole && surfaceOf(type).some((part) => part.kind !== "union" && isNamesake(part));
}

/** The function or object of the user's that converts in this direction. */
export function converterOf(planner: Planner, options: Options): CustomWire["by"] | undefined {
  if (options.with) return { owner: options.with.value };
  const own = planner.isWriting ? options.serialize_with : options.deserialize_with;
  return own && { function: own.value };
}

export function customWire(planner: Planner, options: Options, type: Type, use: Use): Wire | undefined {
  if (options.with && ownsPartOf(type, options.with.value))
    return planner.wireOf(applyOwners(type, [options.with.value]), use);
  const by = converterOf(planner, options);
  return by && { kind: "custom", by };
}

/** A `Partial` is there to tell a missing field from a given one, so it takes no default. */
function fallbackOf(shape: Shape, field: Field, own: Options, holder: Options): Fallback | undefined {
  if (isMadeOptional(shape, field) && !holder.default) return undefined;
  if (own.default_value) return { kind: "value", snippet: own.default_value.value };
  const given = own.default ?? holder.default;
  if (!given?.value) return given && { kind: "default" };
  return { kind: own.default ? "call" : "whole", snippet: given.value };
}

function skippedFallback(shape: Shape, field: Field, own: Options, holder: Options): Fallback | undefined {
  return fallbackOf(shape, field, own, holder) ?? (isMadeOptional(shape, field) ? undefined : { kind: "default" });
}

/** Which ways of being absent a field's type admits. */
function absenceOf(field: Field, type: Type): { admitsNull: boolean; admitsUndefined: boolean } {
  const leaves = leavesOf(type);
  const isAnything = leaves.some((leaf) => leaf.kind === "unknown" && !leaf.problem && leaf.text !== "object");
  const admits = (value: null | undefined): boolean =>
    isAnything || leaves.some((leaf) => leaf.kind === "literal" && leaf.value === value && !leaf.member);
  return { admitsNull: admits(null), admitsUndefined: field.optional || admits(undefined) };
}

function keysOf(planner: Planner, field: Field, own: Options, holder: Options, spelling?: Spelling): Slot["keys"] {
  const casing = planner.sideOf(holder.rename_all);
  const cased = casing ? fieldKey(field.name, casing) : (spelling?.name ?? field.name);
  return unique([
    planner.sideOf(own.rename) ?? cased,
    ...(own.alias?.value ?? spelling?.aliases ?? []),
  ]) as Slot["keys"];
}

function slotOf(planner: Planner, { shape }: Target, field: Field, own: Options, holder: Options, use: Use): Slot {
  const isNamed = field.access === "property" || field.access === "private";
  const label = isNamed ? displayName(field) : (field.label ?? use.label);
  const repr = field.attributes.get("repr")?.integer ?? (isNamed ? undefined : use.repr);
  const inner = { label, span: field.span, repr };
  const custom = customWire(planner, own, field.declared, inner);
  const wire = custom ?? planner.wireOf(field.declared, inner);
  const type = custom ? field.declared : planner.resolve(field.declared, field);
  const { admitsNull, admitsUndefined } = absenceOf(field, type);
  // Leaving out an element would move those after it.
  const mayBeLeftOut = isNamed || field.optional;
  const absent = !mayBeLeftOut ? undefined : admitsUndefined ? "undefined" : admitsNull ? "null" : undefined;
  return {
    field,
    wire,
    keys: keysOf(planner, field, own, holder, keySpelling(planner, shape, field)),
    missing: (field.access === "rest" ? undefined : fallbackOf(shape, field, own, holder)) ?? absent,
    nullIsMissing: admitsUndefined && !admitsNull && mayBeLeftOut,
    mayBeUndefined: admitsUndefined && mayBeLeftOut,
    skipIf: own.skip_serializing_if?.value,
    flatten: own.flatten?.span,
    doc: docOf(field.attributes),
  };
}

/** Sorts the fields of a record or variant into those that are carried and those that are not. */
export function bodyFor(planner: Planner, target: Target, variant: Variant, outer: Options, use: Use): Body {
  const body: Body = { target, variant, slots: [], skipped: [] };
  refuseHiddenState(planner, variant);
  refuseGenericPrivates(planner, target.shape.type, variant, use);
  refuseAll(planner.types.attributes(variant.class?.others ?? []), "only fields are carried", "Remove it.");
  if (planner.purpose === "Deserialize" && Reflect.get(variant.class?.node ?? {}, "abstract"))
    refuseType(target.shape.type, use, "an abstract class cannot be built, as a union of its subclasses could");
  planner.problems.each(variant.fields, (field) => {
    const own = optionsAt(field.attributes, variant.form === "tuple" ? "element" : "field");
    if (own.default_value) refuseUnfitDefault(own.default_value.value, field, "@serde(default_value = …)");
    const inherited = inheritedOptions(planner, target.shape, variant, field);
    const holder = { ...inherited, ...outer };
    body.inheritsClosed ??= inherited.deny_unknown_fields?.span;
    if (own.flatten) refuseOptions(own, ["default"], "a flattened field is never missing", "Put it on that type.");
    if (isSkipped(planner, own))
      body.skipped.push({ field, fallback: skippedFallback(target.shape, field, own, holder) });
    else body.slots.push(slotOf(planner, target, field, own, holder, use));
  });
  return body;
}

export function wrapperWire(body: Body, { transparent }: Options): Wire {
  if (body.slots.length === 1 && !body.variant.index) return { kind: "wrapper", ...body };
  const why = `it needs exactly one field to carry, and there are ${body.variant.index ? "more" : body.slots.length}`;
  fail(transparent!.span, messages.unservedOption("transparent", why, "Mark the others with `@serde(skip)`."));
}

export function objectWire(planner: Planner, body: Body, options: Options, use: Use): ObjectWire {
  const { variant, target } = body;
  const { type } = target.shape;
  const error = target.input && !variant.class ? undefined : builtInState(planner, type, variant, use);
  const hasUnseen = variant.open && !variant.index && !variant.builtIn;
  if (hasUnseen) refuseType(type, use, "some of its properties cannot be worked out");
  const rest = variant.index ?? passedRest(target.shape, variant);
  const index = rest && planner.wireOf({ kind: "record", ...rest }, use);
  const takesMore = index !== undefined || body.slots.some(({ flatten }) => flatten);
  const closed = options.deny_unknown_fields?.span ?? (takesMore ? undefined : body.inheritsClosed);
  return { kind: "object", ...body, closed, index, error };
}

/** `{}` admits any value that is there, and `T & { id: number }` more than its fields. */
function partlyKnownWire(type: Type, { fields, index, builtIn, class: info }: Variant, use: Use): Wire | undefined {
  const inner = unfold(type);
  if (inner.kind === "tuple" && inner.extras) refuseType(type, use, "it has properties beside its elements");
  if (inner.kind !== "object" || info || index || builtIn) return undefined;
  if (inner.problem) throw inner.problem;
  return fields.length === 0 && !inner.open ? { kind: "any", only: "present" } : undefined;
}

/** A record with a `tag` is written with its name under that key. Reading does not look at it. */
function withTypeName(planner: Planner, wire: ObjectWire, options: Options): Wire {
  const key = options.tag!.value;
  const name = planner.sideOf(options.rename) ?? wire.target.shape.name;
  if (!name) refuseOptions(options, ["tag"], "the type has no name", 'Add `rename = "…"`.');
  return planner.isWriting ? { ...wire, tag: { key, name: textLiteral(name) } } : { ...wire, ignoredKey: key };
}

/** An object, class or tuple that is no variant of a tagged union. */
export function bodyWire(planner: Planner, target: Target, variant: Variant, options: Options, use: Use): Wire {
  const unknown =
    (options.deny_unknown_fields ?? options.tag) ? undefined : partlyKnownWire(target.shape.type, variant, use);
  if (unknown) return unknown;
  const body = bodyFor(planner, target, variant, options, use);
  if (options.transparent) return wrapperWire(body, options);
  if (variant.form === "tuple") {
    refuseOptions(options, ["tag"], "a tuple has no keys", "Remove it.");
    return { kind: "tuple", ...body };
  }
  const wire = objectWire(planner, body, options, use);
  return options.tag ? withTypeName(planner, wire, options) : wire;
}
