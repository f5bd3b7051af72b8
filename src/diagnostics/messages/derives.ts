import { define } from "../define";

export const DERIVE_MESSAGES = {
  wrongShape: define("DM501", (derive: string, what: string, fix: string) => [
    `${derive} cannot be derived for ${what}.`,
    fix,
  ]),
  ambiguousFrom: define("DM502", (one: string, other: string) => [
    `From cannot tell \`${one}\` from \`${other}\` by the run-time type of its argument.`,
    "Mark one with `@from(skip)`, or mark only those wanted with `@from`. Import a class or an error companion as a value, or name it by `@with`.",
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
  cannotMake: define("DM514", (name: string, builtIn: string) => [
    `A new \`${name}\` cannot be made from its fields, since it must also be a real \`${builtIn}\`.`,
    `Hold the \`${builtIn}\` in a field, or declare a class that extends it.`,
  ]),
  unfitDefault: define("DM515", (text: string, type: string, attribute: string) => [
    `The default \`${text}\` is not a \`${type}\`.`,
    `Write a value of that type, or an expression in \`${attribute}\`.`,
  ]),
};
