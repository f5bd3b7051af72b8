import fs from "node:fs";
import path from "node:path";
import { MENTION, PACKAGE, SCRIPT } from "../../source";
import { expandModule } from "../shared/expand-module";
import { isLanguage, languageOf } from "../shared/files";
import { allInputs } from "../shared/inputs";
import type { Callable, EsbuildPlugin, Helpers } from "../shared/options";
import { withInlineMap } from "../shared/source-maps";
import {
  callable,
  MACRO_FILTER,
  serveHelpers,
  survivingImport,
  VIRTUAL_NAMESPACE,
  VIRTUAL_SPECIFIER,
  virtualModule,
} from "./plugin";
import type { Hooks } from "./plugin";

interface Build extends Hooks {
  initialOptions: { loader?: Record<string, string>; bundle?: boolean; treeShaking?: boolean };
  resolve(path: string, options: object): Promise<{ namespace: string; external: boolean }>;
}

/** As in esbuild, the longest extension that has a loader decides: `.worker.js` before `.js`. */
function loaderOf(file: string, loaders: Record<string, string> = {}): string {
  const [extension] = Object.keys(loaders)
    .filter((each) => each !== "" && file.endsWith(each))
    .sort((a, b) => b.length - a.length);
  return extension ? loaders[extension]! : languageOf(file)!;
}

/** An earlier plugin may make the helpers external. */
async function bundlesHelpers(build: Build, importer: string): Promise<boolean> {
  const options = { kind: "import-statement", importer, namespace: "file", resolveDir: path.dirname(importer) };
  const resolved = await build.resolve(VIRTUAL_SPECIFIER, options);
  return resolved.namespace === VIRTUAL_NAMESPACE && !resolved.external;
}

function setup(build: Build, helpers: Helpers | undefined): void {
  const { bundle, treeShaking = true } = build.initialOptions;
  const wantsShared = bundle && treeShaking && helpers !== "inline";
  if (wantsShared) serveHelpers(build);
  build.onResolve({ filter: MACRO_FILTER }, ({ importer }) => ({ errors: [{ text: survivingImport(importer) }] }));
  build.onLoad({ filter: SCRIPT, namespace: "file" }, async ({ path: file, with: attributes }) => {
    const loader = loaderOf(file, build.initialOptions.loader);
    if (!isLanguage(loader) || attributes?.type) return undefined;
    const source = await fs.promises.readFile(file, "utf8");
    if (!MENTION.test(source)) return undefined;
    const outcome = expandModule(source, file, {
      language: loader === languageOf(file) ? undefined : loader,
      isUnbundled: !bundle,
      helperModule: wantsShared && (await bundlesHelpers(build, file)) ? virtualModule : undefined,
      knowsAliases: build.initialOptions.bundle,
    });
    if (!outcome) return undefined;
    const watchFiles = allInputs(outcome);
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
