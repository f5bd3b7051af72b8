import { once } from "../../collections";
import { NOWHERE, type Span } from "../../source";
import { commentsSay } from "../../syntax/reader/comments";
import { unfoldWithHolders, type MovedMember } from "../model/operators/combine";
import { signaturesOf } from "../model/operators/index-signatures";
import { mapMembers, withBehaviour, withType } from "../model/operators/mapping";
import { UNDEFINED, unionOf, UNKNOWN, withItems } from "../model/type";
import type { Container, Index, Literal, Member, ObjectType, Type } from "../model/type";
import { annotatedNodesOf, flatten, keysIn, leavesOf, primitivesOf, unfold } from "../model/unfold";
import { newMember } from "./members";
import { approximation, type Approximation, type Reading } from "./type-node";
import { absorbedIn, isAnyString, nonNullable, withoutUndefined } from "./union-filters";

/** The global types that are made by looking into their arguments. */
export const UTILITIES: ReadonlyMap<string, (first: Type, second: Type) => Reading> = new Map([
  ["Partial", (type) => withOptional(type, true)],
  ["Required", (type) => withOptional(type, false)],
  ["Pick", picked],
  ["Omit", omitted],
  ["NonNullable", nonNullable],
  ["NoInfer", (type) => type],
]);

/** What a `?` does to a collection or an index signature. */
export function withOptionalItems<T extends Container | Index>(holder: T): T {
  return withItems(holder, (item) => unionOf([item, UNDEFINED], NOWHERE));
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

/** `Partial` if `optional`, else `Required`. */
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
    return optional ? withOptionalItems(inner) : type;
  if (inner.kind === "unknown") return inner.problem ? undefined : UNKNOWN;
  if (inner.kind !== "tuple" && (inner.kind !== "object" || inner.builtIn)) return undefined;
  const changed = mapMembers(inner.kind === "object" ? withBehaviour(inner) : inner, (member) => {
    const read = member.optional && !optional ? once(() => withoutUndefined(member.type())) : member.type;
    return [{ ...member, type: read, optional: optional && member.access !== "rest", madeOptional: optional }];
  });
  if (changed.kind !== "object" || !changed.index || !optional) return changed;
  return { ...changed, index: withOptionalItems(changed.index) };
}

function entriesOf(literals: readonly Literal[], key: Type, item: (key: Type) => Type, span: Span): Member[] {
  return [...new Map(literals.map((each) => [String(each.value), each]))].map(([name, literal]): MovedMember => {
    const type = once(() => item(literal));
    return { ...newMember(name, type, span), keyType: key };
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
