import { expect } from "@jest/globals";
import type { DeserializeResult, Json } from "derive.macro";

interface Reader {
  tryDeserialize(data: unknown): DeserializeResult<unknown>;
}

interface Carrier<T> {
  serialize: (value: T) => Json;
  deserialize: (data: unknown) => unknown;
}

/** Those of the inputs that are read, each under `key` if one is given. */
export function accepted(reader: Reader, inputs: unknown[], key?: string): unknown[] {
  return inputs.filter((input) => reader.tryDeserialize(key ? { [key]: input } : input).ok);
}

export function issuesOf(reader: Reader, data: unknown): string[] {
  const result = reader.tryDeserialize(data);
  return result.ok ? [] : result.error.issues.map(({ path, message }) => `${path.join(".")}: ${message}`);
}

export function roundTrip<T>(carrier: Carrier<T>, value: NoInfer<T>, json: Json): void {
  expect(carrier.serialize(value)).toStrictEqual(json);
  expect(carrier.deserialize(JSON.parse(JSON.stringify(json)))).toStrictEqual(value);
}
