import * as t from "@babel/types";
import type { Shape, Variant } from "../../../model/shape";
import { memberNamed, tagValues } from "../../../model/tags";
import { primitive, UNKNOWN, type Member, type ObjectType } from "../../../model/type";
import { leavesOf, literalKey } from "../../../model/unfold";

function isOfClassOrPackage({ span, noted }: Member): boolean {
  return Boolean(span.file.isInstalled) || noted.some((node) => !t.isTSTypeElement(node) && !t.isTSMappedType(node));
}

function holdsTypeParameter({ mayHoldMore, parts, members }: ObjectType): boolean {
  return Boolean(mayHoldMore && parts) && !members.some(isOfClassOrPackage);
}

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
  const isOpen = !variant.isWhole && objectsOf(shape, variant).some(holdsTypeParameter);
  return isOpen ? { key: primitive("string"), item: UNKNOWN } : undefined;
}
