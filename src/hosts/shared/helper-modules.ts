import fs from "node:fs";
import path from "node:path";
import type { HelperModule } from "../../emit/output/helper-imports";
import { PACKAGE } from "../../source";
import type { HelperOptions, Helpers } from "./options";

/** Written by scripts/helpers.js. */
export const HELPERS_FOLDER = path.join(__dirname, "../../shared-helpers");

/**
 * What a plugin's expansions import the helpers by, and the plugin resolves. It is relative and does not name this
 * package, so that the usual rules for externals pass it over.
 */
export const VIRTUAL_SPECIFIER = "./@derive-helpers";

export const virtualModule: HelperModule = () => VIRTUAL_SPECIFIER;
export const VIRTUAL_FILTER = /^\.\/@derive-helpers$/;

/** Every helper, as one ES module. */
export const readAllHelpers = (): string => fs.readFileSync(path.join(HELPERS_FOLDER, "_all.mjs"), "utf8");

/** The `helpers` option, checked. */
export function helpersOption({ helpers }: { [Key in keyof HelperOptions]?: unknown } = {}): Helpers | undefined {
  if (helpers === undefined || helpers === "shared" || helpers === "inline") return helpers;
  throw new TypeError(`${PACKAGE}: the option \`helpers\` is ${JSON.stringify(helpers)}. Write "shared" or "inline".`);
}

/** For the hosts that resolve nothing themselves, and so inline unless they are told to import from this package. */
export function packageModuleFor(options: Parameters<typeof helpersOption>[0]): HelperModule | undefined {
  return helpersOption(options) === "shared" ? () => `${PACKAGE}/helpers` : undefined;
}
