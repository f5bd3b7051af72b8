import { parseExpression, type ParserOptions } from "@babel/parser";
import * as t from "@babel/types";
import { enforce, fail, LIMITS, messages } from "../../diagnostics";
import type { Source, Span } from "../../source";
import { freeReferences } from "./free-references";
import type { Value } from "./parser";
import { tokenize } from "./tokenizer";

export interface NameSpan extends Span {
  /** The name is a key too, as in `{ name }`, so a correction must keep it. */
  isShorthand?: boolean;
}

/** A name that a snippet takes from outside itself. */
export interface Reference {
  /** The name, or a whole `format(…)` call that is replaced as one. */
  node: t.Expression;
  name: string;
  /** Written as `.name`, which can only be a field. */
  dotted: boolean;
  span: NameSpan;
}

/** An expression written inside a comment or a format, parsed with its true position in the file. */
export interface Snippet {
  node: t.Expression;
  span: Span;
  references: Reference[];
  /** The names it declares itself: generated code spliced into it must use none of them. */
  locals: Set<string>;
  /** Those of them that are in scope at each call. */
  localsAt: Map<t.Node, readonly string[]>;
}

export interface WrittenType {
  node: t.TSType;
  span: Span;
}

/** A level of source nesting is a few levels of syntax tree. */
const NODES_PER_LEVEL = 4;

function checkDepth(root: t.Node, span: Span): void {
  let level = [root];
  for (let depth = 0; level.length > 0; depth++) {
    enforce("nesting", depth / NODES_PER_LEVEL, span);
    level = level.flatMap((node) => t.VISITOR_KEYS[node.type]!.flatMap((key) => Reflect.get(node, key) ?? []));
    level = level.filter(Boolean);
  }
}

function parse(text: string, start: number, span: Span, expected: string): t.Expression {
  const { line, column } = span.file.position(start);
  const position = { startIndex: start, startLine: line, startColumn: column };
  const options: ParserOptions = { ...position, sourceType: "module", plugins: ["typescript"], errorRecovery: true };
  let node: t.Expression;
  try {
    const parsed = parseExpression(text, { ...options, attachComment: false, allowAwaitOutsideFunction: false });
    // `self.#field` is checked against the class later.
    const [error] = (parsed.errors ?? []).filter(({ reasonCode }) => reasonCode !== "InvalidPrivateFieldResolution");
    if (error) throw error;
    node = parsed;
  } catch (error) {
    if (!(error instanceof SyntaxError) && !("reasonCode" in Object(error))) enforce("nesting", Infinity, span);
    const { message, pos } = error as SyntaxError & { pos: number };
    const at = pos >= span.start && pos < span.end ? span.file.span(pos, pos + 1) : span;
    const detail = message.replace(/^Unexpected parseExpression.*/, "Unexpected token").replace(/\.? \(\d+:\d+\)$/, "");
    fail(at, messages.badValue(expected, detail));
  }
  if (text.length > LIMITS.nesting.most) checkDepth(node, span);
  return node;
}

export function parseSnippet(value: Value, expected = "an expression"): Snippet {
  // `.x` becomes `$x`, which parses as a name and keeps every position.
  const dots = new Set(value.tokens.filter((token) => token.kind === "field").map((token) => token.start));
  const text = value.text.replace(/\./g, (dot, index: number) => (dots.has(value.start + index) ? "$" : dot));
  const span = value.file.spanOf(value);
  const node = parse(text, value.start, span, expected);
  const { free, suspends, ...facts } = freeReferences(node);
  if (suspends) fail(span, messages.badValue(`${expected} without \`await\``, ""));
  const keys = new Set<number>();
  if (text.includes("{"))
    t.traverseFast(node, (each) => void (t.isObjectProperty(each, { shorthand: true }) && keys.add(each.start!)));
  const references = free.map((each): Reference => {
    const dotted = dots.has(each.start!);
    const name = each.type === "ThisExpression" ? "this" : each.name.slice(dotted ? 1 : 0);
    const at: NameSpan = span.file.spanOf(each);
    if (keys.has(at.start)) at.isShorthand = true;
    return { node: each, name, dotted, span: at };
  });
  return { node, span, references, ...facts };
}

/** Whether an expression's own text shows that it is no function. */
export function isData({ node }: Snippet): boolean {
  const isDataType = /Literal$|^(Object|Array|New|Unary|Binary)Expression$/.test(node.type);
  return isDataType || t.isIdentifier(node, { name: "undefined" });
}

/** Parses text that was not tokenized as part of an attribute, such as the chain in `{user.name}`. */
export function parseLooseSnippet(file: Source, text: string, start: number, expected?: string): Snippet {
  const tokens = tokenize(file, `(${text}\n)`, 0, start - 1).slice(1, -1);
  return parseSnippet({ file, start, end: start + text.length, text, tokens }, expected);
}

export function parseType(value: Value): WrittenType {
  const prefix = "0 as ";
  const quoted = value.tokens.length === 1 && /^["'](?:[A-Z]|string|number|bigint|boolean)/.test(value.text);
  if (quoted) fail(value, messages.badValue(`the type without quotes: \`${value.text.slice(1, -1)}\``, ""));
  const node = parse(prefix + value.text, value.start - prefix.length, value, "a type");
  if (node.type !== "TSAsExpression" || node.expression.type !== "NumericLiteral") {
    fail(value, messages.badValue("a type", ""));
  }
  return { node: node.typeAnnotation, span: value.file.spanOf(value) };
}
