import { define } from "../define";
import { listed } from "../suggest";

export const TYPE_MESSAGES = {
  notInFile: define("DM201", (name: string) => [
    `\`${name}\` is not declared here. A derived type, its variants and what they extend must be in the same file.`,
    `Move the derive to the file that declares \`${name}\`, or move the declaration here.`,
  ]),
  unreadableType: define("DM202", (text: string) => [
    `The fields or variants of \`${text}\` cannot be worked out from its declaration.`,
    "Write it out as a union, an object type, a tuple or a primitive.",
  ]),
  circularType: define("DM203", (name: string) => [
    `\`${name}\` is defined only in terms of itself.`,
    "Break the cycle, or put the recursive use inside a field.",
  ]),
  noTag: define("DM204", (name: string) => [
    `\`${name}\` has no tag: no field is a distinct literal in every variant.`,
    'Give each variant one, such as `kind: "circle"`. Then `.for<T, "kind">()` can name it. An enum can be the tag only if it is in this file.',
  ]),
  ambiguousTag: define("DM205", (name: string, tags: string[]) => [
    `Any of ${listed(tags)} could be the tag of \`${name}\`.`,
    `Name it: \`.for<${name}, ${JSON.stringify(tags[0])}>()\`.`,
  ]),
  badTag: define("DM206", (tag: string) => [
    `This variant has no literal tag in \`${tag}\`.`,
    "Give it one, or correct the second type argument of `.for`.",
  ]),
  duplicateVariant: define("DM207", (name: string) => [
    `Two variants have the tag \`${name}\`.`,
    "Give each variant a tag of its own.",
  ]),
  badVariant: define("DM208", (text: string) => [
    `\`${text}\` cannot be a variant: it has no literal tag.`,
    `Wrap it, as in \`{ kind: "…"; value: ${text} }\`, or give the whole union one format.`,
  ]),
  hiddenNames: define("DM209", (derive: string, call: string) => [
    `${derive} makes a name per variant, and TypeScript cannot see an enum's keys through its type.`,
    `Write \`${call}\`. A \`const enum\` must lose its \`const\` to be passed as a value.`,
  ]),
  unusableName: define("DM210", (derive: string, name: string, why: string) => [
    `${derive} cannot name the variant \`${name}\`: ${why}.`,
    "Rename the tag, or tag the union with an enum and name the variants by its keys: `.for<T, typeof Kind>()`.",
  ]),
  notConstant: define("DM211", (name: string) => [
    `\`${name}\` is not an enum, nor a constant object or array of literals.`,
    `Declare it as \`const ${name} = { A: "a" } as const\`, or pass a type: \`.for<${name}>()\`.`,
  ]),
  privateField: define("DM212", (field: string, owner: string) => [
    `\`${field}\` can be reached only inside \`${owner}\`.`,
    `Derive on the class itself, with \`class ${owner} extends derive(…).base()\`, or make the field \`private\`.`,
  ]),
  cannotConstruct: define("DM213", (name: string) => [
    `New instances of \`${name}\` cannot be made: this constructor parameter does not map to a field.`,
    "Make each parameter a parameter property or store it with `this.x = x`, or take no parameters.",
  ]),
  missingWith: define("DM214", (name: string, derive: string, from: string, companion: string) => [
    `\`${name}\` has its own ${derive} in "${from}", which this field would not use.`,
    `Import its companion as a value and mark the field: \`/** @with(${companion}) */\`.`,
  ]),
  typeOnlyName: define("DM215", (name: string) => [
    `\`${name}\` is imported with \`import type\`, so it does not exist at run time.`,
    `Import it as a value: \`import { ${name} } from …\`.`,
  ]),
  overLimit: define("DM216", (limit: string) => [`${limit}.`, "Make it smaller, or split it in parts."]),
};
