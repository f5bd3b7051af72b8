// Tells a wrongly written attribute from prose, and refuses it with the right spelling.
import { closest, fail, messages } from "../../../diagnostics";
import { snakeCase } from "../../../names";
import type { Comment } from "./comment";
import type { Item } from "../parser";
import type { Attribute, Tag } from "./scanner";
import { canonical, namedOptions, type AttributeSchemas, type KnownAttribute, type Schema } from "../schema";

/** JSDoc tags and common decorators that are within a typo of one of our names. */
export const FOREIGN_TAGS = ["enum", "defaultValue", "defaults", "errors", "sources", "info", "ref", "form", "set"];

/** `@dispaly("…")` */
export function refuseMisspelt({ eager }: AttributeSchemas, { written, rest, span }: Tag): void {
  const hasArgument = /^\(|^\s*"/.test(rest);
  if (FOREIGN_TAGS.includes(written) || (!hasArgument && rest.trim())) return;
  const snake = snakeCase(written);
  const meant = eager.has(snake) ? snake : written.length > 3 ? closest(snake, eager.keys()) : undefined;
  if (meant && (hasArgument || (written.length > 4 && "<bare>" in eager.get(meant)!.options)))
    fail(span, messages.misspeltAttribute(written, `@${meant}${rest.trimEnd()}`));
}

/** Whether a tag is code that was commented out, as `// @Index()` and `// @index({ unique: true })` are. */
export function isDecorator(schemas: AttributeSchemas, { isDoc }: Comment, { written, rest }: Tag): boolean {
  if (isDoc || !rest.startsWith("(")) return false;
  const known = schemas.named(written);
  const nearest = (known ?? schemas.eager.get(closest(snakeCase(written), schemas.eager.keys()) ?? ""))?.options ?? {};
  const [, brace, first = ""] = /^\(\s*(\{)?\s*(\w+|["'])?/.exec(rest)!;
  if (Object.hasOwn(nearest, canonical(first)) || ("<format>" in nearest && /["']/.test(first))) return false;
  if (/^[A-Z]/.test(written)) return true;
  if (!known) return brace !== undefined || rest.startsWith("()");
  return brace !== undefined && !["<format>", "<expression>", "<type>"].some((value) => value in nearest);
}

/** Tells `@debug skip` and `@display "…"`, which are mistakes, from `@error when the disk is full`, which is prose. */
export function lacksParentheses({ options, isJsDoc, bareArgument }: KnownAttribute, prose: string): boolean {
  if (isJsDoc) return false;
  if (!prose) return !("<bare>" in options);
  if (/^["'`(=]/.test(prose) || bareArgument?.test(prose)) return true;
  return namedOptions(options).includes(canonical(prose.split(/\s*=/)[0]!));
}

/** The attribute that a tag and its text were meant as. */
export function withParentheses({ name, options }: KnownAttribute, prose: string): string {
  const text = prose.replace(/^[=:]\s*/, "");
  const [, inner, remark] = /^\((.*)\)(.*)$/.exec(text) ?? /^("(?:[^"\\]|\\.)*")(\s+[^,\s].*)$/.exec(text) ?? [];
  if (inner !== undefined) return `@${name}(${inner})${remark}`;
  if (!("<format>" in options)) return `@${name}(${text || "…"})`;
  const isText = !/^["'`]/.test(text) && !namedOptions(options).includes(canonical(text.split(/\s*[=,(]/)[0]!));
  return `@${name}(${isText ? JSON.stringify(text || "…") : text})`;
}

/** `#[display("…")]` */
export function refuseRustForm({ written, rest, span: { file, start } }: Tag): never {
  const end = rest.lastIndexOf("]");
  const inner = written + (end < 0 ? rest : rest.slice(0, end));
  fail(file.span(start, start + (end < 0 ? "#[" : `#[${inner}]`).length), messages.rustAttribute(`@${inner}`));
}

function unquoted(text: string): string {
  return text.replace(/^(["'])(.*)\1$/s, "$2").replace(/\\(["'])/g, "$1");
}

function withoutTypes(item: Item): string {
  if (item.kind !== "call") return unquoted(item.whole.text);
  const inner = item.items().map(withoutTypes).join(", ");
  return item.name === "types" ? inner : `${item.name}(${inner})`;
}

function hasTypes(item: Item): boolean {
  return item.kind === "call" && (item.name === "types" || item.items().some(hasTypes));
}

function isQuotedBound(item: Item): item is Item & { kind: "setting" } {
  return item.kind === "setting" && /^bounds?$/.test(item.name) && /^["']\s*\w+\s*:/.test(item.value.text);
}

/** Refuses the spellings of derive_more 0.99, printing the attribute as it is written today. */
export function refuseOldForms({ name, items, span }: Attribute, schema: Schema): void {
  const refuse = (form: string, parts: string[]): never =>
    fail(span, messages.oldForm(form, `@${name}(${parts.join(", ").replace(/\s*\n\s*/g, " ")})`));
  const [first] = items;
  if (!("<format>" in schema)) {
    if (!("<expression>" in schema) && items.some(hasTypes)) refuse("types(…)", items.map(withoutTypes));
  } else if (first?.kind === "setting" && first.name === "fmt") {
    refuse('fmt = "…"', [first.value.text, ...items.slice(1).map((item) => unquoted(item.whole.text))]);
  } else if (items.some(isQuotedBound)) {
    const today = items.map((item) => (isQuotedBound(item) ? `bound(${unquoted(item.value.text)})` : item.whole.text));
    refuse('bound = "…"', today);
  }
}
