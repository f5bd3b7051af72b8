import { once } from "../../collections";
import { MENTION, PACKAGE, SCRIPT } from "../../source";
import { COMPONENT } from "../shared/components";
import { FileWatcher } from "./file-watcher";
import { readAllHelpers, VIRTUAL_FILTER, VIRTUAL_SPECIFIER, virtualModule } from "../shared/helper-modules";
import { DECLARATION, expandModule, type ModuleOptions } from "../shared/expand-module";
import { inputsOf, warningFilter, type Inputs, type Language, type Output } from "../shared/outcome";
import { survivingImport } from "./plugin";
import { areCurrent, stampsOf, type Stamps } from "../shared/stamps";

export interface Context {
  meta: { watchMode: boolean; rolldownVersion?: string };
  /** Only under Vite. */
  environment?: { config: { isBundled?: boolean } };
  addWatchFile(file: string): void;
  resolve(specifier: string, importer: string, options: object): Promise<{ id: string; external?: unknown } | null>;
  warn(warning: { message: string; pluginCode: string }): void;
  error(error: Error | string): never;
}

type Meta = { [PACKAGE]?: Stamps };

export interface RollupHooks {
  name: string;
  buildStart(options: { treeshake?: unknown }): void;
  transform: {
    filter: object;
    order?: "pre";
    handler(this: Context, code: string, id: string): Promise<(Output & { meta: Meta }) | undefined>;
  };
  resolveId: {
    filter: object;
    order: "pre";
    handler(this: Context, specifier: string, importer?: string, options?: { scan?: boolean }): string | undefined;
  };
  load: { filter: object; order: "pre"; handler(id: string): { code: string; moduleSideEffects: false } | undefined };
  moduleParsed(this: Context, module: { id: string; importedIds: string[]; dynamicallyImportedIds: string[] }): void;
  shouldTransformCachedModule(module: { meta: Meta }): true | undefined;
}

/** Tells the tool what a module's expansion depends on. */
export type Watch = (context: Context, inputs: Inputs, file: string) => void;

/** It is asked for with each file, since Vite tells a plugin only later whether it serves or builds. */
export interface Mode {
  wantsShared: boolean;
  isUnbundled: boolean;
}

const HELPERS_ID = "\0derive-helpers";

const fileWatcher = once(() => new FileWatcher());

export const watchAll: Watch = (context, inputs) => {
  const { watchMode, rolldownVersion } = context.meta;
  for (const file of inputsOf(inputs)) context.addWatchFile(file);
  if (!watchMode || !rolldownVersion || inputs.missingDependencies.length === 0) return;
  fileWatcher().add(inputs.missingDependencies);
  context.addWatchFile(fileWatcher().signal);
};

/** An id is a path and maybe a query, which says which part of the file to load: `App.vue?vue&type=script&lang.ts`. */
function syntaxOf(file: string, query: string): ModuleOptions | undefined {
  if (/(^|&)(raw|url)(&|$)/.test(query)) return undefined;
  const isWholeComponent = COMPONENT.test(file) && !/(^|&)type=/.test(query);
  if (SCRIPT.test(file) || isWholeComponent) return {};
  const language = /\.([jt]sx?)$/.exec(query)?.[1] as Language | undefined;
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
export function rollupHooks(watch: Watch, mode: () => Mode): RollupHooks {
  const unreported = warningFilter();
  let dropsUnused = true;
  return {
    name: PACKAGE,
    buildStart({ treeshake }) {
      dropsUnused = treeshake !== false;
    },
    transform: {
      filter: { code: MENTION },
      async handler(code, id) {
        const [file = id, query = ""] = id.split("?");
        const syntax = MENTION.test(code) && syntaxOf(file, query);
        if (!syntax) return undefined;
        const { wantsShared, isUnbundled } = mode();
        const shares = wantsShared && dropsUnused && (await bundlesHelpers(this, id));
        const outcome = expandModule(code, file, {
          ...syntax,
          isUnbundled,
          helperModule: shares ? virtualModule : undefined,
        });
        if (!outcome) return undefined;
        watch(this, outcome, file);
        if (outcome.error) return this.error(outcome.error);
        for (const warning of unreported(file, code, outcome.warnings))
          this.warn({ message: warning.text, pluginCode: warning.code });
        return { ...outcome.output, meta: { [PACKAGE]: stampsOf(file, inputsOf(outcome)) } };
      },
    },
    resolveId: {
      filter: { id: [/^derive\.macro$/, VIRTUAL_FILTER] },
      order: "pre",
      handler(specifier, importer, options) {
        // Vite scans for dependencies in files as they were written.
        if (specifier === PACKAGE && !options?.scan) refuse(this, importer);
        return specifier === VIRTUAL_SPECIFIER ? HELPERS_ID : undefined;
      },
    },
    load: {
      filter: { id: /derive-helpers$/ },
      order: "pre",
      handler: (id) => (id === HELPERS_ID ? { code: readAllHelpers(), moduleSideEffects: false } : undefined),
    },
    // An import that is listed as external is never resolved.
    moduleParsed({ id, importedIds, dynamicallyImportedIds }) {
      if (importedIds.includes(PACKAGE) || dynamicallyImportedIds.includes(PACKAGE)) refuse(this, id);
    },
    // Outside watch mode, Rollup reuses what its `cache` holds for any file whose own text is the same.
    shouldTransformCachedModule: ({ meta: { [PACKAGE]: stamps } }) => (stamps && !areCurrent(stamps)) || undefined,
  };
}
