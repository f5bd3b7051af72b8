import { snakeCase } from "../../names";
import type { Derive } from "../shared/derive";
import { DEBUG_ATTRIBUTES, DISPLAY_ATTRIBUTES, FORMAT_OPTIONS, NOTATIONS } from "./attributes";
import { debug, display, otherFormat } from "./formatting";
import { printerLint } from "./lint";
import { isPrintedAsDebug, unboundNames } from "./needs";
import { WARNINGS } from "./warnings";

const Display: Derive = {
  name: "Display",
  attributes: DISPLAY_ATTRIBUTES,
  needs: {
    companions: ["Display", "Error"],
    plainTypes: "primitives",
    otherAttributes: isPrintedAsDebug,
    inheritedNames: unboundNames,
  },
  members: display,
  lint: { ...printerLint("Display"), ownerMember: "display?: (value: V) => string" },
  warnings: WARNINGS,
};

const Debug: Derive = {
  name: "Debug",
  attributes: DEBUG_ATTRIBUTES,
  needs: {
    entersFields: true,
    plainTypes: "arrays",
    inheritedNames: unboundNames,
    // Only its declaration says which fields a parent's Debug hides.
    parent: ({ declaration }, types) => types.isDerived(declaration, ["Debug"]),
  },
  members: debug,
  lint: { ...printerLint("Debug"), ownerMember: "debug?: (value: V) => string" },
  warnings: WARNINGS,
};

function notation(name: string): Derive {
  return {
    name,
    attributes: { [snakeCase(name)]: { options: FORMAT_OPTIONS } },
    needs: { inheritedNames: unboundNames },
    members: otherFormat,
    lint: printerLint(name),
    warnings: WARNINGS,
  };
}

export const FORMATTING = [Display, Debug, ...NOTATIONS.map(notation)];
