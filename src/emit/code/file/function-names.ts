import * as t from "@babel/types";
import { isIdentifier, pascalName } from "../../../names";
import { keyName, type VisitorKeys } from "../../../syntax/reader/ast";
import type { Module } from "../../../syntax/reader/module";
import { contains, rangeOf, type Span } from "../../../source";
import { isNullish, type Type } from "../../../types";

const DEEPEST = 3;

function capitalized(name: string): string {
  return /^[A-Z][A-Za-z\d]*$/.test(name) ? name : pascalName(name);
}

/** A binary search, since a file may have thousands of statements and a type thousands of fields. */
function nodeAt(nodes: readonly (t.Node | null)[], offset: number): t.Node | undefined {
  let [low, high] = [0, nodes.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((nodes[middle]?.end ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  const node = nodes[low];
  return node && contains(rangeOf(node), offset) ? node : undefined;
}

function childAt(node: t.Node, keys: VisitorKeys, offset: number): t.Node | undefined {
  for (const key of keys[node.type] ?? []) {
    const value = Reflect.get(node, key) as t.Node | t.Node[] | null;
    const child = nodeAt(Array.isArray(value) ? value : [value], offset);
    if (child) return child;
  }
  return undefined;
}

/** The declaration and properties around an offset, as in `OrderLines`. */
function nameAround({ ast, keys }: Module, offset: number): string {
  let names: string[] = [];
  for (let node = childAt(ast.program, keys, offset); node; node = childAt(node, keys, offset)) {
    if ("id" in node && t.isIdentifier(node.id)) names = [node.id.name];
    else if ("key" in node && node.key) names.push(keyName(node.key) ?? "");
  }
  return names.slice(0, DEEPEST).map(capitalized).join("");
}

/** What a type is called in the names of functions: `User`, `StringArray`, or `OrderLines` for one written in a field. */
export function typeName(type: Type, moduleOf: (span: Span) => Module, depth = 0): string {
  const nameOf = (inner: Type): string => (depth < DEEPEST ? typeName(inner, moduleOf, depth + 1) : "");
  const around = (span: Span | undefined): string => (span ? nameAround(moduleOf(span), span.start - 1) : "");
  switch (type.kind) {
    case "named":
      return type.args.map(nameOf).join("") + capitalized(type.declaration.name.replace(/^default$/, ""));
    case "primitive":
    case "instance":
      return capitalized(type.name);
    case "array":
      return type.typedArray ?? `${nameOf(type.item)}Array`;
    case "set":
    case "map":
    case "record":
      return nameOf(type.item) + capitalized(type.kind);
    case "object":
    case "tuple":
      return around(type.members[0]?.span) || capitalized(type.kind);
    case "union": {
      const present = type.alternatives.filter((each) => !isNullish(each.type));
      return present.length === 1
        ? `Optional${nameOf(present[0]!.type).replace(/^Optional/, "")}`
        : around(present[1]?.span) || "Union";
    }
    case "unknown":
      return isIdentifier(type.text) ? capitalized(type.text) : "";
    default:
      return "";
  }
}

/** Has a capital letter, which keeps it apart from every generated local. */
export function functionName(key: string, subject: string): string {
  const verb = /^\w+/.exec(key)![0];
  return verb + (isIdentifier(subject) && /^[^_$]/.test(subject) ? subject : "Value");
}
