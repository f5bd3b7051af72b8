import fs from "node:fs";
import { PACKAGE, SCRIPT } from "../../source";
import { callable, MACRO_FILTER, serveHelpers, survivingImport, virtualModule, type Hooks } from "../bundlers/plugin";
import { expandInLoadHook } from "../shared/expand-module";
import { languageOf } from "../shared/files";
import type { Callable, EsbuildPlugin, Helpers } from "../shared/options";
import { plainError, warningFilter } from "../shared/outcome";
import type { TransformOptions } from "../shared/transform";

interface Builder extends Hooks {
  /** Present in `Bun.build`, and absent at run time. */
  config?: object;
}

declare const Bun:
  | { version: string; semver: { satisfies(version: string, range: string): boolean }; plugin(plugin: object): void }
  | undefined;

/** The project's files that are sure to be ES modules. */
const OWN_MODULE = /^(?!.*[\\/]node_modules[\\/]).*\.(m?ts|mjs|[jt]sx)$/;

const unreported = warningFilter();

/** Bun watches what it has loaded, which a file of types never is. Loading it as text runs nothing. */
function watch(files: string[]): void {
  if (!process.execArgv.some((flag) => flag === "--watch" || flag === "--hot")) return;
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  for (const file of files) if (!file.includes("node_modules")) require(`${file}?raw`);
}

function contentsOf(file: string, source: string, options: TransformOptions): string | undefined {
  // Bun reads no source map from a plugin.
  const outcome = expandInLoadHook(source, file, { ...options, keepsLines: true });
  if (!outcome) return undefined;
  watch(outcome.dependencies);
  if (outcome.error) throw outcome.error;
  for (const { text } of unreported(file, source, outcome.warnings)) console.warn(text);
  return outcome.output.code;
}

function setup(builder: Builder, helpers: Helpers | undefined): void {
  const helperModule = builder.config && helpers !== "inline" ? virtualModule : undefined;
  if (helperModule) serveHelpers(builder);
  const options = { helperModule, isUnbundled: !builder.config, knowsAliases: true };
  // Before 1.5, a plugin must give contents for each file that its filter matches, and they run as an ES module.
  const mustAnswer = !builder.config && Bun?.semver.satisfies(Bun.version, "<1.5");
  builder.onLoad({ filter: mustAnswer ? OWN_MODULE : SCRIPT }, ({ path: file }) => {
    const source = fs.readFileSync(file, "utf8");
    const contents = contentsOf(file, source, options) ?? (mustAnswer ? source : undefined);
    return contents === undefined ? undefined : { contents, loader: languageOf(file)!.replace(/^js$/, "jsx") };
  });
  if (!builder.config) return;
  builder.onResolve({ filter: MACRO_FILTER }, ({ importer }) => {
    throw plainError(survivingImport(importer));
  });
}

const derive: Callable<EsbuildPlugin> = callable((helpers) => ({
  name: PACKAGE,
  setup: (builder: Builder) => setup(builder, helpers),
}));

// Preloading a module only imports it.
if (typeof Bun !== "undefined") Bun.plugin(derive());

export = derive;
