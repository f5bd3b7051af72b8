import type * as t from "@babel/types";
import { mappedKeyOf, pathOf } from "../reader/ast";
import type { Declaration } from "../reader/declarations";
import { mapMembers, withBehaviour } from "./combine";
import { Evaluator } from "./evaluate";
import { UNKNOWN, type Member, type ObjectType, type Type } from "./type";
import { flatten, leavesOf, literalsOf, notedOf, primitivesOf, unfold } from "./unfold";
import { mayLackItems, recordOf, withoutUndefined } from "./utility-types";
import { rebound, type Bindings } from "./world";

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

  overKeys(keys: Type, bindings: Bindings): Type | undefined {
    if (leavesOf(keys).some(({ kind }) => kind === "unknown")) return undefined;
    const record = recordOf(keys, (key) => this.valueAt(key, bindings), this.evaluator.source.spanOf(this.node));
    if (record.kind === "record") return this.isOptional(false) ? mayLackItems(record) : record;
    const literals = literalsOf(keys)!;
    const keyOf = ({ name }: Member): Type => literals.find(({ value }) => String(value) === name)!;
    return mapMembers(record, (member) => [this.member(member, keyOf(member), bindings)]);
  }

  /** `parameter` is the `T` of `keyof T`, over whose union the mapping is distributed. */
  overMembers(original: Type, parameter: Declaration | undefined, bindings: Bindings): Type | undefined {
    const inner = unfold(original);
    if (inner.kind === "object") {
      const mapped = mapMembers(withBehaviour(inner), (member) => [
        this.member(member, { kind: "literal", value: member.name }, bindings),
      ]);
      return inner.builtIn ? undefined : { ...(mapped as ObjectType), index: undefined };
    }
    if (!parameter) return undefined;
    if (inner.kind === "array" || (inner.kind === "unknown" && !inner.problem && isList(parameter)))
      return this.overItems(bindings);
    if (inner.kind !== "union") return primitivesOf(inner) && original;
    const alternatives = flatten(inner).map((leaf) => {
      const type = this.overMembers(leaf.type, parameter, rebound(bindings, [parameter, leaf.type]));
      return type && { ...leaf, noted: [...leaf.noted, ...notedOf(leaf.type)], type };
    });
    return alternatives.every((each) => each !== undefined) ? { kind: "union", alternatives } : undefined;
  }

  /** Only the checker knows the items, and most derives need not ask. */
  private overItems(bindings: Bindings): Type {
    const { evaluator, node } = this;
    const unread: Type = { ...evaluator.unknown(node), problem: undefined };
    return evaluator.hidingElsewhere(unread, node, bindings, () => evaluator.ask(node, bindings));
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
      type: evaluator.memberType(member.name, member.noted[0] ?? node, known, read),
      optional: this.isOptional(member.optional),
      readonly: node.readonly ? node.readonly !== "-" : member.readonly,
    };
  }
}

export function mappedType(evaluator: Evaluator, node: t.TSMappedType, bindings: Bindings): Type | undefined {
  if (node.nameType) return undefined;
  const reader = new MappedReader(evaluator, node);
  const { constraint } = mappedKeyOf(node);
  if (constraint.type !== "TSTypeOperator" || constraint.operator !== "keyof") {
    const keys = evaluator.evaluate(constraint, bindings);
    return evaluator.combined(node, bindings, [keys], ([type]) => reader.overKeys(type!, bindings));
  }
  const written = constraint.typeAnnotation;
  const path = written.type === "TSTypeReference" ? pathOf(written.typeName) : undefined;
  const found = path && evaluator.declarations.find("type", path, written.start!);
  const parameter = found?.kind === "parameter" ? found : undefined;
  return evaluator.combined(node, bindings, [evaluator.evaluate(written, bindings)], ([type]) =>
    reader.overMembers(type!, parameter, parameter ? rebound(bindings, [parameter, type!]) : bindings),
  );
}
