import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import type { DeriveContext } from "../../emit/code/context";
import { boundFieldsOf, hasPrivateMembers } from "../../types/from-syntax/class-facts";
import type { ClassInfo } from "../../types/model/type";
import { bodyOf, displayName, type Field, type Shape } from "../../types/shapes/shape";

export function shapeOfClass({ types }: DeriveContext, { declaration }: ClassInfo): Shape {
  return types.shapeOf(types.named(declaration), declaration.span);
}

/** The state that a class itself keeps in `#private` fields. */
export function privateFieldsOf(context: DeriveContext, info: ClassInfo): Field[] {
  if (!hasPrivateMembers(info)) return [];
  const bound = boundFieldsOf(info).flatMap(({ name, isPrivate }) => (isPrivate ? name : []));
  return bodyOf(shapeOfClass(context, info)).fields.filter(
    ({ access, name }) => access === "private" && !bound.includes(name),
  );
}

export function derivesOnClass(context: DeriveContext, info: ClassInfo, ...derives: string[]): boolean {
  return context.types.invocationFor(shapeOfClass(context, info).type, derives)?.input?.site.kind === "class";
}

export function refusePrivate(field: Field, { declaration }: ClassInfo): never {
  fail(field.span, messages.privateField(displayName(field), declaration.name));
}

/**
 * Whether Eq and Clone treat what a subclass adds as ordinary data, which takes little code. That is so for a class that
 * is merely exported. One that has an order needs the whole run-time comparison, with which its Eq must agree.
 */
export function addsOnlyData(context: DeriveContext, { type }: Shape, info: ClassInfo): boolean {
  return (
    context.types.classes.chanceOfSubclass(info) === "remote" && !context.types.inherited(type, ["Ord", "PartialOrd"])
  );
}
