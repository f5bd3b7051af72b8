import { createRequire } from "node:module";
import { getTsconfig } from "get-tsconfig";
import type ts from "typescript";
import { composeSourceMaps, withoutInlineMap } from "../shared/source-maps";
import type { SourceMap } from "../shared/options";

interface LoaderContext {
  resourcePath: string;
  callback(error: null, code: string, map?: object | string | null): void;
}

/** Of the project's options, those that change what the remaining code means. */
const KEPT = ["experimentalDecorators", "useDefineForClassFields", "verbatimModuleSyntax"] as const;

/** Turbopack in Next.js 14 reads whatever a loader gives as JavaScript, so this one follows ours, and removes types. */
function loader(this: LoaderContext, source: string, map?: SourceMap): void {
  const fileName = this.resourcePath;
  if (!/\.[cm]?tsx?$/.test(fileName)) return this.callback(null, source, map);
  const typescript = createRequire(fileName)("typescript") as typeof ts;
  const given = getTsconfig(fileName)?.config.compilerOptions ?? {};
  const compilerOptions: ts.CompilerOptions = {
    ...Object.fromEntries(KEPT.map((name) => [name, given[name]])),
    target: typescript.ScriptTarget.ES2022,
    module: typescript.ModuleKind.ESNext,
    jsx: typescript.JsxEmit.Preserve,
    inlineSourceMap: true,
    inlineSources: true,
  };
  const compiled = withoutInlineMap(typescript.transpileModule(source, { fileName, compilerOptions }).outputText);
  this.callback(null, compiled.code, map ? composeSourceMaps(compiled, map).map : JSON.parse(compiled.map!));
}

export = loader;
