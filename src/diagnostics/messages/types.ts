import { define } from "../define";
import { listed } from "../suggest";

const SET_UPS: [caller: RegExp, advice: string][] = [
  [/jest/, 'Add `transform: { "\\\\.[jt]sx?$": "derive.macro/jest" }` to the Jest config.'],
  [/next/, 'Wrap the Next.js config in `withDerive`, from "derive.macro/next".'],
  [/loader/, 'Add the rule `{ test: /\\.[cm]?[jt]sx?$/, enforce: "pre", loader: "derive.macro/loader" }`.'],
  [/vite/, 'Add `derive()`, from "derive.macro/vite", to `plugins`.'],
  [/rollup/, 'Add `derive()`, from "derive.macro/rollup", to `plugins`, before Babel.'],
  [/register/, "Run Node with `--import derive.macro/register`."],
];

function setUpFor(caller: string): string {
  return SET_UPS.find(([pattern]) => pattern.test(caller))?.[1] ?? "Expand with our loader or a plugin of ours first.";
}

export const TYPE_MESSAGES = {
  notDeclared: define("DM201", (name: string) => [
    `\`${name}\` is not declared in this project, so it has no fields or variants to read.`,
    `Declare or import \`${name}\`. For a built-in class, derive for an alias of it or a type that holds one.`,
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
    'Give each variant one, such as `kind: "circle"`. Then `.for<T, "kind">()` can name it.',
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
  privateField: define("DM212", (field: string, owner: string, fix?: string) => [
    `\`${field}\` can be reached only inside \`${owner}\`.`,
    fix ??
      `Derive on the class itself, with \`class ${owner} extends derive(…).base()\`, or make the field \`private\`.`,
  ]),
  cannotConstruct: define("DM213", (name: string) => [
    `New instances of \`${name}\` cannot be made: this constructor parameter does not map to a field.`,
    "Make each parameter a parameter property or store it with `this.x = x`, or take no parameters.",
  ]),
  missingWith: define("DM214", (name: string, owner: string, companion: string) => [
    `${owner} needs \`${name}\` from another file, and the macro adds no import.`,
    companion
      ? `Import the type's companion or class as a value, and mark the field: \`/** @with(${companion}) */\`.`
      : `Import \`${name}\` here as a value, exporting it if need be. Or derive in its own file, and use that through \`@with\`.`,
  ]),
  typeOnlyName: define("DM215", (name: string) => [
    `\`${name}\` is imported with \`import type\`, so it does not exist at run time.`,
    `Import it as a value: \`import { ${name} } from …\`.`,
  ]),
  overLimit: define("DM216", (limit: string) => [`${limit}.`, "Make it smaller, or split it in parts."]),
  needsOtherFile: define("DM217", (text: string, caller: string) => [
    `Reading \`${text}\` takes other files, and the cache of ${caller} would not see them change.`,
    `${setUpFor(caller)} To read them anyway, give the Babel plugin an option: \`["macros", { derive: { otherFiles: true } }]\`.`,
  ]),
};
