import * as t from "@babel/types";
import { builtInNamed } from "../../built-ins";
import { only, unique } from "../../collections";
import {
  hasConstAssertion,
  holdsNode,
  pathOf,
  typeArgumentsOf,
  typeParametersOf,
  unwrap,
} from "../../syntax/reader/ast";
import { mapResolver } from "../model/deferred/parts";
import { isContainer, primitive, UNKNOWN, UNTYPED, type Primitive, type Type } from "../model/type";
import { primitiveOf } from "../model/unfold";
import { constantValue } from "./constants";
import { referencedType } from "./references";
import { TypeNode } from "./type-node";

/** The type TypeScript would infer from an initialiser, in the cases that need no checker. */
export function inferType(at: TypeNode, keepsLiteral = false): Type {
  const { node: init, evaluator } = at;
  const isConst = hasConstAssertion(init);
  if (init.type === "TSAsExpression" && !isConst) return at.evaluate(init.typeAnnotation);
  const node = unwrap(init);
  if (node.type === "NewExpression") {
    const type = referencedType(at.child(node.callee), node.callee, typeArgumentsOf(node));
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
  const isNonJson = (node: t.Node): boolean => {
    const made = t.isNewExpression(node) ? builtInNamed(pathOf(node.callee)?.join() ?? "")?.collection : undefined;
    return made ? made.kind !== "array" : t.isBigIntLiteral(node);
  };
  return (unwrap(init) as t.NewExpression).arguments.some((argument) => holdsNode(argument, isNonJson));
}

/** The type of the field or parameter `name`, which has an initialiser and no annotation. */
export function initialisedType(at: TypeNode, name: t.Node, keepsLiteral: boolean): Type {
  const { evaluator, node: init, span } = at;
  const ask = (): Type => evaluator.context.checker.valueTypeAt(span.file.spanOf(name));
  const askArguments = (): Type => withKeysUnknown(ask());
  // The checker is asked about the name, which takes no type arguments.
  const unbound = new TypeNode(evaluator, init);
  function withArguments(rough: Type): Type {
    if (!infersArguments(init, rough)) return rough;
    if (holdsNonJson(init)) return unbound.deferredOutside(rough, askArguments);
    const read = (): Type =>
      collectionOfConstants(init, rough) ?? (evaluator.context.canInferArguments(span) ? askArguments() : rough);
    return unbound.deferred(rough, read);
  }
  const type = inferType(at, keepsLiteral);
  if (type === UNTYPED) return unbound.deferredOutside(type, ask);
  // An imported class may turn out to be generic too.
  return type.resolve ? { ...type, resolve: mapResolver(type.resolve, withArguments) } : withArguments(type);
}
