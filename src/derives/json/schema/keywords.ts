import { unique } from "../../../collections";
import type { Plan } from "../plan";

/** Stands for the schema of a declared type, until it is known whether that goes in place or under a name. */
export const REFERENCE = Symbol("reference");

/** The value of a keyword is `Code` if it is known only at run time. */
export interface Schema {
  [REFERENCE]?: Plan;
  type?: string | string[];
  description?: string;
  anyOf?: Schema[];
  allOf?: Schema[];
  properties?: Record<string, Schema | boolean>;
  required?: string[];
  additionalProperties?: Schema | boolean;
  propertyNames?: Schema;
  [keyword: string]: unknown;
}

export const NULL: Schema = { type: "null" };

export function described(schema: Schema, description: string | undefined): Schema {
  return description ? { ...schema, description } : schema;
}

export function objectWith(properties: [string, Schema][], required = properties.map(([key]) => key)): Schema {
  return { type: "object", properties: Object.fromEntries(properties), ...(required.length > 0 && { required }) };
}

function isBareType(schema: Schema): boolean {
  return Reflect.ownKeys(schema).length === 1 && typeof schema.type === "string";
}

export function anyOfSchemas(given: readonly Schema[]): Schema {
  const schemas = given.flatMap((each) => (Reflect.ownKeys(each).length === 1 && each.anyOf) || [each]);
  if (schemas.length < 2) return schemas[0] ?? { not: {} };
  const types = schemas.map(({ type }) => type as string);
  const isNullable =
    schemas.length === 2 && schemas.every(isBareType) && types.includes("null") && types[0] !== types[1];
  return isNullable ? { type: types } : { anyOf: schemas };
}

/** `rest` is the schema of further items, or says whether there may be any. */
export function tupleOf(items: readonly Schema[], least: number, rest: Schema | boolean): Schema {
  const lengths = { ...(least > 0 && { minItems: least }), ...(rest === false && { maxItems: items.length }) };
  if (items.length === 0) return { type: "array", ...(rest !== false && { items: rest }), ...lengths };
  return { type: "array", prefixItems: items, ...(typeof rest === "object" && { items: rest }), ...lengths };
}

/** Each flattened union multiplies the number of objects in an `anyOf`. Past this many, it stays under `allOf`. */
const MOST_OBJECTS = 64;

const MERGEABLE = /^(type|description|properties|required|additionalProperties|propertyNames|allOf)$/;

function anyOfMembers(schema: Schema): Schema[] {
  if (schema.not && Object.keys(schema.not).length === 0) return [];
  return schema.anyOf && !schema.type ? schema.anyOf.flatMap(anyOfMembers) : [schema];
}

export function combinedWith(schema: Schema, part: Schema): Schema {
  return { ...schema, allOf: [...(schema.allOf ?? []), part] };
}

/** No two parts describe the same key. One may only admit it (`true`), or forbid it (`false`). */
function mergedObject(outer: Schema, part: Schema): Schema | undefined {
  if (!Object.keys(part).every((keyword) => MERGEABLE.test(keyword))) return combinedWith(outer, part);
  const properties = new Map(Object.entries(outer.properties ?? {}));
  for (const [key, schema] of Object.entries(part.properties ?? {}))
    if (schema === false || (properties.get(key) ?? true) === true) properties.set(key, schema);
  const required = unique([...(outer.required ?? []), ...(part.required ?? [])]);
  if (required.some((key) => properties.get(key) === false)) return undefined;
  const allOf = [...(outer.allOf ?? []), ...(part.allOf ?? [])];
  return {
    ...outer,
    properties: Object.fromEntries(properties),
    required: required.length > 0 ? required : undefined,
    additionalProperties: outer.additionalProperties ?? part.additionalProperties,
    propertyNames: outer.propertyNames ?? part.propertyNames,
    allOf: allOf.length > 0 ? allOf : undefined,
  };
}

/**
 * An object with the keys of a flattened field or an index signature among its own. Tools that close every object
 * would make an `allOf` of the two reject everything.
 */
export function merged(outer: Schema, part: Schema): Schema {
  const [outers, parts] = [anyOfMembers(outer), anyOfMembers(part)];
  if (outers.length > 1 && outers.length * parts.length > MOST_OBJECTS) return combinedWith(outer, part);
  return anyOfSchemas(
    outers.flatMap((one) => parts.map((other) => mergedObject(one, other))).filter((each) => each !== undefined),
  );
}
