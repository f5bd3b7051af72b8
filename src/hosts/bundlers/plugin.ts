import fs from "node:fs";
import path from "node:path";
import type { HelperModule } from "../../emit/output/helper-imports";
import { PACKAGE } from "../../source";
import { HELPERS_FOLDER, helpersOption } from "../shared/helper-modules";
import type { Callable, HelperOptions, Helpers } from "../shared/options";

/** The hooks that the plugins of esbuild and of Bun have in common. */
export interface Hooks {
  onResolve(options: { filter: RegExp }, callback: (args: { importer: string }) => object): void;
  onLoad(
    options: { filter: RegExp; namespace?: string },
    callback: (args: { path: string; with?: { type?: string } }) => object | undefined,
  ): void;
}

export const MACRO_FILTER = /^derive\.macro$/;

/**
 * Expansions import the helpers from this module, which the plugin provides. The specifier is relative and does not name
 * this package, so that the usual rules for externals do not match it.
 */
export const VIRTUAL_SPECIFIER = "./@derive-helpers";
export const VIRTUAL_FILTER = /^\.\/@derive-helpers$/;
export const VIRTUAL_NAMESPACE = "derive";
export const virtualModule: HelperModule = () => VIRTUAL_SPECIFIER;

/** Every helper, as one ES module. */
export const readAllHelpers = (): string => fs.readFileSync(path.join(HELPERS_FOLDER, "_all.mjs"), "utf8");

export function serveHelpers(hooks: Hooks): void {
  const namespace = VIRTUAL_NAMESPACE;
  hooks.onResolve({ filter: VIRTUAL_FILTER }, () => ({ path: "helpers", namespace, sideEffects: false }));
  hooks.onLoad({ filter: /^helpers$/, namespace }, () => ({ contents: readAllHelpers(), loader: "js" }));
}

/** Why a build stops when the macro is still imported after every file that could be expanded has been. */
export function survivingImport(importer = "A module"): string {
  return (
    `${importer} still imports ${PACKAGE} after expansion, so it would throw when it runs.\n` +
    "  Fix: Import the macro by name, without `import()`, in a JavaScript or TypeScript file or in the `<script>` of " +
    "a Vue or Svelte file. List this plugin before others that compile such files."
  );
}

/** A plugin's entry point, which checks its options. */
export function callable<Result>(create: (helpers: Helpers | undefined) => Result): Callable<Result> {
  const plugin = (options?: HelperOptions): Result => create(helpersOption(options));
  return Object.assign(plugin, { default: (options?: HelperOptions) => plugin(options) });
}
