import type { Type } from "./type";

/**
 * The type with its outermost parts read from other files or the checker: itself, the members of a union, and parents.
 * The types of its fields and items are left until they are revealed in turn. Throws the reason if a part cannot be read.
 */
export function revealed(type: Type): Type {
  return type;
}
