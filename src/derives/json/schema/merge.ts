import { unique } from "../../../collections";
import { eitherOf, type Schema } from "./keywords";

/** Each flattened union multiplies the objects of its holder. Past this many, it stays under `allOf`. */
const MOST_OBJECTS = 64;

const MERGEABLE = new Set([
  "type",
  "description",
  "properties",
  "required",
  "additionalProperties",
  "propertyNames",
  "allOf",
]);

function alternativesOf(schema: Schema): Schema[] {
  if (schema.not && Object.keys(schema.not).length === 0) return [];
  return schema.anyOf && !schema.type ? schema.anyOf.flatMap(alternativesOf) : [schema];
}

function combinedWith(holder: Schema, part: Schema): Schema {
  return { ...holder, allOf: [...(holder.allOf ?? []), part] };
}

/** No two parts describe the same key. One may only admit it (`true`), or forbid it (`false`). */
function mergedObject(holder: Schema, part: Schema): Schema[] {
  if (!Object.keys(part).every((keyword) => MERGEABLE.has(keyword))) return [combinedWith(holder, part)];
  const properties = new Map(Object.entries(holder.properties ?? {}));
  for (const [key, schema] of Object.entries(part.properties ?? {}))
    if (schema === false || (properties.get(key) ?? true) === true) properties.set(key, schema);
  const required = unique([...(holder.required ?? []), ...(part.required ?? [])]);
  if (required.some((key) => properties.get(key) === false)) return [];
  const allOf = [...(holder.allOf ?? []), ...(part.allOf ?? [])];
  const object: Schema = {
    ...holder,
    properties: Object.fromEntries(properties),
    required: required.length > 0 ? required : undefined,
    additionalProperties: holder.additionalProperties ?? part.additionalProperties,
    propertyNames: holder.propertyNames ?? part.propertyNames,
    allOf: allOf.length > 0 ? allOf : undefined,
  };
  return [object];
}

/**
 * An object with the keys of a flattened field or an index signature among its own. Tools that close every object
 * would make an `allOf` of the two reject everything.
 */
export function merged(holder: Schema, part: Schema): Schema {
  const [holders, parts] = [alternativesOf(holder), alternativesOf(part)];
  if (holders.length > 1 && holders.length * parts.length > MOST_OBJECTS) return combinedWith(holder, part);
  return eitherOf(holders.flatMap((one) => parts.flatMap((other) => mergedObject(one, other))));
}
