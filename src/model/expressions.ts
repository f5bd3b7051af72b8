import type * as t from "@babel/types";
import { memberName, pathOf, unwrap } from "../reader/ast";
import { constantValue } from "./constants";
import { primitive, UNDEFINED, unionOf, UNKNOWN, type Primitive, type Type } from "./type";
import { primitiveOf, unfold } from "./unfold";

const COMPARISON = /^([<>]=?|[=!]==?|in|instanceof)$/;
const STRING_METHODS = /^(trim(Start|End)?|to(Upper|Lower)Case|slice|substring|pad(Start|End)|repeat|replace(All)?)$/;

/**
 * The type of an expression, where that is plain without a checker, and otherwise unknown. Knowing it only makes the
 * code smaller. An object reached through an expression is left unknown unless a chain of fields leads to it.
 */
export function expressionType(written: t.Node, typeOfName: (node: t.Node) => Type | undefined): Type {
  const asserted =
    written.type === "TSAsExpression" && /^TS(String|Number|BigInt|Boolean)Keyword$/.exec(written.typeAnnotation.type);
  if (asserted) return primitive(asserted[1]!.toLowerCase() as Primitive);
  const node = unwrap(written);
  const inner = (each: t.Node): Type => expressionType(each, typeOfName);
  const constant = constantValue(node)?.value;
  if (constant != null) return primitive(typeof constant as Primitive);
  switch (node.type) {
    case "Identifier":
    case "ThisExpression":
      return typeOfName(node) ?? UNKNOWN;
    case "TemplateLiteral":
      return primitive("string");
    case "UnaryExpression":
      if (node.operator === "!") return primitive("boolean");
      return node.operator === "-" && primitiveOf(inner(node.argument)) === "number" ? primitive("number") : UNKNOWN;
    case "BinaryExpression": {
      if (COMPARISON.test(node.operator)) return primitive("boolean");
      const sides = [node.left, node.right].map((side) => primitiveOf(inner(side)));
      if (node.operator !== "+") return sides.includes("number") ? primitive("number") : UNKNOWN;
      return sides.includes("string")
        ? primitive("string")
        : sides.every((side) => side === "number")
          ? primitive("number")
          : UNKNOWN;
    }
    case "ConditionalExpression": {
      const [one, other] = [node.consequent, node.alternate].map((side) => primitiveOf(inner(side)));
      return one && one === other ? primitive(one) : UNKNOWN;
    }
    case "MemberExpression":
      return memberType(inner(node.object), node);
    case "CallExpression": {
      const { callee } = node;
      if (callee.type !== "MemberExpression") return UNKNOWN;
      if (pathOf(callee.object)?.join() === "Math" && !typeOfName(callee.object)) return primitive("number");
      const isText = STRING_METHODS.test(memberName(callee) ?? "") && primitiveOf(inner(callee.object)) === "string";
      return isText ? primitive("string") : UNKNOWN;
    }
    default:
      return UNKNOWN;
  }
}

function memberType(owner: Type, node: t.MemberExpression): Type {
  const name = memberName(node);
  const type = unfold(owner);
  const isSized = type.kind === "array" || type.kind === "tuple" || primitiveOf(type) === "string";
  if ((name === "length" && isSized) || (name === "size" && (type.kind === "map" || type.kind === "set")))
    return primitive("number");
  if (type.kind !== "object" && type.kind !== "tuple") return UNKNOWN;
  const isPrivate = node.property.type === "PrivateName";
  const member = type.members.find(
    (each) => each.name === name && each.access !== "rest" && (each.access === "private") === isPrivate,
  );
  return !member ? UNKNOWN : member.optional ? unionOf([member.type(), UNDEFINED], member.span) : member.type();
}
