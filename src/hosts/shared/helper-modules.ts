import path from "node:path";
import type { HelperModule } from "../../emit/output/helper-imports";
import { PACKAGE } from "../../source";
import { OWN_FOLDER } from "./files";
import type { Helpers } from "./options";

/** Written by scripts/helpers.js. */
export const HELPERS_FOLDER = path.join(OWN_FOLDER, "shared-helpers");

/** The `helpers` option, checked. */
export function helpersOption({ helpers }: { helpers?: unknown } = {}): Helpers | undefined {
  if (helpers === undefined || helpers === "shared" || helpers === "inline") return helpers;
  throw new TypeError(`${PACKAGE}: the option \`helpers\` is ${JSON.stringify(helpers)}. Write "shared" or "inline".`);
}

/** For the hosts that resolve nothing themselves, and so inline unless they are told to import from this package. */
export function packageModuleFor(options: { helpers?: unknown }): HelperModule | undefined {
  return helpersOption(options) === "shared" ? () => `${PACKAGE}/helpers` : undefined;
}
