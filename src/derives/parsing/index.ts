import { ANYWHERE, BODIES, FIELD, NOT_FIELDS, TYPES, VARIANT } from "../../syntax/attributes/schema";
import { unboundNames } from "../formatting/needs";
import type { Derive } from "../shared/derive";
import { recordEffectsOfErrorOption } from "../shared/effects";
import { isUnread } from "../shared/needs";
import { fromStr } from "./from-str";
import { recordEffectsOfParsing } from "./warnings/effects";
import { checkUnparsedVariants } from "./warnings/unparsed-variants";

export const PARSING: Derive = {
  name: "FromStr",
  typeArguments: 1,
  attributes: {
    from_str: {
      options: {
        rename_all: NOT_FIELDS,
        ignore_case: ANYWHERE,
        alias: BODIES,
        skip: VARIANT,
        regex: FIELD,
        error: TYPES,
      },
      inherited: ["skip"],
    },
  },
  obeys: ["Display", "Default"],
  needs: { companions: ["FromStr", "Display"], fieldType: isUnread, inheritedNames: unboundNames },
  constructs: true,
  isStatic: true,
  members: fromStr,
  warnings: {
    checks: [checkUnparsedVariants],
    recordEffects(review, effects) {
      recordEffectsOfParsing(review, effects);
      recordEffectsOfErrorOption(review, effects, "FromStr");
    },
  },
};
