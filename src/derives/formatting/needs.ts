import { snakeCase } from "../../names";
import { rootName, selectorsOf } from "../../syntax/attributes";
import { annotatedNodesOf, descendsFromError, GLOBAL_VALUES, leavesOf, resolved } from "../../types";
import type { ObjectType, Type, Types } from "../../types";
import { callsIn, FORMATTING_DERIVES } from "./attributes";

/** Display prints an object that has no text of its own in its Debug form. */
export function isPrintedAsDebug(part: Type, types: Types): boolean {
  if (!types.hasAttributes(part, "Debug")) return false;
  const type = resolved(part);
  const hasText =
    descendsFromError(type) ||
    types.invocationFor(type, ["Display", "Error"]) !== undefined ||
    leavesOf(type).every((leaf) => leaf.kind === "object" && leaf.class?.methods.includes("toString"));
  return !hasText;
}

/** The names that a class's formats use, and that are neither its own fields nor variables. */
export function unboundNames(type: Type, own: ObjectType, types: Types): string[] {
  const attributes = types.attributes(annotatedNodesOf(type), "record");
  const calls = FORMATTING_DERIVES.flatMap((derive) => callsIn(attributes.get(snakeCase(derive))));
  const doc = attributes.option("display", "doc_comments") && attributes.doc(false)?.text;
  const names = [
    ...calls.flatMap(({ format }) => selectorsOf(format).flatMap((selector) => rootName(selector) ?? [])),
    ...calls.flatMap(({ args }) => args.flatMap(({ value }) => value.references.map(({ name }) => name))),
    ...(doc ? (doc.match(/(?<=\{)[\w$]+/g) ?? []) : []),
  ];
  const isBound = (name: string): boolean =>
    /^(_.*|self|this|message)$/.test(name) ||
    GLOBAL_VALUES.has(name) ||
    calls.some(({ args }) => args.some((each) => each.name === name)) ||
    own.members.some((member) => member.name === name) ||
    types.lookUp("value", [name], own.class!.declaration.span) !== undefined;
  return names.filter((name) => !isBound(name));
}
