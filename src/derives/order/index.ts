import { FIELD, NOT_UNIONS } from "../../syntax/attributes";
import type { Effects, Review } from "../../warnings";
import type { Derive } from "../shared/derive";
import { recordEffectsOfSkippedVariants } from "../shared/effects";
import { isUnread } from "../shared/needs";
import { EQUALITY_DERIVES } from "../shared/traversal/attributes";
import { compareMember } from "./code";
import { TOTAL } from "./plan";

function recordEffects(review: Review, effects: Effects): void {
  recordEffectsOfSkippedVariants(review, effects, ["ord"]);
  const why = "the field is skipped, and so never compared";
  for (const { shape } of review.inputs) {
    for (const variant of shape.variants) {
      for (const field of variant.fields.filter(({ attributes }) => attributes.knownOption("ord", "reverse"))) {
        const isSkipped = [field, variant].some(({ attributes }) =>
          TOTAL.skips.some((name) => attributes.knownOption(name, "skip")),
        );
        effects.record(field.attributes.knownOption("ord", "reverse"), !isSkipped, { why, on: { shape, field } });
      }
    }
  }
}

const warnings = { recordEffects };

function order(name: string, other: string, method: string): Derive {
  return {
    name,
    attributes: {
      ord: {
        options: { skip: NOT_UNIONS, reverse: FIELD },
        read: "on demand",
        guesses: ["partial_ord", "order", "cmp"],
      },
    },
    obeys: EQUALITY_DERIVES,
    needs: {
      companions: [name, other, ...EQUALITY_DERIVES],
      entersFields: true,
      fieldType: isUnread,
      target: "members",
    },
    ownMethod: { name: method, argumentCount: 1 },
    members: compareMember,
    lint: { ownerMember: "compare?: (a: V, b: V) => number" },
    warnings,
  };
}

export const ORDER = [order("Ord", "PartialOrd", "compare"), order("PartialOrd", "Ord", "partialCompare")];
