// TypeScript lets a value of `{ email: string } | { phone: string }` have both keys, so neither may be ignored.
import { groupBy, once, remember, Sequences, unique } from "../../../collections";
import {
  isFullyKnown,
  leavesOf,
  literalKey,
  memberNamed,
  primitivesOf,
  tagValues,
  unionOf,
  UNTYPED,
  withLeaves,
} from "../../../types";
import type { Member, ObjectType, Type, Types } from "../../../types";

function isPlainObject(type: Type): type is Type & ObjectType {
  return type.kind === "object" && !type.class && isFullyKnown(type);
}

/** A tag that tells two members apart also keeps the keys of one out of the other. */
function differInTag(one: ObjectType, other: ObjectType): boolean {
  return one.members.some((member) => {
    const [own, theirs] = [member, memberNamed(other, member.name)].map((each) => tagValues(each)?.map(literalKey));
    return own && theirs && !own.some((key) => theirs.includes(key));
  });
}

function optionalMember(namesakes: readonly [Member, ...Member[]]): Member {
  const type = once((): Type => {
    const types = unique(namesakes.map((member) => member.type()));
    return types.length === 1 || types.every(primitivesOf) ? unionOf(types, namesakes[0].span) : UNTYPED;
  });
  return { ...namesakes[0], optional: true, type };
}

function widened(object: Type & ObjectType, siblings: readonly ObjectType[]): Type {
  const foreign = siblings
    .filter((sibling) => !differInTag(object, sibling))
    .flatMap(({ members }) => members.filter(({ name }) => !memberNamed(object, name)));
  const added = [...groupBy(foreign, ({ name }) => name).values()].map(optionalMember);
  return added.length === 0 ? object : { ...object, members: [...object.members, ...added] };
}

const siblingLists = (): Sequences<ObjectType> => new Sequences();
/** The same siblings must give the same types again, or following a recursive union would not end. */
const widenedTypes = (): Map<readonly ObjectType[], Map<Type, Type>> => new Map();

/** A member of a union that has no tag, with the keys of the other members as optional fields. */
export function withSiblingKeys(types: Types, part: Type, union: Type): Type {
  const siblings = leavesOf(union).filter(isPlainObject);
  if (siblings.length < 2) return part;
  const known = remember(types.cached(widenedTypes), types.cached(siblingLists).of(siblings), () => new Map());
  const widen = (leaf: Type): Type =>
    isPlainObject(leaf) ? remember(known, leaf, () => widened(leaf, siblings)) : leaf;
  return isPlainObject(part) ? widen(part) : remember(known, part, () => withLeaves(part, widen));
}
