import { commentsOf } from "../../../syntax/attributes";
import { indexOf, signaturesOf } from "./index-signatures";
import { ANY, type Member, type Named, type ObjectType, type Type, type Unfolded } from "../type";
import { namesOf, unfold } from "../unfold";

/** A member that has been taken out of one type and put into another. */
export interface MovedMember extends Member {
  /** The commented types that it was taken from, the latest first: `User`, for a member of `Pick<User, "id">`. */
  holders?: Named[];
  /** The `K` of the `Record<K, V>` that it is an entry of. */
  keyType?: Type;
}

/** The result of `A & B`, which knows its operands. */
export type Intersection = Type & { operands?: readonly Type[] };

/** As `unfold`, but each member records the named types it came from, whose attributes still apply after `Pick` or `&`. */
export function unfoldWithHolders(type: Type): Unfolded {
  const inner = unfold(type);
  if (inner.kind !== "object") return inner;
  const names = namesOf(type).filter(({ declaration }) => declaration.annotated.some(commentsOf));
  if (names.length === 0) return inner;
  const moved = (member: MovedMember): MovedMember => ({ ...member, holders: [...names, ...(member.holders ?? [])] });
  return { ...inner, members: inner.members.map(moved) };
}

export function memberKey({ access, name }: { access: string; name: string }): string {
  return `${access === "private" ? "#" : "."}${name}`;
}

/** Later members replace earlier ones in place, and keep the comments of both: a parent's skip still holds. */
export function override(members: readonly Member[], merge = (_: Member, later: Member): Member => later): Member[] {
  const merged = new Map<string, Member>();
  for (const member of members) {
    const earlier = merged.get(memberKey(member));
    const annotated = earlier ? [...new Set([...member.annotated, ...earlier.annotated])] : member.annotated;
    merged.set(memberKey(member), earlier ? { ...merge(earlier, member), annotated } : member);
  }
  return [...merged.values()];
}

/** What a type contributes when it is extended or intersected with an object type. */
export function asObject(type: Type): ObjectType {
  const inner = unfoldWithHolders(type);
  const empty: ObjectType = { kind: "object", members: [] };
  switch (inner.kind) {
    case "object":
      return inner.class ? { ...inner, mayHoldMore: true } : inner;
    case "record":
      return { ...empty, open: true, index: indexOf(signaturesOf(inner)) };
    case "unknown":
      if (inner.problem) return { ...empty, open: true, problem: inner.problem };
      return {
        ...empty,
        mayHoldMore: Boolean(inner.parameter ?? inner.resolve) || inner === ANY,
        hasParameter: Boolean(inner.parameter) || inner === ANY,
      };
    case "instance":
    case "array":
    case "map":
    case "set":
      return { ...empty, open: true, builtIn: inner };
    default:
      return { ...empty, open: true };
  }
}

/** How two parts of one type settle a member or an index signature that both have. */
interface Merge {
  members(earlier: Member, later: Member): Member;
  items(earlier: Type, later: Type): Type;
}

export const LATER_WINS: Merge = { members: (_, later) => later, items: (_, later) => later };

/** The object type that has the members and index signatures of all the parts. */
export function extend(parts: readonly ObjectType[], merge: Merge): ObjectType {
  const members = parts.flatMap((part) => part.members).filter(({ access }) => access !== "private");
  // An index signature does not cover the unread members of another part.
  const hasUnseenMembers = parts.some((part) => part.open && !part.index);
  const signatures = parts.flatMap(({ index }) => (index ? signaturesOf(index) : []));
  return {
    kind: "object",
    members: override(members, merge.members),
    open: parts.some((part) => part.open),
    lacksOnlySymbols: parts.some((part) => part.open) && parts.every((part) => !part.open || part.lacksOnlySymbols),
    mayHoldMore: parts.some((part) => part.mayHoldMore),
    hasParameter: parts.some((part) => part.hasParameter),
    index: hasUnseenMembers ? undefined : indexOf(signatures, merge.items),
    builtIn: parts.find((part) => part.builtIn)?.builtIn,
    problem: parts.find((part) => part.problem)?.problem,
  };
}
