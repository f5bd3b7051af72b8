import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import type { Writer } from "../../emit/code/writer";
import { boundFieldsOf, hasPrivateMembers } from "../../types/from-syntax/class-facts";
import type { ClassInfo } from "../../types/model/type";
import { bodyOf, displayName, type Field, type Shape } from "../../types/shapes/shape";

export function shapeOfClass({ types }: Writer, { declaration }: ClassInfo): Shape {
  return types.shapeOf(types.named(declaration), declaration.span);
}

/** The state that a class itself keeps in `#private` fields. */
export function privateFieldsOf(writer: Writer, info: ClassInfo): Field[] {
  if (!hasPrivateMembers(info)) return [];
  const bound = boundFieldsOf(info).flatMap(({ name, isPrivate }) => (isPrivate ? name : []));
  return bodyOf(shapeOfClass(writer, info)).fields.filter(
    ({ access, name }) => access === "private" && !bound.includes(name),
  );
}

export function derivesOnClass(writer: Writer, info: ClassInfo, ...derives: string[]): boolean {
  return writer.types.invocationFor(shapeOfClass(writer, info).type, derives)?.input?.site.kind === "class";
}

export function refusePrivate(field: Field, { declaration }: ClassInfo): never {
  fail(field.span, messages.privateField(displayName(field), declaration.name));
}

/**
 * Whether Eq and Clone treat what a subclass adds as ordinary data, which takes little code. That is so for a class that
 * is merely exported. One that has an order needs the whole run-time comparison, with which its Eq must agree.
 */
export function addsOnlyData(writer: Writer, { type }: Shape, info: ClassInfo): boolean {
  return (
    writer.types.classes.chanceOfSubclass(info) === "remote" && !writer.types.inherited(type, ["Ord", "PartialOrd"])
  );
}
