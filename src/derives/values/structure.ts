import { partsOf } from "../../code/kinds";
import type { Writer } from "../../code/writer";
import { groupBy, only, remember } from "../../collections";
import { ancestry } from "../../model/classes";
import { Model } from "../../model/model";
import type { Variant } from "../../model/shape";
import type { Target } from "../../model/subjects";
import type { ClassInfo, Type } from "../../model/type";
import { primitivesOf, unfold } from "../../model/unfold";
import type { Declaration } from "../../reader/declarations";
import type { Span } from "../../source";

/**
 * The type whose own function handles a value, for the derives that follow every same-file type: a named type, so
 * that recursion ends, or an object, tuple or tagged union written in place.
 */
export function structureOf(writer: Writer, type: Type, derives: readonly string[], span: Span): Target | undefined {
  const { subjects } = writer.model;
  const { kind } = unfold(type);
  if (primitivesOf(type) || ["unknown", "with", "instance", "function"].includes(kind)) return undefined;
  const job = subjects.jobFor(type, derives);
  if (job?.subject?.site.kind === "class") return job;
  if (type.kind !== "named" && kind !== "object" && kind !== "tuple" && kind !== "union") return undefined;
  const shape = job?.shape ?? subjects.shapeOf(type, span);
  const isTagged = shape.kind === "union" && shape.variants.filter(({ form }) => form !== "literal").length > 1;
  return type.kind === "named" || kind !== "union" || isTagged ? { shape } : undefined;
}

/** The members of a union, with the named ones kept whole. `nullable` is set if the rest are null or undefined. */
export function membersOf(union: Type): { parts: Type[]; nullable?: Type } {
  const parts = partsOf(union, (part) => part.kind === "named");
  const kinds = parts.flatMap((part) => [...(primitivesOf(part) ?? [])]);
  const isNullable = kinds.length > 0 && kinds.every((kind) => kind === "nullish");
  return { parts, nullable: isNullable ? only(parts.filter((part) => !primitivesOf(part))) : undefined };
}

const childrenByFile = new WeakMap<Model, Map<unknown, Declaration[]>>();

function childrenOf(model: Model, { node }: ClassInfo): Declaration[] {
  const byParent = remember(childrenByFile, model, () => {
    const classes = [...model.evaluator.declarations.byNode.values()].filter(({ kind }) => kind === "class");
    return groupBy(classes, (declaration) => {
      const [, parent] = ancestry(model.evaluator.named(declaration));
      return parent?.kind === "object" && parent.class?.node;
    });
  });
  return byParent.get(node) ?? [];
}

/** Whether the file shows that a value of this class may be of a subclass whose fields would otherwise be missed. */
export function mayBeSubclass(writer: Writer, { class: info }: Variant, derives: readonly string[]): boolean {
  if (!info) return false;
  const children = childrenOf(writer.model, info);
  if (writer.position.insideClass !== info.node)
    return children.length > 0 || ("abstract" in info.node && Boolean(info.node.abstract));
  return children.some((child) => !writer.jobFor(writer.model.evaluator.named(child), ...derives));
}
