import { closest, fail, listed, messages } from "../../diagnostics";
import { CASINGS, type Casing } from "../../names";
import { readString } from "./formats/format-call";
import type { Item, Value } from "./parser";
import type { Bound, Settings } from "./settings";
import { parseSnippet, parseType, type Snippet } from "./snippet";

export function readCasing(value: Value): Casing {
  const { text } = readString(value);
  const nearest = CASINGS.find((casing) => casing === text) ?? closest(text, CASINGS);
  if (nearest === text) return text as Casing;
  fail(value, messages.badValue(nearest ? `\`"${nearest}"\`` : `one of ${listed(CASINGS)}`, ""));
}

export function readPath(value: Value, expected: string): Snippet {
  const isPath = value.tokens.every((token, index) => (index % 2 ? token.text === "." : token.kind === "name"));
  return isPath ? parseSnippet(value, expected) : fail(value, messages.badValue(expected, ""));
}

export function readBound(item: Item): Bound {
  if (item.kind !== "setting") fail(item.whole, messages.badValue("`T: Type`", ""));
  return { parameter: item.name, type: parseType(item.value), span: item.whole };
}

export function readInteger(value: Value): Settings["integer"] {
  const [, sign, bits] = /^([iu])(8|16|32|64|128|size)$/.exec(value.text) ?? [];
  if (!bits)
    fail(value, messages.badValue("an integer type from `i8` to `i128`, `u8` to `u128`, `isize` or `usize`", ""));
  return { bits: bits === "size" ? 64 : Number(bits), signed: sign === "i" };
}
