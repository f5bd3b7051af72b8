import type * as t from "@babel/types";
import { unlessProblem } from "../../diagnostics";
import { excerptOf, type Span } from "../../source";
import { pathOf, templatePartsOf, unparenthesized } from "../../syntax/reader/ast";
import { isDeferred } from "../model/deferred/parts";
import { withBehaviour } from "../model/operators/mapping";
import { resolved } from "../model/deferred/resolve";
import { templateLiterals, templatePattern } from "../model/operators/template-types";
import { NUMERIC_KEY, primitive, UNDEFINED, unionOf, type Literal, type Member, type Type } from "../model/type";
import { keysIn, leavesOf, primitiveOf, primitivesOf, unfold } from "../model/unfold";
import { constantValue } from "./constants";
import { approximation, type Reading, type TypeNode } from "./type-node";
import { isAnyString } from "./union-filters";

export function literalType(at: TypeNode, node: t.TSLiteralType | t.TSTemplateLiteralType): Type {
  const known = node.type === "TSLiteralType" && constantValue(node.literal);
  if (known) return { kind: "literal", value: known.value };
  const { texts, types } = templatePartsOf(node);
  const operands = types.map((each) => at.evaluate(each));
  const pattern = (parts: Type[]): Type => templatePattern(texts, parts, excerptOf(at.span));
  return templateType(at, operands, pattern, (parts) => templateLiterals(texts, parts, at.span));
}

/** A template type is read as one pattern, which is enough to print and compare. Resolving it lists its literals, if they are finite. */
export function templateType(
  at: TypeNode,
  operands: Type[],
  pattern: (operands: Type[]) => Type,
  literals: (operands: Type[]) => Type | undefined,
): Type {
  const mayBeFinite = operands.some(isDeferred) || literals(operands) !== undefined;
  if (!mayBeFinite) return pattern(operands);
  return at.deferred(pattern(operands), () => {
    const parts = operands.map(resolved);
    return literals(parts) ?? pattern(parts);
  });
}

/** `typeof name` */
export function queriedType(at: TypeNode, name: t.Node): Type | undefined {
  const { evaluator } = at;
  if (!evaluator.isImported(name)) return evaluator.constantNamed(name, false);
  // A whole module, a JSON file or an ambient module is for the checker. If that fails too, our reason is the better.
  const constant = (): Type | undefined => evaluator.constantNamed(name, true);
  const read = (): Type =>
    unlessProblem(constant) ?? unlessProblem(() => at.askChecker()) ?? constant() ?? at.askChecker();
  return at.deferredOutside(at.unknown(), read);
}

function keyLiteral({ name, annotated: [node] }: Member): Literal {
  const isNumeric = node && "key" in node && node.key?.type === "NumericLiteral";
  return { kind: "literal", value: isNumeric ? Number(name) : name };
}

export function keyOf(type: Type, span: Span): Reading {
  const object = unfold(type);
  if (object.kind === "record") {
    // `[key: string]` admits numbers as keys too, and `Record<string, T>` does not.
    const admitsNumbers = object.isSignature && isAnyString(unfold(object.key));
    return admitsNumbers ? approximation(object.key, unionOf([object.key, NUMERIC_KEY], span)) : object.key;
  }
  if (object.kind !== "object" || object.open || object.builtIn || object.resolve) return undefined;
  // Beside a class's own members there may be derived ones, and beside an intersection's those of a type parameter.
  if (object.mayHoldMore && !object.members.every(({ annotated }) => annotated.length === 0)) return undefined;
  const members = [...object.members, ...(object.class?.behaviour ?? [])];
  return unionOf(members.filter(({ hidden, access }) => !hidden && access !== "private").map(keyLiteral), span);
}

function valuesOf(member: Member | undefined): (Type | undefined)[] {
  if (member?.access === "rest") return [indexed(member.type(), primitive("number"), member.span)];
  return member?.optional ? [member.type(), UNDEFINED] : [member?.type()];
}

function indexedLeaf(type: Type, index: Type): (Type | undefined)[] {
  const names = keysIn(index);
  const isNumber = primitiveOf(index) === "number";
  if (type.kind === "record") return [primitivesOf(index) && type.item];
  if (type.kind === "array") return [isNumber ? type.item : undefined];
  if (type.kind !== "object" && type.kind !== "tuple") return [undefined];
  if (!names) return type.kind === "tuple" && isNumber ? type.members.flatMap(valuesOf) : [undefined];
  const { members } = type.kind === "object" ? withBehaviour(type, names) : type;
  const byName = new Map(members.map((member) => [member.name, member]));
  return names.flatMap((name) => valuesOf(byName.get(name)));
}

function indexed(type: Type, index: Type, span: Span): Type | undefined {
  const results = leavesOf(type).flatMap((leaf) => indexedLeaf(leaf, index));
  return results.every((each) => each !== undefined) ? unionOf(results, span) : undefined;
}

function queriedName(node: t.TSType): t.Node | undefined {
  const query = unparenthesized(node);
  return query.type === "TSTypeQuery" ? query.exprName : undefined;
}

/** `T[K]` */
export function indexedAccessType(at: TypeNode, { objectType, indexType }: t.TSIndexedAccessType): Type {
  const { evaluator } = at;
  const name = queriedName(objectType);
  const keys = indexType.type === "TSTypeOperator" ? queriedName(indexType.typeAnnotation) : undefined;
  const isKeyOfItself = name && keys && pathOf(keys)?.join() === pathOf(name)?.join();
  const isEveryKey = isKeyOfItself || indexType.type === "TSNumberKeyword";
  // `(typeof X)[keyof typeof X]` and `(typeof X)[number]` are X itself, with its attributes and derives.
  const constant = (follows: boolean): Type | undefined => {
    const declaration = name && isEveryKey && evaluator.valueNamed(name, follows);
    const isList = declaration && evaluator.constantsOf(declaration).isListOfLiterals(declaration);
    return isList ? evaluator.named(declaration) : undefined;
  };
  const operands = (): Type[] => [at.evaluate(objectType), at.evaluate(indexType)];
  const type = constant(false) ?? at.combined(operands(), ([object, index]) => indexed(object!, index!, at.span));
  const { resolve } = type;
  return name && resolve ? at.deferredOutside(type, () => unlessProblem(() => constant(true)) ?? resolve()) : type;
}
