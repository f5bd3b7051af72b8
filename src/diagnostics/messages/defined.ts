import { define } from "../define";

/** About derives that users write. */
export const DEFINED_MESSAGES = {
  unloadableDerive: define("DM901", (text: string, why: string) => [
    `The derive \`${text}\` cannot be loaded: ${why}`,
    "Its file runs at build time. Correct it, and keep code that needs the running app out of it.",
  ]),
  deriveThrew: define("DM902", (derive: string, error: string, isOverflow: boolean) => [
    `${derive} threw ${error}`,
    isOverflow
      ? "If the type is recursive, write its code with `functionFor`, or keep a Set of the types that you have seen."
      : "Correct the derive. To refuse a type, it should call `fail(place, message, fix)`.",
  ]),
  badGeneratedCode: define("DM903", (derive: string, what: string, fix: string) => [`${derive} gives ${what}.`, fix]),
  deriveClash: define("DM904", (what: string, one: string, other: string) => [
    `${one} and ${other} both have ${what}.`,
    "Rename it in one of them, or list only one.",
  ]),
  badDefinition: define("DM905", (text: string, what: string) => [
    `The derive \`${text}\` is not well defined: ${what}.`,
    'Write `defineDerive({ name: "Name", attributes: { name: { option: "string" } }, expand(input) { … } })`.',
  ]),
  refusedByDerive: define("DM906", (derive: string, message: string, fix?: string) => [
    `${derive}: ${message}`,
    fix ?? `Change this, or take ${derive} out of the list.`,
  ]),
};
