import { snakeCase } from "../../names";
import { NOT_UNIONS } from "../../syntax/attributes/schema";
import type { Warnings } from "../../warnings";
import type { Derive } from "../shared/derive";
import { recordEffectsOfSkippedVariants } from "../shared/effects";
import { checkUnseenPrivateFields } from "../shared/unseen-private-fields";
import { equality } from "./equality";

const NAMES = ["Eq", "PartialEq"];

const WARNINGS: Warnings = {
  checks: [(review) => checkUnseenPrivateFields(review, NAMES, "equals")],
  recordEffects: (review, effects) => recordEffectsOfSkippedVariants(review, effects, NAMES.map(snakeCase)),
};

export const EQUALITY = NAMES.toReversed().map((name): Derive => ({
  name,
  attributes: { [snakeCase(name)]: { options: { skip: NOT_UNIONS } } },
  obeys: NAMES,
  needs: { companions: NAMES, entersFields: true, plainTypes: name === "Eq" ? "arrays" : undefined },
  members: equality,
  lint: { ownerMember: "equals?: (a: V, b: V) => boolean" },
  warnings: WARNINGS,
}));
