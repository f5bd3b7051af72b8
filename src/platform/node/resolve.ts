import path from "node:path";
import { Cache } from "../../cache";
import { findMap, unique } from "../../collections";
import { isInPackage } from "../../source";
import { isJavaScript } from "../../syntax/reader/parse";
import type { Disk, Proved } from "./disk";
import { Outputs } from "./outputs";
import { packageAround, typescriptIsIn } from "./packages";
import { outlineOf, type Mode } from "./outline";
import { isPath, Search, type Rules, type FileKinds } from "./search";
import { tsconfigFor, type Tsconfig } from "./tsconfig";

const resolutions = new Cache<Proved<string | undefined>>(20_000);

/** A file of another project is read under its own config first, as it would be through `references`. */
function configsFor(disk: Disk, importer: string): Tsconfig[] {
  const own = isInPackage(importer) ? undefined : tsconfigFor(disk, importer);
  return unique([own, tsconfigFor(disk, disk.main)]).filter((config) => config !== undefined);
}

function strategyOf(disk: Disk, config: Tsconfig | undefined): "node10" | "node16" | "bundler" {
  const written = config?.options.moduleResolution?.toLowerCase();
  if (written === undefined) return config && typescriptIsIn(disk, "<6") ? "node10" : "bundler";
  if (written === "node" || written === "node10") return "node10";
  return written.startsWith("node") ? "node16" : "bundler";
}

/** Whether the imports of a file stay imports when it is compiled, or become calls of `require`. */
function modeOf(disk: Disk, importer: string, config: Tsconfig | undefined, isNode: boolean): Mode {
  if (/\.m[jt]s$/.test(importer)) return "import";
  if (/\.c[jt]s$/.test(importer)) return "require";
  const usesType = isNode || isInPackage(importer);
  const type = usesType ? packageAround(disk, path.dirname(importer))?.manifest.type : undefined;
  if (type === "module") return "import";
  return isNode || type === "commonjs" || config?.options.module === "commonjs" ? "require" : "import";
}

function search(
  disk: Disk,
  specifier: string,
  importer: string,
  configs: Tsconfig[],
  written?: Mode,
): string | undefined {
  const [config] = configs;
  const { allowJs, customConditions = [], resolvePackageJsonExports = true } = config?.options ?? {};
  const outputs = new Outputs(disk, configs);
  const under = (rules: Rules): string | undefined => new Search(disk, rules).find(specifier, importer);
  const plain: Rules = {
    accepts: "typed",
    conditions: [],
    usesExports: false,
    needsExtensions: false,
    isLenient: false,
    configs,
    outputs,
  };
  // Most imports are of a TypeScript file nearby, and depend on no package.json.
  const nearby = isPath(specifier) && !allowJs ? under(plain) : undefined;
  if (nearby) return nearby;

  const strategy = strategyOf(disk, config);
  const mode = written ?? (isPath(specifier) ? "import" : modeOf(disk, importer, config, strategy === "node16"));
  const conditionsFor = (each: Mode): string[] => [
    each,
    "types",
    ...customConditions,
    ...(strategy === "node16" ? ["node"] : []),
  ];
  const modern: Rules = {
    ...plain,
    accepts: "any",
    conditions: conditionsFor(mode),
    usesExports: resolvePackageJsonExports,
    needsExtensions: strategy === "node16" && mode === "import" && !isPath(specifier),
  };
  const exact = strategy === "node10" && !written ? plain : modern;
  const found = under(exact) ?? under({ ...exact, accepts: "untyped" });
  if (found && (!isJavaScript(found) || (allowJs && !isInPackage(found)))) return found;

  // tsc has no types for it. But a project that only a bundler builds need not have a tsconfig that works.
  const others = [
    { conditions: conditionsFor(mode), usesExports: true },
    { conditions: conditionsFor(mode === "import" ? "require" : "import"), usesExports: true },
    { conditions: conditionsFor(mode), usesExports: false },
  ];
  const leniently = (accepts: FileKinds): string | undefined =>
    findMap(others, (other) => under({ ...plain, ...other, accepts, isLenient: true }));
  return leniently("typed") ?? found ?? leniently("untyped");
}

/** The real path of the file that tsc would take an import's types from. */
export function resolveImport(disk: Disk, specifier: string, importer: string): string | undefined {
  const configs = configsFor(disk, importer);
  const contents = isPath(specifier) ? undefined : disk.peek(importer);
  const mode = contents && outlineOf(contents).imports.get(specifier);
  // To tsc, a file in a linked folder lies where the link is. To a bundler it lies where it really is.
  const found = findMap(unique([disk.linkedPaths.get(importer) ?? importer, importer]), (from) => {
    const key = [path.dirname(from), path.extname(from), specifier, mode, ...configs.map(({ filename }) => filename)];
    // The configs are asked for again, so that the cached answer depends on what they hold.
    return disk.cached(resolutions, key.join("\0"), () =>
      search(disk, specifier, from, configsFor(disk, importer), mode),
    );
  });
  return found && disk.reach(found);
}
