import { builtInOf } from "../../../built-ins";
import type { Snippet } from "../../../syntax/attributes";
import { unique } from "../../../collections";
import { pathOf } from "../../../syntax/reader/ast";
import { mapResolver, surfaceOf } from "../deferred/parts";
import { describe } from "../describe";
import { isContainer, isNullish, withAlternatives, withItems, withMemberTypes } from "../type";
import type { ObjectType, Type } from "../type";
import { unfold } from "../unfold";

/** `type List = List[]` has no end. From half this depth on, a name is no longer unfolded, and counts as a leaf. */
const DEEPEST = 8;

interface Change {
  ofLeaf(leaf: Type): Type;
  /** Resolving a deferred container, such as `Record<Imported, V>`, makes a new one that must be changed too. */
  ofResolved(container: Type): Type;
  entersKeys: boolean;
}

/** Changes the types inside containers, tuples and unions. Leaves `null` and `undefined` alone. */
function mapLeaves(type: Type, change: Change, depth = 0): Type {
  const inner = (each: Type): Type => mapLeaves(each, change, depth + 1);
  const body = depth < DEEPEST / 2 ? unfold(type) : type;
  if (depth > DEEPEST) return type;
  if (isContainer(body)) {
    const changed = withItems(body, inner);
    const { item } = changed;
    const isOnItems = (): boolean => surfaceOf(item).some(({ kind }) => kind === "with");
    const again = (read: Type): Type => (read.kind === "object" && !isOnItems() ? read : change.ofResolved(read));
    const resolve = body.resolve && mapResolver(body.resolve, again);
    return { ...changed, resolve, ...(change.entersKeys && "key" in body && { key: inner(body.key) }) };
  }
  if (body.kind === "tuple") {
    const types = body.members.map((member) => inner(member.type()));
    return { ...body, members: body.members.map((member, index) => ({ ...member, type: () => types[index]! })) };
  }
  if (type.kind === "union") return withAlternatives(type, inner);
  return isNullish(body) ? type : change.ofLeaf(type);
}

function nameOf(type: Type): string | undefined {
  return describe(type).replace(/<.*/, "").split(".").at(-1);
}

/** `Record<"eur" | "usd", Money>` is read as an object, but holds its items as any other record does. */
function isRecordOf(type: Type, name: string | undefined): type is ObjectType {
  if (type.kind !== "object" || type.members.length === 0) return false;
  return type.members.every((member) => surfaceOf(member.type()).some((part) => nameOf(part) === name));
}

/**
 * Puts `@with(Money)` on the part of a field's type that it is about: the one of that name, else the imported one,
 * else whatever the containers and `| undefined` hold.
 */
function applyOwner(type: Type, owner: Snippet): Type {
  const onMembers = (object: ObjectType): Type => withMemberTypes(object, (each) => applyOwner(each, owner));
  const ofResolved = (read: Type): Type => (read.kind === "object" ? onMembers(read) : applyOwner(read, owner));
  const leaves: Type[] = [];
  mapLeaves(type, { ofLeaf: (leaf) => (leaves.push(leaf), leaf), ofResolved, entersKeys: true });

  const name = pathOf(owner.node)?.at(-1);
  const namesakes = leaves.filter((leaf) => nameOf(leaf) === name);
  const foreign = leaves.filter((leaf) => unfold(leaf).kind === "unknown" || builtInOf(unfold(leaf))?.polyfills);
  const isSole = unique(foreign.map((leaf) => describe(leaf))).length === 1;
  const chosen = namesakes.length > 0 ? namesakes : isSole ? foreign : undefined;

  function ofLeaf(leaf: Type): Type {
    if (leaf.kind === "with" || (chosen && !chosen.includes(leaf))) return leaf;
    return isRecordOf(leaf, name) ? onMembers(leaf) : { kind: "with", owner, text: describe(leaf) };
  }
  return mapLeaves(type, { ofLeaf, ofResolved, entersKeys: chosen !== undefined });
}

/** A field's type under its `@with(…)`. */
export function applyOwners(type: Type, owners: readonly Snippet[] = []): Type {
  return owners.reduce(applyOwner, type);
}
