import fs from "node:fs";
import path from "node:path";
import { PACKAGE, SCRIPT } from "../../source";
import { withInlineMap } from "../shared/source-maps";
import { expandModule } from "../shared/module";
import type { Callable, EsbuildPlugin } from "../shared/options";
import { inputsOf, isLanguage, languageOf } from "../shared/outcome";
import { callable, survivingImport } from "./plugin";

interface Build {
  initialOptions: { loader?: Record<string, string> };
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

function setup(build: Build): void {
  build.onResolve({ filter: /^derive\.macro$/ }, ({ importer }) => ({ errors: [{ text: survivingImport(importer) }] }));
  build.onLoad({ filter: SCRIPT, namespace: "file" }, async ({ path: file, with: attributes }) => {
    const loader = loaderOf(file, build.initialOptions.loader);
    if (!isLanguage(loader) || attributes?.type) return undefined;
    const source = await fs.promises.readFile(file, "utf8");
    const outcome = expandModule(source, file, loader === languageOf(file) ? undefined : loader);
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

const derive: Callable<EsbuildPlugin> = callable(() => ({ name: PACKAGE, setup }));

export = derive;
