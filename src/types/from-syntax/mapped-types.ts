import * as t from "@babel/types";
import { mappedKeyOf, pathOf } from "../../syntax/reader/ast";
import type { Declaration } from "../../syntax/reader/declarations";
import { unfoldWithHolders } from "../model/combine";
import { mapMembers, withBehaviour, withType } from "../model/mapping";
import { approximation, roughOf, type Reading } from "./approximation";
import { holdsNode } from "./class-facts";
import type { Evaluator } from "./evaluate";
import { memberNamed } from "../shapes/tags";
import { UNKNOWN, type Member, type ObjectType, type Type } from "../model/type";
import { flatten, leavesOf, primitivesOf, unfold } from "../model/unfold";
import { mayLackItems, recordOf, withoutUndefined } from "./utility-types";
import { rebound, type Bindings } from "../model/context";

/** Whether a type parameter is declared to be an array or tuple. */
function isList({ nodes: [node] }: Declaration): boolean {
  const bound = node.type === "TSTypeParameter" ? node.constraint : undefined;
  const inner = bound?.type === "TSTypeOperator" && bound.operator === "readonly" ? bound.typeAnnotation : bound;
  if (inner?.type === "TSTypeReference") return /^(Readonly)?Array$/.test(pathOf(inner.typeName)?.join(".") ?? "");
  return inner?.type === "TSArrayType" || inner?.type === "TSTupleType";
}

/** Reads `{ [K in Keys]: Value }`, where it has no `as`. */
class MappedReader {
  constructor(
    private readonly evaluator: Evaluator,
    private readonly node: t.TSMappedType,
  ) {}

  /** `source` is the type whose members these are. They keep their comments, and their modifiers if `isPicked`. */
  overKeys(keys: Type, bindings: Bindings, source?: Type, isPicked = false): Reading {
    if (leavesOf(keys).some(({ kind }) => kind === "unknown")) return undefined;
    const inner = source && unfold(source);
    if (isPicked && inner?.kind !== "object") return undefined;
    const originals = inner?.kind === "object" ? withBehaviour(inner) : { members: [] };
    const traced = (member: Member): Member => {
      const original = memberNamed(originals, member.name);
      if (!original) return member;
      const { annotated, optional, readonly } = original;
      return isPicked ? { ...member, annotated, optional, readonly } : { ...member, annotated };
    };
    const record = recordOf(keys, (key) => this.valueAt(key, bindings), this.evaluator.source.spanOf(this.node));
    const literals = leavesOf(keys).filter((leaf) => leaf.kind === "literal");
    const keyOf = ({ name }: Member): Type => literals.find(({ value }) => String(value) === name)!;
    const modified = (type: Type): Type => {
      if (type.kind === "record") return this.isOptional(false) ? mayLackItems(type) : type;
      const mapped = mapMembers(type, (member) => [this.member(traced(member), keyOf(member), bindings)]) as ObjectType;
      return mapped.index && this.isOptional(false) ? { ...mapped, index: mayLackItems(mapped.index) } : mapped;
    };
    if (record.kind === "approximation") return approximation(modified(record.rough), modified(record.exact!));
    return modified(record);
  }

  /** `parameter` is the `T` of `keyof T`, over whose union the mapping is distributed. */
  overMembers(original: Type, parameter: Declaration | undefined, bindings: Bindings): Reading {
    const inner = unfoldWithHolders(original);
    if (inner.kind === "object") {
      if (inner.builtIn) return undefined;
      const mapped = mapMembers(withBehaviour(inner), (member) => [
        this.member(member, { kind: "literal", value: member.name }, bindings),
      ]);
      return inner.index ? approximation({ ...(mapped as ObjectType), index: undefined }) : mapped;
    }
    if (!parameter) return undefined;
    if (inner.kind === "array" || (inner.kind === "unknown" && !inner.problem && isList(parameter)))
      return this.overItems(bindings);
    if (inner.kind !== "union") return primitivesOf(inner) && original;
    const leaves = flatten(inner);
    const readings = leaves.map(({ type }) => this.overMembers(type, parameter, rebound(bindings, [parameter, type])));
    if (readings.includes(undefined)) return undefined;
    const alternatives = leaves.map((leaf, index) => withType(leaf, roughOf(readings[index])!));
    const union: Type = { kind: "union", alternatives };
    // A member that needs the checker is looked up by name, which would not tell the union's objects apart.
    const isSure =
      readings.every((each) => each!.kind !== "approximation") && !holdsNode(this.node, t.isTSConditionalType);
    return isSure ? union : approximation(union);
  }

  /** Only the checker knows the items, and most derives need not ask. */
  private overItems(bindings: Bindings): Type {
    const { evaluator, node } = this;
    const unread: Type = { ...evaluator.unknown(node), problem: undefined };
    return evaluator.deferredOutside(unread, node, bindings, () => evaluator.ask(node, bindings));
  }

  private isOptional(was: boolean): boolean {
    return this.node.optional ? this.node.optional !== "-" : was;
  }

  private valueAt(key: Type, bindings: Bindings): Type {
    const { evaluator, node } = this;
    const inner = rebound(bindings, [evaluator.declarations.byNode.get(node)!, key]);
    return node.typeAnnotation ? evaluator.evaluate(node.typeAnnotation, inner) : UNKNOWN;
  }

  private member(member: Member, key: Type, bindings: Bindings): Member {
    const { evaluator, node } = this;
    const known = bindings.asked
      ? bindings
      : Object.assign(new Map(bindings), { asked: () => evaluator.ask(node, bindings) });
    const read = (inner: Bindings): Type => {
      const type = this.valueAt(key, inner);
      return member.optional && node.optional === "-" ? withoutUndefined(type) : type;
    };
    return {
      ...member,
      type: evaluator.memberType(member.name, node, known, read, member.annotated[0]),
      optional: this.isOptional(member.optional),
      madeOptional: this.isOptional(Boolean(member.madeOptional)),
      readonly: node.readonly ? node.readonly !== "-" : member.readonly,
    };
  }
}

function parameterNamed({ declarations }: Evaluator, node: t.Node): Declaration | undefined {
  const path = node.type === "TSTypeReference" ? pathOf(node.typeName) : undefined;
  const found = path && declarations.find("type", path, node.start!);
  return found?.kind === "parameter" ? found : undefined;
}

/** The `T` where the keys are a parameter `K extends keyof T`. */
function pickedFrom(evaluator: Evaluator, keys: t.TSType): t.TSType | undefined {
  const node = parameterNamed(evaluator, keys)?.nodes[0];
  const bound = node?.type === "TSTypeParameter" ? node.constraint : undefined;
  const isKeyOf = bound?.type === "TSTypeOperator" && bound.operator === "keyof";
  return isKeyOf && bound.typeAnnotation.type !== "TSAnyKeyword" ? bound.typeAnnotation : undefined;
}

/** The `T` where the value is `T[P]`, or a union with it, and `P` is the key. */
function indexedByKey(evaluator: Evaluator, node: t.TSMappedType): t.TSType | undefined {
  const value = node.typeAnnotation;
  const found = (value?.type === "TSUnionType" ? value.types : [value]).find(
    (each): each is t.TSIndexedAccessType =>
      each?.type === "TSIndexedAccessType" && parameterNamed(evaluator, each.indexType)?.nodes[0] === node,
  );
  return found?.objectType.type === "TSTypeReference" ? found.objectType : undefined;
}

export function mappedType(evaluator: Evaluator, node: t.TSMappedType, bindings: Bindings): Type | undefined {
  if (node.nameType) return undefined;
  const reader = new MappedReader(evaluator, node);
  const { constraint } = mappedKeyOf(node);
  if (constraint.type !== "TSTypeOperator" || constraint.operator !== "keyof") {
    const picked = pickedFrom(evaluator, constraint);
    const source = picked ?? indexedByKey(evaluator, node);
    const operands = [constraint, source ?? []].flat().map((each) => evaluator.evaluate(each, bindings));
    return evaluator.combined(node, bindings, operands, ([keys, from]) =>
      reader.overKeys(keys!, bindings, from, picked !== undefined),
    );
  }
  const written = constraint.typeAnnotation;
  const parameter = parameterNamed(evaluator, written);
  return evaluator.combined(node, bindings, [evaluator.evaluate(written, bindings)], ([type]) =>
    reader.overMembers(type!, parameter, parameter ? rebound(bindings, [parameter, type!]) : bindings),
  );
}
