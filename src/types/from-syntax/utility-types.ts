import type * as t from "@babel/types";
import { once } from "../../collections";
import { commentsSay } from "../../syntax/reader/comments";
import { NOWHERE, type Span } from "../../source";
import { unfoldWithHolders, type MovedMember } from "../model/combine";
import { mapMembers, withBehaviour, withType } from "../model/mapping";
import { signaturesOf } from "../model/index-signatures";
import { fits, surelyFits } from "../model/relate";
import { approximation, type Approximation, type Reading } from "./type-node";
import {
  isNullish,
  UNDEFINED,
  unionOf,
  UNKNOWN,
  withItems,
  type Alternative,
  type Container,
  type Index,
  type Literal,
  type Member,
  type Narrowed,
  type ObjectType,
  type Type,
  type Unfolded,
} from "../model/type";
import { flatten, keysIn, leavesOf, annotatedNodesOf, primitiveOf, primitivesOf, unfold } from "../model/unfold";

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
  const isBoolean = unfold(type).kind === "primitive" && primitiveOf(type) === "boolean";
  const leaves = flatten(isBoolean ? { kind: "union", alternatives: flatten(type) } : type, NOWHERE, isTaggedPrimitive);
  const alternatives = leaves
    .filter((leaf) => keep(leaf.type))
    .map((leaf) => ({
      ...leaf,
      groups: unfold(type).kind === "union" ? [...leaf.groups, annotatedNodesOf(type)] : [],
    }))
    .map(narrowed);
  return alternatives.length === 1 ? alternatives[0]!.type : { kind: "union", alternatives };
}

/** Tells the members that TypeScript drops from a union, as it drops `"a"` from `"a" | string`. */
function absorbedIn(union: Type): (leaf: Unfolded) => boolean {
  const wide = leavesOf(union).filter((leaf) => leaf.kind === "primitive" && !leaf.branded && leaf.name !== "boolean");
  return (leaf) =>
    leaf.kind === "literal"
      ? wide.some((each) => fits(leaf, each))
      : leaf.kind === "primitive" && leaf.pattern !== undefined && !leaf.branded && wide.some(isAnyString);
}

/** `Extract` if `keeps`, else `Exclude`. `see` is given each type before it is compared. */
export function extracted(all: Type, filter: Type, keeps: boolean, see: (type: Type) => Type): Reading {
  if (unfold(all).kind === "unknown") return all.resolve || unfold(all).resolve ? undefined : all;
  // Whether a value passes for a class, a built-in or a function is for the checker to say.
  const isPlain = (part: Type): boolean => !["instance", "function"].includes(part.kind);
  const isDecided = !keeps || leavesOf(filter).every(isPlain) || leavesOf(all).every(({ kind }) => kind !== "object");
  if (!isDecided) return undefined;
  let isSure = true;
  function isWanted(part: Type): boolean {
    const answer = surelyFits(part, filter, see);
    isSure &&= answer !== undefined;
    return answer ?? fits(part, filter, see);
  }
  const isAbsorbed = absorbedIn(all);
  const kept = filtered(all, (each) => !(keeps && isAbsorbed(unfold(each))) && isWanted(each) === keeps);
  // A union with `unknown` in it is `unknown` as a whole.
  const splitsUnknown = leavesOf(all).includes(UNKNOWN) && !leavesOf(kept).includes(UNKNOWN);
  return isSure && !splitsUnknown ? kept : approximation(kept);
}

export function withoutUndefined(type: Type): Type {
  const isUndefined = (leaf: Type): boolean => leaf.kind === "literal" && leaf.value === undefined;
  return leavesOf(type).some(isUndefined) ? filtered(type, (each) => !isUndefined(unfold(each))) : type;
}

export function mayLackItems<T extends Container | Index>(holder: T): T {
  return withItems(holder, (item) => unionOf([item, UNDEFINED], NOWHERE));
}

export function isAnyString(type: Unfolded): boolean {
  return type.kind === "primitive" && type.name === "string" && !type.pattern && !type.branded;
}

function picked(type: Type, keys: Type): Type | undefined {
  const [names, object] = [keysIn(keys), unfoldWithHolders(type)];
  if (!names || object.kind !== "object") return undefined;
  const chosen = new Set(names);
  const { members } = mapMembers(withBehaviour(object, names), (member) =>
    chosen.has(member.name) ? [member] : [],
  ) as ObjectType;
  return members.length === chosen.size ? { kind: "object", members, parts: object.parts } : undefined;
}

function omitted(type: Type, keys: Type): Reading {
  const [names, object] = [keysIn(keys), unfoldWithHolders(type)];
  if (!names || object.kind !== "object") return undefined;
  const left = new Set(names);
  const kept = mapMembers(withBehaviour(object), (member) => (left.has(member.name) ? [] : [member])) as ObjectType;
  const rough = { ...kept, open: kept.open || Boolean(kept.builtIn), builtIn: undefined };
  if (kept.builtIn) return approximation(rough);
  // Beside a signature for all strings, TypeScript forgets the named members. Their attributes must not be lost, though.
  const hasAllStrings = kept.index && signaturesOf(kept.index).some(({ key }) => isAnyString(unfold(key)));
  const hasAttributes = kept.members.some(({ annotated }) => annotated.some((node) => commentsSay(node, /@\w+\(/)));
  if (!hasAllStrings || hasAttributes) return rough;
  return { ...rough, members: rough.members.map((member) => ({ ...member, isForgotten: true })) };
}

function withOptional(type: Type, optional: boolean): Type | undefined {
  const inner = unfoldWithHolders(type);
  if (primitivesOf(inner)) return type;
  if (inner.kind === "union") {
    const leaves = flatten(inner).map((leaf) => {
      const changed = withOptional(leaf.type, optional);
      const groups = [...leaf.groups, annotatedNodesOf(type)];
      return changed && { ...withType(leaf, changed), groups };
    });
    return leaves.every((leaf) => leaf !== undefined) ? { kind: "union", alternatives: leaves } : undefined;
  }
  if (inner.kind === "record" || (inner.kind === "array" && !inner.typedArray))
    return optional ? mayLackItems(inner) : type;
  if (inner.kind === "unknown") return inner.problem ? undefined : UNKNOWN;
  if (inner.kind !== "tuple" && (inner.kind !== "object" || inner.builtIn)) return undefined;
  const changed = mapMembers(inner.kind === "object" ? withBehaviour(inner) : inner, (member) => {
    const read = member.optional && !optional ? once(() => withoutUndefined(member.type())) : member.type;
    return [{ ...member, type: read, optional: optional && member.access !== "rest", madeOptional: optional }];
  });
  if (changed.kind !== "object" || !changed.index || !optional) return changed;
  return { ...changed, index: mayLackItems(changed.index) };
}

function nonNullable(type: Type): Reading {
  const present = filtered(type, (each) => !isNullish(unfold(each)));
  return leavesOf(type).includes(UNKNOWN) ? approximation(present, { kind: "object", members: [] }) : present;
}

/** The global types that are made by looking into their arguments. */
export const UTILITIES: ReadonlyMap<string, (first: Type, second: Type) => Reading> = new Map([
  ["Partial", (type) => withOptional(type, true)],
  ["Required", (type) => withOptional(type, false)],
  ["Pick", picked],
  ["Omit", omitted],
  ["NonNullable", nonNullable],
  ["NoInfer", (type) => type],
]);

function entriesOf(literals: readonly Literal[], key: Type, item: (key: Type) => Type, span: Span): Member[] {
  return [...new Map(literals.map((each) => [String(each.value), each]))].map(([name, literal]): MovedMember => {
    const type = once(() => item(literal));
    return { name, access: "property", type, optional: false, readonly: false, annotated: [], span, keyType: key };
  });
}

/** `Record<K, V>`. Each literal among the keys is a required member, unless a wider key absorbs it. */
export function recordOf(key: Type, item: (key: Type) => Type, span: Span): Type | Approximation {
  const leaves = leavesOf(key);
  const literals = leaves.filter((leaf) => leaf.kind === "literal");
  const isComputed = literals.some(({ member }) => member?.computed);
  if (literals.length > 0 && literals.length === leaves.length && !isComputed)
    return { kind: "object", members: entriesOf(literals, key, item, span) };
  const record: Type = { kind: "record", key, item: item(key) };
  const open = leaves.filter((leaf) => leaf.kind === "primitive");
  const isAbsorbed = absorbedIn(key);
  const required = literals.filter((literal) => !isAbsorbed(literal));
  if (required.length === 0 || open.length === 0 || isComputed) return record;
  const others = unionOf(open, span);
  const index = { key: others, item: item(others) };
  return approximation(record, { kind: "object", members: entriesOf(required, key, item, span), open: true, index });
}
