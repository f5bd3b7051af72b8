import { boundsOf, readableRange, type NumberWire } from "../plan/wire";
import type { Schema } from "./keywords";

export const NUMERIC_KEY: Schema = { type: "string", pattern: String.raw`^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$` };

export function numberSchema({ repr, overflow }: NumberWire): Schema {
  if (!repr) return { type: "number", ...(overflow && { exclusiveMinimum: -overflow, exclusiveMaximum: overflow }) };
  const [minimum, maximum] = readableRange("number", repr).map(Number);
  return { type: "integer", minimum, maximum };
}

/** Matches the numerals from zero to `most`. */
function numeralsUpTo(most: bigint): string {
  const digits = String(most);
  const smaller = [...digits].flatMap((digit, index) => {
    const left = digits.length - index - 1;
    return digit === "0" ? [] : [`${digits.slice(0, index)}[0-${Number(digit) - 1}]${left ? `\\d{${left}}` : ""}`];
  });
  return `0*(${[`\\d{1,${digits.length - 1}}`, ...smaller, digits].join("|")})`;
}

export function bigIntText({ repr }: NumberWire): Schema {
  if (!repr) return { type: "string", pattern: String.raw`^-?\d+$` };
  const [least, beyond] = boundsOf(repr);
  return { type: "string", pattern: `^(${numeralsUpTo(beyond - 1n)}|-${least ? numeralsUpTo(-least) : "0+"})$` };
}

export function bigIntSchema(wire: NumberWire): Schema {
  const [least, beyond] = wire.repr ? boundsOf(wire.repr).map(Number) : [];
  const minimum = Math.max(least ?? -Infinity, Number.MIN_SAFE_INTEGER);
  const maximum = Math.min((beyond ?? Infinity) - 1, Number.MAX_SAFE_INTEGER);
  return { anyOf: [bigIntText(wire), { type: "integer", minimum, maximum }] };
}
