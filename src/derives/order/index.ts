import { FIELD, NOT_UNIONS } from "../../syntax/attributes/schema";
import type { Review } from "../../warnings/review";
import type { Effects } from "../../warnings/effects";
import type { Derive } from "../shared/derive";
import { recordEffectsOfSkippedVariants } from "../shared/effects";
import { isUnread } from "../shared/needs";
import { comparison } from "./compare";
import { hashing } from "./hash";

/** An order and a hash must agree with equality. */
const EQUALITY = ["Eq", "PartialEq"];

function recordEffects(review: Review, effects: Effects): void {
  recordEffectsOfSkippedVariants(review, effects, ["ord", "hash"]);
  const why = "the field is skipped, and so never compared";
  for (const { shape } of review.inputs) {
    for (const variant of shape.variants) {
      for (const field of variant.fields.filter(({ attributes }) => attributes.knownOption("ord", "reverse"))) {
        const isSkipped = [field, variant].some(({ attributes }) =>
          ["eq", "partial_eq", "ord"].some((name) => attributes.knownOption(name, "skip")),
        );
        effects.record(field.attributes.knownOption("ord", "reverse"), !isSkipped, { why, on: { shape, field } });
      }
    }
  }
}

const warnings = { recordEffects };

function order(name: string, other: string): Derive {
  return {
    name,
    attributes: {
      ord: {
        options: { skip: NOT_UNIONS, reverse: FIELD },
        read: "on demand",
        guesses: ["partial_ord", "order", "cmp"],
      },
    },
    obeys: EQUALITY,
    needs: { companions: [name, other, ...EQUALITY], entersFields: true, fieldType: isUnread, target: "members" },
    members: comparison,
    lint: { ownerMember: "compare?: (a: V, b: V) => number" },
    warnings,
  };
}

const Hash: Derive = {
  name: "Hash",
  attributes: { hash: { options: { skip: NOT_UNIONS }, read: "on demand" } },
  obeys: EQUALITY,
  needs: { companions: ["Hash", ...EQUALITY], entersFields: true },
  isStored: true,
  members: hashing,
  lint: { ownerMember: "hash?: (value: V) => number" },
  warnings,
};

export const ORDER = [order("Ord", "PartialOrd"), order("PartialOrd", "Ord"), Hash];
