import { js } from "../../code";
import { computed, symbolNamed, type DeriveContext, type Member } from "../../emit/code";
import { formatMember, hasAttribute, type Formatter } from "../../format";
import { ANYWHERE, NOT_UNIONS } from "../../syntax/attributes";
import { derivesError, descendsFromError, mayCycle, type Invocation, type Shape } from "../../types";
import { FORMAT_OPTIONS } from "../formatting/attributes";
import { printerLint } from "../formatting/lint";
import { unboundNames } from "../formatting/needs";
import type { Derive } from "../shared/derive";
import { debugObjectText, hasNumberFlags, numberSpec, runTimeCode } from "./objects";
import { bindStructure } from "./plan";
import { isWithheld } from "./secrets";
import { debugBody } from "./variants";
import { WARNINGS } from "./warnings";

const INSPECT = symbolNamed(js`Symbol.for("nodejs.util.inspect.custom")`);

function members(context: DeriveContext, { shape, input }: Invocation): Member[] {
  const printers = [false, true].map((isPretty) => formatMember(context, shape, "Debug", isPretty));
  if (context.site.kind !== "class") return printers;
  const isError = descendsFromError(shape.type) || derivesError(input) || context.types.isErrorClass(shape.type);
  const text = isError ? js`$logged(value.toDebugString(), value, options, inspect)` : js`value.toDebugString()`;
  const parameters = isError ? ["value", "depth", "options", "inspect"] : ["value"];
  return [...printers, { ...INSPECT, parameters, body: () => js`return ${text};` }];
}

function mayTakeSeveralLines(context: DeriveContext, shape: Shape): boolean {
  const hasFields = shape.variants.some(({ fields }) => fields.length > 0);
  return shape.kind !== "union" || hasFields || hasAttribute(context, shape, "Debug");
}

export const DEBUG: Derive & Formatter = {
  name: "Debug",
  attributes: { debug: { options: { ...FORMAT_OPTIONS, "<format>": ANYWHERE, skip: NOT_UNIONS } } },
  needs: {
    entersFields: true,
    plainTypes: "arrays",
    inheritedNames: unboundNames,
    // Only its declaration says which fields a parent's Debug hides.
    parent: ({ declaration }, types) => types.isDerived(declaration, ["Debug"]),
  },
  members,
  lint: { ...printerLint("Debug"), ownerMember: "debug?: (value: V) => string" },
  warnings: WARNINGS,

  formatType: "?",
  attribute: "debug",
  member: { name: "debug", method: "toDebugString" },
  alternate: { name: "debugPretty", method: "toPrettyString", differs: mayTakeSeveralLines },
  structure: { bind: bindStructure, isWithheld },
  body: debugBody,
  usesState: ({ type }) => mayCycle(type),
  fieldSpec: (_context, _shape, spec) => (hasNumberFlags(spec) ? numberSpec(spec) : undefined),
  objectText: debugObjectText,
  runTimeText: ({ code }, spec) => computed(runTimeCode(code, spec)),
};
