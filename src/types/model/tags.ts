import { only, unique } from "../../collections";
import { fail, messages } from "../../diagnostics";
import type { Span } from "../../source";
import { memoOf } from "./memo";
import type { Literal, Member, ObjectType, Type } from "./type";
import { literalKey, literalsOf, primitiveOf } from "./unfold";

/** Must agree with the type `TagOf`. */
export const CONVENTIONAL_TAGS = ["kind", "type", "tag", "_tag"];

/** The values a member may have as a tag. More than one makes a variant of each. */
export function tagValues(member: Member | undefined): Literal[] | undefined {
  if (!member || member.optional || member.hidden || member.access === "private" || member.access === "rest")
    return undefined;
  const literals = literalsOf(member.type());
  if (literals) return literals;
  const isBoolean = primitiveOf(member.type()) === "boolean";
  return isBoolean ? [true, false].map((value) => ({ kind: "literal", value })) : undefined;
}

/** Up to this many members, a search is cheaper than a map. */
const MOST_SEARCHED = 15;

/** The member of this name, other than a `#private` one. */
export function memberNamed(object: Pick<ObjectType, "members" | "memo">, name: string): Member | undefined {
  const { members } = object;
  if (members.length <= MOST_SEARCHED) return members.findLast((each) => each.name === name && isPublic(each));
  const memo = memoOf(object);
  memo.membersByName ??= new Map(members.filter(isPublic).map((each) => [each.name, each]));
  return memo.membersByName.get(name);
}

const isPublic = ({ access }: Member): boolean => access !== "private";

/** The member that holds a variant's tag. A tuple's is its first element, whatever the objects beside it use. */
export function tagMemberOf(variant: Type, tagField: string): Member | undefined {
  if (variant.kind === "tuple") return variant.members[0];
  return variant.kind === "object" ? memberNamed(variant, tagField) : undefined;
}

interface LiteralField {
  key: string;
  /** Each object allows it one value. */
  isSingle: boolean;
  /** No two objects share a value. */
  isDistinct: boolean;
  varies: boolean;
  /** The `typeof` of its values. */
  kinds: string[];
}

/** The fields that are literals in every object. */
function literalFields(objects: readonly ObjectType[]): LiteralField[] {
  return objects[0]!.members.flatMap(({ name: key }) => {
    const all: Literal[] = [];
    for (const object of objects) {
      const values = tagValues(memberNamed(object, key));
      if (!values) return [];
      for (const value of values) all.push(value);
    }
    const distinct = new Set(all.map(literalKey)).size;
    return {
      key,
      isSingle: all.length === objects.length,
      isDistinct: distinct === all.length,
      varies: distinct > 1,
      kinds: unique(all.map(({ value }) => typeof value)),
    };
  });
}

/** The one string field that varies between the objects, ignoring flags such as `isError`. Must agree with `TextTag`. */
export function tagAmongFlags(objects: readonly ObjectType[]): string | undefined {
  if (objects.length < 2) return undefined;
  const varying = literalFields(objects).filter(({ varies, isSingle }) => varies && isSingle);
  const chosen = only(varying.filter(({ kinds }) => kinds.some((kind) => kind !== "boolean")));
  return chosen && only(chosen.kinds) === "string" ? chosen.key : undefined;
}

function conventional(keys: readonly string[]): string | undefined {
  return CONVENTIONAL_TAGS.find((key) => keys.includes(key));
}

/** The field that tells the objects apart. Failing that, a literal field whose value some of them share. */
export function findTag(objects: readonly ObjectType[], name: string, span: Span): string | undefined {
  const literalEverywhere = literalFields(objects);
  const distinct = literalEverywhere.filter(({ isDistinct }) => isDistinct);
  const single = distinct.filter(({ isSingle }) => isSingle);
  // One object is trivially distinct in every field, so there a field of several values is just a field.
  const candidates = (single.length > 0 || objects.length === 1 ? single : distinct).map(({ key }) => key);
  const chosen = conventional(candidates) ?? only(candidates);
  if (chosen === undefined && candidates.length > 1) fail(span, messages.ambiguousTag(name, candidates));
  if (chosen !== undefined || objects.length === 1) return chosen;
  const varying = literalEverywhere.filter(({ varies }) => varies).map(({ key }) => key);
  return conventional(varying) ?? only(varying) ?? conventional(literalEverywhere.map(({ key }) => key));
}
