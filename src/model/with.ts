import type { Snippet } from "../attributes/snippet";
import { once, unique } from "../collections";
import { pathOf } from "../reader/ast";
import { describe } from "./relate";
import { isContainer, isNullish, type Type } from "./type";
import { unfold } from "./unfold";

const DEEPEST = 8;

function mapLeaves(type: Type, change: (leaf: Type) => Type, keys: boolean, depth = 0): Type {
  const inner = (each: Type): Type => mapLeaves(each, change, keys, depth + 1);
  const body = depth < DEEPEST / 2 ? unfold(type) : type;
  if (depth > DEEPEST) return type;
  if (isContainer(body))
    return { ...body, item: inner(body.item), ...(keys && "key" in body && { key: inner(body.key) }) };
  if (body.kind === "tuple") {
    const members = body.members.map((member) => ({ member, type: inner(member.type()) }));
    return { ...body, members: members.map(({ member, type }) => ({ ...member, type: once(() => type) })) };
  }
  if (type.kind === "union")
    return { ...type, alternatives: type.alternatives.map((each) => ({ ...each, type: inner(each.type) })) };
  return isNullish(body) ? type : change(type);
}

/**
 * Puts `@with(Money)` on the part of a field's type that it is about: the one of that name, else the imported one,
 * else whatever the containers and `| undefined` hold.
 */
export function applyOwners(type: Type, owners: readonly Snippet[]): Type {
  return owners.reduce((current, owner) => {
    const leaves: Type[] = [];
    mapLeaves(current, (leaf) => (leaves.push(leaf), leaf), true);
    const name = pathOf(owner.node)?.at(-1);
    const namesakes = leaves.filter((leaf) => describe(leaf).replace(/<.*/, "").split(".").at(-1) === name);
    const foreign = leaves.filter((leaf) => unfold(leaf).kind === "unknown");
    const isSole = unique(foreign.map((leaf) => describe(leaf))).length === 1;
    const chosen = namesakes.length > 0 ? namesakes : isSole ? foreign : undefined;
    const change = (leaf: Type): Type =>
      leaf.kind === "with" || (chosen && !chosen.includes(leaf)) ? leaf : { kind: "with", owner, text: describe(leaf) };
    return mapLeaves(current, change, chosen !== undefined);
  }, type);
}
