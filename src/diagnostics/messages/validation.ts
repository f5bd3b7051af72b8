import { define } from "../define";

export const VALIDATION_MESSAGES = {
  unsuitedConstraint: define("DM630", (tag: string, subject: string, type: string, fix: string) => [
    `\`@${tag}\` is for ${subject}, and this is a \`${type}\`.`,
    fix,
  ]),
  unmeetableBounds: define("DM631", (what: string, lower: string, upper: string) => [
    `No ${what} meets both ${lower} and ${upper}.`,
    "Widen one of the two.",
  ]),
  defaultOutOfBounds: define("DM632", (value: string, constraint: string) => [
    `The default \`${value}\` does not meet ${constraint}.`,
    "Give the field a default that does, or change the constraint.",
  ]),
  unknownPath: define("DM633", (name: string, type: string, fix: string) => [
    `\`${type}\` has no field \`${name}\` to put the issue on.`,
    fix,
  ]),
  notInForm: define("DM634", (what: string, type: string, fix: string) => [
    `A form cannot carry \`${what}\`${what === type ? "" : `, of type \`${type}\``}.`,
    fix,
  ]),
  notCheckable: define("DM635", (what: string, why: string, fix: string) => [
    `Validate cannot check \`${what}\`: ${why}.`,
    fix,
  ]),
};
