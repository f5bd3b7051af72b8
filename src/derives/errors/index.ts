import { FIELD, NOT_FIELDS, NOT_UNIONS } from "../../syntax/attributes/schema";
import { DISPLAY_OPTIONS } from "../formatting/attributes";
import { unboundNames } from "../formatting/needs";
import type { Derive } from "../shared/derive";
import { chain } from "./chain";
import { error } from "./error";
import { recordEffectsOfErrors } from "./warnings";

const ERROR_OPTIONS = { source: FIELD, backtrace: FIELD, not: FIELD, skip: NOT_UNIONS, transparent: NOT_FIELDS };

export const ERRORS: Derive[] = [
  {
    name: "Error",
    attributes: {
      error: { options: { ...DISPLAY_OPTIONS, ...ERROR_OPTIONS }, synonymOf: "display" },
      source: { options: { "<bare>": FIELD } },
      backtrace: { options: { "<bare>": FIELD } },
    },
    obeys: ["Display", "From"],
    needs: { inheritedNames: unboundNames },
    makesErrors: true,
    members: error,
    warnings: { recordEffects: recordEffectsOfErrors },
  },
  { name: "Chain", members: chain },
];
