import { define } from "../define";
import { didYouMean } from "../suggest";

export const CALL_SITE_MESSAGES = {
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
    'List the derives by name, each imported from "derive.macro" or from the file that calls `defineDerive`.',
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
  internal: define("DM199", (detail: string) => [
    `This is a bug in derive.macro, not in your code: ${detail}.`,
    "Please report it with this declaration. Until it is mended, take derives out of the list to find the one at fault.",
  ]),
};

/** A wording of DM108 for `.for(Type)`. */
export const typeAsValue = define("DM108", (name: string) => [
  `\`${name}\` is a type, and \`.for(…)\` takes an enum or a constant.`,
  `Write \`.for<${name}>()\`.`,
]);
