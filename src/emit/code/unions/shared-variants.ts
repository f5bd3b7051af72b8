// A variant that is declared under a name can be a member of many unions. This finds that name, so that the variant's
// code is written once.
import { groupBy, remember } from "../../../collections";
import { flatten, literalKey, memberNamed, partsOf, tagValues, unfold } from "../../../types";
import type { Shape, Type, Variant } from "../../../types";
import type { DeriveContext } from "../context";

/** Where the values of an object variant come from. */
export interface VariantSource {
  /** The object types that have its tag, as written. */
  members: Type[];
  /** The named member of the union that holds them all: one of those types, or else the largest nested union. */
  owner?: Type;
}

function membersByTag(type: Type, tagField: string): Map<string, { member: Type }[]> {
  const tagged = flatten(type).flatMap(({ type: member }) => {
    const object = unfold(member);
    const tags = object.kind === "object" ? tagValues(memberNamed(object, tagField)) : undefined;
    return (tags ?? []).map((tag) => ({ key: literalKey(tag), member }));
  });
  return groupBy(tagged, ({ key }) => key);
}

function findSources({ type, tagField, variants }: Shape): Map<string, VariantSource> {
  const all = membersByTag(type, tagField!);
  const named = unfold(type).kind === "union" ? partsOf(type, (part) => part.kind === "named") : [];
  const offers = named
    .filter((part) => part.kind === "named")
    .map((part) => ({ part, tags: membersByTag(part, tagField!) }))
    .sort((one, other) => other.tags.size - one.tags.size)
    .flatMap(({ part, tags }) =>
      [...tags].filter(([key, own]) => own.length === all.get(key)?.length).map(([key]) => ({ key, part })),
    );
  const owners = groupBy(offers, ({ key }) => key);
  const objects = variants.filter(({ form, class: info }) => form === "object" && !info);
  return new Map(
    objects.map((variant) => {
      const key = literalKey(variant.tag!);
      const members = (all.get(key) ?? []).map(({ member }) => member);
      return [key, { members, owner: owners.get(key)?.[0].part }];
    }),
  );
}

const sourcesByShape = (): Map<Shape, Map<string, VariantSource>> => new Map();

/** Undefined unless the variant is a plain object in a tagged union. */
export function sourceOf({ types }: DeriveContext, shape: Shape, variant: Variant): VariantSource | undefined {
  if (shape.kind !== "union" || shape.tagField === undefined) return undefined;
  return remember(types.cached(sourcesByShape), shape, () => findSources(shape)).get(literalKey(variant.tag!));
}
