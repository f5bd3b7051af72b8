import { unique } from "../collections";
import { optionSpec } from "../syntax/attributes/schema";
import type { Attributes } from "../syntax/attributes/store";
import { reaches } from "../types/model/components";
import { primitivesOf } from "../types/model/unfold";
import { fieldsOf, type Field, type Shape } from "../types/shapes/shape";
import type { Review } from "./review";
import type { Effects } from "./effects";

const ON_NESTED_UNION = {
  why: "it is on a union inside another, not on one variant",
  fix: "Put it on each member of that union.",
};

/** A union inside another counts as a variant, but its members inherit only the options that a union takes. */
function recordEffectsOfNestedUnion({ schemas }: Review, effects: Effects, attributes: Attributes): void {
  for (const [attribute, { options }] of attributes.settings) {
    const { options: schema } = schemas.all.get(attribute)!;
    for (const [option, span] of options) {
      const { on, inherited } = optionSpec(schema, option);
      const isLost = on.includes("variant") && !on.includes("union") && !inherited;
      if (isLost) effects.record(span, false, ON_NESTED_UNION);
    }
  }
}

function recordEffectsOfField(effects: Effects, shape: Shape, field: Field): void {
  const { attributes, declared } = field;
  const on = { shape, field };
  const repr = attributes.get("repr");
  const kinds = repr && primitivesOf(declared);
  if (kinds)
    effects.record(repr.span, kinds.has("number") || kinds.has("bigint"), { why: "the field holds no number", on });
  for (const owner of attributes.get("with")?.owners?.slice(1) ?? []) {
    const isApplied = reaches(declared, (part) => part.kind === "with" && part.owner === owner);
    effects.record(owner.span, isApplied, { why: "no part of the field's type is left for it", on });
  }
}

export function recordEffectsOfCommonAttributes(review: Review, effects: Effects): void {
  for (const { shape } of review.inputs) {
    for (const field of fieldsOf(shape)) recordEffectsOfField(effects, shape, field);
    for (const attributes of unique(shape.variants.flatMap(({ unions }) => unions.slice(0, -1))))
      recordEffectsOfNestedUnion(review, effects, attributes);
  }
}
