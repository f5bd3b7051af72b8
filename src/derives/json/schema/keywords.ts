import type { Code } from "../../../code";
import type { Wire } from "../plan/wire";

/** A value that is known only at run time. If it `isSpread`, it is an object that has the keyword, or else is empty. */
export class Computed {
  constructor(
    readonly code: Code,
    readonly isSpread = false,
  ) {}
}

/** Stands for the schema of a declared type, until it is known whether that goes in place or under a name. */
export const REFERENCE = Symbol("reference");

export interface Schema {
  [REFERENCE]?: Wire;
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

export function eitherOf(given: readonly Schema[]): Schema {
  const schemas = given.flatMap((each) => (Reflect.ownKeys(each).length === 1 && each.anyOf) || [each]);
  if (schemas.length < 2) return schemas[0] ?? { not: {} };
  const types = schemas.map(({ type }) => type as string);
  const isNullable =
    schemas.length === 2 && schemas.every(isBareType) && types.includes("null") && types[0] !== types[1];
  return isNullable ? { type: types } : { anyOf: schemas };
}

/** Holds for an object that has this key. */
export function having(key: string): Schema {
  return { properties: Object.fromEntries([[key, true]]), required: [key] };
}
