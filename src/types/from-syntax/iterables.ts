import { only } from "../../collections";
import { NOWHERE } from "../../source";
import { deferredParts } from "../model/deferred/parts";
import { viewOf } from "../model/memo";
import { withLeaves } from "../model/deferred/resolve";
import { unionOf, type Container, type Type, type Unknown } from "../model/type";
import { leavesOf } from "../model/unfold";

/** The collections that an `Iterable<T>` or `ArrayLike<T>` may be, so that the attributes of `T` still apply. */
export function collectionsFor(name: string, item: Type): Container[] | undefined {
  if (name !== "Iterable") return name === "ArrayLike" ? [{ kind: "array", item }] : undefined;
  const [key, value] = item.kind === "tuple" && item.members.length === 2 ? item.members : [];
  const maps: Container[] =
    key && value?.access === "element" ? [{ kind: "map", key: key.type(), item: value.type() }] : [];
  return [{ kind: "array", item }, { kind: "set", item }, ...maps];
}

function isIterable(type: Type): type is Unknown {
  return type.kind === "unknown" && type.collections !== undefined;
}

/** The type with `Iterable<T>` spelt out as an array of `T`, a set of `T`, or any other iterable. */
export function withCollections(type: Type): Type {
  const iterable = only(deferredParts(type).filter(isIterable));
  if (!iterable) return type;
  return viewOf(type, "withCollections", () => {
    // A collection that the union lists by itself could not be told from a second of its kind.
    const listed = leavesOf(type).map(({ kind }) => (kind === "tuple" ? "array" : kind));
    const collections = iterable.collections!.filter(({ kind }) => !listed.includes(kind));
    const union = unionOf([...collections, { ...iterable, collections: undefined }], NOWHERE);
    return withLeaves(type, (leaf) => (leaf === iterable ? union : leaf));
  });
}
