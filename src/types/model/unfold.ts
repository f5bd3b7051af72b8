import type * as t from "@babel/types";
import { only } from "../../collections";
import { enforce, messages, Problem } from "../../diagnostics";
import { NOWHERE, type Span } from "../../source";
import { memoOf } from "./memo";
import type { Alternative, Literal, LiteralValue, Named, Primitive, Type, Unfolded, Unknown } from "./type";

/** What stands for a type while it is being read, or if it is defined only in terms of itself. */
export function circular(type: Type, usedAt = NOWHERE): Unknown {
  const { name, span } = type.kind === "named" ? type.declaration : { name: "This type", span: usedAt };
  return { kind: "unknown", text: name, problem: new Problem(span, messages.circularType(name)) };
}

/** The names a type goes through, outermost first: `type A = B` gives A, then B. */
export function namesOf(type: Type): Named[] {
  const names: Named[] = [];
  for (; type.kind === "named" && !names.includes(type); type = type.body())
    enforce("nesting", names.push(type), type.declaration.span);
  return names;
}

/** The type behind any aliases: for `type A = B; type B = string`, A gives `string`. */
export function unfold(type: Type): Unfolded {
  if (type.kind !== "named") return type;
  const first = type.body();
  const body = first.kind === "named" ? namesOf(type).at(-1)!.body() : first;
  return body.kind === "named" ? circular(type) : body;
}

/** The nodes whose comments describe a type under any of its names. */
export function annotatedNodesOf(type: Type): t.Node[] {
  return type.kind === "named" ? namesOf(type).flatMap(({ declaration }) => declaration.annotated) : [];
}

export function literalKey({ value, member }: Literal): string {
  return member?.computed ? `${member.of.name}.${member.key}` : `${typeof value} ${value}`;
}

/**
 * The alternatives of a type, each once, with nested unions and `boolean` spelt out. Two aliases of one type count as one
 * alternative, unless `isDistinct` says otherwise.
 */
export function flatten(type: Type, span: Span = NOWHERE, isDistinct?: (member: Type) => boolean): Alternative[] {
  if (unfold(type).kind !== "union") return [{ type, annotated: [], groups: [], span }];
  const leaves: Alternative[] = [];
  const seen = new Set<unknown>();
  const open = new Set<Type>();
  function add(alternative: Alternative, isRoot: boolean): void {
    const { type, annotated, groups, span } = alternative;
    const inner = unfold(type);
    if (open.has(inner)) return void leaves.push({ ...alternative, type: circular(type, span) });
    const isRepeatable = inner.kind === "literal" && !inner.member;
    const identity = isRepeatable ? literalKey(inner) : isDistinct?.(type) ? type : inner;
    if (seen.has(identity)) return;
    seen.add(identity);
    if (inner.kind === "union") {
      enforce("nesting", open.add(inner).size, span);
      const outer = isRoot ? [] : [[...annotated, ...annotatedNodesOf(type)], ...groups];
      for (const each of inner.alternatives)
        add(isRoot ? each : { ...each, groups: [...each.groups, ...outer] }, false);
      open.delete(inner);
    } else if (inner.kind === "primitive" && inner.name === "boolean" && !inner.branded && !isRoot) {
      for (const value of [true, false]) add({ ...alternative, type: { kind: "literal", value } }, false);
    } else {
      leaves.push(alternative);
    }
  }
  add({ type, annotated: [], groups: [], span }, true);
  return leaves;
}

/** Why all or part of an unfolded type could not be read. */
export function problemOf(type: Unfolded): Problem | undefined {
  return type.kind === "object" || type.kind === "unknown" ? type.problem : undefined;
}

export function isCircular(type: Type): boolean {
  return type.kind === "unknown" && type.problem?.about.code === messages.circularType.code;
}

/** The members of a union without their names, or the type alone if it is no union. */
export function leavesOf(type: Type): Unfolded[] {
  if (type.kind !== "named" && type.kind !== "union") return [type];
  const memo = memoOf(type);
  if (memo.leaves) return memo.leaves;
  const leaves = flatten(type).map((leaf) => unfold(leaf.type));
  // A type that is still being read will have other leaves once it is.
  if (!leaves.some(isCircular)) memo.leaves = leaves;
  return leaves;
}

/** The literals a type consists of, if it consists of nothing else. */
export function literalsOf(type: Type): Literal[] | undefined {
  const leaves = leavesOf(type);
  return leaves.length > 0 && leaves.every((leaf) => leaf.kind === "literal") ? leaves : undefined;
}

/** The texts of the literals a type consists of, as `"a" | "b"` names two keys. */
export function keysIn(type: Type): string[] | undefined {
  return leavesOf(type).length === 0 ? [] : literalsOf(type)?.map(({ value }) => String(value));
}

export function typeOfValue(value: LiteralValue): Primitive | "nullish" {
  return value == null ? "nullish" : (typeof value as Primitive);
}

/** Every `typeof` that a value of this type may have, if it is never an object. */
export function primitivesOf(type: Type): Set<Primitive | "nullish"> | undefined {
  const leaves = leavesOf(type);
  if (type.memo?.primitives) return type.memo.primitives;
  if (!leaves.every((leaf) => leaf.kind === "primitive" || leaf.kind === "literal")) return undefined;
  const kinds = new Set(leaves.map((leaf) => (leaf.kind === "primitive" ? leaf.name : typeOfValue(leaf.value))));
  if (leaves.length > 1) memoOf(type).primitives = kinds;
  return kinds;
}

/** The one `typeof` that every value of this type has, if there is one. */
export function primitiveOf(type: Type): Primitive | undefined {
  if (type.kind === "primitive") return type.name;
  const sole = only([...(primitivesOf(type) ?? [])]);
  return sole === "nullish" ? undefined : sole;
}
