import { unique } from "../../../collections";
import { enforce, unlessProblem } from "../../../diagnostics";
import { CONVENTIONAL_TAGS, tagMemberOf, tagValues } from "../tags";
import { deferredParts, isDeferred, NeedsContext } from "./parts";
import { memoOf } from "../memo";
import { withAlternatives, type Member, type Type } from "../type";
import { circular, isCircular, leavesOf, literalsOf } from "../unfold";

/**
 * The type with its outermost parts read from other files or the checker: itself, the members of a union with their tags,
 * and parents. The types of its fields and items are left until they are resolved in turn. Throws the reason if a part
 * cannot be read.
 */
export function resolved(type: Type): Type {
  return withResolvedTags(resolvedParts(type));
}

/** How many calls of `resolvedParts` are on the stack. One level of nesting in a user's type takes about three. */
let depth = 0;

function resolvedParts(type: Type): Type {
  const parts = deferredParts(type);
  if (parts.length === 0) return type;
  // Asked even if the result is cached, since `Model.peek` may have cached it without the host's permission.
  for (const { resolve } of parts) resolve!.origin.requireOtherFiles();
  const { span } = parts[0]!.resolve!.origin;
  const memo = memoOf(type);
  if (memo.isResolving) return circular(type, span);
  enforce("nesting", depth / 3, span);
  memo.isResolving = true;
  depth++;
  try {
    return (memo.resolved ??= resolvedOrFromChecker(type));
  } finally {
    memo.isResolving = false;
    depth--;
  }
}

function resolvedOrFromChecker(type: Type): Type {
  try {
    return type.resolve ? resolvedParts(type.resolve()) : withParts(type, resolvedParts);
  } catch (problem) {
    if (!(problem instanceof NeedsContext) || type.kind !== "named" || !type.fromChecker?.isExact) throw problem;
    const body = resolvedParts(type.fromChecker.type());
    return { ...type, body: () => body };
  }
}

/** The same named type or union with each part changed, or itself if no part changes. */
export function withParts(type: Type, change: (part: Type) => Type): Type {
  if (type.kind === "named") {
    const body = change(type.body());
    return body === type.body() ? type : { ...type, body: () => body };
  }
  if (type.kind !== "union") return type;
  const changed = withAlternatives(type, change);
  return changed.alternatives.every((each, index) => each.type === type.alternatives[index]!.type) ? type : changed;
}

/** As `withParts`, through every alias and nested union, down to the types that are neither. */
export function withLeaves(type: Type, change: (leaf: Type) => Type, open: readonly Type[] = []): Type {
  if (type.kind !== "named" && type.kind !== "union") return change(type);
  const path = [...open, type];
  return open.includes(type) ? type : withParts(type, (part) => withLeaves(part, change, path));
}

/** A field that would tag a union if its type were read, such as `kind: Kind.Circle` where `Kind` is imported. */
interface DeferredTag {
  key: string;
  /** That field in each variant where its type is deferred. */
  members: Member[];
}

/** `chosen` is the tag that the call names, if it names one. */
export function deferredTags(type: Type, chosen?: string): DeferredTag[] {
  const leaves = leavesOf(type);
  if (leaves.length < 2 && chosen === undefined) return [];
  const variants = leaves.filter((leaf) => "members" in leaf);
  if (variants.length === 0) return [];
  const written = variants.find(({ kind }) => kind === "object")?.members.map(({ name }) => name) ?? ["0"];
  const conventional = CONVENTIONAL_TAGS.filter((key) => written.includes(key));
  const found: DeferredTag[] = [];
  for (const key of chosen === undefined ? unique([...conventional, ...written]) : [chosen]) {
    if (!variants.every((variant) => tagMemberOf(variant, key)?.optional === false)) continue;
    const members = variants.map((variant) => tagMemberOf(variant, key)!).filter((member) => !tagValues(member));
    // A tag that is already known settles it, unless a deferred one has a conventional name that comes first.
    if (members.length === 0) return found.filter((each) => conventional.includes(each.key));
    if (members.every((member) => isDeferred(member.type()))) found.push({ key, members });
  }
  return found;
}

function withTags(type: Type, tags: readonly DeferredTag[]): Type {
  const replaced = new Map<Member, Member>();
  for (const { key, members } of tags) {
    // A union may need no tag. If it does, building its shape reports why this one could not be read.
    const types = unlessProblem(() => members.map((member) => resolvedParts(member.type())));
    if (!types?.every((each) => literalsOf(each))) continue;
    members.forEach((member, index) => replaced.set(member, { ...member, type: () => types[index]! }));
    if (CONVENTIONAL_TAGS.includes(key)) break;
  }
  if (replaced.size === 0) return type;
  return withLeaves(type, (leaf) => {
    const isTouched = "members" in leaf && leaf.members.some((member) => replaced.has(member));
    return isTouched ? { ...leaf, members: leaf.members.map((member) => replaced.get(member) ?? member) } : leaf;
  });
}

/** The type with the tags of its variants read, where they come from another file. */
export function withResolvedTags(type: Type, chosen?: string): Type {
  if (chosen !== undefined) return withTags(type, deferredTags(type, chosen));
  if (type.kind !== "named" && type.kind !== "union") return type;
  const memo = memoOf(type);
  if (memo.withResolvedTags) return memo.withResolvedTags;
  const tags = deferredTags(type);
  const result = tags.length > 0 ? withTags(type, tags) : type;
  // A tag that could not be read now may be readable in `Model.peek`.
  const isFinal = tags.length > 0 ? result !== type : !leavesOf(type).some(isCircular);
  if (isFinal) memo.withResolvedTags = memoOf(result).withResolvedTags = result;
  return result;
}
