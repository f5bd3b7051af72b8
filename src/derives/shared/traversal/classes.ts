// What the classes in a chain have derived, written by hand, or keep private.
import { fail, messages } from "../../../diagnostics";
import type { DeriveContext } from "../../../emit/code";
import { bodyOf, boundFieldsOf, classesOf, displayName, hasPrivateMembers } from "../../../types";
import type { ClassInfo, Field, Invocation, Shape, Type } from "../../../types";
import { titleOf } from "../requirements";
import { EQUALITY_DERIVES } from "./attributes";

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

export function refusePrivate(field: Field, { declaration }: ClassInfo): never {
  fail(field.span, messages.privateField(displayName(field), declaration.name));
}

export function derivesOnClass(context: DeriveContext, info: ClassInfo, derives: readonly string[]): boolean {
  return context.types.invocationFor(shapeOfClass(context, info).type, derives)?.input?.site.kind === "class";
}

/** Whether a class has a method as written by hand: its own, or the nearest parent's that none has derived since. */
export function hasWritten(context: DeriveContext, type: Type, method: string, derives: readonly string[]): boolean {
  const chain = classesOf(type);
  // `usableMethods` has the inherited ones too, so a class wrote the method if it has it and its parent has not.
  const writtenAt = chain.findLastIndex(({ usableMethods }) => usableMethods.includes(method));
  return writtenAt >= 0 && !chain.slice(0, writtenAt + 1).some((info) => derivesOnClass(context, info, derives));
}

/** With a hand-written `equals`, the fields of a class do not say which instances are equal. */
export function hasWrittenEquals(context: DeriveContext, type: Type): boolean {
  return hasWritten(context, type, "equals", EQUALITY_DERIVES);
}

export function hasDerivedEquals({ types }: DeriveContext, type: Type): boolean {
  return types.inherited(type, EQUALITY_DERIVES) !== undefined;
}

/** Ord and Hash cannot agree with an `equals` that they cannot see into. `method` is the one to write by hand instead. */
export function refuseWrittenEquals(context: DeriveContext, invocation: Invocation, method: string): void {
  const { derive, shape, span, input } = invocation;
  if (input?.site.kind !== "class" || !hasWrittenEquals(context, shape.type)) return;
  const what = `\`${titleOf(shape)}\`, whose own \`equals\` it might disagree with`;
  const fix = `Write \`${method}\` by hand as well, or derive Eq in place of \`equals\`.`;
  fail(span, messages.wrongShape(derive, what, fix));
}

/**
 * Whether Eq and Clone treat what a subclass adds as ordinary data, which takes little code. That is so for a class that
 * is merely exported. One that has an order needs the whole run-time comparison, with which its Eq must agree.
 */
export function addsOnlyData({ types }: DeriveContext, { type }: Shape, info: ClassInfo): boolean {
  return types.classes.chanceOfSubclass(info) === "remote" && !types.inherited(type, ["Ord", "PartialOrd"]);
}
