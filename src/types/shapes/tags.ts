import { only, remember, unique } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import type { Span } from "../../source";
import { memberKey } from "../model/combine";
import type { Literal, Member, ObjectType } from "../model/type";
import { literalKey, literalsOf, primitiveOf } from "../model/unfold";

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

const FEWEST_INDEXED = 16;
const membersByKey = new WeakMap<Member[], Map<string, Member>>();

export function memberNamed(object: Pick<ObjectType, "members">, name: string): Member | undefined {
  if (object.members.length < FEWEST_INDEXED)
    return object.members.findLast((member) => member.name === name && member.access !== "private");
  const index = (): Map<string, Member> => new Map(object.members.map((member) => [memberKey(member), member]));
  return remember(membersByKey, object.members, index).get(memberKey({ access: "property", name }));
}

interface LiteralField {
  key: string;
  isSingle: boolean;
  isDistinct: boolean;
  varies: boolean;
  /** The `typeof` of its values. */
  kinds: string[];
}

/** The fields that are literals in every object. */
function literalFields(objects: readonly ObjectType[]): LiteralField[] {
  return objects[0]!.members.flatMap(({ name: key }) => {
    const values: Literal[][] = [];
    for (const object of objects) {
      const own = tagValues(memberNamed(object, key));
      if (!own) return [];
      values.push(own);
    }
    const all = values.flat();
    const distinct = new Set(all.map(literalKey)).size;
    return {
      key,
      isSingle: values.every((each) => each.length === 1),
      isDistinct: distinct === all.length,
      varies: distinct > 1,
      kinds: unique(all.map(({ value }) => typeof value)),
    };
  });
}

/** The one string field that varies between the objects, ignoring flags such as `isError`. Must agree with `TextTag`. */
export function tagAmongFlags(objects: readonly ObjectType[]): string | undefined {
  const varying = literalFields(objects).filter(({ varies, isSingle }) => varies && isSingle);
  const chosen = only(varying.filter(({ kinds }) => kinds.some((kind) => kind !== "boolean")));
  return chosen && only(chosen.kinds) === "string" ? chosen.key : undefined;
}

/** The field that tells the objects apart, or failing that the one that sorts them into variants of several members. */
export function findTag(objects: readonly ObjectType[], name: string, span: Span): string | undefined {
  const literalEverywhere = literalFields(objects);
  const distinct = literalEverywhere.filter(({ isDistinct }) => isDistinct);
  const single = distinct.filter(({ isSingle }) => isSingle);
  // One object is trivially distinct in every field, so there a field of several values is just a field.
  const candidates = (single.length > 0 || objects.length === 1 ? single : distinct).map(({ key }) => key);
  const chosen = CONVENTIONAL_TAGS.find((key) => candidates.includes(key)) ?? only(candidates);
  if (chosen === undefined && candidates.length > 1) fail(span, messages.ambiguousTag(name, candidates));
  if (chosen !== undefined || objects.length === 1) return chosen;
  const conventional = (keys: string[]): string | undefined => CONVENTIONAL_TAGS.find((key) => keys.includes(key));
  const varying = literalEverywhere.filter(({ varies }) => varies).map(({ key }) => key);
  return conventional(varying) ?? only(varying) ?? conventional(literalEverywhere.map(({ key }) => key));
}
