import { SCRIPT } from "../../source";
import { COMPONENT } from "./components";
import { expandModule } from "../shared/module";
import { inputsOf, isLanguage, plainError, stackless, type Inputs, type Language } from "../shared/outcome";
import { survivingImport } from "./plugin";
import { throughTsLoader, type Chain } from "./ts-loader";
import { outsideRoot, withinRoots, type Roots } from "./turbopack";

interface LoaderContext extends Chain {
  resourcePath: string;
  resourceQuery?: string;
  _module?: { __reserved?: string };
  getOptions(): Roots;
  callback(error: Error | null, code?: string, map?: object): void;
  addDependency(file: string): void;
  addMissingDependency(file: string): void;
  emitWarning(warning: Error): void;
}

const STUB = require.resolve("../../api/exports");

/** vue-loader may hand on a component's script alone, with its language in the query. */
function languageIn(source: string, { resourcePath, resourceQuery = "" }: LoaderContext): Language | undefined {
  if (SCRIPT.test(resourcePath) || (COMPONENT.test(resourcePath) && source.includes("</script"))) return undefined;
  const named = new URLSearchParams(resourceQuery).get("lang") ?? "";
  return isLanguage(named) ? named : "ts";
}

function warn(context: LoaderContext, text: string): void {
  context.emitWarning(stackless(plainError(text, "Warning")));
}

function watchable(context: LoaderContext, inputs: Inputs): Inputs {
  if (context._module?.__reserved !== "TurbopackContext") return inputs;
  const { unwatched, ...inside } = withinRoots(inputs, context.getOptions());
  if (unwatched.length > 0) warn(context, outsideRoot(unwatched));
  // Before Next.js 16, a missing file is watched only as an ordinary dependency.
  return { dependencies: inputsOf(inside), missingDependencies: [] };
}

function addInputs(context: LoaderContext, inputs: Inputs): void {
  const { dependencies, missingDependencies } = watchable(context, inputs);
  for (const file of dependencies) context.addDependency(file);
  for (const file of missingDependencies) context.addMissingDependency(file);
}

/** The loader for webpack and Turbopack. It must run first, while types and comments are still there. */
function loader(this: LoaderContext, source: string, map?: object): void {
  if (this.resourcePath === STUB) return this.callback(stackless(plainError(survivingImport())));
  const outcome = expandModule(source, this.resourcePath, { language: languageIn(source, this) });
  if (!outcome) return this.callback(null, source, map);
  addInputs(this, outcome);
  if (outcome.error) return this.callback(stackless(outcome.error));
  for (const { text } of outcome.warnings) warn(this, text);
  const output = throughTsLoader(this, source, outcome.output, () => addInputs(this, outcome));
  this.callback(null, output.code, output.map);
}

export = loader;
