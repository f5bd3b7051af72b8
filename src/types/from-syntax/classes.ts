import * as t from "@babel/types";
import { builtInOf } from "../../built-ins";
import { memberName } from "../../syntax/reader/ast";
import { ancestry } from "../model/ancestry";
import { constraintOf, type Type } from "../model/type";
import { unfold } from "../model/unfold";

export { ancestry };

/** A value that a class gives a field: `name = value` in its body, or `this.name = value`. */
export interface Store {
  /** Undefined if it is computed. */
  name: string | undefined;
  access: "property" | "private";
  value: t.Expression;
  node: t.Node;
}

export function storeOf(node: t.Node, operator = /^=$/): Store | undefined {
  if (node.type !== "AssignmentExpression" || !operator.test(node.operator)) return undefined;
  const { left, right: value } = node;
  if (left.type !== "MemberExpression" || left.object.type !== "ThisExpression") return undefined;
  return { name: memberName(left), access: t.isPrivateName(left.property) ? "private" : "property", value, node };
}

export function constructorOf(node: t.Class): t.ClassMethod | undefined {
  return node.body.body.find((member): member is t.ClassMethod => t.isClassMethod(member, { kind: "constructor" }));
}

export function descendsFromError(type: Type): boolean {
  const bound = constraintOf(unfold(type));
  if (bound && unfold(bound).kind !== "unknown") return descendsFromError(bound);
  const isError = (each: Type | undefined): boolean => builtInOf(each)?.isError === true;
  return ancestry(type).some((each) => isError(each) || (each.kind === "object" && isError(each.builtIn)));
}
