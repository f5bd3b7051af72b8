import { define } from "../define";

export const JSON_MESSAGES = {
  notJson: define("DM601", (what: string, type: string, why: string, isField: boolean) => [
    `JSON cannot carry \`${what}\`${what === type ? "" : `, of type \`${type}\``}${why ? `: ${why}` : ""}.`,
    isField
      ? "Leave the field out with `@serde(skip)`, or convert it with `@serde(with = …)`."
      : "Change the type, or carry it as another with `@serde(from = …, into = …)`.",
  ]),
  sameJsonName: define("DM602", (name: string, owners: string) => [
    `Two ${owners} are both ${name} in JSON.`,
    'Give one another name, with `@serde(rename = "…")`.',
  ]),
  unservedOption: define("DM603", (option: string, why: string, fix: string) => [
    `\`@serde(${option})\` cannot be honoured here: ${why}.`,
    fix,
  ]),
  carriedAsItself: define("DM604", (name: string) => [
    `The JSON of \`${name}\` is defined as itself, with no array or object in between.`,
    "Remove a `transparent`, `flatten`, `untagged`, `from` or `into` on the way round.",
  ]),
  genericSecret: define("DM605", (type: string, field: string) => [
    `JSON cannot carry \`${type}\`: only the class can reach \`${field}\`, and it does not know its type arguments.`,
    `Make \`${field}\` a \`private\` field, or convert the value with \`@serde(with = …)\`.`,
  ]),
};
