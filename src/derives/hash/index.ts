import { NOT_UNIONS } from "../../syntax/attributes";
import type { Derive } from "../shared/derive";
import { recordEffectsOfSkippedVariants } from "../shared/effects";
import { EQUALITY_DERIVES } from "../shared/traversal/attributes";
import { hashMember } from "./code";

export const HASH: Derive = {
  name: "Hash",
  attributes: { hash: { options: { skip: NOT_UNIONS }, read: "on demand" } },
  obeys: EQUALITY_DERIVES,
  needs: { companions: ["Hash", ...EQUALITY_DERIVES], entersFields: true },
  isStored: true,
  ownMethod: { name: "hash", argumentCount: 0 },
  members: hashMember,
  lint: { ownerMember: "hash?: (value: V) => number" },
  warnings: { recordEffects: (review, effects) => recordEffectsOfSkippedVariants(review, effects, ["hash"]) },
};
