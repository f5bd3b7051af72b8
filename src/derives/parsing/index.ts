import { unboundNames } from "../formatting/needs";
import type { Derive } from "../shared/derive";
import { recordEffectsOfErrorOption } from "../shared/effects";
import { errorOptionLint } from "../shared/error-option";
import { isUnread } from "../shared/needs";
import { FROM_STR_OPTIONS } from "./attributes";
import { fromStr, type ConstraintReader } from "./from-str";
import { recordEffectsOfParsing } from "./warnings/effects";
import { checkUnparsedVariants } from "./warnings/unparsed-variants";

/** Constraints are checked by the JSON derives, which are in a higher layer. */
export const parsingDerive = (constraints: ConstraintReader): Derive => ({
  name: "FromStr",
  typeArguments: 1,
  attributes: { from_str: { options: FROM_STR_OPTIONS } },
  obeys: ["Display", "Default"],
  needs: { companions: ["FromStr", "Display"], fieldType: isUnread, inheritedNames: unboundNames },
  constructs: true,
  isStatic: true,
  members: (context, invocation) => fromStr(context, invocation, constraints),
  lint: errorOptionLint("FromStr"),
  warnings: {
    checks: [checkUnparsedVariants],
    recordEffects(review, effects) {
      recordEffectsOfParsing(review, effects);
      recordEffectsOfErrorOption(review, effects, "FromStr");
    },
  },
});
