import { once } from "../../collections";
import type { AttributeSpecs } from "../../syntax/attributes";
import { fixForOption, type Review, type Warnings } from "../../warnings";
import { SUBJECTS } from "../constraints/constraint";
import { CONSTRAINT_LINT } from "../constraints/lint";
import type { ConstraintReader } from "../parsing/from-str";
import type { Derive } from "../shared/derive";
import { SERDE_LINT } from "./lint";
import { SERDE_SCHEMA } from "./options";
import { mayHoldConstraints } from "./validated-types";
import { checkUnusedDefaults } from "./warnings/unused-defaults";

// Most files derive no JSON, and should not pay to load it.
/* eslint-disable @typescript-eslint/no-require-imports */
const members = once(() => require("./members") as typeof import("./members"));
const unionWarnings = once(
  () => require("./warnings/swallowed-members") as typeof import("./warnings/swallowed-members"),
);
const constraintWarnings = once(() => require("./warnings/constraints") as typeof import("./warnings/constraints"));
/* eslint-enable @typescript-eslint/no-require-imports */

const attributes: AttributeSpecs = {
  serde: { options: SERDE_SCHEMA, read: "by the derive", guesses: ["serialize", "deserialize", "json", "json_schema"] },
};
const warnings: Warnings = {
  checks: [checkUnions],
  checksOfUse: [checkUnusedDefaults, checkConstraints],
  guessedTags: { rename: fixForRename },
};

/** `@rename("id")`, `@rename = "id"` or `@rename id`. */
function fixForRename(rest: string, review: Review): string {
  const argument = /^\((.*?)\)/.exec(rest)?.[1] ?? /^\s*=?\s*("[^"]*"|[\w-]+(?=\s*$))/.exec(rest)?.[1] ?? "…";
  const name = /"[^"]*"|'[^']*'/.exec(argument)?.[0] ?? `"${argument}"`;
  const inGeneral = `Write \`@serde(rename = ${name})\` for JSON, or \`@display(${name})\` for a variant's text.`;
  return fixForOption(review, "rename", ` = ${name}`) ?? inGeneral;
}

function checkUnions(review: Review): void {
  if (review.derives().has("Deserialize")) unionWarnings().checkSwallowedMembers(review);
}

function checkConstraints(review: Review): void {
  if (review.inputsOf("Deserialize", "FromForm", "JsonSchema", "Validate").length === 0) return;
  constraintWarnings().checkUncheckedConstraints(review);
  constraintWarnings().checkGuessedConstraints(review);
}

/** The reader of the constraints that a parsed value must meet, if any hold in its type. */
export const constraintReader: ConstraintReader = (context, invocation) =>
  mayHoldConstraints(context.types, invocation) ? members().readerOfConstraints(context, invocation) : undefined;

/** JSON cannot be written or checked by looking at values, so every type is read. */
const shared = { attributes, warnings, lint: SERDE_LINT, needs: { exactTypes: true } };

export const JSON_DERIVES: Derive[] = [
  { ...shared, name: "Serialize", members: (context, invocation) => members().serialize(context, invocation) },
  {
    ...shared,
    name: "Deserialize",
    obeys: ["FromStr", "Default"],
    constructs: true,
    lint: { ...SERDE_LINT, ownerMember: "deserialize?: (data: any) => V" },
    members: (context, invocation) => members().deserialize(context, invocation),
  },
  {
    ...shared,
    name: "JsonSchema",
    obeys: ["Default"],
    members: (context, invocation) => members().jsonSchema(context, invocation),
  },
  {
    ...shared,
    name: "FromForm",
    obeys: ["FromStr", "Default"],
    constructs: true,
    members: (context, invocation) => members().fromForm(context, invocation),
  },
  {
    name: "Validate",
    docTags: Object.keys(SUBJECTS).filter((tag) => tag !== "validate"),
    needs: shared.needs,
    lint: CONSTRAINT_LINT,
    members: (context, invocation) => members().validate(context, invocation),
  },
];
