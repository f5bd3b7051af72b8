import { unique } from "../../collections";
import { snakeCase } from "../../names";
import type { Effects, Review } from "../../warnings";

export const NO_FIELDS = {
  why: "it leaves out the fields, and there are none",
  fix: "Remove it. A variant's name always counts.",
};

/** `skip` on a variant leaves its fields out of a comparison. */
export function recordEffectsOfSkippedVariants(
  { inputs }: Review,
  effects: Effects,
  attributes: readonly string[],
): void {
  for (const variant of inputs.flatMap(({ shape }) => shape.variants).filter(({ form }) => form !== "newtype")) {
    const hasFields = variant.fields.length > 0 || !variant.isWhole;
    for (const name of attributes) effects.record(variant.attributes.knownOption(name, "skip"), hasFields, NO_FIELDS);
  }
}

/** `error = …` counts only on the derived type, not on a union inside it. */
export function recordEffectsOfErrorOption(review: Review, effects: Effects, derive: string): void {
  const reason = { why: "the outermost type makes the error", fix: "Move it there." };
  for (const { shape } of review.inputsOf(derive)) {
    for (const attributes of unique([shape.attributes, ...shape.variants.flatMap(({ unions }) => unions)]))
      effects.record(attributes.option(snakeCase(derive), "error"), attributes === shape.attributes, reason);
  }
}
