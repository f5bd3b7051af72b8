import { remember, unique } from "../../collections";
import { enforce } from "../../diagnostics/limits";
import { unlessProblem } from "../../diagnostics/problems";
import { deferredParts, isDeferred, NeedsContext } from "./deferred";
import { CONVENTIONAL_TAGS, memberNamed, tagValues } from "../shapes/tags";
import type { Member, Type } from "./type";
import { circular, isCircular, leavesOf, literalsOf } from "./unfold";

const resolvedTypes = new WeakMap<Type, Type>();
const inProgress = new Set<Type>();

/** The same named type or union with each part changed, or itself if no part changes. */
export function withParts(type: Type, change: (part: Type) => Type): Type {
  if (type.kind === "named") {
    const body = change(type.body());
    return body === type.body() ? type : { ...type, body: () => body };
  }
  if (type.kind !== "union") return type;
  const alternatives = type.alternatives.map((each) => ({ ...each, type: change(each.type) }));
  const isSame = alternatives.every((each, index) => each.type === type.alternatives[index]!.type);
  return isSame ? type : { ...type, alternatives };
}

function resolvedOrAsked(type: Type): Type {
  try {
    return type.resolve ? resolvedParts(type.resolve()) : withParts(type, resolvedParts);
  } catch (problem) {
    if (!(problem instanceof NeedsContext) || type.kind !== "named" || !type.asked?.isExact) throw problem;
    const body = resolvedParts(type.asked.type());
    return { ...type, body: () => body };
  }
}

function resolvedParts(type: Type): Type {
  const parts = deferredParts(type);
  if (parts.length === 0) return type;
  // Asked even if the result is cached, since `Model.peek` may have cached it without the host's permission.
  for (const { resolve } of parts) resolve!.origin.requireOtherFiles();
  if (inProgress.has(type)) return circular(type, parts[0]!.resolve!.origin.span);
  enforce("nesting", inProgress.size / 3, parts[0]!.resolve!.origin.span);
  inProgress.add(type);
  try {
    return remember(resolvedTypes, type, () => resolvedOrAsked(type));
  } finally {
    inProgress.delete(type);
  }
}

type Tagged = Extract<Type, { members: Member[] }>;

function taggedLeaves(type: Type): Tagged[] {
  return leavesOf(type).filter((leaf) => "members" in leaf);
}

function tagMember(leaf: Tagged, key: string): Member | undefined {
  return leaf.kind === "tuple" ? leaf.members[0] : memberNamed(leaf, key);
}

/** The fields that would tag a union once their deferred types, such as an imported enum, are resolved. */
export function deferredTags(type: Type, named?: string): { key: string; members: Member[] }[] {
  const leaves = taggedLeaves(type);
  if (leaves.length === 0 || (leavesOf(type).length < 2 && named === undefined)) return [];
  const written = leaves.find(({ kind }) => kind === "object")?.members.map(({ name }) => name) ?? ["0"];
  const keys =
    named === undefined ? unique([...CONVENTIONAL_TAGS.filter((key) => written.includes(key)), ...written]) : [named];
  const found: { key: string; members: Member[] }[] = [];
  for (const key of keys) {
    const members = leaves.map((leaf) => tagMember(leaf, key));
    if (members.some((member) => !member || member.optional)) continue;
    const unread = members.filter((member) => !tagValues(member)) as Member[];
    // A tag that is already known settles it, unless a deferred one has a conventional name that comes first.
    if (unread.length === 0) return found.filter((each) => CONVENTIONAL_TAGS.includes(each.key));
    if (unread.every((member) => isDeferred(member.type()))) found.push({ key, members: unread });
  }
  return found;
}

/** As `withParts`, through every alias and nested union, down to the types that are neither. */
export function withLeaves(type: Type, change: (leaf: Type) => Type, open = new Set<Type>()): Type {
  if (type.kind !== "named" && type.kind !== "union") return change(type);
  return open.has(type) ? type : withParts(type, (part) => withLeaves(part, change, new Set(open).add(type)));
}

function withMembers(type: Type, replaced: ReadonlyMap<Member, Member>): Type {
  return withLeaves(type, (leaf) => {
    const isTouched = "members" in leaf && leaf.members.some((member) => replaced.has(member));
    return isTouched ? { ...leaf, members: leaf.members.map((member) => replaced.get(member) ?? member) } : leaf;
  });
}

function withTags(type: Type, named: string | undefined): Type {
  const replaced = new Map<Member, Member>();
  for (const { key, members } of deferredTags(type, named)) {
    // A union may need no tag. If it does, building its shape reports why this one could not be read.
    const types = unlessProblem(() => members.map((member) => resolvedParts(member.type())));
    if (!types?.every((each) => literalsOf(each))) continue;
    members.forEach((member, index) => replaced.set(member, { ...member, type: () => types[index]! }));
    if (CONVENTIONAL_TAGS.includes(key)) break;
  }
  return replaced.size > 0 ? withMembers(type, replaced) : type;
}

const tagged = new WeakMap<Type, Type>();

/** The type with the tags of its variants read, where they come from another file. */
export function withResolvedTags(type: Type, named?: string): Type {
  if (named !== undefined) return withTags(type, named);
  if (type.kind !== "named" && type.kind !== "union") return type;
  const known = tagged.get(type);
  if (known) return known;
  const hasDeferredTags = deferredTags(type).length > 0;
  const result = hasDeferredTags ? withTags(type, undefined) : type;
  // A tag that could not be read now may be readable in `Model.peek`.
  const isFinal = hasDeferredTags ? result !== type : !leavesOf(type).some(isCircular);
  if (isFinal) tagged.set(type, result).set(result, result);
  return result;
}

/**
 * The type with its outermost parts read from other files or the checker: itself, the members of a union with their tags,
 * and parents. The types of its fields and items are left until they are resolved in turn. Throws the reason if a part
 * cannot be read.
 */
export function resolved(type: Type): Type {
  return withResolvedTags(resolvedParts(type));
}
