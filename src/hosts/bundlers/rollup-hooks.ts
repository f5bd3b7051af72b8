import { MENTION, PACKAGE, SCRIPT } from "../../source";
import { expandModule, type ModuleOptions } from "../shared/expand-module";
import { COMPONENT, DECLARATION, languageOf } from "../shared/files";
import { allInputs, type Inputs } from "../shared/inputs";
import type { Helpers } from "../shared/options";
import { warningFilter, type Output } from "../shared/outcome";
import { isCurrent, stampOf, type Stamp } from "../shared/stamps";
import { missingFileWatcher } from "./missing-files";
import {
  MACRO_FILTER,
  readAllHelpers,
  survivingImport,
  VIRTUAL_FILTER,
  VIRTUAL_SPECIFIER,
  virtualModule,
} from "./plugin";

interface Context {
  meta: { watchMode: boolean; rolldownVersion?: string };
  /** Only under Vite. */
  environment?: { config: { isBundled?: boolean } };
  addWatchFile(file: string): void;
  resolve(specifier: string, importer: string, options: object): Promise<{ id: string; external?: unknown } | null>;
  warn(warning: { message: string; pluginCode: string }): void;
  error(error: Error | string): never;
}

interface Module {
  id: string;
  importedIds: string[];
  dynamicallyImportedIds: string[];
  meta: { [PACKAGE]?: Stamp };
}

/** What Vite tells its plugin only after the plugin has been created. */
export interface ViteState {
  isUnbundled?: boolean;
  /** Has the dev server watch what a file's expansion depends on. */
  watch?: (file: string, inputs: Inputs) => void;
}

const HELPERS_ID = "\0derive-helpers";

function watch(context: Context, inputs: Inputs): void {
  const { watchMode, rolldownVersion } = context.meta;
  for (const file of allInputs(inputs)) context.addWatchFile(file);
  if (watchMode && rolldownVersion && inputs.missingDependencies.length > 0)
    context.addWatchFile(missingFileWatcher().signalFor(inputs.missingDependencies));
}

/** An id is a path and maybe a query, which says which part of the file to load: `App.vue?vue&type=script&lang.ts`. */
function syntaxOf(file: string, query: string): ModuleOptions | undefined {
  if (/(^|&)(raw|url)(&|$)/.test(query)) return undefined;
  const isWholeComponent = COMPONENT.test(file) && !/(^|&)type=/.test(query);
  if (SCRIPT.test(file) || isWholeComponent) return {};
  const language = languageOf(query);
  return language && { language };
}

/** The option `external` is applied before any plugin, and may match the helpers. */
async function bundlesHelpers(context: Context, importer: string): Promise<boolean> {
  const resolved = await context.resolve(VIRTUAL_SPECIFIER, importer, { skipSelf: false });
  return resolved?.id === HELPERS_ID && !resolved.external;
}

function refuse(context: Context, importer: string | undefined): void {
  // Declarations do import the macro's types, and never run.
  if (!DECLARATION.test(importer ?? "")) context.error(survivingImport(importer));
}

/** The plugin for Rollup, and for Rolldown and Vite, which have the same hooks. */
export function rollupHooks(helpers: Helpers | undefined, vite: ViteState = {}) {
  const unreported = warningFilter();
  let dropsUnused = true;

  async function transform(this: Context, code: string, id: string): Promise<(Output & Partial<Module>) | undefined> {
    const [file = id, query = ""] = id.split("?");
    const syntax = MENTION.test(code) && syntaxOf(file, query);
    if (!syntax) return undefined;
    const { isUnbundled } = vite;
    const wantsShared = helpers ? helpers === "shared" : !isUnbundled;
    const helperModule = wantsShared && dropsUnused && (await bundlesHelpers(this, id)) ? virtualModule : undefined;
    const outcome = expandModule(code, file, { ...syntax, isUnbundled, helperModule });
    if (!outcome) return undefined;
    // With Vite's `bundledDev`, Rolldown bundles and watches the browser's code, while the server's is served file by file.
    const watchServed = this.environment?.config.isBundled ? undefined : vite.watch;
    if (watchServed) watchServed(file, outcome);
    else watch(this, outcome);
    if (outcome.error) return this.error(outcome.error);
    for (const warning of unreported(file, code, outcome.warnings))
      this.warn({ message: warning.text, pluginCode: warning.code });
    return watchServed ? outcome.output : { ...outcome.output, meta: { [PACKAGE]: stampOf(file, allInputs(outcome)) } };
  }

  function resolveId(
    this: Context,
    specifier: string,
    importer?: string,
    options?: { scan?: boolean },
  ): string | undefined {
    // Vite scans for dependencies in files as they were written.
    if (specifier === PACKAGE && !options?.scan) refuse(this, importer);
    return specifier === VIRTUAL_SPECIFIER ? HELPERS_ID : undefined;
  }

  const load = (id: string): object | undefined =>
    id === HELPERS_ID ? { code: readAllHelpers(), moduleSideEffects: false } : undefined;

  return {
    name: PACKAGE,
    buildStart({ treeshake }: { treeshake?: unknown }): void {
      dropsUnused = treeshake !== false;
    },
    transform: { filter: { code: MENTION }, handler: transform },
    resolveId: { filter: { id: [MACRO_FILTER, VIRTUAL_FILTER] }, order: "pre", handler: resolveId },
    load: { filter: { id: /derive-helpers$/ }, order: "pre", handler: load },
    // An import that is listed as external is never resolved.
    moduleParsed(this: Context, { id, importedIds, dynamicallyImportedIds }: Module): void {
      if (importedIds.includes(PACKAGE) || dynamicallyImportedIds.includes(PACKAGE)) refuse(this, id);
    },
    // Outside watch mode, Rollup reuses what its `cache` holds for any file whose own text is the same.
    shouldTransformCachedModule: ({ meta: { [PACKAGE]: stamp } }: Module) => (stamp && !isCurrent(stamp)) || undefined,
  };
}
