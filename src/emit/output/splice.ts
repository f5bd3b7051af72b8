import * as t from "@babel/types";
import { TYPE_ONLY_KEYS } from "../../syntax/attributes";

const TYPE_WRAPPERS = new Set([
  "TSAsExpression",
  "TSSatisfiesExpression",
  "TSNonNullExpression",
  "TSTypeAssertion",
  "TSInstantiationExpression",
]);

/**
 * A copy of an attribute's expression as plain JavaScript, since the file may be, with some nodes replaced.
 * `filename` is its file's name in the source map, or false if the map does not hold that file.
 */
export function copyExpression(
  node: t.Node,
  replacements: ReadonlyMap<t.Node, t.Node>,
  filename?: string | false,
): t.Node {
  const isMapped = node.loc && filename !== false;
  const loc = isMapped ? { ...node.loc!, filename: filename!, identifierName: undefined } : undefined;
  const replacement = replacements.get(node);
  if (replacement) return Object.assign(replacement, { loc });
  if (TYPE_WRAPPERS.has(node.type))
    return copyExpression((node as t.TSAsExpression).expression, replacements, filename);
  const copy: t.Node = { ...node, loc, start: undefined, end: undefined };
  const inner = (child: t.Node | null): t.Node | null => child && copyExpression(child, replacements, filename);
  for (const key of t.VISITOR_KEYS[node.type]!) {
    const child = Reflect.get(node, key) as t.Node | (t.Node | null)[] | null | undefined;
    if (!child) continue;
    Reflect.set(copy, key, TYPE_ONLY_KEYS.has(key) ? null : Array.isArray(child) ? child.map(inner) : inner(child));
  }
  if (copy.type === "Identifier") copy.optional = undefined;
  if (copy.type === "ObjectProperty") copy.shorthand = false;
  return copy;
}
