import { remember } from "../../../collections";
import type { Shape, Variant } from "../../../types/shapes/shape";
import { memberNamed, tagValues } from "../../../types/shapes/tags";
import { primitive, UNKNOWN, type ObjectType } from "../../../types/model/type";
import { leavesOf, literalKey } from "../../../types/model/unfold";

const objectsByTag = new WeakMap<Shape, Map<string, ObjectType[]>>();

/** The object types that a variant is made from. */
export function objectsOf(shape: Shape, { tag }: Variant): ObjectType[] {
  const objects = (): ObjectType[] => leavesOf(shape.type).filter((leaf) => leaf.kind === "object");
  if (!tag) return objects();
  const byTag = remember(objectsByTag, shape, () => {
    const found = new Map<string, ObjectType[]>();
    for (const object of objects())
      for (const value of tagValues(memberNamed(object, shape.tagField!)) ?? [])
        remember(found, literalKey(value), () => []).push(object);
    return found;
  });
  return byTag.get(literalKey(tag)) ?? [];
}

/**
 * The rest of a `T & { id: number }`, which is passed through. What a value holds beyond a package's interface, or
 * beyond a `Pick` of a class, is not of its type, and is dropped like any unknown key.
 */
export function passedRest(shape: Shape, variant: Variant): ObjectType["index"] {
  const isOpen = !variant.isWhole && objectsOf(shape, variant).some(({ hasParameter }) => hasParameter);
  return isOpen ? { key: primitive("string"), item: UNKNOWN } : undefined;
}
