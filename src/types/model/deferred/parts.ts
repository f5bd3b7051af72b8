import type * as t from "@babel/types";
import { only } from "../../../collections";
import { Problem } from "../../../diagnostics";
import { componentsOf } from "../components";
import { memoOf } from "../memo";
import { isContainer, type Member, type Resolver, type Type } from "../type";
import { isCircular } from "../unfold";

/**
 * Thrown for a type that needs the checker but uses a type parameter, as `Foo<T>` inside `Box<T>` may. The checker must
 * then be asked where the argument is written, at `Box<string>`.
 */
export class NeedsContext extends Problem {}

/** The outermost parts of a type that are still to be resolved: itself, what it is an alias of, and a union's members. */
export function deferredParts(type: Type): Type[] {
  if (type.kind !== "named" && type.kind !== "union") return type.resolve ? [type] : [];
  const memo = memoOf(type);
  if (memo.deferredParts) return memo.deferredParts;
  const parts = outermostParts(type, (part) => part.resolve !== undefined);
  const deferred = parts.filter((part) => part.resolve);
  // A type that is still being read will have other parts once it is.
  if (!parts.some(isCircular)) memo.deferredParts = deferred;
  return deferred;
}

/** A type, and all that is reached from it through aliases and unions without passing a part that `stopsAt` accepts. */
function outermostParts(type: Type, stopsAt: (part: Type) => boolean): Type[] {
  const parts = new Set([type]);
  for (const each of parts) {
    if (stopsAt(each)) continue;
    if (each.kind === "named" || each.kind === "union") for (const part of componentsOf(each)) parts.add(part);
  }
  return [...parts];
}

/** Whether `resolved` can read a type by itself. A deferred part of a generic type may need the arguments that its name has. */
export function isResolvable(type: Type): boolean {
  return Boolean(type.resolve) || (type.kind === "named" && Boolean(type.fromChecker?.isExact) && isDeferred(type));
}

/** As `deferredParts`, but each can be resolved by itself. */
export function resolvableParts(type: Type): Type[] {
  return isDeferred(type) ? outermostParts(type, isResolvable).filter(isResolvable) : [];
}

export function isDeferred(type: Type): boolean {
  return deferredParts(type).length > 0;
}

/** A type with its union members and collection items, however nested. It does not enter objects or tuples. */
export function surfaceOf(type: Type, see: (part: Type) => Type = (part) => part): Type[] {
  const seen = new Set([see(type)]);
  for (const each of seen) {
    if (each.kind === "named" || each.kind === "union" || isContainer(each))
      for (const part of componentsOf(each)) seen.add(see(part));
  }
  return [...seen];
}

/** A resolver that passes the result of another through `change`. */
export function mapResolver(resolve: Resolver, change: (type: Type) => Type): Resolver {
  return Object.assign(() => change(resolve()), { origin: resolve.origin });
}

/** The one member of this name in the outermost objects and tuples of a type. `node` settles it if there are several. */
export function memberIn(whole: Type, name: string, node: t.Node | undefined): Member | undefined {
  const namesakes = surfaceOf(whole).flatMap((part) =>
    part.kind === "object" || part.kind === "tuple" ? part.members.filter((member) => member.name === name) : [],
  );
  return only(namesakes) ?? only(namesakes.filter(({ annotated }) => node && annotated.includes(node)));
}
