import { define } from "../define";
import { didYouMean } from "../suggest";

export const ATTRIBUTE_MESSAGES = {
  attributeSyntax: define("DM301", (expected: string, found: string) => [
    `Expected ${expected} in this attribute, but found ${found}.`,
    'Write it as `@name(item, option = "value")`, with every quote and bracket closed.',
  ]),
  misspeltAttribute: define("DM302", (written: string, corrected: string) => [
    `There is no attribute \`@${written}\`.`,
    `Write \`${corrected}\`. If this is prose, put it in backticks.`,
  ]),
  rustAttribute: define("DM303", (corrected: string) => [
    "Attributes start with `@` here, not `#[`.",
    `Write \`${corrected}\`.`,
  ]),
  missingParentheses: define("DM304", (name: string, corrected: string) => [
    `\`@${name}\` takes its arguments in parentheses, directly after the name.`,
    `Write \`${corrected}\`.`,
  ]),
  oldForm: define("DM305", (form: string, corrected: string) => [
    `\`${form}\` is an old derive_more form.`,
    `Write \`${corrected}\`.`,
  ]),
  unknownOption: define("DM306", (attribute: string, option: string, known: string[]) => [
    `\`@${attribute}\` has no option \`${option}\`.`,
    known.length ? didYouMean(option, known, "Its options are") : `Write \`@${attribute}\` alone.`,
  ]),
  repeatedOption: define("DM307", (what: string, advice: string) => [`${what} is given twice.`, advice]),
  conflictingOptions: define("DM308", (one: string, other: string) => [
    `${one} cannot be combined with ${other}.`,
    "Keep one of the two.",
  ]),
  misplaced: define("DM309", (what: string, here: string, belongs: string) => [
    `${what} has no meaning on ${here}.`,
    `Put it on ${belongs}, or remove it.`,
  ]),
  ambiguousOwner: define("DM310", () => [
    "This comment ends a line with several members, so it is unclear which one it is for.",
    "Move it in front of its member, or give each member its own line.",
  ]),
  badValue: define("DM311", (expected: string, detail: string) => [
    `Expected ${expected} here${detail ? ` (${detail})` : ""}.`,
    `Write ${expected}.`,
  ]),
  notATypeParameter: define("DM312", (name: string, parameters: string[]) => [
    `\`${name}\` is not a type parameter of this type.`,
    parameters.length ? didYouMean(name, parameters, "Bound one of") : "Remove the bound: the type is not generic.",
  ]),
  takenAlias: define("DM313", (alias: string, owner: string) => [
    `The alias ${JSON.stringify(alias)} is also a spelling of \`${owner}\`, so one of the two could never be parsed from it.`,
    "Remove the alias, or spell it differently.",
  ]),
};

/** A wording of DM311 for `@serde(default = 3)`. */
export const valueForFunction = define("DM311", (value: string) => [
  "`default = …` takes a function, and this is a value.",
  /^"[A-Za-z_]\w*"$/.test(value)
    ? `For a function, write \`default = ${value.slice(1, -1)}\`. For that text, write \`default_value = ${value}\`.`
    : `Write \`default_value = ${value}\`.${value.startsWith("{") ? " On a whole type, give a function that makes it." : ""}`,
]);
