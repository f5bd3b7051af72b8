import type { Code } from "../../code";
import { handsOutThis, inheritanceChain } from "../../types/from-syntax/class-facts";
import { declaredKeys, restOf, type Rest } from "../../types/shapes/traversal";
import type { Shape, Variant } from "../../types/shapes/shape";
import { UNKNOWN, type ClassInfo } from "../../types/model/type";
import { isIdentifier } from "../../names";
import type { Writer } from "./writer";

/** The class as a value, if generated code can name it. */
export function classCode(writer: Writer, { declaration }: ClassInfo): Code | undefined {
  const hasName = isIdentifier(declaration.name) && declaration.name !== "default";
  return hasName && writer.canName(declaration) ? writer.declared(declaration) : undefined;
}

/** False only if the file shows that nothing extends the class. */
export function mayHaveSubclass(writer: Writer, info: ClassInfo): boolean {
  return writer.types.classes.chanceOfSubclass(info) !== "none";
}

/** What an instance may hold besides its fields, and whether only a subclass can have put it there. */
export function instanceRestOf(
  writer: Writer,
  shape: Shape,
  variant: Variant,
): (Rest & { isAdded?: boolean }) | undefined {
  const rest = restOf(shape, variant);
  const info = variant.class;
  if (rest || !info) return rest;
  const anything = { declared: declaredKeys(shape, variant), item: UNKNOWN };
  // In JavaScript any method may add a property.
  const isUndeclared =
    inheritanceChain(info).some(({ declaration }) => !declaration.span.file.isTypeScript) || handsOutThis(info);
  if (isUndeclared) return anything;
  return mayHaveSubclass(writer, info) ? { ...anything, isAdded: true } : undefined;
}
