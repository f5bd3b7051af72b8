import { js } from "../../code";
import { computed, type Text } from "../../emit/code";
import { formatMember, type Formatter, type Printed } from "../../format";
import { snakeCase, uncapitalize } from "../../names";
import type { FormatType } from "../../syntax/attributes";
import type { Derive } from "../shared/derive";
import { DISPLAY_ATTRIBUTES, FORMAT_OPTIONS } from "./attributes";
import { DOC_FORMATS } from "./docs";
import { printerLint } from "./lint";
import { displayMembers, hasAlternate, passedFlags } from "./members";
import { isPrintedAsDebug, unboundNames } from "./needs";
import { displayObjectText, displayRunTimeText } from "./objects";
import { formatBody } from "./variants";
import { recordEffectsOfFormats } from "./warnings/effects";
import { checkNumberedFields, checkPrintedFunctions } from "./warnings/placeholders";
import { checkProperties } from "./warnings/properties";

export const DISPLAY: Derive & Formatter = {
  name: "Display",
  attributes: DISPLAY_ATTRIBUTES,
  needs: {
    companions: ["Display", "Error"],
    plainTypes: "primitives",
    otherAttributes: isPrintedAsDebug,
    inheritedNames: unboundNames,
  },
  unionSigns: /\b_variant\b|[(,]\s*default\(|@prefix_?enum/i,
  members: displayMembers,
  lint: { ...printerLint("Display"), ownerMember: "display?: (value: V) => string" },
  warnings: {
    // These cover the formats of every derive, and those of `format(…)`.
    checks: [checkProperties, checkNumberedFields, checkPrintedFunctions],
    recordEffects: (review, effects) => recordEffectsOfFormats(review, effects, "Display"),
  },

  formatType: "",
  attribute: "display",
  member: { name: "display", method: "toString" },
  alternate: { name: "displayAlt", method: "toAltString", differs: hasAlternate },
  usesFieldFormats: true,
  docs: DOC_FORMATS,
  body: formatBody,
  fieldSpec: passedFlags,
  objectText: displayObjectText,
  runTimeText: displayRunTimeText,
};

function notation(name: string, formatType: FormatType): Derive & Formatter {
  const [attribute, method] = [snakeCase(name), `to${name}`];
  return {
    name,
    attributes: { [attribute]: { options: FORMAT_OPTIONS } },
    needs: { inheritedNames: unboundNames },
    members: (context, { shape }) => formatMember(context, shape, name),
    lint: printerLint(name),
    warnings: { recordEffects: (review, effects) => recordEffectsOfFormats(review, effects, name) },

    formatType,
    attribute,
    member: { name: uncapitalize(name), method },
    body: formatBody,
    fieldSpec: passedFlags,
    runTimeText: ({ code }) => computed(js`$viaMethod(${code}, ${method})`),
  };
}

const pointerText = ({ code }: Printed): Text => computed(js`$pointer(${code})`);

/** The derives that print a number in another notation, and Pointer, which prints an id for an object. */
export const NOTATIONS: (Derive & Formatter)[] = [
  notation("Binary", "b"),
  notation("Octal", "o"),
  notation("LowerHex", "x"),
  notation("UpperHex", "X"),
  notation("LowerExp", "e"),
  notation("UpperExp", "E"),
  { ...notation("Pointer", "p"), objectText: (_, value) => pointerText(value), runTimeText: pointerText },
];
