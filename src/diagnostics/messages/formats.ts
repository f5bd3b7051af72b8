import { define } from "../define";
import { closest } from "../suggest";

const BUILT_IN_NAMES = ["_variant", "_name", "_value"];

function builtInFor(name: string, fix: string): string {
  const nearest = name.startsWith("_") && !fix.startsWith("Write") && closest(name, BUILT_IN_NAMES);
  return nearest && nearest !== name ? `Write \`${nearest}\`.` : fix;
}

export const FORMAT_MESSAGES = {
  formatSyntax: define("DM401", (what: string, fix: string) => [`Invalid format: ${what}.`, fix]),
  unknownName: define("DM402", (name: string, fix: string) => [
    `\`${name}\` is not an argument, a field or a variable in scope.`,
    builtInFor(name, fix),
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
  indistinctFormats: define("DM413", (name: string, derive: string) => [
    `Two members with the tag \`${name}\` cannot be told apart at run time, so ${derive} cannot choose between their formats.`,
    "Give one of them a required field that the other lacks, or give a format to only one, which then serves both.",
  ]),
};
