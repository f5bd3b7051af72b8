import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { closest, listed } from "../../diagnostics/suggest";
import { CASINGS, type Casing } from "../../names";
import { readString, startsWithString } from "./format-call";
import type { Item, Value } from "./parser";
import type { Bound, Settings } from "./settings";
import { isData, parseSnippet, parseType, type Snippet } from "./snippet";

function readCasing(value: Value): Casing {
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

function readBoolean(value: Value): boolean {
  if (value.text !== "true" && value.text !== "false") fail(value, messages.badValue("`true` or `false`", ""));
  return value.text === "true";
}

/** In a string, `\d` is only `d`, and `\b` is a backspace. */
function refuseLostEscapes(value: Value): void {
  const isLost = (escape: string): boolean => /[^\\"'`/nrtfvxu\r\n]/.test(escape[1]!);
  const lost = value.text.match(/\\[^]/g)?.find(isLost);
  if (!lost) return;
  const doubled = value.text.replace(/\\[^]/g, (escape) => (isLost(escape) ? `\\${escape}` : escape));
  fail(value, messages.badValue(`\`${doubled}\``, `in a string, \`${lost}\` loses its backslash`));
}

/** A string is taken too, because a literal that ends in a star would end the comment. */
function readRegex(value: Value): RegExp {
  const expected = "a regular expression, such as `/[a-z]+/`";
  const isLiteral = value.tokens.length === 1 && value.tokens[0]!.kind === "regex";
  if (!isLiteral && !startsWithString(value)) fail(value, messages.badValue(expected, ""));
  if (!isLiteral) refuseLostEscapes(value);
  const end = value.text.lastIndexOf("/");
  const [source, flags] = isLiteral ? [value.text.slice(1, end), value.text.slice(end + 1)] : [readString(value).text];
  try {
    return new RegExp(source, flags);
  } catch (error) {
    fail(value, messages.badValue(expected, (error as SyntaxError).message.replace(/^.*: /s, "")));
  }
}

function readFunction(value: Value): Snippet {
  const snippet = parseSnippet(value, "a function");
  return isData(snippet)
    ? fail(value, messages.badValue("a function, such as `(failure) => new Error(failure.message)`", ""))
    : snippet;
}

/** How the value of each `option = value` is stored. */
export const SETTERS: Readonly<Record<string, (settings: Settings, value: Value) => unknown>> = {
  rename_all: (settings, value) => (settings.casing = readCasing(value)),
  separator: (settings, value) => (settings.separator = readString(value).text),
  alias: (settings, value) => (settings.aliases ??= []).push(readString(value)),
  ignore_case: (settings, value) => (settings.ignoresCase = readBoolean(value)),
  regex: (settings, value) => (settings.regex = readRegex(value)),
  error: (settings, value) => (settings.expression = readFunction(value)),
};
