import { unique } from "../../../collections";
import type { Literal } from "../../../types";
import {
  hasInheritedErrors,
  isUndefinedTag,
  keyFilterOf,
  keysOf,
  mayBeMissing,
  nonIndexKeys,
  nonNullOf,
  presentPlan,
  varyingUnionOf,
} from "../plan";
import type { ErrorPlan, FieldPlan, KeyFilter, ObjectPlan } from "../plan";
import type { Describer } from "./describer";
import { anyOfSchemas, combinedWith, described, merged, NULL, objectWith, REFERENCE, type Schema } from "./keywords";
import { defaultJsonOf } from "./values";

type Property = [key: string, schema: Schema];

export function errorProperties({ texts }: ErrorPlan, hasErrors: boolean): Property[] {
  const properties = texts.map((key): Property => [key, { type: "string" }]);
  return hasErrors ? [...properties, ["errors", { type: "array" }]] : properties;
}

export function fieldSchema(describer: Describer, field: FieldPlan): Schema {
  const present = describer.of(presentPlan(field));
  const schema = described(field.nullIsMissing ? anyOfSchemas([present, NULL]) : present, field.doc);
  const fallback = defaultJsonOf(field);
  return fallback === undefined ? schema : { ...schema, default: fallback };
}

/** Properties that are all admitted, or all forbidden. */
function fill(keys: readonly string[], schema: boolean): Record<string, boolean> {
  return Object.fromEntries(keys.map((key) => [key, schema]));
}

/** The schema of some of an object's entries, rewritten to hold for the whole object. */
function widened(describer: Describer, given: Schema, filter: KeyFilter): Schema {
  const { keys, isAmong } = filter;
  const plan = given[REFERENCE];
  if (plan) return plan.kind === "custom" ? {} : widened(describer, describer.body(plan), filter);
  if (given.type !== undefined && given.type !== "object") return { not: {} };
  const { additionalProperties, propertyNames, ...schema } = given;
  for (const keyword of ["anyOf", "allOf"] as const)
    if (schema[keyword]) schema[keyword] = schema[keyword].map((each) => widened(describer, each, filter));
  // A field that gets only its listed keys never gets one that just a pattern admits.
  if (isAmong && propertyNames) return { not: {} };
  if (additionalProperties === undefined && !propertyNames) return schema;
  const unlisted = keys.filter((key) => !Object.hasOwn(schema.properties ?? {}, key));
  const properties = { ...fill(unlisted, !isAmong), ...schema.properties };
  if (isAmong) return { ...schema, properties };
  const names = propertyNames && keys.length > 0 ? { anyOf: [{ enum: keys }, propertyNames] } : propertyNames;
  return { ...schema, properties, additionalProperties, propertyNames: names };
}

function flattenedSchema(describer: Describer, object: ObjectPlan, field: FieldPlan): Schema {
  const filter = keyFilterOf(object, field);
  const present = widened(describer, describer.of(nonNullOf(field.plan)), filter);
  const mayBeAbsent = filter.isAmong && typeof field.missing === "string";
  return mayBeAbsent ? { anyOf: [present, { type: "object", properties: fill(filter.keys, false) }] } : present;
}

/** The data must have exactly one of a field's key and aliases, or may have none if the field can be missing. */
function aliasRule(field: FieldPlan): Schema {
  const having = field.keys.map((key) => ({ properties: fill([key], true), required: [key] }));
  return { oneOf: mayBeMissing(field) ? [...having, { properties: fill(field.keys, false) }] : having };
}

/** `tags` are those that its tag may have. If its keys depend on a flattened union, it is one object for each variant. */
export function objectSchema(describer: Describer, object: ObjectPlan, tags?: readonly Literal[]): Schema {
  const varying = object.fields.find((field) => varyingUnionOf(object, field));
  if (!varying) return fixedSchema(describer, object, tags);
  const union = varyingUnionOf(object, varying)!;
  const schemas = union.cases.map((each) => {
    const narrowed = { ...varying, missing: undefined, plan: { ...union, cases: [each], declaredAt: undefined } };
    const fields = object.fields.map((field) => (field === varying ? narrowed : field));
    return objectSchema(describer, { ...object, fields }, tags);
  });
  if (!varying.missing) return anyOfSchemas(schemas);
  const untagged: Schema = { type: "object", properties: fill([union.tagKey], false) };
  return anyOfSchemas([...schemas, merged(fixedSchema(describer, object, tags), untagged)]);
}

/** The keys that an object has itself, and not from a flattened field or an index signature. */
function ownKeysSchema(describer: Describer, object: ObjectPlan, tags?: readonly Literal[]): Schema {
  const { tag, error, variant, closed } = object;
  const named = object.fields.filter(({ flatten }) => !flatten);
  const properties: Property[] = [
    ...(tag ? [[tag.key, describer.literals(tags ?? [tag.name])] as Property] : []),
    ...(error ? errorProperties(error, hasInheritedErrors(object)) : []),
    ...named.flatMap((field) => field.keys.map((key): Property => [key, fieldSchema(describer, field)])),
  ];
  const required = [
    ...(tag && !isUndefinedTag(variant, tag.name) ? [tag.key] : []),
    // A derived error may have been given no message.
    ...(error && !error.ofClass?.isDerived ? error.texts : []),
    ...named.filter((field) => !mayBeMissing(field) && field.keys.length === 1).map(({ keys }) => keys[0]),
  ];
  const schema = objectWith(properties, unique(required));
  if (closed) {
    const others = keysOf(object).keys.filter((key) => !Object.hasOwn(schema.properties!, key));
    Object.assign(schema, { properties: { ...schema.properties, ...fill(others, true) }, additionalProperties: false });
  }
  return named
    .filter(({ keys }) => keys.length > 1)
    .map(aliasRule)
    .reduce(combinedWith, schema);
}

function fixedSchema(describer: Describer, object: ObjectPlan, tags?: readonly Literal[]): Schema {
  const own = ownKeysSchema(describer, object, tags);
  const parts = object.fields
    .filter(({ flatten }) => flatten)
    .map((field) => flattenedSchema(describer, object, field));
  if (object.index)
    parts.push(widened(describer, describer.of(object.index), { keys: nonIndexKeys(object), isAmong: false }));
  return parts.reduce(merged, own);
}
