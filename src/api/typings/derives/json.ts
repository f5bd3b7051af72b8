import type { ResultError } from "../basics";
import type { ClassOf } from "../classes";

/** What `JSON.parse` can give. */
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/** One thing that is wrong with some data. The path is that of the data, so it has the names that the JSON uses. */
export interface DeserializeIssue {
  path: (string | number)[];
  message: string;
  /** The tag of the constraint that is not met, such as `"minimum"`. */
  code?: string;
  /** That constraint's limit. One that a number cannot hold is given as its digits. */
  limit?: number | string;
}

export interface DeserializeError extends ResultError<"DeserializeError"> {
  issues: DeserializeIssue[];
}

export type DeserializeResult<T> = { ok: true; value: T } | { ok: false; error: DeserializeError };

/** `"strict"` is the subset that language models take for structured output. */
export type JsonSchemaTarget = "draft-2020-12" | "draft-07" | "openapi-3.0" | "strict";

export interface StandardProps<T> {
  readonly version: 1;
  readonly vendor: string;
  /** Never present. Attributes change the JSON where types cannot see it, so the input is unknown. */
  readonly types?: { readonly input: unknown; readonly output: T } | undefined;
}

/** Standard Schema, version 1. */
export interface StandardValidator<T> extends StandardProps<T> {
  readonly validate: (data: unknown) => { value: T; issues?: undefined } | { issues: DeserializeIssue[] };
}

/** Standard JSON Schema, version 1. */
export interface StandardDescriber<T> extends StandardProps<T> {
  readonly jsonSchema: Readonly<
    Record<"input" | "output", (options: { readonly target: string }) => Record<string, unknown>>
  >;
}

export interface JsonSchemaFunctions<T> {
  /** A JSON Schema of what `deserialize` accepts. @example Point.jsonSchema().required // ["x", "y"] */
  jsonSchema: (target?: JsonSchemaTarget) => Record<string, unknown>;
  readonly "~standard": StandardDescriber<T>;
}

export interface JsonFunctions<T, Made> {
  Serialize: {
    /**
     * Plain data, ready for `JSON.stringify`.
     * @example Visit.serialize({ at: new Date(0) }) // { at: "1970-01-01T00:00:00.000Z" }
     */
    serialize: (value: T) => Json;
  };
  Deserialize: {
    /**
     * Checks parsed JSON and builds the value, or throws a TypeError.
     * @example Visit.deserialize({ at: "2026-01-31T09:00:00Z" }).at.getUTCHours() // 9
     */
    deserialize: (data: unknown) => T & Made;
    /**
     * As `deserialize`, but gives a Result instead of throwing.
     * @example Visit.tryDeserialize({ at: "soon" }).ok // false
     */
    tryDeserialize: (data: unknown) => DeserializeResult<T & Made>;
    "~standard": StandardValidator<T & Made>;
  };
  JsonSchema: JsonSchemaFunctions<T & Made>;
}

export interface SerializeMethods {
  /** Plain data, which `JSON.stringify` uses. @example new Cents(6).toJSON() // { value: 6 } */
  toJSON(): Json;
}

export interface DeserializeStatics {
  /**
   * Checks parsed JSON and builds the value, or throws a TypeError.
   * @example Cents.deserialize({ value: 6 }).value // 6
   */
  deserialize<I>(this: ClassOf<I>, data: unknown): I;
  /** As `deserialize`, but gives a Result instead of throwing. @example Cents.tryDeserialize({}).ok // false */
  tryDeserialize<I>(this: ClassOf<I>, data: unknown): DeserializeResult<I>;
  /** The type of a static property cannot name the class that inherits it. */
  readonly "~standard": StandardValidator<unknown>;
}

export interface JsonMethodTable {
  Serialize: SerializeMethods;
}

export interface JsonStaticTable {
  Deserialize: DeserializeStatics;
  JsonSchema: JsonSchemaFunctions<unknown>;
}
