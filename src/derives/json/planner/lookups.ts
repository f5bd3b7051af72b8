import { groupBy, remember, unique } from "../../../collections";
import type { Source } from "../../../source";
import { commentsSay } from "../../../syntax/reader/comments";
import type { Declaration } from "../../../syntax/reader/declarations";
import {
  leavesOf,
  literalKey,
  memberNamed,
  tagValues,
  type Field,
  type Literal,
  type MovedMember,
  type ObjectType,
  type Shape,
  type Types,
  type Variant,
} from "../../../types";

/** Searches that are made for each variant or field. Indexing them keeps planning linear in the size of a type. */
export class Lookups {
  private readonly objectsByTag = new Map<Shape, Map<string, ObjectType[]>>();
  private readonly variantsByTag = new Map<Shape, Map<string, Variant[]>>();
  private readonly membersByName = new Map<Shape, Map<string, MovedMember[]>>();
  private readonly serdeDeclarations = new Map<Source, Declaration[] | undefined>();

  constructor(private readonly types: Types) {}

  /** The object types that a variant is made from. */
  objectsOf(shape: Shape, { tag }: Variant): ObjectType[] {
    if (!tag) return objectLeavesOf(shape);
    const byTag = remember(this.objectsByTag, shape, () => {
      const found = new Map<string, ObjectType[]>();
      for (const object of objectLeavesOf(shape))
        for (const value of tagValues(memberNamed(object, shape.tagField!)) ?? [])
          remember(found, literalKey(value), () => []).push(object);
      return found;
    });
    return byTag.get(literalKey(tag)) ?? [];
  }

  variantWithTag(shape: Shape, tag: Literal): Variant | undefined {
    const byTag = remember(this.variantsByTag, shape, () => groupBy(shape.variants, (each) => literalKey(each.tag!)));
    return byTag.get(literalKey(tag))?.[0];
  }

  /** The member of an object type that a field is made from. */
  memberOf(shape: Shape, field: Field): MovedMember | undefined {
    const byName = remember(this.membersByName, shape, () => {
      const members = objectLeavesOf(shape).flatMap((object) => object.members);
      return groupBy(members, ({ name }) => name);
    });
    return byName.get(field.name)?.find(({ span }) => span === field.span);
  }

  /** The declarations of a file that have `@serde` options. Undefined if the file has no `@serde` at all. */
  serdeDeclarationsIn(file: Source): Declaration[] | undefined {
    return remember(this.serdeDeclarations, file, () =>
      file.text.includes("@serde") ? unique(this.types.declarationsIn(file)).filter(hasSerde) : undefined,
    );
  }
}

function objectLeavesOf({ type }: Shape): ObjectType[] {
  return leavesOf(type).filter((leaf) => leaf.kind === "object");
}

export function hasSerde({ annotated }: Declaration): boolean {
  return annotated.some((node) => commentsSay(node, /@serde/));
}
