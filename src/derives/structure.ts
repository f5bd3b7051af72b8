import { partsOf } from "../emit/dispatch";
import type { Writer } from "../emit/writer";
import type { Target } from "../model/subjects";
import type { Type } from "../model/type";
import { primitivesOf, unfold } from "../model/unfold";
import type { Span } from "../source";

/**
 * The type whose own function handles a value, for the derives that follow every same-file type: a named type, so
 * that recursion ends, or an object, tuple or tagged union written in place.
 */
export function structureOf(writer: Writer, type: Type, derives: readonly string[], span: Span): Target | undefined {
  const { subjects } = writer.file;
  const { kind } = unfold(type);
  if (primitivesOf(type) || ["unknown", "with", "instance", "function"].includes(kind)) return undefined;
  const job = subjects.jobFor(type, derives);
  if (job?.subject?.site.kind === "class") return job;
  if (type.kind !== "named" && kind !== "object" && kind !== "tuple" && kind !== "union") return undefined;
  const shape = job?.shape ?? subjects.shapeOf(type, span);
  const isTagged = shape.kind === "union" && shape.variants.filter(({ form }) => form !== "literal").length > 1;
  return type.kind === "named" || kind !== "union" || isTagged ? { shape } : undefined;
}

/** The members of a union that are objects, and whether it has others. */
export function objectPartsOf(type: Type): { parts: Type[]; primitives: "none" | "nullish" | "any" } {
  const all = partsOf(type, (part) => part.kind === "named");
  const kinds = all.flatMap((part) => [...(primitivesOf(part) ?? [])]);
  const primitives = kinds.length === 0 ? "none" : kinds.every((kind) => kind === "nullish") ? "nullish" : "any";
  return { parts: all.filter((part) => !primitivesOf(part)), primitives };
}
