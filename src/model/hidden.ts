import type * as t from "@babel/types";
import { only } from "../collections";
import { Problem } from "../diagnostics/problems";
import { componentsOf } from "./reach";
import { isContainer, type Member, type Reveal, type Type } from "./type";

/** Thrown by a type that only the checker can work out, and only from where its type parameters are given. */
export class NeedsContext extends Problem {}

/** The outermost parts of a type of which more can be revealed: itself, what it is an alias of, and a union's members. */
export function hiddenParts(type: Type): Type[] {
  return outermost(type, (part) => part.reveal !== undefined);
}

function outermost(type: Type, isWanted: (part: Type) => boolean): Type[] {
  if (type.kind !== "named" && type.kind !== "union") return isWanted(type) ? [type] : [];
  const seen = new Set<Type>([type]);
  for (const each of seen) {
    if (isWanted(each)) continue;
    if (each.kind === "named") seen.add(each.body());
    else if (each.kind === "union") for (const alternative of each.alternatives) seen.add(alternative.type);
  }
  return [...seen].filter(isWanted);
}

/** Whether `revealed` can read a type by itself. What a generic type hides may need the arguments that its name has. */
export function isRevealable(type: Type): boolean {
  return Boolean(type.reveal) || (type.kind === "named" && Boolean(type.asked?.isExact) && isHidden(type));
}

/** As `hiddenParts`, but each can be revealed by itself. */
export function revealableParts(type: Type): Type[] {
  return outermost(type, isRevealable);
}

export function isHidden(type: Type): boolean {
  return hiddenParts(type).length > 0;
}

/** A type, the members of a union, and the items of a collection, however they are nested. It stops at members. */
export function surfaceOf(type: Type, see: (part: Type) => Type = (part) => part): Type[] {
  const seen = new Set([see(type)]);
  for (const each of seen) {
    if (each.kind === "named") seen.add(see(each.body()));
    else if (each.kind === "union") for (const alternative of each.alternatives) seen.add(see(alternative.type));
    else if (isContainer(each)) for (const part of componentsOf(each)) seen.add(see(part));
  }
  return [...seen];
}

/** Reveals the same, then changes it. */
export function thenChanged(reveal: Reveal, change: (type: Type) => Type): Reveal {
  return Object.assign(() => change(reveal()), { origin: reveal.origin });
}

export function memberIn(whole: Type, name: string, node: t.Node | undefined): Member | undefined {
  const namesakes = surfaceOf(whole).flatMap((part) =>
    part.kind === "object" || part.kind === "tuple" ? part.members.filter((member) => member.name === name) : [],
  );
  return only(namesakes) ?? only(namesakes.filter(({ noted }) => node && noted.includes(node)));
}
