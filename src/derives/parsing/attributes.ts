import { fail, messages } from "../../diagnostics";
import { ANYWHERE, BODIES, FIELD, readString, startsWithString, TYPES, VARIANT } from "../../syntax/attributes";
import type { Schema, Value } from "../../syntax/attributes";
import { RENAME_ALL } from "../formatting/attributes";
import { errorOption } from "../shared/error-option";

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

export const FROM_STR_OPTIONS: Schema = {
  rename_all: RENAME_ALL,
  ignore_case: {
    on: ANYWHERE,
    word: () => ({ ignoresCase: true }),
    setting: (value) => ({ ignoresCase: readBoolean(value) }),
  },
  alias: {
    on: BODIES,
    example: 'alias = "…"',
    repeats: true,
    setting: (value, { aliases = [] }) => ({ aliases: [...aliases, readString(value)] }),
  },
  skip: { on: VARIANT, inherited: true },
  regex: { on: FIELD, example: "regex = /…/", setting: (value) => ({ regex: readRegex(value) }) },
  error: errorOption(TYPES),
};
