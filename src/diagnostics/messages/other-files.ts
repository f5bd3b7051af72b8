import { define } from "../define";

export const OTHER_FILE_MESSAGES = {
  moduleNotFound: define("DM218", (specifier: string) => [
    `The module "${specifier}" cannot be found.`,
    specifier.startsWith(".")
      ? "Correct the path, or create the file."
      : "Install the package and its types, or map the name with `paths` in tsconfig.json. A bundler's aliases are not read.",
  ]),
  noSuchExport: define("DM219", (specifier: string, space: string, name: string) => [
    `"${specifier}" exports no ${space} called \`${name}\`.`,
    "Export it there, or correct the import.",
  ]),
  unparsableFile: define("DM220", (reason: string) => [
    `This file cannot be parsed, and a derive needs a type from it: ${reason}.`,
    "Correct the syntax.",
  ]),
  circularExport: define("DM221", (name: string) => [
    `\`${name}\` is re-exported in a circle, and declared nowhere.`,
    "Re-export it from the file that declares it.",
  ]),
  needsChecker: define("DM222", (text: string, why: string) => [
    `Only TypeScript can work out \`${text}\`, and ${why}.`,
    "Install version 5, 6, or 7.1 or later, with `npm install --save-dev typescript`, or write the type out.",
  ]),
  faultyType: define("DM223", (text: string) => [
    `TypeScript finds an error in \`${text}\`, or in something that it names.`,
    "Run `tsc` and correct what it reports.",
  ]),
};
