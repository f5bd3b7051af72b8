import type { Literal } from "../../../types/model/type";
import { claimOf, keysBesideIndex, varyingUnionOf, viewOf, type View } from "../plan/flattening";
import { mayBeMissing, presentWire, soleMemberOf } from "../plan/graph";
import { hasInheritedErrors, isUndefinedTag, type ErrorWire, type ObjectWire, type Slot } from "../plan/wire";
import type { Describer } from "./describer";
import { described, eitherOf, having, NULL, objectWith, REFERENCE, type Schema } from "./keywords";
import { merged } from "./merge";
import { defaultOf } from "./values";

export const ERRORS: [string, Schema] = ["errors", { type: "array" }];

export function errorProperties({ texts }: ErrorWire): [string, Schema][] {
  return texts.map((key) => [key, { type: "string" }]);
}

export function slotSchema(describer: Describer, slot: Slot): Schema {
  const present = describer.of(presentWire(slot));
  const schema = described(slot.nullIsMissing ? eitherOf([present, NULL]) : present, slot.doc);
  const fallback = defaultOf(slot);
  return fallback === undefined ? schema : { ...schema, default: fallback };
}

function fill(keys: readonly string[], schema: boolean): Record<string, boolean> {
  return Object.fromEntries(keys.map((key) => [key, schema]));
}

/** What a schema says of an object's keys, as said of a larger object of which it is shown only a view. */
function widened(describer: Describer, given: Schema, view: View): Schema {
  const wire = given[REFERENCE];
  if (wire) return wire.kind === "custom" ? {} : widened(describer, describer.body(wire), view);
  if (given.type !== undefined && given.type !== "object") return { not: {} };
  const { additionalProperties, propertyNames, ...schema } = given;
  for (const keyword of ["anyOf", "allOf"] as const)
    if (schema[keyword]) schema[keyword] = schema[keyword].map((each) => widened(describer, each, view));
  const unlisted = view.keys.filter((key) => !Object.hasOwn(schema.properties ?? {}, key));
  // Among the claimed keys there is none that only a pattern could admit.
  if (view.isAmong && propertyNames) return { not: {} };
  if (additionalProperties === undefined && !propertyNames) return schema;
  const properties = { ...fill(unlisted, !view.isAmong), ...schema.properties };
  if (view.isAmong) return { ...schema, properties };
  const names = propertyNames && view.keys.length > 0 ? { anyOf: [{ enum: view.keys }, propertyNames] } : propertyNames;
  return { ...schema, properties, additionalProperties, propertyNames: names };
}

function flattenedSchema(describer: Describer, holder: ObjectWire, slot: Slot): Schema {
  const view = viewOf(holder, slot);
  const present = widened(describer, describer.of(soleMemberOf(slot.wire) ?? slot.wire), view);
  const mayBeAbsent = view.isAmong && typeof slot.missing === "string";
  return mayBeAbsent ? { anyOf: [present, { type: "object", properties: fill(view.keys, false) }] } : present;
}

/** The data has one of a field's names, or none if it may. */
function spellingRule(slot: Slot): Schema {
  const { keys } = slot;
  return { oneOf: [...keys.map(having), ...(mayBeMissing(slot) ? [{ properties: fill(keys, false) }] : [])] };
}

/** `names` are those that its tag may have. */
export function objectSchema(describer: Describer, wire: ObjectWire, names?: readonly Literal[]): Schema {
  const varying = wire.slots.find((slot) => varyingUnionOf(wire, slot));
  if (!varying) return fixedSchema(describer, wire, names);
  const union = varyingUnionOf(wire, varying)!;
  const narrowed = union.cases.map((each) => {
    const only: Slot = { ...varying, missing: undefined, wire: { ...union, cases: [each], declaredAt: undefined } };
    return objectSchema(
      describer,
      { ...wire, slots: wire.slots.map((slot) => (slot === varying ? only : slot)) },
      names,
    );
  });
  if (!varying.missing) return eitherOf(narrowed);
  const untagged: Schema = { type: "object", properties: fill([union.tagKey], false) };
  return eitherOf([...narrowed, merged(fixedSchema(describer, wire, names), untagged)]);
}

function fixedSchema(describer: Describer, wire: ObjectWire, names?: readonly Literal[]): Schema {
  const named = wire.slots.filter(({ flatten }) => !flatten);
  const fixed: [string, Schema][] = [
    ...(wire.tag ? [[wire.tag.key, describer.names(names ?? [wire.tag.name])] as [string, Schema]] : []),
    ...(wire.error ? errorProperties(wire.error) : []),
  ];
  const fields = named.flatMap((slot) => slot.keys.map((key): [string, Schema] => [key, slotSchema(describer, slot)]));
  const required = named.filter((slot) => !mayBeMissing(slot) && slot.keys.length === 1).map(({ keys }) => keys[0]);
  // A derived error may have been given no message.
  const always = fixed
    .map(([key]) => key)
    .filter((key) =>
      key === wire.tag?.key ? !isUndefinedTag(wire.variant, wire.tag.name) : !wire.error?.ofClass?.isDerived,
    );
  const schema = objectWith(
    [...fixed, ...(hasInheritedErrors(wire) ? [ERRORS] : []), ...fields],
    [...new Set([...always, ...required])],
  );
  const rules = named.filter(({ keys }) => keys.length > 1).map(spellingRule);
  const parts = [
    ...wire.slots.filter(({ flatten }) => flatten).map((slot) => flattenedSchema(describer, wire, slot)),
    ...(wire.index
      ? [widened(describer, describer.of(wire.index), { keys: keysBesideIndex(wire), isAmong: false })]
      : []),
  ];
  if (wire.closed) {
    const others = claimOf(wire)!.keys.filter((key) => !Object.hasOwn(schema.properties!, key));
    Object.assign(schema, { properties: { ...schema.properties, ...fill(others, true) }, additionalProperties: false });
  }
  return parts.reduce(merged, rules.length > 0 ? { ...schema, allOf: rules } : schema);
}
