import path from "node:path";
import { transformSync, type BabelFileResult, type ParserOptions, type PluginObj } from "@babel/core";
import macros, { MacroError } from "babel-plugin-macros";
import { Problems } from "../diagnostics/problems";
import { renderProblems } from "../diagnostics/render";
import { macro, type Outcome } from "../macro";
import { checkImportForms } from "../sites/references";
import { MENTION, PACKAGE, Source } from "../source";
import type { Expanded } from "./options";

type ParserPlugins = NonNullable<ParserOptions["plugins"]>;

const isMacro = (name: string): boolean => name === PACKAGE;
const macrosOptions = {
  isMacrosName: isMacro,
  resolvePath: () => PACKAGE,
  require: () => macro,
  derive: { otherFiles: true },
};

/** Runs before babel-plugin-macros, which would crash on `import * as` and overlook a re-export. */
const importForms: PluginObj = {
  name: PACKAGE,
  visitor: {
    Program({ node }, { file, filename }) {
      const problems = new Problems();
      checkImportForms(new Source(file.code, filename!, true), node, isMacro, problems);
      if (problems.all.length > 0) throw new MacroError(renderProblems(problems.all));
    },
  },
};

function syntaxOf(filename: string): ParserPlugins {
  if (/\.[cm]?jsx?$/.test(filename)) return ["jsx"];
  return [
    ["typescript", { dts: /\.d\.[cm]?ts$/.test(filename) }],
    ...(filename.endsWith(".tsx") ? ["jsx" as const] : []),
  ];
}

function run(source: string, filename: string, decorators: "decorators" | "decorators-legacy"): BabelFileResult {
  const plugins = [
    ...syntaxOf(filename),
    decorators,
    "decoratorAutoAccessors",
    "explicitResourceManagement",
    "deprecatedImportAssert",
  ];
  return transformSync(source, {
    filename,
    sourceFileName: path.basename(filename),
    babelrc: false,
    configFile: false,
    browserslistConfigFile: false,
    sourceType: "unambiguous",
    sourceMaps: true,
    compact: false,
    highlightCode: false,
    parserOpts: { plugins: plugins as ParserPlugins, allowReturnOutsideFunction: true, allowUndeclaredExports: true },
    plugins: [importForms, [macros, macrosOptions]],
  })!;
}

/** Neither version of decorators parses all of the other. If both fail, the one that got further knows why. */
function runEither(source: string, filename: string): BabelFileResult {
  const positionOf = (error: unknown): number | undefined => (error as { pos?: number }).pos;
  try {
    return run(source, filename, "decorators");
  } catch (first) {
    if (positionOf(first) === undefined || !source.includes("@")) throw first;
    try {
      return run(source, filename, "decorators-legacy");
    } catch (second) {
      throw (positionOf(second) ?? Infinity) > positionOf(first)! ? second : first;
    }
  }
}

export type Transformed = Pick<Expanded, "code" | "map"> & Outcome;

export function transform(source: string, filename: string): Transformed {
  try {
    const { code, map, metadata } = runEither(source, filename);
    const outcome = Reflect.get(metadata ?? {}, PACKAGE) as Outcome | undefined;
    return {
      code: `${code}\n`,
      map: map as Expanded["map"],
      dependencies: [],
      missingDependencies: [],
      warnings: [],
      ...outcome,
    };
  } catch (error) {
    // Babel starts every message with the absolute path, which ours do not need.
    if (error instanceof Error && error.name === "MacroError") {
      error.message = error.message.slice(error.message.indexOf(`${PACKAGE} found`));
      error.stack = `${error.name}: ${error.message}`;
    }
    throw error;
  }
}

/** For bundlers, which want to hear of no change, and full paths in source maps. */
export function transformIfUsed(source: string, filename: string): Transformed | undefined {
  if (!MENTION.test(source)) return undefined;
  const result = transform(source, filename);
  return { ...result, map: { ...result.map, sources: [filename] } };
}
