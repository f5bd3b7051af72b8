import type * as t from "@babel/types";
import { LIMITS } from "../../diagnostics";
import { memberName, pathOf, unwrap } from "../../syntax/reader/ast";
import { NOWHERE } from "../../source";
import { constantValue } from "../from-syntax/constants";
import { isNullish, primitive, UNDEFINED, unionOf, UNKNOWN, type Primitive, type Type } from "../model/type";
import { leavesOf, primitiveOf, unfold } from "../model/unfold";

const COMPARISON = /^([<>]=?|[=!]==?|in|instanceof)$/;
const STRING_METHODS = /^(trim(Start|End)?|to(Upper|Lower)Case|slice|substring|pad(Start|End)|repeat|replace(All)?)$/;

/** The type of a name, or of another node that stands for a value as a whole. */
export type TypeOfName = (node: t.Node) => Type | undefined;

type Access = t.MemberExpression | t.OptionalMemberExpression;

export function isMember(node: t.Node): node is Access {
  return node.type === "MemberExpression" || node.type === "OptionalMemberExpression";
}

export function isCall(node: t.Node): node is t.CallExpression | t.OptionalCallExpression {
  return node.type === "CallExpression" || node.type === "OptionalCallExpression";
}

/** The link before a node in a chain: the `a.b` of `a.b.c` or `a.b()`. */
export function previousLink(node: t.Node): t.Node | undefined {
  return isMember(node) ? node.object : isCall(node) ? node.callee : undefined;
}

/**
 * The type of an expression, where that is plain without a checker, and otherwise unknown. `a.b` may be `undefined` if
 * `a` is absent, since chains are printed as if written with `?.`. With `asLink`, that `undefined` is left out.
 */
export function expressionType(written: t.Node, typeOfName: TypeOfName, asLink = false): Type {
  const asserted =
    written.type === "TSAsExpression" && /^TS(String|Number|BigInt|Boolean)Keyword$/.exec(written.typeAnnotation.type);
  if (asserted) return primitive(asserted[1]!.toLowerCase() as Primitive);
  const node = unwrap(written);
  const constant = constantValue(node)?.value;
  if (constant != null) return primitive(typeof constant as Primitive);
  const named = typeOfName(node);
  if (named) return named;
  if (!isMember(node) && !isCall(node)) return operatorType(node, (each) => expressionType(each, typeOfName));
  const type = isMember(node)
    ? memberType(ownerType(node.object, typeOfName), node)
    : resultType(node.callee, typeOfName);
  return asLink || type === UNKNOWN || !mayBeCutShort(node, typeOfName) ? type : unionOf([type, UNDEFINED], NOWHERE);
}

/** The type of `a` where `a.b` is reached, which is never absent. */
export function ownerType(node: t.Node, typeOfName: TypeOfName): Type {
  return presentPart(expressionType(node, typeOfName, true));
}

function mayBeCutShort(node: t.Node, typeOfName: TypeOfName): boolean {
  const link = previousLink(node);
  if (!link) return false;
  return leavesOf(expressionType(link, typeOfName, true)).some(isNullish) || mayBeCutShort(unwrap(link), typeOfName);
}

/** A type without `null` and `undefined`. Named types in it stay as they are, since they may have formats. */
export function presentPart(type: Type, depth = 0): Type {
  const inner = unfold(type);
  if (inner.kind !== "union" || depth > LIMITS.nesting.most || !leavesOf(type).some(isNullish)) return type;
  const parts = inner.alternatives.map((each) => each.type).filter((part) => !leavesOf(part).every(isNullish));
  return unionOf(
    parts.map((part) => presentPart(part, depth + 1)),
    NOWHERE,
  );
}

function operatorType(node: t.Node, typeOf: (node: t.Node) => Type): Type {
  switch (node.type) {
    case "TemplateLiteral":
      return primitive("string");
    case "UnaryExpression":
      if (node.operator === "!") return primitive("boolean");
      return node.operator === "-" && primitiveOf(typeOf(node.argument)) === "number" ? primitive("number") : UNKNOWN;
    case "BinaryExpression": {
      if (COMPARISON.test(node.operator)) return primitive("boolean");
      const sides = [node.left, node.right].map((side) => primitiveOf(typeOf(side)));
      if (node.operator !== "+") return sides.includes("number") ? primitive("number") : UNKNOWN;
      if (sides.includes("string")) return primitive("string");
      return sides.every((side) => side === "number") ? primitive("number") : UNKNOWN;
    }
    case "ConditionalExpression": {
      const [one, other] = [node.consequent, node.alternate].map((side) => primitiveOf(typeOf(side)));
      return one && one === other ? primitive(one) : UNKNOWN;
    }
    default:
      return UNKNOWN;
  }
}

function resultType(callee: t.Node, typeOfName: TypeOfName): Type {
  if (!isMember(callee)) return UNKNOWN;
  if (pathOf(callee.object)?.join() === "Math" && !typeOfName(callee.object)) return primitive("number");
  const isText =
    STRING_METHODS.test(memberName(callee) ?? "") && primitiveOf(ownerType(callee.object, typeOfName)) === "string";
  return isText ? primitive("string") : UNKNOWN;
}

function memberType(owner: Type, node: Access): Type {
  const name = memberName(node);
  const type = unfold(owner);
  const isSized = type.kind === "array" || type.kind === "tuple" || primitiveOf(type) === "string";
  if ((name === "length" && isSized) || (name === "size" && (type.kind === "map" || type.kind === "set")))
    return primitive("number");
  return fieldType(type, name, node.property.type === "PrivateName");
}

export function fieldType(type: Type, name: string | undefined, isPrivate = false): Type {
  if (type.kind !== "object" && type.kind !== "tuple") return UNKNOWN;
  const member = type.members.find(
    (each) => each.name === name && each.access !== "rest" && (each.access === "private") === isPrivate,
  );
  return !member ? UNKNOWN : member.optional ? unionOf([member.type(), UNDEFINED], member.span) : member.type();
}
