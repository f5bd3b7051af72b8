import fs from "node:fs";
import path from "node:path";
import { MENTION, PACKAGE, SCRIPT } from "../../source";
import { readAllHelpers, VIRTUAL_FILTER, VIRTUAL_SPECIFIER, virtualModule } from "../shared/helper-modules";
import { withInlineMap } from "../shared/source-maps";
import { expandModule } from "../shared/expand-module";
import type { Callable, EsbuildPlugin, Helpers } from "../shared/options";
import { inputsOf, isLanguage, languageOf } from "../shared/outcome";
import { callable, survivingImport } from "./plugin";

interface Build {
  initialOptions: { loader?: Record<string, string>; bundle?: boolean; treeShaking?: boolean };
  resolve(path: string, options: object): Promise<{ namespace: string; external: boolean }>;
  onResolve(options: { filter: RegExp }, callback: (args: { importer: string }) => object): void;
  onLoad(
    options: { filter: RegExp; namespace: string },
    callback: (args: { path: string; with?: { type?: string } }) => Promise<object | undefined>,
  ): void;
}

/** As in esbuild, the longest extension that has a loader decides: `.worker.js` before `.js`. */
function loaderOf(file: string, loaders: Record<string, string> = {}): string {
  const [extension] = Object.keys(loaders)
    .filter((each) => each !== "" && file.endsWith(each))
    .sort((a, b) => b.length - a.length);
  return extension ? loaders[extension]! : languageOf(file);
}

/** Serves the helpers, and tells whether an import in a file gets them. An earlier plugin may make it external instead. */
function serveHelpers(build: Build): (importer: string) => Promise<boolean> {
  const namespace = "derive";
  build.onResolve({ filter: VIRTUAL_FILTER }, () => ({ path: "helpers", namespace, sideEffects: false }));
  build.onLoad({ filter: /^helpers$/, namespace }, async () => ({ contents: readAllHelpers() }));
  return async (importer) => {
    const options = { kind: "import-statement", importer, namespace: "file", resolveDir: path.dirname(importer) };
    const resolved = await build.resolve(VIRTUAL_SPECIFIER, options);
    return resolved.namespace === namespace && !resolved.external;
  };
}

function setup(build: Build, helpers: Helpers | undefined): void {
  const { bundle, treeShaking = true } = build.initialOptions;
  const getsHelpers = bundle && treeShaking && helpers !== "inline" ? serveHelpers(build) : undefined;
  build.onResolve({ filter: /^derive\.macro$/ }, ({ importer }) => ({ errors: [{ text: survivingImport(importer) }] }));
  build.onLoad({ filter: SCRIPT, namespace: "file" }, async ({ path: file, with: attributes }) => {
    const loader = loaderOf(file, build.initialOptions.loader);
    if (!isLanguage(loader) || attributes?.type) return undefined;
    const source = await fs.promises.readFile(file, "utf8");
    if (!MENTION.test(source)) return undefined;
    const outcome = expandModule(source, file, {
      language: loader === languageOf(file) ? undefined : loader,
      isUnbundled: !bundle,
      helperModule: (await getsHelpers?.(file)) ? virtualModule : undefined,
      knowsAliases: build.initialOptions.bundle,
    });
    if (!outcome) return undefined;
    const watchFiles = inputsOf(outcome);
    if (outcome.error) return { watchFiles, errors: [{ text: outcome.error.message }] };
    const { code, map } = outcome.output;
    return {
      contents: withInlineMap({ code, map: { ...map, sources: [path.basename(file)] } }),
      loader,
      watchFiles,
      warnings: outcome.warnings.map(({ code: id, text }) => ({ id, text })),
    };
  });
}

const derive: Callable<EsbuildPlugin> = callable((helpers) => ({
  name: PACKAGE,
  setup: (build: Build) => setup(build, helpers),
}));

export = derive;
