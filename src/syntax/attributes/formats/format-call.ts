import { firstClash } from "../../../collections";
import { fail, messages } from "../../../diagnostics";
import { parseFormat, rootName, selectorsOf, type Format } from "./format-string";
import { decodeString, type LocatedText } from "./located-text";
import type { Call, Item, Value } from "../parser";
import type { Argument, FormatCall } from "../settings";
import { parseSnippet } from "../snippet";

export function startsWithString(value: Value): boolean {
  return value.tokens[0]?.kind === "string";
}

export function readString(value: Value): LocatedText {
  const [first, second] = value.tokens;
  if (first?.kind !== "string") fail(value, messages.badValue("a string in quotes", ""));
  if (first.text.endsWith("${")) fail(value, messages.badValue("a plain string, with `{name}` for `${name}`", ""));
  if (second) fail(second, messages.attributeSyntax("`,` or `)` after the string", `\`${second.text}\``));
  return decodeString(value.text, value, true);
}

export function readFormat(value: Value): Format {
  return parseFormat(readString(value));
}

export function readArguments(items: readonly Item[]): Argument[] {
  if (items.length === 0) return [];
  const args = items.map((item): Argument => {
    const named = item.kind === "setting";
    return {
      name: named ? item.name : undefined,
      value: parseSnippet(named ? item.value : item.whole),
      span: item.whole,
    };
  });
  const clash = firstClash(args, (each) => each.name ?? each);
  if (clash) {
    const about = messages.repeatedOption(`The argument \`${clash[0].name}\``, "Remove or rename one.");
    fail(clash[1].span, about, { span: clash[0].span, label: "first given here" });
  }
  return args;
}

/** Arguments are shared by a format and its `alt`, so one that either uses is in use. */
export function checkAllUsed(formats: readonly Format[], args: readonly Argument[]): void {
  if (args.length === 0) return;
  const used = new Set<string | number | undefined>();
  for (const format of formats) {
    // `{0}` is a field, but the `0$` of a width or precision is an argument.
    const values = new Set(format.pieces.map((piece) => typeof piece !== "string" && piece.selector));
    for (const selector of selectorsOf(format)) {
      const byPosition = selector.kind === "next" || (selector.kind === "index" && !values.has(selector));
      used.add(byPosition ? selector.index : rootName(selector));
    }
  }
  const unused = args.find(({ name }, index) => !used.has(index) && !(name && used.has(name)));
  if (unused) fail(unused.span, messages.unusedArgument(true));
}

/** Reads the `"…", args` inside `default(…)` or `override(…)`. */
export function readFormatCall(call: Call): FormatCall {
  const [first, ...rest] = call.items();
  if (!first) fail(call.whole, messages.badValue(`a format, as in \`${call.name}("…")\``, ""));
  const format = readFormat(first.whole);
  const args = readArguments(rest);
  checkAllUsed([format], args);
  return { format, args };
}

export function mentions({ format, args }: FormatCall, name: string): boolean {
  return (
    selectorsOf(format).some((selector) => rootName(selector) === name) ||
    args.some(({ value }) => value.references.some((each) => each.name === name && !each.dotted))
  );
}
