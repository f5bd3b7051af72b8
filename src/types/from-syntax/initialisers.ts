import * as t from "@babel/types";
import { only, unique } from "../../collections";
import { hasConstAssertion, pathOf, typeArgumentsOf, typeParametersOf, unwrap } from "../../syntax/reader/ast";
import { NO_BINDINGS, type Bindings } from "../model/context";
import { thenChanged } from "../model/deferred";
import { isContainer, primitive, UNKNOWN, UNTYPED, type Primitive, type Type } from "../model/type";
import { primitiveOf } from "../model/unfold";
import { holdsNode } from "./class-facts";
import { constantValue } from "./constants";
import type { Evaluator } from "./evaluate";

/** The type TypeScript would infer from an initialiser, in the cases that need no checker. */
export function inferType(evaluator: Evaluator, init: t.Node, bindings: Bindings, keepsLiteral: boolean): Type {
  const isConst = hasConstAssertion(init);
  if (init.type === "TSAsExpression" && !isConst) return evaluator.evaluate(init.typeAnnotation, bindings);
  const node = unwrap(init);
  if (node.type === "NewExpression") {
    const type = evaluator.reference(node.callee, typeArgumentsOf(node), bindings);
    return type.kind === "unknown" ? { ...UNTYPED, resolve: type.resolve } : type;
  }
  const member = node.type === "MemberExpression" ? evaluator.constants.literalAt(node, node.start!) : undefined;
  if (member?.member) return keepsLiteral || isConst ? member : evaluator.named(member.member.of);
  const value = constantValue(node)?.value;
  if (value == null) return node.type === "TemplateLiteral" ? primitive("string") : UNTYPED;
  return keepsLiteral || isConst ? { kind: "literal", value } : primitive(typeof value as Primitive);
}

function elementsOf(node: t.Node | null | undefined): (t.Node | null)[] {
  return node?.type === "ArrayExpression" ? node.elements : [null];
}

/** The primitive that all these are constants of. */
function commonPrimitive(nodes: readonly (t.Node | null | undefined)[]): Type | undefined {
  const name = only(unique(nodes.map((node) => typeof (node && constantValue(node)?.value))));
  return name === undefined || name === "object" || name === "undefined" ? undefined : primitive(name as Primitive);
}

/** The type of `new Set(["a"])` or `new Map([["a", 1]])`, if all the items are constants of one kind. */
function collectionOfConstants(init: t.Node, type: Type): Type | undefined {
  const items = elementsOf((unwrap(init) as t.NewExpression).arguments[0]);
  const item = commonPrimitive(type.kind === "map" ? items.map((pair) => elementsOf(pair)[1]) : items);
  const hasPlainKeys = type.kind === "set" || commonPrimitive(items.map((pair) => elementsOf(pair)[0])) !== undefined;
  return item && hasPlainKeys && isContainer(type) ? { ...type, item } : undefined;
}

/** A Map whose primitive keys are only inferred is carried in JSON as pairs, and stored data must stay readable. */
function withKeysUnknown(type: Type): Type {
  return type.kind === "map" && primitiveOf(type.key) ? { ...type, key: UNKNOWN } : type;
}

/** Whether TypeScript would infer type arguments from a call's arguments, as in `new Box(1)`. */
function infersArguments(init: t.Node, type: Type): boolean {
  const node = unwrap(init);
  if (node.type !== "NewExpression" || node.arguments.length === 0 || typeArgumentsOf(node).length > 0) return false;
  if (init.type === "TSAsExpression") return false;
  if (type.kind === "named") return typeParametersOf(type.declaration.nodes[0]).length > 0;
  return type.kind === "set" || type.kind === "map";
}

/** Whether a call's arguments show a bigint, Set or Map, which JSON cannot write without knowing its type. */
function holdsNonJson(init: t.Node): boolean {
  const isNonJson = (node: t.Node): boolean =>
    (t.isNewExpression(node) && /^(Set|Map)$/.test(pathOf(node.callee)?.join() ?? "")) || t.isBigIntLiteral(node);
  return (unwrap(init) as t.NewExpression).arguments.some((argument) => holdsNode(argument, isNonJson));
}

/** The type of the field or parameter `name`, which has an initialiser and no annotation. */
export function initialisedType(
  evaluator: Evaluator,
  name: t.Node,
  init: t.Node,
  bindings: Bindings,
  keepsLiteral: boolean,
): Type {
  const { context, source } = evaluator;
  const ask = (): Type => context.checker.valueTypeAt(source.spanOf(name));
  const askArguments = (): Type => withKeysUnknown(ask());
  function withArguments(rough: Type): Type {
    if (!infersArguments(init, rough)) return rough;
    if (holdsNonJson(init)) return evaluator.deferredOutside(rough, init, NO_BINDINGS, askArguments);
    const read = (): Type =>
      collectionOfConstants(init, rough) ?? (context.canInferArguments(source.spanOf(init)) ? askArguments() : rough);
    return evaluator.deferred(rough, init, NO_BINDINGS, read);
  }
  const type = inferType(evaluator, init, bindings, keepsLiteral);
  if (type === UNTYPED) return evaluator.deferredOutside(type, init, NO_BINDINGS, ask);
  // An imported class may turn out to be generic too.
  return type.resolve ? { ...type, resolve: thenChanged(type.resolve, withArguments) } : withArguments(type);
}
