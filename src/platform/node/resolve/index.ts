import path from "node:path";
import { findMap, unique } from "../../../collections";
import { isInPackage } from "../../../source";
import { isJavaScript } from "../../../syntax/reader/parse";
import type { Disk } from "../disk";
import type { Mode } from "../outline";
import { packageAround } from "../packages";
import { tsconfigFor, type Tsconfig } from "../tsconfig";
import { typescriptIsIn } from "../typescript/version";
import { isPath, Search, type Rules } from "./search";

/** A file of another project is read under its own config first, as it would be through `references`. */
function configsFor(disk: Disk, importer: string): Tsconfig[] {
  const own = isInPackage(importer) ? undefined : tsconfigFor(disk, importer);
  return unique([own, tsconfigFor(disk)]).filter((config) => config !== undefined);
}

function moduleResolutionOf(disk: Disk, config: Tsconfig | undefined): "node10" | "node16" | "bundler" {
  const written = config?.options.moduleResolution?.toLowerCase();
  if (written === undefined) return config && typescriptIsIn(disk, "<6") ? "node10" : "bundler";
  if (written === "node" || written === "node10") return "node10";
  return written.startsWith("node") ? "node16" : "bundler";
}

/** Whether the imports of a file stay imports when it is compiled, or become calls of `require`. */
function modeOf(disk: Disk, importer: string, config: Tsconfig | undefined, isNode16: boolean): Mode {
  if (/\.m[jt]s$/.test(importer)) return "import";
  if (/\.c[jt]s$/.test(importer)) return "require";
  const type = isNode16 || isInPackage(importer) ? packageAround(disk, importer)?.manifest.type : undefined;
  if (type === "module") return "import";
  return isNode16 || type === "commonjs" || config?.options.module === "commonjs" ? "require" : "import";
}

/** `forced` is the mode that the import's own syntax asks for. */
function search(
  disk: Disk,
  specifier: string,
  importer: string,
  configs: Tsconfig[],
  forced?: Mode,
): string | undefined {
  const [config] = configs;
  const { allowJs, customConditions = [], resolvePackageJsonExports = true } = config?.options ?? {};
  const find = (rules: Rules): string | undefined => new Search(disk, configs, rules).find(specifier, importer);
  // Most imports are of a TypeScript file nearby, and depend on no package.json.
  const nearby = isPath(specifier) && !allowJs ? find({ accepts: "typed" }) : undefined;
  if (nearby) return nearby;

  const resolution = moduleResolutionOf(disk, config);
  const isNode16 = resolution === "node16";
  const mode = forced ?? (isPath(specifier) ? "import" : modeOf(disk, importer, config, isNode16));
  const common = ["types", ...customConditions, ...(isNode16 ? ["node"] : [])];
  const conditions = [mode, ...common];
  const needsExtensions = isNode16 && mode === "import" && !isPath(specifier);
  const modern: Rules = { accepts: "any", conditions, usesExports: resolvePackageJsonExports, needsExtensions };
  const asTsc: Rules = resolution === "node10" && !forced ? { accepts: "typed" } : modern;
  const found = find(asTsc) ?? find({ ...asTsc, accepts: "untyped" });
  if (found && (!isJavaScript(found) || (allowJs && !isInPackage(found)))) return found;

  // tsc has no types for it. But a project that only a bundler builds need not have a tsconfig that works.
  const fallbacks = [
    { conditions, usesExports: true },
    { conditions: [mode === "import" ? "require" : "import", ...common], usesExports: true },
    { conditions, usesExports: false },
  ];
  const findLeniently = (accepts: Rules["accepts"]): string | undefined =>
    findMap(fallbacks, (fallback) => find({ ...fallback, accepts, isLenient: true }));
  return findLeniently("typed") ?? found ?? findLeniently("untyped");
}

/** The real path of the file that tsc would take an import's types from. */
export function resolveImport(disk: Disk, specifier: string, importer: string): string | undefined {
  const configNames = configsFor(disk, importer).map(({ filename }) => filename);
  const mode = isPath(specifier) ? undefined : disk.peek(importer)?.outline().imports.get(specifier);
  // To tsc, a file in a linked folder lies where the link is. To a bundler it lies where it really is.
  const found = findMap(unique([disk.linkedPaths.get(importer) ?? importer, importer]), (from) => {
    const key = ["import", path.dirname(from), path.extname(from), specifier, mode, ...configNames].join("\0");
    // The configs are asked for again, so that the cached result depends on what they hold.
    return disk.cached(key, () => search(disk, specifier, from, configsFor(disk, importer), mode));
  });
  return found && disk.modulePath(found);
}
