import { snakeCase } from "../../names";
import { NOT_UNIONS } from "../../syntax/attributes";
import type { Warnings } from "../../warnings";
import type { Derive } from "../shared/derive";
import { recordEffectsOfSkippedVariants } from "../shared/effects";
import { EQUALITY_DERIVES as NAMES } from "../shared/traversal/attributes";
import { checkUnseenPrivateFields } from "../shared/traversal/warnings";
import { equalsMember } from "./code";

const WARNINGS: Warnings = {
  checks: [(review) => checkUnseenPrivateFields(review, NAMES, "equals")],
  recordEffects: (review, effects) => recordEffectsOfSkippedVariants(review, effects, NAMES.map(snakeCase)),
};

export const EQUALITY = NAMES.toReversed().map((name): Derive => ({
  name,
  attributes: { [snakeCase(name)]: { options: { skip: NOT_UNIONS } } },
  obeys: NAMES,
  needs: { companions: NAMES, entersFields: true, plainTypes: name === "Eq" ? "arrays" : undefined },
  ownMethod: { name: "equals", argumentCount: 1 },
  members: equalsMember,
  lint: { ownerMember: "equals?: (a: V, b: V) => boolean" },
  warnings: WARNINGS,
}));
