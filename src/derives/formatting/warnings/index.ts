import type { Warnings } from "../../../warnings";
import type { Review } from "../../../warnings/review";
import type { Effects } from "../../../warnings/effects";
import { NO_FIELDS } from "../../shared/effects";
import { recordEffectsOfFormats } from "./effects";
import { checkPrintedFunctions } from "./functions";
import { checkNumberedFields } from "./numbered-fields";
import { checkProperties } from "./properties";
import { checkSecrets } from "./secrets";

function recordEffects(review: Review, effects: Effects): void {
  recordEffectsOfFormats(review, effects);
  for (const { attributes, fields, isWhole, form, unions } of review.inputs.flatMap(({ shape }) => shape.variants)) {
    const listsFields = fields.length > 0 || !isWhole || form === "newtype" || unions.some((each) => each.get("debug"));
    effects.record(attributes.option("debug", "skip"), listsFields, NO_FIELDS);
  }
}

export const WARNINGS: Warnings = {
  checks: [checkProperties, checkNumberedFields, checkSecrets, checkPrintedFunctions],
  recordEffects,
  guessedTags: {
    secret: () =>
      "Write `@debug(skip)` to keep it out of Debug and logs, and `@serde(skip_serializing)` to keep it out of JSON.",
  },
};
