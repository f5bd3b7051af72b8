import type * as t from "@babel/types";
import { only } from "../../collections";
import { Problem } from "../../diagnostics/problems";
import { componentsOf } from "./components";
import { isContainer, type Member, type Resolver, type Type } from "./type";
import { isCircular } from "./unfold";

/** Thrown for a type that needs the checker but uses a type parameter, so that the checker must be asked where the argument is written. */
export class NeedsContext extends Problem {}

/** The types that are known to have no deferred part. A large union is asked once for each of its uses. */
const settled = new WeakSet<Type>();

/** The outermost parts of a type that are still to be resolved: itself, what it is an alias of, and a union's members. */
export function deferredParts(type: Type): Type[] {
  return outermost(type, (part) => part.resolve !== undefined);
}

function outermost(type: Type, matches: (part: Type) => boolean): Type[] {
  if (type.kind !== "named" && type.kind !== "union") return matches(type) ? [type] : [];
  if (settled.has(type)) return [];
  const seen = new Set<Type>([type]);
  const found: Type[] = [];
  let isComplete = true;
  for (const each of seen) {
    if (matches(each)) found.push(each);
    else if (each.kind === "named") seen.add(each.body());
    else if (each.kind === "union") for (const alternative of each.alternatives) seen.add(alternative.type);
    else isComplete &&= !isCircular(each);
  }
  if (found.length === 0 && isComplete) settled.add(type);
  return found;
}

/** Whether `resolved` can read a type by itself. A deferred part of a generic type may need the arguments that its name has. */
export function isResolvable(type: Type): boolean {
  return Boolean(type.resolve) || (type.kind === "named" && Boolean(type.asked?.isExact) && isDeferred(type));
}

/** As `deferredParts`, but each can be resolved by itself. */
export function resolvableParts(type: Type): Type[] {
  return outermost(type, isResolvable);
}

export function isDeferred(type: Type): boolean {
  return deferredParts(type).length > 0;
}

/** A type with its union members and collection items, however nested. It does not enter objects or tuples. */
export function surfaceOf(type: Type, see: (part: Type) => Type = (part) => part): Type[] {
  const seen = new Set([see(type)]);
  for (const each of seen) {
    if (each.kind === "named") seen.add(see(each.body()));
    else if (each.kind === "union") for (const alternative of each.alternatives) seen.add(see(alternative.type));
    else if (isContainer(each)) for (const part of componentsOf(each)) seen.add(see(part));
  }
  return [...seen];
}

/** A resolver that passes the result of another through `change`. */
export function thenChanged(resolve: Resolver, change: (type: Type) => Type): Resolver {
  return Object.assign(() => change(resolve()), { origin: resolve.origin });
}

/** The one member of this name in the outermost objects and tuples of a type. `node` settles it if there are several. */
export function memberIn(whole: Type, name: string, node: t.Node | undefined): Member | undefined {
  const namesakes = surfaceOf(whole).flatMap((part) =>
    part.kind === "object" || part.kind === "tuple" ? part.members.filter((member) => member.name === name) : [],
  );
  return only(namesakes) ?? only(namesakes.filter(({ annotated }) => node && annotated.includes(node)));
}
