// Defaults as data, for JSON Schema and for checking a default against its constraints.
import * as t from "@babel/types";
import { parseLooseSnippet, type Snippet } from "../../syntax/attributes";
import { commentsSay, keyName, unwrap } from "../../syntax";
import { unlessProblem } from "../../diagnostics";
import { annotatedNodesOf, constantValue, primitiveOf, unfold, type Field } from "../../types";
import type { Span } from "../../source";

/** A default whose value is known at build time. */
export interface ConstantDefault {
  value: unknown;
  span: Span;
  /** How it would be written, if it is not. */
  text?: string;
}

/** The value of an expression that is all literals, or else undefined. */
function dataOf(written: t.Node | null): unknown {
  const node = written && unwrap(written);
  if (t.isArrayExpression(node)) {
    const items = node.elements.map(dataOf);
    return items.includes(undefined) ? undefined : items;
  }
  if (!t.isObjectExpression(node)) return node ? constantValue(node)?.value : undefined;
  const entries = node.properties.map((each) =>
    t.isObjectProperty(each) ? [keyName(each.key, each.computed), dataOf(each.value)] : [undefined],
  );
  return entries.some((entry) => entry.includes(undefined)) ? undefined : Object.fromEntries(entries);
}

export function constantOf({ node, span }: Snippet): ConstantDefault | undefined {
  const value = dataOf(node);
  return value === undefined ? undefined : { value, span };
}

/** What `@default` gives a field, if that is a constant. */
export function writtenConstant({ attributes, declared }: Field): ConstantDefault | undefined {
  const { expression, prose } = attributes.get("default") ?? {};
  if (expression || !prose) return expression && constantOf(expression);
  const snippet = unlessProblem(() => parseLooseSnippet(prose.file, prose.text, prose.start));
  const constant = snippet && constantOf(snippet);
  // JSDoc does not quote strings, so on a string `2020-10-10` is that text.
  const isText = primitiveOf(declared) === "string" && constant && typeof constant.value !== "string";
  return isText || prose.text.startsWith("`") ? undefined : constant;
}

/** What Default gives a field that says nothing, if that is a constant. */
export function zeroOf({ attributes, declared, optional, initialised, span }: Field): ConstantDefault | undefined {
  if (optional || initialised || attributes.get("default")) return undefined;
  const inner = unfold(declared);
  const zeros: Record<string, unknown> = { string: "", number: 0, boolean: false, array: [] };
  const value = zeros[inner.kind === "primitive" ? inner.name : inner.kind];
  const isAliasDefault = annotatedNodesOf(declared).some((node) => commentsSay(node, /@default/));
  return value === undefined || isAliasDefault ? undefined : { value, span, text: JSON.stringify(value) };
}
