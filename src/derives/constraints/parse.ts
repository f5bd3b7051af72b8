import { isData, parseSnippet, readParenthesised, readString, startsWithString, tagsIn } from "../../syntax/attributes";
import type { Comment, Item, Tag, Value } from "../../syntax/attributes";
import { closest, fail, listed, messages, unlessProblem } from "../../diagnostics";
import { constantValue } from "../../types";
import { LINE_BREAK, type Span } from "../../source";
import { FORMATS, isConstraintTag, isCount } from "./constraint";
import type { Constraint, ConstraintTag, Format, LimitTag, Operand, Rule } from "./constraint";

const NEXT_TAG = /\s@[a-z]/i;

function refuse(span: Span, expected: string, detail = ""): never {
  fail(span, messages.badValue(expected, detail));
}

function checkedLimit(tag: LimitTag, value: unknown, span: Span): Operand<number | bigint> {
  if (typeof value !== "bigint" && !Number.isFinite(value)) refuse(span, `a number, as in \`@${tag} 1\``);
  const limit = value as number | bigint;
  if (isCount(tag) && (!Number.isSafeInteger(Number(limit)) || limit < 0))
    refuse(span, "a whole number that is not negative");
  if (tag === "multipleOf" && limit <= 0) refuse(span, "a number above zero");
  return { value: Number.isSafeInteger(Number(limit)) ? Number(limit) : limit };
}

/** An integer that a number would round is kept exact. */
function numberIn(word: string): number | bigint {
  const digits = word.replace(/(?<=\d)_(?=\d)/g, "");
  return /^-?\d+n?$/.test(digits) ? BigInt(digits.replace("n", "")) : digits ? Number(digits) : NaN;
}

function formatNamed(name: string, span: Span): Format {
  const format = name === "url" ? "uri" : FORMATS.find((each) => each === name);
  const nearest = closest(name, FORMATS);
  return format ?? refuse(span, nearest ? `\`${nearest}\`` : `one of the formats ${listed(FORMATS)}`);
}

/** JSON Schema's patterns go by code points. One that is valid only without the `u` flag is taken as it is. */
function compileRegex(source: string, flags: string | undefined, span: Span): Operand<RegExp> {
  try {
    return { value: new RegExp(source, flags ?? "u") };
  } catch (error) {
    if (flags === undefined) return compileRegex(source, "", span);
    refuse(span, "a regular expression", (error as SyntaxError).message.replace(/^.*: /s, ""));
  }
}

function unquoted(text: string): string {
  return /^(["'`])(.*)\1$/.exec(text)?.[2] ?? text;
}

/** `@minimum 1 Too few`, as other tools write it. `line` is what follows the tag. */
function readBare(tag: ConstraintTag, line: string, span: Span): Constraint | undefined {
  const text = (tag === "pattern" ? line : line.split(NEXT_TAG)[0]!).trim();
  const [, word = "", rest = ""] = /^(\S*)\s*(.*)$/.exec(text)!;
  const needsParentheses = (inner: string): never => fail(span, messages.missingParentheses(tag, `@${tag}(${inner})`));
  const withMessage = (rule: Rule, message: string): Constraint => {
    return { ...rule, span, ...(message && { message: { value: unquoted(message) } }) };
  };
  switch (tag) {
    case "validate":
      return needsParentheses(text || "function");
    case "pattern":
      // The slashes of `@pattern /^a$/` would be part of the pattern, which could then match nothing.
      if (/^\/\^.*\/[a-z]*$|^\/.*[^\\]\$\/[a-z]*$/.test(text)) needsParentheses(text);
      return { tag, span, pattern: text ? compileRegex(text, undefined, span) : refuse(span, "a regular expression") };
    case "format":
      return withMessage({ tag, format: formatNamed(unquoted(word), span) }, rest);
    case "integer":
    case "uniqueItems":
      return word === "false" ? undefined : withMessage({ tag }, word === "true" ? rest : text);
    default:
      // A name, as in `@minimum LEAST`, is code.
      if (/^(?!true$|Infinity$)[A-Za-z_$][\w$.]*$/.test(text)) needsParentheses(text);
      return withMessage({ tag, limit: checkedLimit(tag, numberIn(word), span) }, rest);
  }
}

function readLimit(tag: LimitTag, value: Value): Operand<number | bigint> {
  const expression = parseSnippet(value);
  const constant = constantValue(expression.node);
  return constant ? checkedLimit(tag, constant.value, value) : { expression };
}

function readPattern(value: Value): Operand<RegExp> {
  const expression = parseSnippet(value, "a regular expression");
  const { node } = expression;
  if (node.type === "RegExpLiteral") return compileRegex(node.pattern, node.flags, value);
  if (node.type !== "StringLiteral") return { expression };
  if (/(?<!\\)(\\\\)*\\[dDwWsSbBp.]/.test(value.text))
    refuse(value, "a regular expression between slashes", "a string loses its backslashes");
  return compileRegex(node.value, undefined, value);
}

function readMessage(value: Value): Operand<string> {
  const expression = parseSnippet(value, "a message");
  const constant = constantValue(expression.node);
  if (!constant) return { expression };
  return typeof constant.value === "string" ? { value: constant.value } : refuse(value, "a message in quotes");
}

function textOf(value: Value): string {
  return startsWithString(value) ? readString(value).text : value.text;
}

function readRule(tag: Exclude<ConstraintTag, "integer" | "uniqueItems">, value: Value, path?: Value): Rule {
  if (tag === "pattern") return { tag, pattern: readPattern(value) };
  if (tag === "format") return { tag, format: formatNamed(textOf(value), value) };
  if (tag !== "validate") return { tag, limit: readLimit(tag, value) };
  const test = parseSnippet(value, "a function");
  if (isData(test)) refuse(value, "a function");
  if ("async" in test.node && test.node.async) refuse(value, "a function that is not `async`");
  return { tag, test, path: path && { name: textOf(path), span: path } };
}

/** `@minimum(LEAST, "Too few")` */
function readAttribute(tag: ConstraintTag, items: readonly Item[], span: Span): Constraint {
  const options = tag === "validate" ? ["message", "path"] : ["message"];
  const named = new Map<string, Value>();
  const values: Value[] = [];
  for (const item of items) {
    if (item.kind !== "setting") values.push(item.whole);
    else if (options.includes(item.name)) named.set(item.name, item.value);
    else fail(item.whole, messages.unknownOption(tag, item.name, options));
  }
  const operand = (): Value =>
    values.shift() ?? fail(span, messages.attributeSyntax(`a value for \`@${tag}\``, "none"));
  const rule = tag === "integer" || tag === "uniqueItems" ? { tag } : readRule(tag, operand(), named.get("path"));
  const message = named.get("message") ?? values.shift();
  if (values[0]) fail(values[0], messages.attributeSyntax("`)` after the message", `\`${values[0].text}\``));
  return { ...rule, span, message: message && readMessage(message) };
}

function lineAfter(comment: Comment, { end }: Span): string {
  return comment.text.slice(end - comment.start).split(LINE_BREAK, 1)[0]!;
}

/** The constraint tags of a comment, unread. `@format` alone is Prettier's, and a pattern may hold an `@`. */
export function constraintTagsIn(comment: Comment): (Tag & { written: ConstraintTag })[] {
  let patternEnd = 0;
  return tagsIn(comment).filter((tag): tag is Tag & { written: ConstraintTag } => {
    const { written, rest, span, isInExample } = tag;
    if (isInExample || span.start < patternEnd || !isConstraintTag(written) || !/^(\s|\(|$)/.test(rest)) return false;
    if (written === "pattern" && !rest.startsWith("(")) patternEnd = span.end + lineAfter(comment, span).length;
    return written !== "format" || rest.split(NEXT_TAG)[0]!.trim() !== "";
  });
}

function readTag(comment: Comment, tag: Tag & { written: ConstraintTag }): Constraint | undefined {
  const { written, rest, span } = tag;
  if (comment.ambiguous) fail(span, messages.ambiguousOwner());
  if (rest.startsWith("(")) return readAttribute(written, readParenthesised(comment, tag).items, span);
  return readBare(written, lineAfter(comment, span), span);
}

/** Nobody can mend an installed package's comment, so a tag there that cannot be read is prose. */
export function parseConstraints(comment: Comment): Constraint[] {
  return constraintTagsIn(comment).flatMap((tag) => {
    const read = (): Constraint | undefined => readTag(comment, tag);
    return (comment.file.isInstalled ? unlessProblem(read) : read()) ?? [];
  });
}
