import path from "node:path";
import type { HelperModule } from "../../emit/output/helper-imports";
import { MENTION, SCRIPT } from "../../source";
import { expandModule } from "../shared/expand-module";
import { COMPONENT, isLanguage, type Language } from "../shared/files";
import { HELPERS_FOLDER, helpersOption } from "../shared/helper-modules";
import { existingInputs, type Inputs } from "../shared/inputs";
import type { HelperOptions } from "../shared/options";
import { configWarningFilter, isAboutConfig, plainError, withoutStack } from "../shared/outcome";
import { survivingImport } from "./plugin";
import { throughTsLoader, type Chain } from "./ts-loader";
import { inputsWithinRoots, isWithinRoots, type Roots } from "./turbopack";

interface LoaderContext extends Chain {
  resourcePath: string;
  resourceQuery?: string;
  _module?: { __reserved?: string };
  /** Missing before webpack 5, and where a tool calls the loader itself. */
  getOptions?(): Roots & HelperOptions;
  async(): unknown;
  loadModule?(request: string, callback: (error: Error | null) => void): void;
  callback(error: Error | null, code?: string, map?: object): void;
  addDependency(file: string): void;
  addMissingDependency(file: string): void;
  emitWarning(warning: Error): void;
}

const RUN_TIME_EXPORTS = require.resolve("../../api/exports");
const HELPERS_LOADER = require.resolve("./helpers-loader");

const isFirstOfItsKind = configWarningFilter();

const optionsOf = (context: LoaderContext): Roots & HelperOptions => context.getOptions?.() ?? {};
const isTurbopack = (context: LoaderContext): boolean => context._module?.__reserved === "TurbopackContext";

/** vue-loader may hand on a component's script alone, with its language in the query. */
function languageIn(source: string, { resourcePath, resourceQuery = "" }: LoaderContext): Language | undefined {
  if (SCRIPT.test(resourcePath) || (COMPONENT.test(resourcePath) && source.includes("</script"))) return undefined;
  const named = new URLSearchParams(resourceQuery).get("lang") ?? "";
  return isLanguage(named) ? named : "ts";
}

function warn(context: LoaderContext, text: string): void {
  context.emitWarning(withoutStack(plainError(text, "Warning")));
}

function addInputs(context: LoaderContext, inputs: Inputs): void {
  if (isTurbopack(context)) {
    // Before Next.js 16, a missing file is watched only as an ordinary dependency.
    const files = inputsWithinRoots(inputs, optionsOf(context), (text) => warn(context, text));
    for (const file of files) context.addDependency(file);
  } else {
    for (const file of existingInputs(inputs)) context.addDependency(file);
    for (const file of inputs.missingDependencies) context.addMissingDependency(file);
  }
}

/** A relative specifier, because bundlers leave packages external by their names. */
function specifierOf(target: string, { resourcePath }: LoaderContext): string {
  const relative = path.relative(path.dirname(resourcePath), target);
  return (path.isAbsolute(relative) ? relative : `./${relative}`).replaceAll(path.sep, "/");
}

function turbopackHelpers(context: LoaderContext): HelperModule | undefined {
  const index = path.join(HELPERS_FOLDER, "_index.mjs");
  return isWithinRoots(index, { root: optionsOf(context).root }) ? () => specifierOf(index, context) : undefined;
}

/** webpack cannot load an external module, so loading an empty one beside the helpers shows that it will bundle them. */
function webpackHelpers(context: LoaderContext, done: (helperModule?: HelperModule) => void): void {
  if (!context.loadModule) return done();
  const empty = specifierOf(path.join(HELPERS_FOLDER, "_empty.mjs"), context);
  const helperModule: HelperModule = (names) => `${specifierOf(HELPERS_LOADER, context)}?${names.join(",")}!${empty}`;
  context.async();
  context.loadModule(empty, (error) => done(error ? undefined : helperModule));
}

function expand(context: LoaderContext, source: string, map?: object, helperModule?: HelperModule): void {
  const options = { language: languageIn(source, context), helperModule, knowsAliases: isTurbopack(context) };
  const outcome = expandModule(source, context.resourcePath, options);
  if (!outcome) return context.callback(null, source, map);
  addInputs(context, outcome);
  if (outcome.error) return context.callback(withoutStack(outcome.error));
  for (const warning of outcome.warnings.filter(isFirstOfItsKind)) {
    // The bundler would keep it with this one module, and Turbopack's dev server would repeat it at every request.
    if (isAboutConfig(warning)) console.warn(warning.text);
    else warn(context, warning.text);
  }
  const output = throughTsLoader(context, source, outcome.output, () => addInputs(context, outcome));
  context.callback(null, output.code, output.map);
}

/** The loader for webpack and Turbopack. It must run first, while types and comments are still there. */
function loader(this: LoaderContext, source: string, map?: object): void {
  if (this.resourcePath === RUN_TIME_EXPORTS) return this.callback(withoutStack(plainError(survivingImport())));
  if (!MENTION.test(source)) return this.callback(null, source, map);
  const finish = (helperModule?: HelperModule): void => expand(this, source, map, helperModule);
  if (helpersOption(optionsOf(this)) === "inline") finish();
  else if (isTurbopack(this)) finish(turbopackHelpers(this));
  else webpackHelpers(this, finish);
}

export = loader;
