import { PACKAGE } from "../../source";
import { helpersOption } from "../shared/helper-modules";
import type { Callable, HelperOptions, Helpers } from "../shared/options";

/** Why a build stops when the macro is still imported after every file that could be expanded has been. */
export function survivingImport(importer = "A module"): string {
  return (
    `${importer} still imports ${PACKAGE} after expansion, so it would throw when it runs.\n` +
    "  Fix: Import the macro by name, without `import()`, in a JavaScript or TypeScript file or in the `<script>` of " +
    "a Vue or Svelte file. List this plugin before others that compile such files."
  );
}

export function callable<Result>(create: (helpers: Helpers | undefined) => Result): Callable<Result> {
  const plugin = (options?: HelperOptions): Result => create(helpersOption(options));
  return Object.assign(plugin, { default: (options?: HelperOptions) => plugin(options) });
}
