import type { Code } from "../../../code";
import { declaredKeys, handsOutThis, inheritanceChain, restOf, UNKNOWN } from "../../../types";
import type { ClassInfo, Rest, Shape, Variant } from "../../../types";
import { isIdentifier } from "../../../names";
import type { DeriveContext } from "../context";
import type { Writer } from "../writer";

/** False for an anonymous class, and for one that is imported only as a type. */
export function canNameClass(context: DeriveContext, { declaration }: ClassInfo): boolean {
  return isIdentifier(declaration.name) && declaration.name !== "default" && context.canName(declaration);
}

/** The class as a value, if generated code can name it. */
export function classCode(writer: Writer, info: ClassInfo): Code | undefined {
  return canNameClass(writer, info) ? writer.names.declaration(info.declaration) : undefined;
}

/** False only if the file shows that nothing extends the class. */
export function mayHaveSubclass(context: DeriveContext, info: ClassInfo): boolean {
  return context.types.classes.chanceOfSubclass(info) !== "none";
}

/** What an instance may hold besides its fields, and whether only a subclass can have put it there. */
export function instanceRestOf(
  context: DeriveContext,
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
  return mayHaveSubclass(context, info) ? { ...anything, isAdded: true } : undefined;
}
