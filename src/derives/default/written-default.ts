import * as t from "@babel/types";
import { parseLooseSnippet, type Snippet } from "../../syntax/attributes";
import type { DeriveContext } from "../../emit/code";
import { fail, messages, unlessProblem } from "../../diagnostics";
import { constantValue, describe, leavesOf, matchesPattern } from "../../types";
import type { Field, LiteralValue, Type, Unfolded } from "../../types";
import { keyName, unwrap } from "../../syntax";
import type { DefaultPlan } from "./plan";

/** Text that starts as a number does, but is none: a date, a version, a size with its unit. */
const NUMERIC_TEXT = /^\d[\w.:+-]*$/;

/** A type that we cannot see into is given the benefit of the doubt. */
function anyLeaf(type: Type, test: (leaf: Unfolded) => boolean): boolean {
  return leavesOf(type).some((leaf) => leaf.kind === "unknown" || leaf.kind === "with" || test(leaf));
}

export function admitsValue(leaf: Unfolded, value: LiteralValue): boolean {
  if (leaf.kind === "object") return value != null && !leaf.class && !leaf.builtIn && leaf.members.length === 0;
  if (leaf.kind === "literal") {
    const isFlags = leaf.member?.of.kind === "enum" && typeof leaf.value !== "string" && typeof value === "number";
    return isFlags || leaf.value === value;
  }
  if (leaf.kind !== "primitive" || leaf.name !== typeof value) return false;
  return !leaf.pattern || matchesPattern(leaf.pattern, String(value));
}

function isArithmetic(node: t.Node): boolean {
  if (node.type !== "BinaryExpression") return typeof constantValue(node)?.value === "number";
  return /^[-+*/%]+$/.test(node.operator) && isArithmetic(unwrap(node.left)) && isArithmetic(unwrap(node.right));
}

function admitsList(leaf: Unfolded, { elements }: t.ArrayExpression): boolean {
  const isFit = (element: t.Node | null, type: Type): boolean => !element || mayFit(element, type);
  if (leaf.kind === "array") return !leaf.typedArray && elements.every((element) => isFit(element, leaf.item));
  if (leaf.kind !== "tuple") return leaf.kind === "object" && !leaf.class;
  if (elements.some((element) => t.isSpreadElement(element))) return true;
  return leaf.members.every(({ optional, access, type }, index) => {
    return access === "rest" || (index < elements.length ? isFit(elements[index]!, type()) : optional);
  });
}

function admitsObject(leaf: Unfolded, { properties }: t.ObjectExpression): boolean {
  const given = new Map(
    properties.map((each) => [t.isSpreadElement(each) ? undefined : keyName(each.key, each.computed), each]),
  );
  const isFit = (property: t.Node, type: Type): boolean =>
    !t.isObjectProperty(property) || mayFit(property.value, type);
  if (leaf.kind === "record") return properties.every((each) => isFit(each, leaf.item));
  if (leaf.kind !== "object" || leaf.builtIn) return false;
  return leaf.members.every(({ name, optional, type }) => {
    const property = given.get(name);
    return property ? optional || isFit(property, type()) : optional || given.has(undefined);
  });
}

/** False only if the expression's own text shows that it is not of the type. */
function mayFit(written: t.Node, type: Type): boolean {
  if (written.type === "TSAsExpression") return true;
  const node = unwrap(written);
  const constant = t.isIdentifier(node, { name: "undefined" })
    ? { value: undefined }
    : t.isNullLiteral(node)
      ? { value: null }
      : constantValue(node);
  if (constant) return anyLeaf(type, (leaf) => admitsValue(leaf, constant.value));
  if (isArithmetic(node))
    return anyLeaf(type, (leaf) => admitsValue(leaf, 0) || (leaf.kind === "literal" && typeof leaf.value === "number"));
  if (node.type === "ArrayExpression") return anyLeaf(type, (leaf) => admitsList(leaf, node));
  if (node.type === "ObjectExpression") return anyLeaf(type, (leaf) => admitsObject(leaf, node));
  if (node.type === "RegExpLiteral") return anyLeaf(type, (leaf) => leaf.kind === "instance" || leaf.kind === "object");
  return !t.isFunction(node) || anyLeaf(type, (leaf) => leaf.kind === "function" || leaf.kind === "object");
}

export function refuseUnfitDefault({ node, span }: Snippet, { type, declared }: Field, attribute: string): void {
  if (!mayFit(node, type)) fail(span, messages.unfitDefault(span.file.excerpt(span), describe(declared), attribute));
}

function planSnippet(snippet: Snippet, field: Field): DefaultPlan {
  refuseUnfitDefault(snippet, field, "@default(…)");
  return { by: "snippet", snippet };
}

/** The value that `@default` gives a field. JSDoc does not quote strings, so `2020-10-10` on a string is that text. */
function readDefault(context: DeriveContext, field: Field): DefaultPlan | undefined {
  const { expression, prose } = field.attributes.get("default") ?? {};
  if (expression) return planSnippet(expression, field);
  if (!prose) return undefined;
  const quotes = /^`[^`]+`$/.test(prose.text) ? 1 : 0;
  const text = prose.text.slice(quotes, prose.text.length - quotes);
  const asText: DefaultPlan = { by: "literal", literal: { kind: "literal", value: text } };
  const textTypes = leavesOf(field.type).filter((leaf) => leaf.kind !== "object" && admitsValue(leaf, text));
  const isNumber =
    !Number.isNaN(Number(text.replace(/_|n$/g, ""))) &&
    anyLeaf(field.type, (leaf) => admitsValue(leaf, Number(text)) || admitsValue(leaf, 0));
  const isMember = textTypes.some(({ kind }) => kind === "literal") && !context.declaresVariable(text);
  if (!isNumber && (isMember || (textTypes.length > 0 && NUMERIC_TEXT.test(text)))) return asText;
  const snippet = parseLooseSnippet(prose.file, text, prose.start + quotes, "an expression after `@default`");
  const { node } = snippet;
  const isBare = isArithmetic(node) || t.isBooleanLiteral(node) || t.isRegExpLiteral(node) || t.isUnaryExpression(node);
  return textTypes.length > 0 && isBare && !mayFit(node, field.type) ? asText : planSnippet(snippet, field);
}

/** In an installed package, a `@default` that is no value of the field's type is prose, such as "auto". */
export function writtenDefault(context: DeriveContext, field: Field): DefaultPlan | undefined {
  if (!field.attributes.get("default")?.span.file.isInstalled) return readDefault(context, field);
  const plan = unlessProblem(() => readDefault(context, field));
  return plan?.by === "snippet" && !context.isInScope(plan.snippet) ? undefined : plan;
}
