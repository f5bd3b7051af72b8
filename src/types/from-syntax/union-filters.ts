import type * as t from "@babel/types";
import { NOWHERE } from "../../source";
import { commentsSay } from "../../syntax/reader/comments";
import { isDeferred } from "../model/deferred/parts";
import { fits, surelyFits } from "../model/relations/assignability";
import { resolved } from "../model/deferred/resolve";
import { isNullish, UNKNOWN, type Alternative, type Narrowed, type Type, type Unfolded } from "../model/type";
import { annotatedNodesOf, flatten, leavesOf, unfold } from "../model/unfold";
import { approximation, roughOf, type Reading, type TypeNode } from "./type-node";

const hasTags = (node: t.Node): boolean => commentsSay(node, /@/);

/** `Email` and `Uuid` may both be `string`, and differ in their constraints. */
function isTaggedPrimitive(type: Type): boolean {
  return unfold(type).kind === "primitive" && annotatedNodesOf(type).some(hasTags);
}

/** The result no longer has the union's name, so a member with no name of its own remembers the union's tags. */
function narrowed(leaf: Alternative): Alternative {
  const { type, annotated, groups }: Alternative & { type: Narrowed } = leaf;
  const nodes = [...annotated, ...groups.flat()].filter(hasTags);
  if (nodes.length === 0 || !["primitive", "array", "set"].includes(type.kind)) return leaf;
  const remembering: Narrowed = { ...type, narrowedFrom: [...(type.narrowedFrom ?? []), ...nodes] };
  return { ...leaf, type: remembering };
}

function filtered(type: Type, keep: (alternative: Type) => boolean): Type {
  const inner = unfold(type);
  // `flatten` splits `boolean` into `true | false` only inside a union.
  const isBoolean = inner.kind === "primitive" && inner.name === "boolean";
  const leaves = flatten(isBoolean ? { kind: "union", alternatives: flatten(type) } : type, NOWHERE, isTaggedPrimitive);
  const alternatives = leaves
    .filter((leaf) => keep(leaf.type))
    .map((leaf) =>
      narrowed({ ...leaf, groups: inner.kind === "union" ? [...leaf.groups, annotatedNodesOf(type)] : [] }),
    );
  return alternatives.length === 1 ? alternatives[0]!.type : { kind: "union", alternatives };
}

export function isAnyString(type: Unfolded): boolean {
  return type.kind === "primitive" && type.name === "string" && !type.pattern && !type.branded;
}

/** A test for the members that TypeScript drops from a union, as it drops `"a"` from `"a" | string`. */
export function absorbedIn(union: Type): (leaf: Unfolded) => boolean {
  const wide = leavesOf(union).filter((leaf) => leaf.kind === "primitive" && !leaf.branded && leaf.name !== "boolean");
  return (leaf) =>
    leaf.kind === "literal"
      ? wide.some((each) => fits(leaf, each))
      : leaf.kind === "primitive" && leaf.pattern !== undefined && !leaf.branded && wide.some(isAnyString);
}

/** `Extract` if `isExtract`, else `Exclude`. `see` is given each type before it is compared. */
function extracted(all: Type, filter: Type, isExtract: boolean, see: (type: Type) => Type): Reading {
  if (unfold(all).kind === "unknown") return all.resolve || unfold(all).resolve ? undefined : all;
  // Whether a value passes for a class, a built-in or a function is for the checker to say.
  const isPlain = (part: Type): boolean => !["instance", "function"].includes(part.kind);
  const isDecided =
    !isExtract || leavesOf(filter).every(isPlain) || leavesOf(all).every(({ kind }) => kind !== "object");
  if (!isDecided) return undefined;
  let isSure = true;
  function isWanted(part: Type): boolean {
    const answer = surelyFits(part, filter, see);
    isSure &&= answer !== undefined;
    return answer ?? fits(part, filter, see);
  }
  const isAbsorbed = absorbedIn(all);
  const kept = filtered(all, (each) => !(isExtract && isAbsorbed(unfold(each))) && isWanted(each) === isExtract);
  // A union with `unknown` in it is `unknown` as a whole.
  const splitsUnknown = leavesOf(all).includes(UNKNOWN) && !leavesOf(kept).includes(UNKNOWN);
  return isSure && !splitsUnknown ? kept : approximation(kept);
}

/** `Extract` and `Exclude` compare members, whose types may be deferred where the operands themselves are not. */
export function filteredType(at: TypeNode, all: Type, filter: Type, isExtract: boolean): Type {
  let hasDeferredPart = isDeferred(all) || isDeferred(filter);
  const made = extracted(all, filter, isExtract, (part) => {
    hasDeferredPart ||= isDeferred(part);
    return part;
  });
  if (!hasDeferredPart) return at.deferredIfUnsure(made);
  const read = (): Type => at.exactOrFromChecker(extracted(resolved(all), resolved(filter), isExtract, resolved));
  // Whatever is left out, `Exclude` admits no more than was kept.
  return at.deferred((!isExtract && roughOf(made)) || at.unknown(), read);
}

export function withoutUndefined(type: Type): Type {
  const isUndefined = (leaf: Type): boolean => leaf.kind === "literal" && leaf.value === undefined;
  return leavesOf(type).some(isUndefined) ? filtered(type, (each) => !isUndefined(unfold(each))) : type;
}

export function nonNullable(type: Type): Reading {
  const present = filtered(type, (each) => !isNullish(unfold(each)));
  return leavesOf(type).includes(UNKNOWN) ? approximation(present, { kind: "object", members: [] }) : present;
}
