import type { ClassInfo, Type, Unfolded } from "./type";
import { unfold } from "./unfold";

/** A class and its parents, nearest first, ending with the first that is not a class we have read. */
export function ancestry(type: Type): Type[] {
  const chain = new Set<Unfolded>([unfold(type)]);
  for (const each of chain) if (each.kind === "object" && each.class?.parent) chain.add(unfold(each.class.parent));
  return [...chain];
}

/** The classes in a type's ancestry, nearest first. Empty if it is not a class. */
export function classesOf(type: Type): ClassInfo[] {
  return ancestry(type).flatMap((each) => (each.kind === "object" && each.class) || []);
}
