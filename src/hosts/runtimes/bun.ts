import fs from "node:fs";
import type { HelperModule } from "../../emit/output/helper-imports";
import { PACKAGE, SCRIPT } from "../../source";
import { readAllHelpers, VIRTUAL_FILTER, virtualModule } from "../shared/helper-modules";
import { expandLoaded } from "../shared/expand-module";
import type { TransformOptions } from "../shared/transform";
import type { Callable, EsbuildPlugin, Helpers } from "../shared/options";
import { languageOf, plainError, warningFilter } from "../shared/outcome";
import { callable, survivingImport } from "../bundlers/plugin";

interface Builder {
  /** Present in `Bun.build`, and absent at run time. */
  config?: object;
  onResolve(options: { filter: RegExp }, callback: (args: { importer: string }) => object): void;
  onLoad(
    options: { filter: RegExp; namespace?: string },
    callback: (args: { path: string }) => object | undefined,
  ): void;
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
  const outcome = expandLoaded(source, file, { ...options, keepsLines: true });
  if (!outcome) return undefined;
  watch(outcome.dependencies);
  if (outcome.error) throw outcome.error;
  for (const { text } of unreported(file, source, outcome.warnings)) console.warn(text);
  return outcome.output.code;
}

function serveHelpers(builder: Builder): HelperModule {
  const namespace = "derive";
  builder.onResolve({ filter: VIRTUAL_FILTER }, () => ({ path: "helpers", namespace }));
  builder.onLoad({ filter: /^helpers$/, namespace }, () => ({ contents: readAllHelpers(), loader: "js" }));
  return virtualModule;
}

function setup(builder: Builder, helpers: Helpers | undefined): void {
  const helperModule = builder.config && helpers !== "inline" ? serveHelpers(builder) : undefined;
  const options = { helperModule, isUnbundled: !builder.config, knowsAliases: true };
  // Before 1.5, a plugin must give contents for each file that its filter matches, and they run as an ES module.
  const mustAnswer = !builder.config && Bun?.semver.satisfies(Bun.version, "<1.5");
  builder.onLoad({ filter: mustAnswer ? OWN_MODULE : SCRIPT }, ({ path: file }) => {
    const source = fs.readFileSync(file, "utf8");
    const contents = contentsOf(file, source, options) ?? (mustAnswer ? source : undefined);
    return contents === undefined ? undefined : { contents, loader: languageOf(file).replace(/^js$/, "jsx") };
  });
  if (!builder.config) return;
  builder.onResolve({ filter: /^derive\.macro$/ }, ({ importer }) => {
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
