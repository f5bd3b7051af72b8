import { define } from "../define";

export const WARNING_MESSAGES = {
  uninferredArguments: define("DM240", (text: string) => [
    `Only TypeScript can infer the type arguments of \`${text}\`, and it cannot be asked here. What they stand for is treated as \`unknown\`, and is neither checked nor converted.`,
    "Write the type arguments, as in `new Set<string>(names)`.",
  ]),
  uncheckedNull: define("DM530", () => [
    "`strictNullChecks` is off, so any field may hold `null`. Derived code expects it only where the type says so, and throws elsewhere.",
    "Turn `strictNullChecks` on. Or write `| null` on each field that may hold it, and mark this statement `@allow(DM530)`.",
  ]),
  unknownProperty: define("DM701", (name: string, type: string, fix: string) => [
    `\`${type}\` has no property \`${name}\`, so this is \`undefined\`.`,
    fix,
  ]),
  numberedField: define("DM702", (index: number, field: string, argument: string) => [
    `\`{${index}}\` is the field \`${field}\` here, but Rust would read it as the argument \`${argument}\`.`,
    `Write \`{${field}}\` for the field. For the argument, give it a name, as in \`name = ${argument}\`.`,
  ]),
  strandedComment: define("DM703", (before: string, after: string) => [
    `This comment follows \`${before}\`, but belongs to \`${after}\`. A formatter may have moved it here.`,
    "Put it after the `|`, directly before the member that it is about.",
  ]),
  neverParsed: define("DM704", (name: string, rival: string, how: string) => [
    `\`${name}\` can never be parsed: \`${rival}\` comes first, and ${how}.`,
    "Give it a text of its own, move it up, or mark it `@from_str(skip)`.",
  ]),
  printsHidden: define("DM705", (field: string, attribute: string) => [
    `This Debug format prints \`${field}\`, which that field's own \`${attribute}\` hides.`,
    "Leave the field out of this format, or remove the format so that the field's attribute holds.",
  ]),
  noEffect: define("DM706", (label: string, why: string, fix: string) => [`\`${label}\` has no effect: ${why}.`, fix]),
  unreadAttribute: define("DM707", (attribute: string, derive: string) => [
    `\`@${attribute}\` has no effect: no derive in this file reads it, and the type is not exported.`,
    `Add ${derive} to the list, or remove the attribute.`,
  ]),
  notAWarning: define("DM708", (code: string) => [
    `\`@allow(${code})\` has no effect: no warning has that code.`,
    "Write the code that the warning ends in. An error cannot be allowed.",
  ]),
  unseenPrivateField: define("DM709", (field: string, owner: string, method: string, derive: string) => [
    `The \`${method}\` that \`${owner}\` inherits cannot see \`${field}\`.`,
    `Derive ${derive} on \`${owner}\` too, or give it a \`${method}\` of its own.`,
  ]),
  swallowedMember: define("DM710", (fix: string) => [
    "An earlier member of the union fits the JSON of this one, so Deserialize would drop or change its data.",
    fix,
  ]),
  unreadTag: define("DM711", (written: string, why: string, fix: string) => [
    `\`@${written}\` is taken for prose, and has no effect: ${why}.`,
    `${fix} If it is prose, put it in backticks.`,
  ]),
  printedFunction: define("DM712", (name: string, fix: string) => [
    `\`{${name}}\` is the function \`${name}\` that is in scope, so the function itself is printed.`,
    fix,
  ]),
  printedOverMember: define("DM713", (name: string) => [
    `\`${name}\` is the variable that is in scope, and not the getter or method of the class.`,
    `For the member, write \`self.${name}\`. For the variable, give it another name, or add \`@allow(DM713)\`.`,
  ]),
  resetPrivateField: define("DM714", (field: string, parent: string) => [
    `A clone starts with a fresh \`${field}\`, which only the parent \`${parent}\` can copy.`,
    `Derive Clone on \`${parent}\`. If a fresh value is what you want, add \`@allow(DM714)\`.`,
  ]),
  warnedByDerive: define("DM907", (derive: string, message: string, fix?: string) => [
    `${derive}: ${message}`,
    fix ?? "Change this, or put `@allow(DM907)` in its comment.",
  ]),
};

/** Only `derive-macro check --types` gives these. All but DM811 are errors. */
export const TYPE_CHECK_MESSAGES = {
  typeError: define("DM801", (text: string, code: number) => [
    `${text} (TS${code})`,
    "Correct the expression, or the types that it uses.",
  ]),
  narrowParameter: define("DM810", (text: string) => [
    `\`${text}\` does not take \`unknown\`, but \`deserialize_with\` gives it the data unchecked.`,
    "To check a value that already has the field's type, use `@validate(…)` and list Validate. Otherwise declare the parameter `unknown`, and test it.",
  ]),
  misreadType: define("DM811", (where: string, read: string, checked: string) => [
    `To derive.macro \`${where}\` is ${read}, but to TypeScript it is ${checked}.`,
    "Write that part of the type out in full, and please report the declaration.",
  ]),
};

/** A wording of DM708 for codes that cannot be read. */
export const malformedAllow = define("DM708", (code: string) => [
  "This `@allow` has no effect: it takes codes in capitals, in parentheses and with commas between.",
  `Write \`@allow(${code})\`.`,
]);
