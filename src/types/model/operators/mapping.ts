import { once } from "../../../collections";
import { unfoldWithHolders, type Intersection } from "./combine";
import { mapResolver } from "../deferred/parts";
import { viewOf } from "../memo";
import { FUNCTION, isContainer, withAlternatives } from "../type";
import type { Alternative, Member, ObjectType, Type, Unfolded } from "../type";
import { annotatedNodesOf, flatten } from "../unfold";

/** A member of a union with another type, which keeps the comments of the one that it had. */
export function withType(leaf: Alternative, type: Type): Alternative {
  return { ...leaf, annotated: [...leaf.annotated, ...annotatedNodesOf(leaf.type)], type };
}

/** Applies a change to each member, as a mapped type does: through unions, and leaving primitives alone. */
export function mapMembers(type: Type, change: (member: Member) => Member[]): Type {
  const inner: Unfolded & Intersection = { ...unfoldWithHolders(type), operands: undefined };
  if (inner.kind === "tuple") return { ...inner, members: inner.members.flatMap(change) };
  if (inner.kind === "object") {
    const visible = inner.members.filter((member) => member.access !== "private" && !member.hidden);
    const mayHoldMore =
      inner.mayHoldMore || Boolean(inner.class?.behaviour.length) || visible.length < inner.members.length;
    return { ...inner, class: undefined, mayHoldMore, members: visible.flatMap(change) };
  }
  if (inner.kind !== "union") return type;
  return { kind: "union", alternatives: flatten(inner).map((leaf) => withType(leaf, mapMembers(leaf.type, change))) };
}

/** Adds a class's getters to its members, as a mapped type sees them, and the methods listed in `named`. */
export function withBehaviour(type: ObjectType, named: readonly string[] = []): ObjectType {
  const isData = ({ name, type: read }: Member): boolean => read() !== FUNCTION || named.includes(name);
  return type.class ? { ...type, members: [...type.members, ...type.class.behaviour.filter(isData)] } : type;
}

/** `Readonly<T>` is still `T` for the purpose of finding its derives and attributes. */
export function readonly(type: Type): Type {
  return viewOf(type, "readonly", makeReadonly);
}

function makeReadonly(type: Type): Type {
  if (type.resolve)
    return { ...readonly({ ...type, resolve: undefined }), resolve: mapResolver(type.resolve, readonly) };
  if (type.kind === "named") return { ...type, body: once(() => readonly(type.body())) };
  if (type.kind === "union") return withAlternatives(type, readonly);
  if (isContainer(type)) return { ...type, readonly: true };
  return "members" in type ? { ...type, members: type.members.map((each) => ({ ...each, readonly: true })) } : type;
}
