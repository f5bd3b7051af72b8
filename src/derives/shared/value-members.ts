import { js, raw, type Code } from "../../code";
import { branchesOf } from "../../emit/code/dispatch";
import { instanceRestOf } from "../../emit/code/subclasses";
import type { Writer } from "../../emit/code/writer";
import { functionFieldsOf } from "../../types/from-syntax/class-facts";
import { loosened, overlapsStructurally } from "../../types/model/structural-overlap";
import { reaches } from "../../types/model/components";
import { fieldsOf, type Field, type Shape, type Variant } from "../../types/shapes/shape";
import type { Type } from "../../types/model/type";
import { unfold } from "../../types/model/unfold";
import type { Span } from "../../source";
import { shapeOfClass } from "./classes";

/** Whether a type has one of the attributes at any depth, so that run time alone would get it wrong. */
export function hasAttribute(writer: Writer, type: Type, attributes: readonly string[]): boolean {
  const derives = ["Eq", "Ord", "Hash"].filter((derive) => attributes.includes(derive.toLowerCase()));
  return reaches(type, (each) => {
    if (each.resolve && derives.some((derive) => writer.types.affectsDerive(each, derive))) return true;
    if (each.kind !== "named" && each.kind !== "object" && each.kind !== "tuple") return each.kind === "with";
    const shape = writer.types.shapeOf(each, writer.site.span);
    return [...shape.variants, ...fieldsOf(shape)].some((owner) =>
      attributes.some((name) => owner.attributes.get(name)),
    );
  });
}

/** The helpers for such a type take null and undefined too, so those need no test of their own. */
export function isLeftToRunTime(writer: Writer, type: Type, derive: string, span: Span): boolean {
  return unfold(writer.types.follow(type, derive, span)).kind === "unknown";
}

/** The branches for the members of a union. Undefined if the value is better handled by what it is at run time. */
export function memberBranches(
  writer: Writer,
  code: Code,
  parts: readonly Type[],
  attributes: readonly string[],
): ReturnType<typeof branchesOf> {
  const isAtRisk = (part: Type): boolean =>
    loosened(part) !== part && parts.some((other) => other !== part && overlapsStructurally(other));
  const isLeft = parts.some(isAtRisk) && !parts.some((part) => hasAttribute(writer, part, attributes));
  return isLeft ? undefined : branchesOf(writer, code, parts);
}

/** Whether a value may be of a class that the shape does not name, and which may have the derive's method. */
export function mayHaveMethod(writer: Writer, shape: Shape, ...names: string[]): boolean {
  const hasNamesake = ({ class: info }: Variant): boolean =>
    names.some((name) => info?.methods.includes(name) && !info.usableMethods.includes(name));
  if (shape.kind === "untagged" || shape.variants.some(hasNamesake)) return false;
  return shape.variants.some((variant) => instanceRestOf(writer, shape, variant));
}

/** The keys that are not compared as part of the rest, though they are not fields of the variant either. */
export function unlistedKeys(
  writer: Writer,
  { type }: Shape,
  { class: info }: Variant,
  isSkipped: (field: Field) => boolean,
): string[] {
  const below = info
    ? writer.types.classes.descendantsOf(info).flatMap((each) => fieldsOf(shapeOfClass(writer, each)))
    : [];
  // A derived error's message and cause are made from its fields, so they would undo what an attribute says of those.
  const isDerivedError = writer.types.isDerivedError(type);
  const derived =
    isDerivedError && hasAttribute(writer, type, ["eq", "partial_eq", "with"]) ? ["message", "cause"] : [];
  return [...(info ? functionFieldsOf(info) : []), ...below.filter(isSkipped).map(({ name }) => name), ...derived];
}

/** `{ a: x }` from the options that have code. */
export function optionsCode(options: Record<string, Code | undefined | false>): Code {
  const given = Object.entries(options).flatMap(([name, code]) => (code ? js`${raw(name)}: ${code}` : []));
  return js`{ ${js.join(given)} }`;
}
