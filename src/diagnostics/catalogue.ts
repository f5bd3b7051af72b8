import type { Message } from "./problems";
import { didYouMean, listed } from "./suggest";

function define<Args extends unknown[]>(code: string, write: (...args: Args) => [text: string, fix: string]) {
  const message = (...args: Args): Message => {
    const [text, fix] = write(...args);
    return { code, text, fix };
  };
  return Object.assign(message, { code });
}

const callSites = {
  strayReference: define("DM101", (name: string) => [
    `\`${name}\` exists only at build time, so it cannot be used as a value here.`,
    name === "format"
      ? 'Call it directly in code, as in `format("{}", x)`.'
      : "Use it only in a call such as `derive(Display).for<T>()`, and import it in each file that needs it.",
  ]),
  unknownExport: define("DM102", (name: string, exported: string[]) => [
    `derive.macro has no export \`${name}\`.`,
    didYouMean(name, exported, "Its exports include"),
  ]),
  incompleteCall: define("DM103", () => [
    "This `derive(…)` is not applied to anything.",
    "Follow it with `.for<T>()`, extend its `.base()`, or put it on a class as `@derive(…)`.",
  ]),
  notADerive: define("DM104", (text: string) => [
    `\`${text}\` is not a derive.`,
    'List the derives by name, each imported from "derive.macro": `derive(Display, Debug)`.',
  ]),
  repeatedDerive: define("DM105", (name: string) => [`${name} is listed twice.`, "Remove one."]),
  emptyList: define("DM106", () => ["`derive()` lists no derives.", "Name at least one: `derive(Display)`."]),
  misplacedBase: define("DM107", () => [
    "`.base()` works only directly after `extends`, with at most one parent.",
    "Write `class Name extends derive(…).base() {}` or `.base(Parent)`.",
  ]),
  badTarget: define("DM108", () => [
    "`.for` needs one type, or the name of one enum or constant.",
    'Write `.for<T>()`, `.for<T, "tagField">()`, `.for<T, typeof TagEnum>()` or `.for(Enum)`.',
  ]),
  memberClash: define("DM109", (derive: string, member: string) => [
    `${derive} generates \`${member}\`, which this class already has.`,
    `Rename or remove your \`${member}\`, or take ${derive} out of the list.`,
  ]),
  unknownMember: define("DM110", (name: string, members: string[]) => [
    `The listed derives generate no \`${name}\`.`,
    didYouMean(name, members, "Add the derive that gives it. These exist:"),
  ]),
  namespaceImport: define("DM111", () => [
    "A macro cannot be imported with `import * as`.",
    'Import by name: `import { derive, Display } from "derive.macro"`.',
  ]),
  reExport: define("DM112", () => [
    "A macro cannot be re-exported: it expands only in the file that imports it.",
    'Import from "derive.macro" in each file that uses it. For types alone, write `export type { … }`.',
  ]),
  badFormatCall: define("DM113", () => [
    "`format` needs a string literal first, and each argument written out.",
    'Write `format("{} {}", a, b)`, with no `${…}`, variable format or spread.',
  ]),
  superWithoutParent: define("DM114", () => [
    "`.base()` has no parent, so there is nothing for this use of `super` to reach.",
    "Write a plain `super()`, or name the parent: `.base(Parent)`.",
  ]),
};

const shapes = {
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

const attributes = {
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
};

const formats = {
  formatSyntax: define("DM401", (what: string, fix: string) => [`Invalid format: ${what}.`, fix]),
  unknownName: define("DM402", (name: string, fix: string) => [
    `\`${name}\` is not an argument, a field or a variable in scope.`,
    fix,
  ]),
  missingArgument: define("DM403", (given: number) => [
    `This placeholder has no argument: the format is given ${given}.`,
    "Add an argument, or name what to print, as in `{name}`.",
  ]),
  unusedArgument: define("DM404", (inAttribute: boolean) => [
    "This argument is never used: no placeholder takes it.",
    `Add a \`{}\` for it, or remove it.${inAttribute ? " In an attribute `{0}` is a field, not an argument." : ""}`,
  ]),
  wrongFormatType: define("DM405", (what: string, type: string, fix: string) => [
    `${what} cannot be used with a value of type \`${type}\`.`,
    fix,
  ]),
  selfRecursion: define("DM406", (derive: string) => [
    `This makes ${derive} call itself on the same value, an endless recursion.`,
    "Format the fields instead of `self`.",
  ]),
  reservedName: define("DM407", (name: string) => [
    `\`${name}\` is both a field and a built-in name.`,
    `Rename the field, or reach it as \`self.${name}\`.`,
  ]),
  needsFormat: define("DM408", (name: string, attribute: string, example: string) => [
    `\`${name}\` has several fields and no format.`,
    `Give it one: \`/** @${attribute}("${example}") */\`.`,
  ]),
  droppedDoc: define("DM409", (placeholder: string) => [
    `This doc comment has the placeholder \`${placeholder}\`, but it is not used as a format.`,
    'Add `@display(doc_comments)` to the type, or give this a format with `@display("…")`.',
  ]),
  missingDoc: define("DM410", (option: string) => [
    `\`${option}\` needs a doc comment on the type, and there is none.`,
    "Write the message in a `/** … */` or `///` comment, before any tag.",
  ]),
  needsOneField: define("DM411", (what: string, name: string, count: number) => [
    `${what} needs exactly one field, and \`${name}\` has ${count}.`,
    "Remove it, or wrap the fields in a type of their own.",
  ]),
  indistinctMembers: define("DM412", (type: string, derive: string) => [
    `The members of \`${type}\` cannot be told apart at run time, so their ${derive} attributes cannot be applied.`,
    "Give the members a literal tag, or skip the field.",
  ]),
};

const derives = {
  wrongShape: define("DM501", (derive: string, what: string, fix: string) => [
    `${derive} cannot be derived for ${what}.`,
    fix,
  ]),
  ambiguousFrom: define("DM502", (one: string, other: string) => [
    `From cannot tell \`${one}\` from \`${other}\` by the run-time type of its argument.`,
    "Mark one with `@from(skip)`, or mark only those wanted with `@from`. An imported class needs `@with(Class)`.",
  ]),
  noConversion: define("DM503", (from: string, to: string) => [
    `There is no conversion from \`${from}\` to \`${to}\`.`,
    "Convert between number and bigint, from a primitive to string, or through a type that derives From or Into.",
  ]),
  needsTypeArgument: define("DM504", (why: string, call: string) => [
    `TypeScript cannot see ${why}, so the generated types would be false.`,
    `Write \`derive(${call})\`.`,
  ]),
  falseTypeArgument: define("DM505", (derive: string, call: string) => [
    `This type argument of ${derive} does not match the declaration.`,
    `Write \`derive(${call})\`.`,
  ]),
  unservedField: define("DM506", (derive: string, field: string, type: string, fix: string) => [
    `${derive} cannot serve \`${field}\`, of type \`${type}\`.`,
    fix,
  ]),
  readonlyField: define("DM507", (derive: string, field: string, instead: string) => [
    `${derive} changes \`${field}\`, which is readonly.`,
    `Remove \`readonly\`, or derive ${instead} instead.`,
  ]),
  chooseField: define("DM508", (derive: string, name: string, attribute: string) => [
    `${derive} needs exactly one field of \`${name}\`.`,
    `Mark one field, and no other, with \`@${attribute}\`, or name it: \`${derive}<"field">\`.`,
  ]),
  sameFieldType: define("DM509", (derive: string, type: string, attribute: string) => [
    `${derive} picks a field by its type, and two chosen fields are \`${type}\`.`,
    `Mark one with \`@${attribute}(skip)\`, or mark only one with \`@${attribute}\`.`,
  ]),
  severalMarked: define("DM510", (what: string) => [`There is more than one ${what}.`, "Mark only one."]),
  notAnErrorClass: define("DM511", (name: string) => [
    `\`${name}\` derives Error but does not extend Error.`,
    `Write \`class ${name} extends derive(Error).base()\`, or give it a parent that is an Error.`,
  ]),
  unparsable: define("DM512", (why: string, fix: string) => [`FromStr cannot read this format back: ${why}.`, fix]),
  noDefaultVariant: define("DM513", (name: string) => [
    `Default does not know which variant of \`${name}\` to give.`,
    "Mark one with `/** @default */`.",
  ]),
};

/** Every diagnostic. A code keeps its meaning for good; docs/diagnostics.md has an entry for each. */
export const messages = { ...callSites, ...shapes, ...attributes, ...formats, ...derives };
