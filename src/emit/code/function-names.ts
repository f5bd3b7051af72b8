import * as t from "@babel/types";
import { isIdentifier, pascalName } from "../../names";
import { forEachChild, keyName } from "../../syntax/reader/ast";
import type { Module } from "../../syntax/reader/module";
import { contains, rangeOf, type Span } from "../../source";
import type { Type } from "../../types/model/type";
import { isNullish } from "../../types/model/type";

const DEEPEST = 3;

function capitalized(name: string): string {
  return /^[A-Z][A-Za-z\d]*$/.test(name) ? name : pascalName(name);
}

/** The declaration and properties that a place is in, as in `OrderLines`. */
function nameOfPlace({ ast, keys }: Module, { start }: Span): string {
  let names: string[] = [];
  const enter = (node: t.Node): void => {
    if (!contains(rangeOf(node), start)) return;
    if ("id" in node && t.isIdentifier(node.id)) names = [node.id.name];
    else if ("key" in node && node.key) names.push(keyName(node.key) ?? "");
    if (node.start !== start) forEachChild(node, keys, enter);
  };
  forEachChild(ast.program, keys, enter);
  return names.slice(0, DEEPEST).map(capitalized).join("");
}

/** What a type is called in the names of functions: `User`, `StringArray`, or `OrderLines` for one written in a field. */
export function typeName(type: Type, moduleOf: (span: Span) => Module, depth = 0): string {
  const nameOf = (inner: Type): string => (depth < DEEPEST ? typeName(inner, moduleOf, depth + 1) : "");
  const around = (span: Span | undefined): string =>
    span ? nameOfPlace(moduleOf(span), { ...span, start: span.start - 1 }) : "";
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
      return present.length === 1 ? `Optional${nameOf(present[0]!.type)}` : around(present[1]?.span) || "Union";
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
