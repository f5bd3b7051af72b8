import fs from "node:fs";
import path from "node:path";
import { unique } from "../../../collections";
import { ambientFilesOf } from "../ambient";
import { isInPackage } from "../../../source";
import { upwardsFrom, type Disk } from "../disk";
import { resolveImport } from "../resolve";
import type { Tsconfig } from "../tsconfig";
import { isJavaScript } from "../../../syntax/reader/parse";

/** The options that can change a type. The others concern errors, output or resolution, which is ours. */
const KEPT = `lib noLib strict noImplicitAny noImplicitThis strictFunctionTypes strictBindCallApply
  strictBuiltinIteratorReturn useUnknownInCatchVariables exactOptionalPropertyTypes noUncheckedIndexedAccess
  moduleDetection experimentalDecorators jsx jsxImportSource`.split(/\s+/);

export function optionsFor(config: Tsconfig | undefined): Record<string, unknown> {
  const written = Object.entries(config?.options ?? { strict: true });
  return {
    jsx: "preserve",
    ...Object.fromEntries(written.filter(([name]) => KEPT.includes(name))),
    // Without it the checker forgets `null`, which the values do not.
    strictNullChecks: true,
    target: "esnext",
    module: "esnext",
    moduleResolution: "bundler",
    esModuleInterop: true,
    allowJs: true,
    resolveJsonModule: true,
    allowImportingTsExtensions: true,
    allowArbitraryExtensions: true,
    libReplacement: false,
    noEmit: true,
    types: [],
  };
}

/** As `resolveImport`, but tsc also reads JSON, and takes no types from a package's scripts. */
export function resolveForChecker(disk: Disk, specifier: string, importer: string): string | undefined {
  const json = /^\..*\.json$/.test(specifier) && path.resolve(path.dirname(importer), specifier);
  if (json && disk.hasFile(json)) return disk.realPath(json);
  const found = resolveImport(disk, specifier, importer);
  return found && isJavaScript(found) && isInPackage(found) ? undefined : found;
}

function packagesIn(disk: Disk, folder: string): string[] {
  return disk.kindOf(folder) === "directory" ? fs.readdirSync(folder).filter((name) => !name.startsWith(".")) : [];
}

/** The entry points of the packages of global types. From version 6 on, tsc takes only those that are listed. */
function globalTypes(disk: Disk, config: Tsconfig | undefined, major: number): string[] {
  const importer = config?.filename ?? disk.main;
  const folder = path.dirname(importer);
  const { types = config && major < 6 ? ["*"] : ["node"], typeRoots } = config?.options ?? {};
  const ownRoots = typeRoots?.map((each) => path.resolve(folder, each));
  // Without a config, tsc looks from where it is run.
  const starts = config ? [folder] : [folder, process.cwd()];
  const roots =
    ownRoots ??
    starts.flatMap((start) => [...upwardsFrom(start)]).map((each) => path.join(each, "node_modules/@types"));
  const names = types.flatMap((name) => (name === "*" ? roots.flatMap((root) => packagesIn(disk, root)) : name));
  return unique(names).flatMap((name) => {
    const places = roots.map((root) => path.join(root, name)).filter((each) => disk.kindOf(each) === "directory");
    return resolveForChecker(disk, places[0] ?? name, importer) ?? [];
  });
}

/** The files that tsc would load beside the one being expanded, and that can bear on its types. */
export function rootsFor(disk: Disk, config: Tsconfig | undefined, major: number): string[] {
  const ambient = config ? ambientFilesOf(config).map((each) => disk.realPath(each)) : [];
  return unique([...globalTypes(disk, config, major), ...ambient]).filter((each) => each !== disk.main);
}
