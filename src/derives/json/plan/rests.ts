import type { Shape, Variant } from "../../../model/shape";
import { memberNamed, tagValues } from "../../../model/tags";
import { primitive, UNKNOWN, type ObjectType } from "../../../model/type";
import { leavesOf, literalKey } from "../../../model/unfold";

function objectsOf({ type, tagField }: Shape, { tag }: Variant): ObjectType[] {
  const objects = leavesOf(type).filter((leaf) => leaf.kind === "object");
  if (!tag) return objects;
  return objects.filter((each) => tagValues(memberNamed(each, tagField!))?.map(literalKey).includes(literalKey(tag)));
}

/**
 * The rest of a `T & { id: number }`, which is passed through. What a value holds beyond a package's interface, or
 * beyond a `Pick` of a class, is not of its type, and is dropped like any unknown key.
 */
export function passedRest(shape: Shape, variant: Variant): ObjectType["index"] {
  const isOpen = !variant.isWhole && objectsOf(shape, variant).some(({ hasParameter }) => hasParameter);
  return isOpen ? { key: primitive("string"), item: UNKNOWN } : undefined;
}
