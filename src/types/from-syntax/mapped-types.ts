import * as t from "@babel/types";
import { holdsNode, mappedKeyOf, pathOf } from "../../syntax/reader/ast";
import type { Declaration } from "../../syntax/reader/declarations";
import { unfoldWithHolders } from "../model/operators/combine";
import { mapMembers, withBehaviour, withType } from "../model/operators/mapping";
import { UNKNOWN, type Member, type ObjectType, type Type } from "../model/type";
import { flatten, leavesOf, primitivesOf, unfold } from "../model/unfold";
import { memberType } from "./members";
import { boundOf } from "./references";
import { approximation, roughOf, type Reading, type TypeNode } from "./type-node";
import { withoutUndefined } from "./union-filters";
import { recordOf, withOptionalItems } from "./utility-types";

type Mapped = TypeNode<t.TSMappedType>;

/** `{ [K in Keys]: Value }`. One with an `as` is left to the checker. */
export function mappedType(at: Mapped): Type | undefined {
  if (at.node.nameType) return undefined;
  const { constraint } = mappedKeyOf(at.node);
  const object = operandOf("keyof", constraint);
  if (object) return at.combined([at.evaluate(object)], ([type]) => overMembers(at, type!, parameterNamed(at, object)));
  const picked = pickedFrom(at, constraint);
  const source = picked ?? indexedByKey(at);
  const operands = [constraint, source ?? []].flat().map((each) => at.evaluate(each));
  return at.combined(operands, ([keys, from]) => overKeys(at, keys!, from, picked !== undefined));
}

function operandOf(operator: "keyof" | "readonly", node: t.TSType | undefined): t.TSType | undefined {
  return node?.type === "TSTypeOperator" && node.operator === operator ? node.typeAnnotation : undefined;
}

function parameterNamed({ evaluator }: Mapped, node: t.Node): Declaration | undefined {
  const path = node.type === "TSTypeReference" ? pathOf(node.typeName) : undefined;
  const found = path && evaluator.declarations.find("type", path, node.start!);
  return found?.kind === "parameter" ? found : undefined;
}

/** The `T` where the keys are a parameter `K extends keyof T`. */
function pickedFrom(at: Mapped, keys: t.TSType): t.TSType | undefined {
  const parameter = parameterNamed(at, keys);
  const object = parameter && operandOf("keyof", boundOf(parameter));
  return object?.type === "TSAnyKeyword" ? undefined : object;
}

/** The `T` where the value is `T[P]`, or a union with it, and `P` is the key. */
function indexedByKey(at: Mapped): t.TSType | undefined {
  const value = at.node.typeAnnotation;
  const found = (value?.type === "TSUnionType" ? value.types : [value])
    .filter((each) => each?.type === "TSIndexedAccessType")
    .find(({ indexType }) => parameterNamed(at, indexType)?.nodes[0] === at.node);
  return found?.objectType.type === "TSTypeReference" ? found.objectType : undefined;
}

/** Whether a type parameter is declared to be an array or tuple. */
function isList(parameter: Declaration): boolean {
  const bound = operandOf("readonly", boundOf(parameter)) ?? boundOf(parameter);
  if (bound?.type === "TSTypeReference") return /^(Readonly)?Array$/.test(pathOf(bound.typeName)?.join(".") ?? "");
  return bound?.type === "TSArrayType" || bound?.type === "TSTupleType";
}

/** `source` is the type whose members these are. They keep their comments, and their modifiers if `isPicked`. */
function overKeys(at: Mapped, keys: Type, source: Type | undefined, isPicked: boolean): Reading {
  if (leavesOf(keys).some(({ kind }) => kind === "unknown")) return undefined;
  const inner = source && unfold(source);
  if (isPicked && inner?.kind !== "object") return undefined;
  const members = inner?.kind === "object" ? withBehaviour(inner).members : [];
  const originals = new Map(members.filter(({ access }) => access !== "private").map((each) => [each.name, each]));
  const literals = new Map(leavesOf(keys).flatMap((key) => (key.kind === "literal" ? [[String(key.value), key]] : [])));
  const change = (member: Member): Member[] => {
    const { annotated, optional, readonly } = originals.get(member.name) ?? member;
    const kept = isPicked ? { annotated, optional, readonly } : { annotated };
    return [mappedMember(at, { ...member, ...kept }, literals.get(member.name)!)];
  };
  const isPartial = modified(at.node.optional, false);
  const mapped = (type: Type): Type => {
    if (type.kind === "record") return isPartial ? withOptionalItems(type) : type;
    const object = mapMembers(type, change) as ObjectType;
    return object.index && isPartial ? { ...object, index: withOptionalItems(object.index) } : object;
  };
  const record = recordOf(keys, (key) => valueAt(at, key), at.span);
  return record.kind === "approximation" ? approximation(mapped(record.rough), mapped(record.exact!)) : mapped(record);
}

/** `{ [K in keyof T]: Value }`. If `T` is a type parameter, the mapping is distributed over a union. */
function overMembers(outer: Mapped, original: Type, parameter: Declaration | undefined): Reading {
  const at = parameter ? outer.withArgument(parameter, original) : outer;
  const inner = unfoldWithHolders(original);
  if (inner.kind === "object") {
    if (inner.builtIn) return undefined;
    const change = (member: Member): Member[] => [mappedMember(at, member, { kind: "literal", value: member.name })];
    const mapped = mapMembers(withBehaviour(inner), change) as ObjectType;
    return inner.index ? approximation({ ...mapped, index: undefined }) : mapped;
  }
  if (!parameter) return undefined;
  // Only the checker knows the items of a list, and most derives need not ask.
  if (inner.kind === "array" || (inner.kind === "unknown" && !inner.problem && isList(parameter)))
    return at.deferredOutside({ ...at.unknown(), problem: undefined }, () => at.askChecker());
  if (inner.kind !== "union") return primitivesOf(inner) && original;
  const leaves = flatten(inner);
  const readings = leaves.map(({ type }) => overMembers(at, type, parameter));
  if (readings.includes(undefined)) return undefined;
  const alternatives = leaves.map((leaf, index) => withType(leaf, roughOf(readings[index])!));
  const union: Type = { kind: "union", alternatives };
  // A member that needs the checker is looked up by name, which would not tell the union's objects apart.
  const needsChecker = holdsNode(at.node, t.isTSConditionalType, at.evaluator.module.keys);
  return needsChecker || readings.some((each) => each!.kind === "approximation") ? approximation(union) : union;
}

/** Applies a `?` or `readonly`, which a `-` before it takes away. */
function modified(modifier: t.TSMappedType["optional"], was: boolean): boolean {
  return modifier ? modifier !== "-" : was;
}

function valueAt(at: Mapped, key: Type): Type {
  const { node, evaluator } = at;
  const parameter = evaluator.declarations.byNode.get(node)!;
  return node.typeAnnotation ? at.withArgument(parameter, key).evaluate(node.typeAnnotation) : UNKNOWN;
}

function mappedMember(at: Mapped, member: Member, key: Type): Member {
  const { optional, readonly } = at.node;
  const read = (inner: Mapped): Type =>
    member.optional && optional === "-" ? withoutUndefined(valueAt(inner, key)) : valueAt(inner, key);
  const askable = at.bindings.fromChecker ? at : at.withCheckerReading(() => at.askChecker());
  return {
    ...member,
    type: memberType(askable, member.name, read, member.annotated[0]),
    optional: modified(optional, member.optional),
    madeOptional: modified(optional, Boolean(member.madeOptional)),
    readonly: modified(readonly, member.readonly),
  };
}
